"""Lays records out again as their sources publish them, and has scripts/data make them from that.

remake.py DATA OUT [RECORDS_PER_SET]

This shows that the makers undo these layouts, and not that a real download has them.
"""

import json
import shutil
import sys
from pathlib import Path

import h5py
import numpy as np
import wfdb
from scipy.io import savemat, wavfile

sys.path.insert(0, str(Path(__file__).parents[2] / "scripts/data"))
import make
from records import read_record, write_record


def labels(source):
    return json.loads(source.with_suffix(".ref.json").read_text())


def samples_from_1(seconds, rate_hz):
    return np.round(np.ravel(seconds) * rate_hz) + 1


def inside(folder, path):
    (folder / path).parent.mkdir(parents=True, exist_ok=True)
    return folder / path


def as_published(source, folder):
    for path in source.parent.glob(f"{source.name}.*"):
        if path.suffix != ".json":
            shutil.copyfile(path, folder / path.name)


def bidmc(source, folder):
    as_published(source, folder)
    raters = [[f"{125 * time:.0f}" for time in marks] for marks in labels(source)["breaths"]]
    rows = [
        ",".join(one[i] if i < len(one) else "NaN" for one in raters) for i in range(max(map(len, raters)))
    ]
    inside(folder, f"bidmc_csv/bidmc_{source.name[-2:]}_Breaths.csv").write_text("\n".join(["a,b", *rows]))


def capnobase(source, folder):
    signals, given = read_record(source).signals, labels(source)
    own = [span for span in given["breathArtifacts"] if span not in given["beatArtifacts"]]
    marks = {"co2/startexp": given["breaths"], "co2/artif": own}
    marks |= {"ecg/peak": given["beats"], "ecg/artif": given["beatArtifacts"]}
    with h5py.File(folder / f"{source.name}_8min.mat", "w") as file:
        file["param/samplingrate/ecg"] = [[300.0]]
        file["signal/ecg/y"], file["signal/co2/y"] = [signals["ECG"]], [signals["CO2"]]
        for name, seconds in marks.items():
            file[f"labels/{name}/x"] = [samples_from_1(seconds, 300)] if seconds else [0, 0]
            if not seconds:
                file[f"labels/{name}/x"].attrs["MATLAB_empty"] = 1


def driving(source, folder):
    ecg, belt = read_record(source).signals.values()
    frames = len(ecg) // 16
    wfdb.wrsamp(
        source.name, 15.5, ["mV", "mV"], ["ECG", "RESP"], samps_per_frame=[32, 2], fmt=["16", "16"],
        e_p_signal=[ecg[: 16 * frames].repeat(2), belt[: 16 * frames : 8]], write_dir=str(folder),
    )  # fmt: skip


def exercise(source, folder):
    intervals_ms = np.loadtxt(source.with_suffix(".txt"), skiprows=1)
    beats_s = np.cumsum(intervals_ms) / 1000
    uptake = np.searchsorted(labels(source)["breaths"][0], beats_s)
    rows = [np.full(len(beats_s), int(source.name[-2:])), beats_s - 180, intervals_ms, uptake, 0 * uptake]
    table = folder / "test_measure.csv"
    header = "" if table.exists() else '"ID","time","RR","VO2","power"'
    with table.open("a") as file:
        np.savetxt(file, np.transpose(rows), "%.3f", ",", header=header, comments="")


def marsh(source, folder):
    ecg, impedance = read_record(source).signals.values()
    on_impedance, on_airflow = map(samples_from_1, labels(source)["breaths"], (250, 500))
    files = {"ECG": ecg, "IP": impedance, "NASAL": impedance.repeat(2)}
    files |= {"IP_annot": on_impedance, "NASAL_annot": on_airflow}
    for name, values in files.items():
        savemat(inside(folder, f"MARSH/{source.name}/{name}.mat"), {name: values})


def nights(source, folder):
    beats = np.cumsum(np.loadtxt(source.with_suffix(".txt"), skiprows=1)).astype(int) // 10
    wfdb.wrann(source.name, "qrs", beats, ["N"] * len(beats), write_dir=str(folder))
    marks = list(labels(source)["apneaMinutes"])
    wfdb.wrann(source.name, "apn", 6000 * np.arange(len(marks)), marks, write_dir=str(folder))


def nights_hugcdn(source, folder):
    intervals_ms = np.loadtxt(source.with_suffix(".txt"), skiprows=1)
    minutes = np.cumsum(intervals_ms) // 60_000
    frames = [
        intervals_ms[(minutes >= first) & (minutes < first + 5)] for first in range(int(minutes[-1]) - 3)
    ]
    cells = np.array([np.zeros(0), np.zeros(0), *frames], object)
    savemat(inside(folder, f"RR/{source.name.upper()}.mat"), {"RR_notch_abs_pr_ada": cells})
    scored = [int(mark == "A") for mark in labels(source)["apneaMinutes"]]
    savemat(inside(folder, f"LABELS/{source.name.upper()}.mat"), {"salida_man_1m": scored})


def running(source, folder):
    given, (person, take) = labels(source), source.name[3:].split("-")
    data = {
        "ECG": read_record(source).signals["ECG"],
        "HR": given["strapHeartRate"],
        "BR": given["strapRate"],
    }
    savemat(inside(folder, f"SportDB/{source.name[:3].upper()}/S{person}/CRD{take}/Data.mat"), {"Data": data})


def sleep(source, folder):
    """A night that holds the excerpt after a minute of something else."""
    record, night = read_record(source), source.name.split("-")[0]
    record.signals = {name: np.r_[one[:-15_001:-1], one] for name, one in record.signals.items()}
    write_record(folder / night, record)
    notes = ["2 OA" if mark == "A" else "2" for mark in "A" + labels(source)["apneaMinutes"] for _ in "12"]
    starts = 7500 * np.arange(len(notes)) + 1
    wfdb.wrann(night, "st", starts, ['"'] * len(notes), aux_note=notes, write_dir=str(folder))


def walking(source, folder):
    ecg, belt = read_record(source).signals.values()
    shirt = inside(folder, f"{source.name}hexoskin/ECG_I.wav").parent
    wavfile.write(shirt / "ECG_I.wav", 256, np.round(ecg + 1375).astype(np.int16))
    wavfile.write(shirt / "respiration_thoracic.wav", 128, np.round(belt[::2]).astype(np.int16))
    rows = "".join(f"{time},1\n" for time in labels(source)["breaths"][0])
    (shirt / "inspiration.csv").write_text(f"time [s],inspiration\n{rows}")


LAYOUTS = (bidmc, capnobase, driving, exercise, marsh, nights, nights_hugcdn, running, sleep, walking)


def main(data, out, count):
    layouts = {layout.__name__.replace("_", "-"): layout for layout in LAYOUTS}
    for name, maker in make.DOWNLOADED.items():
        download = inside(out, f"downloads/{name}/any").parent
        for record in make.records_of(name)[:count]:
            layouts.get(name, as_published)(data / name / record, download)
            maker(download, inside(out, f"{name}/{record}"))
    for name, (maker, _) in make.DERIVED.items():
        for record in make.records_of(name)[:count]:
            maker(data, inside(out, f"{name}/{record}"))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]) if sys.argv[3:] else None)
