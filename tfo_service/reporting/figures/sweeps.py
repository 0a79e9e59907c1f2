"""Which figures a sweep has, and reading the means that they show."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import permutations, product
from typing import Self

import sqlalchemy as sa

from tfo_service.analysis.results import Results
from tfo_service.core.runs import Cell
from tfo_service.core.sweep import Sweep
from tfo_service.problems import lead_metrics_of, metrics_of, own_metrics_of
from tfo_service.reporting.figures import by_fleet
from tfo_service.reporting.figures.error_bars import MISSING, ErrorBar, means
from tfo_service.reporting.figures.figure import Drawing
from tfo_service.reporting.figures.plots.plot import Plotter
from tfo_service.reporting.figures.score_recipes import ranges
from tfo_service.reporting.figures.sheet import MOST_PANELS
from tfo_service.reporting.figures.subject import Recipe, Subject, chosen_cells, evenly
from tfo_service.reporting.figures.swept_keys import Selection, paint_lines
from tfo_service.reporting.wording import scenario_count


@dataclass(frozen=True)
class SweptSubject:
    """The sweep that a figure is of, with the cells that it may show."""

    sweep: Sweep
    studies: Mapping[str, Subject]
    cells: Sequence[Cell]

    @classmethod
    def load(
        cls,
        connection: sa.Connection,
        sweep: Sweep,
        fleet: str | None,
        labels: Sequence[str],
        read: Mapping[str, Results],
    ) -> Self:
        """With only this fleet and these configurations, if any are named."""
        first = Subject.load(connection, sweep.studies[0])
        studies = {
            name: Subject.load(connection, name, first.looks, read.get(name))
            for name in sweep.studies
        }
        every = (cell for study in studies.values() for cell in study.cells)
        cells = chosen_cells(sweep.name, every, fleet, labels)
        return cls(sweep, studies, sorted(cells, key=lambda cell: cell.setup.tugs))

    @cached_property
    def first(self) -> Subject:
        return next(iter(self.studies.values()))

    def panels(self, keys: Sequence[str]) -> list[Selection]:
        """One for each fleet and value of the other keys. A heat map shows one configuration."""
        groups: dict[tuple[str, str], list[Cell]] = {}
        for cell in self.cells:
            groups.setdefault((cell.fleet, cell.label * (len(keys) > 1)), []).append(cell)
        others = {key: values for key, values in self.sweep.values.items() if key not in keys}
        return [
            Selection(cells, dict(zip(others, values, strict=True)))
            for values in product(*others.values())
            for cells in groups.values()
        ]


def recipes(swept: SweptSubject) -> dict[str, Recipe]:
    """Every figure of a sweep by name."""
    study, columns, entries = swept.first.definition, swept.sweep.keys, {}
    listed = *lead_metrics_of(study), *own_metrics_of(study)
    counts = scenario_count(study.scenario_count for study in swept.studies.values())
    bars = f"Lower is better. Bars are 95% confidence intervals, from {counts} at each point."
    for metric in sorted(metrics_of(study), key=lambda metric: metric not in listed):
        for keys in *permutations(columns, 1), *permutations(columns, 2):
            names, is_map = [columns[key] for key in keys], len(keys) > 1
            entries[f"{metric}-by-{'-and-'.join(names)}"] = Recipe(
                f"Mean {metric} against {' and '.join(names)}",
                f"The mean of {metric} at each {'pair of values' if is_map else 'value'}. "
                + (f"Lower is better, and paler. Each is from {counts}." if is_map else bars)
                + _selection(len(swept.panels(keys))),
                partial(_painter, metric, keys),
                is_listed=metric in listed and list(keys) == [k for k in columns if k in keys],
                has_bars=not is_map,
            )
        entries[f"{metric}-by-fleet"] = Recipe(
            f"Mean {metric} by fleet, at each point of the sweep",
            f"{ranges(swept.first)}{bars}{_selection(len(swept.studies))}",
            partial(_by_fleet, metric),
            is_listed=metric == listed[0] and len(swept.first.fleets) > 1,
        )
    return entries


def _selection(panels: int) -> str:
    return f" It shows {MOST_PANELS} of the {panels} possible panels." * (panels > MOST_PANELS)


def _by_fleet(metric: str, connection: sa.Connection, swept: SweptSubject) -> "Drawing | None":
    shown = {(cell.label, cell.fleet) for cell in swept.cells}
    studies = {
        swept.sweep.in_words(swept.sweep.points[name], "\n"): study.showing(shown)
        for name, study in evenly(list(swept.studies.items()), MOST_PANELS)
    }
    return by_fleet.panels_painter(metric, connection, studies)


def _painter(
    metric: str, keys: Sequence[str], connection: sa.Connection, swept: SweptSubject
) -> "Drawing | None":
    found: dict[tuple[str | None, str, str], ErrorBar] = {}
    for name, study in swept.studies.items():
        bars = means(connection, study, metric)
        found |= {(name, c.label, c.fleet): bars[c.number] for c in study.cells if c.number in bars}
    sweep, drawn = swept.sweep, []
    scored = {(label, fleet) for _, label, fleet in found}
    panels = [p for p in swept.panels(keys) if any((c.label, c.fleet) in scored for c in p.cells)]
    for panel in evenly(panels, MOST_PANELS):
        grid = product(*(sweep.values[key] for key in keys))
        names = [
            sweep.study_at({**panel.values, **dict(zip(keys, at, strict=True))}) for at in grid
        ]
        series = {
            cell.label: [found.get((name, cell.label, cell.fleet), MISSING) for name in names]
            for cell in panel.cells
            if (cell.label, cell.fleet) in scored
        }
        drawn.append((panel, series))
    if not drawn:
        return None
    if len(keys) > 1:
        from tfo_service.reporting.figures.heat_map import paint_map

        return partial(paint_map, sweep, metric, keys, drawn)
    looks = {label: look for study in swept.studies.values() for label, look in study.looks.items()}
    return Plotter(partial(paint_lines, sweep, looks, metric, keys, drawn))
