"""Runs Eupnea's peers.

peers.py time {sleepecg,neurokit2} FILE SAMPLE_RATE RUNS
    Prints the fastest run's seconds. FILE holds one lead as 32-bit floats.
peers.py analyze SET OUT
    Writes NeuroKit2's rates for each record of SET, beside its labels, for `eupnea evaluate OUT --results`.
"""

import argparse
import json
import time
from pathlib import Path

import numpy as np

WINDOW_S = 32
STEP_S = 5


def sleepecg_beats(ecg: np.ndarray, rate_hz: float) -> np.ndarray:
    import sleepecg

    return sleepecg.detect_heartbeats(ecg, rate_hz, backend="c")


def neurokit2_rates(ecg: np.ndarray, rate_hz: float) -> np.ndarray:
    """NeuroKit2's shortest way to a breathing rate for each sample, with its defaults."""
    import neurokit2 as nk

    cleaned = nk.ecg_clean(ecg, sampling_rate=rate_hz)
    _, peaks = nk.ecg_peaks(cleaned, sampling_rate=rate_hz)
    heart_rate = nk.ecg_rate(peaks, sampling_rate=rate_hz, desired_length=len(ecg))
    breathing = nk.ecg_rsp(heart_rate, sampling_rate=rate_hz)
    return nk.rsp_rate(breathing, sampling_rate=rate_hz)


PEERS = {"sleepecg": sleepecg_beats, "neurokit2": neurokit2_rates}


def time_peer(args: argparse.Namespace) -> None:
    peer = PEERS[args.peer]
    ecg = np.fromfile(args.file, np.float32).astype(np.float64)
    peer(ecg[: 120 * args.rate_hz], args.rate_hz)  # The imports are not timed.
    seconds = []
    for _ in range(args.runs):
        start = time.perf_counter()
        peer(ecg, args.rate_hz)
        seconds.append(time.perf_counter() - start)
    print(min(seconds))


def estimates_of(path: Path, channel: str) -> list[dict]:
    import wfdb

    record = wfdb.rdrecord(str(path))
    names = [name.strip(" ,").lower() for name in record.sig_name]
    ecg = record.p_signal[:, names.index(channel.lower())]
    known = np.flatnonzero(~np.isnan(ecg))
    rates = neurokit2_rates(np.interp(np.arange(len(ecg)), known, ecg[known]), record.fs)

    estimates = []
    for start in range(0, int(len(ecg) / record.fs) - WINDOW_S + 1, STEP_S):
        rate = float(np.mean(rates[round(start * record.fs) : round((start + WINDOW_S) * record.fs)]))
        found = bool(np.isfinite(rate))
        # NeuroKit2 gives no measure of doubt, so every rate counts as trusted.
        estimates.append(
            {"start": start, "end": start + WINDOW_S, "rate": rate if found else None, "reliable": found}
        )
    return estimates


def analyze(args: argparse.Namespace) -> None:
    for labels in sorted(args.set.glob("*.ref.json")):
        name, text = labels.name.split(".")[0], labels.read_text()
        estimates = estimates_of(args.set / name, json.loads(text)["channel"])
        result = {"method": "neurokit2", "estimates": estimates}
        (args.out / f"{name}.result.json").write_text(json.dumps(result))
        (args.out / labels.name).write_text(text)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    commands = parser.add_subparsers(required=True)

    timing = commands.add_parser("time")
    timing.add_argument("peer", choices=PEERS)
    timing.add_argument("file", type=Path)
    timing.add_argument("rate_hz", type=int)
    timing.add_argument("runs", type=int)
    timing.set_defaults(run=time_peer)

    analysis = commands.add_parser("analyze")
    analysis.add_argument("set", type=Path)
    analysis.add_argument("out", type=Path)
    analysis.set_defaults(run=analyze)

    args = parser.parse_args()
    args.run(args)


if __name__ == "__main__":
    main()
