"""Storing a study under its name, or growing the one that is there."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import datetime

import sqlalchemy as sa

from tfo_service.errors import InputError, UnknownNameError
from tfo_service.store import names, schema
from tfo_service.store.connection import go_on_alone
from tfo_service.store.heuristics import has_failed, heuristics_of, remove_heuristic
from tfo_service.store.setups import cells_of, stored_weather_in
from tfo_service.store.studies import create_study, definition_of, grow_study
from tfo_service.store.supplies import add_land
from tfo_service.store.sweeps import find_sweep, study_ids
from tfo_service.store.weather import weather_with
from tfo_service.studies.configurations import refuse_unfit
from tfo_service.studies.differences import differences, union
from tfo_service.studies.lookup import Order, Request

QueueWork = Callable[[sa.Connection, int, int, int], None]
"""Queues the runs of a study that has grown. It takes its id, and the scenarios and cells it had.

It is called in the same transaction, so that no study is ever stored without its work.
"""


class NameTakenError(InputError):
    """A stored study has the name, and means something else by it."""

    def __init__(self, name: str, lines: list[str]) -> None:
        self.lines = lines
        listed = "".join(f"\n  {line}" for line in lines)
        super().__init__(
            f'A study "{name}" is stored already, and means something else:{listed}\n'
            "Give this one another name, or delete the stored one."
        )


def store_order(
    connection: sa.Connection,
    order: Order,
    owner: str,
    created_at: datetime,
    queue_work: QueueWork,
) -> list[int]:
    """Store a study or the studies of a sweep, queue their new work, and give their ids.

    Call it within `Store.write(catalogue=True)`. A stored study only ever grows, so that an old
    file cannot undo work. Raises `NameTakenError` if it means something else.
    """
    _refuse_other_family(connection, order)
    ids = _stored_ids(connection, order.name)
    # A new point of a sweep is scored by the heuristics that were added to all the others.
    each = [set(heuristics_of(connection, id_).values()) for id_ in ids]
    shared = {own.name: own for own in sorted(set.intersection(*each))} if each else {}
    stored = []
    for given in order.requests:
        heuristics = {**shared, **given.definition.heuristics}
        request = given._replace(definition=replace(given.definition, heuristics=heuristics))
        stored.append(_store_study(connection, request, owner, created_at, queue_work))
    return stored


def _refuse_other_family(connection: sa.Connection, order: Order) -> None:
    """Studies and sweeps share their names, and a sweep's studies differ only in its keys."""
    given = order.requests[0].definition
    if given.point and names.find(connection, schema.studies, given.point.sweep):
        raise NameTakenError(given.point.sweep, ["it has no [sweep]"])
    sweep = find_sweep(connection, order.name)
    if sweep is None or any(r.definition.name in sweep.points for r in order.requests):
        return  # then the studies are compared one by one
    stored = definition_of(connection, names.study_id(connection, sweep.studies[0]))
    swept = tuple(f"{key.rpartition('.')[2]}: stored" for key in sweep.keys)
    lines = differences(stored, given)
    if lines := [line for line in lines if not any(part in line for part in swept)]:
        raise NameTakenError(sweep.name, lines)


def drop_changed_heuristics(connection: sa.Connection, order: Order, *, is_forced: bool) -> None:
    """Make room for heuristics that the order has in another version, before it is stored.

    Unless that `is_forced`, only one that has failed gives way, as the new one may be its repair.
    """
    given = order.requests[0].definition.heuristics
    changed = [
        (study_id, heuristic_id)
        for study_id in (_stored_ids(connection, order.name) if given else ())
        for heuristic_id, own in heuristics_of(connection, study_id).items()
        if given.get(own.name, own) != own
    ]
    failed = {own_id for study_id, own_id in changed if has_failed(connection, study_id, own_id)}
    for study_id, heuristic_id in changed:
        if is_forced or heuristic_id in failed:
            go_on_alone(connection)
            remove_heuristic(connection, study_id, heuristic_id)


def _stored_ids(connection: sa.Connection, name: str) -> list[int]:
    with suppress(UnknownNameError):
        return study_ids(connection, name)
    return []


def _store_study(
    connection: sa.Connection,
    request: Request,
    owner: str,
    created_at: datetime,
    queue_work: QueueWork,
) -> int:
    definition, old_scenarios = request.definition, 0
    study_id = names.find(connection, schema.studies, definition.name)
    if study_id is None:
        new_scenarios = request.scenarios_after(connection, 0)
        _store_supplies(connection, request)
        study_id = create_study(connection, definition, owner, created_at)
    else:
        stored = definition_of(connection, study_id)
        if lines := differences(stored, definition):
            raise NameTakenError(definition.name, lines)
        definition, old_scenarios = union(stored, definition), stored.scenario_count
        if definition == stored:
            return study_id
        refuse_unfit(definition)
        new_scenarios = request.scenarios_after(connection, old_scenarios)
    old_cells = len(cells_of(connection, study_id))
    grow_study(connection, study_id, definition, new_scenarios)
    queue_work(connection, study_id, old_scenarios, old_cells)
    return study_id


def _store_supplies(connection: sa.Connection, request: Request) -> None:
    model = request.definition.model
    if request.land is not None:
        add_land(connection, model["sea"]["land"], request.land)
    if (weather := stored_weather_in(model)) and weather_with(connection, weather) is None:
        raise InputError(f'The weather of "{request.definition.name}" has just been deleted.')
