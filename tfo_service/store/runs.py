"""Storing runs and their scores by users' own heuristics, each exactly once."""

from collections.abc import Collection, Mapping
from datetime import datetime
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.core.runs import Result, Scoring
from tfo_service.store.batch import PLANNING, RunKey
from tfo_service.store.bulk import driver_time, insert_rows
from tfo_service.store.schema import (
    failures,
    run_scores,
    run_ships,
    run_tankers,
    run_tracks,
    runs,
    scenarios,
    study_scenarios,
    study_setups,
    tanker_scores,
)
from tfo_service.store.scoring import queue_scoring, recount_scores


class Origin(NamedTuple):
    """Which program computed a run, where and when. It is no part of the run's identity."""

    program_version: str
    host: str
    finished_at: datetime


_KEY = "scenario_id", "setup_id"
_SCORES = [str(column.name) for column in runs.c if column.name not in (*_KEY, *Origin._fields)]


def add_runs(connection: sa.Connection, results: Mapping[RunKey, tuple[Result, Origin]]) -> int:
    """Store those that are not stored yet, and give their number."""
    scenario_ids = {scenario_id for scenario_id, _ in results}
    # The lock comes before the look, so that nobody stores a run between the look and the insert.
    lock_scenarios(connection, scenario_ids)
    stored = stored_runs(connection, scenario_ids, {setup_id for _, setup_id in results})
    times = {t: driver_time(connection, t) for t in {o.finished_at for _, o in results.values()}}
    new = [(key, *results[key]) for key in sorted(results.keys() - stored)]
    given = {name for _, result, _ in new for name in result.scores}
    scores = [name for name in _SCORES if name in given]
    insert_rows(
        connection,
        runs,
        [
            (*key, *map(r.scores.get, scores), o.program_version, o.host, times[o.finished_at])
            for key, r, o in new
        ],
        [*_KEY, *scores, *Origin._fields],
    )
    tankers: dict[sa.Table, list[tuple[Any, ...]]] = {run_tankers: [], run_ships: []}
    for key, result, _ in new:
        own = tankers[run_tankers if result.scores.get("groundings") is None else run_ships]
        own += [(*key, n, *tanker) for n, tanker in enumerate(result.tankers, start=1)]
    for table, rows in tankers.items():
        insert_rows(connection, table, rows)
    tracks = [(*key, r.track, r.shore or None) for key, r, _ in new if r.track]
    insert_rows(connection, run_tracks, tracks)
    recount(connection, study_scenarios.c.scenario_id.in_(scenario_ids))
    _forget_mended_failures(connection, scenario_ids, PLANNING)
    queue_scoring(connection, [key for key, *_ in new])
    return len(new)


def add_scores(
    connection: sa.Connection, heuristic_id: int, scorings: Mapping[RunKey, Scoring]
) -> int:
    """As `add_runs`, for one heuristic's scores of stored runs."""
    scenario_ids = {scenario_id for scenario_id, _ in scorings}
    lock_scenarios(connection, scenario_ids)
    setup_ids = {setup_id for _, setup_id in scorings}
    stored = stored_runs(connection, scenario_ids, setup_ids, heuristic_id)
    new = [((*key, heuristic_id), scorings[key]) for key in sorted(scorings.keys() - stored)]
    insert_rows(connection, run_scores, [(*key, s.value, s.all_hours) for key, s in new])
    insert_rows(
        connection,
        tanker_scores,
        [(*key, *tanker) for key, s in new for tanker in enumerate(s.tankers, start=1)],
    )
    recount_scores(connection, study_scenarios.c.scenario_id.in_(scenario_ids))
    _forget_mended_failures(connection, scenario_ids, heuristic_id)
    return len(new)


def lock_scenarios(connection: sa.Connection, ids: Collection[int]) -> None:
    """Make writers of the same scenario take turns. One order for all rules out deadlock."""
    query = sa.select(scenarios.c.id).where(scenarios.c.id.in_(ids)).order_by(scenarios.c.id)
    # This is FOR NO KEY UPDATE, which does not hold up others' foreign keys to the scenario.
    connection.execute(query.with_for_update(key_share=True)).all()


def stored_runs(
    connection: sa.Connection,
    scenario_ids: Collection[int],
    setup_ids: Collection[int],
    heuristic_id: int = PLANNING,
) -> set[RunKey]:
    """The keys of the stored runs of any of these scenarios under any of these setups.

    Given a heuristic, only of those that it has scored.
    """
    key, is_own = _outcomes(heuristic_id)
    query = sa.select(key.scenario_id, key.setup_id).where(
        key.scenario_id.in_(scenario_ids), is_own
    )
    return {(a, b) for a, b in connection.execute(query) if b in setup_ids}


