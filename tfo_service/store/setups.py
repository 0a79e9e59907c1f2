"""Setups: everything that a run depends on, but for its scenario."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from functools import cache, lru_cache
from typing import Any

import sqlalchemy as sa

from tfo_service.core.runs import Cell, Configuration, Setup
from tfo_service.store.bulk import chunks
from tfo_service.store.schema import configurations, models, setups, study_setups

_NO_PARAMETERS = "id", "digest", "land", "weather"
_PARAMETERS = [column for column in models.c if column.name not in _NO_PARAMETERS]
_PARAMETER_NAMES = [str(column.name) for column in _PARAMETERS]


def canonical(content: Any) -> str:
    """The content as JSON with sorted keys.

    Digests are made from it, so its form must not change.
    """
    return json.dumps(content, sort_keys=True, allow_nan=False)


def digest(content: Any) -> str:
    return hashlib.blake2b(canonical(content).encode(), digest_size=16).hexdigest()


def intern(connection: sa.Connection, table: sa.Table, content: Any, **columns: Any) -> int:
    """The id of the row with this content, which is added if it is new."""
    key = digest(content)
    found = connection.scalar(sa.select(table.c.id).where(table.c.digest == key))
    if found is None:
        found = connection.scalar(table.insert().returning(table.c.id), {"digest": key, **columns})
    return int(found or 0)


def stored_weather_in(model: Mapping[str, Any]) -> str | None:
    """The digest of the stored weather that a model needs, if it needs any."""
    weather = model.get("sea", {}).get("weather")
    return weather.get("digest") if isinstance(weather, Mapping) else None


def intern_model(connection: sa.Connection, model: Mapping[str, Any]) -> int:
    """The model's id, storing it if it is new. Call it within `Store.write(catalogue=True)`."""
    columns = dict(model)
    if sea := model.get("sea"):
        columns |= {"sea": canonical(sea), "land": sea["land"], "weather": stored_weather_in(model)}
    return intern(connection, models, model, **columns)


def _content(setup: Setup) -> dict[str, Any]:
    # What is None stays out of the digest, so an optional field changes no stored identity.
    return {key: value for key, value in asdict(setup).items() if value is not None}


def intern_setups(connection: sa.Connection, wanted: Sequence[Setup]) -> list[int]:
    """Their ids, storing those that are new. Call it within `Store.write(catalogue=True)`."""
    ids = []
    for some in chunks(wanted, 500):
        keys = [digest(_content(setup)) for setup in some]
        query = sa.select(setups.c.digest, setups.c.id).where(setups.c.digest.in_(keys))
        known = dict(connection.execute(query).all())
        ids += [
            known.get(k) or _intern_setup(connection, s) for k, s in zip(keys, some, strict=True)
        ]
    return ids


def _intern_setup(connection: sa.Connection, setup: Setup) -> int:
    planner = asdict(setup.configuration)
    columns = {**planner, "settings": canonical(setup.configuration.settings)}
    return intern(
        connection,
        setups,
        _content(setup),
        model_id=intern_model(connection, setup.model),
        configuration_id=intern(connection, configurations, planner, **columns),
        tugs=setup.tugs,
        seed=setup.seed,
        fleet=setup.fleet and canonical(setup.fleet),
    )


@cache
def _query() -> Any:
    return (
        sa.select(setups.c.id, setups.c.tugs, setups.c.seed, setups.c.fleet, *_PARAMETERS)
        .add_columns(*configurations.c["planner", "planner_version", "planner_digest", "settings"])
        .select_from(setups.join(models).join(configurations))
    )


_parsed = lru_cache(8)(json.loads)


def _setup(row: Any) -> Setup:
    # By place, because this is done for every cell of a study, and by name is slow.
    _, tugs, seed, fleet, *rest = row
    model = dict(zip(_PARAMETER_NAMES, rest, strict=False))
    planner, version, source, settings = rest[len(model) : len(model) + 4]
    if sea := model.pop("sea"):
        model["sea"] = _parsed(sea)
    configuration = Configuration(planner, version, source, json.loads(settings))
    return Setup(model, configuration, tugs, seed, fleet and json.loads(fleet))


def all_setups(connection: sa.Connection) -> dict[int, Setup]:
    """Every setup in the database, by id."""
    return {row.id: _setup(row) for row in connection.execute(_query())}


def cells_of(connection: sa.Connection, study_id: int) -> list[Cell]:
    """The study's cells, in the order of their numbers, which start at 1."""
    query = (
        _query()
        .add_columns(*study_setups.c["fleet", "number", "label"])
        .join(study_setups)
        .where(study_setups.c.study_id == study_id)
        .order_by(study_setups.c.number)
    )
    rows = connection.execute(query).all()
    return [Cell(row[-2], row[-1], row[0], _setup(row), row[-3]) for row in rows]
