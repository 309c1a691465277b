"""Cases from real recordings, and altered copies of them."""

import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import wfdb
from scipy import signal

from artefacts import Artefacts, high_passed, qrs_height, resampled, with_gaps, with_spikes
from case import FOLDS, LEADS, Case, log_uniform
from layout import WAVE_HZ, Array, Random

# Never capnobase, which is the benchmark, nor running, whose strap is not the truth.
FITTED_SETS = ("bidmc", "marsh", "fantasia", "icu", "driving", "walking", "marsh-noisy")
JUDGED_ONLY = ("mosaic", "uneven")  # Made by other code than this, so they show whether it is a fair teacher.
RESTING_SETS = ("bidmc", "marsh", "fantasia")
SAME_PERSON = {"drive17b": "drive17a", "b494s": "f493l"}  # The second by the look of its paced beats.
ECG_NAMES = ("ECG", "MCL", "V", *map(str.upper, LEADS))
CLIP_S = 30


def filling_of(belt: Array, rate_hz: float) -> Array:
    """Less its drift, at the waveform's rate."""
    sections = signal.butter(2, (0.04, 1.4), "band", fs=rate_hz, output="sos")
    smooth = signal.sosfiltfilt(sections, np.nan_to_num(belt, nan=float(np.nanmean(belt))))
    return np.interp(np.arange(0, len(belt) / rate_hz, 1 / WAVE_HZ), np.arange(len(belt)) / rate_hz, smooth)


def read_set(data: Path, group: str, folds: dict[str, int]) -> Iterator[Case]:
    """With every ECG lead, the labelled one first. `folds` deals the people out as they come."""
    for path in sorted((data / group).glob("*.ref.json")):
        labels, name = json.loads(path.read_text()), path.name.split(".")[0]
        record = wfdb.rdrecord(str(path.with_name(name)))
        names = [name.strip(" ,") for name in record.sig_name]
        ecg = [i for i, name in enumerate(names) if name.upper() in ECG_NAMES]
        ecg.sort(key=lambda i: names[i] != labels["channel"])
        leads = np.nan_to_num(record.p_signal[:, ecg].T).astype(np.float32)
        subject = SAME_PERSON.get(name, name)
        breaths: list[Array] = [np.array(marks) for marks in labels.get("breaths", [])]
        case = Case(group, subject, folds.setdefault(subject, len(folds) % FOLDS), leads, record.fs, breaths)
        case.holds, case.names = labels.get("holds"), tuple(names[i] for i in ecg)
        case.labels = {key: value for key, value in labels.items() if key.startswith(("strap", "steps"))}
        if "RESP" in names:
            case.filling = filling_of(record.p_signal[:, names.index("RESP")], record.fs)
        yield case


def excerpt(case: Case, start_s: float, duration_s: float) -> Case:
    first, length = int(start_s * case.sample_rate_hz), int(duration_s * case.sample_rate_hz)
    leads, breaths = case.leads[:, first : first + length], [marks - start_s for marks in case.breaths]
    holds = case.holds and [(first_s - start_s, last_s - start_s) for first_s, last_s in case.holds]
    filling = case.filling[round(start_s * WAVE_HZ) :][: int(duration_s * WAVE_HZ)]
    return replace(case, leads=leads, breaths=breaths, holds=holds, filling=filling)


def at_speed(case: Case, speed: float) -> Case:
    """Played faster or slower, to reach rates and heart rates that the recordings lack."""
    case = resampled(case, 2 * round(case.sample_rate_hz)) if case.sample_rate_hz * speed < 100 else case
    places = np.arange(0, len(case.filling), speed)
    filling = np.interp(places, np.arange(len(case.filling)), case.filling) if len(places) else places
    breaths = [marks / speed for marks in case.breaths]
    return replace(case, sample_rate_hz=case.sample_rate_hz * speed, breaths=breaths, filling=filling)


def altered(case: Case, speed: float, artefacts: Artefacts, random: Random) -> Case:
    duration_s = min(150 * speed, case.duration_s)
    start_s = float(random.integers(int(case.duration_s - duration_s) + 1))
    copy = replace(case, group="altered", names=(), leads=case.leads[random.integers(len(case.leads))][None])
    copy = at_speed(excerpt(copy, start_s, duration_s), speed)
    copy = artefacts.with_noise(copy, random) if random.uniform() < 0.3 else copy
    copy = with_spikes(copy, random, 35) if random.uniform() < 0.12 else copy
    copy = high_passed(copy, random.choice([1, 2])) if random.uniform() < 0.3 else copy
    return with_gaps(copy, random) if random.uniform() < 0.08 else copy


def joined(first: Case, second: Case, random: Random) -> Case:
    """Two people in one recording, as a change of posture or of electrodes can look."""
    parts = [excerpt(case, float(random.integers(int(case.duration_s) - 90)), 90) for case in (first, second)]
    leads = [resampled(replace(part, leads=part.leads[:1]), 250).leads for part in parts]
    before, after = (part.breaths[0] for part in parts)
    breaths = np.concatenate([before[before < 90], after[after > 0] + 90])
    scale = qrs_height(leads[0][0], 250) / qrs_height(leads[1][0], 250) * log_uniform(random, 0.5, 2)
    return Case(
        "altered, joined", first.subject, first.fold, np.hstack([leads[0], scale * leads[1]]), 250, [breaths]
    )


def variants(whole: Case, artefacts: Artefacts, random: Random) -> Iterator[Case]:
    group, leads = whole.group, whole.leads
    case = replace(whole, leads=leads[:1])
    if group == "fantasia":
        case.commonness = 3  # The one person at rest for an hour, with the slow waves that this brings.
    yield case
    if group not in FITTED_SETS[:5]:
        return
    if len(leads) > 1:
        yield replace(whole, group=f"{group}, all leads")
        for lead, name in zip(leads[1:], whole.names[1:], strict=True):
            yield replace(case, group=f"{group}, other leads", leads=lead[None], names=(name,))
    if group in RESTING_SETS:
        yield replace(resampled(high_passed(case, 2), 130), group=f"{group}, as Polar H10")
    if group == "marsh":
        yield replace(with_gaps(case, random), group=f"{group}, with gaps")
    if group == "bidmc":
        yield replace(with_spikes(case, random), group=f"{group}, with spikes")
    for start_s in np.arange(0, case.duration_s - CLIP_S, CLIP_S):
        clip = excerpt(case, float(start_s), CLIP_S)
        yield replace(clip, group="resting, 30 s clips" if group in RESTING_SETS else "other, 30 s clips")
    for speed in np.geomspace(0.5, 1.9, 8 if case.duration_s < 2000 else 24):
        yield altered(whole, speed * random.uniform(0.92, 1.08), artefacts, random)
