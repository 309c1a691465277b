"""Breathing rate and breathing-aware heart rate variability from an ECG.

Times are seconds from the first sample, and rates are per minute. Eupnea is no certified medical device.
"""

from importlib.metadata import version as _version

from ._analysis import analyze, analyze_intervals, methods
from ._errors import EupneaError, EupneaWarning
from ._results import Result, Update
from ._streams import Analyzer, IntervalAnalyzer

__version__: str = _version("eupnea")

__all__ = [
    "Analyzer",
    "EupneaError",
    "EupneaWarning",
    "IntervalAnalyzer",
    "Result",
    "Update",
    "analyze",
    "analyze_intervals",
    "methods",
]
