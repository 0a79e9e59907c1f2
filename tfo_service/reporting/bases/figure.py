"""The best bases beside the next best: on maps at sea, and along the line."""

from functools import partial

import numpy as np

from tfo_service.core.tugs import Tug
from tfo_service.line.fleet import fleet_of
from tfo_service.line.model import Model
from tfo_service.reporting.bases.account import Account
from tfo_service.reporting.figures.canvas import Canvas, Painter
from tfo_service.reporting.figures.figure import Figure
from tfo_service.reporting.figures.sea.recipes import made_up_in
from tfo_service.reporting.figures.sheet import GRID, shortened
from tfo_service.reporting.wording import counted


def bases_figure(account: Account, narrow: bool) -> Figure:
    which = "that they were not chosen on" if account.is_judged else "that they were chosen on"
    caption = (
        f"The best bases and the next best, for tugs that lie still. The means are over "
        f"{counted(len(account.shown[0].scores), 'scenario')} {which}."
    )
    title = f"Bases for {counted(len(account.fleets[0]), 'tug')}"
    caption = " ".join([caption, *account.cautions()])
    if "sea" not in account.study.model:
        return Figure(title, caption, partial(_on_line, account), narrow)
    return Figure(title, caption, _at_sea(account), narrow, made_up_in(account.study))


def _at_sea(account: Account) -> Painter:
    from tfo_service.reporting.figures.sea.shore_map import map_painter
    from tfo_service.reporting.figures.sea.shores import Shores
    from tfo_service.sea.shore import Shore

    count, choices = len(account.shown[0].scores), len(account.chosen)
    sums = [Shore.unpacked(b"".join(own.shores)) for own in account.shown[:choices]]
    shores = [own._replace(weights=own.weights / count) for own in sums]
    fleets = [(len(tugs), tugs) for tugs in account.fleets[:choices]]
    titles = [title.capitalize() for title in account.titles[:choices]]
    return map_painter(
        account.study, account.fetch, fleets, Shores(shores, count), lambda _: titles
    )


def _on_line(account: Account, canvas: Canvas) -> None:
    model, count = Model(**account.study.model), len(account.fleets)
    (panel,) = canvas.panels(1, 26 * count + 10)
    for row, tugs in enumerate(account.fleets):
        base_km = fleet_of(model, [Tug(**tug) for tug in tugs]).base_km
        colour = "#0072b2" if row < len(account.chosen) else "#555555"
        fill = "white" if row else colour
        panel.plot(base_km, np.full(len(base_km), row), "^", ms=7, color=colour, mfc=fill)
    labels = [
        f"{shortened(title.capitalize(), 90)}\n{account.note(row)}"
        for row, title in enumerate(account.titles)
    ]
    panel.set_yticks(range(count), labels)
    panel.set(xlim=np.array([-0.51, 0.51]) * model.zone_km, ylim=(count - 0.5, -0.5))
    panel.grid(color=GRID)
    canvas.label([panel], "Base, km north of the zone's middle", "")
