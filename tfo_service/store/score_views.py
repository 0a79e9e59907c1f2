"""The views that hold every score by its name, whether it is built in or a user's own.

A run's scores are columns of one row. Each view reads that row once, and a cross join then gives
each score a row of its own.
"""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from tfo_service.core.problem import Scorecard
from tfo_service.core.runs import ALL_HOURS_ENDING
from tfo_service.line.metrics import ALL_HOURS, LINE_CARD, SCORED_HOUR
from tfo_service.scorecards import CARDS
from tfo_service.sea.metrics import LEADING, SEA_CARD, TANKER_SCORES
from tfo_service.store.cell_groups import cell_by_cell, scenario_by_scenario
from tfo_service.store.intervals import with_interval
from tfo_service.store.joins import AT_SEA, LABELS, OF_STUDY, ON_LINE, SETUP, look_up, shifted_sd

_ONLY = {LINE_CARD.problem: ON_LINE, SEA_CARD.problem: AT_SEA}
_OWN = """
CROSS JOIN tfo_study_heuristics AS own
JOIN tfo_heuristics AS heuristic ON heuristic.id = own.heuristic_id"""
# A study may have the static strategy under several labels. The first one is the base.
_IS_STATIC = """static.study_id = study.id AND static.number = (
    SELECT min(other.number) FROM tfo_study_setups AS other
    JOIN tfo_setups AS its ON its.id = other.setup_id
    JOIN tfo_configurations AS kind ON kind.id = its.configuration_id
    WHERE other.study_id = study.id AND other.fleet = cell.fleet AND kind.planner = 'static'
)"""


class _Source(NamedTuple):
    """A table of scores. A score's name is that of its heuristic, if any, and then an ending."""

    table: str
    endings: Mapping[str, str]
    """By column."""
    is_own: bool = False
    card: Scorecard | None = None
    """If it is limited to the studies of one problem."""

    @property
    def heuristic(self) -> str:
        return "heuristic.name" if self.is_own else "CAST('' AS TEXT)"

    @property
    def studies(self) -> str:
        """With their heuristics, if those are needed."""
        return f"FROM tfo_studies AS study {_OWN * self.is_own}"

    @property
    def of_study(self) -> str:
        only = _ONLY[self.card.problem] if self.card else ""
        return OF_STUDY + " AND own.study_id = study.id" * self.is_own + only

    def key(self, alias: str, cell: str, scenario_id: str = "member.scenario_id") -> str:
        of_heuristic = f" AND {alias}.heuristic_id = own.heuristic_id" * self.is_own
        key = f"{alias}.scenario_id = {scenario_id} AND {alias}.setup_id = {cell}.setup_id"
        return key + of_heuristic

    @property
    def kinds(self) -> str:
        """A join that gives a row for each column, with its score's `ending`, `unit` and `tail`."""
        metrics = map((self.card or LINE_CARD).metric, self.endings.values())
        rows = (
            f"SELECT '{ending}' AS ending, {unit} AS unit, "
            f"CAST({'NULL' if tail is None else tail} AS DOUBLE PRECISION) AS tail"
            for ending, _, unit, tail in metrics
        )
        return f"CROSS JOIN ({' UNION ALL '.join(rows)}) AS kinds"

    def chosen(self, pattern: str) -> str:
        """The pattern, filled in with the column that this row of `kinds` stands for."""
        cases = (f"WHEN '{e}' THEN {pattern.format(c)}" for c, e in self.endings.items())
        return f"CASE ending {' '.join(cases)} END"


def _built_in(table: str, card: Scorecard, *columns: str) -> _Source:
    return _Source(table, {column: column for column in columns}, card=card)


_COMPARED = (
    _built_in("tfo_runs", LINE_CARD, *SCORED_HOUR, *ALL_HOURS),
    _built_in("tfo_runs", SEA_CARD, *LEADING),
)
_RUNS = [_built_in("tfo_runs", card, *(m.name for m in card.metrics)) for card in CARDS.values()]
_OWN_RUNS = _Source("tfo_run_scores", {"value": "", "all_hours": ALL_HOURS_ENDING}, is_own=True)
_OWN_BY_PROBLEM = [_OWN_RUNS._replace(card=card) for card in CARDS.values()]
_TANKERS = (
    _built_in("tfo_run_tankers", LINE_CARD, *SCORED_HOUR),
    _built_in("tfo_run_ships", SEA_CARD, *TANKER_SCORES),
)
_OWN_TANKERS = _Source("tfo_tanker_scores", {"value": ""}, is_own=True)


def _union(query: Callable[[_Source], str], *sources: _Source) -> str:
    return "\nUNION ALL".join(map(query, sources))


