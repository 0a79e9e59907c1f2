"""The paper's figures 4 and 6: the best and the worst mean of each cost function, by fleet."""

from functools import partial

import sqlalchemy as sa
from matplotlib.axes import Axes

from tfo_service.core.arrays import Floats
from tfo_service.core.runs import Cell
from tfo_service.reporting.figures.canvas import Canvas, Painter, shortened
from tfo_service.reporting.figures.error_bars import ErrorBar, ErrorBars, means
from tfo_service.reporting.figures.fleet_axis import FleetAxis
from tfo_service.reporting.figures.looks import Look, family_look
from tfo_service.reporting.figures.scales import linear_scale, log_scale
from tfo_service.reporting.figures.subject import Subject, by_family, is_bound

_ANY = Look("#8c8c8c", "o")
_LABELS = {
    "h1": "Mean h1 (tankers out of reach)",
    "h2": "Mean h2 (km²)",
    "h1_all_hours": "Mean h1, all hours (tankers)",
    "h2_all_hours": "Mean h2, all hours (km²)",
}


def painter(metric: str, connection: sa.Connection, study: Subject) -> Painter | None:
    """Read the means of one score, and give what paints them, or None if there are none."""
    found = means(connection, study, metric)
    return partial(_paint, study, metric, found) if found else None


def _paint(study: Subject, metric: str, found: ErrorBars, canvas: Canvas) -> None:
    (panel,) = canvas.panels(1, 200 if canvas.narrow else 240)
    axis = FleetAxis(study)
    stored = [cell for cell in study.cells if cell.number in found]
    groups = list(by_family(cell for cell in stored if not is_bound(cell)).items())
    for label in dict.fromkeys(cell.label for cell in stored if is_bound(cell)):
        groups.append(("bound", [cell for cell in stored if cell.label == label]))
    places = axis.spread(len(groups), 0.02)  # more would make steep lines seem to cross
    key, ends = [], []
    for (family, cells), x in zip(groups, places, strict=True):
        label, count = cells[0].label, len({cell.label for cell in cells})
        look = study.looks[label] if is_bound(cells[0]) else family_look(family)
        if count > 1:
            label = f"{family} ({count} variants)"
            _plot_range(panel, axis, family, cells, found, x)
            ends = [("best", _ANY.handle()), ("worst", _worst(_ANY).handle())]
        else:
            axis.plot(panel, {c.fleet: found[c.number] for c in cells}, look, x, label)
        key.append((shortened(label, 150), look.handle()))
    (log_scale if metric.startswith("h2") else linear_scale)(panel, found.values())
    axis.mark(canvas, [panel])
    scale = "" if panel.get_yscale() == "linear" else ", log scale"
    canvas.label([panel], axis.label, _LABELS[metric] + scale)
    canvas.legend([*key, *ends])


def _plot_range(
    panel: Axes, axis: FleetAxis, family: str, cells: list[Cell], found: ErrorBars, x: Floats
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
