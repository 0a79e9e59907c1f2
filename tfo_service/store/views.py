"""The public views. They hold no data, so every upgrade drops them and makes them anew."""

from sqlalchemy import Connection

# CROSS JOIN fixes the order on SQLite: from the study, through its selection, to the runs.
_SELECTION = """
FROM tfo_studies AS study
CROSS JOIN tfo_study_scenarios AS member
CROSS JOIN tfo_study_setups AS cell
JOIN tfo_setups AS setup ON setup.id = cell.setup_id
JOIN tfo_configurations AS config ON config.id = setup.configuration_id"""
_OF_STUDY = "WHERE member.study_id = study.id AND cell.study_id = study.id"
_IS_RUN = "run.scenario_id = member.scenario_id AND run.setup_id = cell.setup_id"
_LOOK_UPS = {
    "run": ("tfo_runs", "run", _IS_RUN),
    "run_tankers": ("tfo_run_tankers", "run", _IS_RUN),
    "tanker": (
        "tfo_tankers",
        "tanker",
        "tanker.scenario_id = run.scenario_id AND tanker.number = run.tanker_number",
    ),
}
# PostgreSQL takes every study to be of average size, and so would read all runs for a small study
# that has a large one beside it. OFFSET 0 leaves it no way but to look each one up by its key.
_LOOK_UP = {
    "sqlite": "{0} AS {1} ON {2}",
    "postgresql": "LATERAL (SELECT * FROM {0} AS {1} WHERE {2} OFFSET 0) AS {1} ON true",
}
_LABELS = """study.name AS study, cell.label AS configuration, setup.tugs AS tugs,
    member.label AS scenario"""

_TANKER_RESULTS = f"""
SELECT {_LABELS}, tanker.label AS tanker,
    run.distance_km AS distance_km, run.h1 AS h1, run.h2 AS h2,
    tanker.position_km AS position_km, tanker.speed_kmh AS speed_kmh,
    tanker.drift_hours AS drift_hours,
    member.number AS scenario_number, tanker.number AS tanker_number {_SELECTION}
JOIN {{run_tankers}}
JOIN {{tanker}}
{_OF_STUDY}"""

_RUN_RESULTS = f"""
SELECT {_LABELS}, run.h1 AS h1, run.h2 AS h2,
    run.h1_all_hours AS h1_all_hours, run.h2_all_hours AS h2_all_hours, run.sailed_km AS sailed_km,
    run.gap AS gap, member.number AS scenario_number, config.planner AS planner,
    config.planner_version AS planner_version, run.program_version AS program_version,
    run.host AS host, run.finished_at AS finished_at {_SELECTION}
JOIN {{run}}
{_OF_STUDY}"""


def _for_h1_and_h2(columns: str) -> str:
    return ",".join(columns.format(h=h) for h in ("h1", "h2"))


# SQLite has no stddev, and the sum-of-squares form cancels for large h2: use two passes.
_CENTRED = """
            CAST(run.{h} AS DOUBLE PRECISION) AS {h}, run.{h}_all_hours AS {h}_all_hours,
            run.{h} - avg(CAST(run.{h} AS DOUBLE PRECISION)) OVER same_cell AS {h}_deviation"""
_MOMENTS = """
        avg({h}) AS {h}_mean, avg({h}_all_hours) AS {h}_all_hours_mean,
        sqrt(sum({h}_deviation * {h}_deviation) / NULLIF(count({h}) - 1, 0)) AS {h}_sd"""
_STATISTICS = """
    {h}_mean, {h}_sd, {h}_sd / sqrt(NULLIF(n, 0)) AS {h}_se,
    {h}_sd / NULLIF({h}_mean, 0) AS {h}_cv,
    {h}_sd / sqrt(NULLIF(n, 0)) / NULLIF({h}_mean, 0) AS {h}_rse,
    {h}_mean / NULLIF(max(CASE WHEN planner = 'static' THEN {h}_mean END) OVER same_fleet, 0)
        AS {h}_vs_static,
    {h}_all_hours_mean"""

# Every window and group starts with the study's name, so that a filter on it reaches the tables.
_SUMMARY = f"""
SELECT study, configuration, tugs, n, {_for_h1_and_h2(_STATISTICS)}, sailed_km_mean, gap_max
FROM (
    SELECT study, configuration, tugs, planner, count(h1_all_hours) AS n,
        {_for_h1_and_h2(_MOMENTS)}, avg(sailed_km) AS sailed_km_mean, max(gap) AS gap_max
    FROM (
        SELECT study.name AS study, cell.label AS configuration, setup.tugs AS tugs,
            config.planner AS planner, run.sailed_km AS sailed_km, run.gap AS gap,
            {_for_h1_and_h2(_CENTRED)}
        {_SELECTION}
        LEFT JOIN {{run}}
        {_OF_STUDY}
        WINDOW same_cell AS (PARTITION BY study.name, cell.number)
    ) AS centred
    GROUP BY study, configuration, tugs, planner
) AS moments
WINDOW same_fleet AS (PARTITION BY study, tugs)"""

_STUDY_PROGRESS = """
SELECT study.name AS study,
    CASE
        WHEN counts.done = counts.total THEN 'done'
        WHEN study.control <> 'active' THEN study.control
        WHEN counts.done + counts.failed = counts.total THEN 'failed'
        WHEN EXISTS (
            SELECT 1 FROM tfo_batches AS batch
            WHERE batch.state = 'claimed' AND batch.study_id = study.id
                AND batch.lease_until > {now}
        ) THEN 'running'
        WHEN study.submitted THEN 'queued'
        ELSE 'interrupted'
    END AS state,
    counts.total AS total, counts.done AS done, counts.failed AS failed,
    study.owner AS owner, study.priority AS priority, study.created_at AS created_at
FROM tfo_studies AS study
JOIN (
    SELECT named.name AS name,
        count(*) * (SELECT count(*) FROM tfo_study_setups AS cell WHERE cell.study_id = named.id)
            AS total,
        sum(member.done) AS done,
        (SELECT count(*) FROM tfo_failures AS failure WHERE failure.study_id = named.id) AS failed
    FROM tfo_studies AS named
    JOIN tfo_study_scenarios AS member ON member.study_id = named.id
    GROUP BY named.name, named.id
) AS counts ON counts.name = study.name"""

_VIEWS = {
    "tanker_results": _TANKER_RESULTS,
    "run_results": _RUN_RESULTS,
    "summary": _SUMMARY,
    "study_progress": _STUDY_PROGRESS,
}
NOW = {"sqlite": "strftime('%Y-%m-%d %H:%M:%f', 'now')", "postgresql": "clock_timestamp()"}


def drop_views(connection: Connection) -> None:
    for name in _VIEWS:
        connection.exec_driver_sql(f"DROP VIEW IF EXISTS {name}")


def create_views(connection: Connection) -> None:
    dialect = connection.dialect.name
    joins = {key: _LOOK_UP[dialect].format(*parts) for key, parts in _LOOK_UPS.items()}
    for name, query in _VIEWS.items():
        filled = query.format(now=NOW[dialect], **joins)
        connection.exec_driver_sql(f"CREATE VIEW {name} AS {filled}")
