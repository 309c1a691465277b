"""What spoils an ECG: recorded noise, the strides of real runners, spikes, and a device's filters."""

from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import wfdb
from scipy import signal

from case import FOLDS, Case, log_uniform
from engine import analyze
from layout import Array, Model, Random

STRIDE_HZ, STRIDE_S = 50, 200
RUNNING_HEART_BPM = 125


def band(values: Array, low_hz: float, high_hz: float, rate_hz: float) -> Array:
    return np.asarray(
        signal.sosfiltfilt(signal.butter(3, (low_hz, high_hz), "band", fs=rate_hz, output="sos"), values)
    )


def qrs_height(lead: Array, rate_hz: float) -> float:
    part = int(1.5 * rate_hz)
    return float(np.median(np.ptp(lead[: len(lead) // part * part].reshape(-1, part), axis=1)))


def times_of(case: Case) -> Array:
    return np.arange(case.leads.shape[1]) / case.sample_rate_hz


def looped(values: Array, places: Array) -> Array:
    """Read between its samples, forth and back."""
    folded = np.abs(places % (2 * len(values) - 4) - (len(values) - 2))
    below = folded.astype(int)
    return np.asarray(values[below] + (folded - below) * (values[below + 1] - values[below]))


def high_passed(case: Case, order: int) -> Case:
    sections = signal.butter(order, 0.7, "high", fs=case.sample_rate_hz, output="sos")
    return replace(case, leads=signal.sosfilt(sections, case.leads - case.leads[:, :1]).astype(np.float32))


def resampled(case: Case, rate_hz: int) -> Case:
    leads = signal.resample_poly(case.leads, rate_hz, round(case.sample_rate_hz), axis=1, padtype="line")
    return replace(case, leads=leads.astype(np.float32), sample_rate_hz=rate_hz)


def with_spikes(case: Case, random: Random, widest_ms: float = 18) -> Case:
    """A steady train of 1.5 to 4 times the R wave, with one phase or two."""
    period_s, width_s = random.uniform(0.45, 1.3), random.uniform(10, widest_ms) / 1000
    place = ((times_of(case) + random.uniform(0, period_s)) % period_s - period_s / 2) / width_s
    shapes = np.abs(place) < 0.5, np.exp(-8 * place**2), 4 * place * np.exp(0.5 - 8 * place**2)
    spikes = shapes[random.integers(len(shapes))] * random.uniform(1.5, 4) * random.choice([-1, 1])
    leads = [lead + spikes * qrs_height(lead, case.sample_rate_hz) for lead in case.leads]
    return replace(case, leads=np.array(leads, np.float32))


def with_gaps(case: Case, random: Random) -> Case:
    """With 20 to 100 ms missing every 2 to 6 s, as over a poor radio link."""
    leads = case.leads.copy()
    for start_s in np.cumsum(random.uniform(2, 6, int(case.duration_s / 2))):
        first = int(start_s * case.sample_rate_hz)
        leads[:, first : first + round(random.uniform(0.02, 0.1) * case.sample_rate_hz)] = np.nan
    return replace(case, leads=leads)


def less_its_beats(lead: Array, rate_hz: float, beats_s: Array) -> Array:
    """Takes off the mean beat of every 20 s."""
    times_s = np.arange(len(lead)) / rate_hz
    nearest = np.searchsorted((beats_s[:-1] + 2 * beats_s[1:]) / 3, times_s)
    slots = np.clip(np.round((times_s - beats_s[nearest]) * rate_hz).astype(int) + 100, 0, 299)
    slots += 300 * (times_s // 20).astype(int)
    return np.asarray(lead - (np.bincount(slots, lead) / np.maximum(np.bincount(slots), 1))[slots])


@dataclass
class Artefacts:
    noises: list[Array]  # At 360 Hz.
    strides: list[list[Array]]  # For each fold, in QRS heights. The runners' own breathing is filtered out.

    @staticmethod
    def load(data: Path, model: Model) -> "Artefacts":
        noises = [wfdb.rdrecord(str(data / "noise" / name)).p_signal[:, 0] for name in ("em", "ma", "bw")]
        strides: list[list[Array]] = [[] for _ in range(FOLDS)]
        for runner, path in enumerate(sorted((data / "running").glob("*.hea"))):
            record = wfdb.rdrecord(str(path.with_suffix("")))
            length = STRIDE_S * record.fs
            for first in range(0, record.sig_len - length, length):
                lead = band(np.nan_to_num(record.p_signal[first : first + length, 0]), 0.9, 45, record.fs)
                run = analyze(model, lead[None], record.fs)
                if np.mean(run.estimates["heartRate"] > RUNNING_HEART_BPM) < 0.8:
                    continue
                rest = less_its_beats(lead, record.fs, run.beats[:, 0].astype(float))
                rest = signal.resample_poly(band(rest, 1.05, 16, record.fs), STRIDE_HZ, record.fs)
                strides[runner % FOLDS].append(rest / qrs_height(lead, record.fs))
        return Artefacts([(noise - noise.mean()) / noise.std() for noise in noises], strides)

    def noise(self, kind: int, times_s: Array, random: Random) -> Array:
        return looped(self.noises[kind], times_s * 360 + random.uniform(0, len(self.noises[kind])))

    def with_noise(self, case: Case, random: Random) -> Case:
        """Real noise that comes and goes, at 2 to 20% of the QRS height."""
        leads, times_s = case.leads.copy(), times_of(case)
        for lead in leads:
            noise = np.sum(
                [random.uniform() ** 2 * self.noise(kind, times_s, random) for kind in range(3)], axis=0
            )
            swell = np.clip(1 + 2 * np.sin(times_s * random.uniform(0.01, 0.1) + random.uniform(0, 7)), 0, 1)
            lead += (
                noise
                / noise.std()
                * qrs_height(lead, case.sample_rate_hz)
                * log_uniform(random, 0.02, 0.2)
                * swell
            )
        return replace(case, leads=leads)

    def stride(self, fold: int, duration_s: float, running: bool, random: Random) -> Array:
        """What the steps add to an ECG, at STRIDE_HZ. A runner's, slowed for a walk, or a simulated one."""
        count = int(duration_s * STRIDE_HZ) + 2
        speed = random.uniform(0.9, 1.12) if running else random.uniform(0.55, 0.8)
        if random.uniform() < 0.7:
            source = self.strides[fold][random.integers(len(self.strides[fold]))]
            start = random.uniform(0, max(1, len(source) - count * speed))
            return looped(source, start + speed * np.arange(count)) * log_uniform(random, 0.4, 1.3)
        drift = np.cumsum(random.normal(size=count)) / count**0.5 * log_uniform(random, 0.005, 0.05)
        phase = 2 * np.pi * np.cumsum(speed * 82 / 60 * (1 + drift)) / STRIDE_HZ
        sizes = random.uniform(size=4) ** 2 * (0.7, 1, 0.3, 0.3) + (0, 0.1, 0, 0)
        tones = [size * np.sin((k + 1) * phase + random.uniform(0, 7)) for k, size in enumerate(sizes)]
        return np.asarray(np.sum(tones, axis=0) * log_uniform(random, 0.03, 0.4))
