"""The public views. They hold no data, so every upgrade drops them and makes them anew."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from sqlalchemy import Connection

from tfo_service.sea.metrics import OUTSIDE, STORM, TANKER_SCORES
from tfo_service.store import score_views
from tfo_service.store.cell_groups import cell_by_cell, scenario_by_scenario
from tfo_service.store.intervals import share_moments, with_share
from tfo_service.store.joins import (
    AT_SEA,
    IS_RUN,
    LABELS,
    NOW,
    OF_STUDY,
    ON_LINE,
    SELECTION,
    look_up,
    shifted_sd,
)
from tfo_service.store.progress_view import study_progress
from tfo_service.store.schema import watch_tankers, watch_tugs


def _tanker_results(dialect: str) -> str:
    is_tanker = "tanker.scenario_id = run.scenario_id AND tanker.number = run.tanker_number"
    is_ship = "ship.scenario_id = run.scenario_id AND ship.tanker_number = run.tanker_number"
    ship = "lat", "lon", "course_deg", "length_m", "beam_m", "draught_m", "height_m", "cargo_tonnes"

    def rows(is_at_sea: bool) -> str:
        def columns(table: str, names: Sequence[str], are_there: bool) -> str:
            kinds = {name: "INTEGER" if name == "h1" else "DOUBLE PRECISION" for name in names}
            return ", ".join(
                f"{f'{table}.{name}' if are_there else f'CAST(NULL AS {kind})'} AS {name}"
                for name, kind in kinds.items()
            )

        return f"""
SELECT {LABELS}, member.label AS scenario, tanker.label AS tanker,
    {columns("run", ("distance_km", "h1", "h2"), not is_at_sea)},
    tanker.position_km AS position_km, tanker.speed_kmh AS speed_kmh,
    tanker.drift_hours AS drift_hours,
    member.number AS scenario_number, tanker.number AS tanker_number, cell.fleet AS fleet,
    {columns("run", TANKER_SCORES, is_at_sea)}, {columns("ship", ship, is_at_sea)} {SELECTION}
{look_up(dialect, "tfo_run_ships" if is_at_sea else "tfo_run_tankers", "run", IS_RUN)}
{look_up(dialect, "tfo_tankers", "tanker", is_tanker)}
{look_up(dialect, "tfo_ships", "ship", is_ship) * is_at_sea}
{OF_STUDY} {AT_SEA if is_at_sea else ON_LINE}"""

    return f"{rows(False)} UNION ALL {rows(True)}"


def _run_results(dialect: str) -> str:
    at_sea = ", ".join(f"run.{name} AS {name}" for name in (*TANKER_SCORES, *OUTSIDE))
    return f"""
