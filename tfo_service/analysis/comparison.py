"""Two configurations compared scenario by scenario."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tfo_service.analysis.paired import Estimate, difference_of
from tfo_service.analysis.results import Results
from tfo_service.core.arrays import Floats
from tfo_service.core.problem import Metric
from tfo_service.core.runs import Cell
from tfo_service.core.targets import Precision
from tfo_service.errors import InputError

Side = tuple[str, str | None]
"""A configuration, with one fleet or with any."""


@dataclass(frozen=True)
class Comparison:
    """A against B, on the scenarios that both have run."""

    a: str
    b: str
    tugs: int
    fleet: str
    b_tugs: int
    b_fleet: str
    metric: str
    n: int
    a_mean: float | None
    b_mean: float | None
    difference: float | None
    """The mean of A's score minus B's. It is negative if A is better."""
    se: float | None
    ci_low: float | None
    ci_high: float | None
    relative_change: float | None
    """The difference divided by the size of B's mean, so it has the difference's sign."""
    p_value: float | None
    n_differing: int
    widened: bool
    """Whether the interval was widened, because the differences were too few or too alike."""
    n_needed: int | None
    """About how many scenarios would narrow the interval to the precision that was asked for."""


def side_named(results: Results, text: str) -> Side:
    """The side that CONFIGURATION or CONFIGURATION@FLEET names. Either name may hold an @."""
    text = unicodedata.normalize("NFC", text).strip()
    labels = list(results.definition.configurations)
    if text in labels:
        return text, None
    cuts = [(text[:at], text[at + 1 :]) for at, sign in enumerate(text) if sign == "@"]
    known = [(label, fleet) for label, fleet in cuts if label in labels]
    for label, fleet in reversed(known):
        if fleet in results.fleets:
            return label, fleet
    if known:
        results.require("fleet", known[-1][1], list(results.fleets))
    # Nothing matched, so one of the two `require` calls raises, and suggests the nearest name.
    results.require("configuration", cuts[-1][0] if cuts else text, labels)
    raise AssertionError(text)


def compare_sides(
    results: Results, a: Side, b: Side, metrics: Sequence[str], precision: Precision
) -> list[Comparison]:
    """Compare A with B, giving a row for each metric and pair of fleets.

    A side that names no fleet takes each in turn. With no `metrics`, the usual ones are compared.
    """
    pairs = [
        (results.cell(a[0], a[1] or fleet), results.cell(b[0], b[1] or fleet))
        for fleet in list(results.fleets)[: 1 if a[1] and b[1] else None]
    ]
    pairs = [(first, second) for first, second in pairs if first is not second]
    if not pairs:
        raise InputError(
            f'Both sides are "{a[0]}" with the same fleet. Name two configurations, or one with '
            f"two fleets, as in {a[0]}@2 {a[0]}@3."
        )
    suited = _suited(results, [a[0], b[0]], metrics)
    return [
        paired(
            first,
            second,
            results.of(first, metric),
            results.of(second, metric),
            results.card.metric(metric),
            precision,
        )
        for metric in suited
        for first, second in pairs
    ]


def _suited(results: Results, labels: list[str], metrics: Sequence[str]) -> Sequence[str]:
    bounds = [label for label in labels if label not in results.planners]
    if not bounds:
        return metrics or results.usual_metrics
    all_hours = results.problem.card.all_hours
    if not set(metrics) <= set(all_hours):
        raise InputError(f'"{bounds[0]}" is a bound, and has only {" and ".join(all_hours)}.')
    return metrics or all_hours


def paired(
    a: Cell, b: Cell, a_scores: Floats, b_scores: Floats, metric: Metric, precision: Precision
) -> Comparison:
    """Compare two cells' scores, which are given as (scenario,) for the same scenarios."""
    scores = np.stack([a_scores, b_scores])
    # Pairing needs both runs, so a scenario that only one side has run is left out.
    scores = scores[:, ~np.isnan(scores).any(axis=0)]
    found = difference_of(scores[0] - scores[1], metric)
    return comparison_from(found, a, b, scores[0], scores[1], metric.name, precision)


def comparison_from(
    found: Estimate,
    a: Cell,
    b: Cell,
    a_scores: Floats,
    b_scores: Floats,
    metric: str,
    precision: Precision,
) -> Comparison:
    """The row for an estimate of A minus B that was made from these scores."""
    a_mean, b_mean = (float(side.mean()) if side.size else None for side in (a_scores, b_scores))
    ci_low, ci_high = found.interval
    margin = precision.margin(b_mean or 0)
    return Comparison(
        a=a.label,
        b=b.label,
        tugs=a.setup.tugs,
        fleet=a.fleet,
        b_tugs=b.setup.tugs,
        b_fleet=b.fleet,
        metric=metric,
        n=found.n,
        a_mean=a_mean,
        b_mean=b_mean,
        difference=found.mean,
        se=found.se,
        ci_low=ci_low,
        ci_high=ci_high,
        relative_change=found.mean / abs(b_mean) if b_mean and found.mean is not None else None,
        p_value=found.p_value,
        n_differing=found.n_differing,
        widened=found.widened,
        n_needed=found.scenarios_for(margin),
    )
