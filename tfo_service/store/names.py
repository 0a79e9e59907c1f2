"""Finding a study or a scenario set by its name."""

import sqlalchemy as sa

from tfo_service.errors import UnknownNameError, suggest
from tfo_service.store.schema import scenario_sets, studies


def find(connection: sa.Connection, table: sa.Table, name: str) -> int | None:
    """The id of the study or the set with this name, or None if there is none."""
    found: int | None = connection.scalar(sa.select(table.c.id).where(table.c.name == name))
    return found


def all_names(connection: sa.Connection, table: sa.Table) -> list[str]:
    return list(connection.scalars(sa.select(table.c.name).order_by(table.c.id)))


def study_id(connection: sa.Connection, name: str) -> int:
    """The study's id. Raises `UnknownNameError`, with a suggestion, if there is none."""
    return _required(connection, studies, name, "study")


def set_id(connection: sa.Connection, name: str) -> int:
    """The scenario set's id. Raises `UnknownNameError`, with a suggestion, if there is none."""
    return _required(connection, scenario_sets, name, "scenario set")


def _required(connection: sa.Connection, table: sa.Table, name: str, kind: str) -> int:
    found = find(connection, table, name)
    if found is None:
        hint = suggest(name, all_names(connection, table))
        raise UnknownNameError(f'The database has no {kind} "{name}". {hint}')
    return found
