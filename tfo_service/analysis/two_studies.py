"""Two studies compared: paired as far as their scenarios allow, and marked where they do not."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tfo_service.analysis.comparison import Comparison, Side, comparison_from, paired
from tfo_service.analysis.paired import mean_of, unpaired
from tfo_service.analysis.results import Results
from tfo_service.core.runs import Cell
from tfo_service.core.targets import Precision

SAME_SCENARIOS, SAME_NUMBERS, UNPAIRED = "same scenarios", "same random numbers", "none"


@dataclass(frozen=True)
class StudyComparison(Comparison):
    """A in one study against B in another."""

    study: str
    b_study: str
    b_n: int
    """How many scenarios B's mean rests on. It is `n` if they are paired."""
    paired: bool
    pairing: str
    """What the pairs have in common: "same scenarios", "same random numbers" or "none"."""


class Pairing(NamedTuple):
    kind: str
    a_places: Sequence[int] = ()
    b_places: Sequence[int] = ()


def pairing_of(a: Results, b: Results) -> Pairing:
    """Which of A's scenarios goes with which of B's.

    Two sets that only overlap are not paired, since what they share may be no fair sample of them.
    """
    first, second = _places(a.scenario_ids), _places(b.scenario_ids)
    shared, fewer = [key for key in first if key in second], min(len(first), len(second))
    if len(shared) == fewer:
        return Pairing(SAME_SCENARIOS, [first[k] for k in shared], [second[k] for k in shared])
    is_random = not any("set" in side.definition.traffic for side in (a, b))
    if is_random and a.definition.seed == b.definition.seed:
        return Pairing(SAME_NUMBERS, range(fewer), range(fewer))
    return Pairing(UNPAIRED)


def _places(ids: Sequence[int]) -> dict[Hashable, int]:
    """A set may hold a scenario twice, so each is known by its id and by how often it has come."""
    seen, places = Counter[int](), dict[Hashable, int]()
    for place, id_ in enumerate(ids):
        seen[id_] += 1
        places[id_, seen[id_]] = place
    return places


def compare_studies(
    a: Results,
    b: Results,
    sides: tuple[Side, Side] | None,
    metrics: Sequence[str],
    precision: Precision,
) -> list[StudyComparison]:
    """A row for each metric and pair of cells. With no `sides`, like is compared with like.

    With no `metrics`, it takes the usual ones that both studies have.
    """
    pairs, pairing = list(_pairs(a, b, sides)), pairing_of(a, b)
    return [
        _compare(a, b, first, second, pairing, metric, precision)
        for metric in metrics or [m for m in a.usual_metrics if m in b.metrics]
        for first, second in pairs
        if _has(a, first, metric) and _has(b, second, metric)
    ]


def _pairs(a: Results, b: Results, sides: tuple[Side, Side] | None) -> Iterator[tuple[Cell, Cell]]:
    fleets = [fleet for fleet in a.fleets if fleet in b.fleets]
    if sides is None:
        labels = (
            label for label in a.definition.configurations if label in b.definition.configurations
        )
        yield from ((a.cell(label, f), b.cell(label, f)) for label in labels for f in fleets)
        return
    (a_label, a_fleet), (b_label, b_fleet) = sides
    if a_fleet or b_fleet:
        fleets = [a_fleet or ""] if a_fleet and b_fleet else list((b if a_fleet else a).fleets)
    yield from ((a.cell(a_label, a_fleet or f), b.cell(b_label, b_fleet or f)) for f in fleets)


def _has(results: Results, cell: Cell, metric: str) -> bool:
    return cell.label in results.planners or metric in results.problem.card.all_hours


def _compare(
    a: Results,
    b: Results,
    first: Cell,
    second: Cell,
    pairing: Pairing,
    metric: str,
    precision: Precision,
) -> StudyComparison:
    ours, theirs = a.of(first, metric), b.of(second, metric)
    kind = a.card.metric(metric)
    if is_paired := pairing.kind != UNPAIRED:
        ours, theirs = ours[list(pairing.a_places)], theirs[list(pairing.b_places)]
        row = paired(first, second, ours, theirs, kind, precision)
    else:
        ours, theirs = ours[~np.isnan(ours)], theirs[~np.isnan(theirs)]
        found = unpaired(mean_of(ours, kind), mean_of(theirs, kind))
        row = comparison_from(found, first, second, ours, theirs, metric, precision)
    return StudyComparison(
        **vars(row),
        study=a.definition.name,
        b_study=b.definition.name,
        b_n=row.n if is_paired else len(theirs),
        paired=is_paired,
        pairing=pairing.kind,
    )
