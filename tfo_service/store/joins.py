"""What the views have in common: the way from a study to its runs.

One study's rows must cost the same whatever else is stored. So every view starts from the study and
looks its runs up by key, and the joins leave the database no other way.
"""

NOW = {"sqlite": "strftime('%Y-%m-%d %H:%M:%f', 'now')", "postgresql": "clock_timestamp()"}
# On SQLite, CROSS JOIN fixes the order of the tables.
SETUP = """
JOIN tfo_setups AS setup ON setup.id = cell.setup_id
JOIN tfo_configurations AS config ON config.id = setup.configuration_id"""
SELECTION = f"""
FROM tfo_studies AS study
CROSS JOIN tfo_study_scenarios AS member
CROSS JOIN tfo_study_setups AS cell {SETUP}"""
OF_STUDY = """
WHERE member.study_id = study.id AND member.number <= study.scenario_count
    AND cell.study_id = study.id"""
# As a subquery it is tested on the study alone, before any run is looked at.
_SEA = "(SELECT sea FROM tfo_models WHERE id = study.model_id)"
ON_LINE, AT_SEA = f" AND {_SEA} IS NULL", f" AND {_SEA} IS NOT NULL"
IS_RUN = "run.scenario_id = member.scenario_id AND run.setup_id = cell.setup_id"
LABELS = "study.name AS study, cell.label AS configuration, setup.tugs AS tugs"


def look_up(dialect: str, table: str, alias: str, key: str, *, optional: bool = False) -> str:
    """A join that fetches rows by their key, for each row of the tables before it.

    If it is `optional`, a row with no match is kept, as in a left join.
    """
    if dialect == "sqlite":
        return f"{'LEFT' if optional else 'CROSS'} JOIN {table} AS {alias} ON {key}"
    # PostgreSQL takes every study to be of average size, and but for OFFSET 0 would read all runs.
    rows = f"(SELECT * FROM {table} AS {alias} WHERE {key} OFFSET 0)"
    return f"{'LEFT' if optional else 'INNER'} JOIN LATERAL {rows} AS {alias} ON true"


def shifted_sd(shifted: str) -> str:
    """The standard deviation on SQLite, from the values less any one of them."""
    # SQLite has no stddev, and plain sums of squares cancel for large h2. Sums of the differences
    # from one of the values do not.
    return f"""
        sqrt(abs(total({shifted} * {shifted}) - total({shifted}) * avg({shifted}))
            / NULLIF(count({shifted}) - 1, 0))"""
