"""The analyzers and the simulator, through probe.cpp."""

import ctypes
from collections.abc import Collection, Sequence
from dataclasses import astuple, dataclass

import numpy as np

from layout import BINS, INPUTS, NAMES, PROBE, SHAPES, Array, Model, flat

# The evidence that a run can keep, and the width of each table's rows. A missing row is NaN.
EVIDENCE = {
    "frames": len(NAMES["clues"]) * BINS + len(NAMES["conditions"]),
    "leanings": len(INPUTS["upright"]),  # For each window with beats in it.
    "samples": len(INPUTS["breaths"]),
    "signs": len(INPUTS["verdict"]),
    "taps": SHAPES["waveform.slow"][0] + 1,  # For each sample of the waveform, and then the pace.
    "stills": len(INPUTS["pauses"]),
}
BULKY = ("frames", "samples", "taps")  # Kept at half precision.
ESTIMATE = ("start", "end", "rate", "low", "high", "confidence", "reliable", "heartRate")


@dataclass
class Scenario:
    """The fields of sim::Scenario, flattened."""

    sample_rate_hz: float
    rate_bpm: float
    end_rate_bpm: float
    ramp_s: float
    breath_variation: float
    inhale_share: float
    pause_start_s: float
    pause_end_s: float
    rotation_deg: float
    scaling: float
    sinus_arrhythmia: float
    baseline_mv: float
    axis_x: float
    axis_y: float
    axis_z: float
    heart_bpm: float
    heart_variation: float
    rhythm: int
    ectopic_share: float
    white_mv: float
    muscle_mv: float
    wander_mv: float
    seed: int


@dataclass
class Run:
    """What the engine saw and said of one recording."""

    estimates: dict[str, Array]  # By the names in ESTIMATE.
    beats: Array  # Rows of time, normal.
    breaths: Array  # Rows of time, start, end, depth.
    pauses: Array  # Rows of start, end, confidence.
    waveform: Array
    upright: bool  # The engine says that inhalation is up.
    evidence: dict[str, Array]


def pointer(array: Array) -> ctypes.c_void_p:
    return array.ctypes.data_as(ctypes.c_void_p)


def texts(names: Sequence[str]) -> "ctypes.Array[ctypes.c_char_p]":
    return (ctypes.c_char_p * len(names))(*(name.encode() for name in names))


def table(name: str, width: int) -> Array:
    cells = ctypes.POINTER(ctypes.c_float)()
    count = PROBE.probe_table(name.encode(), ctypes.byref(cells))
    values = np.ctypeslib.as_array(cells, (count,)) if count else np.zeros(0)
    return (values.astype(np.float16) if name in BULKY else values.astype(np.float32)).reshape(-1, width)


def last_run(kept: Collection[str]) -> Run:
    return Run(
        dict(zip(ESTIMATE, table("estimates", len(ESTIMATE)).T, strict=True)),
        table("beats", 2),
        table("breaths", 4),
        table("pauses", 3),
        table("waveform", 1)[:, 0],
        bool(table("upright", 1).any()),
        {name: table(name, EVIDENCE[name]) for name in kept},
    )


def analyze(
    model: Model, leads: Array, sample_rate_hz: float, names: Sequence[str] = (), kept: Collection[str] = ()
) -> Run:
    floats, samples = flat(model), np.ascontiguousarray(leads, np.float32)
    labels, sizes = texts([*names, *["ECG"] * len(samples)]), map(ctypes.c_size_t, samples.shape)
    PROBE.probe_analyze(pointer(floats), pointer(samples), labels, *sizes, ctypes.c_double(sample_rate_hz))
    return last_run(kept)


def analyze_intervals(model: Model, beats_s: Array, kept: Collection[str] = ()) -> Run:
    floats, intervals_s = flat(model), np.diff(beats_s.astype(float), prepend=0)
    PROBE.probe_analyze_intervals(pointer(floats), pointer(intervals_s), ctypes.c_size_t(len(intervals_s)))
    return last_run(kept)


def simulate(scenario: Scenario, names: list[str], duration_s: float) -> tuple[Array, Array]:
    leads = np.zeros((len(names), int(duration_s * scenario.sample_rate_hz)), np.float32)
    breaths_s, knobs = np.zeros(int(4 * duration_s)), np.array(astuple(scenario), float)
    sizes = map(ctypes.c_size_t, leads.shape)
    count = PROBE.probe_simulate(pointer(knobs), texts(names), *sizes, pointer(leads), pointer(breaths_s))
    return leads, breaths_s[:count]
