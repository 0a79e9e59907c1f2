"""Axes for scores. Only those of a user's own heuristic can be below 0."""

import math
from collections.abc import Iterable
from typing import TYPE_CHECKING

from matplotlib.ticker import MaxNLocator

from tfo_service.reporting.figures.error_bars import ErrorBar
from tfo_service.reporting.figures.plots.plot import Scale, plain

if TYPE_CHECKING:
    from matplotlib.axis import Axis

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


def plain_numbers(axis: "Axis") -> None:
    """Label the ticks of one of Matplotlib's axes as those of a plot are."""
    axis.set_major_formatter(lambda value, _: plain(value))


def in_percent(share: float) -> str:
    return f"{round(100 * share)}%".replace("-", "−")


def round_scale(low: float, high: float, most_steps: int) -> Scale:
    return Scale((low, high), MaxNLocator(most_steps, steps=[1, 2, 2.5, 5, 10]))


def linear_scale(estimates: Iterable[ErrorBar], at_least: float = 0) -> Scale:
    """One that spans 0, all the bars and `at_least`."""
    ends = [0, at_least, *(end for bar in estimates for end in bar if not math.isnan(end))]
    return round_scale(1.05 * min(ends), 1.05 * max(ends) or -0.05 * min(ends) or 1, 6)


def log_scale(estimates: Iterable[ErrorBar]) -> Scale:
    """A logarithmic scale that spans the bars.

    If a mean is 0, it is linear from there to the first power of ten that it shows.
    """
    shown = list(estimates)
    positive = [estimate for estimate in shown if estimate.value > 0]
    if not positive:
        return linear_scale(shown)
    # An interval that reaches down to 0 runs off the axis.
    bottom = min(e.low if e.low > e.value / 4 else e.value / 2 for e in positive) / 1.2
    top = max(map(_top, positive)) * 1.2
    if len(positive) == len(shown):
        return Scale((bottom, top), _ticks(bottom, top), is_log=True)
    bottom = 10 ** math.floor(math.log10(bottom))
    return Scale((0, top), {0: "0", **_ticks(bottom, top)}, is_log=True, linear_below=bottom)


def score_scale(metric: str, estimates: Iterable[ErrorBar]) -> tuple[Scale, str]:
    """The scale that suits the means of this score, and its label."""
    scale = log_scale(estimates) if metric in _SQUARED else linear_scale(estimates)
    return scale, mean_label(metric) + ", log scale" * scale.is_log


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
