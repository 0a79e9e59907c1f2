"""Where along the coast tankers go unprotected."""

from functools import partial

import sqlalchemy as sa
from matplotlib.axes import Axes
from matplotlib.markers import CARETUP
from matplotlib.ticker import MaxNLocator

from tfo_service.core.runs import Cell
from tfo_service.line.fleet import fleet_in
from tfo_service.reporting.figures.canvas import INK, MOST_PANELS, Canvas, Paint, Painter, shortened
from tfo_service.reporting.figures.fleet_axis import fleet_title
from tfo_service.reporting.figures.line.exposure import Exposure, exposure
from tfo_service.reporting.figures.scales import POSITION, plain_numbers
from tfo_service.reporting.figures.subject import Subject, is_static

MOST_CONFIGURATIONS = 4


def painter(connection: sa.Connection, study: Subject) -> Painter | None:
    """Read where tankers are out of reach, and give what paints it, or None with no cross point."""
    found = exposure(connection, study, MOST_CONFIGURATIONS, MOST_PANELS)
    return partial(_paint, study, found) if found else None


def _paint(study: Subject, found: Exposure, canvas: Canvas) -> None:
    count = len(found.fleets) + bool(study.ais)
    height = 170 if count == 1 else 130 if count == 2 else 100
    columns = 1 if canvas.narrow else min(count, 2)
    panels = canvas.panels(count, height, columns=columns, shared=False)
    for panel, cells in zip(panels, found.fleets, strict=False):
        _plot_fleet(panel, study, found, cells)
    titles = [fleet_title(cells[0], canvas.panel_width) for cells in found.fleets]
    if study.ais:  # which is uneven, so that some shares rest on very little
        panels[-1].stairs(found.traffic, found.edges_km, fill=True, color="#c4c4c4")
        panels[-1].yaxis.set_major_locator(MaxNLocator(3, integer=True, steps=[1, 2, 5, 10]))
        plain_numbers(panels[-1].yaxis)
        titles.append("Traffic (number of cross points)")
    for panel in panels:
        panel.set_xlim(*found.edges_km[[0, -1]])
        panel.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 2.5, 5, 10]))
        plain_numbers(panel.xaxis)
    canvas.titles(panels, titles)
    canvas.label(panels, POSITION, "Cross points out of reach (%)")
    canvas.legend([(shortened(label, 150), study.looks[label].handle()) for label in found.labels])


def _plot_fleet(panel: Axes, study: Subject, found: Exposure, cells: list[Cell]) -> None:
    for cell in cells:
        _plot_shares(panel, study, found, cell)
    bases_km = fleet_in(cells[0].setup).base_km
    base: Paint = {"marker": CARETUP, "color": INK, "linestyle": "", "markersize": 6, "zorder": 5}
    panel.plot(bases_km, 0 * bases_km, label="bases", clip_on=False, **base)
    panel.set_ylim(-0.02, 1.04)
    panel.set_yticks([0, 0.5, 1], ["0%", "50%", "100%"])


def _plot_shares(panel: Axes, study: Subject, found: Exposure, cell: Cell) -> None:
    middles_km = (found.edges_km[:-1] + found.edges_km[1:]) / 2
    look, shares = study.looks[cell.label].line(), found.shares[cell.number]
    look |= {"markersize": look["markersize"] * 0.55, "markeredgewidth": 0.6, "linewidth": 1}
    if is_static(cell):
        panel.fill_between(middles_km, shares, color=look["color"], alpha=0.07, linewidth=0)
    panel.plot(middles_km, shares, label=cell.label, **look)
