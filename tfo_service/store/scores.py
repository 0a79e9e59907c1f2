"""A study's scores in bulk, for the statistics that SQL is not asked to do."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import sqlalchemy as sa

from tfo_service.core.runs import Definition
from tfo_service.store import names, schema
from tfo_service.store.arrays import of_runs, read_columns
from tfo_service.store.batch import PLANNING

if TYPE_CHECKING:
    from tfo_service.core.arrays import Floats


def run_scores(
    connection: sa.Connection,
    study_id: int,
    heuristic_id: int,
    columns: Sequence[str],
    scenarios: range,
    setups: Iterable[int],
) -> "Floats":
    """As (value, run): each stored run's scenario number and setup id, and then the columns.

    They are those of the heuristic's scores, or with `PLANNING` those of the run itself.
    """
    table = schema.runs if heuristic_id == PLANNING else schema.run_scores
    source = of_runs(connection, table.name, study_id, scenarios, setups)
    source += f" AND run.heuristic_id = {heuristic_id:d}" * (heuristic_id != PLANNING)
    wanted = (f"run.{table.c[column].name}" for column in columns)
    return read_columns(connection, ["member.number", "run.setup_id", *wanted], source)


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


def program_versions(
    connection: sa.Connection, study: Definition, setups: Iterable[int]
) -> list[str]:
    """The versions of this program that computed the study's runs under these setups."""
    study_id, scenarios = names.study_id(connection, study.name), range(1, study.scenario_count + 1)
    source = of_runs(connection, schema.runs.name, study_id, scenarios, setups)
    return list(connection.exec_driver_sql(f"SELECT DISTINCT program_version {source}").scalars())
