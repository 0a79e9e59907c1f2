"""Uncut spans: a study's new work, which is counted and cut into batches a stretch at a time.

A study gains its scenarios, cells or heuristics in one short transaction, with an uncut span for
them. So the change is whole, however large it is, and anyone can finish the cutting.
"""

from collections.abc import Callable, Collection, Iterable, Sequence

import sqlalchemy as sa

from tfo_service.core.runs import Cell
from tfo_service.store.batch import PLANNING
from tfo_service.store.connection import lease_end, now
from tfo_service.store.counts import lock_scenarios, recount
from tfo_service.store.heuristics import drop_stale_work
from tfo_service.store.outlines import edition_of, outline_of
from tfo_service.store.schema import batches, scenarios, studies, study_scenarios
from tfo_service.store.scoring import queue_scores
from tfo_service.store.spans import Span, add_batches

Cut = Callable[[Sequence[tuple[int, int]], Sequence[Cell], float], Iterable[Span]]
"""Spans over these scenarios, each a number and a count of tankers, and these cells.

The last argument is the share of the work in question that those scenarios are.
"""

_SCENARIOS_AT_ONCE, _RUNS_AT_ONCE = 2000, 20_000
_member = study_scenarios.c


def add_uncut(connection: sa.Connection, study_id: int, span: Span) -> None:
    """Its scenarios are to be counted anew, and get batches for scores and for its setups' runs.

    Until its lease ends, that is left to the caller.
    """
    row = {"study_id": study_id, **span._asdict(), "state": "uncut", "losses": 0}
    connection.execute(batches.insert(), {**row, "lease_until": lease_end(connection)})


def review_scores(connection: sa.Connection, study_id: int) -> None:
    """Have the scores of all the study's runs counted anew, and those that are lacking queued."""
    count = connection.scalar(sa.select(studies.c.scenario_count).filter_by(id=study_id))
    add_uncut(connection, study_id, Span(1, count or 0, 1, 0))


def with_uncut(connection: sa.Connection, among: Collection[int] | None) -> list[int]:
    """Those of these studies that have uncut spans, or with None all whose cutter has gone."""
    query = sa.select(batches.c.study_id).filter_by(state="uncut").distinct()
    if among is None:
        return sorted(connection.scalars(query.where(batches.c.lease_until < now(connection))))
    return sorted(set(connection.scalars(query)) & set(among))


def cut_some(connection: sa.Connection, study_id: int, cut: Cut, *, is_own: bool) -> bool:
    """Cut the first stretch of the study's first uncut span. Gives False if it has none.

    One who has made the span renews its lease. Others just help, unless someone is at it.
    """
    uncut = batches.select().filter_by(state="uncut", study_id=study_id)
    first = uncut.order_by(batches.c.first_scenario).limit(1)
    if (span := connection.execute(first.with_for_update(skip_locked=not is_own)).first()) is None:
        return False
    cells = outline_of(connection, edition_of(connection, study_id)).cells
    most = min(_SCENARIOS_AT_ONCE, max(_RUNS_AT_ONCE // len(cells), 1))
    start, end = span.first_scenario, min(span.first_scenario + most - 1, span.last_scenario)
    which = (_member.study_id == study_id) & _member.number.between(start, end)
    lock_scenarios(
        connection, connection.scalars(sa.select(_member.scenario_id).where(which)).all()
    )
    recount(connection, which)
    tankers = sa.select(scenarios.c.tankers).filter_by(id=_member.scenario_id).scalar_subquery()
    unfinished = sa.select(_member.number, tankers).where(which, _member.done < len(cells))
    listed = [(a, b) for a, b in connection.execute(unfinished.order_by(_member.number))]
    share = (end - start + 1) / (span.last_scenario - start + 1)
    spans = cut(listed, cells[span.first_setup - 1 : span.last_setup], share)
    add_batches(connection, study_id, spans)
    connection.execute(  # or they would be queued twice
        batches.delete()
        .filter_by(state="waiting", study_id=study_id)
        .where(batches.c.first_scenario.between(start, end), batches.c.last_scenario <= end)
        .where(batches.c.heuristic_id != PLANNING)
    )
    queue_scores(connection, which)
    this = batches.c.id == span.id
    if end < span.last_scenario:
        until = lease_end(connection) if is_own else span.lease_until
        connection.execute(
            batches.update().where(this), {"first_scenario": end + 1, "lease_until": until}
        )
    else:
        connection.execute(batches.delete().where(this))
        drop_stale_work(connection, study_id)  # which a commit under way may have added
    return True
