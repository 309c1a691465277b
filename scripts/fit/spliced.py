"""Semi-synthetic cases: a real recording, with one stretch rebuilt from its own beats as if held or shallow.

All around the stretch is real, so a model cannot learn that only scripted recordings have pauses. The shallow
ones are built as the holds are, so it cannot learn the splice either.
"""

from dataclasses import replace

import numpy as np
from scipy import ndimage, signal

from artefacts import Artefacts, high_passed, resampled
from case import Case, drawn, log_uniform
from layout import WAVE_HZ, Array, Model, Random
from recorded import excerpt
from scripted import BEFORE_SHARE

SPLICED, SPLICED_S, FINE_HZ = 3000, 170, 500
HELD_SHARE, FULL_SHARE = 0.65, 0.2
NEIGHBOURS = 10  # A beat is drawn from so many, whose lungs were nearest to the wanted state.
LEAST_CORRELATION = 0.5  # Below it, the belt does not say what the beats show.
SEAM_S = 0.04


def lung_states(filling: Array, times_s: Array) -> Array:
    """Rows of filling and flow. The heart and its beats lag the lungs, so the flow counts a little too."""
    flow = np.gradient(filling) * filling.std() / np.gradient(filling).std() / 2
    return np.column_stack([np.interp(times_s * WAVE_HZ, np.arange(len(w)), w) for w in (filling, flow)])


def rebuilt(lead: Array, beats_s: Array, states: Array, wanted: Array, first: int, random: Random) -> Array:
    """With the beats from `first` on replaced, one for each row of `wanted`."""
    after = first + len(wanted)
    distances = np.linalg.norm(states[None, 2:-3] - wanted[:, None], axis=2)
    near = 2 + np.argsort(distances, axis=1)[:, :NEIGHBOURS]
    near = random.permuted(near, axis=1)
    # Beats from all over the recording differ more than neighbours in time do, so part of that is taken off.
    weights = np.full(NEIGHBOURS, (1 - (own := random.uniform(0.45, 1))) / NEIGHBOURS)
    weights[0] += own
    intervals_s = (beats_s[near] - beats_s[near - 1]) @ weights
    ends_s = np.cumsum(np.append(intervals_s, beats_s[after] - beats_s[after - 1]))
    times_s = beats_s[first - 1] + np.append(0, ends_s) * (beats_s[after] - beats_s[first - 1]) / ends_s[-1]
    edges = np.round((times_s[1:] - BEFORE_SHARE * np.diff(times_s)) * FINE_HZ).astype(int)
    drift = ndimage.uniform_filter1d(lead, 12 * FINE_HZ)
    out, level, seam = lead.copy(), lead - drift, int(SEAM_S * FINE_HZ)
    for k, sources in enumerate(near):
        span = np.arange(edges[k], edges[k + 1] + seam)
        shifts = np.round((beats_s[sources] - times_s[k + 1]) * FINE_HZ).astype(int)
        beat = weights @ np.take(level, span + shifts[:, None], mode="clip") + drift[span]
        share = np.clip(np.minimum(span - span[0], span[-1] - span) / seam, 0, 1)
        share[seam:] = share[seam:] if k == len(near) - 1 else 1
        out[span] += share * (beat - out[span])
    return out


def spliced_case(whole: Case, model: Model, random: Random) -> Case | None:
    part = excerpt(whole, float(random.integers(int(whole.duration_s) - SPLICED_S)), SPLICED_S)
    part = replace(part, leads=part.leads[random.integers(len(part.leads))][None], names=())
    run = part.run(model)
    wave = np.nan_to_num(run.waveform[: len(part.filling)])
    marks_s = part.breaths[0][(part.breaths[0] > 0) & (part.breaths[0] < SPLICED_S)]
    if len(marks_s) < 12 or np.diff(marks_s).max() > 9 or not wave.any() or run.beats[:, 1].mean() < 0.97:
        return None
    belt = lung_states(part.filling, np.arange(len(wave)) / WAVE_HZ)
    if np.hypot(*np.corrcoef(wave, belt.T)[0, 1:]) < LEAST_CORRELATION:
        return None

    held = random.uniform() < HELD_SHARE
    side = -1 if held and random.uniform() < FULL_SHARE else 1
    turns = signal.find_peaks(-side * part.filling, prominence=0.7 * part.filling.std())[0]
    start = turns[np.argmin(np.abs(turns / WAVE_HZ - random.uniform(35, 100)))]
    ends = turns[turns > start + log_uniform(random, 10, 90 if random.uniform() < 0.15 else 42) * WAVE_HZ]
    if len(ends) == 0 or start < 25 * WAVE_HZ or ends[0] > (SPLICED_S - 6) * WAVE_HZ:
        return None
    start_s, end_s, beats_s = start / WAVE_HZ, ends[0] / WAVE_HZ, run.beats[:, 0].astype(float)
    first, after = np.searchsorted(beats_s, (start_s, end_s))
    if after > len(beats_s) - 3 or after - first < 5:
        return None
    states, rest = lung_states(part.filling, beats_s), np.array([np.median(part.filling[turns]), 0])
    wanted = rest + (0 if held else random.uniform(0.4, 1)) * (states[first:after] - rest)
    fine = resampled(part, FINE_HZ)
    lead = rebuilt(fine.leads[0], beats_s, states, wanted, int(first), random)
    return replace(
        resampled(replace(fine, leads=lead[None]), round(part.sample_rate_hz)),
        group="spliced, holds" if held else "spliced, shallow",
        breaths=[marks_s[(marks_s < start_s) | (marks_s > end_s) | (not held)]],
        holds=[(start_s, end_s)] if held else [],
        filling=np.zeros(0),
    )


def spliced_cases(wholes: list[Case], artefacts: Artefacts, model: Model, random: Random) -> list[Case]:
    usable = [case for case in wholes if len(case.filling) and case.duration_s > SPLICED_S + 1]
    odds = np.array([1 if case.group in ("bidmc", "icu") else 3 for case in usable])

    def make(_: int, own: Random) -> Case | None:
        case = spliced_case(usable[own.choice(len(usable), p=odds / odds.sum())], model, own)
        case = artefacts.with_noise(case, own) if case and own.uniform() < 0.1 else case
        return high_passed(case, own.choice([1, 2])) if case and own.uniform() < 0.2 else case

    return [case for case in drawn(make, range(SPLICED), random) if case]
