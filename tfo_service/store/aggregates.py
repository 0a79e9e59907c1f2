"""What figures read of each tanker or grounding, for a few of a study's scenarios at a time."""

from collections.abc import Collection
from typing import TYPE_CHECKING

import sqlalchemy as sa

from tfo_service.store.arrays import of_members, of_runs, read_columns
from tfo_service.store.joins import look_up
from tfo_service.store.schema import run_tracks

if TYPE_CHECKING:
    from tfo_service.core.arrays import Floats


def shores_of(
    connection: sa.Connection, scenarios: Collection[int], setups: Collection[int]
) -> dict[tuple[int, int], bytes]:
    """Where the stored runs at sea have their groundings, packed, by scenario and setup."""
    run = run_tracks.c
    query = sa.select(run.scenario_id, run.setup_id, run.shore)
    query = query.where(run.scenario_id.in_(scenarios), run.setup_id.in_(setups))
    return {(a, b): bytes(shore or b"") for a, b, shore in connection.execute(query)}


def most_tankers(connection: sa.Connection, study_id: int, scenarios: range) -> int:
    """The number of tankers in the fullest of these scenarios."""
    join = look_up(connection.dialect.name, "tfo_scenarios", "own", "own.id = member.scenario_id")
    query = f"""
        SELECT coalesce(max(own.tankers), 0) FROM tfo_study_scenarios AS member {join}
        WHERE {of_members(study_id, scenarios)}"""
    return int(connection.exec_driver_sql(query).scalar_one())


def tanker_courses(connection: sa.Connection, study_id: int, scenarios: range) -> "Floats":
    """As (value, tanker): its scenario's number, its own, its position and its speed."""
    key = "tanker.scenario_id = member.scenario_id"
    source = f"""
        FROM tfo_study_scenarios AS member
        {look_up(connection.dialect.name, "tfo_tankers", "tanker", key)}
        WHERE {of_members(study_id, scenarios)}"""
    columns = "member.number", "tanker.number", "tanker.position_km", "tanker.speed_kmh"
    return read_columns(connection, columns, source)


def tanker_misses(
    connection: sa.Connection, study_id: int, scenarios: range, setups: Collection[int]
) -> "Floats":
    """As (value, tanker in the zone in a run): its scenario's number, its own, the setup and h1."""
    source = of_runs(connection, "tfo_run_tankers", study_id, scenarios, setups)
    columns = "member.number", "run.tanker_number", "run.setup_id", "run.h1"
    return read_columns(connection, columns, f"{source} AND run.distance_km IS NOT NULL")
