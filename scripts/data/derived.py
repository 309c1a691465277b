"""Sets that are made from other sets. Each function makes one record, from the folder of all sets.

All but marsh-noisy are semi-synthetic. Their random draws are seeded by the record's name.
"""

from itertools import pairwise
from pathlib import Path
from zlib import crc32

import numpy as np
from scipy import ndimage, signal
from scipy.spatial.transform import Rotation

from labels import in_breath_band
from physionet import LEADS
from records import Floats, Indices, Record, read_breaths, read_record, times, write_labels, write_record

NOISE_DB = 12
NOISE_ON_S = 120

BEFORE_BEAT_S = 0.24  # A piece starts before its P wave.
UNEVEN_BREATHS = 110

HOLDS_S = (45, 30, 20, 15)
SLOW_BREATHS = ((6, 14), (4.5, 11), (3.3, 8))  # A rate, and how many breaths have it.
NEAREST_BEATS = 25
FADE_S = 0.1

TURN_DEGREES, SCALING = 3, 0.03


def random_for(target: Path) -> np.random.Generator:
    return np.random.default_rng(crc32(target.name.encode()))


def beats_of(ecg: Floats, rate_hz: float) -> Indices:
    """For clean recordings only. The engine is not used, as it is what these sets test."""
    qrs = signal.sosfiltfilt(signal.butter(2, (8, 25), "band", fs=rate_hz, output="sos"), ecg)
    qrs *= np.sign(np.percentile(qrs, [0.5, 99.5]).sum())
    return signal.find_peaks(qrs, height=0.45 * np.percentile(qrs, 99.5), distance=0.35 * rate_hz)[0]


def levelled(piece: Floats) -> Floats:
    """Less the straight line through its ends."""
    return piece - np.linspace(piece[0], piece[-1], len(piece))


