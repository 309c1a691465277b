"""Writes one signal to FOLDER in many of h5py's ways, each with the values that h5py reads back."""

import sys
from collections.abc import Callable
from pathlib import Path

import h5py
import numpy as np

folder = Path(sys.argv[1])
signal = np.round(900 * np.sin(np.arange(9000) / 7))
leads = np.column_stack([signal, -signal, signal + 1])


def unwritten(file: h5py.File) -> None:
    data = file.create_dataset("ecg", (9000,), "i2", chunks=(4,), fillvalue=-7)
    data[:1000] = signal[:1000]
    data[8500:] = signal[8500:]
    file.create_dataset("never", (9000,), "f4", chunks=(100,))
    file.create_dataset("nor this", (9000,), "f4")


def crowded(file: h5py.File) -> None:
    for i in range(3000):
        file[f"größe {i}"] = h5py.SoftLink("/ecg")
    file["ecg"] = signal
    for i in range(300):
        file.attrs[f"note {i}"] = "x" * i


def table(file: h5py.File) -> None:
    flag = h5py.enum_dtype({"off": 0, "on": 1})
    rows = np.zeros(
        9000,
        [
            ("note", h5py.string_dtype()),
            ("flag", flag),
            ("tag", "S3"),
            ("ecg", ">f4", (3,)),
        ],
    )
    rows["note"], rows["ecg"] = "", leads
    file.create_dataset("ecg", data=rows, chunks=(500,), compression="gzip")


def named_type(file: h5py.File) -> None:
    file["type"] = np.dtype("i2")
    file.create_dataset("ecg", data=signal, dtype=file["type"])


def dataset(data: np.ndarray, **settings: object) -> Callable[[h5py.File], object]:
    return lambda file: file.create_dataset("ecg", data=data, **settings)


WRITERS: dict[str, Callable[[h5py.File], object]] = {
    "one-tile": dataset(signal, chunks=(9000,)),
    "one-packed-tile": dataset(signal, chunks=(9000,), compression="gzip"),
    "lzf": dataset(leads, chunks=(700, 2), compression="lzf", shuffle=True, fletcher32=True),
    "larger-limit": dataset(leads, chunks=(700, 2), maxshape=(20000, 9)),
    "growing": dataset(leads, chunks=(5, 2), maxshape=(None, 3), compression="gzip"),
    "growing-sideways": dataset(leads.T, chunks=(2, 50), maxshape=(3, None)),
    "growing-both-ways": dataset(leads, chunks=(3, 1), maxshape=(None, None)),
    "growing-both-ways-packed": dataset(leads, chunks=(90, 2), maxshape=(None, None), compression="gzip"),
    "unwritten": unwritten,
    "crowded": crowded,
    "table": table,
    "named-type": named_type,
}

for name, write in WRITERS.items():
    for layout in ("earliest", "latest"):
        with h5py.File(
            folder / f"{name}-{layout}.h5",
            "w",
            libver=layout,
            track_order=name == "crowded",
        ) as file:
            write(file)
            file.attrs.update(fs=250, units="uV")
            values = file["ecg"]["ecg"] if name == "table" else file["ecg"][()]
            by_lead = np.atleast_2d(values.T if len(values) > 3 else values)
            by_lead.astype("<f8").tofile(folder / f"{name}-{layout}.f64")
