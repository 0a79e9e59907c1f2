"""Setups: everything that a run depends on, but for its scenario."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from typing import Any

import sqlalchemy as sa

from tfo_service.store.records import Configuration, Setup
from tfo_service.store.schema import configurations, models, setups, study_setups

_PARAMETERS = [column for column in models.c if column.name not in ("id", "digest")]


def canonical(content: Any) -> str:
    return json.dumps(content, sort_keys=True, allow_nan=False)


def digest(content: Any) -> str:
    return hashlib.blake2b(canonical(content).encode(), digest_size=16).hexdigest()


def _intern(connection: sa.Connection, table: sa.Table, content: Any, **columns: Any) -> int:
    """The id of the row with this content, which is added if it is new. Needs the catalogue."""
    key = digest(content)
    found = connection.scalar(sa.select(table.c.id).where(table.c.digest == key))
    if found is None:
        found = connection.scalar(table.insert().returning(table.c.id), {"digest": key, **columns})
    return int(found or 0)


def intern_model(connection: sa.Connection, model: Mapping[str, Any]) -> int:
    return _intern(connection, models, model, **model)


def intern_setup(connection: sa.Connection, setup: Setup) -> int:
    planner = asdict(setup.configuration)
    columns = {**planner, "settings": canonical(setup.configuration.settings)}
    return _intern(
        connection,
        setups,
        asdict(setup),
        model_id=intern_model(connection, setup.model),
        configuration_id=_intern(connection, configurations, planner, **columns),
        tugs=setup.tugs,
        seed=setup.seed,
    )


def _query() -> Any:
    return (
        sa.select(setups.c.id, setups.c.tugs, setups.c.seed, *_PARAMETERS)
        .add_columns(*configurations.c["planner", "planner_version", "planner_digest", "settings"])
        .select_from(setups.join(models).join(configurations))
    )


def _setup(row: Any) -> Setup:
    model = {column.name: getattr(row, column.name) for column in _PARAMETERS}
    configuration = Configuration(
        row.planner, row.planner_version, row.planner_digest, json.loads(row.settings)
    )
    return Setup(model, configuration, row.tugs, row.seed)


def all_setups(connection: sa.Connection) -> dict[int, Setup]:
    return {row.id: _setup(row) for row in connection.execute(_query())}


@dataclass(frozen=True)
class Cell:
    """One of a study's setups: a labelled configuration with a fleet size."""

    number: int
    label: str
    setup_id: int
    setup: Setup


def cells_of(connection: sa.Connection, study_id: int) -> list[Cell]:
    query = (
        _query()
        .add_columns(study_setups.c.number, study_setups.c.label)
        .join(study_setups)
        .where(study_setups.c.study_id == study_id)
        .order_by(study_setups.c.number)
    )
    return [Cell(row.number, row.label, row.id, _setup(row)) for row in connection.execute(query)]
