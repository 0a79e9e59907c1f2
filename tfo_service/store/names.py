"""Finding a study, a scenario set, weather or a watch by its name."""

import sqlalchemy as sa

from tfo_service.errors import InputError, UnknownNameError, suggest
from tfo_service.store.schema import scenario_sets, studies, sweep_values, watches, weather_names


def find(connection: sa.Connection, table: sa.Table, name: str) -> int | None:
    """The id of the study or the set with this name, or None if there is none."""
    found: int | None = connection.scalar(sa.select(table.c.id).where(table.c.name == name))
    return found


def all_names(connection: sa.Connection, table: sa.Table) -> list[str]:
    query = sa.select(table.c.name).where(table.c.name.is_not(None))
    return list(connection.scalars(query.order_by(table.c.id)))


def study_id(connection: sa.Connection, name: str) -> int:
    """The study's id. Raises `UnknownNameError`, with a suggestion, if there is none."""
    if (found := find(connection, studies, name)) is not None:
        return found
    points = sa.select(studies.c.name).join(sweep_values).where(sweep_values.c.sweep == name)
    if point := connection.scalar(points.order_by(studies.c.id).limit(1)):
        raise InputError(
            f'"{name}" is a sweep. For this, name one of its studies, as in "{point}".'
        )
    raise _unknown("study", name, study_names(connection))


def study_names(connection: sa.Connection) -> list[str]:
    """The names of the sweeps, and then of all studies."""
    sweeps = connection.scalars(sa.select(sweep_values.c.sweep).distinct())
    return [*sorted(sweeps), *all_names(connection, studies)]


def set_id(connection: sa.Connection, name: str) -> int:
    """The scenario set's id. Raises `UnknownNameError`, with a suggestion, if there is none."""
    if (found := find(connection, scenario_sets, name)) is None:
        raise _unknown("scenario set", name, all_names(connection, scenario_sets))
    return found


def weather_id(connection: sa.Connection, name: str) -> int:
    """The id of the name's content. Raises `UnknownNameError` if there is none."""
    query = sa.select(weather_names.c.weather_id).filter_by(name=name)
    if (found := connection.scalar(query)) is None:
        raise _unknown("weather", name, all_names(connection, weather_names))
    return int(found)


def watch_id(connection: sa.Connection, name: str) -> int:
    if (found := find(connection, watches, name)) is None:
        raise _unknown("watch", name, all_names(connection, watches))
    return found


def _unknown(kind: str, name: str, known: list[str]) -> UnknownNameError:
    return UnknownNameError(f'The database has no {kind} "{name}". {suggest(name, known)}')
