"""Sums over a study's tankers that the database makes or holds, so that no figure reads all."""

from collections.abc import Collection

import sqlalchemy as sa

from tfo_service.store.joins import IS_RUN, look_up
from tfo_service.store.schema import run_tracks


def shores_of(
    connection: sa.Connection, scenarios: Collection[int], setups: Collection[int]
) -> dict[tuple[int, int], bytes]:
    """Where the stored runs at sea have their groundings, packed, by scenario and setup."""
    run = run_tracks.c
    query = sa.select(run.scenario_id, run.setup_id, run.shore)
    query = query.where(run.scenario_id.in_(scenarios), run.setup_id.in_(setups))
    return {(a, b): bytes(shore or b"") for a, b, shore in connection.execute(query)}


def misses_by_stretch(
    connection: sa.Connection,
    study_id: int,
    cells: Collection[int],
    hour: float,
    zone_km: float,
    stretches: int,
) -> list[tuple[int, int, int, int]]:
    """Count the cross points of the last alarm along the coast, for tankers of constant speed.

    `hour` is when that drift began. Each row holds a cell's number, one of so many equal stretches
    from the south, the cross points in it, and how many of those were out of reach.
    """
    dialect = connection.dialect.name
    cross_km = "(tanker.position_km + tanker.speed_kmh * :hour)"
    place = f"(({cross_km} + :zone / 2) * :stretches / :zone)"
    floor = f"CAST(floor({place}) AS BIGINT)"
    if dialect == "sqlite":  # which may be built without floor
        floor = f"(CAST({place} AS INTEGER) - ({place} < CAST({place} AS INTEGER)))"
    is_tanker = "tanker.scenario_id = run.scenario_id AND tanker.number = run.tanker_number"
    # The remainder wraps a tanker round the zone. It is taken twice, as SQL's keeps a minus sign.
    # The zone's very north end belongs to the last stretch, and must not wrap to the first.
    query = f"""
        SELECT cell.number,
            CASE WHEN {cross_km} = :zone / 2 THEN :stretches - 1
                ELSE ({floor} % :stretches + :stretches) % :stretches END,
            count(*), sum(run.h1)
        FROM tfo_study_setups AS cell CROSS JOIN tfo_study_scenarios AS member
        {look_up(dialect, "tfo_run_tankers", "run", IS_RUN)}
        {look_up(dialect, "tfo_tankers", "tanker", is_tanker)}
        WHERE cell.study_id = :study AND member.study_id = :study AND cell.number IN :cells
            AND run.distance_km IS NOT NULL GROUP BY 1, 2"""
    values = {"study": study_id, "hour": hour, "zone": zone_km, "stretches": stretches}
    listed = sa.bindparam("cells", list(cells), sa.Integer, expanding=True)
    return [tuple(row) for row in connection.execute(sa.text(query).bindparams(listed), values)]
