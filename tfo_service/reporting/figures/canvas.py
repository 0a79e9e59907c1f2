"""Matplotlib's canvas for a figure: its height, its panels and its legends."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure as MatplotlibFigure
from matplotlib.legend import Legend
from matplotlib.transforms import offset_copy

from tfo_service.reporting.figures.sheet import (
    AXIS_PT,
    FAINT_INK,
    LEGEND_ROW_PT,
    LINE_PT,
    SMALL_PT,
    WARNING_INK,
    Sheet,
    fitting_columns,
)

Key = Sequence[tuple[str, Artist]]
"""A legend's entries."""


class Canvas(Sheet):
    """A figure of fixed width, which grows in height with what is put on it.

    Lengths are in points.
    """

    def __init__(self, narrow: bool) -> None:
        super().__init__(narrow)
        self.figure = MatplotlibFigure(
            figsize=(self.width / 72, AXIS_PT / 72), layout="constrained"
        )
        self._title_height = self._legend_height = 0.0

    def panels(
        self, count: int, height: float, *, columns: int | None = None, shared: bool = True
    ) -> list[Axes]:
        """Add so many panels, and give them in reading order.

        If their axes are `shared`, to set one is to set them all.
        """
        self.columns = columns or self.usual_columns(count)
        rows = math.ceil(count / self.columns)
        self.grow(rows * height)
        grid = self.figure.subplots(rows, self.columns, sharex=shared, sharey=shared, squeeze=False)
        panels: list[Axes] = list(grid.flat)
        for spare in panels[count:]:
            spare.remove()
        for panel in panels[:count]:
            panel.tick_params(labelbottom=True)
        return panels[:count]

    def label(self, panels: Sequence[Axes], x: str, y: str) -> None:
        """Label the x axes of the lowest panels, and the y axis once for all."""
        for panel in panels[-self.columns :]:
            panel.set_xlabel(x)
        if len(panels) > self.columns:
            self.figure.supylabel(y)
        else:
            panels[0].set_ylabel(y)

    def titles(
        self, panels: Sequence[Axes], titles: Iterable[str], notes: Sequence[str] = ()
    ) -> None:
        """Give each panel a title, and a note of one or more lines below it if there are any."""
        pad = 16 + LINE_PT * max(note.count("\n") for note in notes) if notes else 5
        self._title_height = pad + 11
        self.grow(math.ceil(len(panels) / self.columns) * self._title_height)
        for panel, title in zip(panels, titles, strict=True):
            panel.set_title(title, pad=pad, y=1)  # given a y, Matplotlib need not search for one
        for panel, note in zip(panels, notes, strict=False):
            above = offset_copy(panel.transAxes, self.figure, y=6, units="points")
            panel.text(0, 1, note, size=SMALL_PT, transform=above, in_layout=False)

    def legend(self, key: Key) -> None:
        """Add a legend below everything else."""
        columns = fitting_columns(key, self.width - 10)
        self._legend_height = math.ceil(len(key) / columns) * LEGEND_ROW_PT + 12
        self.grow(self._legend_height)
        _legend(self.figure, key, loc="outside lower center", ncols=columns, borderpad=0.3)

    def headings(self, panels: Sequence[Axes], keys: Mapping[str, Key]) -> None:
        """Give each panel a title, with a legend of its own below it."""
        headed = [
            (panel, title, key, fitting_columns(key, self.panel_width))
            for panel, (title, key) in zip(panels, keys.items(), strict=True)
        ]
        for first in range(0, len(headed), self.columns):
            row = headed[first : first + self.columns]
            height = max(math.ceil(len(key) / n) for *_, key, n in row) * LEGEND_ROW_PT + 4
            self.grow(height + 16)
            for panel, title, key, columns in row:
                panel.set_title(title, pad=height + 5, y=1)
                above = offset_copy(panel.transAxes, self.figure, y=height, units="points")
                place = {"loc": "upper left", "bbox_to_anchor": (0, 1), "bbox_transform": above}
                _legend(panel, key, ncols=columns, borderaxespad=0, **place).set_in_layout(False)

    def fix_margins(self, left: float, right: float) -> None:
        """Set the margins of a finished canvas of titled panels, in points.

        It renders twice as fast when Matplotlib need not measure them.
        """
        rows, height = (
            math.ceil(len(self.figure.axes) / self.columns),
            self.figure.get_figheight() * 72,
        )
        top, bottom = self._title_height + 2, self._legend_height + 27
        across, down = right + 12, self._title_height + 30
        self.figure.set_layout_engine(None)
        # Matplotlib takes the margins as shares of the figure, and the gaps as shares of a panel.
        self.figure.subplots_adjust(
            left=left / self.width,
            right=1 - right / self.width,
            top=1 - top / height,
            bottom=bottom / height,
            wspace=across / ((self.width - left - right + across) / self.columns - across),
            hspace=down / ((height - top - bottom + down) / rows - down),
        )

    def say(self, message: str) -> None:
        """Show a message in place of panels."""
        self.grow(50)
        text = self.wrapped(message)
        self.figure.text(0.5, 0.45, text, ha="center", va="center", color=FAINT_INK)

    def warn(self, message: str) -> None:
        """Add a warning above everything else."""
        text = self.wrapped(message)
        self.grow(14 + 10 * text.count("\n"))
        self.figure.suptitle(text, x=0.99, ha="right", size=SMALL_PT, color=WARNING_INK)

    def grow(self, height: float) -> None:
        self.figure.set_figheight(self.figure.get_figheight() + height / 72)


Painter = Callable[[Canvas], None]


def _legend(owner: Axes | MatplotlibFigure, key: Key, **options: Any) -> Legend:
    # The texts are set afterwards, because Matplotlib drops a label that starts with "_".
    legend = owner.legend([handle for _, handle in key], ["-"] * len(key), **options)
    for text, (label, _) in zip(legend.get_texts(), key, strict=True):
        text.set_text(label)
    return legend
