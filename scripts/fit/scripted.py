"""Semi-synthetic cases: a real person's beats, laid out again to follow a script."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import signal

from artefacts import STRIDE_HZ, Artefacts, band, high_passed, looped, qrs_height, resampled, with_spikes
from case import Case, drawn, log_uniform
from engine import analyze
from layout import WAVE_HZ, Array, Model, Random
from parallel import in_parallel
from recorded import excerpt
from script import SCRIPT_HZ, Breathing, at, beat_times, breathing, pressure_waves, wander

SCRIPTED, SCRIPTED_S, RATE_HZ, SHAPE_HZ = 3000, 150, 250, 500
QRS_REACH_S, BEFORE_SHARE = 0.05, 0.35
# Of each kind of case: its share, and the range of its breathing rates.
Kinds = dict[str, tuple[float, float, float]]
KINDS: Kinds = {
    "ordinary": (0.14, 8, 35),
    "uneven": (0.12, 8, 26),
    "cycling": (0.1, 14, 70),
    "slow": (0.12, 2.2, 9),
    "holds": (0.18, 6, 30),
    "infant": (0.05, 28, 76),
    "mirrored": (0.07, 22, 60),
    "running": (0.2, 20, 68),
    "walking": (0.09, 12, 40),
    "no breathing": (0.15, 8, 40),
}
PAUSE_KINDS: Kinds = {"holds": (0.3, 6, 30), "shallow": (0.2, 5, 22)}  # Only the pauses learn from these.


@dataclass
class Donor:
    """One lead's beats, in QRS heights: their mean, how they follow filling and flow, and what is left."""

    case: Case
    interval_s: float
    shapes: Array  # Mean, filling, flow.
    rests: Array  # A row for each beat.
    sway: Array  # The baseline's share in filling and flow ...
    wander: float  # ... and what is left of it.


def donor_of(case: Case, lead: Array, model: Model) -> Donor | None:
    beats = analyze(model, lead[None], case.sample_rate_hz).beats.astype(float)
    interval_s = float(np.median(np.diff(beats[:, 0])))
    times_s = beats[2:-2, 0][beats[2:-2, 1] * beats[3:-1, 1] > 0]
    if len(times_s) < 100 or interval_s > 1.5 or qrs_height(lead, case.sample_rate_hz) == 0:
        return None
    fine = resampled(replace(case, leads=lead[None]), 2 * SHAPE_HZ).leads[0] / qrs_height(
        lead, case.sample_rate_hz
    )
    offsets = np.arange(int(interval_s * SHAPE_HZ)) - int(BEFORE_SHARE * interval_s * SHAPE_HZ)
    rows = fine[np.round(times_s * 2 * SHAPE_HZ).astype(int)[:, None] + 2 * offsets]
    first, last = rows[:, :20].mean(axis=1), rows[:, -20:].mean(axis=1)
    rows = (rows - np.linspace(first, last, rows.shape[1]).T) * signal.windows.tukey(rows.shape[1], 0.08)
    waves = [
        np.interp(times_s * WAVE_HZ, np.arange(len(w)), w / w.std())
        for w in (case.filling, np.gradient(case.filling))
    ]
    causes = np.column_stack([np.ones(len(times_s)), *waves])
    shapes = np.linalg.lstsq(causes, rows)[0]
    baseline = first - np.convolve(np.pad(first, 5, "edge"), np.ones(11) / 11, "valid")
    sway = np.linalg.lstsq(causes, baseline)[0]
    rests = (rows - causes @ shapes).astype(np.float16)
    return Donor(case, interval_s, shapes, rests, sway[1:], float(np.std(baseline - causes @ sway)))


def donors_of(cases: list[Case], model: Model) -> list[Donor]:
    parts = [
        excerpt(case, start_s, 240) for case in cases for start_s in range(0, int(case.duration_s) - 240, 600)
    ]
    donors = in_parallel(
        lambda pair: donor_of(*pair, model), [(part, lead) for part in parts for lead in part.leads]
    )
    return [donor for donor in donors if donor]


