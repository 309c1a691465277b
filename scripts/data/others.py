"""The sets whose sources have layouts of their own. Each function makes one record from a download."""

from itertools import pairwise
from pathlib import Path

import h5py
import numpy as np
from scipy.io import loadmat, wavfile

from downloads import find
from labels import breaths_from_uptake, computed_breaths, gaps_in, long_breaths, step_rates
from records import Floats, Record, times, write_intervals, write_labels, write_record

MARSH_HZ = STRAP_HZ = 250
POWER_STEP_S = 10


def capnobase(download: Path, target: Path) -> None:
    with h5py.File(find(download, f"{target.name}_8min.mat")) as file:

        def values(path: str) -> Floats:
            # MATLAB writes an empty array as its dimensions.
            return np.zeros(0) if "MATLAB_empty" in file[path].attrs else np.ravel(file[path]).astype(float)

        rate_hz = values("param/samplingrate/ecg")[0]

        def marks_s(path: str) -> Floats:
            return (values(f"labels/{path}/x") - 1) / rate_hz

        signals = {"ECG": values("signal/ecg/y"), "CO2": values("signal/co2/y")}
        write_record(target, Record(rate_hz, signals, {}))
        # Where the ECG is ruined, no breathing can be asked of it.
        ecg_artifacts = times(marks_s("ecg/artif").reshape(-1, 2))
        write_labels(
            target,
            "ECG",
            duration=480,
            breaths=[times(marks_s("co2/startexp"))],
            breathArtifacts=times(marks_s("co2/artif").reshape(-1, 2)) + ecg_artifacts,
            beats=times(marks_s("ecg/peak")),
            beatArtifacts=ecg_artifacts,
        )


def marsh(download: Path, target: Path) -> None:
    folder = find(download, f"{target.name}/ECG.mat").parent

    def values(name: str) -> Floats:
        (array,) = (value for key, value in loadmat(folder / name).items() if not key.startswith("__"))
        return np.ravel(array).astype(float)

    record = Record(MARSH_HZ, {"ECG": values("ECG.mat"), "RESP": values("IP.mat")}, {"ECG": "mV"})
    write_record(target, record)
    # The files state no rate, so the airflow's follows from its length.
    airflow_hz = MARSH_HZ * round(len(values("NASAL.mat")) / len(record.signals["ECG"]))
    breaths = [(values("IP_annot.mat") - 1) / MARSH_HZ, (values("NASAL_annot.mat") - 1) / airflow_hz]
    write_labels(target, "ECG", duration=record.duration_s, breaths=[times(marks) for marks in breaths])


def walking(download: Path, target: Path) -> None:
    folder = find(download, f"{target.name}hexoskin/ECG_I.wav").parent
    rate_hz, ecg = wavfile.read(folder / "ECG_I.wav")
    belt_hz, belt = wavfile.read(folder / "respiration_thoracic.wav")
    belt = np.interp(np.arange(len(ecg)) / rate_hz, np.arange(len(belt)) / belt_hz, belt)
    record = Record(rate_hz, {"ECG": ecg - np.median(ecg), "RESP": belt - np.median(belt)}, {})
    write_record(target, record)
    marks_s = np.loadtxt(folder / "inspiration.csv", delimiter=",", skiprows=1, usecols=0)
    _, troughs = computed_breaths(record.signals["RESP"], rate_hz)
    write_labels(target, "ECG", duration=record.duration_s, breaths=[times(marks_s), troughs])


def running(download: Path, target: Path) -> None:
    """jog3-1 is the first recording of the third jogger."""
    sport, (person, take) = target.name[:3].upper(), target.name[3:].split("-")
    data = loadmat(find(download, f"{sport}/S{person}/CRD{take}/Data.mat"), simplify_cells=True)["Data"]
    record = Record(STRAP_HZ, {"ECG": data["ECG"].astype(float)}, {"ECG": "mV"})
    write_record(target, record)
    heart_bpm = np.nan_to_num(data["HR"])
    write_labels(
        target,
        "ECG",
        duration=record.duration_s,
        steps=step_rates(record.signals["ECG"], STRAP_HZ, heart_bpm),
        strapRate=np.round(np.nan_to_num(data["BR"]), 1).tolist(),
        strapHeartRate=heart_bpm.astype(int).tolist(),
    )


def exercise(download: Path, target: Path) -> None:
    table = np.genfromtxt(find(download, "test_measure.csv"), delimiter=",", names=True)
    rows = table[table["ID"] == int(target.name[-2:])]
    # Where the beats were lost, the rows go on without an interval.
    is_beat = ~np.isnan(rows["RR"])
    rows_s = rows["time"] - rows["time"][is_beat][0] + rows["RR"][is_beat][0] / 1000
    beats_s = rows_s[is_beat]
    write_intervals(target, 1000 * np.diff(beats_s, prepend=0))
    breaths_s = breaths_from_uptake(rows_s, rows["VO2"])
    power = np.interp(np.arange(0, beats_s[-1], POWER_STEP_S), rows_s, np.nan_to_num(rows["power"]))
    write_labels(
        target,
        None,
        duration=round(beats_s[-1], 3),
        breaths=[times(breaths_s)],
        breathArtifacts=times(np.r_[long_breaths(breaths_s), gaps_in(beats_s)]),
        powerEvery10s=np.round(power).tolist(),
    )


def joined_frames(frames: list[Floats]) -> Floats:
    """One list of intervals, from frames of 5 min that start a minute apart."""
    parts = frames[:1]
    for before, frame in pairwise(frames):
        minute = int(np.searchsorted(np.cumsum(before), 60_000))
        # The authors cleaned each frame by itself, so the overlap may not match throughout.
        overlaps = [min(len(before) - shift, len(frame)) for shift in range(max(minute - 15, 1), minute + 15)]
        overlap = min(overlaps, key=lambda count: np.median(np.abs(before[-count:] - frame[:count])))
        parts.append(frame[overlap:])
    return np.concatenate(parts)


def nights_hugcdn(download: Path, target: Path) -> None:
    name = f"{target.name.upper()}.mat"
    cells = loadmat(find(download, f"RR/{name}"))["RR_notch_abs_pr_ada"].ravel()
    write_intervals(target, joined_frames([np.ravel(cell).astype(float) for cell in cells if cell.size]))
    scored = loadmat(find(download, f"LABELS/{name}"))["salida_man_1m"].ravel()
    write_labels(target, None, apneaMinutes="".join("A" if one else "N" for one in scored))
