"""Cases of beat intervals alone: those of an ECG, real ones of exercise, and scripted ones."""

import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from case import FOLDS, Case, drawn, log_uniform
from layout import Array, Model, Random
from script import beat_times, breathing, pressure_waves, wander

RHYTHMS, PACED, RHYTHM_S, COPIES = 1600, 300, 180, 24
NO_LEADS = np.zeros((0, 0))
# In "parted" the breathing has nothing to do with the pulse, so that the pulse cannot stand in for it.
SHARES = {"rhythm, cycling": 0.35, "rhythm, parted": 0.2, "rhythm, running": 0.3, "no breathing": 0.15}


def as_logged(beats_s: Array, jitter_s: float, random: Random) -> Array:
    """As a strap times them."""
    tick_s = random.choice([0.001, 0.001, 0.002, 0.004, 0.004, 1 / 130])
    return np.round((beats_s + jitter_s * random.normal(size=len(beats_s))) / tick_s) * tick_s


def intervals_of(case: Case, model: Model) -> Case | None:
    beats_s = np.unique(np.round(case.run(model).beats[:, 0].astype(float), 3))
    if len(beats_s) < 20 or beats_s[-1] < 25:
        return None
    return replace(case, leads=NO_LEADS, names=(), beats_s=beats_s[beats_s > 0])


def exercise_cases(data: Path, random: Random) -> Iterator[Case]:
    """Each whole, and stretches of it a little faster or slower."""
    for person, path in enumerate(sorted((data / "exercise").glob("*.txt"))):
        labels = json.loads(path.with_suffix(".ref.json").read_text())
        beats_s, marks = np.cumsum(np.loadtxt(path, skiprows=1)) / 1000, np.array(labels["breaths"][0])
        whole = Case("exercise", path.stem, person % FOLDS, NO_LEADS, 0, [marks], beats_s=beats_s)
        whole.artifacts = labels["breathArtifacts"]
        yield whole
        for _ in range(COPIES):
            start_s, speed = random.uniform(0, beats_s[-1] - RHYTHM_S), log_uniform(random, 0.8, 1.12)
            part_s = (beats_s[(beats_s > start_s + 0.1) & (beats_s < start_s + RHYTHM_S)] - start_s) / speed
            if len(part_s) > RHYTHM_S and part_s[-1] > RHYTHM_S / 2:
                yield replace(
                    whole,
                    group="exercise, altered",
                    beats_s=part_s + random.uniform(0, 0.001) * random.normal(size=len(part_s)),
                    breaths=[(marks - start_s) / speed],
                    artifacts=[((a - start_s) / speed, (b - start_s) / speed) for a, b in whole.artifacts],
                )


def with_steps(beats_s: Array, heart_bpm: float, running: bool, random: Random) -> Array:
    """Each step or push on a pedal moves the beats, which fold that onto a rate like a breath's."""
    per_minute = random.uniform(150, 186) if running else random.uniform(110, 210)
    if running and random.uniform() < 0.5:  # As on a treadmill, where the pulse climbs past the cadence.
        per_minute = heart_bpm - random.uniform(5, 40)
    drift = wander(len(beats_s), 0.995, random) * log_uniform(random, 0.002, 0.02)
    phase = 2 * np.pi * np.cumsum(np.gradient(beats_s) * per_minute / 60 * (1 + drift))
    size_s = log_uniform(random, 0.001, 0.012) if running else log_uniform(random, 0.0001, 0.0015)
    return beats_s + np.cumsum(size_s * (np.sin(phase) + random.uniform(0, 0.5) * np.sin(phase / 2 + 1)))


def rhythm_case(index: int, random: Random) -> Case:
    kind = str(random.choice(list(SHARES), p=list(SHARES.values())))
    heart_bpm = random.uniform(130 if kind == "rhythm, running" else 90, 200)
    usual_bpm = heart_bpm * (0.17 + 0.0005 * heart_bpm) * np.exp(0.2 * random.normal())
    rate_bpm = min(log_uniform(random, 9, 72) if kind == "rhythm, parted" else usual_bpm, heart_bpm / 2.3)
    script = breathing(rate_bpm, RHYTHM_S, False, random)
    count, breathes = len(script.filling), kind != "no breathing"
    running = kind == "rhythm, running" or (not breathes and random.uniform() < 0.6)
    # The breathing moves the intervals by a few milliseconds, and by more where the effort is light.
    ease = max(1, (130 / heart_bpm) ** 4)
    depth_s = (
        breathes * log_uniform(random, 0.0006, 0.007) * ease * np.exp(0.3 * wander(count, 0.999, random))
    )
    slow_s = (
        (pressure_waves(count, random) + 2 * wander(count, 0.997, random))
        * log_uniform(random, 0.0004, 0.003)
        * ease
    )
    swing_s = depth_s * script.filling + slow_s
    beats_s = beat_times(heart_bpm, swing_s * heart_bpm / 60, False, random)
    beats_s = with_steps(beats_s, heart_bpm, running, random)
    beats_s = as_logged(
        beats_s[beats_s > 0.1], log_uniform(random, 0.0003, 0.004 if running else 0.002), random
    )
    labels = [script.peaks_s] if breathes else []
    return Case(kind, f"rhythm {index}", index % FOLDS, NO_LEADS, 0, labels, [], beats_s=beats_s)


def paced_case(index: int, random: Random) -> Case:
    """Slow, deep breaths at rest, as to a pacer. They swing the heart more than blood pressure does."""
    script = breathing(log_uniform(random, 3.5, 9), RHYTHM_S, False, random, "slow")
    drive = log_uniform(random, 0.025, 0.12) * (script.filling + random.uniform(0, 1) * script.flow)
    beats_s = beat_times(random.uniform(50, 95), drive, False, random)
    beats_s = as_logged(beats_s[beats_s > 0.1], 0.0005, random)
    return Case(
        "rhythm, paced",
        f"paced {index}",
        index % FOLDS,
        NO_LEADS,
        0,
        [script.peaks_s],
        [],
        beats_s=beats_s,
        commonness=2.5,
    )


def rhythm_cases(random: Random) -> list[Case]:
    return drawn(rhythm_case, range(RHYTHMS), random) + drawn(paced_case, range(PACED), random)