SELECT {LABELS}, member.label AS scenario, run.h1 AS h1, run.h2 AS h2,
    run.h1_all_hours AS h1_all_hours, run.h2_all_hours AS h2_all_hours, run.sailed_km AS sailed_km,
    run.gap AS gap, member.number AS scenario_number, config.planner AS planner,
    config.planner_version AS planner_version, run.program_version AS program_version,
    run.host AS host, run.finished_at AS finished_at, cell.fleet AS fleet, {at_sea} {SELECTION}
{look_up(dialect, "tfo_runs", "run", IS_RUN)}
{OF_STUDY}"""


def _for_h1_and_h2(columns: str) -> str:
    return ",".join(columns.format(h=h) for h in ("h1", "h2"))


_MEANS = """
        avg(CAST(run.{h} AS DOUBLE PRECISION)) AS {h}_mean,
        avg(run.{h}_all_hours) AS {h}_all_hours_mean"""


_SD = {
    "sqlite": shifted_sd("(run.{h} - first.{h})") + " AS {h}_sd",
    "postgresql": " stddev_samp(CAST(run.{h} AS DOUBLE PRECISION)) AS {h}_sd",
}
# The cell's first stored run, which is the value that `shifted_sd` subtracts.
_FIRST_RUN = f"""
    LEFT JOIN tfo_runs AS first ON first.setup_id = cell.setup_id AND first.scenario_id = (
        SELECT member.scenario_id FROM tfo_study_scenarios AS member
        CROSS JOIN tfo_runs AS run ON {IS_RUN}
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


def _cells(dialect: str, columns: str, problem: str) -> str:
    """A row for each cell of one problem's studies, with these aggregates of its runs."""
    cells = cell_by_cell(_FIRST_RUN) if dialect == "sqlite" else scenario_by_scenario()
    return f"""
    SELECT {cells.columns}, count(run.setup_id) AS n,
        {columns}, avg(run.sailed_km) AS sailed_km_mean, max(run.gap) AS gap_max
    FROM tfo_studies AS study {cells.joins}
    {look_up(dialect, "tfo_runs", "run", IS_RUN, optional=True)}
    {OF_STUDY} {problem}
    GROUP BY {cells.keys}"""


def _nulls(names: Iterable[str]) -> str:
    return ", ".join(f"CAST(NULL AS DOUBLE PRECISION) AS {name}" for name in names)


_LINE_PARTS = "mean", "sd", "se", "cv", "rse", "vs_static", "all_hours_mean"
_SEA_COLUMNS = {
    "prevented_share": "1 - lost",
    "prevented_ci_low": "low",
    "prevented_ci_high": "high",
    "hopeless_share": "groundings_hopeless_mean / NULLIF(groundings_unaided_mean, 0)",
    **{
        f"{name}_{part}": sql
        for name in TANKER_SCORES
        for part, sql in (("mean", f"{name}_mean"), ("se", f"{name}_sd / sqrt(NULLIF(n, 0))"))
    },
    **{f"{name}_mean": f"{name}_mean" for name in OUTSIDE},
}


def _summary(dialect: str) -> str:
    line = f"{_for_h1_and_h2(_MEANS)}, {_for_h1_and_h2(_SD[dialect])}"
    sea = [f"avg(run.{name}) AS {name}_mean" for name in (*TANKER_SCORES, *OUTSIDE)]
    sea += [_SD[dialect].format(h=name) for name in TANKER_SCORES]
    sea += [share_moments("run.groundings", "run.groundings_unaided")]
    # SQLite passes a filter on the name through the window and the group, but no further down.
    # Nor does it through a union with a window in one of its parts, unless that is a subquery.
    on_line = (f"{h}_{part}" for h in ("h1", "h2") for part in _LINE_PARTS)
    return f"""
SELECT * FROM (
SELECT study, configuration, tugs, n, {_for_h1_and_h2(_STATISTICS)}, sailed_km_mean, gap_max, fleet,
    CAST('line' AS TEXT) AS problem, {_nulls(_SEA_COLUMNS)}
FROM ({_cells(dialect, line, ON_LINE)}) AS moments
WINDOW same_fleet AS (PARTITION BY study, fleet)
) AS on_line UNION ALL
SELECT study, configuration, tugs, n, {_nulls(on_line)},
    sailed_km_mean, gap_max, fleet, CAST('sea' AS TEXT) AS problem,
    {", ".join(f"{sql} AS {name}" for name, sql in _SEA_COLUMNS.items())}
FROM ({with_share(_cells(dialect, ", ".join(sea), AT_SEA), STORM)}) AS shares"""


def _sweep_values(dialect: str) -> str:
    return """
SELECT point.sweep AS sweep, study.name AS study, point.parameter AS parameter,
    point.value AS value, point.number AS number
FROM tfo_sweep_values AS point JOIN tfo_studies AS study ON study.id = point.study_id"""


def _of_watches(columns: Iterable[str], table: str, dialect: str) -> str:
    """Rows of the issues themselves, or of a table of their parts."""
    last = (
        "SELECT max(other.issued_at) FROM tfo_watch_issues AS other WHERE other.watch_id = watch.id"
    )
    is_alive = f"coalesce(watch.alive_until > {NOW[dialect]}, FALSE)"
    own = ", ".join(f"{'part' if table else 'issue'}.{name} AS {name}" for name in columns)
    return f"""
SELECT watch.name AS watch, issue.issued_at AS issued_at, {own},
    ({is_alive} AND watch.troubles = '' AND issue.issued_at = ({last})) AS is_current
FROM tfo_watches AS watch JOIN tfo_watch_issues AS issue ON issue.watch_id = watch.id
{f"JOIN {table} AS part ON part.issue_id = issue.id" * bool(table)}"""


WATCH_VIEWS = {
    "watch_advice": partial(_of_watches, watch_tugs.c.keys()[2:], watch_tugs.name),
    "watch_tankers": partial(_of_watches, watch_tankers.c.keys()[2:], watch_tankers.name),
    "watch_log": partial(
        _of_watches, ("stored_at", "reason", "configuration", "warnings", "basis", "text"), ""
    ),
}
_VIEWS: dict[str, Callable[[str], str]] = {
    "tanker_results": _tanker_results,
    "run_results": _run_results,
    "summary": _summary,
    "tanker_scores": score_views.tanker_scores,
    "run_scores": score_views.run_scores,
    "score_summary": score_views.score_summary,
    "static_comparison": score_views.static_comparison,
    "study_progress": study_progress,
    "sweep_values": _sweep_values,
    **WATCH_VIEWS,
}


def drop_views(connection: Connection) -> None:
    for name in _VIEWS:
        connection.exec_driver_sql(f"DROP VIEW IF EXISTS {name}")


def create_views(connection: Connection) -> None:
    for name, query in _VIEWS.items():
        connection.exec_driver_sql(f"CREATE VIEW {name} AS {query(connection.dialect.name)}")
