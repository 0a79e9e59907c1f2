"""A study's scores in bulk, for the statistics that SQL is not asked to do."""

import json
from collections.abc import Iterator, Sequence
from typing import Any

import sqlalchemy as sa

from tfo_service.store.schema import studies

_CHUNK = 20_000


def run_scores(
    connection: sa.Connection, name: str, metrics: Sequence[str]
) -> Iterator[Sequence[Sequence[Any]]]:
    """Chunks of rows: a run's configuration, fleet and scenario number, and then its metrics."""
    query = sa.text(f"""
        SELECT configuration, fleet, scenario_number, {", ".join(metrics)}
        FROM run_results WHERE study = :study""").execution_options(yield_per=_CHUNK)
    return connection.execute(query, {"study": name}).partitions(_CHUNK)


def tankers_in_zone(
    connection: sa.Connection, name: str, configuration: str, fleet: str
) -> dict[int, int]:
    """How many tankers are in the zone at the scored hour, by scenario number.

    It covers the scenarios that this configuration and fleet have run.
    """
    # `count` skips NULL, which is the distance of a tanker outside the zone.
    query = sa.text("""
        SELECT scenario_number, count(distance_km) FROM tanker_results
        WHERE study = :study AND configuration = :configuration AND fleet = :fleet
        GROUP BY scenario_number""")
    found = connection.execute(
        query, {"study": name, "configuration": configuration, "fleet": fleet}
    )
    return dict(found.all())


def ais_origin(connection: sa.Connection, name: str) -> dict[str, Any]:
    """How the study's traffic was imported from AIS. It is empty if the traffic is not recorded."""
    traffic = connection.scalar(sa.select(studies.c.traffic).where(studies.c.name == name))
    return dict(json.loads(traffic or "{}").get("ais") or {})


def program_versions(connection: sa.Connection, name: str) -> list[str]:
    """The versions of this program that computed the study's runs."""
    query = sa.text("SELECT DISTINCT program_version FROM run_results WHERE study = :study")
    return sorted(connection.scalars(query, {"study": name}))
