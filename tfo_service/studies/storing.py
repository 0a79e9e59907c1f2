"""Storing a study under its name, or growing the one that is there."""

import dataclasses
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime
from typing import NamedTuple

import sqlalchemy as sa

from tfo_service.core.runs import Definition, StoredHeuristic
from tfo_service.errors import InputError, UnknownNameError
from tfo_service.store import names, schema
from tfo_service.store.connection import Store
from tfo_service.store.heuristics import has_failed, heuristics_of
from tfo_service.store.outlines import Edition, edition_of, is_current
from tfo_service.store.setups import intern_setups, stored_weather_in
from tfo_service.store.studies import create_draft, definition_of, publish, setups_of
from tfo_service.store.supplies import add_land
from tfo_service.store.sweeps import find_sweep, study_ids
from tfo_service.store.weather import weather_with
from tfo_service.studies.configurations import refuse_unfit
from tfo_service.studies.differences import differences, union
from tfo_service.studies.lookup import Order, Request
from tfo_service.studies.staging import Staging, is_filled


class NameTakenError(InputError):
    """A stored study has the name, and means something else by it."""

    def __init__(self, name: str, lines: list[str]) -> None:
        self.lines = lines
        listed = "".join(f"\n  {line}" for line in lines)
        super().__init__(
            f'A study "{name}" is stored already, and means something else:{listed}\n'
            "Give this one another name, or delete the stored one."
        )


class _Growth(NamedTuple):
    """What one study of an order is to become."""

    request: Request
    definition: Definition
    stored: Definition | None = None
    edition: Edition | None = None

    @property
    def new_scenarios(self) -> int:
        return self.definition.scenario_count - (self.stored.scenario_count if self.stored else 0)


def store_order(
    store: Store,
    order: Order,
    owner: str,
    created_at: datetime,
    *,
    replace: bool = False,
    then: Callable[[sa.Connection, Sequence[int]], None] = lambda connection, ids: None,
    show: Callable[[int, int], None] = lambda done, total: None,
) -> list[int]:
    """Store a study or the studies of a sweep with their new work uncut, and give their ids.

    All of it appears in one short transaction, in which `then` is called too. A stored study only
    ever grows, so that an old file cannot undo work. Raises `NameTakenError` if it means something
    else. `replace` lets a changed heuristic take the place of the stored one.
    """
    drafts: dict[str, Edition] = {}
    done = total = 0

    def advance(more: int) -> None:
        nonlocal done
        show(done := min(done + more, total), total)

    with store.read() as connection:
        growths = _growths(connection, order, replace)
    total = sum(growth.new_scenarios for growth in growths)
    with Staging(store, advance) as staging:
        while True:  # again if someone has changed or stored one of the studies meanwhile
            for growth in (growth for growth in growths if growth.definition != growth.stored):
                with store.step() as connection:
                    study = growth.edition or _draft(connection, growth, drafts, owner, created_at)
                    intern_setups(connection, list(setups_of(growth.definition).values()))
                if growth.edition is None:
                    staging.keep(study)
                staging.fill(
                    study, growth.definition.scenario_count, growth.request.scenarios_after
                )
            with store.write(catalogue=True) as connection:
                growths = _growths(connection, order, replace)
                if not (studies := _published(connection, growths, drafts)):
                    continue
                then(connection, ids := [study.study_id for study in studies])
            staging.forget(studies)
            return ids


def _published(
    connection: sa.Connection, growths: Sequence[_Growth], drafts: dict[str, Edition]
) -> list[Edition]:
    """Publish all, and give the editions that they had. Gives none if one is not ready for it."""
    studies = []
    for growth in growths:
        study = growth.edition or drafts.get(growth.definition.name)
        if not (study and is_filled(connection, study, growth.definition.scenario_count)):
            return []
        studies.append(study)
    for growth, study in zip(growths, studies, strict=True):
        if growth.definition != growth.stored:
            publish(connection, study.study_id, growth.definition)
    return studies


def _growths(connection: sa.Connection, order: Order, replace: bool) -> list[_Growth]:
    _refuse_other_family(connection, order)
    ids = _stored_ids(connection, order.name)
    old = _giving_way(connection, order, ids, replace)
    # A new point of a sweep is scored by the heuristics that were added to all the others.
    each = [set(heuristics_of(connection, id_).values()) - old for id_ in ids]
    shared = {own.name: own for own in sorted(set.intersection(*each))} if each else {}
    growths = []
    for request in order.requests:
        given = request.definition
        given = dataclasses.replace(given, heuristics={**shared, **given.heuristics})
        if (study_id := names.find(connection, schema.studies, given.name)) is None:
            growths.append(_Growth(request, given))
            continue
        stored = definition_of(connection, study_id)
        own = {name: h for name, h in stored.heuristics.items() if h not in old}
        if lines := differences(kept := dataclasses.replace(stored, heuristics=own), given):
            raise NameTakenError(given.name, lines)
        if (grown := union(kept, given)) != stored:
            refuse_unfit(grown)
        growths.append(_Growth(request, grown, stored, edition_of(connection, study_id)))
    return growths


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


def _giving_way(
    connection: sa.Connection, order: Order, ids: Sequence[int], is_forced: bool
) -> set[StoredHeuristic]:
    """The stored heuristics that make room for the order's other version of them.

    Unless that `is_forced`, only one that has failed gives way, as the new one may be its repair.
    """
    given = order.requests[0].definition.heuristics
    return {
        own
        for study_id in (ids if given else ())
        for heuristic_id, own in heuristics_of(connection, study_id).items()
        if given.get(own.name, own) != own
        and (is_forced or has_failed(connection, study_id, heuristic_id))
    }


def _stored_ids(connection: sa.Connection, name: str) -> list[int]:
    with suppress(UnknownNameError):
        return study_ids(connection, name)
    return []


def _draft(
    connection: sa.Connection,
    growth: _Growth,
    drafts: dict[str, Edition],
    owner: str,
    created_at: datetime,
) -> Edition:
    """The hidden study that is to get the name, with the land that it needs."""
    name, model, land = growth.definition.name, growth.definition.model, growth.request.land
    if name not in drafts or not is_current(connection, drafts[name]):
        if land is not None:
            add_land(connection, model["sea"]["land"], land)
        if (weather := stored_weather_in(model)) and weather_with(connection, weather) is None:
            raise InputError(f'The weather of "{name}" has just been deleted.')
        drafts[name] = create_draft(connection, growth.definition, owner, created_at)
    return drafts[name]
