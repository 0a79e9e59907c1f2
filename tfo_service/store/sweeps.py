"""Which studies make up a sweep."""

import json

import sqlalchemy as sa

from tfo_service.core.runs import Point
from tfo_service.core.sweep import Sweep, as_text, is_number
from tfo_service.store import names
from tfo_service.store.bulk import insert_rows
from tfo_service.store.schema import studies, sweep_values


def add_point(connection: sa.Connection, study_id: int, point: Point) -> None:
    rows = [
        (
            *(study_id, place, point.sweep, key, json.dumps(value), as_text(value)),
            float(value) if is_number(value) else None,
        )
        for place, (key, value) in enumerate(point.values.items(), start=1)
    ]
    insert_rows(connection, sweep_values, rows)


def _points(connection: sa.Connection, which: sa.ColumnElement[bool]) -> dict[str, Point]:
    query = (
        sa.select(studies.c.name, *sweep_values.c["sweep", "parameter", "setting"])
        .join_from(sweep_values, studies)
        .where(which)
        .order_by(*sweep_values.primary_key)
    )
    points: dict[str, Point] = {}
    for name, sweep, key, setting in connection.execute(query):
        before = points[name].values if name in points else {}
        points[name] = Point(sweep, {**before, key: json.loads(setting)})
    return points


def point_of(connection: sa.Connection, study_id: int) -> Point | None:
    """The study's place in its sweep, if it is in one."""
    return next(iter(_points(connection, sweep_values.c.study_id == study_id).values()), None)


def find_sweep(connection: sa.Connection, name: str) -> Sweep | None:
    points = _points(connection, sweep_values.c.sweep == name)
    return Sweep(name, {study: p.values for study, p in points.items()}) if points else None


def sweep_named(connection: sa.Connection, name: str) -> Sweep:
    """The sweep with this name, or else the study as a sweep of one. Raises if there is neither."""
    if sweep := find_sweep(connection, name):
        return sweep
    names.study_id(connection, name)
    return Sweep(name, {name: {}})


def study_ids(connection: sa.Connection, name: str) -> list[int]:
    """The ids of the studies that a sweep's or a study's name stands for."""
    return [names.study_id(connection, study) for study in sweep_named(connection, name).studies]
