"""The public views. They hold no data, so every upgrade drops them and makes them anew.

One study's rows must cost the same whatever else is stored. So every view starts from the study and
looks its runs up by key, and the joins leave the database no other way.
"""

from sqlalchemy import Connection

from tfo_service.store.t_quantile import T_95

NOW = {"sqlite": "strftime('%Y-%m-%d %H:%M:%f', 'now')", "postgresql": "clock_timestamp()"}

# On SQLite, CROSS JOIN fixes the order of the tables.
_SETUP = """
JOIN tfo_setups AS setup ON setup.id = cell.setup_id
JOIN tfo_configurations AS config ON config.id = setup.configuration_id"""
_SELECTION = f"""
FROM tfo_studies AS study
CROSS JOIN tfo_study_scenarios AS member
CROSS JOIN tfo_study_setups AS cell {_SETUP}"""
_OF_STUDY = "WHERE member.study_id = study.id AND cell.study_id = study.id"
_IS_RUN = "run.scenario_id = member.scenario_id AND run.setup_id = cell.setup_id"
_LABELS = "study.name AS study, cell.label AS configuration, setup.tugs AS tugs"


def look_up(dialect: str, table: str, alias: str, key: str, *, optional: bool = False) -> str:
    """A join that fetches rows by their key, for each row of the tables before it.

    If it is `optional`, a row with no match is kept, as in a left join.
    """
    if dialect == "sqlite":
        return f"{'LEFT' if optional else 'CROSS'} JOIN {table} AS {alias} ON {key}"
    # PostgreSQL takes every study to be of average size, and but for OFFSET 0 would read all runs.
    rows = f"(SELECT * FROM {table} AS {alias} WHERE {key} OFFSET 0)"
    return f"{'LEFT' if optional else 'INNER'} JOIN LATERAL {rows} AS {alias} ON true"


def _tanker_results(dialect: str) -> str:
    is_tanker = "tanker.scenario_id = run.scenario_id AND tanker.number = run.tanker_number"
    return f"""
SELECT {_LABELS}, member.label AS scenario, tanker.label AS tanker,
    run.distance_km AS distance_km, run.h1 AS h1, run.h2 AS h2,
    tanker.position_km AS position_km, tanker.speed_kmh AS speed_kmh,
    tanker.drift_hours AS drift_hours,
    member.number AS scenario_number, tanker.number AS tanker_number,
    cell.fleet AS fleet {_SELECTION}
{look_up(dialect, "tfo_run_tankers", "run", _IS_RUN)}
{look_up(dialect, "tfo_tankers", "tanker", is_tanker)}
{_OF_STUDY}"""


def _run_results(dialect: str) -> str:
    return f"""
SELECT {_LABELS}, member.label AS scenario, run.h1 AS h1, run.h2 AS h2,
    run.h1_all_hours AS h1_all_hours, run.h2_all_hours AS h2_all_hours, run.sailed_km AS sailed_km,
    run.gap AS gap, member.number AS scenario_number, config.planner AS planner,
    config.planner_version AS planner_version, run.program_version AS program_version,
    run.host AS host, run.finished_at AS finished_at, cell.fleet AS fleet {_SELECTION}
{look_up(dialect, "tfo_runs", "run", _IS_RUN)}
{_OF_STUDY}"""


def _for_h1_and_h2(columns: str) -> str:
    return ",".join(columns.format(h=h) for h in ("h1", "h2"))


_MEANS = """
        avg(CAST(run.{h} AS DOUBLE PRECISION)) AS {h}_mean,
        avg(run.{h}_all_hours) AS {h}_all_hours_mean"""


def _shifted_sd(shifted: str) -> str:
    # SQLite has no stddev, and plain sums of squares cancel for large h2. Sums of the differences
    # from one of the values do not.
    return f"""
        sqrt(abs(total({shifted} * {shifted}) - total({shifted}) * avg({shifted}))
            / NULLIF(count({shifted}) - 1, 0))"""


_SD = {
    "sqlite": _shifted_sd("(run.{h} - first.{h})") + " AS {h}_sd",
    "postgresql": " stddev_samp(CAST(run.{h} AS DOUBLE PRECISION)) AS {h}_sd",
}
# The cell's first stored run, which is the value that `_shifted_sd` subtracts.
_FIRST_RUN = f"""
    LEFT JOIN tfo_runs AS first ON first.setup_id = cell.setup_id AND first.scenario_id = (
        SELECT member.scenario_id FROM tfo_study_scenarios AS member
        CROSS JOIN tfo_runs AS run ON {_IS_RUN}
        WHERE member.study_id = study.id ORDER BY member.number LIMIT 1
    )"""
# The statistics of the paper's section 4. The window finds static's mean with the same fleet.
_STATISTICS = """
    {h}_mean, {h}_sd, {h}_sd / sqrt(NULLIF(n, 0)) AS {h}_se,
    {h}_sd / NULLIF({h}_mean, 0) AS {h}_cv,
    {h}_sd / sqrt(NULLIF(n, 0)) / NULLIF({h}_mean, 0) AS {h}_rse,
    {h}_mean / NULLIF(max(CASE WHEN planner = 'static' THEN {h}_mean END) OVER same_fleet, 0)
        AS {h}_vs_static,
    {h}_all_hours_mean"""


