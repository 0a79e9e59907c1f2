"""A study's scores in bulk, for the statistics that SQL is not asked to do."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from tfo_service.store import schema
from tfo_service.store.batch import PLANNING
from tfo_service.store.joins import IS_RUN, look_up


def run_scores(
    connection: sa.Connection,
    study_id: int,
    heuristic_id: int,
    columns: Sequence[str],
    scenarios: range,
) -> list[Any]:
    """A row for each run of these scenarios: its cell's and scenario's numbers, and the columns.

    They are those of the heuristic's scores, or with `PLANNING` those of the run itself.
    """
    table, key = schema.runs, IS_RUN
    if heuristic_id != PLANNING:
        table, key = schema.run_scores, f"{IS_RUN} AND run.heuristic_id = {heuristic_id:d}"
    # Runs are stored scenario by scenario, and are best read so.
    result = connection.exec_driver_sql(f"""
        SELECT cell.number, member.number, {", ".join(f"run.{table.c[c].name}" for c in columns)}
        FROM tfo_study_scenarios AS member CROSS JOIN tfo_study_setups AS cell
        {look_up(connection.dialect.name, table.name, "run", key)}
        WHERE cell.study_id = {study_id:d} AND member.study_id = {study_id:d}
            AND member.number >= {scenarios.start:d} AND member.number < {scenarios.stop:d}""")
    with result:
        return list(result.cursor.fetchall())  # the driver's own rows, which are far cheaper


def tankers_in_zone(
    connection: sa.Connection, name: str, configuration: str, fleet: str
) -> dict[int, int]:
    """How many tankers are in the zone at the scored hour, by scenario number.

    It covers the scenarios that this configuration and fleet have run.
    """
    # `count` skips NULL, which is the distance of a tanker outside the zone. At sea all count.
    query = sa.text("""
        SELECT scenario_number, count(coalesce(distance_km, groundings)) FROM tanker_results
        WHERE study = :study AND configuration = :configuration AND fleet = :fleet
        GROUP BY scenario_number""")
    found = connection.execute(
        query, {"study": name, "configuration": configuration, "fleet": fleet}
    )
    return dict(found.all())


def shares_above_zero(connection: sa.Connection, name: str, column: str) -> tuple[int, int, float]:
    """The study's runs, those in which this column of `run_results` is above 0, and its sum."""
    column = schema.runs.c[column].name
    query = sa.text(f"""
        SELECT count(*), count(NULLIF({column}, 0)), coalesce(sum({column}), 0)
        FROM run_results WHERE study = :study""")
    runs, above, total = connection.execute(query, {"study": name}).one()
    return runs, above, total


def program_versions(connection: sa.Connection, name: str) -> list[str]:
    """The versions of this program that computed the study's runs."""
    query = sa.text("SELECT DISTINCT program_version FROM run_results WHERE study = :study")
    return sorted(connection.scalars(query, {"study": name}))
