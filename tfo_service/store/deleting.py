"""Deleting studies: at once from sight, and then row by row in short steps.

The same steps clear away what a submission has stored before it was killed. Either way, what is
to go are the members above the study's `scenario_count`, and all of a study that has no name.
"""

import time
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from typing import Any

import sqlalchemy as sa

from tfo_service.core.time_limits import lease_seconds
from tfo_service.errors import TfoError
from tfo_service.store.bulk import among
from tfo_service.store.connection import Store, clock, lease_end, now
from tfo_service.store.counts import is_visible, lock_scenarios, rectangles
from tfo_service.store.outlines import Edition, is_current, new_token
from tfo_service.store.scenarios import CHUNK, delete_unused_scenarios, last_number
from tfo_service.store.schema import (
    RESULTS,
    batches,
    failures,
    heuristics,
    run_scores,
    runs,
    scenario_sets,
    scenarios,
    studies,
    study_heuristics,
    study_scenarios,
    study_setups,
    sweep_values,
    tanker_scores,
)
from tfo_service.store.studies import hold
from tfo_service.store.supplies import delete_unused_supplies

_ROWS_AT_ONCE = 6000
_member, _cell = study_scenarios.c, study_setups.c


def hide_studies(connection: sa.Connection, ids: Collection[int]) -> list[Edition]:
    """From now on they are deleted for all who look. Needs `Store.write(catalogue=True)`."""
    connection.execute(batches.delete().filter_by(state="uncut").where(batches.c.study_id.in_(ids)))
    for table in sweep_values, study_heuristics:
        connection.execute(table.delete().where(table.c.study_id.in_(ids)))
    token = new_token()
    gone = {"name": None, "scenario_count": 0, "edition": token, "stop_metric": None}
    idle = {"control": "cancelled", "submitted": False, "held_until": lease_end(connection)}
    connection.execute(studies.update().where(studies.c.id.in_(ids)), gone | idle)
    return [Edition(id_, token) for id_ in ids]


def clear_hidden(store: Store, hidden: Sequence[Edition], show: Callable[[int, int], None]) -> int:
    """Delete the rows of what `hide_studies` gave, and give the number of runs among them.

    `show` is told how many of their scenarios are done, of how many.
    """
    left, deleted, renew_at = list(hidden), 0, 0.0
    try:
        with store.read() as connection:
            members = {own: last_number(connection, study_scenarios, own.study_id) for own in left}
        total = sum(members.values())
        while left:
            with store.step() as connection:
                if time.monotonic() > renew_at:
                    hold(connection, left, lease_end(connection))
                    renew_at = time.monotonic() + lease_seconds() / 4
                is_there = is_current(connection, study := left[-1])
                more = _clear_some(connection, study.study_id) if is_there else None
                members[study] = last_number(connection, study_scenarios, study.study_id)
            if more is None:
                left.pop()
            deleted += more or 0
            show(total - sum(members.values()), total)
    finally:
        if left:
            with suppress(TfoError), store.write() as connection:
                hold(connection, left, now(connection))
    return deleted


def has_leftovers(connection: sa.Connection) -> bool:
    """Whether any hidden study or set, or any uncut span, has been left by its holder."""
    uncut = sa.select(batches.c.id).filter_by(state="uncut")
    found = uncut.where(batches.c.lease_until < clock(connection)).exists()
    held = (sa.exists().where(t.c.held_until < clock(connection)) for t in (studies, scenario_sets))
    return bool(connection.scalar(sa.select(sa.or_(found, *held))))


def clear_left_behind(store: Store, seconds: float) -> None:
    """For so long, clear away the hidden rows of the studies that nobody holds any more."""
    clear_unheld(store, studies, _clear_some, seconds)


def clear_unheld(
    store: Store, table: sa.Table, clear: Callable[[sa.Connection, int], object], seconds: float
) -> None:
    """For so long, take steps of `clear` with the ids of the rows whose hold has ended."""

    def first(connection: sa.Connection) -> int | None:
        query = sa.select(table.c.id).where(table.c.held_until <= now(connection))
        found: int | None = connection.scalar(query.order_by(table.c.id).limit(1))
        return found

    deadline = time.monotonic() + seconds
    with store.read() as connection:
        id_ = first(connection)
    while id_ and time.monotonic() < deadline:
        with store.step() as connection:
            if id_ := first(connection):
                clear(connection, id_)


