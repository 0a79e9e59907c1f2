"""A score against two swept keys."""

from collections.abc import Sequence

import numpy as np
from matplotlib.colors import Normalize

from tfo_service.core.sweep import Sweep
from tfo_service.reporting.figures.canvas import Canvas
from tfo_service.reporting.figures.scales import mean_label, plain_numbers
from tfo_service.reporting.figures.sheet import INK, SMALL_PT, text_width
from tfo_service.reporting.figures.swept_keys import Drawn, columns_of, fitting_ticks, headings_of
from tfo_service.reporting.wording import in_prose


def paint_map(sweep: Sweep, metric: str, keys: Sequence[str], drawn: Drawn, canvas: Canvas) -> None:
    across, up = (sweep.values[key] for key in keys)
    height = min(max(70, 22 * len(up)), 180) + 20
    panels = canvas.panels(len(drawn), height, columns=columns_of(drawn, canvas))
    grids = [
        np.array([*series.values()])[0, :, 0].reshape(len(across), -1).T for _, series in drawn
    ]
    shade = Normalize(min(0, np.nanmin(grids)), np.nanmax(grids) or 1)
    for panel, grid in zip(panels, grids, strict=True):
        panel.grid(False)
        panel.spines[:].set_visible(False)
        panel.tick_params(length=0)
        x, y = (np.arange(len(values) + 1) - 0.5 for values in (across, up))
        mesh = panel.pcolormesh(x, y, grid, cmap="Blues", norm=shade, edgecolors="white", lw=0.5)
        texts = {at: in_prose(mean) for at, mean in np.ndenumerate(grid) if not np.isnan(mean)}
        room = canvas.panel_width / len(across) - 2
        if len(up) < 12 and all(text_width(text, SMALL_PT - 1) < room for text in texts.values()):
            for (row, column), text in texts.items():
                ink = "white" if shade(grid[row, column]) > 0.6 else INK
                panel.text(
                    column, row, text, size=SMALL_PT - 1, color=ink, ha="center", va="center"
                )
    x_ticks = fitting_ticks(range(len(across)), across, canvas.panel_width)
    y_ticks = fitting_ticks(range(len(up)), up, height, is_upright=True)
    panels[0].set_xticks(list(x_ticks), list(x_ticks.values()))
    panels[0].set_yticks(list(y_ticks), list(y_ticks.values()))
    canvas.titles(panels, *headings_of(sweep, drawn, canvas.panel_width, is_map=True))
    canvas.label(panels, *(sweep.keys[key] for key in keys))
    canvas.grow(45)
    key = canvas.figure.colorbar(
        mesh, ax=panels, location="bottom", aspect=40, shrink=0.6, label=mean_label(metric)
    )
    key.solids.set_rasterized(False)  # type: ignore[union-attr]
    key.outline.set_visible(False)
    key.ax.locator_params(nbins=4)
    plain_numbers(key.ax.xaxis)
