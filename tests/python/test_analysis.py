import io
import pickle
import sys
import threading

import eupnea
import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal, assert_series_equal
from scipy import interpolate, signal

COLUMNS = ["start", "end", "rate", "low", "high", "confidence", "reliable", "reason", "heart_rate"]


@pytest.fixture(scope="module")
def result(ecg):
    return eupnea.analyze(ecg, sampling_rate=250)


def test_an_ecg_gives_its_breathing_and_its_beats(result, intervals):
    assert list(result.estimates.columns) == COLUMNS
    assert result.estimates.reliable.all()
    assert result.estimates.rate.to_numpy() == pytest.approx(15, abs=0.3)
    assert result.beats.time[:140].to_numpy() == pytest.approx(np.cumsum(intervals)[:140], abs=0.01)
    assert result.breaths.time.diff().median() == pytest.approx(4, abs=0.1)
    assert result.waveform.index[-1] == pytest.approx(120, abs=1)
    assert result.variability.loc["whole", "rsa"] == pytest.approx(result.breaths.rsa.mean())


@pytest.mark.parametrize(
    "shaped",
    [
        list,
        pd.Series,
        lambda ecg: pd.Series(ecg, dtype="Float64"),
        lambda ecg: pd.DataFrame({"ECG": ecg}),
        lambda ecg: ecg[:, np.newaxis],
        lambda ecg: ecg[np.newaxis, :],
        lambda ecg: np.repeat(ecg, 2)[::2],
        lambda ecg: ecg.astype(">f8"),
    ],
)
def test_the_container_does_not_matter(ecg, result, shaped):
    assert_frame_equal(eupnea.analyze(shaped(ecg), 250).estimates, result.estimates)


def test_counts_and_volts_give_the_rates_of_millivolts(ecg, result):
    for scaled in ((1000 * ecg).astype(np.int16), ecg / 1000):
        rates = eupnea.analyze(scaled, np.int64(250)).estimates.rate
        assert rates.to_numpy() == pytest.approx(result.estimates.rate.to_numpy(), abs=0.05)


def test_masked_samples_are_a_gap(ecg):
    estimates = eupnea.analyze(np.ma.masked_where(np.arange(len(ecg)) < 5000, ecg), 250).estimates
    assert estimates.reason[0] == "gap"
    assert estimates.reliable.iloc[-1]


def test_a_stream_gives_what_the_whole_does_however_it_is_cut(ecg, result):
    analyzer = eupnea.Analyzer(250)
    updates = [analyzer.push(part) for part in np.split(ecg, [0, 1, 77, 9000, 9001])] + [analyzer.finish()]
    assert_frame_equal(pd.concat([one.estimates for one in updates], ignore_index=True), result.estimates)
    assert_series_equal(pd.concat([one.waveform for one in updates]), result.waveform)
    with pytest.raises(eupnea.EupneaError) as raised:
        analyzer.push(ecg)
    assert raised.value.code == "finished"


def test_a_stream_of_intervals_keeps_its_gaps(intervals):
    analyzer = eupnea.IntervalAnalyzer()
    analyzer.push(intervals[:10])
    analyzer.skip(60)
    assert analyzer.push(intervals[10:20]).beats.time[0] == pytest.approx(intervals[:11].sum() + 60)


def test_the_fixed_bands_are_scipys(intervals):
    lengths = intervals + np.random.default_rng(2).normal(0, 0.01, len(intervals))
    times = np.cumsum(lengths)[1:]
    series = interpolate.CubicSpline(times, 1000 * lengths[1:])(np.arange(times[0], times[-1], 0.25))
    hertz, density = signal.welch(series, 4, nperseg=480, noverlap=360, nfft=8192, detrend="linear")
    ours = eupnea.analyze_intervals(lengths).variability.loc["whole"]
    for name, low, high in [("lf", 0.04, 0.15), ("hf", 0.15, 0.4)]:
        assert ours[name] == pytest.approx(
            density[(hertz >= low) & (hertz < high)].sum() * hertz[1], rel=0.02
        )


def test_a_night_has_a_row_for_each_minute(intervals):
    minutes = eupnea.analyze_intervals(intervals, night=True).minutes
    assert list(minutes.start[:10]) == list(range(0, 600, 60))
    assert list(minutes.disturbed.isna()) == list(minutes.reason.notna())