def _clear_some(connection: sa.Connection, study_id: int) -> int | None:
    """Delete some of the study's hidden rows. Gives the runs among them, or None at the end."""
    study = connection.execute(studies.select().filter_by(id=study_id)).one()
    if members := _last_members(connection, study):
        ids = set(members.values())
        lock_scenarios(connection, ids)
        deleted = _delete_own_runs(connection, study_id, ids) if study.name is None else 0
        own = study_scenarios.delete().filter_by(study_id=study_id)
        connection.execute(own.where(_member.number >= min(members)))
        delete_unused_scenarios(connection, ids)
        return deleted
    if study.name is not None:
        connection.execute(studies.update().filter_by(id=study_id), {"held_until": None})
        return None
    # With this lock, nobody adds another batch or failure.
    connection.execute(sa.select(studies.c.id).filter_by(id=study_id).with_for_update())
    for table in batches, failures, study_setups:
        some = sa.select(*table.primary_key).filter_by(study_id=study_id).limit(_ROWS_AT_ONCE)
        delete = table.delete().where(sa.tuple_(*table.primary_key).in_(some))
        if connection.execute(delete).rowcount == _ROWS_AT_ONCE:
            return 0
    connection.execute(studies.delete().filter_by(id=study_id))
    delete_unused_supplies(connection)
    return None


def _last_members(connection: sa.Connection, study: Any) -> dict[int, int]:
    """The scenarios' ids, by number, of as many hidden members as make a short step."""
    tankers = sa.select(scenarios.c.tankers).filter_by(id=_member.scenario_id).scalar_subquery()
    query = sa.select(_member.number, _member.scenario_id, (_member.done + 1) * (tankers + 2))
    query = query.where(_member.study_id == study.id, _member.number > study.scenario_count)
    members, rows = {}, 0
    for number, id_, own in connection.execute(query.order_by(_member.number.desc()).limit(CHUNK)):
        if rows < _ROWS_AT_ONCE:
            members[number], rows = id_, rows + own
    return members


def _is_own(study_ids: Collection[int]) -> sa.ColumnElement[bool]:
    """Of a run of these studies' scenarios: it has a setup of theirs, and no other study has it."""
    has_setup = sa.exists().where(_cell.setup_id == runs.c.setup_id)
    shared = has_setup.where(
        _cell.study_id.not_in(study_ids),
        _member.scenario_id == runs.c.scenario_id,
        _member.study_id + 0 == _cell.study_id,
        is_visible(),
    )
    # Adding 0 keeps SQLite from probing for every pair of a scenario and a setup.
    setups = sa.select(_cell.setup_id).where(_cell.study_id.in_(study_ids))
    return (runs.c.setup_id + 0).in_(setups) & ~shared


def count_own_runs(connection: sa.Connection, study_ids: Collection[int]) -> int:
    """The number of runs that deleting these studies would delete."""
    theirs = sa.select(_member.scenario_id).where(_member.study_id.in_(study_ids))
    query = sa.select(sa.func.count()).where(runs.c.scenario_id.in_(theirs), _is_own(study_ids))
    return connection.scalar(query) or 0


def _delete_own_runs(connection: sa.Connection, study_id: int, ids: Collection[int]) -> int:
    query = sa.select(runs.c.scenario_id, runs.c.setup_id)
    query = query.where(among(connection, runs.c.scenario_id, ids), _is_own([study_id]))
    keys = [(a, b) for a, b in connection.execute(query)]
    for scenario_ids, setup_ids in rectangles(keys):
        for table in reversed(RESULTS):
            of_scenarios = among(connection, table.c.scenario_id, scenario_ids)
            of_setups = among(connection, table.c.setup_id + 0, setup_ids)
            connection.execute(table.delete().where(of_scenarios, of_setups))
    return len(keys)


def delete_unused_scores(store: Store) -> None:
    """Delete the heuristics that no study has, with their scores."""
    is_used = sa.exists().where(study_heuristics.c.heuristic_id == heuristics.c.id)
    query, last = sa.select(heuristics.c.id).where(~is_used), 0
    while True:
        with store.step() as connection:
            if not (unused := connection.scalars(query).all()):
                return
            first, id_ = last + 1, run_scores.c.scenario_id
            some = sa.select(id_).where(id_ >= first).order_by(id_).limit(_ROWS_AT_ONCE // 8)
            if not (last := connection.scalar(sa.select(sa.func.max(some.subquery().c[0]))) or 0):
                connection.execute(heuristics.delete().where(heuristics.c.id.in_(unused)))
                return
            for table in tanker_scores, run_scores:
                stretch = table.delete().where(table.c.scenario_id.between(first, last))
                connection.execute(stretch.where(table.c.heuristic_id.in_(unused)))
