"""Semi-synthetic cases: a real person's whole breaths in a new order, as uneven as talking and sighing."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from artefacts import Artefacts
from case import Case, drawn, log_uniform
from layout import WAVE_HZ, Model, Random
from recorded import altered

SHUFFLED, SHUFFLED_S = 600, 230
BEFORE_SHARE = 0.35  # Of a beat's interval: the cut lies this far before its QRS.


def cuts_of(case: Case, model: Model) -> list[tuple[float, float, float]]:
    """Each breath on which the labels agree: its start, its mark and its end."""
    marks_s, beats_s = case.breaths[0], case.run(model).beats[:, 0].astype(float)
    places = np.clip((marks_s * WAVE_HZ).astype(int), 0, len(case.filling) - 1)
    empty_s = [(a + np.argmin(case.filling[a : b + 1])) / WAVE_HZ for a, b in pairwise(places)]
    edges_s = beats_s[1:] - BEFORE_SHARE * np.diff(beats_s)
    cuts_s = edges_s[np.abs(edges_s - np.array(empty_s)[:, None]).argmin(axis=1)]
    rows = zip(cuts_s[:-1], marks_s[1:-1], cuts_s[1:], case.rates_at(marks_s[1:-1]), strict=True)
    return [(a, mark, b) for a, mark, b, rate in rows if a < mark < b < a + 14 and rate > 0]


def shuffled_case(
    whole: Case, cuts: list[tuple[float, float, float]], artefacts: Artefacts, random: Random
) -> Case:
    """The longer the stretch that the breaths are drawn from, the more they differ."""
    count, hz = min(len(cuts), int(log_uniform(random, 40, 500))), whole.sample_rate_hz
    near = cuts[random.integers(len(cuts) - count + 1) :][:count]
    pieces, marks_s, now_s = [], [], 0.0
    for index in np.concatenate([random.permutation(count) for _ in range(4)]):
        start_s, mark_s, end_s = near[index]
        piece = whole.leads[:, round(start_s * hz) : round(end_s * hz)]
        ends = piece[:, :3].mean(axis=1), piece[:, -3:].mean(axis=1)
        pieces.append(piece - np.linspace(*ends, piece.shape[1], axis=1, dtype=np.float32))
        marks_s.append(now_s + mark_s - start_s)
        if (now_s := now_s + piece.shape[1] / hz) > SHUFFLED_S:
            break
    case = replace(whole, leads=np.hstack(pieces), breaths=[np.array(marks_s)], filling=np.zeros(0))
    return replace(altered(case, log_uniform(random, 0.75, 1.35), artefacts, random), group="shuffled")


def shuffled_cases(wholes: list[Case], artefacts: Artefacts, model: Model, random: Random) -> list[Case]:
    """Of people who were awake, whose belt or impedance lags by no unknown time."""
    donors = [
        (case, cuts_of(case, model)) for case in wholes if case.group in ("marsh", "fantasia", "driving")
    ]
    return drawn(
        lambda i, own: shuffled_case(*donors[i % len(donors)], artefacts, own), range(SHUFFLED), random
    )
