import warnings
from collections.abc import Iterator, Mapping, Sequence

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from . import _engine, _inputs
from ._errors import EupneaError, EupneaWarning
from ._results import Result, Update
from ._streams import Analyzer, IntervalAnalyzer

# Between blocks Python can act on Ctrl-C, and only a block at a time is copied.
_BLOCK = 1 << 17
_WHOLE = "whole"


def analyze(
    ecg: ArrayLike,
    sampling_rate: float,
    *,
    leads: Sequence[str] | None = None,
    method: str = "fusion",
    options: Mapping[str, object] | None = None,
    phases: _inputs.Phases | None = None,
    respiration: ArrayLike | None = None,
    respiration_sampling_rate: float | None = None,
    night: bool = False,
) -> Result:
    """Analyses a whole ECG.

    Args:
        ecg: One lead, or a table of up to 16 whose longer side is time. In mV; NaN marks a missing sample.
        sampling_rate: In Hz, from 100 to 2048.
        leads: Their names, such as "II" or "V5", which some methods need. By default a DataFrame's columns.
        method: One of `methods()`.
        options: The method's own.
        phases: Stretches to sum up each on its own, as in `{"rest": (0, 300)}`.
        respiration: A recorded belt, whose breaths then serve for `rsa` and `hf_at_breathing`.
        respiration_sampling_rate: The belt's, if it is not the ECG's.
        night: Whether to judge each minute for disturbed breathing.

    Raises:
        EupneaError: For input that cannot be used. A recording without clear breathing is no error.
    """
    samples = _inputs.numbers(ecg, "ecg")
    if samples.ndim == 1:
        samples = samples[:, np.newaxis]
    elif samples.shape[0] < samples.shape[1]:
        samples = samples.T
    if samples.size == 0:
        raise EupneaError("no-signal", "ecg holds no samples.")
    _refuse_clocks(samples)
    if leads is None:
        leads = _lead_names(ecg, samples.shape[1])
    analyzer = Analyzer(sampling_rate, leads=leads, method=method, options=options, night=night)
    duration = len(samples) / float(sampling_rate)
    named = _named_spans(phases, duration)
    recorded = None
    if respiration is not None:
        rate = sampling_rate if respiration_sampling_rate is None else respiration_sampling_rate
        recorded = _recorded_breaths(respiration, rate, duration)
    return _result(analyzer, samples, named, duration, recorded, str(method))


def analyze_intervals(
    intervals: ArrayLike, *, phases: _inputs.Phases | None = None, night: bool = False
) -> Result:
    """Analyses beat intervals in seconds that come without an ECG. One of over 3 s counts as a gap.

    The other arguments are those of `analyze`.
    """
    seconds = _inputs.intervals_in_seconds(intervals)
    if seconds.size == 0:
        raise EupneaError("no-signal", "intervals is empty.")
    duration = float(seconds.sum())
    named = _named_spans(phases, duration)
    return _result(IntervalAnalyzer(night=night), seconds, named, duration, None, "fusion")


def methods() -> pd.DataFrame:
    """Every method by name, the default first. `options` lists each option's values; none means free text."""
    columns = ["name", "summary", "window", "step", "options"]
    return pd.DataFrame(_engine.methods(), columns=columns).set_index("name")


def _lead_names(ecg: ArrayLike, count: int) -> list[str]:
    names = list(ecg.columns) if isinstance(ecg, pd.DataFrame) else [getattr(ecg, "name", None)]
    if len(names) == count and all(isinstance(name, str) for name in names):
        return [str(name) for name in names]
    return ["ECG"] if count == 1 else [f"ECG {i + 1}" for i in range(count)]


def _refuse_clocks(samples: NDArray[np.floating]) -> None:
    for i, column in enumerate(samples[:_BLOCK].T):
        if len(column) > 2 and (np.diff(column) > 0).all():
            raise EupneaError(
                "bad-leads", f"Column {i + 1} of ecg only rises, as times do. Pass the leads alone."
            )


