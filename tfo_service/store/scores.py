"""A study's scores in bulk, for the statistics that SQL is not asked to do."""

from collections import Counter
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


def shares_above_zero(
    connection: sa.Connection, study: Definition, column: str
) -> tuple[int, int, float]:
    """The study's runs, those in which this score is above 0, and its sum."""
    (source, cells), column = _all_runs(connection, study), schema.runs.c[column].name
    sums = f"count(*), count(NULLIF({column}, 0)), coalesce(sum({column}), 0)"
    found = connection.exec_driver_sql(f"SELECT setup_id, {sums} {source} GROUP BY setup_id").all()
    runs, above, total = (sum(cells[row[0]] * row[part] for row in found) for part in (1, 2, 3))
    return runs, above, total


def program_versions(connection: sa.Connection, study: Definition) -> list[str]:
    """The versions of this program that computed the study's runs."""
    source, _ = _all_runs(connection, study)
    return list(connection.exec_driver_sql(f"SELECT DISTINCT program_version {source}").scalars())


def _all_runs(connection: sa.Connection, study: Definition) -> tuple[str, Counter[int]]:
    """FROM and WHERE for the study's runs, and how many of its cells have each setup."""
    study_id, scenarios = names.study_id(connection, study.name), range(1, study.scenario_count + 1)
    cell = schema.study_setups.c
    cells = Counter(connection.scalars(sa.select(cell.setup_id).where(cell.study_id == study_id)))
    return of_runs(connection, schema.runs.name, study_id, scenarios, cells), cells
