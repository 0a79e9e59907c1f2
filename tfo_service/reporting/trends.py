"""What a sweep shows: how a score changes along each of its keys."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from tfo_service.analysis.fleet_size import fleet_sizes
from tfo_service.analysis.ranking import leader_of, rank_all
from tfo_service.analysis.results import Results
from tfo_service.analysis.two_studies import StudyComparison, compare_studies
from tfo_service.core.rows import Table, columns_of
from tfo_service.core.sweep import Sweep, as_text
from tfo_service.core.targets import DEFAULT_PRECISION, precision_from
from tfo_service.reporting.prevention import share_in_words
from tfo_service.reporting.wording import fleets_in_words, in_prose, percent, scenario_count


class Trends(NamedTuple):
    """Each key is followed with the other keys at their first values."""

    sentences: Sequence[str]
    steps: Table
    """Each value's lead score less that of the value before it."""


def trends_of(sweep: Sweep, results_of: Callable[[str], Results]) -> Trends:
    """`results_of` gives the scores of one of the sweep's studies, by its name."""
    sentences, rows = list[str](), list[Sequence[Any]]()
    for key, values in sweep.values.items():
        line = [
            (as_text(v), results_of(name)) for v in values if (name := sweep.study_at({key: v}))
        ]
        for (before, old), (after, new) in pairwise(line):
            steps = _changes(new, old)
            rows += [(sweep.keys[key], before, after, *vars(step).values()) for step in steps]
        if len(line) > 1:
            others = sweep.in_words({k: v for k, v in sweep.first.items() if k != key})
            move = f"going from {sweep.keys[key]} = {line[0][0]} to {line[-1][0]}"
            sentences += _sentences(line[0][1], line[-1][1], move, others)
    return Trends(sentences, Table(("key", "from", "to", *columns_of(StudyComparison)), rows))


def _changes(new: Results, old: Results) -> list[StudyComparison]:
    shared = [metric for metric in new.lead_metrics if metric in old.metrics]
    return compare_studies(new, old, None, shared[:1], precision_from(DEFAULT_PRECISION))


def _sentences(old: Results, new: Results, move: str, others: str) -> Iterator[str]:
    """For the best planner and for static, with the middle fleet."""
    labels = leader_of(rank_all(old, old.lead_metrics[:1])), old.static
    fleet = old.middle_fleet
    opening = f"With {fleets_in_words([fleet])}{f' and {others}' * bool(others)}, {move} takes the"
    if old.card.at_stake:
        yield from _shares(old, new, (labels[0], fleet), opening)
    for row in _changes(new, old):
        if row.a not in labels or row.fleet != fleet or row.a_mean is None or row.b_mean is None:
            continue
        is_part = row.paired and row.n < max(len(old.scenarios), len(new.scenarios))
        interval = ""
        if row.ci_low is not None and row.ci_high is not None:
            ends = f"{in_prose(row.ci_low)} to {in_prose(row.ci_high)}"
            interval = f" (95% interval of the change: {ends}{', not paired' * (not row.paired)})"
        yield (
            f"{opening} mean {row.metric} of {row.a} from {in_prose(row.b_mean)} to "
            f"{in_prose(row.a_mean)}"
            f"{f' on the {scenario_count([row.n])} that both have' * is_part}{interval}."
        )


def _shares(
    old: Results, new: Results, cell: tuple[str | None, str], opening: str
) -> Iterator[str]:
    rows = (row for side in (old, new) for row in fleet_sizes(side, 1))
    ends = [r for r in rows if (r.configuration, r.fleet) == cell and r.share_reached is not None]
    if len(ends) == 2:
        words = old.card.words
        before, after = (
            share_in_words(r.share_reached or 0, r.ci_low, r.ci_high, is_first=r is ends[0])
            for r in ends
        )
        hopeless = " to ".join(percent(row.hopeless or 0) for row in ends)
        yield (
            f"{opening} share of {words.things} that {cell[0]} {words.verb} from {before} to "
            f"{after}, and the share that no planner could from {hopeless}."
        )
