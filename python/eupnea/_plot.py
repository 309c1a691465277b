try:
    from matplotlib import pyplot
except ModuleNotFoundError as error:
    raise ModuleNotFoundError("plot() needs Matplotlib: pip install matplotlib", name="matplotlib") from error
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ._results import Result

_ACCENT = "#0f766e"
_DOUBT = "#b45309"
_MUTED = "#6b7280"
# A longer interval holds a gap.
_LONGEST_INTERVAL_S = 3


def _draw_rate(axes: Axes, result: Result) -> None:
    estimates = result.estimates
    middle = (estimates["start"] + estimates["end"]) / 2
    reliable = estimates["reliable"]
    if estimates["low"].notna().any():
        axes.fill_between(
            middle, estimates["low"], estimates["high"], color=_ACCENT, alpha=0.15, lw=0, label="90% range"
        )
    axes.plot(middle, estimates["rate"].where(reliable), ".-", color=_ACCENT, markersize=3, label="Reliable")
    axes.plot(middle, estimates["rate"].mask(reliable), "x", color=_DOUBT, markersize=3, label="Guess")
    axes.set_ylabel("Breaths/min")
    axes.set_ylim(bottom=0)


def _draw_phases(rows: list[Axes], result: Result) -> None:
    phases = result.variability
    if list(phases.index) == ["whole"]:
        return
    for name, start in zip(phases.index, phases["start"], strict=True):
        for axes in rows:
            axes.axvline(start, color=_MUTED, linewidth=0.6, linestyle=":")
        place = ("data", "axes fraction")
        rows[0].annotate(
            str(name),
            (start, 1),
            (3, 0),
            xycoords=place,
            textcoords="offset points",
            va="top",
            parse_math=False,
        )


def plot(result: Result) -> Figure:
    figure, (rate, breathing, heart) = pyplot.subplots(
        3, sharex=True, figsize=(10, 6), height_ratios=(3, 2, 2), layout="constrained"
    )
    _draw_rate(rate, result)

    breathing.plot(result.waveform, color=_ACCENT, linewidth=0.7)
    for i, (start, end) in enumerate(zip(result.pauses["start"], result.pauses["end"], strict=True)):
        breathing.axvspan(start, end, color=_DOUBT, alpha=0.2, lw=0, label=None if i else "Possible pause")
    breathing.set(ylabel="Derived breathing", yticks=[])

    beats = result.beats
    intervals = beats["time"].diff()
    usable = (
        ~beats["rejected"] & ~beats["rejected"].shift(fill_value=False) & (intervals <= _LONGEST_INTERVAL_S)
    )
    heart.plot(beats["time"], 60 / intervals.where(usable), color=_MUTED, linewidth=0.7)
    heart.set(ylabel="Beats/min", xlabel="Time (s)")

    rows = [rate, breathing, heart]
    _draw_phases(rows, result)
    for axes in rows:
        axes.spines[["top", "right"]].set_visible(False)
        axes.margins(x=0)
    figure.legend(loc="outside upper right", ncols=4, frameon=False)
    figure.align_ylabels()
    return figure
