import os
from pathlib import Path

import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
DATA = Path(os.environ.get("EUPNEA_DATA", ROOT / "../shared/data"))


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def data():
    if not DATA.is_dir():
        pytest.skip("The recordings are absent; see docs/recordings.md.")
    return DATA.resolve()


@pytest.fixture(scope="session")
def intervals():
    """About ten simulated minutes, in which the heart follows breathing at 15/min."""
    lengths, time = [], 0.0
    while time < 600:
        lengths.append(0.8 + 0.04 * np.sin(2 * np.pi * time / 4) + 0.02 * np.sin(time / 2.3))
        time += lengths[-1]
    return np.array(lengths)


@pytest.fixture(scope="session")
def ecg(intervals):
    """Two simulated minutes of those beats at 250 Hz, whose height follows the breathing too."""
    time = np.arange(120 * 250) / 250
    signal = np.random.default_rng(1).normal(0, 0.005, len(time))
    for beat in np.cumsum(intervals[:150]):
        height = 1 + 0.1 * np.sin(2 * np.pi * beat / 4)
        for offset, size, width in [(-0.16, 0.1, 0.02), (0, 1, 0.01), (0.03, -0.25, 0.01), (0.25, 0.3, 0.04)]:
            signal += height * size * np.exp(-0.5 * ((time - beat - offset) / width) ** 2)
    return signal
