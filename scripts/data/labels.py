"""Labels that are computed, where a source has none. Nobody checked them."""

import numpy as np
from scipy import ndimage, signal

from records import Floats, times

BREATH_BAND_HZ = (0.05, 0.8)
# Prominences, in interquartile ranges.
LEAST_PEAK, LEAST_TROUGH = 0.35, 0.7

WINDOW_S, STEP_S = 32, 5
STEPS_BPM = (140, 200)
NEAR_HEART_BPM = 4

LONGEST_BEAT_S = 3
LONGEST_BREATH_RATIO = 2.5


def in_breath_band(respiration: Floats, rate_hz: float) -> Floats:
    sections = signal.butter(2, BREATH_BAND_HZ, "band", fs=rate_hz, output="sos")
    return signal.sosfiltfilt(sections, np.nan_to_num(respiration, nan=float(np.nanmean(respiration))))


def computed_breaths(respiration: Floats, rate_hz: float) -> list[list[float]]:
    """The peaks, and the deeper troughs. A window is scored only where the two lists give one rate."""
    wave = in_breath_band(respiration, rate_hz)
    spread = np.ptp(np.percentile(wave, [25, 75]))
    peaks = signal.find_peaks(wave, prominence=LEAST_PEAK * spread)[0]
    troughs = signal.find_peaks(-wave, prominence=LEAST_TROUGH * spread)[0]
    return [times(peaks / rate_hz), times(troughs / rate_hz)]


def step_rates(ecg: Floats, rate_hz: int, heart_bpm: Floats) -> list[float]:
    """For each window, the baseline's strongest line at a runner's cadence that is not the heart's."""
    coarse_hz, slow_hz = 50, 10
    without_qrs = ndimage.median_filter(ecg[:: rate_hz // coarse_hz], 9)
    baseline = signal.resample_poly(without_qrs - without_qrs.mean(), slow_hz, coarse_hz)
    length, padded = WINDOW_S * slow_hz, 120 * slow_hz
    grid_bpm = 60 * np.fft.rfftfreq(padded, 1 / slow_hz)
    steps = []
    for start_s in range(0, len(baseline) // slow_hz - WINDOW_S + 1, STEP_S):
        window = signal.detrend(baseline[start_s * slow_hz :][:length]) * np.hanning(length)
        apart = np.abs(grid_bpm - np.median(heart_bpm[start_s : start_s + WINDOW_S])) >= NEAR_HEART_BPM
        allowed = apart & (grid_bpm >= STEPS_BPM[0]) & (grid_bpm <= STEPS_BPM[1])
        steps.append(round(float(grid_bpm[np.argmax(np.abs(np.fft.rfft(window, padded)) * allowed)]), 1))
    return steps


def breaths_from_uptake(rows_s: Floats, uptake: Floats) -> Floats:
    """The oxygen uptake is renewed with each breath, so one lies between any two rows that differ."""
    changes = np.flatnonzero(np.nan_to_num(np.diff(uptake)))
    return (rows_s[changes] + rows_s[changes + 1]) / 2


def long_breaths(breaths_s: Floats) -> Floats:
    """The starts and ends of those so much longer than their neighbours that breaths were lost."""
    lengths_s = np.diff(breaths_s)
    long = lengths_s > LONGEST_BREATH_RATIO * ndimage.median_filter(lengths_s, 9)
    return np.c_[breaths_s[:-1], breaths_s[1:]][long]


def gaps_in(beats_s: Floats) -> Floats:
    return np.c_[beats_s[:-1], beats_s[1:]][np.diff(beats_s) > LONGEST_BEAT_S]
