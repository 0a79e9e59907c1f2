"""Scenarios, stored once for their content, as the members of studies and sets."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any

import sqlalchemy as sa

from tfo_service.core.problem import ScenarioRows
from tfo_service.store.bulk import Item, among, driver_time, insert_rows
from tfo_service.store.schema import (
    recordings,
    runs,
    scenarios,
    sea_scenarios,
    set_scenarios,
    ship_hours,
    ships,
    studies,
    study_scenarios,
    tanker_hours,
    tankers,
)

Labelled = tuple[str, ScenarioRows]

# The further tables of a scenario, by the names that `ScenarioRows` uses. In each family, a table
# has rows only if the one before it has.
_FAMILIES = (recordings, tanker_hours), (sea_scenarios, ships, ship_hours)
_DETAILS = {table.name.removeprefix("tfo_"): table for family in _FAMILIES for table in family}
_WITH_TANKERS = (
    sa.select(scenarios.c.id, scenarios.c.digest)
    .add_columns(*(sa.exists().where(first.c[0] == scenarios.c.id) for first, *_ in _FAMILIES))
    .add_columns(*list(tankers.c)[1:])
    .outerjoin_from(scenarios, tankers)
    .order_by(scenarios.c.id, tankers.c.number)
)
_ROWS_AT_ONCE, _HOURS = 2000, 25  # the second is a guess at the length of a recording
CHUNK = 250
"""The most scenarios that are stored or loaded at once."""


def intern_scenarios(connection: sa.Connection, given: Sequence[ScenarioRows]) -> list[int]:
    """Give each scenario's id, and store those that are new.

    Pass at most `CHUNK` scenarios, in a transaction of `Store.write(catalogue=True)`.
    """
    keys = [scenario.digest for scenario in given]
    query = sa.select(scenarios.c.digest, scenarios.c.id).where(scenarios.c.digest.in_(keys))
    ids = dict(connection.execute(query).all())
    if new := {scenario.digest: scenario for scenario in given if scenario.digest not in ids}:
        insert_rows(connection, scenarios, [(key, len(s.tankers)) for key, s in new.items()])
        ids = dict(connection.execute(query).all())
        rows = [
            (ids[key], number, *tanker)
            for key, scenario in new.items()
            for number, tanker in enumerate(scenario.tankers, start=1)
        ]
        insert_rows(connection, tankers, rows)
        _add_details(connection, {ids[key]: s for key, s in new.items() if s.details})
    return [ids[key] for key in keys]


def _add_details(connection: sa.Connection, by_id: Mapping[int, ScenarioRows]) -> None:
    for name, table in _DETAILS.items():
        rows = [
            (id_, *(driver_time(connection, v) if isinstance(v, datetime) else v for v in row))
            for id_, scenario in by_id.items()
            for row in scenario.details.get(name, ())
        ]
        insert_rows(connection, table, rows)


def load_scenarios(connection: sa.Connection, ids: Collection[int]) -> dict[int, ScenarioRows]:
    """The scenarios with these ids, by id. All the ids go into one query, so pass few at a time."""
    listed: dict[Any, list[Any]] = {}
    for row in connection.execute(_WITH_TANKERS.where(among(connection, scenarios.c.id, ids))):
        own = listed.setdefault(row[:4], [])
        if row[4] is not None:  # a scenario may have no tankers
            own.append(row[5:])
    details: dict[int, dict[str, Any]] = {id_: {} for id_ in ids}
    for place, family in enumerate(_FAMILIES, start=2):
        for table in family if any(head[place] for head in listed) else ():
            query = table.select().where(among(connection, table.c.scenario_id, ids))
            if not (rows := connection.execute(query.order_by(*table.primary_key)).all()):
                break  # every claim pays for each query
            for row in rows:
                details[row[0]].setdefault(table.name.removeprefix("tfo_"), []).append(row[1:])
    return {id_: ScenarioRows(key, own, details[id_]) for (id_, key, *_), own in listed.items()}


def portions(
    items: Iterable[Item], scenario_of: Callable[[Item], ScenarioRows]
) -> Iterator[list[Item]]:
    """The items in lists whose scenarios can be stored in one short transaction."""
    portion, rows = [], 0
    for item in items:
        portion.append(item)
        _, own, details = scenario_of(item)
        rows += 2 + len(own) * (1 + len(details)) * (_HOURS if "tanker_hours" in details else 1)
        if rows >= _ROWS_AT_ONCE or len(portion) == CHUNK:
            yield portion
            portion, rows = [], 0
    if portion:
        yield portion


def add_members(
    connection: sa.Connection,
    table: sa.Table,
    owner_id: int,
    first_number: int,
    members: Sequence[Labelled],
    further: Iterable[int | None],
) -> None:
    """Store a portion of scenarios as a set's or a study's. `further` fills the next column."""
    ids = intern_scenarios(connection, [scenario for _, scenario in members])
    each = enumerate(zip(members, ids, further, strict=False), start=first_number)
    insert_rows(connection, table, [(owner_id, n, label, *rest) for n, ((label, _), *rest) in each])


def last_number(connection: sa.Connection, table: sa.Table, owner_id: int) -> int:
    """How many members a study or a set has in this table, with those that are hidden."""
    # They are numbered from 1 without gaps, and the key gives the highest without a count.
    last = sa.select(sa.func.max(table.c.number)).where(table.c[0] == owner_id)
    return connection.scalar(last) or 0


def _of_owner(table: sa.Table, owner_id: int) -> sa.ColumnElement[bool]:
    """The members of a set, or those of a study that are not hidden."""
    own: sa.ColumnElement[bool] = table.c[0] == owner_id
    if table is set_scenarios:
        return own
    count = sa.select(studies.c.scenario_count).filter_by(id=owner_id).scalar_subquery()
    return own & (table.c.number <= count)


def members(
    connection: sa.Connection,
    table: sa.Table,
    owner_id: int,
    skip: int = 0,
    *,
    at_sea: bool = False,
) -> Iterator[Labelled]:
    """A set's or a study's scenarios, in order, after the first `skip`.

    `at_sea` asks for a set's form at sea, which it must have.
    """
    column = table.c["sea_scenario_id" if at_sea else "scenario_id"]
    query = sa.select(table.c.label, column).where(_of_owner(table, owner_id))
    while rows := connection.execute(
        query.where(table.c.number.between(skip + 1, skip + CHUNK)).order_by(table.c.number)
    ).all():
        loaded = load_scenarios(connection, [id_ for _, id_ in rows])
        yield from ((label, loaded[id_]) for label, id_ in rows)
        skip += CHUNK


def delete_unused_scenarios(connection: sa.Connection, ids: Collection[int]) -> None:
    """Delete those of these scenarios that no set, study or run refers to."""
    users = [table.c.scenario_id for table in (set_scenarios, study_scenarios, runs)]
    users.append(set_scenarios.c.sea_scenario_id)
    is_unused = [~sa.exists().where(user == scenarios.c.id) for user in users]
    query = sa.select(scenarios.c.id).where(among(connection, scenarios.c.id, ids), *is_unused)
    if unused := connection.scalars(query).all():
        for table in *reversed(_DETAILS.values()), tankers, scenarios:
            connection.execute(table.delete().where(among(connection, table.c[0], unused)))


def scenario_labels(
    connection: sa.Connection, study_id: int, limit: int | None = None
) -> list[str]:
    """The labels of the study's scenarios, in the order of their numbers, which start at 1."""
    query = sa.select(study_scenarios.c.label).where(_of_owner(study_scenarios, study_id))
    return list(connection.scalars(query.order_by(study_scenarios.c.number).limit(limit)))


def scenario_ids(connection: sa.Connection, study_id: int, label: str | None = None) -> list[int]:
    """The ids of all the study's scenarios in their order, or of the one with this label."""
    query = sa.select(study_scenarios.c.scenario_id).where(_of_owner(study_scenarios, study_id))
    query = query.order_by(study_scenarios.c.number)
    if label is not None:
        query = query.where(study_scenarios.c.label == label)
    return list(connection.scalars(query))
