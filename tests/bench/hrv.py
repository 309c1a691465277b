"""Prints NeuroKit2's and SciPy's heart rate variability for each stretch of the JSON on stdin.

A stretch has `beats`, and `breaths` with `start`, `time` and `end`, all in seconds.
"""

import json
import sys

import neurokit2 as nk
import numpy as np
from neurokit2.hrv.hrv_rsa import _hrv_rsa_p2t
from scipy import interpolate, signal

RATE_HZ = 100_000


def samples(seconds: list[float]) -> np.ndarray:
    return np.round(np.array(seconds) * RATE_HZ).astype(int)


def band_powers(beats: list[float]) -> dict[str, float]:
    """SciPy's under one Hann window, as Eupnea takes two minutes, and NeuroKit2's by its own defaults."""
    spline = interpolate.CubicSpline(beats[1:], 1000 * np.diff(beats), bc_type="natural")
    series = spline(np.arange(beats[1], beats[-1], 0.25))
    hertz, density = signal.periodogram(series, 4, "hann", nfft=1 << 14, detrend="linear")
    theirs = nk.hrv_frequency(samples(beats), sampling_rate=RATE_HZ, normalize=False)
    powers = {}
    for name, low, high in [("lf", 0.04, 0.15), ("hf", 0.15, 0.4)]:
        powers[f"scipy_{name}"] = float(density[(hertz >= low) & (hertz < high)].sum() * hertz[1])
        powers[f"neurokit_{name}"] = float(theirs[f"HRV_{name.upper()}"].iloc[0])
    return powers


def measure(beats: list[float], breaths: list[dict[str, float]]) -> dict[str, float]:
    figures = nk.hrv_time(samples(beats), sampling_rate=RATE_HZ)
    onsets = samples([breath["start"] for breath in breaths] + [breaths[-1]["end"]])
    peaks = samples([breath["time"] for breath in breaths])
    # The public hrv_rsa finds breaths of its own, in a signal.
    rsa = _hrv_rsa_p2t(onsets, samples(beats), RATE_HZ, rsp_peaks=peaks)
    return band_powers(beats) | {
        "rmssd": float(figures["HRV_RMSSD"].iloc[0]),
        "sdnn": float(figures["HRV_SDNN"].iloc[0]),
        "rsa": float(rsa["RSA_P2T_Mean"]),
    }


if __name__ == "__main__":
    print(json.dumps([measure(one["beats"], one["breaths"]) for one in json.load(sys.stdin)]))
