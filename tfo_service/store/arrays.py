"""A study's runs by the hundred thousand, as arrays of numbers."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import TYPE_CHECKING, Any

import sqlalchemy as sa

from tfo_service.store.joins import look_up

if TYPE_CHECKING:
    from tfo_service.core.arrays import Floats


def of_members(study_id: int, scenarios: range) -> str:
    """The condition that `member` is one of the study's scenarios with these numbers."""
    numbers = f"member.number >= {scenarios.start:d} AND member.number < {scenarios.stop:d}"
    return f"member.study_id = {study_id:d} AND {numbers}"


def of_runs(
    connection: sa.Connection, table: str, study_id: int, scenarios: range, setups: Iterable[int]
) -> str:
    """FROM and WHERE for a table's rows, as `run`, of these scenarios under these setups.

    A study's setups mostly have consecutive ids, so a scenario's rows lie together. To read each
    such stretch at once is several times as fast as to look up each run, and touches no other's.
    """
    places = enumerate(sorted(set(setups)))
    stretches = ([id_ for _, id_ in own] for _, own in groupby(places, lambda at: at[1] - at[0]))
    ends = ", ".join(f"({ids[0]:d}, {ids[-1]:d})" for ids in stretches)
    key = "run.scenario_id = member.scenario_id AND run.setup_id BETWEEN column1 AND column2"
    return f"""
        FROM tfo_study_scenarios AS member CROSS JOIN (VALUES {ends}) AS stretch
        {look_up(connection.dialect.name, table, "run", key)}
        WHERE {of_members(study_id, scenarios)}"""


def read_columns(connection: sa.Connection, columns: Sequence[str], source: str) -> "Floats":
    """What SELECT gives for these columns and this source, as (column, row). NULL is NaN."""
    import numpy as np  # which `tfo summary` does not wait for

    if connection.dialect.name == "sqlite":
        with connection.exec_driver_sql(f"SELECT {', '.join(columns)} {source}") as result:
            cursor: Any = result.cursor  # the driver's own rows, which are far cheaper
            rows = np.fromiter(cursor, [("", np.float64)] * len(columns))
        return rows.view(np.float64).reshape(-1, len(columns)).T
    # The server packs each column, so that no number becomes text or a Python object on its way.
    packed = (
        f"string_agg(float8send(coalesce(CAST({column} AS DOUBLE PRECISION), 'NaN')), '')"
        for column in columns
    )
    found = connection.exec_driver_sql(f"SELECT {', '.join(packed)} {source}").one()
    return np.array([np.frombuffer(content or b"", ">f8") for content in found], np.float64)
