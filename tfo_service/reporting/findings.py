"""What a study shows, in a few sentences."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from tfo_service.analysis.comparison import Comparison, Side, compare_sides
from tfo_service.analysis.fleet_size import Share, fleet_sizes, ladder_of
from tfo_service.analysis.ranking import Rank, leader_of, rank_all
from tfo_service.analysis.results import Results
from tfo_service.core.targets import DEFAULT_PRECISION, precision_from
from tfo_service.problems import own_metrics_of
from tfo_service.reporting import verdicts
from tfo_service.reporting.prevention import Prevented, prevention_verdicts
from tfo_service.reporting.wording import fleets_in_words, in_prose, listed, percent

_NO_NEED = "With nothing to prevent, these scenarios cannot tell how many tugs it takes."


@dataclass(frozen=True)
class Findings:
    """Sentences on a study's planners and fleets, with the rows that they rest on."""

    leader: str | None
    """The planner that most often leaves the fewest tankers out of reach."""
    on_planners: Sequence[str]
    on_fleets: Sequence[str]
    ranks: Sequence[Rank]
    sizes: Sequence[Share]
    against_static: Sequence[Comparison]
    with_fewer_tugs: Sequence[Comparison]


def findings_of(results: Results, target: float) -> Findings:
    """Sum up a study. `target` is the share of tankers that a fleet should reach."""
    metrics = results.lead_metrics
    ranks, sizes = rank_all(results, _shown(results)), fleet_sizes(results, target)
    leader = leader_of([rank for rank in ranks if rank.metric == metrics[0]])
    against_static: list[Comparison] = []
    with_fewer: list[Comparison] = []
    if leader is not None:
        if results.static not in (None, leader):
            against_static = _compare(results, (leader, None), (results.static or "", None))
        for fewer, more in pairwise(ladder_of(results)):
            with_fewer += _compare(results, (leader, fewer), (leader, more))
    own_sizes = [size for size in sizes if size.configuration == leader]
    on_fleets = [
        *verdicts.fleet_verdicts(sizes, target),
        *_shares(own_sizes),
        *_loss([row for row in with_fewer if row.metric == metrics[0]], own_sizes),
        *(_worth(own_sizes) if against_static else ()),
    ]
    opening = list(_prevention(results, sizes)) if results.card.at_stake else []
    return Findings(
        leader,
        [
            *opening,
            *verdicts.comparison_verdicts(against_static)[:1],
            *verdicts.ranking_verdicts(ranks),
        ],
        [_NO_NEED] if results.card.words.nothing in opening else on_fleets,
        ranks,
        sizes,
        against_static,
        sorted(with_fewer, key=lambda row: _shown(results).index(row.metric)),
    )


def _shown(results: Results) -> list[str]:
    return [*results.lead_metrics, *own_metrics_of(results.definition)]


def _compare(results: Results, a: Side, b: Side) -> list[Comparison]:
    return compare_sides(results, a, b, _shown(results), precision_from(DEFAULT_PRECISION))


def _prevention(results: Results, sizes: Sequence[Share]) -> Iterator[str]:
    rows = [
        Prevented(s.configuration, s.fleet, s.n, s.share_reached, s.ci_low, s.ci_high, s.hopeless)
        for s in sizes
    ]
    return prevention_verdicts(rows, results.card.words)


def _shares(sizes: Sequence[Share]) -> Iterator[str]:
    steps = [
        f"{percent(size.share_reached, 0)} with {fleets_in_words([size.fleet])}"
        for size in sizes
        if size.share_reached is not None
    ]
    if steps:
        label, words = sizes[0].configuration, sizes[0].card.words
        yield f"The share of {words.things} that {label} {words.verb} is {listed(steps)}."


def _loss(steps: Sequence[Comparison], sizes: Sequence[Share]) -> Iterator[str]:
    """Say what a step down costs: from the fleet that meets the target, or else the largest."""
    known = [step for step in steps if step.difference is not None]
    enough = [size.fleet for size in sizes if size.is_smallest]
    for step in [step for step in known if step.b_fleet in enough] or known[-1:]:
        difference, interval = step.difference or 0, ""
        if step.ci_low is not None and step.ci_high is not None:
            low, high = (
                (step.ci_low, step.ci_high) if difference >= 0 else (-step.ci_high, -step.ci_low)
            )
            interval = f" (95% interval {in_prose(low)} to {in_prose(high)})"
        yield (
            f"Going from {fleets_in_words([step.b_fleet])} to {fleets_in_words([step.fleet])}, it "
            f"leaves {in_prose(abs(difference))} {'more' if difference >= 0 else 'fewer'} "
            f"{sizes[0].card.words.loss} in an average scenario{interval}."
        )


def _worth(sizes: Sequence[Share]) -> Iterator[str]:
    known = [size for size in sizes if size.static_tugs is not None]
    if known:
        most = max(known, key=lambda size: (size.static_tugs or 0) - size.tugs)
        words = most.card.words
        yield (
            f"With {fleets_in_words([most.fleet])}, {most.configuration} {words.verb} as many "
            f"{words.things} as {most.static_tugs:.1f} static tugs would."
        )
