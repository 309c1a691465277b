"""Everything that the model is fitted or judged on."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from artefacts import Artefacts
from case import Case, drawn
from layout import Model
from parallel import in_parallel
from recorded import FITTED_SETS, JUDGED_ONLY, joined, read_set, variants
from rhythms import exercise_cases, intervals_of, rhythm_cases
from scripted import KINDS, PAUSE_KINDS, donors_of, scripted_cases
from shuffled import shuffled_cases
from simulated import simulated_cases
from spliced import spliced_cases

JOINED = 160


def ecg_cases(data: Path, model: Model, seed: int) -> list[Case]:
    """`model` serves only to find beats and a rough waveform."""
    random = np.random.default_rng(seed)
    artefacts = Artefacts.load(data, model)
    folds: dict[str, int] = {}
    wholes = [
        case for group in (*FITTED_SETS, *JUDGED_ONLY, "running") for case in read_set(data, group, folds)
    ]
    clean = [case for case in wholes if case.group in FITTED_SETS[:5]]
    donors = donors_of(clean, model)
    pairs = [(a, b) for a in clean for b in clean if a.fold == b.fold and a.subject != b.subject]
    for_pauses = [
        *scripted_cases(PAUSE_KINDS, donors, artefacts, random),
        *spliced_cases(clean, artefacts, model, random),
    ]
    return [
        *(
            case
            for own in drawn(lambda whole, own: list(variants(whole, artefacts, own)), wholes, random)
            for case in own
        ),
        *(joined(pairs[i][0], pairs[i][1], random) for i in random.choice(len(pairs), JOINED, replace=False)),
        *shuffled_cases(clean, artefacts, model, random),
        *scripted_cases(KINDS, donors, artefacts, random),
        *simulated_cases(artefacts, random),
        *(replace(case, for_pauses=True) for case in for_pauses),
    ]


def all_cases(data: Path, model: Model, seed: int) -> dict[str, list[Case]]:
    """For each source."""
    ecg, random = ecg_cases(data, model, seed), np.random.default_rng([seed, 1])
    # Other leads and filters give the same intervals again.
    distinct = [case for case in ecg if not case.group.endswith(("leads", "H10", "spikes", "gaps"))]
    intervals = [case for case in in_parallel(lambda case: intervals_of(case, model), distinct) if case]
    return {"ecg": ecg, "intervals": [*intervals, *exercise_cases(data, random), *rhythm_cases(random)]}
