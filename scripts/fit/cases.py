"""What the model is fitted on: real recordings, altered copies of them, and simulated ones."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import wfdb
from scipy import signal

from engine import FIRST_CENTRE_S, FRAME_STEP_S, STEP_S, WINDOW_S, Engine, Scenario

REAL_SETS = ("bidmc", "marsh", "marsh-noisy", "fantasia")  # Never capnobase: it is the benchmark.
LEADS = ("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6")
BIGEMINY = 1
SIMULATED, SIMULATED_S = 1200, 150


@dataclass
class Case:
    group: str
    subject: str
    leads: np.ndarray
    sample_rate_hz: float
    breaths: list[np.ndarray]  # One array of times for each set of labels; none where nobody breathes.
    # The tracker learns what is likely from its cases, so those that are rare in life count for less.
    commonness: float = 1

    def window_rates(self, count: int) -> np.ndarray:
        """60 over the mean breath interval. NaN where there is no reference, or two disagree."""
        rates = np.full((max(len(self.breaths), 1), count), np.nan)
        starts = STEP_S * np.arange(count)
        for row, marks in zip(rates, self.breaths):
            first, last = np.searchsorted(marks, starts), np.searchsorted(marks, starts + WINDOW_S, "right") - 1
            held = last - first >= (1 if self.group == "simulated" else 2)
            row[held] = 60 * (last - first)[held] / (marks[last[held]] - marks[first[held]])
        return np.where(np.ptp(rates, axis=0) <= 2, rates.mean(axis=0), np.nan)

    def frame_rates(self, count: int) -> np.ndarray:
        centres = FIRST_CENTRE_S + FRAME_STEP_S * np.arange(count)
        rates = np.full((max(len(self.breaths), 1), count), np.nan)
        for row, marks in zip(rates, self.breaths):
            cycles = [np.interp(centres + side, marks, np.arange(len(marks)), np.nan, np.nan) for side in (-3, 3)]
            row[:] = 10 * (cycles[1] - cycles[0])
        return np.where(np.ptp(rates, axis=0) <= 3, rates.mean(axis=0), np.nan)


def high_passed(case: Case, order: int) -> Case:
    sections = signal.butter(order, 0.7, "high", fs=case.sample_rate_hz, output="sos")
    return replace(case, leads=signal.sosfilt(sections, case.leads))


def as_polar_h10(case: Case) -> Case:
    leads = signal.resample_poly(high_passed(case, 2).leads, 130, round(case.sample_rate_hz), axis=1)
    return replace(case, group=f"{case.group}, as Polar H10", leads=leads, sample_rate_hz=130)


def excerpt(case: Case, duration_s: float, random: np.random.Generator) -> Case:
    length = int(duration_s * case.sample_rate_hz)
    first = random.integers(case.leads.shape[1] - length)
    breaths = [marks - first / case.sample_rate_hz for marks in case.breaths]
    return replace(case, leads=case.leads[:, first : first + length], breaths=breaths)


def at_speed(case: Case, speed: float) -> Case:
    """Played faster or slower, to reach rates and heart rates that the recordings lack."""
    factor = 2 if case.sample_rate_hz * speed < 100 else 1
    leads = signal.resample_poly(case.leads, factor, 1, axis=1)
    breaths = [marks / speed for marks in case.breaths]
    return replace(case, group="altered", leads=leads, sample_rate_hz=case.sample_rate_hz * speed * factor, breaths=breaths)


def with_noise(case: Case, noises: list[np.ndarray], random: np.random.Generator) -> Case:
    """Real noise that comes and goes, at 2 to 20% of the QRS height."""
    leads = case.leads.copy()
    times_s = np.arange(leads.shape[1]) / case.sample_rate_hz
    for lead in leads:
        noise = sum(
            random.uniform() * np.interp(times_s * 360 + random.uniform(0, len(n)), np.arange(len(n)), n, period=len(n))
            for n in noises
        )
        height = np.median(np.ptp(lead[: len(lead) // 200 * 200].reshape(-1, 200), axis=1))
        swell = np.clip(1 + 2 * np.sin(times_s * random.uniform(0.01, 0.1) + random.uniform(0, 7)), 0, 1)
        lead += noise / noise.std() * height * log_uniform(random, 0.02, 0.2) * swell
    return replace(case, group=case.group if case.subject.startswith("simulated") else "altered", leads=leads)


def log_uniform(random: np.random.Generator, low: float, high: float) -> float:
    return float(np.exp(random.uniform(np.log(low), np.log(high))))


def real_cases(data: Path, noises: list[np.ndarray], random: np.random.Generator) -> Iterator[Case]:
    for group in REAL_SETS:
        for path in sorted((data / group).glob("*.ref.json")):
            labels, subject = json.loads(path.read_text()), path.name.split(".")[0]
            record = wfdb.rdrecord(str(path.with_name(subject)))
            names = [name.strip(" ,") for name in record.sig_name]
            ecg = [i for i, name in enumerate(names) if name.upper() in ("ECG", "MCL", "V", *map(str.upper, LEADS))]
            ecg.sort(key=lambda i: names[i] != labels["channel"])
            leads = np.nan_to_num(record.p_signal[:, ecg].T).astype(np.float32)
            case = Case(group, subject, leads[:1], record.fs, [np.array(marks) for marks in labels["breaths"]])
            if group == "fantasia":
                case.commonness = 3  # The one subject at rest for an hour, with the slow waves that this brings.
            yield case
            if len(leads) > 1:
                yield replace(case, group=f"{group}, all leads", leads=leads)
                yield from (replace(case, group=f"{group}, other leads", leads=lead[None]) for lead in leads[1:])
            if group != "marsh-noisy":
                yield as_polar_h10(case)
                for index, speed in enumerate(np.geomspace(0.55, 1.9, 8)):
                    lead = excerpt(replace(case, leads=random.choice(leads)[None]), 170 * speed, random)
                    altered = at_speed(lead, speed * random.uniform(0.92, 1.08))
                    altered = with_noise(altered, noises, random) if index % 3 == 1 else altered
                    yield high_passed(altered, random.choice([1, 2])) if random.uniform() < 0.35 else altered


def random_scenario(random: np.random.Generator, seed: int) -> Scenario:
    def sometimes(chance: float, low: float, high: float) -> float:
        return log_uniform(random, low, high) * (random.uniform() < chance)

    rate = log_uniform(random, 4, 60)
    # Mostly the heart outpaces the breaths, as it does in life, but not always.
    beats_per_breath = random.uniform(1.15, 2.3) if rate > 14 and random.uniform() < 0.3 else log_uniform(random, 2.3, 6)
    heart = np.clip(rate * beats_per_breath if rate > 14 else log_uniform(random, 35, 150), 30, random.uniform(170, 220))
    end_rate = np.clip(rate * log_uniform(random, 0.6, 1.6), 4, 60) if random.uniform() < 0.25 else np.nan
    pause_s = random.uniform(20, 120) if random.uniform() < 0.2 else 2 * SIMULATED_S
    return Scenario(
        random.choice([125, 250, 250]), rate, end_rate, SIMULATED_S, sometimes(0.75, 0.02, 0.15), random.uniform(0.33, 0.5),
        pause_s, pause_s + random.uniform(6, 25),
        sometimes(0.8, 0.7, 6), sometimes(0.85, 0.01, 0.12), sometimes(0.7, 0.005, 0.07), sometimes(0.7, 0.005, 0.15),
        *random.normal(size=3), heart, sometimes(0.85, 0.002, 0.04), random.choice(4, p=[0.72, 0.12, 0.1, 0.06]),
        sometimes(0.2, 0.02, 0.25), log_uniform(random, 0.001, 0.04), sometimes(0.3, 0.005, 0.05),
        sometimes(0.5, 0.02, 0.3), seed,
    )


def simulated_cases(engine: Engine, noises: list[np.ndarray], random: np.random.Generator) -> Iterator[Case]:
    for seed in range(SIMULATED):
        scenario = random_scenario(random, seed)
        if seed % 3 == 0:
            # No breathing. In some, the heart rate sways as blood-pressure waves make it.
            sway = scenario.sinus_arrhythmia if seed % 12 == 0 else 0
            scenario = replace(scenario, rotation_deg=0, scaling=0, baseline_mv=0, sinus_arrhythmia=sway)
            scenario = replace(scenario, rate_bpm=random.uniform(3, 7.5), end_rate_bpm=np.nan)
        elif scenario.rotation_deg == scenario.scaling == 0 and scenario.rate_bpm < 9:
            scenario = replace(scenario, scaling=0.03)
        names = list(random.choice(LEADS, random.choice([1, 2, 6], p=[0.85, 0.1, 0.05]), replace=False))
        leads, breaths = engine.simulate(scenario, names, SIMULATED_S)
        group, labels = ("simulated", [breaths]) if seed % 3 else ("no breathing", [])
        normal_bpm = scenario.heart_bpm / (2 if scenario.rhythm == BIGEMINY else 1)
        commonness = 0.15 if scenario.rate_bpm > normal_bpm / 2 else 0.3 if scenario.rate_bpm < 9 else 1
        case = Case(group, f"simulated {seed}", leads, scenario.sample_rate_hz, labels, commonness)
        case = with_noise(case, noises, random) if random.uniform() < 0.2 else case
        yield high_passed(case, random.choice([1, 2])) if random.uniform() < 0.15 else case


def all_cases(data: Path, engine: Engine) -> list[Case]:
    random = np.random.default_rng(1)
    noises = [wfdb.rdrecord(str(data / "noise" / name)).p_signal[:, 0] for name in ("em", "ma", "bw")]
    return [*real_cases(data, noises, random), *simulated_cases(engine, noises, random)]