def lay_out(donor: Donor, beats_s: Array, pulls: Array, whole_beats: bool, random: Random) -> Array:
    """`pulls` are filling, flow and size, at SCRIPT_HZ. They act at every moment, or on a beat as a whole."""
    times_s = np.arange(SCRIPTED_S * RATE_HZ) / RATE_HZ
    beat = np.searchsorted(beats_s[1:] - BEFORE_SHARE * np.diff(beats_s), times_s)
    offsets_s = times_s - beats_s[beat]
    # A faster heart keeps its QRS, and squeezes the rest.
    squeeze = max(
        1.0, (donor.interval_s - 2 * QRS_REACH_S) / (float(np.mean(np.diff(beats_s))) - 2 * QRS_REACH_S)
    )
    core_s = np.clip(offsets_s, -QRS_REACH_S, QRS_REACH_S)
    length = donor.rests.shape[1]
    places = (core_s + (offsets_s - core_s) * squeeze) * SHAPE_HZ + int(
        BEFORE_SHARE * donor.interval_s * SHAPE_HZ
    )
    places = np.clip(places, 0, length - 1.001)
    below = places.astype(int)
    mean, by_filling, by_flow = (row[below] + (places - below) * np.diff(row)[below] for row in donor.shapes)
    filling, flow, size = (at(pull, beats_s)[beat] if whole_beats else at(pull, times_s) for pull in pulls)
    # Shuffled, what is left of the beats keeps no trace of the donor's own breathing.
    memory = random.uniform(0, 0.7) * (random.uniform() < 0.6)
    picked = donor.rests[random.integers(len(donor.rests), size=len(beats_s))].astype(np.float32)
    rests = signal.lfilter([(1 - memory**2) ** 0.5], [1, -memory], picked, axis=0) * log_uniform(
        random, 0.4, 1.4
    )
    return np.asarray(mean * (1 + size) + by_filling * filling + by_flow * flow + rests[beat, below])


def heart_for(kind: str, rate_bpm: float, random: Random) -> float:
    if kind == "mirrored":
        return max(40, rate_bpm * random.uniform(1.25, 2.1))
    low, high = {
        "infant": (110, 200),
        "running": (120, 200),
        "cycling": (100, 200),
        "walking": (80, 150),
    }.get(kind, (38, 130))
    return min(210, max(log_uniform(random, low, high), rate_bpm * random.uniform(2.2, 3)))


