"""The named sets of scenarios that users import: what is known of them."""

import json
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.store.schema import scenario_sets, scenarios, set_scenarios, tankers


class Forms(NamedTuple):
    """The digests of a set on the line and at sea. It may lack either."""

    on_line: str | None
    at_sea: str | None


def forms_of(connection: sa.Connection, set_id: int) -> Forms:
    query = sa.select(*scenario_sets.c["digest", "sea_digest"]).filter_by(id=set_id)
    first, at_sea = connection.execute(query).one()
    return Forms(None if first == at_sea else first, at_sea)


def set_with(connection: sa.Connection, key: str, *, at_sea: bool = False) -> int | None:
    """The id of a set whose content has this digest, whatever it is called, if one is stored."""
    column = scenario_sets.c["sea_digest" if at_sea else "digest"]
    found: int | None = connection.scalar(sa.select(scenario_sets.c.id).where(column == key))
    return found


def set_traffic(connection: sa.Connection, set_id: int, *, at_sea: bool = False) -> dict[str, Any]:
    """What a study keeps of the set that it was made from."""
    row = connection.execute(scenario_sets.select().where(scenario_sets.c.id == set_id)).one()
    traffic = {"set": row.name, "digest": row.sea_digest if at_sea else row.digest}
    return {**traffic, "ais": json.loads(row.ais)} if row.ais else traffic


def list_sets(connection: sa.Connection) -> sa.CursorResult[Any]:
    return connection.execute(
        sa.select(
            scenario_sets.c.name,
            sa.func.count().label("scenarios"),
            sa.func.sum(scenarios.c.tankers).label("tankers"),
            scenario_sets.c.source,
            scenario_sets.c.created_at,
            sa.case(
                (scenario_sets.c.sea_digest.is_(None), "line"),
                (scenario_sets.c.sea_digest == scenario_sets.c.digest, "sea"),
                else_="both",
            ).label("usable"),
        )
        .select_from(scenario_sets.join(set_scenarios))
        .join(scenarios, scenarios.c.id == set_scenarios.c.scenario_id)
        .where(scenario_sets.c.name.is_not(None))
        .group_by(scenario_sets.c.id)
        .order_by(scenario_sets.c.id)
    )


def count_beyond(connection: sa.Connection, set_id: int, end_km: float) -> int:
    """How many of a set's tankers start further than this from the zone's middle."""
    query = sa.select(sa.func.count()).where(
        set_scenarios.c.set_id == set_id,
        tankers.c.scenario_id == set_scenarios.c.scenario_id,
        sa.func.abs(tankers.c.position_km) > end_km,
    )
    return connection.scalar(query) or 0
