"""What every figure needs to know of its study."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple, Self, TypeVar

import sqlalchemy as sa

from tfo_service.analysis.loading import load_scores
from tfo_service.analysis.results import Results
from tfo_service.core.arrays import Floats
from tfo_service.core.problem import Problem
from tfo_service.core.runs import Cell, Definition
from tfo_service.errors import UnknownNameError, suggest
from tfo_service.problems import problem_of
from tfo_service.reporting.cautions import lack_of
from tfo_service.reporting.figures.figure import Drawing
from tfo_service.reporting.figures.looks import Look, family_of, looks_of
from tfo_service.store import names
from tfo_service.store.progress import Progress, progress_of
from tfo_service.store.setups import cells_of
from tfo_service.store.studies import definition_of
from tfo_service.store.sweeps import sweep_named

Item = TypeVar("Item")


@dataclass(frozen=True)
class Subject:
    """The study that a figure is of."""

    id: int
    definition: Definition
    cells: list[Cell]
    progress: Progress
    looks: Mapping[str, Look]
    results: Results | None = None
    """All its scores, if the same transaction has read them already."""
    _scores: dict[str, Floats] = field(default_factory=dict)

    @classmethod
    def load(
        cls,
        connection: sa.Connection,
        name: str,
        looks: Mapping[str, Look] | None = None,
        results: Results | None = None,
    ) -> Self:
        id_ = names.study_id(connection, name)
        definition, progress = definition_of(connection, id_), progress_of(connection, name)[0]
        configurations = definition.configurations
        if definition.point and not looks:  # a label keeps its look all through a sweep
            first = next(iter(sweep_named(connection, definition.point.sweep).points))
            configurations = definition_of(
                connection, names.study_id(connection, first)
            ).configurations
        looks = {**looks_of(definition.configurations), **(looks or looks_of(configurations))}
        return cls(id_, definition, cells_of(connection, id_), progress, looks, results)

    def scores(self, connection: sa.Connection, metric: str) -> Floats:
        """One score as (cell, scenario), with NaN where there is none. It is read only once."""
        if self.results:
            return self.results.of_all(metric)
        if metric not in self._scores:
            (self._scores[metric],) = load_scores(connection, self.id, self.definition, [metric])
        return self._scores[metric]

    def showing(self, wanted: Collection[tuple[str, str]]) -> Self:
        """The study with only the cells that have these labels and fleets."""
        return replace(self, cells=[c for c in self.cells if (c.label, c.fleet) in wanted])

    @property
    def model(self) -> Mapping[str, Any]:
        return self.definition.model

    @property
    def scenario_count(self) -> int:
        return self.definition.scenario_count

    @property
    def ais(self) -> Mapping[str, Any] | None:
        return self.definition.traffic.get("ais")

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
        return dict(evenly(list(self.fleets.items()), most))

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
        """A warning of what the study lacks, or "" if it lacks nothing."""
        return incompleteness_of(self.progress)


def chosen_cells(
    name: str, cells: Iterable[Cell], fleet: str | None, labels: Sequence[str]
) -> list[Cell]:
    """One for each label and fleet that is asked for. Naming none asks for all."""
    every = {(cell.label, cell.fleet): cell for cell in cells}
    known = [list(dict.fromkeys(own)) for own in zip(*every, strict=True)]
    for kind, wanted, own in zip(("configuration", "fleet"), (labels, [fleet]), known, strict=True):
        for wrong in (one for one in wanted if one is not None and one not in own):
            raise UnknownNameError(f'"{name}" has no {kind} "{wrong}". {suggest(wrong, own)}')
    return [
        c for c in every.values() if c.label in (labels or known[0]) and fleet in (None, c.fleet)
    ]


def incompleteness_of(progress: Progress) -> str:
    return f"Incomplete: {lack}." if (lack := lack_of(progress)) else ""


def evenly(items: Sequence[Item], most: int) -> list[Item]:
    """At most so many of the items, spread evenly from the first to the last."""
    count = min(most, len(items))
    return [items[n * (len(items) - 1) // max(count - 1, 1)] for n in range(count)]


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
    """How a figure is made, or why it cannot be."""

    title: str
    caption: str
    painter: Callable[[sa.Connection, Any], "Drawing | None"]
    """Reads the data of a study or a sweep. It gives None if there is nothing to show."""
    lack: str = ""
    """What the study would need to have this figure, or "" if it lacks nothing."""
    is_listed: bool = True
    has_bars: bool = True
    takes_choice: bool = False
    """Whether a study's figure can be narrowed to a fleet and to some configurations."""
