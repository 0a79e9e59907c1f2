"""The values that figures show, with the 95% intervals that `tfo compare` and the views give."""

import math
from typing import NamedTuple

import numpy as np
import sqlalchemy as sa

from tfo_service.analysis.paired import Estimate, difference_of, mean_of
from tfo_service.core.limits import MAX_TANKERS
from tfo_service.reporting.figures.subject import Subject, by_family, is_bound, is_static

_NO_RUN = MAX_TANKERS + 1  # worse than any h1


class ErrorBar(NamedTuple):
    """A value with its 95% interval. One run gives no interval, and the ends are then NaN."""

    value: float
    low: float
    high: float


MISSING = ErrorBar(math.nan, math.nan, math.nan)
"""It stands where a line has no point."""

ErrorBars = dict[int, ErrorBar]
"""The error bars by the number of each cell that has one."""


def means(connection: sa.Connection, study: Subject, metric: str) -> ErrorBars:
    """Each cell's mean of one score, with its interval."""
    bars: ErrorBars = {}
    for number, scores in enumerate(study.scores(connection, metric), start=1):
        values = scores[~np.isnan(scores)]
        found = mean_of(values, study.problem.card.metric(metric))
        if found.mean is not None:
            bars[number] = _bar(found, 0, 1, values.min() >= 0)
    return bars


def ratios_to_static(connection: sa.Connection, study: Subject, metric: str) -> ErrorBars:
    """Each cell's mean over static's with the same fleet, where that is above 0.

    The bar is the interval of their difference, so it misses 1 just when they clearly differ.
    """
    scores, ratios = study.scores(connection, metric), ErrorBars()
    for cells in study.fleets.values():
        static = next(filter(is_static, cells))
        for cell in (cell for cell in cells if not is_static(cell)):
            pair = scores[[cell.number - 1, static.number - 1]]
            own, base = pair[:, ~np.isnan(pair).any(axis=0)]
            if base.size and (mean := float(base.mean())) > 0:
                found = difference_of(own - base, study.problem.card.metric(metric))
                ratio = _bar(found, mean, mean, not (pair < 0).any())
                ratios[cell.number] = ratio._replace(value=float(own.mean()) / mean)
    return ratios


def leaders(connection: sa.Connection, study: Subject, count: int) -> list[str]:
    """The labels of static and of the planners with the best lead score over all hours and fleets.

    The best of every family comes before the second best of any.
    """
    found = means(connection, study, study.problem.card.all_hours[0])
    ranked = []
    for cells in by_family(cell for cell in study.cells if not is_bound(cell)).values():
        totals = dict.fromkeys((cell.label for cell in cells), 0.0)
        for cell in cells:
            totals[cell.label] += found[cell.number].value if cell.number in found else _NO_RUN
        for place, label in enumerate(sorted(totals, key=totals.__getitem__)):
            ranked.append((place, not is_static(cells[0]), totals[label], label))
    return [label for *_, label in sorted(ranked)[:count]]


def _bar(found: Estimate, shift: float, scale: float, is_never_negative: bool) -> ErrorBar:
    ends = (math.nan if end is None else end for end in (found.mean, *found.interval))
    value, low, high = ((end + shift) / scale for end in ends)
    return ErrorBar(value, 0 if is_never_negative and low < 0 else low, high)
