"""Turns what callers pass into what the engine takes. This checks types, and the engine checks values."""

from collections.abc import Mapping
from numbers import Real

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ._errors import EupneaError

Phases = Mapping[str, tuple[float, float]]

# A list whose usual interval is longer than this holds milliseconds, or the times of beats.
_LONGEST_USUAL_S = 5
_FEWEST_TO_JUDGE = 3
_LEAST_MILLISECONDS = 200


def number(value: object, name: str, code: str) -> float:
    if not isinstance(value, Real):
        raise EupneaError(code, f"{name} must be a number, not {value!r}.")
    return float(value)


def numbers(values: ArrayLike, name: str) -> NDArray[np.floating]:
    """A missing or masked value becomes NaN. An array of floats is not copied."""
    problem = EupneaError(
        "bad-samples", f"{name} must be an array of numbers. Eupnea for Python reads no files."
    )
    try:
        if isinstance(values, pd.Series | pd.DataFrame):
            if any(dtype.kind in "cmM" for dtype in pd.DataFrame(values).dtypes):
                raise problem
            values = values.to_numpy(dtype=float, na_value=np.nan)
        array = np.asanyarray(values)
        if array.dtype.kind not in "fiuO" or array.ndim not in (1, 2):
            raise problem
        return np.ma.filled(array if array.dtype.kind == "f" else array.astype(float), np.nan)
    except (TypeError, ValueError):
        raise problem from None


def one_series(values: ArrayLike, name: str) -> NDArray[np.floating]:
    """A table of one row or one column counts as a list."""
    array = numbers(values, name)
    if array.ndim == 2 and 1 not in array.shape:
        raise EupneaError("bad-samples", f"{name} must be one list of numbers, not a table of {array.shape}.")
    return array.ravel()


def intervals_in_seconds(values: ArrayLike) -> NDArray[np.float64]:
    intervals = np.ascontiguousarray(one_series(values, "intervals"), dtype=np.float64)
    # A short push into a stream may be just one long gap.
    limit = _LONGEST_USUAL_S if intervals.size >= _FEWEST_TO_JUDGE else _LEAST_MILLISECONDS
    if intervals.size > 0 and np.median(intervals) > limit:
        raise EupneaError(
            "bad-interval",
            "Intervals are in seconds. Divide milliseconds by 1000, and take np.diff of beat times.",
        )
    return intervals


def spans(phases: Phases) -> list[tuple[float, float]]:
    rule = "phases maps each name to (start, end) in seconds, from 0 on, as in {'rest': (0, 300)}."
    try:
        found = [(float(start), float(end)) for start, end in phases.values()]
    except (AttributeError, TypeError, ValueError):
        raise EupneaError("bad-settings", rule) from None
    for name, (start, end) in zip(phases, found, strict=True):
        if not 0 <= start < end:
            raise EupneaError(
                "bad-settings", f"The phase {name!r} from {start:g} to {end:g} s cannot be used: {rule}"
            )
    return found
