"""How much each case counts in the fit."""

from collections import Counter, defaultdict

import numpy as np

from case import Case
from layout import Array
from recorded import FITTED_SETS, JUDGED_ONLY

# The share that each kind of case has in the fit.
KIND_SHARES = {
    "real": 0.55,
    "clips": 0.08,
    "altered": 0.12,
    "exercise": 0.3,
    "shuffled": 0.12,
    "scripted": 0.38,
    "rhythm": 0.25,
    "spliced": 0.1,
    "simulated": 0.1,
    "no breathing": 0.22,
    "running": 0.3,  # Only its windows on the step, and only for the verdict.
    "judged": 0,
}
# Most of the people lay in intensive care, where most users do not, and nobody wears a strap.
ILL_SETS, ILL_WEIGHTS = ("bidmc", "icu"), {"ecg": 0.8, "intervals": 0.15}
MADE_UP_INTERVALS = 0.6  # Many scripted ECGs show their breathing in everything but the intervals.


def kind_of(case: Case) -> str:
    if case.group.endswith("clips"):
        return "clips"
    kind = case.group.split(",")[0]
    return "real" if kind in FITTED_SETS else "judged" if kind in JUDGED_ONLY else kind


def shares_of(cases: list[Case], source: str) -> Array:
    """Within a kind each person weighs the same, however long the recordings are."""
    keys = [(kind_of(case), case.subject if kind_of(case) in ("real", "clips") else "") for case in cases]
    ill = {case.subject for case in cases if case.group in ILL_SETS}
    counts, people = Counter(keys), defaultdict[str, float](float)
    weights = {key: ILL_WEIGHTS[source] if key[1] in ill else 1 for key in counts}
    for (kind, _), weight in weights.items():
        people[kind] += weight
    shares = [KIND_SHARES[key[0]] * weights[key] / people[key[0]] / counts[key] for key in keys]
    made_up = [source == "intervals" and kind in ("scripted", "simulated") for kind, _ in keys]
    return np.array(shares) * [case.commonness for case in cases] * np.where(made_up, MADE_UP_INTERVALS, 1)
