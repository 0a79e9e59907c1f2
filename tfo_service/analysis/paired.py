"""The mean of differences between runs on the same scenarios, and how sure it is.

The interval is Student's t. That is too narrow when only a handful of scenarios differ at all, as
with h1 and a large fleet: the sample may well lack the differences that the next one would have.
The spread is then taken as if two more scenarios had differed, one in each direction. The mean
of one score gets its interval in the same way. `store.intervals` has the same rules for the views.

Where a few scenarios hold most of a mean, as storms do at sea, a sample that lacks them has both a
low mean and a small spread, and Student's interval misses. Such scores get that of `skewed`.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import ndtri, stdtr, stdtrit

from tfo_service.core.arrays import Floats
from tfo_service.core.problem import Metric
from tfo_service.core.targets import FEW, NO_SPREAD, SHARE_STEP, TAIL_FADES, Precision

CONFIDENCE = 0.95
_FINEST = 1e-6  # of the spread: a narrower margin would take trillions of scenarios
_QUANTILE = (1 + CONFIDENCE) / 2


@dataclass(frozen=True)
class Estimate:
    """A mean over n scenarios, and how sure it is. What the sample cannot tell is None."""

    n: int
    n_differing: int
    mean: float | None = None
    se: float | None = None
    """The plain standard error: the sample's standard deviation divided by √n."""
    margin_se: float | None = None
    """The standard error that the interval and the p-value rest on, which may be widened."""
    widened: bool = False
    degrees: float | None = None
    """The degrees of freedom, where they are not n - 1."""
    slopes: tuple[float, float] = (0, 0)
    """How fast the mean's variance would grow, were the true mean lower and were it higher."""

    @property
    def _reaches(self) -> list[float]:
        """How far the 95% interval goes down and up: as far as Student's test would pass."""
        if self.margin_se is None:
            return []
        t = float(stdtrit(self.degrees or self.n - 1, _QUANTILE))
        # The root of reach² = t² × (se² + slope × reach). With no slope it is t × se.
        return [t * (t * s / 2 + math.hypot(self.margin_se, t * s / 2)) for s in self.slopes]

    @property
    def margin(self) -> float | None:
        """How far the further end of the 95% confidence interval lies from the mean."""
        return max(self._reaches, default=None)

    @property
    def interval(self) -> tuple[float, float] | tuple[None, None]:
        """The ends of that interval."""
        if self.mean is None or not (reaches := self._reaches):
            return None, None
        return self.mean - reaches[0], self.mean + reaches[1]

    @property
    def p_value(self) -> float | None:
        """The two-sided p-value of the test that the true mean is zero.

        It is below 0.05 just when the interval leaves out zero.
        """
        if self.mean is None or self.margin_se is None:
            return None
        size = abs(self.mean)
        se = math.hypot(self.margin_se, math.sqrt(self.slopes[1 if self.mean < 0 else 0] * size))
        return 2 * float(stdtr(self.degrees or self.n - 1, -size / se)) if size else 1.0

    def scenarios_for(self, margin: float) -> int | None:
        """The fewest scenarios that would give an interval of ± `margin`, at the same spread."""
        if self.margin_se is None:
            return None
        se = math.hypot(self.margin_se, math.sqrt(max(self.slopes) * margin))
        spread = se * math.sqrt(self.n)
        if not margin > spread * _FINEST:
            return None
        ratio = spread / margin
        count = max(2, math.ceil((ndtri(_QUANTILE) * ratio) ** 2))
        while count < 10**6 and stdtrit(count - 1, _QUANTILE) * ratio > math.sqrt(count):
            count += 1  # t is above the normal quantile, by a few scenarios' worth
        return count


def estimate(differences: Floats, *, unit: float = 0) -> Estimate:
    """Estimate the mean of paired differences, which are given as (scenario,).

    `unit` is the least by which two runs can differ, or 0 if they can differ by anything.
    """
    n, differing = len(differences), int(np.count_nonzero(differences))
    if n < 2:
        return Estimate(n, differing, float(differences[0]) if n else None)
    mean, largest = float(differences.mean()), float(np.abs(differences).max())
    se = float(differences.std(ddof=1)) / math.sqrt(n)
    # Differences that are all the same have no spread but rounding's, and are widened too.
    if not _is_rare(differing, n) and se > NO_SPREAD * largest:
        return Estimate(n, differing, mean, se, se)
    wider_se = widen(se, n, max(largest, unit))
    return Estimate(n, differing, mean, se, wider_se or None, widened=wider_se > 0)


