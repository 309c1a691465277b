"""Fits core/events/night/model.cpp, and prints its figures with each person, and each laboratory, left out.

Run it with `npm run fit night`.
"""

import argparse
import ctypes
import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from sklearn.linear_model import LogisticRegression
from sklearn.preprocessing import StandardScaler

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

ROOT = Path(__file__).resolve().parents[3]
STAGE = ROOT / "core/events/night"
CLUES: list[str] = re.findall(r"^  (\w+),", (STAGE / "clues.hpp").read_text(), re.MULTILINE)[:-1]
LABORATORIES = ("nights", "nights-hugcdn")
# Strong, as the minutes are many but the people few.
INVERSE_PENALTY = 0.002
# The reader takes a longer interval for a gap, which ends in no beat.
LONGEST_INTERVAL_S = 5
# Nights that share age, sex, height and weight in Apnea-ECG's table. c05 and c06 are one recording.
SAME_PERSON = (
    "a01 a14", "a04 a12", "a05 a10 a20", "a07 a16", "a08 a13", "a09 a18",
    "b02 b03", "b04 c08", "c02 c09", "c05 c06",
)  # fmt: skip


@dataclass
class Night:
    name: str
    person: str
    laboratory: str
    clues: Floats  # minutes x (views * CLUES)
    answered: Flags
    labels: Flags


@dataclass
class Model:
    weights: Floats
    bias: float

    def probabilities(self, night: Night) -> Floats:
        """NaN where the engine gives no answer."""
        return np.where(night.answered, 1 / (1 + np.exp(-night.clues @ self.weights - self.bias)), np.nan)


def read_views(probe: ctypes.CDLL) -> list[tuple[int, int]]:
    """The minutes before and after, for each."""
    probe.probe_view.restype = ctypes.c_bool
    views: list[tuple[int, int]] = []
    before, after = ctypes.c_size_t(), ctypes.c_size_t()
    while probe.probe_view(ctypes.c_size_t(len(views)), ctypes.byref(before), ctypes.byref(after)):
        views.append((before.value, after.value))
    return views


def read_night(path: Path, probe: ctypes.CDLL) -> Night:
    marks = json.loads(path.with_suffix(".ref.json").read_text())["apneaMinutes"]
    labels = np.array([mark == "A" for mark in marks])
    intervals_s = np.loadtxt(path, skiprows=1) / 1000
    beats_s = np.cumsum(intervals_s)[intervals_s <= LONGEST_INTERVAL_S]
    clues = np.zeros((len(labels), len(read_views(probe)) * len(CLUES)))
    answered = np.zeros(len(labels), bool)
    probe.probe_night(
        beats_s.ctypes,
        ctypes.c_size_t(len(beats_s)),
        ctypes.c_size_t(len(labels)),
        clues.ctypes,
        answered.ctypes,
    )
    person = next((names for names in SAME_PERSON if path.stem in names), path.stem)
    return Night(path.stem, person, path.parent.name, clues, answered, labels)


def fit(nights: list[Night]) -> Model:
    clues = np.concatenate([night.clues[night.answered] for night in nights])
    labels = np.concatenate([night.labels[night.answered] for night in nights])
    scaler = StandardScaler().fit(clues)
    regression = LogisticRegression(C=INVERSE_PENALTY, solver="newton-cholesky")
    regression.fit(scaler.transform(clues), labels)
    weights = regression.coef_[0] / scaler.scale_
    return Model(weights, float(regression.intercept_[0] - weights @ scaler.mean_))


def report(title: str, nights: list[Night], probabilities: list[Floats]) -> None:
    """By the measures of docs/evaluation.md. A minute with no answer counts as undisturbed."""
    chance = np.concatenate(probabilities)
    labels = np.concatenate([night.labels for night in nights])
    said = chance >= 0.5
    counts = [
        (night.name, (own >= 0.5).sum(), night.labels.sum())
        for night, own in zip(nights, probabilities, strict=False)
    ]
    clear_cut = [
        (found >= 50) == (labelled >= 100)
        for night, (_, found, labelled) in zip(nights, counts, strict=True)
        if len(night.labels) >= 300 and not 5 <= labelled < 100
    ]
    print(
        f"{title}: {len(labels)} minutes, {np.isnan(chance).mean():.1%} without an answer. "
        f"Accuracy {(said == labels).mean():.1%}, Se {said[labels].mean():.1%}, "
        f"Sp {1 - said[~labels].mean():.1%}; "
        f"{sum(clear_cut)} of {len(clear_cut)} clear-cut nights right"
    )
    print("  found/labelled: " + ", ".join(f"{name} {found}/{labelled}" for name, found, labelled in counts))
    fifths = [np.floor(5 * chance) == fifth for fifth in range(5)]
    print("  said/true: " + ", ".join(f"{chance[own].mean():.2f}/{labels[own].mean():.2f}" for own in fifths))


def report_left_out(title: str, nights: list[Night], group_of: Callable[[Night], str]) -> None:
    """Judges each night by a model that saw none of its group."""
    groups = {group_of(night) for night in nights}
    without = {group: fit([night for night in nights if group_of(night) != group]) for group in groups}
    report_by_laboratory(title, nights, lambda night: without[group_of(night)])


def report_by_laboratory(title: str, nights: list[Night], model_for: Callable[[Night], Model]) -> None:
    for laboratory in LABORATORIES:
        own = [night for night in nights if night.laboratory == laboratory]
        report(f"{laboratory}, {title}", own, [model_for(night).probabilities(night) for night in own])


def write_model(model: Model, views: list[tuple[int, int]]) -> None:
    rows = "".join(
        f"    {{clue::{name}, {{{', '.join(f'{weight:.6f}F' for weight in row)}}}}},\n"
        for name, row in zip(CLUES, model.weights.reshape(len(views), -1).T, strict=True)
    )
    reaches = ", ".join(f"{{{before}, {after}}}" for before, after in views)
    (STAGE / "model.cpp").write_text(f"""\
// Written by scripts/fit/night/fit.py.

#include "events/night/model.hpp"

namespace eupnea::night {{
namespace {{

// clang-format off
constexpr auto fitted_views = std::to_array<View>({{{reaches}}});
constexpr auto fitted_rows = std::to_array<Model::Row>({{
{rows}}});
// clang-format on

static_assert(is_current(fitted_views, fitted_rows), "These weights are for other inputs: npm run fit night");

}}  // namespace

const Model model{{.bias = {model.bias:.6f}F, .rows = fitted_rows}};

}}  // namespace eupnea::night
""")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("probe", type=Path, help="the library that probe.cpp makes")
    parser.add_argument("data", type=Path, help="the folder of recordings, with both sets of nights")
    arguments = parser.parse_args()
    probe = ctypes.CDLL(str(arguments.probe))
    nights = []
    for laboratory in LABORATORIES:
        paths = sorted((arguments.data / laboratory).glob("*.txt"))
        if not paths:
            parser.error(f"{arguments.data / laboratory} holds no nights; see docs/recordings.md")
        nights += [read_night(path, probe) for path in paths]
    report_left_out("each person left out", nights, lambda night: night.person)
    report_left_out("the laboratory left out", nights, lambda night: night.laboratory)
    model = fit(nights)
    report_by_laboratory("fitted on all", nights, lambda _: model)
    write_model(model, read_views(probe))


if __name__ == "__main__":
    main()
