"""Writes what the analyzers make of people left out of the fit: results for the scorer, and the evidence."""

import json
import shutil
from pathlib import Path

import numpy as np

from case import Case
from engine import Run
from layout import BINS, INPUTS, NAMES, Array
from study import Study

# Only the fit has a use for these.
UNREPORTED = ("altered", "exercise, altered", "shuffled", "other, 30 s clips")


def cells(values: Array) -> list[float | None]:
    return [None if np.isnan(value) else round(value, 3) for value in values.tolist()]


def result_of(case: Case, run: Run) -> dict[str, object]:
    columns = {name: cells(values) for name, values in run.estimates.items()}
    rows = [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]
    return {
        "source": {"duration": case.duration_s},
        "estimates": [row | {"reliable": bool(row["reliable"])} for row in rows],
        "pauses": [{"start": start, "end": end} for start, end, _ in run.pauses.tolist()],
        "breaths": [{"time": time} for time in cells(run.breaths[:, 0])],
    }


def labels_of(case: Case) -> dict[str, object]:
    """Where nobody breathes, the whole recording is one hold."""
    holds = case.holds if case.breaths or case.labels else [(0, case.duration_s)]
    breaths = [cells(marks[marks >= 0]) for marks in case.breaths]
    return (
        case.labels
        | {"breaths": breaths, "breathArtifacts": case.artifacts}
        | ({} if holds is None else {"holds": holds})
    )


def write_results(study: Study, folder: Path) -> None:
    """In a folder for each group, as `eupnea evaluate --results` reads them."""
    shutil.rmtree(folder, ignore_errors=True)
    runs = study.run(lambda case: case.group not in UNREPORTED and not case.group.endswith("other leads"))
    for index, (case, run) in enumerate(zip(runs.cases, runs.runs, strict=True)):
        (own := folder / case.group).mkdir(parents=True, exist_ok=True)
        (own / f"{index}.result.json").write_text(json.dumps(result_of(case, run)))
        (own / f"{index}.ref.json").write_text(json.dumps(labels_of(case)))


def write_evidence(study: Study, folder: Path) -> None:
    """An .npz file for each case, with an array for each named input, on which a decoder can be tried."""
    shutil.rmtree(folder, ignore_errors=True)
    runs = study.run(lambda case: not case.for_pauses, ["frames", "samples", "signs"])
    for index, (case, run) in enumerate(zip(runs.cases, runs.runs, strict=True)):
        clues, conditions = np.split(run.evidence["frames"], [len(NAMES["clues"]) * BINS], axis=1)
        tables = {
            "frames": zip(
                INPUTS["tracker"], [*np.split(clues, len(NAMES["clues"]), axis=1), *conditions.T], strict=True
            ),
            "samples": zip(INPUTS["breaths"], run.evidence["samples"].T, strict=True),
            "windows": zip(INPUTS["verdict"], run.evidence["signs"].T, strict=True),
            "labels": enumerate(case.breaths),
        }
        arrays = {f"{table}.{name}": values for table, columns in tables.items() for name, values in columns}
        (own := folder / case.group).mkdir(parents=True, exist_ok=True)
        np.savez(own / f"{index}.npz", allow_pickle=False, fold=case.fold, share=runs.shares[index], **arrays)
