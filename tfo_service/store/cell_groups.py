"""The two ways in which a view goes through a study's runs, to give a row for each cell."""

from typing import NamedTuple

from tfo_service.store.joins import LABELS, SETUP, look_up

_MEMBERS = "CROSS JOIN tfo_study_scenarios AS member"


class Grouping(NamedTuple):
    """The parts of a query on `study`, which must also have `OF_STUDY` among its conditions."""

    columns: str
    """The study, configuration, tugs, fleet and planner."""
    joins: str
    """To each `cell` and `member`."""
    keys: str


def cell_by_cell(further: str) -> Grouping:
    """With further joins for each cell. SQLite then needs no sorting of the runs."""
    return Grouping(
        f"{LABELS}, cell.fleet AS fleet, config.planner AS planner",
        f"CROSS JOIN tfo_study_setups AS cell {SETUP} {further} {_MEMBERS}",
        "study.name, cell.label, cell.fleet, setup.tugs, config.planner",
    )


def scenario_by_scenario() -> Grouping:
    """The order in which runs are stored, for PostgreSQL.

    Among many small studies it would go cell by cell, and so fetch each page of a large study's
    runs again for each cell, once they no longer fit in its cache.
    """
    setup = "FROM tfo_setups AS setup {} WHERE setup.id = cell.setup_id"
    config = "JOIN tfo_configurations AS config ON config.id = setup.configuration_id"
    # With the study's own id, the planner sees that `OF_STUDY` drops no row, and need not sort.
    cells = f"""
    {look_up("postgresql", "tfo_study_setups", "its", "its.study_id = member.study_id")}
    CROSS JOIN LATERAL (SELECT study.id AS study_id, its.setup_id, its.label, its.fleet) AS cell"""
    return Grouping(
        f"""study.name AS study, cell.label AS configuration,
        (SELECT setup.tugs {setup.format("")}) AS tugs, cell.fleet AS fleet,
        (SELECT config.planner {setup.format(config)}) AS planner""",
        f"{_MEMBERS} {cells}",
        "cell.setup_id, study.name, cell.label, cell.fleet",
    )
