"""The names, sizes and constants of the engine, as layout.cpp states them."""

import ctypes
import os

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.floating]
Mask = NDArray[np.bool_]
Random = np.random.Generator
Model = dict[str, Array]  # By each array's path in methods::FusionModel, which starts with its part.

PROBE = ctypes.CDLL(os.environ["EUPNEA_PROBE"])
PROBE.probe_layout.restype = ctypes.c_char_p
FACTS: list[list[str]] = [line.split() for line in PROBE.probe_layout().decode().splitlines()]


def facts(kind: str) -> dict[str, list[str]]:
    return {name: values for own_kind, name, *values in FACTS if own_kind == kind}


INPUTS, NAMES = facts("part"), facts("names")
OFFSETS = {name: int(offset) for name, (offset, *_) in facts("array").items()}
SHAPES = {name: tuple(map(int, shape)) for name, (_, *shape) in facts("array").items()}
CONSTANTS = {name: float(value) for name, (value,) in facts("constant").items()}

BINS, WAVE_HZ = int(CONSTANTS["bins"]), int(CONSTANTS["waveform_hz"])
WINDOW_S, STEP_S = int(CONSTANTS["window_s"]), int(CONSTANTS["step_s"])

if sum(np.prod(shape) for shape in SHAPES.values()) != CONSTANTS["model_floats"]:
    raise SystemExit("scripts/fit/layout.cpp must list every array of methods::FusionModel.")


def bin_of(bpm: Array) -> Array:
    bend_bpm = CONSTANTS["bend_bpm"]
    return np.log((bpm + bend_bpm) / (CONSTANTS["first_bpm"] + bend_bpm)) / CONSTANTS["growth"]


def paths_in(prefix: str) -> list[str]:
    return [path for path in SHAPES if path.startswith(f"{prefix}.")]


def blank(part: str) -> Model:
    return {path: np.zeros(SHAPES[path]) for path in paths_in(part)}


def flat(model: Model) -> Array:
    """The bytes of a methods::FusionModel."""
    floats = np.zeros(int(CONSTANTS["model_floats"]), np.float32)
    for path, offset in OFFSETS.items():
        values = np.reshape(model[path], SHAPES[path]).ravel()
        floats[offset : offset + len(values)] = values
    return floats
