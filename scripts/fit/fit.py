"""Fits the two models of `fusion`, and prints their accuracy on subjects left out of the fit.

    python scripts/fit/fit.py PROBE_LIBRARY DATA_FOLDER

See "Refitting" in docs/methods/fusion.md. It rewrites core/rate/fusion/model.cpp.
"""

import sys
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from scipy.special import expit

from cases import REAL_SETS, Case, all_cases
from engine import Engine, Run
from networks import Model, Network, calibrated, fit_confidence, fit_evidence, plain_model

FOLDS = 4
SIMULATED_SHARE = 0.3
TARGET = Path(__file__).parents[2] / "core/rate/fusion/model.cpp"


@dataclass
class Study:
    engine: Engine
    cases: list[Case]
    intervals_only: bool
    reliable_from: float = 1

    def run(self, model: Model) -> list[Run]:
        flat = model.flat()
        return [self.engine.analyze(c.leads, c.sample_rate_hz, self.intervals_only, flat) for c in self.cases]

    def shares(self) -> np.ndarray:
        """Each real subject weighs the same, however long its recordings are."""
        subjects, which, counts = np.unique([c.subject for c in self.cases], return_inverse=True, return_counts=True)
        simulated = np.char.startswith(subjects, "simulated")
        weights = np.where(simulated, SIMULATED_SHARE / simulated.sum(), (1 - SIMULATED_SHARE) / (~simulated).sum())
        return (weights / counts)[which]

    def fit_tracker(self) -> Model:
        """The clues depend on what was tracked before, so each round learns from the earlier rounds' mistakes."""
        study = replace(self, cases=[c for c in self.cases if c.breaths])
        shares = study.shares() * [c.commonness for c in study.cases]
        model, clues = plain_model(), []
        for steps in (400, 2600):
            clues += [run.clues for run in study.run(model)]
            rounds = len(clues) // len(study.cases)
            rates = [case.frame_rates(len(frames)) for case, frames in zip(study.cases * rounds, clues)]
            model.evidence, model.step_odds = fit_evidence(clues, rates, np.tile(shares, rounds), steps)
        return model

    def only(self, chosen: np.ndarray) -> "Study":
        return replace(self, cases=[case for case, taken in zip(self.cases, chosen) if taken])


def errors_of(case: Case, run: Run) -> np.ndarray:
    """A missing rate counts as the last one given. NaN where there is no reference."""
    if not case.breaths:
        return np.full(len(run.rates), np.inf)
    latest = np.maximum.accumulate(np.where(np.isnan(run.rates), -1, np.arange(len(run.rates))))
    return np.abs(np.append(run.rates, 15)[latest] - case.window_rates(len(run.rates)))


def held_out_windows(study: Study) -> dict[str, np.ndarray]:
    """Every labelled window, as tracked by a model that never saw its subject."""
    folds = np.unique([c.subject for c in study.cases], return_inverse=True)[1] % FOLDS
    rows = []
    for fold in range(FOLDS):
        left_out = study.only(folds == fold)
        runs = left_out.run(study.only(folds != fold).fit_tracker())
        for case, run, share in zip(left_out.cases, runs, study.shares()[folds == fold]):
            errors, count = errors_of(case, run), len(run.rates)
            row = {"error": errors, "signs": run.signs, "vetoed": run.vetoed, "share": np.full(count, share / count)}
            row |= {"fold": np.full(count, fold), "group": np.full(count, case.group)}
            rows.append({name: values[~np.isnan(errors)] for name, values in row.items()})
    return {name: np.concatenate([row[name] for row in rows]) for name in rows[0]}


def confidence_from(windows: dict[str, np.ndarray], chosen: np.ndarray) -> Network:
    chosen = chosen & ~windows["vetoed"]
    # Trusting an ECG with no breathing in it is the worst mistake, so those windows weigh more.
    shares = windows["share"] * np.where(windows["group"] == "no breathing", 5, 1)
    right = windows["error"] <= 2
    network = fit_confidence(windows["signs"][chosen], right[chosen], shares[chosen])
    real = chosen & np.isin(windows["group"], REAL_SETS)
    return calibrated(network, windows["signs"][real], right[real])


def report(windows: dict[str, np.ndarray], reliable_from: float) -> None:
    confidence = np.zeros(len(windows["error"]))
    for fold in range(FOLDS):
        held = (windows["fold"] == fold) & ~windows["vetoed"]
        confidence[held] = expit(confidence_from(windows, windows["fold"] != fold)(windows["signs"][held]))
    right, trusted = windows["error"] <= 2, confidence >= reliable_from
    print("| Set | Windows | MAE | Trusted | Of those, within 2/min |\n|-|-|-|-|-|")
    for group in np.unique(windows["group"]):
        held = windows["group"] == group
        within = f"{right[held & trusted].mean():.1%}" if trusted[held].any() else ""
        print(f"| {group} | {held.sum()} | {windows['error'][held].mean():.2f} | {trusted[held].mean():.1%} | {within} |")
    print("\n| Confidence | Windows | Mean confidence | Within 2/min |\n|-|-|-|-|")
    real = np.isin(windows["group"], REAL_SETS) & ~windows["vetoed"]
    edges = (0, 0.4, 0.6, 0.75, 0.85, 0.92, 0.97, 1)
    for low, high in zip(edges, edges[1:]):
        held = real & (confidence > low) & (confidence <= high)
        print(f"| {low} to {high} | {held.sum()} | {confidence[held].mean():.1%} | {right[held].mean():.1%} |", flush=True)


def as_cpp(name: str, model: Model) -> str:
    numbers = lambda values: "{" + ", ".join(f"{value:#.5g}F" for value in values) + "}"
    network = lambda n: f"{{{{{{{', '.join(map(numbers, n.weights))}}}}}, {numbers(n.biases)}, {numbers(n.gains)}, {n.offset:#.5g}F}}"
    return f"const Model {name}{{{network(model.evidence)}, {numbers(model.step_odds)}, {network(model.confidence)}, {model.reliable_from:#.2g}F}};\n\n"


def write(models: dict[str, Model]) -> None:
    head = '// Written by scripts/fit/fit.py.\n\n#include "rate/fusion/model.hpp"\n\nnamespace eupnea::rate {\n\n'
    TARGET.write_text(head + "".join(as_cpp(*item) for item in models.items()) + "}  // namespace eupnea::rate\n")


def main(library: str, data: str) -> None:
    engine = Engine(Path(library).resolve())
    cases = all_cases(Path(data), engine)
    # Other leads and filters give the same intervals again.
    for_intervals = [c for c in cases if "," not in c.group]
    # Intervals alone have no second source to catch a false rhythm, so more is asked of them.
    studies = {"ecg_model": Study(engine, cases, False, 0.8), "interval_model": Study(engine, for_intervals, True, 0.92)}
    models = {}
    for name, study in studies.items():
        print(f"\n{name}, on subjects left out of the fit\n")
        windows = held_out_windows(study)
        report(windows, study.reliable_from)
        confidence = confidence_from(windows, windows["fold"] >= 0)
        models[name] = replace(study.fit_tracker(), confidence=confidence, reliable_from=study.reliable_from)
    write(models)


if __name__ == "__main__":
    main(*sys.argv[1:])
