"""A study's answers, from the parameters that the pages and the API have in common."""

from dataclasses import dataclass
from typing import Annotated

from fastapi import Depends, Query

from tfo_service.analysis.amounts import (
    DEFAULT_PRECISION,
    DEFAULT_TARGET,
    precision_from,
    target_from,
)
from tfo_service.analysis.comparison import Comparison, compare_sides, side_named
from tfo_service.analysis.findings import Findings, findings_of
from tfo_service.analysis.metrics import Metric
from tfo_service.analysis.ranking import Rank, rank_all
from tfo_service.analysis.worst import ScenarioScores, worst_scenarios
from tfo_service.store.queries import study_view
from tfo_service.store.setups import Cell
from tfo_service.web.listing import Listing
from tfo_service.web.source import Study

Target = Annotated[str, Query(description="The share of tankers to reach: 90% or 0.9.")]
Metrics = Annotated[
    tuple[Metric, ...], Query(description="Repeat it for several; h1 and h2 by default.")
]
_Side = Annotated[str, Query(description="A configuration, or CONFIGURATION@FLEET.")]
_Fleet = Annotated[str, Query(description="The same as an @FLEET on that side.")]


@dataclass(frozen=True)
class Pair:
    a: _Side
    b: _Side
    a_fleet: _Fleet = ""
    b_fleet: _Fleet = ""
    precision: Annotated[
        str, Query(description="The half-width for n_needed: 5% of B's mean, or a plain number.")
    ] = DEFAULT_PRECISION


@dataclass(frozen=True)
class Choice:
    configuration: Annotated[str, Query(description="By default, the best.")] = ""
    fleet: Annotated[str, Query(description="By default, the middle one.")] = ""


TheChoice = Annotated[Choice, Depends()]


def findings(study: Study, target: str) -> Findings:
    share = target_from(target)
    return study.kept(("findings", share), lambda: findings_of(study.results, share))


def summary(study: Study) -> Listing:
    def read() -> Listing:
        with study.source.read() as connection:
            columns, rows = study_view(connection, "summary", study.name)
            return Listing(columns, list(rows), study.cautions)

    return study.kept("summary", read)


def ranking(study: Study, metrics: tuple[Metric, ...]) -> list[Rank]:
    wanted = tuple(dict.fromkeys(metrics))
    return study.kept(("ranking", wanted), lambda: rank_all(study.results, wanted))


def comparison(study: Study, pair: Pair, metrics: tuple[Metric, ...]) -> list[Comparison]:
    results = study.results
    (a, a_fleet), (b, b_fleet) = side_named(results, pair.a), side_named(results, pair.b)
    sides = (a, pair.a_fleet or a_fleet), (b, pair.b_fleet or b_fleet)
    wanted = list(dict.fromkeys(metrics))
    return compare_sides(results, *sides, wanted, precision_from(pair.precision))


def chosen_cell(study: Study, choice: Choice) -> Cell:
    results = study.results
    label = choice.configuration or findings(study, DEFAULT_TARGET).leader or results.cells[0].label
    return results.cell(label, choice.fleet or list(results.fleets)[(len(results.fleets) - 1) // 2])


def scenarios(study: Study, cell: Cell) -> Listing:
    return Listing.of(ScenarioScores, worst_scenarios(study.results, cell), study.cautions)
