"""All that the answers about one study are worked out from, read in one transaction."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import sqlalchemy as sa

from tfo_service.analysis.cautions import cautions_of
from tfo_service.analysis.metrics import ALL_HOURS, SCORED_HOUR, Metric
from tfo_service.errors import UnknownNameError, suggest
from tfo_service.model.arrays import Floats
from tfo_service.store import names
from tfo_service.store.database import Location, reading
from tfo_service.store.progress import progress_of
from tfo_service.store.scores import run_scores, scenario_labels, tankers_in_zone
from tfo_service.store.setups import Cell, cells_of
from tfo_service.store.studies import Definition, definition_of


@dataclass(frozen=True, eq=False)
class Results:
    definition: Definition
    cautions: Sequence[str]
    cells: Sequence[Cell]
    scenarios: Sequence[str]
    scores: Floats
    """(metric, cell, scenario). NaN where there is no run, or it has no such score."""
    tankers: Floats
    """(scenario,): how many are in the zone at the scored hour."""

    def of(self, cell: Cell, metric: Metric) -> Floats:
        scores: Floats = self.scores[list(Metric).index(metric), cell.number - 1]
        return scores

    @cached_property
    def fleets(self) -> dict[str, int]:
        """Each one's size, the smallest first."""
        by_size = sorted(self.cells, key=lambda cell: cell.setup.tugs)
        return {cell.fleet: cell.setup.tugs for cell in by_size}

    @cached_property
    def planners(self) -> list[str]:
        """The configurations that can be sailed, which a bound cannot."""
        return [
            label for label, c in self.definition.configurations.items() if c.planner != "bound"
        ]

    @cached_property
    def static(self) -> str | None:
        configurations = self.definition.configurations.items()
        return next((label for label, c in configurations if c.planner == "static"), None)

    @property
    def has_runs(self) -> bool:
        return not np.isnan(self.scores).all()

    @property
    def is_recorded(self) -> bool:
        return "ais" in self.definition.traffic

    @property
    def lead_metrics(self) -> Sequence[Metric]:
        """Recorded traffic has few scenarios, and one scored hour would waste most of each."""
        return ALL_HOURS if self.is_recorded else SCORED_HOUR

    @property
    def usual_metrics(self) -> Sequence[Metric]:
        return list(dict.fromkeys([*SCORED_HOUR, *self.lead_metrics]))

    @cached_property
    def _by_name(self) -> dict[tuple[str, str], Cell]:
        return {(cell.label, cell.fleet): cell for cell in self.cells}

    def cell(self, configuration: str, fleet: str) -> Cell:
        self.require("configuration", configuration, list(self.definition.configurations))
        self.require("fleet", fleet, list(self.fleets))
        return self._by_name[configuration, fleet]

    def has_run(self, configuration: str | None, fleet: str, scenario: str) -> bool:
        cell = self._by_name.get((configuration or "", fleet))
        return bool(cell and self.of(cell, Metric.h1_all_hours)[self._places[scenario]] >= 0)

    @cached_property
    def _places(self) -> dict[str, int]:
        return {label: place for place, label in enumerate(self.scenarios)}

    def require(self, kind: str, name: str, known: Sequence[str]) -> None:
        if name not in known:
            raise UnknownNameError(
                f'Study "{self.definition.name}" has no {kind} "{name}". {suggest(name, known)}'
            )


def read_results(location: Location, name: str) -> Results:
    with reading(location) as connection:
        return load_results(connection, name)


def load_results(connection: sa.Connection, name: str) -> Results:
    study_id = names.study_id(connection, name)
    cells, scenarios = cells_of(connection, study_id), scenario_labels(connection, study_id)
    places = {(cell.label, cell.fleet): cell.number - 1 for cell in cells}
    scores = np.full((len(Metric), len(cells), len(scenarios)), np.nan)
    for rows in run_scores(connection, name, list(Metric)):
        labels, fleets, numbers, *values = zip(*rows, strict=True)
        cell_places = [places[key] for key in zip(labels, fleets, strict=True)]
        scores[:, cell_places, np.array(numbers) - 1] = np.array(values, dtype=np.float64)
    return Results(
        definition_of(connection, study_id),
        cautions_of(connection, progress_of(connection, name)[0]),
        cells,
        scenarios,
        scores,
        _count_tankers(connection, name, cells, h1=scores[0]),
    )


def _count_tankers(
    connection: sa.Connection, name: str, cells: Sequence[Cell], h1: Floats
) -> Floats:
    """Every run of a scenario has the same tankers, so one run of each is enough to read."""
    tankers, has_run = np.zeros(h1.shape[1]), ~np.isnan(h1)
    for place in np.unique(has_run.argmax(axis=0)[has_run.any(axis=0)]):
        counts = tankers_in_zone(connection, name, cells[place].label, cells[place].fleet)
        tankers[[number - 1 for number in counts]] = list(counts.values())
    return tankers
