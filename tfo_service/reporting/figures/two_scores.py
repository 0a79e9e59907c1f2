"""How far two scores agree on the ranking of the planners."""

from functools import partial

import numpy as np
import sqlalchemy as sa
from matplotlib.ticker import MaxNLocator

from tfo_service.analysis.agreement import Agreement, agreement
from tfo_service.core.runs import Cell
from tfo_service.reporting.figures.fleet_axis import fleet_title
from tfo_service.reporting.figures.looks import Look
from tfo_service.reporting.figures.plots.plot import Line, Plot, Plotter, Scale
from tfo_service.reporting.figures.sheet import MOST_PANELS, shortened
from tfo_service.reporting.figures.subject import Subject, is_bound

_Ranked = tuple[list[Cell], Agreement]


def painter(metrics: tuple[str, str], connection: sa.Connection, study: Subject) -> Plotter | None:
    """Rank the planners by both scores, and give what paints that, or None with no common run."""
    scores = [study.scores(connection, metric) for metric in metrics]
    kinds, found = [study.problem.card.metric(metric) for metric in metrics], []
    for cells in study.shown_fleets(MOST_PANELS).values():
        planned = [cell for cell in cells if not is_bound(cell)]
        rows = [cell.number - 1 for cell in planned]
        if ranked := agreement(np.stack([own[rows] for own in scores]), kinds):
            found.append((planned, ranked))
    return Plotter(partial(_paint, study, metrics, found)) if found else None


def _paint(study: Subject, metrics: tuple[str, str], found: list[_Ranked], plot: Plot) -> None:
    panels, count = plot.add_panels(len(found), 200 if len(found) == 1 else 140), len(found[0][0])
    for panel, (cells, ranked) in zip(panels, found, strict=True):
        panel.marks.append(Line([1, count], [1, count], Look("#c4c4c4"), layer=1))
        panel.has_grid = False
        for cell, (x, y) in zip(cells, ranked.ranks.T, strict=True):
            panel.marks.append(Line([x], [y], study.looks[cell.label], cell.label))
    steps = MaxNLocator(5, integer=True).tick_values(1, count)
    ticks = sorted({1, *(int(step) for step in steps if 1 < step <= count)})
    ranks = Scale((0.4, count + 0.6), {tick: str(tick) for tick in ticks})
    plot.share(ranks, ranks)
    titles = [fleet_title(cells[0], plot.panel_width) for cells, _ in found]
    plot.titles(titles, [_note(ranked) for _, ranked in found])
    plot.x_label, plot.y_label = (f"Rank by {shortened(metric, 90)}" for metric in metrics)
    plot.key = [(shortened(c.label, 150), study.looks[c.label].unjoined()) for c in found[0][0]]


def _note(ranked: Agreement) -> str:
    if ranked.tau is None:
        return "One score ties them all"
    tau = f"{ranked.tau:.2f}".replace("-", "−")
    return f"τ = {tau}; {ranked.reversed_pairs} reversed, {ranked.clearly_reversed} clearly"