def _scores(dialect: str, source: _Source, columns: str = "", join: str = "") -> str:
    value = f"CAST({source.chosen('run.{}')} AS DOUBLE PRECISION)"
    return f"""
SELECT {LABELS}, cell.fleet AS fleet, member.label AS scenario,
    {source.heuristic} || ending AS metric, {value} AS value, member.number AS scenario_number
    {columns} {source.studies} CROSS JOIN tfo_study_scenarios AS member
    CROSS JOIN tfo_study_setups AS cell {SETUP}
{look_up(dialect, source.table, "run", source.key("run", "cell"))} {join} {source.kinds}
{source.of_study} AND {value} IS NOT NULL"""


def run_scores(dialect: str) -> str:
    return _union(lambda source: _scores(dialect, source), *_RUNS, _OWN_RUNS)


def tanker_scores(dialect: str) -> str:
    is_tanker = "tanker.scenario_id = run.scenario_id AND tanker.number = run.tanker_number"
    join = look_up(dialect, "tfo_tankers", "tanker", is_tanker)
    columns = ", tanker.label AS tanker, tanker.number AS tanker_number"
    return _union(lambda source: _scores(dialect, source, columns, join), *_TANKERS, _OWN_TANKERS)


def _moments(dialect: str, source: _Source, *, less_static: bool) -> str:
    """What `with_interval` takes for each cell and score: of its values, or those less static's.

    `base` is then static's mean over the same scenarios.
    """
    sides = {"run": "cell", "base": "static"} if less_static else {"run": "cell"}

    def value(column: str, prefix: str = "") -> str:
        return f"CAST({' - '.join(f'{prefix}{s}.{column}' for s in sides)} AS DOUBLE PRECISION)"

    def moments(column: str) -> dict[str, str]:
        own, first = value(column), value(column, "first_")
        return {
            "n": f"count({own})",
            "mean": f"avg({own})",
            "sd": shifted_sd(f"({own} - {first})")
            if dialect == "sqlite"
            else f"stddev_samp({own})",
            "differing": f"count(NULLIF({own}, 0))",
            "lowest": f"min({own})",
            "highest": f"max({own})",
            # Adding 0 × the difference makes it NULL where a run lacks its partner.
            **({"base": f"avg(base.{column} + 0 * {own})"} if less_static else {}),
        }

    each = [f"{sql} AS {c}_{name}" for c in source.endings for name, sql in moments(c).items()]
    chosen = [f"{source.chosen('{}_' + name)} AS {name}" for name in moments("")]
    runs = [
        look_up(dialect, source.table, side, source.key(side, cell), optional=True)
        for side, cell in sides.items()
    ]
    static = "CROSS JOIN tfo_study_setups AS static" * less_static
    if dialect == "sqlite":
        cells = cell_by_cell(f"{static} {_first_values(source, sides)}")
    else:
        cells = cell_by_cell(static) if less_static else scenario_by_scenario()
    return f"""
    SELECT study, configuration, tugs, fleet, planner, heuristic || ending AS metric, unit, tail,
        {", ".join(chosen)}
    FROM (
        SELECT {cells.columns}, {source.heuristic} AS heuristic, {", ".join(each)}
        {source.studies} {cells.joins} {" ".join(runs)}
        {source.of_study} {f"AND config.planner <> 'static' AND {_IS_STATIC}" * less_static}
        GROUP BY {cells.keys} {", heuristic.name" * source.is_own}
    ) AS moments {source.kinds}"""


def _first_values(source: _Source, sides: Mapping[str, str]) -> str:
    """Joins for the first scenario that all sides have, whose value `shifted_sd` subtracts."""
    stored = (f"CROSS JOIN {source.table} AS {s} ON {source.key(s, c)}" for s, c in sides.items())
    first = f"""(
        SELECT member.scenario_id FROM tfo_study_scenarios AS member {" ".join(stored)}
        WHERE member.study_id = study.id ORDER BY member.number LIMIT 1
    )"""
    return " ".join(
        f"LEFT JOIN {source.table} AS first_{side} ON {source.key(f'first_{side}', cell, first)}"
        for side, cell in sides.items()
    )


def score_summary(dialect: str) -> str:
    moments = _union(lambda s: _moments(dialect, s, less_static=False), *_RUNS, *_OWN_BY_PROBLEM)
    return f"""
SELECT study, configuration, tugs, fleet, metric, n, mean, sd, se,
    mean / max(CASE WHEN planner = 'static' AND mean > 0 THEN mean END) OVER same_fleet
        AS vs_static,
    CASE WHEN lowest >= 0 AND low < 0 THEN CAST(0 AS DOUBLE PRECISION) ELSE low END AS ci_low,
    high AS ci_high
FROM ({with_interval(moments, is_difference=False)}) AS estimates
WINDOW same_fleet AS (PARTITION BY study, fleet, metric)"""


def static_comparison(dialect: str) -> str:
    moments = _union(lambda s: _moments(dialect, s, less_static=True), *_COMPARED, *_OWN_BY_PROBLEM)
    return f"""
SELECT study, configuration, tugs, fleet, metric, n, mean AS difference, se,
    low AS ci_low, high AS ci_high, mean / NULLIF(abs(base), 0) AS relative_change
FROM ({with_interval(moments, is_difference=True)}) AS estimates"""