def _summary(dialect: str) -> str:
    # SQLite passes a filter on the name through the window and the group, but no further down.
    return f"""
SELECT study, configuration, tugs, n, {_for_h1_and_h2(_STATISTICS)}, sailed_km_mean, gap_max, fleet
FROM (
    SELECT {_LABELS}, cell.fleet AS fleet, config.planner AS planner, count(run.h1_all_hours) AS n,
        {_for_h1_and_h2(_MEANS)}, {_for_h1_and_h2(_SD[dialect])},
        avg(run.sailed_km) AS sailed_km_mean, max(run.gap) AS gap_max
    FROM tfo_studies AS study
    CROSS JOIN tfo_study_setups AS cell {_SETUP} {_FIRST_RUN if dialect == "sqlite" else ""}
    CROSS JOIN tfo_study_scenarios AS member
    {look_up(dialect, "tfo_runs", "run", _IS_RUN, optional=True)}
    {_OF_STUDY}
    GROUP BY study.name, cell.label, cell.fleet, setup.tugs, config.planner
) AS moments
WINDOW same_fleet AS (PARTITION BY study, fleet)"""


_METRICS = "h1", "h2", "h1_all_hours", "h2_all_hours"
_IS_BASE = "base.scenario_id = member.scenario_id AND base.setup_id = static.setup_id"
# A study may have the static strategy under several labels. The first one is the base.
_IS_STATIC = """static.study_id = study.id AND static.number = (
        SELECT min(other.number) FROM tfo_study_setups AS other
        JOIN tfo_setups AS its ON its.id = other.setup_id
        JOIN tfo_configurations AS kind ON kind.id = its.configuration_id
        WHERE other.study_id = study.id AND other.fleet = cell.fleet AND kind.planner = 'static'
    )"""
_FIRST_PAIR = f"""
    LEFT JOIN tfo_runs AS first ON first.setup_id = cell.setup_id AND first.scenario_id = (
        SELECT member.scenario_id FROM tfo_study_scenarios AS member
        CROSS JOIN tfo_runs AS run ON {_IS_RUN} CROSS JOIN tfo_runs AS base ON {_IS_BASE}
        WHERE member.study_id = study.id ORDER BY member.number LIMIT 1
    )
    LEFT JOIN tfo_runs AS first_base
        ON first_base.setup_id = static.setup_id AND first_base.scenario_id = first.scenario_id"""


def _paired_moments(dialect: str, metric: str) -> str:
    difference = f"CAST(run.{metric} - base.{metric} AS DOUBLE PRECISION)"
    sd = f"stddev_samp({difference})"
    if dialect == "sqlite":
        sd = _shifted_sd(f"({difference} - (first.{metric} - first_base.{metric}))")
    # Adding 0 × the difference makes the base NULL where a run lacks its partner.
    return f"""
        count({difference}) AS {metric}_n, avg({difference}) AS {metric}_mean, {sd} AS {metric}_sd,
        avg(base.{metric} + 0 * {difference}) AS {metric}_base"""


def _static_comparison(dialect: str) -> str:
    # The runs are read once for all metrics. A cross join then gives each metric its row.
    def of_metric(moment: str) -> str:
        cases = " ".join(f"WHEN '{metric}' THEN {metric}_{moment}" for metric in _METRICS)
        return f"CASE metric {cases} END"

    return f"""
SELECT study, configuration, tugs, fleet, metric, n, difference, se,
    difference - se * {T_95} AS ci_low, difference + se * {T_95} AS ci_high, relative_change
FROM (
    SELECT study, configuration, tugs, fleet, metric, {of_metric("n")} AS n,
        {of_metric("mean")} AS difference,
        {of_metric("sd")} / sqrt(NULLIF({of_metric("n")}, 0)) AS se,
        {of_metric("mean")} / NULLIF({of_metric("base")}, 0) AS relative_change
    FROM (
        SELECT {_LABELS}, cell.fleet AS fleet,
            {",".join(_paired_moments(dialect, metric) for metric in _METRICS)}
        FROM tfo_studies AS study
        CROSS JOIN tfo_study_setups AS cell {_SETUP}
        CROSS JOIN tfo_study_setups AS static {_FIRST_PAIR if dialect == "sqlite" else ""}
        CROSS JOIN tfo_study_scenarios AS member
        {look_up(dialect, "tfo_runs", "run", _IS_RUN, optional=True)}
        {look_up(dialect, "tfo_runs", "base", _IS_BASE, optional=True)}
        {_OF_STUDY} AND config.planner <> 'static' AND {_IS_STATIC}
        GROUP BY study.name, cell.label, cell.fleet, setup.tugs
    ) AS moments
    CROSS JOIN ({" UNION ALL ".join(f"SELECT '{m}' AS metric" for m in _METRICS)}) AS metrics
) AS differences"""


def _study_progress(dialect: str) -> str:
    return f"""
SELECT study.name AS study,
    CASE
        WHEN counts.done = counts.total THEN 'done'
        WHEN study.control <> 'active' THEN study.control
        WHEN counts.done + counts.failed = counts.total THEN 'failed'
        WHEN EXISTS (
            SELECT 1 FROM tfo_batches AS batch
            WHERE batch.state = 'claimed' AND batch.study_id = study.id
                AND batch.lease_until > {NOW[dialect]}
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
    "tanker_results": _tanker_results,
    "run_results": _run_results,
    "summary": _summary,
    "static_comparison": _static_comparison,
    "study_progress": _study_progress,
}


def drop_views(connection: Connection) -> None:
    for name in _VIEWS:
        connection.exec_driver_sql(f"DROP VIEW IF EXISTS {name}")


def create_views(connection: Connection) -> None:
    for name, query in _VIEWS.items():
        connection.exec_driver_sql(f"CREATE VIEW {name} AS {query(connection.dialect.name)}")