@pytest.mark.parametrize(
    ("call", "text"),
    [
        (
            lambda ecg: eupnea.analyze_intervals(np.random.default_rng(3).uniform(0.5, 1.1, 300)),
            "fibrillation",
        ),
        (lambda ecg: eupnea.analyze(0 * ecg, 250), "No usable heartbeats"),
        (lambda ecg: eupnea.analyze(ecg[:1000], 250), "too short"),
        (lambda ecg: eupnea.analyze(ecg, 250, phases={"late": (200, 300)}), "'late' ends after"),
        (lambda ecg: eupnea.analyze(ecg, 250, respiration=0 * ecg), "No breaths show"),
    ],
)
def test_a_missing_figure_comes_with_a_warning(ecg, call, text):
    with pytest.warns(eupnea.EupneaWarning, match=text):
        result = call(ecg)
    assert result.variability.rsa.isna().all()
    assert text in " ".join(result.warnings)


@pytest.mark.parametrize(
    ("call", "code"),
    [
        (lambda ecg: eupnea.analyze(ecg, 50), "bad-sample-rate"),
        (lambda ecg: eupnea.analyze(ecg, "250"), "bad-sample-rate"),
        (lambda ecg: eupnea.analyze([], 250), "no-signal"),
        (lambda ecg: eupnea.analyze("night.edf", 250), "bad-samples"),
        (lambda ecg: eupnea.analyze(ecg + 0j, 250), "bad-samples"),
        (lambda ecg: eupnea.analyze(pd.DataFrame({"ecg": ecg, "note": "rest"}), 250), "bad-samples"),
        (
            lambda ecg: eupnea.analyze(pd.DataFrame({"time": np.arange(len(ecg)), "II": ecg}), 250),
            "bad-leads",
        ),
        (lambda ecg: eupnea.analyze(ecg, 250, leads=["I", "II"]), "bad-samples"),
        (lambda ecg: eupnea.analyze(ecg, 250, method="best"), "unknown-method"),
        (lambda ecg: eupnea.analyze(ecg, 250, method="quaternion"), "missing-leads"),
        (lambda ecg: eupnea.analyze(ecg, 250, options={"speed": 1}), "bad-option"),
        (lambda ecg: eupnea.analyze(ecg, 250, phases={"rest": (60, 0)}), "bad-settings"),
        (lambda ecg: eupnea.analyze(ecg, 250, phases=[(0, 60)]), "bad-settings"),
        (lambda ecg: eupnea.analyze(ecg, 250, respiration=ecg[::10]), "bad-samples"),
        (lambda ecg: eupnea.analyze_intervals([812, 790, 805]), "bad-interval"),
        (lambda ecg: eupnea.analyze_intervals([0.8, np.nan, 0.8]), "bad-interval"),
        (lambda ecg: eupnea.analyze_intervals(np.arange(1, 60) * 0.8), "bad-interval"),
    ],
)
def test_bad_input_raises_a_named_error_that_survives_pickling(ecg, call, code):
    with pytest.raises(eupnea.EupneaError) as raised:
        call(ecg)
    copy = pickle.loads(pickle.dumps(raised.value))
    assert (copy.code, str(copy)) == (code, str(raised.value))


def test_a_result_survives_pickling(result):
    assert_frame_equal(pickle.loads(pickle.dumps(result)).variability, result.variability)


def test_other_threads_run_while_the_engine_does(ecg):
    # With so long a turn, this thread gets the GIL back only when the other one gives it up.
    analyzer, long = eupnea.Analyzer(250), np.tile(ecg, 100).astype(np.float32)[np.newaxis]
    returned = threading.Event()
    worker = threading.Thread(target=lambda: (analyzer._engine.push(long), returned.set()))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        worker.start()
        ran_meanwhile = not returned.is_set()
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert ran_meanwhile


def test_the_plot_shows_the_rate_and_the_phases(ecg):
    result = eupnea.analyze(ecg, 250, phases={"$rest": (0, 60), "task": (60, 120)})
    figure = result.plot()
    figure.savefig(io.BytesIO())
    rate = figure.axes[0]
    assert list(rate.lines[0].get_ydata()) == list(result.estimates.rate)
    assert [text.get_text() for text in rate.texts] == ["$rest", "task"]
