"""What the figures read. Whatever covers a whole study is summed by the database."""

from collections.abc import Collection
from typing import Any, NamedTuple

import sqlalchemy as sa

from tfo_service.model.parameters import Model
from tfo_service.store.records import RunKey
from tfo_service.store.schema import run_tankers, run_tracks, runs, study_scenarios
from tfo_service.store.views import look_up

# On SQLite, CROSS JOIN fixes the order. Runs are stored scenario by scenario, and are best read so.
_SELECTION = "FROM tfo_study_scenarios AS member CROSS JOIN tfo_study_setups AS cell"
_OF_STUDY = "WHERE cell.study_id = :study AND member.study_id = :study"
_IS_RUN = "run.scenario_id = member.scenario_id AND run.setup_id = cell.setup_id"


class Moments(NamedTuple):
    """Plain squares lose a spread below 1e-8 of the mean, which no figure could show."""

    n: int
    mean: float
    mean_square: float


class PairedMoments(NamedTuple):
    own: Moments
    base: Moments
    mean_product: float


class StoredRun(NamedTuple):
    h1_all_hours: float
    sailed_km: float
    track: bytes
    tankers: list[tuple[int, float]]
    """Each one's h1 and h2."""


def _score(alias: str, metric: str) -> str:
    return f"CAST({alias}.{runs.c[metric].name} AS DOUBLE PRECISION)"


def _moments(value: str) -> str:
    return f"count({value}), avg({value}), avg({value} * {value})"


def moments(connection: sa.Connection, study_id: int, metric: str) -> dict[int, Moments]:
    """Of a column of the runs, by the number of each cell that has it."""
    query = f"""
        SELECT cell.number, {_moments(_score("run", metric))} {_SELECTION}
        {look_up(connection.dialect.name, "tfo_runs", "run", _IS_RUN)}
        {_OF_STUDY} GROUP BY cell.number"""
    rows = connection.execute(sa.text(query), {"study": study_id})
    return {row[0]: Moments(*row[1:]) for row in rows if row[1]}


def paired_moments(
    connection: sa.Connection, study_id: int, metric: str, cells: Collection[int], base_id: int
) -> dict[int, PairedMoments]:
    """For these cells, over the scenarios that the setup `base_id` has run too."""
    own, base, dialect = _score("run", metric), _score("base", metric), connection.dialect.name
    is_base = "base.scenario_id = member.scenario_id AND base.setup_id = :base"
    query = f"""
        SELECT cell.number, {_moments(own)}, {_moments(base)}, avg({own} * {base}) {_SELECTION}
        {look_up(dialect, "tfo_runs", "run", _IS_RUN)}
        {look_up(dialect, "tfo_runs", "base", is_base)}
        {_OF_STUDY} AND cell.number IN :cells GROUP BY cell.number"""
    rows = connection.execute(_for_cells(query, cells), {"study": study_id, "base": base_id})
    return {r[0]: PairedMoments(Moments(*r[1:4]), Moments(*r[4:7]), r[7]) for r in rows if r[1]}


def misses_by_stretch(
    connection: sa.Connection, study_id: int, cells: Collection[int], model: Model, stretches: int
) -> list[tuple[int, int, int, int]]:
    """For tankers of constant speed, at the last alarm.

    Rows hold a cell's number, one of so many equal stretches from the south, the cross points in
    it, and how many of those were out of reach.
    """
    dialect = connection.dialect.name
    cross_km = "(tanker.position_km + tanker.speed_kmh * :hour)"
    place = f"(({cross_km} + :zone / 2) * :stretches / :zone)"
    floor = f"CAST(floor({place}) AS BIGINT)"
    if dialect == "sqlite":  # which may be built without floor
        floor = f"(CAST({place} AS INTEGER) - ({place} < CAST({place} AS INTEGER)))"
    is_tanker = "tanker.scenario_id = run.scenario_id AND tanker.number = run.tanker_number"
    query = f"""
        SELECT cell.number,
            CASE WHEN {cross_km} = :zone / 2 THEN :stretches - 1
                ELSE ({floor} % :stretches + :stretches) % :stretches END,
            count(*), sum(run.h1)
        FROM tfo_study_setups AS cell CROSS JOIN tfo_study_scenarios AS member
        {look_up(dialect, "tfo_run_tankers", "run", _IS_RUN)}
        {look_up(dialect, "tfo_tankers", "tanker", is_tanker)}
        {_OF_STUDY} AND cell.number IN :cells AND run.distance_km IS NOT NULL GROUP BY 1, 2"""
    hour = model.final_hour + 1 - model.detection_delay_hours
    values = {"study": study_id, "hour": hour, "zone": model.zone_km, "stretches": stretches}
    return [tuple(row) for row in connection.execute(_for_cells(query, cells), values)]


def scenario_labels(connection: sa.Connection, study_id: int, limit: int) -> list[str]:
    query = sa.select(study_scenarios.c.label).where(study_scenarios.c.study_id == study_id)
    return list(connection.scalars(query.order_by(study_scenarios.c.number).limit(limit)))


def scenario_ids(connection: sa.Connection, study_id: int, label: str | None = None) -> list[int]:
    """Of all the study's scenarios, or of the one with this label."""
    query = sa.select(study_scenarios.c.scenario_id).where(study_scenarios.c.study_id == study_id)
    if label is not None:
        query = query.where(study_scenarios.c.label == label)
    return list(connection.scalars(query))


def tracks_of(
    connection: sa.Connection, scenarios: Collection[int], setups: Collection[int]
) -> dict[RunKey, bytes]:
    track = run_tracks.c
    query = run_tracks.select().where(track.scenario_id.in_(scenarios), track.setup_id.in_(setups))
    return {(a, b): bytes(positions) for a, b, positions in connection.execute(query)}


def stored_run(connection: sa.Connection, scenario_id: int, setup_id: int) -> StoredRun | None:
    def of_run(table: sa.Table, *columns: str) -> sa.CursorResult[Any]:
        is_run = (table.c.scenario_id == scenario_id) & (table.c.setup_id == setup_id)
        query = sa.select(*table.c[columns]).where(is_run).order_by(*table.primary_key)
        return connection.execute(query)

    track = of_run(run_tracks, "positions_km").scalar()
    if track is None:
        return None
    run = of_run(runs, "h1_all_hours", "sailed_km").one()
    tankers = [tuple(row) for row in of_run(run_tankers, "h1", "h2")]
    return StoredRun(run.h1_all_hours, run.sailed_km, bytes(track), tankers)


def _for_cells(query: str, cells: Collection[int]) -> sa.TextClause:
    return sa.text(query).bindparams(sa.bindparam("cells", list(cells), sa.Integer, expanding=True))
