"""Fits which way up the waveform is, and the filters that shape it."""

import numpy as np
from scipy.optimize import minimize

from case import Case
from engine import Run
from layout import CONSTANTS, SHAPES, WAVE_HZ, Array, Model, paths_in

(TAPS,), MIX_TAP, SIGNED_TAPS = (
    SHAPES["waveform.slow"],
    int(CONSTANTS["mix_tap"]),
    int(CONSTANTS["signed_taps"]),
)
MINUTE = 60 * WAVE_HZ
SCRIPTED_STRIDE = 4  # Scripted cases only have to fill in the rates that the belts lack.
AWAKE_SETS, AWAKE_WEIGHT = (
    ("marsh", "fantasia", "driving"),
    3,
)  # A monitor delays its impedance by an unknown time.
LEAST_CORRELATION = 0.3  # Under it, a recording does not show which way up it is.


def plain_filters() -> Model:
    return dict.fromkeys(paths_in("waveform"), np.eye(TAPS)[MIX_TAP])


def minutes_of(values: Array, length: int) -> Array:
    """Each less its mean."""
    rows = np.nan_to_num(values[: length // MINUTE * MINUTE].astype(np.float32)).reshape(
        -1, MINUTE, *values.shape[1:]
    )
    return np.asarray(rows - rows.mean(axis=1, keepdims=True))


def correlations(case: Case, waveform: Array) -> Array:
    """With the lungs' filling, for each minute."""
    ours, theirs = (
        minutes_of(wave, min(len(waveform), len(case.filling))) for wave in (waveform, case.filling)
    )
    return np.asarray(
        (ours * theirs).sum(axis=1) / np.sqrt((ours**2).sum(axis=1) * (theirs**2).sum(axis=1) + 1e-30)
    )


def fit_upright(cases: list[Case], runs: list[Run], shares: Array) -> Model:
    """A logistic regression with no offset, on runs that never turned their waveform over."""
    rows, weights = [], []
    for case, run, share in zip(cases, runs, shares, strict=True):
        agreement = float(np.mean(correlations(case, run.waveform)[:3]))
        if abs(agreement) >= LEAST_CORRELATION:
            early = run.evidence["leanings"][:20:3] * np.sign(agreement)
            rows.append(early)
            weights.append(np.full(len(early), share / len(early) * abs(agreement)))
    leanings, weight = np.concatenate(rows), np.concatenate(weights)

    def loss(gains: Array) -> float:
        return float(np.average(np.logaddexp(0, -leanings @ gains), weights=weight) + 4e-4 * gains @ gains)

    return {"upright.gains": minimize(loss, np.zeros(leanings.shape[1])).x}


def fit_filters(cases: list[Case], runs: list[Run], shares: Array) -> Model:
    """Least squares, with every minute scaled alike. A mix that is plainly upside down is turned over."""
    products, targets = np.zeros((3 * TAPS, 3 * TAPS)), np.zeros(3 * TAPS)
    for index, (case, run, share) in enumerate(zip(cases, runs, shares, strict=True)):
        if case.holds is not None and index % SCRIPTED_STRIDE:
            continue
        seen = run.evidence["taps"]
        length = min(len(seen), len(case.filling))
        taps, filling = minutes_of(seen[:, :TAPS], length), minutes_of(case.filling, length)
        if correlations(case, seen[:, MIX_TAP]).mean() < -LEAST_CORRELATION:
            taps[..., :SIGNED_TAPS] *= -1
        taps /= taps[..., MIX_TAP].std(axis=1)[:, None, None] + 1e-3
        pace = np.nan_to_num(seen[: len(taps) * MINUTE, TAPS].astype(np.float32)).reshape(-1, MINUTE, 1, 1)
        blend = np.maximum(0, 1 - np.abs(pace - np.array([[-1], [0], [1]], np.float32)))
        rows = (blend * taps[:, :, None]).reshape(-1, 3 * TAPS)
        wanted = filling / (filling.std(axis=1, keepdims=True) + 1e-30)
        weight = share / length**0.7 * (AWAKE_WEIGHT if case.group.startswith(AWAKE_SETS) else 1)
        products += weight * (rows.T @ rows)
        targets += weight * (rows.T @ wanted.ravel())
    ridge = 1e-2 * np.trace(products) / len(products) * np.eye(len(products))
    return dict(
        zip(paths_in("waveform"), np.linalg.solve(products + ridge, targets).reshape(3, TAPS), strict=True)
    )
