"""The engine and the simulator, through probe.cpp."""

import ctypes
from dataclasses import astuple, dataclass
from pathlib import Path

import numpy as np

# These mirror core/rate/fusion: rate_grid.hpp, model.hpp and series_fusion.cpp.
BINS, CLUES, SIGNS = 40, 26, 44
EVIDENCE_UNITS, CONFIDENCE_UNITS = 20, 8
WINDOW_S, STEP_S, FIRST_CENTRE_S, FRAME_STEP_S = 32, 5, 2, 2.5


def bin_of(bpm: np.ndarray) -> np.ndarray:
    return np.log((bpm + 10) / 13) / 0.04424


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
    clues: np.ndarray  # frames x CLUES x BINS
    signs: np.ndarray  # windows x SIGNS
    rates: np.ndarray
    confidences: np.ndarray
    vetoed: np.ndarray  # by a fixed rule, whatever the model says


def pointer(array: np.ndarray) -> ctypes.c_void_p:
    return array.ctypes.data_as(ctypes.c_void_p)


class Engine:
    def __init__(self, library: Path) -> None:
        self.library = ctypes.CDLL(str(library))

    def analyze(self, leads: np.ndarray, sample_rate_hz: float, intervals_only: bool, model: np.ndarray) -> Run:
        leads = np.ascontiguousarray(leads, np.float32)
        frames = int(leads.shape[1] / sample_rate_hz / FRAME_STEP_S) + 1
        clues = np.full((frames, CLUES, BINS), np.nan, np.float32)
        signs = np.zeros((frames, SIGNS), np.float32)
        estimates = np.zeros((frames, 2))
        sizes = map(ctypes.c_size_t, leads.shape)
        count = self.library.probe_analyze(
            pointer(leads), *sizes, ctypes.c_double(sample_rate_hz), ctypes.c_bool(intervals_only),
            *map(pointer, (model, clues, signs, estimates)),
        )
        rates, confidences = estimates[:count].T
        vetoed = confidences == 0
        return Run(clues.astype(np.float16), signs[:count], rates, confidences, vetoed)

    def simulate(self, scenario: Scenario, names: list[str], duration_s: float) -> tuple[np.ndarray, np.ndarray]:
        leads = np.zeros((len(names), int(duration_s * scenario.sample_rate_hz)), np.float32)
        breaths_s = np.zeros(int(4 * duration_s))
        knobs = np.array(astuple(scenario), float)
        labels = (ctypes.c_char_p * len(names))(*(name.encode() for name in names))
        sizes = map(ctypes.c_size_t, leads.shape)
        count = self.library.probe_simulate(pointer(knobs), labels, *sizes, pointer(leads), pointer(breaths_s))
        return leads, breaths_s[:count]
