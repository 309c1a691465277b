"""Reading and writing a set's files. The same samples and labels always give the same bytes."""

import json
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import wfdb
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

MISSING = -32768  # WFDB's mark of a missing sample.


@dataclass
class Record:
    rate_hz: float
    signals: dict[str, Floats]
    units: dict[str, str]  # A signal that is not here has none.

    @property
    def duration_s(self) -> float:
        return len(next(iter(self.signals.values()))) / self.rate_hz


def read_record(path: Path) -> Record:
    """Takes the path without its extension."""
    record = wfdb.rdrecord(str(path))
    names = [name.strip(" ,") for name in record.sig_name]
    signals = dict(zip(names, record.p_signal.T, strict=True))
    return Record(record.fs, signals, dict(zip(names, record.units, strict=True)))


def write_record(path: Path, record: Record) -> None:
    """In WFDB's format 16, with gains of few digits that fill most of its range."""
    lines, columns = [], []
    for name, samples in record.signals.items():
        gain = 0.9 * float(f"{30000 / np.nanmax(np.abs(samples)):.2g}")
        column = np.where(np.isnan(samples), MISSING, np.round(samples * gain)).astype("<i2")
        unit = record.units.get(name, "NU")
        checksum = column.sum(dtype=np.int16)
        lines.append(f"{path.name}.dat 16 {gain:g}(0)/{unit} 16 0 {column[0]} {checksum} 0 {name}\n")
        columns.append(column)
    first = f"{path.name} {len(columns)} {record.rate_hz:g} {len(columns[0])}\n"
    path.with_suffix(".hea").write_text(first + "".join(lines))
    np.column_stack(columns).tofile(path.with_suffix(".dat"))


def write_intervals(path: Path, intervals_ms: Floats) -> None:
    path.with_suffix(".txt").write_text("rr_ms\n" + "".join(f"{one:.0f}\n" for one in intervals_ms))


def times(seconds: Floats) -> list[float]:
    """To the millisecond, for a label file."""
    return np.round(seconds, 3).tolist()


def read_breaths(path: Path) -> list[Floats]:
    return [np.array(marks) for marks in json.loads(path.with_suffix(".ref.json").read_text())["breaths"]]


def write_labels(path: Path, channel: str | None, **labels: object) -> None:
    """See docs/evaluation.md, "Label files"."""
    text = json.dumps({"channel": channel, **labels}, separators=(",", ":"))
    path.with_suffix(".ref.json").write_text(text + "\n")
