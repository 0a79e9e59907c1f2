"""Scenarios, and the named sets of them that users import."""

import json
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import datetime
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.core.problem import ScenarioRows
from tfo_service.errors import InputError
from tfo_service.store import names
from tfo_service.store.bulk import among, chunks, driver_time, insert_rows
from tfo_service.store.connection import now
from tfo_service.store.schema import (
    recordings,
    runs,
    scenario_sets,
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
from tfo_service.store.setups import canonical, digest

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


def add_members(
    connection: sa.Connection,
    table: sa.Table,
    owner_id: int,
    members: Iterable[Labelled],
    first_number: int = 1,
    *,
    rest: tuple[Any, ...] = (),
) -> None:
    """Store scenarios as a set's or a study's. `rest` fills the table's further columns."""
    for chunk in chunks(enumerate(members, start=first_number), CHUNK):
        ids = intern_scenarios(connection, [scenario for _, (_, scenario) in chunk])
        rows = [
            (owner_id, number, label, id_, *rest)
            for (number, (label, _)), id_ in zip(chunk, ids, strict=True)
        ]
        insert_rows(connection, table, rows)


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


def set_digest(content: Iterable[Labelled]) -> str:
    return digest([(label, scenario.digest) for label, scenario in content])


def add_set(
    connection: sa.Connection,
    name: str,
    content: Iterable[Labelled],
    source: str,
    created_at: datetime | None = None,
    ais: Mapping[str, Any] | None = None,
    key: str | None = None,
) -> bool:
    """Store a set. Gives False if the very same is there already.

    `key` is the set's digest. If it is known, the content need not all be held at once.
    """
    if key is None:
        content = list(content)
        key = set_digest(content)
    stored = connection.scalar(
        sa.select(scenario_sets.c.digest).where(scenario_sets.c.name == name)
    )
    if stored == key:
        return False
    if stored is not None:
        raise _name_taken(name)
    row = {"name": name, "digest": key, "source": source, "ais": ais and canonical(ais)}
    connection.execute(scenario_sets.insert(), {**row, "created_at": created_at or now(connection)})
    add_members(connection, set_scenarios, names.set_id(connection, name), content)
    return True


def _name_taken(name: str) -> InputError:
    return InputError(f'A scenario set "{name}" is stored already, with other scenarios.')


def add_sea_form(
    connection: sa.Connection, set_id: int, content: Iterable[Labelled], key: str
) -> bool:
    """Give a set its form at sea, with this digest. Gives False if it has that already.

    The scenarios must be the set's own, in order. One for the sea alone has the same in both forms.
    Raises `InputError` if it has another form at sea.
    """
    this = scenario_sets.c.id == set_id
    query = sa.select(*scenario_sets.c["name", "sea_digest"]).where(this)
    name, stored = connection.execute(query).one()
    if stored == key:
        return False
    if stored is not None:
        raise _name_taken(name)
    connection.execute(scenario_sets.update().where(this).values(sea_digest=key))
    update = set_scenarios.update().filter_by(set_id=set_id, number=sa.bindparam("place"))
    for chunk in chunks(enumerate(content, start=1), CHUNK):
        ids = intern_scenarios(connection, [scenario for _, (_, scenario) in chunk])
        pairs = zip(chunk, ids, strict=True)
        connection.execute(update, [{"place": n, "sea_scenario_id": i} for (n, _), i in pairs])
    return True


class Forms(NamedTuple):
    """The digests of a set on the line and at sea. It may lack either."""

    on_line: str | None
    at_sea: str | None


def forms_of(connection: sa.Connection, set_id: int) -> Forms:
    query = sa.select(*scenario_sets.c["digest", "sea_digest"]).filter_by(id=set_id)
    first, at_sea = connection.execute(query).one()
    return Forms(None if first == at_sea else first, at_sea)


def set_with(connection: sa.Connection, key: str, *, at_sea: bool = False) -> int | None:
    """The id of a set whose content has this digest, whatever it is called, if one is stored."""
    column = scenario_sets.c["sea_digest" if at_sea else "digest"]
    found: int | None = connection.scalar(sa.select(scenario_sets.c.id).where(column == key))
    return found


def set_traffic(connection: sa.Connection, set_id: int, *, at_sea: bool = False) -> dict[str, Any]:
    """What a study keeps of the set that it was made from."""
    row = connection.execute(scenario_sets.select().where(scenario_sets.c.id == set_id)).one()
    traffic = {"set": row.name, "digest": row.sea_digest if at_sea else row.digest}
    return {**traffic, "ais": json.loads(row.ais)} if row.ais else traffic


def list_sets(connection: sa.Connection) -> sa.CursorResult[Any]:
    return connection.execute(
        sa.select(
            scenario_sets.c.name,
            sa.func.count().label("scenarios"),
            sa.func.sum(scenarios.c.tankers).label("tankers"),
            scenario_sets.c.source,
            scenario_sets.c.created_at,
            sa.case(
                (scenario_sets.c.sea_digest.is_(None), "line"),
                (scenario_sets.c.sea_digest == scenario_sets.c.digest, "sea"),
                else_="both",
            ).label("usable"),
        )
        .select_from(scenario_sets.join(set_scenarios))
        .join(scenarios, scenarios.c.id == set_scenarios.c.scenario_id)
        .group_by(scenario_sets.c.id)
        .order_by(scenario_sets.c.id)
    )


def delete_set(connection: sa.Connection, set_id: int) -> None:
    """Delete a set. Studies that were made from it keep their scenarios."""
    columns = set_scenarios.c["scenario_id", "sea_scenario_id"]
    rows = connection.execute(set_scenarios.delete().filter_by(set_id=set_id).returning(*columns))
    for ids in chunks({id_ for row in rows for id_ in row if id_}, CHUNK):
        delete_unused_scenarios(connection, ids)
    connection.execute(scenario_sets.delete().where(scenario_sets.c.id == set_id))


def delete_unused_scenarios(connection: sa.Connection, ids: Collection[int]) -> None:
    """Delete those of these scenarios that no set, study or run refers to."""
    users = [table.c.scenario_id for table in (set_scenarios, study_scenarios, runs)]
    users.append(set_scenarios.c.sea_scenario_id)
    is_unused = [~sa.exists().where(user == scenarios.c.id) for user in users]
    query = sa.select(scenarios.c.id).where(among(connection, scenarios.c.id, ids), *is_unused)
    if unused := connection.scalars(query).all():
        for table in *reversed(_DETAILS.values()), tankers, scenarios:
            connection.execute(table.delete().where(among(connection, table.c[0], unused)))


def count_beyond(connection: sa.Connection, set_id: int, end_km: float) -> int:
    """How many of a set's tankers start further than this from the zone's middle."""
    query = sa.select(sa.func.count()).where(
        set_scenarios.c.set_id == set_id,
        tankers.c.scenario_id == set_scenarios.c.scenario_id,
        sa.func.abs(tankers.c.position_km) > end_km,
    )
    return connection.scalar(query) or 0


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
