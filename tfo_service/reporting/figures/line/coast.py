"""Where along the coast tankers go unprotected."""

from functools import partial

import sqlalchemy as sa
from matplotlib.markers import CARETUP
from matplotlib.ticker import MaxNLocator

from tfo_service.core.runs import Cell
from tfo_service.line.fleet import fleet_in
from tfo_service.reporting.figures.fleet_axis import fleet_title
from tfo_service.reporting.figures.line.exposure import Exposure, exposure
from tfo_service.reporting.figures.looks import Look
from tfo_service.reporting.figures.plots.plot import Band, Blocks, Line, Panel, Plot, Plotter, Scale
from tfo_service.reporting.figures.scales import POSITION, round_scale
from tfo_service.reporting.figures.sheet import INK, MOST_PANELS, shortened
from tfo_service.reporting.figures.subject import Subject, is_static

MOST_CONFIGURATIONS = 4
_BASE = Look(INK, CARETUP, marker_scale=1.25).unjoined()
_SHARES = Scale((-0.02, 1.04), {0: "0%", 0.5: "50%", 1: "100%"})


def painter(connection: sa.Connection, study: Subject) -> Plotter | None:
    """Read where tankers are out of reach, and give what paints it, or None with no cross point."""
    found = exposure(connection, study, MOST_CONFIGURATIONS, MOST_PANELS)
    return Plotter(partial(_paint, study, found)) if found else None


def _paint(study: Subject, found: Exposure, plot: Plot) -> None:
    count = len(found.fleets) + bool(study.ais)
    height = 170 if count == 1 else 130 if count == 2 else 100
    panels = plot.add_panels(count, height, 1 if plot.narrow else min(count, 2))
    for panel, cells in zip(panels, found.fleets, strict=False):
        _plot_fleet(panel, study, found, cells)
    if study.ais:  # which is uneven, so that some shares rest on very little
        _plot_traffic(panels[-1], found)
    for panel in panels:
        panel.x = round_scale(found.edges_km[0], found.edges_km[-1], 6)
    titles = [fleet_title(cells[0], plot.panel_width) for cells in found.fleets]
    plot.titles(titles + ["Traffic (number of cross points)"] * bool(study.ais))
    plot.x_label, plot.y_label = POSITION, "Cross points out of reach (%)"
    plot.key = [(shortened(label, 150), study.looks[label]) for label in found.labels]


def _plot_fleet(panel: Panel, study: Subject, found: Exposure, cells: list[Cell]) -> None:
    for cell in cells:
        shares = found.shares[cell.number]
        look = study.looks[cell.label]._replace(width=1, edge_width=0.6, marker_scale=0.55)
        if is_static(cell):
            panel.marks.append(Band(found.middles_km, 0 * shares, shares, look.colour, 0.07))
        panel.marks.append(Line(found.middles_km, shares, look, cell.label))
    bases_km = fleet_in(cells[0].setup).base_km
    panel.marks.append(Line(bases_km, 0 * bases_km, _BASE, "bases", layer=5, is_clipped=False))
    panel.y = _SHARES


def _plot_traffic(panel: Panel, found: Exposure) -> None:
    counts, width_km = found.traffic, found.edges_km[1] - found.edges_km[0]
    panel.marks.append(Blocks(found.middles_km, 0 * counts, counts, "#c4c4c4", "traffic", width_km))
    panel.y = Scale((0, 1.05 * counts.max()), MaxNLocator(3, integer=True, steps=[1, 2, 5, 10]))
