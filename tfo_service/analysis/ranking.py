"""All configurations in order, and which of them cannot be told from the best."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from tfo_service.analysis.paired import CONFIDENCE, difference_of
from tfo_service.analysis.results import Results


@dataclass(frozen=True)
class Rank:
    """A configuration against the best with the same fleet."""

    tugs: int
    fleet: str
    metric: str
    rank: int
    """The place, where 1 is the best. Equal means share a rank."""
    configuration: str
    n: int
    mean: float
    difference: float
    se: float | None
    p_adjusted: float | None
    """The p-value of the difference from the best, with the Bonferroni correction."""
    tied_with_best: bool


def rank_all(results: Results, metrics: Sequence[str] = ()) -> list[Rank]:
    """Rank the planners for each fleet and metric. With no `metrics`, it takes the usual ones."""
    return [
        rank
        for metric in metrics or results.usual_metrics
        for fleet in results.fleets
        for rank in _rank(results, fleet, metric)
    ]


def _rank(results: Results, fleet: str, metric: str) -> Iterator[Rank]:
    """Rank on the scenarios that all have run. A configuration with no run yet is left out."""
    every = {label: results.of(results.cell(label, fleet), metric) for label in results.planners}
    labels = [label for label, scores in every.items() if not np.isnan(scores).all()]
    scores = np.array([every[label] for label in labels]).reshape(-1, len(results.scenarios))
    scores = scores[:, ~np.isnan(scores).any(axis=0)]
    if not scores.size:
        return
    means = scores.mean(axis=1)
    order = np.argsort(means, kind="stable")
    # The best is picked by the same data, so any pair might have been one of those tested.
    pairs = math.comb(len(labels), 2)
    for place in order:
        found = difference_of(scores[place] - scores[order[0]], results.card.metric(metric))
        p_value = None if place == order[0] else found.p_value
        p_adjusted = None if p_value is None else min(1.0, pairs * p_value)
        yield Rank(
            tugs=results.fleets[fleet],
            fleet=fleet,
            metric=metric,
            rank=1 + int(np.count_nonzero(means < means[place])),
            configuration=labels[place],
            n=found.n,
            mean=float(means[place]),
            difference=found.mean or 0.0,
            se=None if place == order[0] else found.se,
            p_adjusted=p_adjusted,
            tied_with_best=p_adjusted is None or p_adjusted >= 1 - CONFIDENCE,
        )


def leader_of(ranks: Sequence[Rank]) -> str | None:
    """The configuration that is first most often in one metric's ranks.

    A tie goes to the one with the lowest sum of ranks.
    """
    firsts, places = Counter[str](), Counter[str]()
    for rank in ranks:
        firsts[rank.configuration] += rank.rank == 1
        places[rank.configuration] += rank.rank
    return min(firsts, key=lambda label: (-firsts[label], places[label]), default=None)