def marsh_noisy(data: Path, target: Path) -> None:
    source, random = data / "marsh" / target.name, random_for(target)
    record = read_record(source)
    ecg, rate_hz = record.signals["ECG"], round(record.rate_hz)
    noise = np.zeros(len(ecg))
    for name in ("em", "ma", "bw"):
        recorded = read_record(data / "noise" / name)
        whole = signal.resample_poly(recorded.signals["noise"], rate_hz, round(recorded.rate_hz))
        noise += whole[random.integers(len(whole) - len(ecg)) :][: len(ecg)]
    stretches = ecg[: len(ecg) - len(ecg) % (2 * rate_hz)].reshape(-1, 2 * rate_hz)
    qrs_power = np.median(np.ptp(stretches, axis=1)) ** 2 / 8
    noise = (noise - noise.mean()) * np.sqrt(qrs_power / 10 ** (NOISE_DB / 10)) / noise.std()
    on = ndimage.uniform_filter1d(np.arange(len(ecg)) / rate_hz // NOISE_ON_S % 2, rate_hz)
    write_record(target, Record(rate_hz, {"ECG": ecg + on * noise}, record.units))
    write_labels(target, "ECG", duration=record.duration_s, breaths=list(map(times, read_breaths(source))))


def uneven(data: Path, target: Path) -> None:
    """Whole breaths, in random order."""
    source = data / "marsh" / target.name
    record = read_record(source)
    ecg, filling, rate_hz = record.signals["ECG"], record.signals["RESP"], record.rate_hz
    beats = beats_of(ecg, rate_hz)
    marks = np.round(read_breaths(source)[0] * rate_hz).astype(int)
    emptiest = np.array([first + np.argmin(filling[first:last]) for first, last in pairwise(marks)])
    cuts = beats[np.abs(beats - emptiest[:, None]).argmin(axis=1)] - round(BEFORE_BEAT_S * rate_hz)
    firsts, tops, ends = cuts[:-1], marks[1:-1], cuts[1:]
    whole = np.flatnonzero((firsts < tops) & (tops < ends))
    order = random_for(target).permutation(whole)[:UNEVEN_BREATHS]

    def laid_out(samples: Floats) -> Floats:
        return np.concatenate([levelled(samples[firsts[i] : ends[i]]) for i in order])

    made = Record(rate_hz, {"ECG": laid_out(ecg), "RESP": laid_out(filling)}, {"ECG": "mV"})
    write_record(target, made)
    breaths = np.cumsum((ends - firsts)[order]) - (ends - tops)[order]
    write_labels(target, "ECG", duration=made.duration_s, breaths=[times(breaths / rate_hz)])


def script_of(random: np.random.Generator) -> tuple[Floats, Floats]:
    """The length of each breath or hold in turn, and which are holds."""
    steps: list[tuple[float, bool]] = []

    def breathe(rate_bpm: float, count: int) -> None:
        steps.extend((60 / rate_bpm * one, False) for one in random.normal(1, 0.035, count))

    for hold_s in random.permutation(HOLDS_S):
        breathe(random.uniform(12, 18), 20)
        steps.append((hold_s, True))
    breathe(15, 13)
    for rate_bpm, count in SLOW_BREATHS:
        breathe(rate_bpm, count)
    lengths_s, held = np.array(steps).T
    return lengths_s, held


def mosaic(data: Path, target: Path) -> None:
    """Real beats, each with its interval, drawn by the filling of the lungs to follow a script."""
    record, random = read_record(data / "marsh" / target.name), random_for(target)
    ecg, rate_hz = record.signals["ECG"], record.rate_hz
    beats = beats_of(ecg, rate_hz)
    intervals = np.diff(beats)
    usual = np.abs(intervals / np.median(intervals) - 1) < 0.3
    usable = 2 + np.flatnonzero(usual[1:-2] & usual[2:-1])
    fillings = in_breath_band(record.signals["RESP"], rate_hz)[beats[usable]]

    lengths_s, held = script_of(random)
    edges_s = np.r_[0, np.cumsum(lengths_s)]
    seconds = np.arange(0, edges_s[-1], 1 / rate_hz)
    cycles = np.interp(seconds, edges_s, np.r_[0, np.cumsum(1 - held)])
    empty, full = np.percentile(fillings, [10, 90])
    wanted = empty + (full - empty) * np.sin(np.pi * cycles) ** 2

    before, fade = round(BEFORE_BEAT_S * rate_hz), round(FADE_S * rate_hz)
    made, first = np.zeros(len(seconds) + before + 2 * intervals.max()), 0
    while first < len(seconds):
        at = min(first + before, len(seconds) - 1)
        beat = usable[random.choice(np.argsort(np.abs(fillings - wanted[at]), kind="stable")[:NEAREST_BEATS])]
        piece = ecg[beats[beat] - before - fade : beats[beat + 1] - before]
        share = np.minimum(np.arange(len(piece)) / fade, 1)
        made[first : first + len(piece)] += share * (piece - made[first : first + len(piece)])
        first += intervals[beat]

    result = Record(rate_hz, {"ECG": made[fade:][: len(seconds)], "RESP": wanted}, {"ECG": "mV"})
    write_record(target, result)
    breaths = [times((edges_s[:-1] + lengths_s / 2)[held == 0])]
    holds = times(np.c_[edges_s[:-1], edges_s[1:]][held == 1])
    write_labels(target, "ECG", duration=result.duration_s, breaths=breaths, holds=holds)


def twelve_lead(data: Path, target: Path) -> None:
    """One record's usual beat, repeated, as a known breathing wave turns and scales the heart's vector."""
    record, random = read_record(data / "ptb/s0322lre"), random_for(target)
    rate_hz, duration_s = record.rate_hz, 420
    signals = np.array(list(record.signals.values()))
    span = np.arange(-round(0.25 * rate_hz), round(0.48 * rate_hz))
    beats = beats_of(record.signals["II"], rate_hz)[1:-1]
    usual = np.array([levelled(one) for one in np.median(signals[:, beats[:, None] + span], axis=1)])
    leads, vector = usual[: len(LEADS)], usual[len(LEADS) :]
    lead_axes = np.linalg.lstsq(vector.T, leads.T)[0].T

    seconds = np.arange(0, duration_s, 1 / rate_hz)
    rates_bpm = np.interp(seconds, (0, 90, 150, 270, 330, duration_s), (12, 13, 20, 18.5, 9.7, 10.7))
    cycles = np.cumsum(rates_bpm) / 60 / rate_hz
    wave = np.cos(2 * np.pi * cycles)
    made = random.normal(0, 0.005, (len(LEADS), len(seconds)))
    at = -2 * span[0]
    while at + span[-1] < len(seconds):
        turn = Rotation.from_rotvec(np.radians(TURN_DEGREES) * wave[at] * np.ones(3) / np.sqrt(3)).as_matrix()
        made[:, at + span] += (1 + SCALING * wave[at]) * (leads + lead_axes @ (turn @ vector - vector))
        at += round((0.8 - 0.035 * wave[at] + random.normal(0, 0.01)) * rate_hz)

    write_record(target, Record(rate_hz, dict(zip(LEADS, made, strict=True)), dict.fromkeys(LEADS, "mV")))
    breaths_s = np.interp(np.arange(1, cycles[-1]), cycles, seconds)
    write_labels(target, None, duration=duration_s, breaths=[times(breaths_s)])
