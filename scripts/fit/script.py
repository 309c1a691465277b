"""Random scripts for breathing and for the heart."""

from dataclasses import dataclass

import numpy as np
from scipy import signal

from case import log_uniform
from layout import Array, Random

SCRIPT_HZ = 20


@dataclass
class Breathing:
    filling: Array  # At SCRIPT_HZ. An ordinary breath has a standard deviation near 1.
    flow: Array  # On the same scale.
    peaks_s: Array
    holds: list[tuple[float, float]]


def at(values: Array, times_s: Array) -> Array:
    return np.interp(times_s * SCRIPT_HZ, np.arange(len(values)), values)


def wander(count: int, memory: float, random: Random) -> Array:
    """A random walk that forgets, with a variance of 1."""
    return np.asarray(
        signal.lfilter([(1 - memory**2) ** 0.5], [1, -memory], random.normal(size=count + 300))[300:]
    )


def pressure_waves(count: int, random: Random) -> Array:
    """Mayer waves, at SCRIPT_HZ, with a variance of 1."""
    centre_hz, width = random.uniform(0.05, 0.115), random.uniform(1.15, 1.6)
    sections = signal.butter(2, (centre_hz / width, centre_hz * width), "band", fs=SCRIPT_HZ, output="sos")
    waves = signal.sosfilt(sections, random.normal(size=count + 1000))[1000:]
    return np.asarray(waves / waves.std())


def rate_path(rate_bpm: float, duration_s: float, random: Random) -> Array:
    """For each second: a drift, and now and then a ramp or a jump."""
    seconds = np.arange(int(duration_s) + 120)
    logs = wander(len(seconds), 0.97, random) * log_uniform(random, 0.01, 0.13)
    if random.uniform() < 0.3:
        change = np.clip((seconds - random.uniform(0, duration_s)) / log_uniform(random, 2, 100), -0.5, 0.5)
        logs += change * random.normal() * 0.45
    return np.clip(rate_bpm * np.exp(logs), 2.1, 78)


def breathing(rate_bpm: float, duration_s: float, holding: bool, random: Random, kind: str = "") -> Breathing:
    rates_bpm = rate_path(rate_bpm, duration_s, random)
    if kind == "slow" and random.uniform() < 0.5:  # An exercise begins, after ordinary breathing.
        rates_bpm[: int(random.uniform(0.15, 0.45) * duration_s)] = log_uniform(random, 10, 20)
    paced = kind != "uneven" and (rate_bpm < 7 or random.uniform() < 0.2)
    variation = log_uniform(random, 0.01, 0.08) if paced else log_uniform(random, 0.04, 0.22)
    depth_variation, inhale_share = log_uniform(random, 0.05, 0.35), random.uniform(0.32, 0.5)
    rest_share = random.uniform(0, 0.3) * (random.uniform() < 0.5)
    depth_by_length, longest_rest_s = 0.25, 3
    if kind == "uneven":  # As in talking, with a quick breath in and a long one out.
        variation, depth_by_length, inhale_share = random.uniform([0.2, 0.1, 0.2], [0.45, 0.7, 0.48])
    if rate_bpm < 12 and random.uniform() < 0.15:  # Short, sharp breaths, as a ventilator gives.
        inhale_share, rest_share, longest_rest_s = random.uniform(0.15, 0.3), random.uniform(0.3, 0.55), 6
    stumble_share = 0 if paced else random.uniform() ** 2 * 0.15
    shallow_from_s = random.uniform(20, duration_s) if random.uniform() < 0.25 else np.inf
    shallow_s, shallow_depth = random.uniform(15, 70), random.uniform(0.3, 0.6)
    if kind == "shallow":  # Deep breathing gives way at once to breaths that are shallow, and often faster.
        shallow_from_s, shallow_depth = random.uniform(40, 90), random.uniform(0.2, 0.5)
        rates_bpm[int(shallow_from_s) :] *= random.uniform(1, max(1.3, 22 / rate_bpm))
    next_hold_s = random.uniform(25, 90) if holding else np.inf
    turns, peaks_s, holds = [(-random.uniform(20, 40), 0.0)], [], []
    while (now_s := turns[-1][0]) < duration_s + 30:
        usual_bpm = rates_bpm[int(max(now_s, 0))]
        period_s = 60 / usual_bpm * np.exp(variation * random.normal())
        depth = (period_s * rate_bpm / 60) ** depth_by_length * np.exp(depth_variation * random.normal())
        if not paced and random.uniform() < 0.015:  # A sigh.
            depth, period_s = depth * random.uniform(1.6, 2.6), period_s * 1.4
        if random.uniform() < stumble_share:  # A breath cut short, or a late one.
            depth, period_s = (
                (0.3 * depth, 0.6 * period_s) if random.uniform() < 0.6 else (depth, 1.7 * period_s)
            )
        depth *= shallow_depth if 0 < now_s - shallow_from_s < shallow_s else 1
        peaks_s.append(now_s + inhale_share * period_s)
        turns.append((peaks_s[-1], depth))
        hold_s = log_uniform(random, 11, 50) if now_s >= next_hold_s else 0
        full = hold_s > 0 and random.uniform() < 0.2
        if full:
            turns.append((turns[-1][0] + hold_s, depth))
            holds.append((turns[-2][0], turns[-1][0]))
        level, rest_s = 0.3 * depth_variation * random.normal(), min(rest_share * period_s, longest_rest_s)
        turns.append((turns[-1][0] + (1 - inhale_share) * period_s - rest_s, level))
        turns.append((turns[-1][0] + rest_s + (0 if full else hold_s) + 1e-3, level))
        if hold_s > 0:
            holds += [] if full else [(turns[-2][0], turns[-1][0])]
            next_hold_s = turns[-1][0] + log_uniform(random, 15, 120)
    turns_s, levels = np.array(turns).T
    place = np.interp(
        np.arange(int((duration_s + 5) * SCRIPT_HZ)) / SCRIPT_HZ, turns_s, np.arange(len(turns))
    )
    before = place.astype(int)
    filling = levels[before] + np.diff(levels)[before] * (1 - np.cos(np.pi * (place - before))) / 2
    filling = (filling - 0.45) / 0.37
    flow = np.gradient(filling) * SCRIPT_HZ / (2 * np.pi * max(rate_bpm, 12) / 60)
    return Breathing(filling, flow, np.array(peaks_s), [hold for hold in holds if hold[0] < duration_s])


def beat_times(heart_bpm: float, drive: Array, fibrillating: bool, random: Random) -> Array:
    """`drive` speeds the heart by its share, at SCRIPT_HZ. Blood-pressure waves and noise come on top."""
    calm = min(1.0, (70 / heart_bpm) ** 2.5) * log_uniform(random, 0.1, 1.5)
    trend = np.linspace(-1, 1, len(drive)) * random.normal() * 0.04
    share = (
        drive + trend + 0.03 * calm * (pressure_waves(len(drive), random) + wander(len(drive), 0.998, random))
    )
    cycles = np.cumsum(heart_bpm / 60 * np.exp(share)) / SCRIPT_HZ
    steps = np.exp(
        random.normal(size=int(2 * cycles[-1]))
        * (random.uniform(0.1, 0.25) if fibrillating else 0.012 * calm)
    )
    counts = np.cumsum(steps)
    return np.interp(counts[counts < cycles[-1]], cycles, np.arange(len(drive)) / SCRIPT_HZ)
