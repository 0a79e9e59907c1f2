"""The figures by which a cluster is monitored.

They come from batches and failures. None reads a row for each scenario or each run.
"""

from datetime import datetime, timedelta
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.errors import UNABLE
from tfo_service.store.batch import PLANNING
from tfo_service.store.connection import now
from tfo_service.store.prospects import IS_OFFERED, LAST_CLAIM, has_batch_in
from tfo_service.store.schema import batches, failures, studies, study_setups, sweep_values, workers

MOST_STUDIES = 100
_LATELY = timedelta(days=1)
_RATE_WINDOW = timedelta(seconds=60)
# There is an index on the time of the claim. A batch that takes longer has only a run or so.
_LONGEST_BATCH = timedelta(minutes=10)
_UNCLAIMED = "waiting", "uncut"
_OPEN = (*_UNCLAIMED, "claimed")

_batch = batches.c
_IS_NAMED = studies.c.name.is_not(None)
_OF_RUNS = _batch.heuristic_id == PLANNING
_RUNS_IN_BATCH = sa.cast(_batch.last_scenario - _batch.first_scenario + 1, sa.BigInteger) * (
    _batch.last_setup - _batch.first_setup + 1
)
_SWEEP = sa.select(sweep_values.c.sweep).filter_by(study_id=studies.c.id, place=1)
_FAMILY = sa.func.coalesce(_SWEEP.scalar_subquery(), studies.c.name)


class Depth(NamedTuple):
    batches: int
    runs: int


class Crew(NamedTuple):
    workers: int
    cores: int


class StudyFigures(NamedTuple):
    """Of a study, or summed over a sweep."""

    study: str
    runs: int
    done: int
    failed: int
    computed: int
    lost_leases: int


class Figures(NamedTuple):
    runs_per_second: float
    waiting: Depth
    claimed: Depth
    failed_runs: int
    failed_scores: int
    able: Crew
    unable: Crew
    studies: list[StudyFigures]


def figures_of(connection: sa.Connection) -> Figures:
    moment = now(connection)
    takes_none = workers.c.note.startswith(UNABLE)
    return Figures(
        _runs_per_second(connection, moment),
        _depth(connection, IS_OFFERED & _batch.state.in_(_UNCLAIMED)),
        _depth(connection, _IS_NAMED & (_batch.state == "claimed")),
        *_failures(connection),
        _crew(connection, moment, ~takes_none),
        _crew(connection, moment, takes_none),
        _studies(connection, _current(connection, moment)),
    )


def _integers(connection: sa.Connection, query: sa.Executable) -> list[int]:
    """One row of sums, which SQL gives as NULL for no rows and PostgreSQL as decimals."""
    return [int(value or 0) for value in connection.execute(query).one()]


def _own(table: sa.Table, total: Any, *conditions: sa.ColumnElement[bool]) -> sa.ColumnElement[int]:
    """An aggregate over one study's rows, which are found by an index that begins with its id."""
    query = sa.select(total).where(table.c.study_id == studies.c.id, *conditions)
    return sa.func.coalesce(query.correlate(studies).scalar_subquery(), 0)


def _runs_per_second(connection: sa.Connection, moment: datetime) -> float:
    since = moment - _RATE_WINDOW
    is_recent = (_batch.finished_at >= since) & (_batch.claimed_at >= since - _LONGEST_BATCH)
    each = _own(batches, sa.func.sum(_batch.computed), _OF_RUNS, is_recent)
    query = sa.select(sa.func.sum(each)).select_from(studies).where(_IS_NAMED)
    return _integers(connection, query)[0] / _RATE_WINDOW.total_seconds()


def _depth(connection: sa.Connection, which: sa.ColumnElement[bool]) -> Depth:
    # A claim may hold several rows.
    count = sa.func.count().filter(_batch.state == "waiting") + sa.func.count(
        _batch.token.distinct()
    )
    query = sa.select(count, sa.func.sum(_RUNS_IN_BATCH).filter(_OF_RUNS))
    return Depth(*_integers(connection, query.join_from(batches, studies).where(which)))


def _failures(connection: sa.Connection) -> tuple[int, int]:
    query = sa.select(sa.func.count().filter(failures.c.heuristic_id == PLANNING), sa.func.count())
    runs, both = _integers(connection, query.join_from(failures, studies).where(_IS_NAMED))
    return runs, both - runs


def _crew(connection: sa.Connection, moment: datetime, which: sa.ColumnElement[bool]) -> Crew:
    query = sa.select(sa.func.count(), sa.func.sum(workers.c.concurrency))
    return Crew(*_integers(connection, query.where(workers.c.alive_until > moment, which)))


def _current(connection: sa.Connection, moment: datetime) -> list[str]:
    """The studies and sweeps that are queued or were active lately: the latest, up to the most."""
    active_at = sa.func.coalesce(LAST_CLAIM, studies.c.created_at)
    is_current = (active_at > moment - _LATELY) | (IS_OFFERED & has_batch_in(*_OPEN))
    each = sa.select(_FAMILY.label("family"), active_at.label("at")).select_from(studies)
    found = each.where(_IS_NAMED, is_current).subquery()
    order = sa.func.max(found.c.at).desc(), found.c.family
    query = sa.select(found.c.family).group_by(found.c.family).order_by(*order)
    return list(connection.scalars(query.limit(MOST_STUDIES)))


def _studies(connection: sa.Connection, names: list[str]) -> list[StudyFigures]:
    each = sa.select(
        _FAMILY.label("family"),
        sa.cast(studies.c.scenario_count, sa.BigInteger) * _own(study_setups, sa.func.count()),
        _own(batches, sa.func.sum(_RUNS_IN_BATCH), _OF_RUNS, _batch.state.in_(_OPEN)),
        _own(failures, sa.func.count(), failures.c.heuristic_id == PLANNING),
        _own(batches, sa.func.sum(_batch.computed), _OF_RUNS, _batch.state == "finished"),
        studies.c.lost_leases,
    )
    found = each.where(_IS_NAMED, _FAMILY.in_(names)).subquery()
    family, *counts = found.c
    query = sa.select(family, *map(sa.func.sum, counts)).group_by(family).order_by(family)
    figures = []
    for name, *sums in connection.execute(query):
        runs, left, failed, computed, lost = map(int, sums)
        # A batch that is queued again may span runs that have failed.
        figures.append(
            StudyFigures(name, runs, max(runs - left - failed, 0), failed, computed, lost)
        )
    return figures
