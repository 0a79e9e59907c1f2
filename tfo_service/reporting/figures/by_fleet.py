"""The paper's figures 4 and 6: a score's means by fleet, or the best and worst of each family."""

from collections.abc import Mapping, Sequence
from functools import partial

import sqlalchemy as sa

from tfo_service.core.arrays import Floats
from tfo_service.core.runs import Cell
from tfo_service.reporting.figures.error_bars import ErrorBar, ErrorBars, means
from tfo_service.reporting.figures.fleet_axis import FleetAxis
from tfo_service.reporting.figures.looks import Look, family_look
from tfo_service.reporting.figures.plots.plot import Panel, Plot, Plotter
from tfo_service.reporting.figures.scales import score_scale
from tfo_service.reporting.figures.sheet import FEW_CONFIGURATIONS, shortened, text_width
from tfo_service.reporting.figures.subject import Subject, by_family, is_bound

_ANY = Look("#8c8c8c", "o")


def painter(metric: str, connection: sa.Connection, study: Subject) -> Plotter | None:
    """Read the means of one score, and give what paints them, or None if there are none."""
    return panels_painter(metric, connection, {"": study})


def panels_painter(
    metric: str, connection: sa.Connection, studies: Mapping[str, Subject]
) -> Plotter | None:
    """The same with a panel for each of these studies, which are given by the panels' titles."""
    found = [means(connection, study, metric) for study in studies.values()]
    return Plotter(partial(_paint, studies, metric, found)) if any(found) else None


def settings_fitted(settings: str, width: float) -> str:
    """Lines such as "tankers = 6" made to fit a width, at the cost of the key before the value."""
    parts = (line.rpartition(" = ") for line in settings.split("\n"))
    values = ((key, shortened(value, width / 2)) for key, _, value in parts)
    return "\n".join(f"{shortened(key, width - text_width(f' = {v}'))} = {v}" for key, v in values)


def series_of(cells: Sequence[Cell]) -> dict[str, list[Cell]]:
    """The cells of each configuration, or of each family if the configurations are many."""
    planned = [cell for cell in cells if not is_bound(cell)]
    is_crowded = len({cell.label for cell in planned}) > FEW_CONFIGURATIONS
    series = by_family(planned) if is_crowded else {}
    for cell in cells:
        if is_bound(cell) or not is_crowded:
            series.setdefault(f" {cell.label}", []).append(cell)  # no family starts with a space
    return series


def _paint(studies: Mapping[str, Subject], metric: str, found: list[ErrorBars], plot: Plot) -> None:
    panels = plot.add_panels(len(studies), 150 if len(studies) > 1 else 200 if plot.narrow else 240)
    axis, key = FleetAxis(next(iter(studies.values()))), dict[str, Look]()
    for panel, study, bars in zip(panels, studies.values(), found, strict=True):
        key |= _plot_study(panel, axis, study, bars)
    scale, plot.y_label = score_scale(metric, [bar for bars in found for bar in bars.values()])
    plot.share(axis.scale(plot.panel_width), scale)
    if any(studies):
        lines = [
            settings_fitted(title, plot.panel_width * 0.8).partition("\n") for title in studies
        ]
        plot.titles([line[0] for line in lines], [line[2] for line in lines if line[2]])
    plot.x_label = axis.label
    plot.key = [(shortened(label, 150), look) for label, look in key.items()]


def _plot_study(panel: Panel, axis: FleetAxis, study: Subject, found: ErrorBars) -> dict[str, Look]:
    """Gives the legend's entries."""
    groups = series_of([cell for cell in study.cells if cell.number in found])
    places = axis.spread(len(groups) or 1, 0.02)  # more would make steep lines seem to cross
    key, ends = dict[str, Look](), {}
    for (family, cells), x in zip(groups.items(), places, strict=False):
        label, count = cells[0].label, len({cell.label for cell in cells})
        if count > 1:
            _plot_range(panel, axis, family, cells, found, x)
            key[f"{family} ({count} variants)"] = family_look(family)
            ends = {"best": _ANY, "worst": _worst(_ANY)}
        else:
            axis.plot(
                panel, {c.fleet: found[c.number] for c in cells}, study.looks[label], x, label
            )
            key[label] = study.looks[label]
    return {**key, **ends}


def _plot_range(
    panel: Panel, axis: FleetAxis, family: str, cells: list[Cell], found: ErrorBars, x: Floats
) -> None:
    by_fleet: dict[str, list[ErrorBar]] = {}
    for cell in cells:
        by_fleet.setdefault(cell.fleet, []).append(found[cell.number])
    best, worst = ({name: pick(own) for name, own in by_fleet.items()} for pick in (min, max))
    look = family_look(family)
    axis.shade(panel, best, worst, look, x)
    axis.plot(panel, worst, _worst(look), x, f"{family}, worst")
    axis.plot(panel, best, look, x, f"{family}, best")


def _worst(look: Look) -> Look:
    return look._replace(dashes=(4, 1.6), hollow=True)
