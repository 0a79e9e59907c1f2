"""Storing runs and their scores by users' own heuristics, each exactly once."""

from collections.abc import Collection, Mapping
from datetime import datetime
from functools import partial
from itertools import chain
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.core.runs import Result, Scoring
from tfo_service.store.batch import PLANNING, RunKey
from tfo_service.store.bulk import among, driver_time, insert_rows
from tfo_service.store.counts import count_in, lock_scenarios, members_among
from tfo_service.store.schema import (
    failures,
    run_scores,
    run_ships,
    run_tankers,
    run_tracks,
    runs,
    study_scenarios,
    study_setups,
    tanker_scores,
)
from tfo_service.store.scoring import queue_scores


class Origin(NamedTuple):
    """Which program computed a run, where and when. It is no part of the run's identity."""

    program_version: str
    host: str
    finished_at: datetime


_KEY = "scenario_id", "setup_id"
_SCORES = [str(column.name) for column in runs.c if column.name not in (*_KEY, *Origin._fields)]


def add_runs(
    connection: sa.Connection,
    results: Mapping[RunKey, tuple[Result, Origin]],
    *,
    is_locked: bool = False,
) -> int:
    """Store those that are not stored yet, and give their number.

    Their scenarios are locked first, unless the caller has done that.
    """
    scenario_ids = {scenario_id for scenario_id, _ in results}
    # The lock comes before the look, so that nobody stores a run between the look and the insert.
    if not is_locked:
        lock_scenarios(connection, scenario_ids)
    stored = stored_runs(connection, scenario_ids, {setup_id for _, setup_id in results})
    times = {t: driver_time(connection, t) for t in {o.finished_at for _, o in results.values()}}
    keys = sorted(results.keys() - stored)
    new = [(key, *results[key]) for key in keys]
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
    concerned = count_in(connection, keys, PLANNING)
    _forget_mended_failures(connection, concerned.with_failures, scenario_ids, PLANNING)
    if concerned.with_heuristics:
        members = members_among(connection, concerned.with_heuristics, scenario_ids)
        cells = among(connection, study_setups.c.setup_id + 0, {setup_id for _, setup_id in keys})
        queue_scores(connection, members, cells)
    return len(new)


def add_scores(
    connection: sa.Connection, heuristic_id: int, scorings: Mapping[RunKey, Scoring]
) -> int:
    """As `add_runs`, for one heuristic's scores. Their scenarios must be locked."""
    scenario_ids, setup_ids = map(set, zip(*scorings, strict=True))
    scored = stored_runs(connection, scenario_ids, setup_ids, heuristic_id)
    # A failover may have lost a run since it was read. It is scored when it is stored again.
    keys = sorted((scorings.keys() - scored) & stored_runs(connection, scenario_ids, setup_ids))
    new = [((*key, heuristic_id), scorings[key]) for key in keys]
    insert_rows(connection, run_scores, [(*key, s.value, s.all_hours) for key, s in new])
    insert_rows(
        connection,
        tanker_scores,
        [(*key, *tanker) for key, s in new for tanker in enumerate(s.tankers, start=1)],
    )
    concerned = count_in(connection, keys, heuristic_id)
    _forget_mended_failures(connection, concerned.with_failures, scenario_ids, heuristic_id)
    return len(new)


def stored_runs(
    connection: sa.Connection,
    scenario_ids: Collection[int],
    setup_ids: Collection[int],
    heuristic_id: int = PLANNING,
) -> set[RunKey]:
    """The keys of the stored runs of any of these scenarios under any of these setups.

    Given a heuristic, only of those that it has scored.
    """
    if not scenario_ids:
        return set()
    key, is_own = _outcomes(heuristic_id)
    query = sa.select(key.scenario_id, key.setup_id).where(
        among(connection, key.scenario_id, scenario_ids), is_own
    )
    return {(a, b) for a, b in connection.execute(query) if b in setup_ids}


def _outcomes(heuristic_id: int) -> tuple[Any, sa.ColumnElement[bool]]:
    """The columns of the table that such a batch fills, and which of its rows are meant."""
    if heuristic_id == PLANNING:
        return runs.c, sa.true()
    return run_scores.c, run_scores.c.heuristic_id == heuristic_id


def _forget_mended_failures(
    connection: sa.Connection,
    study_ids: Collection[int],
    scenario_ids: Collection[int],
    heuristic_id: int,
) -> None:
    """A run or a score that failed for one study is no failure once it is stored for any."""
    if not study_ids:
        return
    (key, is_own), member, failure = _outcomes(heuristic_id), study_scenarios.c, failures.c
    members = sa.select(member.study_id, member.number)
    members = members.where(members_among(connection, study_ids, scenario_ids))
    is_mended = sa.exists().where(
        member.study_id == failure.study_id,
        member.number == failure.scenario_number,
        study_setups.c.study_id == failure.study_id,
        study_setups.c.number == failure.setup_number,
        key.scenario_id == member.scenario_id,
        key.setup_id == study_setups.c.setup_id,
        is_own,
    )
    is_near = sa.tuple_(failure.study_id, failure.scenario_number).in_(members)
    own = failures.delete().filter_by(heuristic_id=heuristic_id)
    connection.execute(own.where(is_near, is_mended))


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
