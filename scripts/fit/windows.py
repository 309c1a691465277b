"""The windows that the verdict learns from."""

from dataclasses import dataclass
from typing import cast

import numpy as np

from case import Case
from engine import Run
from layout import INPUTS, STEP_S, WINDOW_S, Array, Mask
from recorded import FITTED_SETS
from shares import kind_of

# A wrong rate that looks right is the worst mistake, so the confidence learns more from windows without
# breathing, and from breathing that is over half as fast as the usable beats. The first would teach it to
# doubt all slow breathing, which blood-pressure waves resemble, so that counts for more too.
WEIGHTS, MIRRORED_WEIGHT = {"no breathing": 3.5, "scripted, slow": 5}, 5
# All those are rare in life, and a range that learned as much from them would be wide for everybody.
LIFELIKE = {"no breathing": 0.25, "scripted": 0.2, "simulated": 0.2, "rhythm": 0.2, "altered": 0.5}
# Scripts have slow breaths at any pulse. In life, a slow wave at a raised pulse is mostly the blood
# pressure's. So there a script's slow breaths count ever less: by a factor of e for each FADE_BPM.
SLOW_BPM, RAISED_PULSE_BPM, FADE_BPM, LEAST_SLOW_WEIGHT = 9, 90, 8, 0.03
STRAP_LAG_S = 15


@dataclass
class Windows:
    signs: Array
    truths: Array  # NaN where nobody breathes.
    shares: Array
    lifelike: Array  # A further weight, for the range.
    real: Mask  # What the confidence and the range are calibrated on.


def on_the_step(case: Case, run: Run) -> Array:
    """A runner's strap is not the truth. But a rate on the step, and far from the strap's, is wrong."""
    strap, steps = (np.array(cast(list[float], case.labels[name]), float) for name in ("strapRate", "steps"))
    strap = np.pad(np.where(strap > 0, strap, np.nan), (0, 2 * WINDOW_S), constant_values=np.nan)
    tracked = np.exp(run.evidence["signs"][:, INPUTS["verdict"].index("tracked_rate")])
    truths = np.array([strap[STEP_S * k + STRAP_LAG_S :][:WINDOW_S].mean() for k in range(len(tracked))])
    folded = np.abs(run.estimates["heartRate"] - np.resize(steps, len(tracked)))
    return np.where((np.abs(tracked - folded) <= 2) & (np.abs(tracked - truths) > 5), truths, np.nan)


def windows_of(cases: list[Case], runs: list[Run], shares: Array) -> Windows:
    """Those with a heartbeat, and with a reference or no breathing."""
    rows = []
    for case, run, share in zip(cases, runs, shares, strict=True):
        count = len(run.estimates["rate"])
        truths = on_the_step(case, run) if case.group == "running" else case.window_rates(count)
        used = ~np.isnan(run.estimates["rate"]) & (~np.isnan(truths) | (case.group == "no breathing"))
        weight = share / max(count, 1) * WEIGHTS.get(case.group, 1)
        own = weight, LIFELIKE.get(kind_of(case), 1.0), case.group in (*FITTED_SETS, "exercise")
        rows.append(
            [
                column[used]
                for column in (run.evidence["signs"], truths, *(np.full(count, value) for value in own))
            ]
        )
    signs, truths, weights, lifelike, real = (np.concatenate(column) for column in zip(*rows, strict=True))
    pulses = 60 * np.exp(signs[:, INPUTS["verdict"].index("heart_rate")].astype(float))
    likely = np.exp((RAISED_PULSE_BPM - pulses) / FADE_BPM).clip(LEAST_SLOW_WEIGHT, 1)
    weights *= np.where(~real & (truths < SLOW_BPM), likely, 1)
    more = np.where(~real & (truths > pulses / 2), MIRRORED_WEIGHT, 1)
    return Windows(signs, truths, weights * more, lifelike / more, real)
