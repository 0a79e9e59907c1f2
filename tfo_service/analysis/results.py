"""All that the answers about one study are worked out from, read in one transaction."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from tfo_service.core.arrays import Bools, Floats
from tfo_service.core.problem import Problem, Scorecard
from tfo_service.core.runs import Cell, Definition
from tfo_service.errors import UnknownNameError, suggest
from tfo_service.problems import lead_metrics_of, metrics_of, problem_of, usual_metrics_of


@dataclass(frozen=True, eq=False)
class Results:
    """A study's scores as one array, with the names along its axes."""

    definition: Definition
    cells: Sequence[Cell]
    scenarios: Sequence[str]
    scenario_ids: Sequence[int]
    """They are equal, also in two studies, where the scenarios have the same content."""
    scores: Floats
    """The scores as (metric, cell, scenario). NaN means no run, or a run without that score."""
    tankers: Floats
    """How many tankers each scenario has in the zone at the scored hour, as (scenario,)."""

    @property
    def problem(self) -> Problem[Any, Any]:
        return problem_of(self.definition.model)

    @property
    def card(self) -> Scorecard:
        return self.problem.card

    @cached_property
    def metrics(self) -> list[str]:
        """The names of all its scores."""
        return metrics_of(self.definition)

    def of_all(self, metric: str) -> Floats:
        """One score, as (cell, scenario)."""
        scores: Floats = self.scores[self.metrics.index(metric)]
        return scores

    def of(self, cell: Cell, metric: str) -> Floats:
        """One score of one cell, as (scenario,)."""
        scores: Floats = self.of_all(metric)[cell.number - 1]
        return scores

    @cached_property
    def fleets(self) -> dict[str, int]:
        """The number of tugs in each fleet, by its label, the smallest first."""
        by_size = sorted(self.cells, key=lambda cell: cell.setup.tugs)
        return {cell.fleet: cell.setup.tugs for cell in by_size}

    @property
    def middle_fleet(self) -> str:
        """The label of the fleet in the middle by size, or of the smaller of two."""
        return list(self.fleets)[(len(self.fleets) - 1) // 2]

    @cached_property
    def planners(self) -> list[str]:
        """The labels of the configurations that sail tugs, which leaves out the bounds."""
        return [
            label
            for label, c in self.definition.configurations.items()
            if c.planner not in self.problem.bounds
        ]

    @cached_property
    def static(self) -> str | None:
        """The label of the static strategy, which is the yardstick, if the study has it."""
        configurations = self.definition.configurations.items()
        return next((label for label, c in configurations if c.planner == "static"), None)

    @property
    def is_recorded(self) -> bool:
        return "ais" in self.definition.traffic

    @property
    def lead_metrics(self) -> Sequence[str]:
        """The scores that findings rest on."""
        return lead_metrics_of(self.definition)

    @property
    def usual_metrics(self) -> Sequence[str]:
        """The scores that are compared unless the user names others."""
        return usual_metrics_of(self.definition)

    @cached_property
    def _by_name(self) -> dict[tuple[str, str], Cell]:
        return {(cell.label, cell.fleet): cell for cell in self.cells}

    def cell(self, configuration: str, fleet: str) -> Cell:
        """The cell with these labels. Raises `UnknownNameError` if the study has none."""
        self.require("configuration", configuration, list(self.definition.configurations))
        self.require("fleet", fleet, list(self.fleets))
        return self._by_name[configuration, fleet]

    def stored(self, cell: Cell) -> Bools:
        """Whether each of the cell's runs is stored, as (scenario,)."""
        stored: Bools = self._stored[cell.number - 1]
        return stored

    @cached_property
    def _stored(self) -> Bools:
        metric = self.metrics.index(self.problem.card.all_hours[0])  # even a bound has this one
        stored: Bools = ~np.isnan(self.scores[metric])
        return stored

    def has_run(self, configuration: str | None, fleet: str, scenario: str) -> bool:
        cell = self._by_name.get((configuration or "", fleet))
        return bool(cell and self.stored(cell)[self._places[scenario]])

    @cached_property
    def _places(self) -> dict[str, int]:
        return {label: place for place, label in enumerate(self.scenarios)}

    def require(self, kind: str, name: str, known: Sequence[str]) -> None:
        """Raise `UnknownNameError`, with a suggestion, unless the name is among the known."""
        if name not in known:
            raise UnknownNameError(
                f'Study "{self.definition.name}" has no {kind} "{name}". {suggest(name, known)}'
            )
