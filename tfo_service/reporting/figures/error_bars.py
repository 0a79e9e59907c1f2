"""The values that figures show, with their 95% confidence intervals."""

import math
from typing import NamedTuple

import sqlalchemy as sa
from scipy.special import stdtrit

from tfo_service.core.limits import MAX_TANKERS
from tfo_service.reporting.figures.subject import Subject, by_family, is_bound, is_static
from tfo_service.store.aggregates import PairedMoments, moments, paired_moments

_NO_RUN = MAX_TANKERS + 1  # worse than any h1


class ErrorBar(NamedTuple):
    """A value with its 95% interval. One run gives no interval, and the ends are then NaN."""

    value: float
    low: float
    high: float


ErrorBars = dict[int, ErrorBar]
"""The error bars by the number of each cell that has one."""


def means(connection: sa.Connection, study: Subject, metric: str) -> ErrorBars:
    """Each cell's mean of one score, with its interval."""
    return {
        number: _estimate(found.mean, found.mean_square - found.mean**2, found.n)
        for number, found in moments(connection, study.id, metric).items()
    }


def ratios_to_static(connection: sa.Connection, study: Subject, metric: str) -> ErrorBars:
    """Each cell's mean over static's with the same fleet. There is none where static's is 0."""
    ratios: ErrorBars = {}
    for cells in study.fleets.values():
        static = next(filter(is_static, cells))
        others = [cell.number for cell in cells if not is_static(cell)]
        found = paired_moments(connection, study.id, metric, others, static.setup_id)
        ratios |= {number: _ratio(pair) for number, pair in found.items() if pair.base.mean}
    return ratios


def leaders(connection: sa.Connection, study: Subject, count: int) -> list[str]:
    """The labels of static and of the planners with the lowest h1 over all hours and fleets.

    The best of every family comes before the second best of any.
    """
    found = means(connection, study, study.problem.all_hours_metrics[0])
    ranked = []
    for cells in by_family(cell for cell in study.cells if not is_bound(cell)).values():
        totals = dict.fromkeys((cell.label for cell in cells), 0.0)
        for cell in cells:
            totals[cell.label] += found[cell.number].value if cell.number in found else _NO_RUN
        for place, label in enumerate(sorted(totals, key=totals.__getitem__)):
            ranked.append((place, not is_static(cells[0]), totals[label], label))
    return [label for *_, label in sorted(ranked)[:count]]


def _ratio(pair: PairedMoments) -> ErrorBar:
    """By the delta method: its error is that of the mean of (own - ratio · base) / mean base."""
    own, base, mean_product = pair
    ratio = own.mean / base.mean
    spread = own.mean_square - 2 * ratio * mean_product + ratio**2 * base.mean_square
    return _estimate(ratio, spread / base.mean**2, own.n)


def _estimate(value: float, mean_square_deviation: float, n: int) -> ErrorBar:
    if n < 2:
        return ErrorBar(value, math.nan, math.nan)
    # The mean square is a sum over n, so dividing by n - 1 gives the squared standard error.
    margin = float(stdtrit(n - 1, 0.975)) * math.sqrt(max(mean_square_deviation, 0) / (n - 1))
    return ErrorBar(value, max(value - margin, 0), value + margin)  # no score is below 0
