"""The sets that come from PhysioNet's records. Each function makes one record, from a download's folder."""

import shutil
from pathlib import Path

import numpy as np
import wfdb
from scipy import signal

from downloads import Problem, find
from labels import computed_breaths
from records import Floats, Record, read_record, times, write_intervals, write_labels, write_record

LEADS = ("I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6")
BEAT_CODES = set("NLRBAaJSVrFejnE/fQ?")
# Hypopneas, and obstructive and central apneas, with an arousal or without.
SLEEP_EVENTS = {"H", "HA", "OA", "X", "CA", "CAA"}
EPOCH_S = 30
# An excerpt's place in its night is known only by its content: a bit for each of the ECG's first steps up.
SLEEP_STARTS = {
    "slp03-3188": "ea383c3a5960bebe1fa5c07d63c2e09d9e38780ff0160d3e",
    "slp14-1020": "161baeea8598287296835e1cb457c01f98a8b006004a1444",
    "slp48-1023": "12551ec3aa25a4801402ffd5497e03fc0102148008800067",
    "slp48-1073": "090a624e0220048bfdd4c54d6b15d470e5552013fda54ef8",
}


def record_in(download: Path, name: str) -> Path:
    return find(download, f"{name}.hea").with_suffix("")


def copy(source: Path, target: Path, *extensions: str) -> None:
    for extension in extensions:
        shutil.copyfile(source.with_suffix(f".{extension}"), target.with_suffix(f".{extension}"))


def excerpt(record: Record, names: list[str], start_s: float, duration_s: float) -> Record:
    first, length = round(start_s * record.rate_hz), round(duration_s * record.rate_hz)
    signals = {name: record.signals[name][first : first + length] for name in names}
    units = {name: "mV" for name in names if not name.upper().startswith("RESP")}
    return Record(record.rate_hz, signals, units)


def write_with_computed_breaths(target: Path, record: Record, duration_s: float) -> None:
    write_record(target, record)
    breaths = computed_breaths(record.signals["RESP"], record.rate_hz)
    write_labels(target, next(iter(record.signals)), duration=duration_s, breaths=breaths)


def bidmc(download: Path, target: Path) -> None:
    source = record_in(download, target.name)
    copy(source, target, "hea", "dat", "breath")
    # The tables have both annotators' marks, where a .breath file keeps one of two at the same sample.
    table = find(download, f"bidmc_{target.name[-2:]}_Breaths.csv")
    raters = np.genfromtxt(table, delimiter=",", skip_header=1).T
    write_labels(target, "II", duration=480, breaths=[times(one[~np.isnan(one)] / 125) for one in raters])


def icu(download: Path, target: Path) -> None:
    record = read_record(record_in(download, target.name))
    write_with_computed_breaths(target, excerpt(record, [*list(record.signals)[:2], "RESP"], 0, 280), 280)


def fantasia(download: Path, target: Path) -> None:
    record = excerpt(read_record(record_in(download, target.name)), ["ECG", "RESP"], 0, 4000)
    write_with_computed_breaths(target, record, record.duration_s)


def driving(download: Path, target: Path) -> None:
    source = wfdb.rdrecord(str(record_in(download, target.name)), smooth_frames=False)

    def channel(name: str) -> tuple[Floats, float]:
        index = source.sig_name.index(name)
        return source.e_p_signal[index], source.fs * source.samps_per_frame[index]

    (ecg, ecg_hz), (belt, belt_hz) = channel("ECG"), channel("RESP")
    ecg, rate_hz = signal.resample_poly(np.nan_to_num(ecg), 1, 2), ecg_hz / 2
    belt = np.interp(np.arange(len(ecg)) / rate_hz, np.arange(len(belt)) / belt_hz, belt)
    record = Record(rate_hz, {"ECG": ecg, "RESP": belt}, {"ECG": "mV"})
    write_with_computed_breaths(target, record, record.duration_s)


def mitdb(download: Path, target: Path) -> None:
    source = record_in(download, target.name)
    copy(source, target, "hea", "dat", "atr")
    header, marks = wfdb.rdheader(str(source)), wfdb.rdann(str(source), "atr")
    seconds, codes = marks.sample / header.fs, np.array(marks.symbol)
    write_labels(
        target,
        "MLII" if "MLII" in header.sig_name else header.sig_name[0],
        duration=header.sig_len / header.fs,
        beats=times(seconds[np.isin(codes, list(BEAT_CODES))]),
        beatArtifacts=times(np.c_[seconds[codes == "["], seconds[codes == "]"]]),  # Ventricular flutter.
    )


def ludb(download: Path, target: Path) -> None:
    copy(record_in(download, target.name), target, "hea", "dat", *map(str.lower, LEADS))


def ptb(download: Path, target: Path) -> None:
    source = record_in(download, target.name)
    if target.name == "s0010_re":  # The readers' tests want one record as it was published.
        copy(source, target, "hea", "dat", "xyz")
        return
    record = read_record(source)
    signals = dict(zip((*LEADS, "vx", "vy", "vz"), record.signals.values(), strict=True))
    write_record(target, Record(record.rate_hz, signals, dict.fromkeys(signals, "mV")))


def noise(download: Path, target: Path) -> None:
    record = read_record(record_in(download, target.name))
    first = next(iter(record.signals.values()))
    write_record(target, Record(record.rate_hz, {"noise": first}, {"noise": "mV"}))


def nights(download: Path, target: Path) -> None:
    source = str(find(download, f"{target.name}.qrs").with_suffix(""))
    beats = wfdb.rdann(source, "qrs")
    samples = beats.sample[np.array(beats.symbol) == "N"]  # At 100 Hz.
    write_intervals(target, 10.0 * np.diff(samples, prepend=0))
    write_labels(target, None, apneaMinutes="".join(wfdb.rdann(source, "apn").symbol))


def sleep(download: Path, target: Path) -> None:
    source = record_in(download, target.name.split("-")[0])
    record = read_record(source)
    bits = np.unpackbits(np.frombuffer(bytes.fromhex(SLEEP_STARTS[target.name]), np.uint8))
    first = (np.diff(record.signals["ECG"]) > 0).tobytes().find(bits.tobytes())
    if first < 0:
        raise Problem(f"{source} does not hold the excerpt {target.name}")
    start_s = first / record.rate_hz
    names = [name for name in record.signals if name.startswith(("ECG", "Resp"))]
    write_record(target, excerpt(record, names, start_s, 600))

    epochs = wfdb.rdann(str(source), "st")
    scored = [bool(SLEEP_EVENTS & set(note.rstrip("\0").split())) for note in epochs.aux_note]
    minutes = (epochs.sample[scored] / record.rate_hz + EPOCH_S / 2 - start_s) // 60
    marks = "".join("A" if minute in minutes else "N" for minute in range(10))
    write_labels(target, "ECG", duration=600, apneaMinutes=marks)
