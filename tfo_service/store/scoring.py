"""Scoring stored runs by users' own heuristics, as work in the queue.

Whenever a run is stored, or a study gains a run or a heuristic, a batch is queued for the scores
that are lacking. So a heuristic only ever meets stored tracks, and no fault in it can cost a run.
"""

from itertools import groupby

import sqlalchemy as sa

from tfo_service.store.counts import is_visible
from tfo_service.store.schema import (
    failures,
    run_scores,
    runs,
    scenarios,
    study_heuristics,
    study_scenarios,
    study_setups,
)
from tfo_service.store.spans import Span, add_batches, stretches

_member, _cell, _own, _score = study_scenarios.c, study_setups.c, study_heuristics.c, run_scores.c
# A batch's size, in which a run weighs as much as so many tankers, and a scenario as so many runs.
_BATCH_TANKERS, _RUN_TANKERS, _SCENARIO_RUNS = 24_000, 6, 4


def _is_unscored() -> sa.ColumnElement[bool]:
    """Of a member, a cell and a heuristic of one study: the run is stored, and its score is not."""
    is_stored = sa.exists().where(
        runs.c.scenario_id == _member.scenario_id, runs.c.setup_id == _cell.setup_id
    )
    is_scored = sa.exists().where(
        _score.scenario_id == _member.scenario_id,
        _score.setup_id == _cell.setup_id,
        _score.heuristic_id == _own.heuristic_id,
    )
    return (
        (_own.study_id == _member.study_id)
        & (_cell.study_id == _member.study_id)
        & (_member.done > 0)
        & is_visible()
        & is_stored
        & ~is_scored
    )


def queue_scores(connection: sa.Connection, *which: sa.ColumnElement[bool]) -> None:
    """Queue the scores that the stored runs of these members and cells lack."""
    has_failed = sa.exists().where(
        failures.c.study_id == _member.study_id,
        failures.c.scenario_number == _member.number,
        failures.c.setup_number == _cell.number,
        failures.c.heuristic_id == _own.heuristic_id,
    )
    group = _member.study_id, _own.heuristic_id, _member.number, scenarios.c.tankers
    query = (
        sa.select(*group, sa.func.count(), sa.func.min(_cell.number), sa.func.max(_cell.number))
        .where(*which, _is_unscored(), ~has_failed, scenarios.c.id == _member.scenario_id)
        .group_by(*group)
        .order_by(*group)
    )
    for (study_id, heuristic_id), found in groupby(
        connection.execute(query).all(), lambda r: r[:2]
    ):
        *_, numbers, tankers, counts, firsts, lasts = zip(*found, strict=True)
        weighed = [
            (number, (count + _SCENARIO_RUNS) * (size + _RUN_TANKERS))
            for number, count, size in zip(numbers, counts, tankers, strict=True)
        ]
        cells = min(firsts), max(lasts)
        spans = [Span(a, b, *cells) for a, b, _ in stretches(weighed, _BATCH_TANKERS)]
        add_batches(connection, study_id, spans, heuristic_id)


def lacks_scores(connection: sa.Connection, study_id: int, heuristic_id: int) -> bool:
    """Whether the heuristic has yet to score one of the study's stored runs."""
    which = _member.study_id == study_id, _own.heuristic_id == heuristic_id
    query = sa.select(_member.number).where(*which, _is_unscored())
    return connection.scalar(query.limit(1)) is not None
