from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from . import _engine

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _frame(columns: dict[str, Any]) -> pd.DataFrame:
    if "reason" in columns:
        columns["reason"] = pd.Series(columns["reason"], dtype=object)
    return pd.DataFrame(columns)


class Update:
    """What a stream found since its last call. Each table is made when it is first read."""

    def __init__(self, output: _engine.Output, first_sample: int) -> None:
        self._output = output
        self._first_sample = first_sample

    @cached_property
    def estimates(self) -> pd.DataFrame:
        """A row for each window. Where `reliable` is false, `rate` is a guess, and `reason` says why."""
        return _frame(self._output.estimates())

    @cached_property
    def beats(self) -> pd.DataFrame:
        """`time`, and whether the beat is `rejected` as ectopic or noisy."""
        return _frame(self._output.beats())

    @cached_property
    def breaths(self) -> pd.DataFrame:
        """The peak's `time`, `start`, `end`, the `depth` relative to recent breaths, and `deep`."""
        return _frame(self._output.breaths())

    @cached_property
    def pauses(self) -> pd.DataFrame:
        """Possible pauses in breathing: `start`, `end` and `confidence`."""
        return _frame(self._output.pauses())

    @cached_property
    def periodic_breathing(self) -> pd.DataFrame:
        """Where the breathing waxes and wanes regularly: `start`, `end` and the `cycle` in seconds."""
        return _frame(self._output.periodic_breathing())

    @cached_property
    def minutes(self) -> pd.DataFrame:
        """With `night=True`, a row for each minute. One with a `reason` has no answer."""
        minutes = _frame(self._output.minutes())
        return minutes.assign(
            disturbed=minutes["disturbed"].astype("boolean").where(minutes["reason"].isna())
        )

    @cached_property
    def waveform(self) -> "pd.Series[float]":
        """The respiration at 4 Hz by time, without a unit. NaN where it is unknown."""
        values = self._output.waveform()
        times = (self._first_sample + np.arange(len(values))) / _engine.WAVEFORM_RATE
        return pd.Series(values, index=pd.Index(times, name="time"), name="respiration")

    @property
    def inhalation(self) -> Literal["up", "unknown"] | None:
        """Which way the waveform goes as the lungs fill. None is no news, and the last word holds."""
        return self._output.inhalation()

    @property
    def warnings(self) -> list[str]:
        return self._output.warnings()


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """The analysis of a whole recording. `Update` describes the tables that the two share."""

    estimates: pd.DataFrame
    beats: pd.DataFrame
    breaths: pd.DataFrame
    """Also `rsa` in ms, unless `recorded_breaths` has it."""
    recorded_breaths: pd.DataFrame | None
    """Those of `respiration`, if that was given: `time`, `start`, `end` and `rsa`."""
    pauses: pd.DataFrame
    periodic_breathing: pd.DataFrame
    minutes: pd.DataFrame
    waveform: "pd.Series[float]"
    inhalation: Literal["up", "unknown"] | None
    variability: pd.DataFrame
    """Breathing and heart rate variability, with a row for each phase, or else one for the whole."""
    method: str
    options: dict[str, str]
    warnings: list[str]

    def __repr__(self) -> str:
        reliable = f"{self.estimates['reliable'].sum()} of {len(self.estimates)} estimates reliable"
        return f"<eupnea.Result: {reliable}, {len(self.beats)} beats, {len(self.breaths)} breaths>"

    def plot(self) -> "Figure":
        """Draws the rate, the waveform and the heart rate on one time axis. It needs Matplotlib."""
        from ._plot import plot

        return plot(self)
