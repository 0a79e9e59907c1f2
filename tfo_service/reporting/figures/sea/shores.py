"""Where along the coast a study's groundings are, as means over its scenarios."""

from typing import NamedTuple

import numpy as np
import sqlalchemy as sa

from tfo_service.core.runs import Cell
from tfo_service.reporting.figures.error_bars import means
from tfo_service.reporting.figures.subject import Subject, is_bound
from tfo_service.sea.shore import Shore
from tfo_service.store.aggregates import shores_of
from tfo_service.store.bulk import chunks
from tfo_service.store.scenarios import scenario_ids

MOST_FLEETS = 5
_SCENARIOS_AT_ONCE = 200


class Shores(NamedTuple):
    each: list[Shore]
    """One for each fleet. All have the same parts with no tug."""
    scenarios: int


def best_cells(connection: sa.Connection, study: Subject) -> list[Cell]:
    """For some of the fleets, the planner with the fewest groundings."""
    found = means(connection, study, "groundings")
    scored = (
        [c for c in own if c.number in found and not is_bound(c)]
        for own in study.shown_fleets(MOST_FLEETS).values()
    )
    return [min(own, key=lambda cell: found[cell.number].value) for own in scored if own]


def mean_shores(connection: sa.Connection, study: Subject, cells: list[Cell]) -> Shores:
    """Over the scenarios that have a run for each of these cells."""
    sums, count = [Shore.empty()] * len(cells), 0
    for ids in chunks(scenario_ids(connection, study.id), _SCENARIOS_AT_ONCE):
        stored = shores_of(connection, ids, {cell.setup_id for cell in cells})
        whole = [id_ for id_ in ids if all((id_, cell.setup_id) in stored for cell in cells)]
        count += len(whole)
        sums = [
            total.plus(Shore.unpacked(b"".join(stored[id_, cell.setup_id] for id_ in whole)))
            for total, cell in zip(sums, cells, strict=True)
        ]
    each = [total._replace(weights=total.weights / np.maximum(count, 1)) for total in sums]
    return Shores(each, count)
