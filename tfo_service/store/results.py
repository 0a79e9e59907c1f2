"""Storing runs, each exactly once."""

from collections.abc import Collection, Mapping
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.store.bulk import driver_time, insert_rows
from tfo_service.store.records import Result, RunKey
from tfo_service.store.schema import (
    failures,
    run_tankers,
    run_tracks,
    runs,
    scenarios,
    study_scenarios,
    study_setups,
)


class Origin(NamedTuple):
    program_version: str
    host: str
    finished_at: datetime


def add_runs(connection: sa.Connection, results: Mapping[RunKey, tuple[Result, Origin]]) -> int:
    """Store those that are not stored yet, and give their number."""
    scenario_ids = {scenario_id for scenario_id, _ in results}
    lock_scenarios(connection, scenario_ids)
    stored = stored_runs(connection, scenario_ids, {setup_id for _, setup_id in results})
    times = {t: driver_time(connection, t) for t in {o.finished_at for _, o in results.values()}}
    new = [(key, *results[key]) for key in sorted(results.keys() - stored)]
    insert_rows(
        connection,
        runs,
        [(*key, *r.scores, o.program_version, o.host, times[o.finished_at]) for key, r, o in new],
    )
    insert_rows(
        connection,
        run_tankers,
        [(*key, n, *tanker) for key, r, _ in new for n, tanker in enumerate(r.tankers, start=1)],
    )
    insert_rows(connection, run_tracks, [(*key, r.track) for key, r, _ in new if r.track])
    recount(connection, study_scenarios.c.scenario_id.in_(scenario_ids))
    forget_mended_failures(connection, scenario_ids)
    return len(new)


def lock_scenarios(connection: sa.Connection, ids: Collection[int]) -> None:
    """Make writers of the same scenario take turns. One order for all rules out deadlock."""
    query = sa.select(scenarios.c.id).where(scenarios.c.id.in_(ids)).order_by(scenarios.c.id)
    connection.execute(query.with_for_update(key_share=True)).all()


def stored_runs(
    connection: sa.Connection, scenario_ids: Collection[int], setup_ids: Collection[int]
) -> set[RunKey]:
    query = sa.select(runs.c.scenario_id, runs.c.setup_id).where(
        runs.c.scenario_id.in_(scenario_ids)
    )
    return {(a, b) for a, b in connection.execute(query) if b in setup_ids}


def recount(connection: sa.Connection, which: sa.ColumnElement[bool]) -> None:
    """Set `done` in these rows of tfo_study_scenarios, which may be of several studies."""
    done = sa.select(sa.func.count()).where(
        study_setups.c.study_id == study_scenarios.c.study_id,
        runs.c.scenario_id == study_scenarios.c.scenario_id,
        runs.c.setup_id == study_setups.c.setup_id,
    )
    counted = done.correlate(study_scenarios).scalar_subquery()
    connection.execute(study_scenarios.update().where(which).values(done=counted))


def forget_mended_failures(connection: sa.Connection, scenario_ids: Collection[int]) -> None:
    """A run that failed for one study is no failure once it is stored for any."""
    mended = sa.exists().where(
        study_scenarios.c.study_id == failures.c.study_id,
        study_scenarios.c.number == failures.c.scenario_number,
        study_scenarios.c.scenario_id.in_(scenario_ids),
        study_setups.c.study_id == failures.c.study_id,
        study_setups.c.number == failures.c.setup_number,
        runs.c.scenario_id == study_scenarios.c.scenario_id,
        runs.c.setup_id == study_setups.c.setup_id,
    )
    if connection.scalar(sa.select(failures.c.study_id).limit(1)) is not None:
        connection.execute(failures.delete().where(mended))


def load_runs(
    connection: sa.Connection, first_scenario_id: int, last_scenario_id: int
) -> dict[RunKey, tuple[Result, Origin]]:
    def rows(table: sa.Table) -> Any:
        wanted = table.c.scenario_id.between(first_scenario_id, last_scenario_id)
        return connection.execute(table.select().where(wanted).order_by(*table.primary_key))

    tracks = {(row[0], row[1]): bytes(row[2]) for row in rows(run_tracks)}
    loaded = {
        (row[0], row[1]): (Result(row[2:8], [], tracks.get(row[:2], b"")), Origin(*row[8:]))
        for row in rows(runs)
    }
    for row in rows(run_tankers):
        loaded[row[0], row[1]][0].tankers.append(row[3:])
    return loaded


def run_counts(connection: sa.Connection) -> dict[int, int]:
    """For each scenario that has runs, in the order of their ids, how many it has."""
    query = sa.select(runs.c.scenario_id, sa.func.count()).group_by(runs.c.scenario_id)
    return dict(connection.execute(query.order_by(runs.c.scenario_id)).all())