def _named_spans(phases: _inputs.Phases | None, duration: float) -> dict[str, tuple[float, float]]:
    if phases is None:
        return {_WHOLE: (0.0, duration)}
    return dict(zip(phases, _inputs.spans(phases), strict=True))


def _recorded_breaths(respiration: ArrayLike, sampling_rate: float, duration: float) -> _engine.Output:
    samples = np.ascontiguousarray(_inputs.one_series(respiration, "respiration"), dtype=np.float32)
    rate = _inputs.number(sampling_rate, "respiration_sampling_rate", "bad-sample-rate")
    recorded = _engine.recorded_breaths(samples, rate)
    if abs(len(samples) / rate - duration) > 1:
        raise EupneaError(
            "bad-samples",
            f"At {rate:g} Hz, respiration lasts {len(samples) / rate:.0f} s, and the ECG {duration:.0f} s. "
            "Check respiration_sampling_rate, or fill what is missing with NaN.",
        )
    return recorded


def _stream(analyzer: Analyzer | IntervalAnalyzer, values: NDArray[np.floating]) -> Iterator[Update]:
    for first in range(0, len(values), _BLOCK):
        yield analyzer.push(values[first : first + _BLOCK])
    yield analyzer.finish()


def _doubts(
    found: Update, summarizer: _engine.Summarizer, phases: _inputs.Phases, duration: float
) -> Iterator[str]:
    if found.estimates.empty:
        yield f"The recording lasts {duration:.0f} s, which is too short for a breathing rate."
    elif found.estimates["heart_rate"].isna().all():
        yield "No usable heartbeats were found. Check the sampling rate, and that this is an ECG."
    irregular = summarizer.summarize([(0, np.inf)])["irregular_share"][0]
    if irregular >= _engine.NOTABLE_IRREGULAR_SHARE:
        yield (
            f"The beats are irregular for {irregular:.0%} of the time, as in atrial fibrillation or noise. "
            "That time is left out of the heart rate variability."
        )
    for name, (_, end) in phases.items():
        if duration + 1 < end < np.inf:
            yield f"The phase {name!r} ends after the recording's end, at {duration:.0f} s."


def _result(
    analyzer: Analyzer | IntervalAnalyzer,
    values: NDArray[np.floating],
    phases: _inputs.Phases,
    duration: float,
    recorded: _engine.Output | None,
    method: str,
) -> Result:
    whole = _engine.Output()
    for update in _stream(analyzer, values):
        whole.append(update._output)
    whole.drop_breaths_in_pauses()
    found = Update(whole, 0)
    summarizer = _engine.Summarizer(whole, recorded, has_ecg=isinstance(analyzer, Analyzer))

    spans = list(phases.values())
    edges = {"start": [start for start, _ in spans], "end": [end for _, end in spans]}
    # The last window may end a rounding error after the duration.
    reaches = [(start, np.inf if end == duration else end) for start, end in spans]
    variability = pd.DataFrame(
        edges | summarizer.summarize(reaches), index=pd.Index(list(phases), name="phase")
    )
    rsa = summarizer.breath_rsa()
    recorded_breaths = None
    if recorded is not None:
        recorded_breaths = Update(recorded, 0).breaths[["time", "start", "end"]].assign(rsa=rsa)

    texts = [*found.warnings, *_doubts(found, summarizer, phases, duration)]
    if recorded_breaths is not None and recorded_breaths.empty:
        texts.append("No breaths show in respiration, so there is no rsa and no hf_at_breathing.")
    for text in texts:
        warnings.warn(text, EupneaWarning, stacklevel=3)
    return Result(
        estimates=found.estimates,
        beats=found.beats,
        breaths=found.breaths.assign(rsa=rsa if recorded is None else np.nan),
        recorded_breaths=recorded_breaths,
        pauses=found.pauses,
        periodic_breathing=found.periodic_breathing,
        minutes=found.minutes,
        waveform=found.waveform,
        inhalation=found.inhalation,
        variability=variability.astype({"breaths": int}),
        method=method,
        options=analyzer.options if isinstance(analyzer, Analyzer) else {},
        warnings=texts,
    )
