"""What every figure needs to know of its study."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Self

import sqlalchemy as sa

from tfo_service.core.problem import Problem
from tfo_service.core.runs import Cell
from tfo_service.problems import problem_of
from tfo_service.reporting.figures.canvas import Painter
from tfo_service.reporting.figures.looks import Look, family_of, looks_of
from tfo_service.store import names
from tfo_service.store.progress import Progress, progress_of
from tfo_service.store.setups import cells_of
from tfo_service.store.studies import definition_of


@dataclass(frozen=True)
class Subject:
    """The study that a figure is of."""

    id: int
    name: str
    model: Mapping[str, Any]
    cells: list[Cell]
    scenario_count: int
    ais: Mapping[str, Any] | None
    progress: Progress

    @classmethod
    def load(cls, connection: sa.Connection, name: str) -> Self:
        id_ = names.study_id(connection, name)
        definition = definition_of(connection, id_)
        return cls(
            id_,
            name,
            definition.model,
            cells_of(connection, id_),
            definition.scenario_count,
            definition.traffic.get("ais"),
            progress_of(connection, name)[0],
        )

    @cached_property
    def looks(self) -> dict[str, Look]:
        return looks_of({cell.label: cell.setup.configuration for cell in self.cells})

    @cached_property
    def fleets(self) -> dict[str, list[Cell]]:
        """The cells of each fleet. Plain sizes come first, and then named fleets by their size."""
        fleets: dict[str, list[Cell]] = {}
        for cell in sorted(self.cells, key=lambda cell: (is_named(cell), cell.setup.tugs)):
            fleets.setdefault(cell.fleet, []).append(cell)
        return fleets

    @property
    def problem(self) -> Problem[Any, Any]:
        return problem_of(self.model)

    def shown_fleets(self, most: int) -> dict[str, list[Cell]]:
        """At most so many of the fleets, spread evenly, for a figure with a panel for each."""
        fleets, count = list(self.fleets.items()), min(most, len(self.fleets))
        return dict(fleets[n * (len(fleets) - 1) // max(count - 1, 1)] for n in range(count))

    @property
    def last_hour(self) -> int:
        """The hour of the alarm for which h1 and h2 are scored."""
        return int(self.model["final_hour"]) + 1

    @property
    def overlaps(self) -> bool:
        """Whether the scenarios are overlapping periods of recorded traffic."""
        return bool(self.ais and self.ais.get("overlap"))

    @property
    def incompleteness(self) -> str:
        """A warning of how many runs are stored, or "" if all of them are."""
        progress = self.progress
        if progress.done == progress.total:
            return ""
        failed = f", {progress.failed:,} failed" if progress.failed else ""
        return f"Incomplete: {progress.done:,} of {progress.total:,} runs{failed}."


def is_named(cell: Cell) -> bool:
    """Whether the cell's fleet is described tug by tug, and not only by its size."""
    return cell.setup.fleet is not None


def is_static(cell: Cell) -> bool:
    return cell.setup.configuration.planner == "static"


def is_bound(cell: Cell) -> bool:
    """Whether the cell is a bound, which has all-hours scores only, and no tracks."""
    return cell.setup.configuration.planner in problem_of(cell.setup.model).bounds


def by_family(cells: Iterable[Cell]) -> dict[str, list[Cell]]:
    """The cells grouped by `family_of` their configurations."""
    families: dict[str, list[Cell]] = {}
    for cell in cells:
        families.setdefault(family_of(cell.setup.configuration), []).append(cell)
    return families


class Recipe(NamedTuple):
    """How one of a study's figures is made, or why it cannot be."""

    title: str
    caption: str
    painter: Callable[[sa.Connection, Subject], Painter | None]
    """Reads the data. It gives None if there is nothing to show."""
    lack: str = ""
    """What the study would need to have this figure, or "" if it lacks nothing."""
    is_listed: bool = True
    has_bars: bool = True