def skewed(values: Floats, tail: float, *, is_difference: bool) -> Estimate:
    """Estimate the mean of values of which a few may hold most of the sum.

    As in Wilson's interval for a share, each candidate for the true mean is tested with the
    variance that it would have. What the sample lacks of it is taken to come in steps as large as
    the sample's lopsidedness, and no smaller than a part of `tail`.
    """
    found = estimate(values)
    if found.se is None or found.mean is None:
        return found
    n, differing = found.n, found.n_differing
    lowest, highest = float(values.min()), float(values.max())
    largest, excess = max(highest, -lowest), highest + lowest - 2 * found.mean
    is_rare, is_flat = _is_rare(differing, n), found.se <= NO_SPREAD * largest
    # Where no tail is known, the few values that there are must stand in for it.
    unseen = _faded(tail, differing) or is_rare * largest * FEW / max(differing, 1)
    steps = max(-excess, unseen * (is_difference or lowest < 0)), max(excess, unseen)
    if not (largest or unseen):
        return found
    return replace(
        found,
        # Differences that cancel leave only rounding.
        mean=found.mean if abs(found.mean) > NO_SPREAD * largest else 0.0,
        margin_se=widen(found.se, n, largest) if is_flat else found.se,
        widened=is_rare or is_flat,
        slopes=(steps[0] / n, steps[1] / n),
    )


def _is_rare(differing: int, n: int) -> bool:
    return differing < FEW and differing <= n / 2


def _faded(tail: float, differing: int) -> float:
    return tail * TAIL_FADES / (TAIL_FADES + differing)


def mean_of(scores: Floats, metric: Metric) -> Estimate:
    """Estimate the mean of a score, (scenario,), by the rule that suits it."""
    if metric.tail is None:
        return estimate(scores, unit=metric.unit)
    return skewed(scores, metric.tail, is_difference=False)


def difference_of(differences: Floats, metric: Metric) -> Estimate:
    """The same for paired differences in the score."""
    if metric.tail is None:
        return estimate(differences, unit=metric.unit)
    return skewed(differences, metric.tail, is_difference=True)


def unpaired(first: Estimate, second: Estimate) -> Estimate:
    """Estimate the difference between the means of two independent samples, by Welch's test."""
    differing = first.n_differing + second.n_differing
    if first.mean is None or second.mean is None:
        return Estimate(first.n, differing)
    if first.se is None or second.se is None:
        return Estimate(first.n, differing, first.mean - second.mean)
    margin_se = math.hypot(first.margin_se or 0, second.margin_se or 0)
    shares = (((s.margin_se or 0) / margin_se) ** 4 / (s.n - 1) for s in (first, second))
    # The difference is lower if the first mean is lower, or if the second is higher.
    slopes = max(first.slopes[0], second.slopes[1]), max(first.slopes[1], second.slopes[0])
    return Estimate(
        *(first.n, differing, first.mean - second.mean, math.hypot(first.se, second.se)),
        margin_se=margin_se if margin_se or any(slopes) else None,
        widened=first.widened or second.widened,
        degrees=1 / sum(shares) if margin_se else None,
        slopes=slopes,
    )


def is_precise(found: Estimate, precision: Precision) -> bool:
    """Whether both ends of a mean's interval are as close to it as asked.

    A score that is nearly always 0 never is: its few other values say too little of the next.
    """
    if found.n_differing < FEW or found.mean is None or found.margin is None:
        return False
    return found.margin <= precision.margin(found.mean)


def widen(se: float, n: int, step: float) -> float:
    """The standard error, had two more values lain `step` from the mean."""
    # They add 2 × step² to the sum of squares, and se² is that sum over n(n - 1).
    return math.hypot(se, step * math.sqrt(2 / (n * (n - 1))))


def share_reached(missed: Floats, tankers: Floats) -> Estimate:
    """Estimate the share of all tankers that are reached, from each scenario's two counts.

    The tankers of one scenario share a fleet, so only the scenarios are taken to be independent.
    """
    n, differing = len(missed), int(np.count_nonzero(missed))
    if not tankers.sum():
        return Estimate(n, differing)
    share = float(missed.sum() / tankers.sum())
    if n < 2:
        return Estimate(n, differing, 1 - share)
    # The delta method for a ratio of means: the error of this residual, over the mean of `tankers`.
    se = float((missed - share * tankers).std(ddof=1)) / math.sqrt(n)
    widened = min(differing, int(np.count_nonzero(tankers - missed))) < FEW or se < NO_SPREAD
    margin_se, size = widen(se, n, 1) if widened else se, float(tankers.mean())
    return Estimate(n, differing, 1 - share, se / size, margin_se / size, widened)


def share_prevented(left: Floats, at_stake: Floats, tail: float) -> Estimate:
    """The same for a skewed score, from its values with the fleet and with no tug."""
    n, differing = len(left), int(np.count_nonzero(left))
    if not at_stake.sum():
        return Estimate(n, differing)
    share = float(left.sum() / at_stake.sum())
    if n < 2:
        return Estimate(n, differing, 1 - share)
    se = float((left - share * at_stake).std(ddof=1)) / math.sqrt(n) / float(at_stake.mean())
    saved, total = at_stake - left, float(at_stake.sum())
    # The steps of `skewed`, from bounds on the residual that SQL finds in its one pass.
    worst, best = (1 - share) * float(left.max()), share * float(saved.max())
    steps = (
        max(worst - best, worst * SHARE_STEP, _faded(tail, differing)),
        max(best - worst, best * SHARE_STEP, _faded(tail, int(np.count_nonzero(saved)))),
    )
    return Estimate(n, differing, 1 - share, se, se, slopes=(steps[0] / total, steps[1] / total))
