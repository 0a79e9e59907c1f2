"""Sums over a whole study, which the database works out so that no figure reads every run."""

from collections.abc import Collection
from typing import NamedTuple

import sqlalchemy as sa

from tfo_service.store.schema import runs
from tfo_service.store.views import look_up

# On SQLite, CROSS JOIN fixes the order. Runs are stored scenario by scenario, and are best read so.
_SELECTION = "FROM tfo_study_scenarios AS member CROSS JOIN tfo_study_setups AS cell"
_OF_STUDY = "WHERE cell.study_id = :study AND member.study_id = :study"
_IS_RUN = "run.scenario_id = member.scenario_id AND run.setup_id = cell.setup_id"


class Moments(NamedTuple):
    """A score's count, mean and mean square.

    A spread worked out from these is lost below 1e-8 of the mean, which no figure could show.
    """

    n: int
    mean: float
    mean_square: float


class PairedMoments(NamedTuple):
    """The moments of a cell and of a base setup, over the scenarios that both have run."""

    own: Moments
    base: Moments
    mean_product: float


def _score(alias: str, metric: str) -> str:
    return f"CAST({alias}.{runs.c[metric].name} AS DOUBLE PRECISION)"


def _moments(value: str) -> str:
    return f"count({value}), avg({value}), avg({value} * {value})"


def moments(connection: sa.Connection, study_id: int, metric: str) -> dict[int, Moments]:
    """The moments of one score, by the number of each of the study's cells that has it."""
    query = f"""
        SELECT cell.number, {_moments(_score("run", metric))} {_SELECTION}
        {look_up(connection.dialect.name, "tfo_runs", "run", _IS_RUN)}
        {_OF_STUDY} GROUP BY cell.number"""
    rows = connection.execute(sa.text(query), {"study": study_id})
    return {row[0]: Moments(*row[1:]) for row in rows if row[1]}


def paired_moments(
    connection: sa.Connection, study_id: int, metric: str, cells: Collection[int], base_id: int
) -> dict[int, PairedMoments]:
    """The moments of one score for these cells, each paired with the setup `base_id`."""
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
    connection: sa.Connection,
    study_id: int,
    cells: Collection[int],
    hour: float,
    zone_km: float,
    stretches: int,
) -> list[tuple[int, int, int, int]]:
    """Count the cross points of the last alarm along the coast, for tankers of constant speed.

    `hour` is when that drift began. Each row holds a cell's number, one of so many equal stretches
    from the south, the cross points in it, and how many of those were out of reach.
    """
    dialect = connection.dialect.name
    cross_km = "(tanker.position_km + tanker.speed_kmh * :hour)"
    place = f"(({cross_km} + :zone / 2) * :stretches / :zone)"
    floor = f"CAST(floor({place}) AS BIGINT)"
    if dialect == "sqlite":  # which may be built without floor
        floor = f"(CAST({place} AS INTEGER) - ({place} < CAST({place} AS INTEGER)))"
    is_tanker = "tanker.scenario_id = run.scenario_id AND tanker.number = run.tanker_number"
    # The remainder wraps a tanker round the zone. It is taken twice, as SQL's keeps a minus sign.
    # The zone's very north end belongs to the last stretch, and must not wrap to the first.
    query = f"""
        SELECT cell.number,
            CASE WHEN {cross_km} = :zone / 2 THEN :stretches - 1
                ELSE ({floor} % :stretches + :stretches) % :stretches END,
            count(*), sum(run.h1)
        FROM tfo_study_setups AS cell CROSS JOIN tfo_study_scenarios AS member
        {look_up(dialect, "tfo_run_tankers", "run", _IS_RUN)}
        {look_up(dialect, "tfo_tankers", "tanker", is_tanker)}
        {_OF_STUDY} AND cell.number IN :cells AND run.distance_km IS NOT NULL GROUP BY 1, 2"""
    values = {"study": study_id, "hour": hour, "zone": zone_km, "stretches": stretches}
    return [tuple(row) for row in connection.execute(_for_cells(query, cells), values)]


def _for_cells(query: str, cells: Collection[int]) -> sa.TextClause:
    return sa.text(query).bindparams(sa.bindparam("cells", list(cells), sa.Integer, expanding=True))
