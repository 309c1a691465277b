"""Cases from the engine's own simulator."""

from dataclasses import replace

import numpy as np

from artefacts import Artefacts, high_passed
from case import FOLDS, LEADS, Case, drawn, log_uniform
from engine import Scenario, simulate
from layout import Random

BIGEMINY = 1
SIMULATED, SIMULATED_S = 720, 150


def random_scenario(random: Random, seed: int) -> Scenario:
    def sometimes(chance: float, low: float, high: float) -> float:
        return log_uniform(random, low, high) * (random.uniform() < chance)

    rate = log_uniform(random, 2.8, 72)
    # Mostly the heart outpaces the breaths, as it does in life, but not always.
    beats_per_breath = (
        random.uniform(1.15, 2.3) if rate > 14 and random.uniform() < 0.3 else log_uniform(random, 2.3, 6)
    )
    heart = np.clip(
        rate * beats_per_breath if rate > 14 else log_uniform(random, 35, 150), 30, random.uniform(170, 220)
    )
    end_rate = np.clip(rate * log_uniform(random, 0.6, 1.6), 3, 70) if random.uniform() < 0.25 else np.nan
    pause_s = random.uniform(20, 120) if random.uniform() < 0.2 else 2 * SIMULATED_S
    return Scenario(
        random.choice([125, 250, 250]),
        rate,
        end_rate,
        SIMULATED_S,
        sometimes(0.75, 0.02, 0.15),
        random.uniform(0.33, 0.5),
        pause_s,
        pause_s + random.uniform(6, 25),
        sometimes(0.8, 0.7, 6),
        sometimes(0.85, 0.01, 0.12),
        sometimes(0.7, 0.005, 0.07),
        sometimes(0.7, 0.005, 0.15),
        random.normal(),
        random.normal(),
        random.normal(),
        heart,
        sometimes(0.85, 0.002, 0.04),
        random.choice(4, p=[0.72, 0.12, 0.1, 0.06]),
        sometimes(0.2, 0.02, 0.25),
        log_uniform(random, 0.001, 0.04),
        sometimes(0.3, 0.005, 0.05),
        sometimes(0.5, 0.02, 0.3),
        seed,
    )


def simulated_case(seed: int, artefacts: Artefacts, random: Random) -> Case:
    scenario = random_scenario(random, seed)
    breathes = seed % 3 > 0
    if not breathes:
        # In some, the heart rate sways as blood-pressure waves make it.
        sway = scenario.sinus_arrhythmia if seed % 15 == 0 else 0
        scenario = replace(scenario, rotation_deg=0, scaling=0, baseline_mv=0, sinus_arrhythmia=sway)
        scenario = replace(scenario, rate_bpm=random.uniform(3, 7.5), end_rate_bpm=np.nan)
    elif scenario.rotation_deg == scenario.scaling == 0 and scenario.rate_bpm < 9:
        scenario = replace(scenario, scaling=0.03)
    names = list(random.choice(LEADS, random.choice([1, 2, 6], p=[0.85, 0.1, 0.05]), replace=False))
    leads, breaths = simulate(scenario, names, SIMULATED_S)
    group, labels = ("simulated", [breaths]) if breathes else ("no breathing", [])
    case = Case(group, f"simulated {seed}", seed % FOLDS, leads, scenario.sample_rate_hz, labels)
    held = breathes and scenario.pause_start_s < SIMULATED_S
    case.holds = [(scenario.pause_start_s, scenario.pause_end_s)] if held else []
    normal_bpm = scenario.heart_bpm / (2 if scenario.rhythm == BIGEMINY else 1)
    case.commonness = 0.2 if scenario.rate_bpm > normal_bpm / 2 else 0.5 if scenario.rate_bpm < 9 else 1
    case = artefacts.with_noise(case, random) if random.uniform() < 0.2 else case
    return high_passed(case, random.choice([1, 2])) if random.uniform() < 0.15 else case


def simulated_cases(artefacts: Artefacts, random: Random) -> list[Case]:
    return drawn(lambda seed, own: simulated_case(seed, artefacts, own), range(SIMULATED), random)