def scripted_case(kind: str, donor: Donor, artefacts: Artefacts, random: Random) -> Case:
    breathes = kind != "no breathing"
    motion = kind if breathes else str(random.choice(["running", "walking", "ordinary"], p=[0.35, 0.15, 0.5]))
    rate_bpm = log_uniform(random, *(KINDS | PAUSE_KINDS)[kind][1:])
    heart_bpm = heart_for(motion, rate_bpm, random)
    holding = kind == "holds" or (kind == "infant" and random.uniform() < 0.4)
    script: Breathing = breathing(rate_bpm, SCRIPTED_S, holding, random, kind)
    # Slow breaths and those of exercise are deep. Some people's ECG shows little.
    depth = (
        breathes
        * log_uniform(random, 0.55, 1.7)
        * {"slow": random.uniform(0.9, 2), "running": 1.5, "cycling": 1.5, "shallow": 1.5}.get(kind, 1)
    )
    depth *= 0.4 if kind != "slow" and random.uniform() < 0.15 else 1
    count = len(script.filling)
    drift = wander(count, 0.998, random) * log_uniform(random, 0.002, 0.025)
    pulls = np.array([depth * script.filling, depth * script.flow, drift])
    whole_beats = random.uniform() < (0.4 if kind == "mirrored" else 0.12)
    if whole_beats and random.uniform() < 0.7:
        pulls = np.array(
            [np.zeros(count), np.zeros(count), drift + depth * script.filling * random.uniform(0.02, 0.06)]
        )

    fibrillating = random.uniform() < 0.08
    arrhythmia = (
        log_uniform(random, 0.003, 0.06) * min(1.0, (75 / heart_bpm) ** 2) * min(1.6, (12 / rate_bpm) ** 0.7)
    )
    drive = (
        breathes
        * (random.uniform() < 0.85)
        * arrhythmia
        * (script.filling + random.uniform(0, 1) * script.flow)
    )
    if random.uniform() < 0.35 and heart_bpm < 150:
        # Upright, the blood pressure swings at about 6/min. That moves the heart rate, and the beat a little.
        swing = pressure_waves(count, random)
        drive = drive + swing * log_uniform(random, 0.015, 0.07) * min(1.0, 80 / heart_bpm)
        pulls += np.outer(random.normal(size=3) * (0.25, 0.2, 0.005), np.roll(swing, random.integers(40)))
    times_s = np.arange(SCRIPTED_S * RATE_HZ) / RATE_HZ
    added: Array = np.zeros(len(times_s))
    if motion in ("running", "walking"):
        stride = artefacts.stride(donor.case.fold, SCRIPTED_S + 6, motion == "running", random)
        added = looped(stride[::-1], times_s * STRIDE_HZ)
        # The steps also bounce the heart, which changes its beats as breathing does, and their timing.
        bounce = signal.hilbert(band(stride, 1.0, 3.6, STRIDE_HZ))
        bounce = np.interp(
            np.arange(count) * STRIDE_HZ / SCRIPT_HZ, np.arange(len(bounce)), bounce / bounce.std()
        )
        turned = [np.real(bounce * complex(*random.normal(size=2))) for _ in range(4)]
        pulls += log_uniform(random, 0.2, 2.5) * np.array([turned[0], 0.5 * turned[1], 0.02 * turned[2]])
        drive = drive + turned[3] * log_uniform(random, 0.003, 0.05)

    lead = (
        lay_out(donor, beat_times(heart_bpm, drive, fibrillating, random), pulls, whole_beats, random) + added
    )
    if not whole_beats:
        lead += depth * at(donor.sway @ [script.filling, script.flow], times_s) * log_uniform(random, 0.4, 2)
    lead += artefacts.noise(2, times_s, random) * donor.wander * log_uniform(random, 0.3, 3)
    if random.uniform() < (0.04 if breathes else 0.2):  # Rocking, which moves the baseline alone.
        rocking = breathing(log_uniform(random, 8, 50), SCRIPTED_S, False, random)
        lead += at(rocking.filling, times_s) * log_uniform(random, 0.01, 0.15)
    if kind in ("running", "cycling", "holds", "slow") and random.uniform() < 0.3:  # The breathing muscles.
        effort = np.maximum(0, at(script.filling + script.flow, times_s) + 0.5)
        lead += random.normal(size=len(lead)) * effort * log_uniform(random, 0.002, 0.02)
    lead += random.normal(size=len(lead)) * 0.002

    group, labels = (f"scripted, {kind}", [script.peaks_s]) if breathes else (kind, [])
    case = Case(
        group,
        donor.case.subject,
        donor.case.fold,
        lead[None].astype(np.float32),
        RATE_HZ,
        labels,
        script.holds,
    )
    case.filling = script.filling[: SCRIPTED_S * SCRIPT_HZ : SCRIPT_HZ // WAVE_HZ]
    case.commonness = {"mirrored": 0.6, "holds": 0.5, "slow": 1.6}.get(kind, 1)
    case = (
        artefacts.with_noise(case, random)
        if random.uniform() < (0.4 if kind in ("walking", "cycling") else 0.15)
        else case
    )
    case = with_spikes(case, random, 35) if random.uniform() < 0.04 else case
    case = high_passed(case, random.choice([1, 2])) if random.uniform() < 0.25 else case
    return resampled(case, 125) if random.uniform() < 0.3 else case


def scripted_cases(kinds: Kinds, donors: list[Donor], artefacts: Artefacts, random: Random) -> list[Case]:
    # Awake people are the fewer donors, but the likelier to run, and to slow or hold their breath.
    odds = np.array([1 if donor.case.group in ("bidmc", "icu") else 3 for donor in donors])
    wanted = [kind for kind, (share, _, _) in kinds.items() for _ in range(round(share * SCRIPTED))]

    def make(kind: str, own: Random) -> Case:
        return scripted_case(kind, donors[own.choice(len(donors), p=odds / odds.sum())], artefacts, own)

    return drawn(make, wanted, random)
