"""Python and the command line run one engine, and must give the same numbers for real recordings."""

import io
import json
import re
import subprocess

import eupnea
import numpy as np
import pandas as pd
import pytest
import wfdb

PHASES = {"first": (0, 300), "second": (300, 600), "third": (600, 900)}
PHASE_FLAGS = [f"--phase={name}={start}-{end}" for name, (start, end) in PHASES.items()]


@pytest.fixture(scope="module")
def cli(root):
    def run(*args):
        return subprocess.run(
            ["node", root / "dist/cli.js", *args], capture_output=True, check=True, text=True
        ).stdout

    return run


def assert_same(ours, theirs):
    """Every column of ours, against the field of that name in the JSON."""
    assert len(ours) == len(theirs) > 0
    for column in ours:
        field = re.sub("_(.)", lambda match: match[1].upper(), column)
        expected = [row.get(field) for row in theirs]
        if ours[column].dtype.kind == "f":
            np.testing.assert_allclose(ours[column], np.array(expected, float), 1e-3, 1e-3, err_msg=column)
        else:
            assert list(ours[column]) == expected, column


def summaries(theirs):
    rows = [phase | phase["summary"] for phase in theirs["phases"]]
    return [
        row | {"rate": row["rate"] and row["rate"]["typical"], "reliableShare": row["reliable"]}
        for row in rows
    ]


@pytest.mark.parametrize("source", ["derived", "recorded"])
def test_a_subject_with_doubtful_windows_and_rejected_beats(data, cli, source):
    ecg, belt = wfdb.rdrecord(data / "marsh/0037").p_signal.T
    ours = eupnea.analyze(ecg, 250, phases=PHASES, respiration=belt if source == "recorded" else None)
    theirs = json.loads(
        cli("analyze", data / "marsh/0037.hea", "--json", "--breath-source", source, *PHASE_FLAGS)
    )
    assert_same(ours.estimates, theirs["estimates"])
    assert_same(ours.breaths, theirs["breaths"])
    assert_same(ours.variability, summaries(theirs))
    np.testing.assert_allclose(ours.beats.time, theirs["beats"], atol=1e-5)
    np.testing.assert_allclose(ours.beats.time[ours.beats.rejected], theirs["rejectedBeats"], atol=1e-5)
    np.testing.assert_allclose(ours.waveform, np.array(theirs["waveform"], float), atol=0.01)
    if source == "recorded":
        assert_same(ours.recorded_breaths, theirs["recordedBreaths"]["breaths"])


def test_breath_holds(data, cli):
    header = sorted(data.glob("mosaic/*.hea"))[0]
    ours = eupnea.analyze(wfdb.rdrecord(header.with_suffix("")).p_signal[:, 0], 250)
    theirs = json.loads(cli("analyze", header, "--json"))
    assert_same(ours.pauses, theirs["pauses"])
    assert_same(ours.breaths, theirs["breaths"])


@pytest.mark.parametrize("method", eupnea.methods().index)
def test_every_method_on_twelve_leads(data, cli, method):
    header = sorted(data.glob("twelve-lead/*.hea"))[0]
    record = wfdb.rdrecord(header.with_suffix(""))
    theirs = json.loads(cli("analyze", header, "--json", "--method", method))
    ours = eupnea.analyze(record.to_dataframe()[theirs["source"]["channels"]], record.fs, method=method)
    assert_same(ours.estimates[["start", "end", "rate", "reliable"]], theirs["estimates"])


def test_the_manuals_example_gives_the_table_of_the_cli(root, data, cli, monkeypatch, tmp_path):
    code = re.search(r"```python subject.py\n(.*?)```", (root / "docs/python.md").read_text(), re.S)[1]
    assert len(code.splitlines()) <= 10
    (tmp_path / "marsh").symlink_to(data / "marsh")
    monkeypatch.chdir(tmp_path)
    names = {}
    exec(code, names)
    ours = names["result"].variability
    table = pd.read_csv(io.StringIO(cli("analyze", "marsh/0005.hea", "--format=table", *PHASE_FLAGS)))
    for name in ["rate_per_min", "rmssd_ms", "sdnn_ms", "rsa_ms", "lf_ms2", "hf_ms2", "hf_at_breathing_ms2"]:
        assert ours[re.sub("_(per_min|ms2?)$", "", name)].to_numpy() == pytest.approx(table[name], abs=0.06)


def test_the_version_is_the_clis(cli):
    assert eupnea.__version__ in cli("--version").split()
