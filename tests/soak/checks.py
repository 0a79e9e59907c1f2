"""What must hold at the end: all is as on SQLite, counted rightly, and has its parents."""

from collections import Counter

import psycopg

from tests.support.user import plain_query
from tfo_service.store.schema import RESULTS, metadata

_ORIGIN = {"program_version", "host", "finished_at"}
_BY_DIGEST = {"scenario_id": "scenarios", "setup_id": "setups", "heuristic_id": "heuristics"}
_RUN = {"scenario_id": "scenario_id", "setup_id": "setup_id"}
# Any table that has all of a parent's keys is its child. Each key has its name in the parent.
_PARENTS = {
    "tfo_scenarios": {"scenario_id": "id"},
    "tfo_setups": {"setup_id": "id"},
    "tfo_studies": {"study_id": "id"},
    "tfo_heuristics": {"heuristic_id": "id"},
    "tfo_tankers": {"scenario_id": "scenario_id", "tanker_number": "number"},
    "tfo_runs": _RUN,
    "tfo_run_scores": {**_RUN, "heuristic_id": "heuristic_id"},
}
_VIEWS = {
    "study_progress": "study, state, total, done, failed, sweep, scores_done, scores_left, "
    "scores_failed, stop_reason",
    "run_results": "study, configuration, fleet, scenario, scenario_number, h1, h2, groundings",
}
_OF_STUDY = """
    FROM tfo_studies AS named
    JOIN tfo_study_scenarios AS member ON member.study_id = named.id
        AND member.number <= named.scenario_count
    JOIN tfo_study_setups AS cell ON cell.study_id = named.id
    JOIN {} AS own ON own.scenario_id = member.scenario_id AND own.setup_id = cell.setup_id
    WHERE named.name = progress.study"""
MISCOUNTED = f"""
    SELECT study FROM study_progress AS progress
    WHERE (done, scores_done) <> (
        (SELECT count(*) {_OF_STUDY.format("tfo_runs")}),
        (SELECT count(*) {_OF_STUDY.format("tfo_run_scores")} AND own.heuristic_id IN (
            SELECT heuristic_id FROM tfo_study_heuristics WHERE study_id = named.id
        ))
    )"""


def _content(table):
    """A query for its rows, with digests for the ids, and without when and where they were made."""
    names = [name for name in table.c.keys() if name not in _ORIGIN]  # noqa: SIM118
    columns = (f"{_BY_DIGEST[n]}.digest" if n in _BY_DIGEST else f"own.{n}" for n in names)
    joins = (
        f"LEFT JOIN tfo_{parent} AS {parent} ON {parent}.id = own.{name}"
        for name, parent in _BY_DIGEST.items()
        if name in names
    )
    return f"SELECT {', '.join(columns)} FROM {table.name} AS own {' '.join(joins)}"


_RUNS = _content(metadata.tables["tfo_runs"])
RECENT_RUNS = f"""{_RUNS} WHERE own.finished_at > '{{since}}' AND own.setup_id NOT IN (
    SELECT id FROM tfo_setups WHERE configuration_id IN (
        SELECT id FROM tfo_configurations WHERE planner = 'roam'
    ))"""
"""Without those of the study that is to be deleted, which alone has that planner."""


def findings(database, reference, lost_runs=()):
    """A sentence for each thing that is wrong. `lost_runs` are rows of `RECENT_RUNS`."""
    with psycopg.connect(database, options="-cjit=off") as connection:
        yield from _findings(lambda sql: connection.execute(sql).fetchall(), reference, lost_runs)


def _findings(query, reference, lost_runs):
    queries = {table.name: _content(table) for table in RESULTS}
    queries |= {view: f"SELECT {columns} FROM {view}" for view, columns in _VIEWS.items()}
    for name, sql in queries.items():
        ours, theirs = Counter(query(sql)), Counter(plain_query(reference, sql))
        for rows, what in (ours - theirs, "that SQLite lacks"), (theirs - ours, "too few"):
            if rows:
                yield f"{name} has {rows.total()} rows {what}, such as {next(iter(rows))!s:.300}"
    if missing := set(lost_runs) - set(query(_RUNS)):
        yield f"{len(missing)} runs that a failover lost have not come back with the same values"
    if miscounted := query(MISCOUNTED):
        yield f"study_progress miscounts {miscounted}"
    yield from _orphans(query)


def _orphans(query):
    for table in metadata.sorted_tables:
        for parent, keys in _PARENTS.items():
            if table.name != parent and keys.keys() <= {*table.c.keys()}:
                if parent == "tfo_heuristics" and table not in RESULTS:
                    continue  # elsewhere 0 stands for none
                same = " AND ".join(f"parent.{far} = own.{near}" for near, far in keys.items())
                ((count,),) = query(
                    f"SELECT count(*) FROM {table.name} AS own "
                    f"WHERE NOT EXISTS (SELECT 1 FROM {parent} AS parent WHERE {same})",
                )
                if count:
                    yield f"{table.name} has {count} rows without their parent in {parent}"
