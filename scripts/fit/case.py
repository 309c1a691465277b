"""A recording with its labels."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field

import numpy as np

from engine import Run, analyze, analyze_intervals
from layout import CONSTANTS, STEP_S, WINDOW_S, Array, Mask, Model, Random
from parallel import Item, Result, in_parallel

FOLDS = 4
LEADS = ("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6")
Spans = list[tuple[float, float]]


def log_uniform(random: Random, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def drawn(make: Callable[[Item, Random], Result], items: Sequence[Item], random: Random) -> list[Result]:
    """Each item has random numbers of its own, so that the number of cores does not matter."""
    return in_parallel(lambda pair: make(*pair), list(zip(items, random.spawn(len(items)), strict=True)))


def cycles_at(times_s: Array, marks: Array) -> Array:
    return np.interp(times_s, marks, np.arange(len(marks)), np.nan, np.nan)


def agreed(rates: Array, tolerance_bpm: float) -> Array:
    return np.where(np.ptp(rates, axis=0) <= tolerance_bpm, rates.mean(axis=0), np.nan)


def overlapping(spans: Spans | None, starts_s: Array, ends_s: Array) -> Mask:
    overlaps = [(start_s < ends_s) & (end_s > starts_s) for start_s, end_s in spans or []]
    return np.any([np.zeros(len(starts_s), bool), *overlaps], axis=0)


@dataclass
class Case:
    group: str
    subject: str
    fold: int  # All that is made from one person lies in one fold.
    leads: Array
    sample_rate_hz: float
    breaths: list[Array]  # The times of each set of labels; none where nobody breathes.
    holds: Spans | None = None  # Known only where the breathing follows a script.
    filling: Array = field(default_factory=lambda: np.zeros(0))  # Of the lungs, at the waveform's rate.
    names: tuple[str, ...] = ()  # Of the leads, where they are known.
    commonness: float = 1  # The model learns what is likely, so what is rare in life counts for less.
    for_pauses: bool = False  # Only the pauses learn from it.
    beats_s: Array | None = None  # In place of the leads, for beat intervals alone.
    artifacts: Spans = field(default_factory=list)  # Where the labels do not hold.
    labels: dict[str, object] = field(default_factory=dict)  # Any others, for the scorer.

    @property
    def duration_s(self) -> float:
        return float(self.leads.shape[1] / self.sample_rate_hz if self.beats_s is None else self.beats_s[-1])

    def run(self, model: Model, kept: Collection[str] = ()) -> Run:
        if self.beats_s is not None:
            return analyze_intervals(model, self.beats_s, kept)
        return analyze(model, self.leads, self.sample_rate_hz, self.names, kept)

    def held(self, starts_s: Array, ends_s: Array) -> Mask:
        return overlapping(self.holds, starts_s, ends_s)

    def window_rates(self, count: int) -> Array:
        """60 over the mean breath interval. NaN where there is no reference, or two disagree."""
        rates = np.full((max(len(self.breaths), 1), count), np.nan)
        starts_s = STEP_S * np.arange(count, dtype=float)
        ends_s = np.minimum(starts_s + WINDOW_S, self.duration_s)
        for row, marks in zip(rates, self.breaths, strict=False):
            if self.holds is not None:  # Exact labels let slow breaths count in fractions.
                row[:] = 60 * (cycles_at(ends_s, marks) - cycles_at(starts_s, marks)) / (ends_s - starts_s)
            first, last = np.searchsorted(marks, starts_s), np.searchsorted(marks, ends_s, "right") - 1
            whole = last - first >= 2
            row[whole] = 60 * (last - first)[whole] / (marks[last[whole]] - marks[first[whole]])
        return np.where(overlapping(self.artifacts, starts_s, ends_s), np.nan, agreed(rates, 2))

    def rates_at(self, times_s: Array) -> Array:
        """Over the 6 s around each time."""
        rates = np.full((max(len(self.breaths), 1), len(times_s)), np.nan)
        for row, marks in zip(rates, self.breaths, strict=False):
            row[:] = 10 * (cycles_at(times_s + 3, marks) - cycles_at(times_s - 3, marks))
        unknown = overlapping([*self.artifacts, *(self.holds or [])], times_s - 3, times_s + 3)
        return np.where(unknown, np.nan, agreed(rates, 3))

    def frame_rates(self, count: int) -> Array:
        return self.rates_at(
            CONSTANTS["first_centre_s"] + CONSTANTS["frame_step_s"] * np.arange(float(count))
        )