def _outcomes(heuristic_id: int) -> tuple[Any, sa.ColumnElement[bool]]:
    """The columns of the table that such a batch fills, and which of its rows are meant."""
    if heuristic_id == PLANNING:
        return runs.c, sa.true()
    return run_scores.c, run_scores.c.heuristic_id == heuristic_id


def recount(connection: sa.Connection, which: sa.ColumnElement[bool]) -> None:
    """Set `done` in these rows of tfo_study_scenarios, which may be of several studies."""
    done = sa.select(sa.func.count()).where(
        study_setups.c.study_id == study_scenarios.c.study_id,
        runs.c.scenario_id == study_scenarios.c.scenario_id,
        runs.c.setup_id == study_setups.c.setup_id,
    )
    counted = done.correlate(study_scenarios).scalar_subquery()
    connection.execute(study_scenarios.update().where(which).values(done=counted))


def _forget_mended_failures(
    connection: sa.Connection, scenario_ids: Collection[int], heuristic_id: int
) -> None:
    """A run or a score that failed for one study is no failure once it is stored for any."""
    key, is_own = _outcomes(heuristic_id)
    mended = sa.exists().where(
        study_scenarios.c.study_id == failures.c.study_id,
        study_scenarios.c.number == failures.c.scenario_number,
        study_scenarios.c.scenario_id.in_(scenario_ids),
        study_setups.c.study_id == failures.c.study_id,
        study_setups.c.number == failures.c.setup_number,
        key.scenario_id == study_scenarios.c.scenario_id,
        key.setup_id == study_setups.c.setup_id,
        is_own,
    )
    if connection.scalar(sa.select(failures.c.study_id).limit(1)) is not None:
        connection.execute(failures.delete().filter_by(heuristic_id=heuristic_id).where(mended))


def load_runs(
    connection: sa.Connection, first_id: int, last_id: int, setup_id: int | None = None
) -> dict[RunKey, tuple[Result, Origin]]:
    """The runs of the scenarios from one id to another, under every setup or under one."""
    rows = partial(_rows, connection, first_id, last_id, setup_id)
    blobs = {row[:2]: [bytes(own or b"") for own in row[2:]] for row in rows(run_tracks)}
    loaded = {}
    for row in rows(runs).mappings():
        key, scores = (row["scenario_id"], row["setup_id"]), {name: row[name] for name in _SCORES}
        origin = Origin._make(row[name] for name in Origin._fields)
        loaded[key] = Result(scores, [], *blobs.get(key, [b""])), origin
    for row in chain(rows(run_tankers), rows(run_ships)):
        loaded[row[:2]][0].tankers.append(row[3:])
    return loaded


def load_scores(
    connection: sa.Connection, first_id: int, last_id: int
) -> dict[int, dict[RunKey, Scoring]]:
    """The scores of those scenarios' runs by users' own heuristics, by the heuristic's id."""
    rows = partial(_rows, connection, first_id, last_id, None)
    tankers: dict[Any, list[float]] = {}
    for row in rows(tanker_scores):
        tankers.setdefault(row[:3], []).append(row.value)
    loaded: dict[int, dict[RunKey, Scoring]] = {}
    for row in rows(run_scores):
        scoring = Scoring(row.value, row.all_hours, tankers.get(row[:3], ()))
        loaded.setdefault(row.heuristic_id, {})[row[:2]] = scoring
    return loaded


def _rows(
    connection: sa.Connection, first_id: int, last_id: int, setup_id: int | None, table: sa.Table
) -> Any:
    query = table.select().where(table.c.scenario_id.between(first_id, last_id))
    query = query if setup_id is None else query.where(table.c.setup_id == setup_id)
    return connection.execute(query.order_by(*table.primary_key))


def run_counts(connection: sa.Connection) -> dict[int, int]:
    """The number of runs of each scenario that has any, in the order of the scenarios' ids."""
    query = sa.select(runs.c.scenario_id, sa.func.count()).group_by(runs.c.scenario_id)
    return dict(connection.execute(query.order_by(runs.c.scenario_id)).all())


def tracks_of(
    connection: sa.Connection, scenarios: Collection[int], setups: Collection[int]
) -> dict[RunKey, bytes]:
    """The stored tracks of these scenarios under these setups. A bound's run has none."""
    track = run_tracks.c
    query = run_tracks.select().where(track.scenario_id.in_(scenarios), track.setup_id.in_(setups))
    return {(a, b): bytes(positions) for a, b, positions, _ in connection.execute(query)}
