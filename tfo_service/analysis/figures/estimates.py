"""The values that figures show, with their 95% confidence intervals."""

import math
from typing import NamedTuple

import sqlalchemy as sa
from scipy.special import stdtrit

from tfo_service.analysis.figures.study import Study, by_family, is_bound, is_static
from tfo_service.model.parameters import MAX_TANKERS
from tfo_service.store.figure_data import PairedMoments, moments, paired_moments

_NO_RUN = MAX_TANKERS + 1  # worse than any h1


class Estimate(NamedTuple):
    """One run gives no interval, and its ends are then NaN."""

    value: float
    low: float
    high: float


Estimates = dict[int, Estimate]
"""By the number of each cell that has one."""


def means(connection: sa.Connection, study: Study, metric: str) -> Estimates:
    return {
        number: _estimate(found.mean, found.mean_square - found.mean**2, found.n)
        for number, found in moments(connection, study.id, metric).items()
    }


def ratios_to_static(connection: sa.Connection, study: Study, metric: str) -> Estimates:
    """There is none for a fleet whose static mean is 0."""
    ratios: Estimates = {}
    for cells in study.fleets.values():
        static = next(filter(is_static, cells))
        others = [cell.number for cell in cells if not is_static(cell)]
        found = paired_moments(connection, study.id, metric, others, static.setup_id)
        ratios |= {number: _ratio(pair) for number, pair in found.items() if pair.base.mean}
    return ratios


def leaders(connection: sa.Connection, study: Study, count: int) -> list[str]:
    """The labels of static and of the planners with the lowest h1 over all hours and fleets.

    The best of every family comes before the second best of any.
    """
    found = means(connection, study, "h1_all_hours")
    ranked = []
    for cells in by_family(cell for cell in study.cells if not is_bound(cell)).values():
        totals = dict.fromkeys((cell.label for cell in cells), 0.0)
        for cell in cells:
            totals[cell.label] += found[cell.number].value if cell.number in found else _NO_RUN
        for place, label in enumerate(sorted(totals, key=totals.__getitem__)):
            ranked.append((place, not is_static(cells[0]), totals[label], label))
    return [label for *_, label in sorted(ranked)[:count]]


def _ratio(pair: PairedMoments) -> Estimate:
    """By the delta method: its error is that of the mean of (own - ratio · base) / mean base."""
    own, base, mean_product = pair
    ratio = own.mean / base.mean
    spread = own.mean_square - 2 * ratio * mean_product + ratio**2 * base.mean_square
    return _estimate(ratio, spread / base.mean**2, own.n)


def _estimate(value: float, mean_square_deviation: float, n: int) -> Estimate:
    if n < 2:
        return Estimate(value, math.nan, math.nan)
    margin = float(stdtrit(n - 1, 0.975)) * math.sqrt(max(mean_square_deviation, 0) / (n - 1))
    return Estimate(value, max(value - margin, 0), value + margin)  # no score is below 0
