"""Fits each part fold by fold, so that every window is judged by a model that never saw its person."""

from collections.abc import Callable, Collection
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from breaths import STEPS, fit_breaths
from case import FOLDS, Case
from engine import Run
from layout import Array, Model, Random, blank
from parallel import in_parallel
from pauses import fit_held, plain_pauses, with_confidence
from shares import kind_of, shares_of
from tracking import fit_tracker, plain_tracker
from verdict import fit_verdict
from waveform import fit_filters, fit_upright, plain_filters
from windows import windows_of

# Where the breaths barely show, the tracker has the word. So their own network learns most from real ones.
BREATH_WEIGHTS = {"shuffled": 3, "scripted": 0.5, "simulated": 0.5, "rhythm": 0.5}
# The tracker's steps, and the stride through the cases. The first round only has to find its feet.
ROUNDS = ((500, 5), (4000, 1))


def plain_model() -> Model:
    """Where fitting starts. It never turns the waveform over, and finds no pause."""
    return (
        plain_tracker()
        | blank("upright")
        | blank("breaths")
        | blank("verdict")
        | plain_filters()
        | plain_pauses()
    )


def breathes(case: Case) -> bool:
    return bool(case.breaths) and not case.for_pauses


def follows_a_belt(case: Case) -> bool:
    return breathes(case) and len(case.filling) > 0 and kind_of(case) != "clips" and case.group != "walking"


@dataclass
class Runs:
    cases: list[Case]
    runs: list[Run]
    shares: Array

    def without(self, fold: int) -> tuple[list[Case], list[Run], Array]:
        places = [i for i, case in enumerate(self.cases) if case.fold != fold and self.shares[i] > 0]
        return [self.cases[i] for i in places], [self.runs[i] for i in places], self.shares[places]


@dataclass
class Study:
    """Each part is fitted on the evidence that those before it give, for people whom they never saw."""

    source: str
    cases: list[Case]
    models: list[Model]  # One without each fold, and last the one of everybody.
    seed: int
    workers: int

    def run(self, wanted: Callable[[Case], bool], kept: Collection[str] = (), stride: int = 1) -> Runs:
        cases = [case for case in self.cases if wanted(case)][::stride]
        with ThreadPoolExecutor(self.workers) as pool:
            runs = list(pool.map(lambda case: case.run(self.models[case.fold], kept), cases))
        return Runs(cases, runs, shares_of(cases, self.source))

    def update(self, part: Model) -> None:
        self.models = [model | part for model in self.models]

    def fit(self, part_without: Callable[[int, Random], Model]) -> None:
        def fit_fold(fold: int) -> Model:
            return self.models[fold] | part_without(fold, np.random.default_rng([self.seed, fold]))

        self.models = in_parallel(fit_fold, range(FOLDS + 1), self.workers)

    def fit_tracker(self) -> None:
        """The clues depend on what was tracked before, so each round learns from the last one's mistakes."""

        def wanted(case: Case) -> bool:
            # Uneven breaths have their own network. A tracker that expects them is led astray by noise.
            uneven = self.source == "ecg" and case.group in ("shuffled", "scripted, uneven")
            return breathes(case) and kind_of(case) != "clips" and not uneven

        def fit_round(steps: int, stride: int) -> None:
            runs = self.run(wanted, ["frames"], stride)
            self.fit(lambda fold, random: fit_tracker(*runs.without(fold), steps, random))

        self.update(plain_tracker())
        for steps, stride in ROUNDS:
            fit_round(steps, stride)

    def fit_upright(self) -> None:
        filters = [{path: model[path] for path in plain_filters()} for model in self.models]
        self.update(blank("upright") | plain_filters())
        runs = self.run(lambda case: follows_a_belt(case) and kind_of(case) == "real", ["leanings"])
        self.fit(lambda fold, _: fit_upright(*runs.without(fold)) | filters[fold])

    def fit_breaths(self) -> None:
        runs = self.run(breathes, ["samples"])

        def without(fold: int, random: Random) -> Model:
            cases, own, shares = runs.without(fold)
            weights = [BREATH_WEIGHTS.get(kind_of(case), 1) for case in cases]
            return fit_breaths(cases, own, shares * weights, STEPS[self.source], random)

        self.fit(without)

    def fit_verdict(self) -> None:
        runs = self.run(lambda case: not case.for_pauses, ["signs"])
        self.fit(lambda fold, random: fit_verdict(windows_of(*runs.without(fold)), random))

    def fit_waveform(self) -> None:
        runs = self.run(lambda case: follows_a_belt(case) and kind_of(case) != "altered", ["taps"])
        self.fit(lambda fold, _: fit_filters(*runs.without(fold)))

    def fit_pauses(self) -> None:
        def wanted(case: Case) -> bool:
            return kind_of(case) not in ("clips", "judged", "running")

        self.update(plain_pauses())
        runs = self.run(wanted, ["stills"])
        self.fit(lambda fold, random: fit_held(*runs.without(fold)[:2], random))
        candidates = self.run(wanted)
        self.fit(lambda fold, _: with_confidence(*candidates.without(fold)[:2]))
