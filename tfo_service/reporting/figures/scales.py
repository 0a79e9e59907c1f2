"""Axes for scores. Only those of a user's own heuristic can be below 0."""

import math
from collections.abc import Iterable

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import MaxNLocator, NullLocator

from tfo_service.reporting.figures.error_bars import ErrorBar

POSITION = "Position along the coast (km)"
_LABELS = {
    "h1": "Mean h1 (tankers out of reach)",
    "h2": "Mean h2 (km²)",
    "h1_all_hours": "Mean h1, all hours (tankers)",
    "h2_all_hours": "Mean h2, all hours (km²)",
    "groundings": "Mean groundings (tankers)",
    "oil_at_risk_tonnes": "Mean oil at risk (tonnes)",
}
_SQUARED = "h2", "h2_all_hours"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_MOST_DECADES = 8


def plain_numbers(axis: Axis) -> None:
    """Label the ticks in full, with commas between thousands and a true minus sign."""
    axis.set_major_formatter(lambda value, _: f"{round(value, 9) + 0:,.10g}".replace("-", "−"))


def linear_scale(panel: Axes, estimates: Iterable[ErrorBar], at_least: float = 0) -> None:
    """Let the y axis span 0, all the bars and `at_least`."""
    ends = [0, at_least, *(end for bar in estimates for end in bar if not math.isnan(end))]
    panel.set_ylim(1.05 * min(ends), 1.05 * max(ends) or -0.05 * min(ends) or 1)
    panel.yaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]))
    plain_numbers(panel.yaxis)


def log_scale(panel: Axes, estimates: Iterable[ErrorBar]) -> None:
    """Give the y axis a logarithmic scale that spans the bars.

    If a mean is 0, the axis is linear from there to the first power of ten that it shows.
    """
    shown = list(estimates)
    positive = [estimate for estimate in shown if estimate.value > 0]
    if not positive:
        linear_scale(panel, shown)
        return
    # An interval that reaches down to 0 runs off the axis.
    bottom = min(e.low if e.low > e.value / 4 else e.value / 2 for e in positive) / 1.2
    top = max(map(_top, positive)) * 1.2
    if len(positive) == len(shown):
        panel.set_yscale("log")
        panel.set_ylim(bottom, top)
        ticks = _ticks(bottom, top)
    else:
        bottom = 10 ** math.floor(math.log10(bottom))
        panel.set_yscale("symlog", linthresh=bottom, linscale=0.5)
        panel.set_ylim(0, top)
        ticks = {0: "0", **_ticks(bottom, top)}
    panel.set_yticks(list(ticks), list(ticks.values()))
    panel.yaxis.set_minor_locator(NullLocator())


def score_scale(panel: Axes, metric: str, estimates: Iterable[ErrorBar]) -> str:
    """Give the y axis the scale that suits the means of this score, and give its label."""
    (log_scale if metric in _SQUARED else linear_scale)(panel, estimates)
    return mean_label(metric) + ("" if panel.get_yscale() == "linear" else ", log scale")


def mean_label(metric: str) -> str:
    return _LABELS.get(metric, f"Mean {metric}")


def _top(estimate: ErrorBar) -> float:
    return estimate.value if math.isnan(estimate.high) else estimate.high


def _ticks(bottom: float, top: float) -> dict[float, str]:
    powers = range(math.floor(math.log10(bottom)), math.ceil(math.log10(top)) + 1)
    whole = [power for power in powers if bottom <= 10**power <= top]
    if len(whole) > 2:
        thinned = whole[:: math.ceil(len(whole) / _MOST_DECADES)]
        return {10**power: "10" + str(power).translate(_SUPERSCRIPTS) for power in thinned}
    steps = (1, 2, 5) if top > 6 * bottom else (1, 1.5, 2, 3, 4, 5, 6, 8)
    values = (step * 10**power for power in powers for step in steps)
    return {value: f"{value:,.10g}" for value in values if bottom <= value <= top}
