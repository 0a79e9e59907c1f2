"""What the figures read. Whatever covers a whole study is summed by the database."""

from collections.abc import Collection
from typing import NamedTuple

import sqlalchemy as sa

from tfo_service.store.schema import runs
from tfo_service.store.views import _look_up

_CELLS = "FROM tfo_study_setups AS cell CROSS JOIN tfo_study_scenarios AS member"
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


def _score(alias: str, metric: str) -> str:
    return f"CAST({alias}.{runs.c[metric].name} AS DOUBLE PRECISION)"


def _moments(value: str) -> str:
    return f"count({value}), avg({value}), avg({value} * {value})"


def moments(connection: sa.Connection, study_id: int, metric: str) -> dict[int, Moments]:
    """Of a column of the runs, by the number of each cell that has it."""
    query = f"""
        SELECT cell.number, {_moments(_score("run", metric))} {_CELLS}
        {_look_up(connection.dialect.name, "tfo_runs", "run", _IS_RUN)}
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
        SELECT cell.number, {_moments(own)}, {_moments(base)}, avg({own} * {base}) {_CELLS}
        {_look_up(dialect, "tfo_runs", "run", _IS_RUN)}
        {_look_up(dialect, "tfo_runs", "base", is_base)}
        {_OF_STUDY} AND cell.number IN :cells GROUP BY cell.number"""
    rows = connection.execute(_for_cells(query, cells), {"study": study_id, "base": base_id})
    return {r[0]: PairedMoments(Moments(*r[1:4]), Moments(*r[4:7]), r[7]) for r in rows if r[1]}


def _for_cells(query: str, cells: Collection[int]) -> sa.TextClause:
    return sa.text(query).bindparams(sa.bindparam("cells", list(cells), sa.Integer, expanding=True))
