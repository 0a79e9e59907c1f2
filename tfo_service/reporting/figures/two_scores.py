"""How far two scores agree on the ranking of the planners."""

from functools import partial

import numpy as np
import sqlalchemy as sa
from matplotlib.ticker import MaxNLocator

from tfo_service.analysis.agreement import Agreement, agreement
from tfo_service.core.runs import Cell
from tfo_service.reporting.figures.canvas import MOST_PANELS, Canvas, Painter, shortened
from tfo_service.reporting.figures.fleet_axis import fleet_title
from tfo_service.reporting.figures.subject import Subject, is_bound

_Panel = tuple[list[Cell], Agreement]


def painter(metrics: tuple[str, str], connection: sa.Connection, study: Subject) -> Painter | None:
    """Rank the planners by both scores, and give what paints that, or None with no common run."""
    scores = np.stack([study.scores(connection, metric) for metric in metrics])
    kinds, found = [study.problem.card.metric(metric) for metric in metrics], []
    for cells in study.shown_fleets(MOST_PANELS).values():
        planned = [cell for cell in cells if not is_bound(cell)]
        if ranked := agreement(scores[:, [cell.number - 1 for cell in planned]], kinds):
            found.append((planned, ranked))
    return partial(_paint, study, metrics, found) if found else None


def _paint(study: Subject, metrics: tuple[str, str], found: list[_Panel], canvas: Canvas) -> None:
    panels, count = canvas.panels(len(found), 200 if len(found) == 1 else 140), len(found[0][0])
    for panel, (cells, ranked) in zip(panels, found, strict=True):
        panel.plot([1, count], [1, count], color="#c4c4c4", zorder=1)
        panel.grid(False)
        for cell, (x, y) in zip(cells, ranked.ranks.T, strict=True):
            panel.plot(x, y, label=cell.label, **study.looks[cell.label].line())
    panels[0].set(xlim=(0.4, count + 0.6), ylim=(0.4, count + 0.6))
    ticks = {
        1,
        *(int(t) for t in MaxNLocator(5, integer=True).tick_values(1, count) if 1 < t <= count),
    }
    panels[0].set(xticks=sorted(ticks), yticks=sorted(ticks))
    titles = [fleet_title(cells[0], canvas.panel_width) for cells, _ in found]
    canvas.titles(panels, titles, [_note(ranked) for _, ranked in found])
    canvas.label(panels, *(f"Rank by {shortened(metric, 90)}" for metric in metrics))
    looks = {cell.label: study.looks[cell.label] for cell in found[0][0]}
    canvas.legend([(shortened(k, 150), look.handle(linestyle="")) for k, look in looks.items()])


def _note(ranked: Agreement) -> str:
    if ranked.tau is None:
        return "One score ties them all"
    tau = f"{ranked.tau:.2f}".replace("-", "−")
    return f"τ = {tau}; {ranked.reversed_pairs} reversed, {ranked.clearly_reversed} clearly"
