from collections.abc import Callable, Mapping, Sequence
from threading import Lock

import numpy as np
from numpy.typing import ArrayLike

from . import _engine, _inputs
from ._errors import EupneaError
from ._results import Update


class _Stream:
    def __init__(self) -> None:
        # The engine runs without the GIL, so two threads could otherwise be inside one analyzer.
        self._lock = Lock()
        self._waveform_length = 0

    def _advance(self, step: Callable[[], _engine.Output]) -> Update:
        with self._lock:
            output = step()
            first = self._waveform_length
            self._waveform_length += output.waveform_length()
        return Update(output, first)


class Analyzer(_Stream):
    """Analyses an ECG as it arrives. The results do not depend on how it is cut, and memory does not grow.

    The arguments are those of `analyze`.
    """

    def __init__(
        self,
        sampling_rate: float,
        *,
        leads: Sequence[str] = ("ECG",),
        method: str = "fusion",
        options: Mapping[str, object] | None = None,
        night: bool = False,
    ) -> None:
        super().__init__()
        if not isinstance(options, Mapping | None):
            raise EupneaError("bad-option", "options maps names to values, as in {'lead': 'II'}.")
        self._engine = _engine.Analyzer(
            _inputs.number(sampling_rate, "sampling_rate", "bad-sample-rate"),
            [leads] if isinstance(leads, str) else [str(lead) for lead in leads],
            str(method),
            {str(name): str(value) for name, value in (options or {}).items()},
            bool(night),
        )

    @property
    def options(self) -> dict[str, str]:
        """The options that the method runs with: those given, and its defaults for these leads."""
        with self._lock:
            return self._engine.options()

    def push(self, ecg: ArrayLike) -> Update:
        """Takes the next samples, with a column for each lead, and returns what is new."""
        leads = np.ascontiguousarray(np.atleast_2d(_inputs.numbers(ecg, "ecg").T), dtype=np.float32)
        return self._advance(lambda: self._engine.push(leads))

    def finish(self) -> Update:
        """Ends the recording, and returns what remains."""
        return self._advance(self._engine.finish)


class IntervalAnalyzer(_Stream):
    """Analyses beat intervals as they arrive, as from a heart-rate strap."""

    def __init__(self, *, night: bool = False) -> None:
        super().__init__()
        self._engine = _engine.IntervalAnalyzer(bool(night))

    def push(self, intervals: ArrayLike) -> Update:
        """Takes the next intervals in seconds, and returns what is new."""
        seconds = _inputs.intervals_in_seconds(intervals)
        return self._advance(lambda: self._engine.push(seconds))

    def skip(self, seconds: float) -> Update:
        """Moves the clock on through a gap."""
        gap = _inputs.number(seconds, "seconds", "bad-interval")
        return self._advance(lambda: self._engine.skip(gap))

    def finish(self) -> Update:
        """Ends the recording, and returns what remains."""
        return self._advance(self._engine.finish)
