"""The canvas that a figure is painted on: its size, its panels and its legends."""

import math
import textwrap
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure as MatplotlibFigure
from matplotlib.font_manager import FontProperties
from matplotlib.legend import Legend
from matplotlib.textpath import text_to_path
from matplotlib.transforms import offset_copy

INK, FAINT_INK, GRID = "#222222", "#6b6b6b", "#e6e6e6"
SMALL_PT = 7.5
STYLE: dict[str, Any] = {
    "font.size": 8.5,
    "font.sans-serif": ["DejaVu Sans", "Verdana"],  # a browser's nearest in width
    "text.parse_math": False,  # a $ in a user's label is only text
    "text.color": INK,
    "text.hinting": "no_hinting",
    "axes.titlesize": 8.5,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.labelcolor": INK,
    "axes.edgecolor": FAINT_INK,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": GRID,
    "grid.linewidth": 0.6,
    **{f"{axis}tick.color": FAINT_INK for axis in "xy"},
    **{f"{axis}tick.labelcolor": INK for axis in "xy"},
    **{f"{axis}tick.labelsize": 8 for axis in "xy"},
    **{f"{axis}tick.major.width": 0.6 for axis in "xy"},
    "lines.linewidth": 1.2,
    "lines.markersize": 4.5,
    "lines.markeredgewidth": 0.9,
    "legend.frameon": False,
    "legend.fontsize": SMALL_PT,
    "legend.handlelength": 2.6,
    "legend.handletextpad": 0.5,
    "legend.columnspacing": 1.2,
    "legend.labelspacing": 0.4,
    "legend.borderpad": 0,
    "figure.labelsize": 8.5,
    "svg.fonttype": "none",  # text stays text, and is not drawn as outlines
    "svg.hashsalt": "tfo",  # or the ids would be random, and differ each time
    "pdf.fonttype": 42,  # publishers refuse the default, Type 3
}
_WIDE_PT, _NARROW_PT = 504, 246  # a journal's page and its column; 672 and 328 px
_AXIS_PT = 40
_LEGEND_ROW_PT = 11
_LEGEND_HANDLE_PT = 4.3 * SMALL_PT

MOST_PANELS = 12
FEW_CONFIGURATIONS = 6
"""So many fit in one panel."""

Paint = dict[str, Any]
"""Arguments for one of Matplotlib's artists."""
Key = Sequence[tuple[str, Artist]]
"""A legend's entries."""


class Canvas:
    """A figure of fixed width, which grows in height with what is put on it.

    Lengths are in points.
    """

    def __init__(self, narrow: bool) -> None:
        self.narrow, self.width = narrow, _NARROW_PT if narrow else _WIDE_PT
        self.figure = MatplotlibFigure(
            figsize=(self.width / 72, _AXIS_PT / 72), layout="constrained"
        )
        self.columns, self._title_height, self._legend_height = 1, 0.0, 0.0

    @property
    def panel_width(self) -> float:
        return (self.width - _AXIS_PT) / self.columns - 10

    def panels(
        self, count: int, height: float, *, columns: int | None = None, shared: bool = True
    ) -> list[Axes]:
        """Add so many panels, and give them in reading order.

        If their axes are `shared`, to set one is to set them all.
        """
        self.columns = columns or (1 if self.narrow else 2 if count == 4 else min(count, 3))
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
        pad = 16 + 9 * max(note.count("\n") for note in notes) if notes else 5
        self._title_height = pad + 11
        self.grow(math.ceil(len(panels) / self.columns) * self._title_height)
        for panel, title in zip(panels, titles, strict=True):
            panel.set_title(title, pad=pad, y=1)  # given a y, Matplotlib need not search for one
        for panel, note in zip(panels, notes, strict=False):
            above = offset_copy(panel.transAxes, self.figure, y=6, units="points")
            panel.text(0, 1, note, size=SMALL_PT, transform=above, in_layout=False)

    def legend(self, key: Key) -> None:
        """Add a legend below everything else."""
        columns = _fitting_columns(key, self.width - 10)
        self._legend_height = math.ceil(len(key) / columns) * _LEGEND_ROW_PT + 12
        self.grow(self._legend_height)
        _legend(self.figure, key, loc="outside lower center", ncols=columns, borderpad=0.3)

    def headings(self, panels: Sequence[Axes], keys: Mapping[str, Key]) -> None:
        """Give each panel a title, with a legend of its own below it."""
        headed = [
            (panel, title, key, _fitting_columns(key, self.panel_width))
            for panel, (title, key) in zip(panels, keys.items(), strict=True)
        ]
        for first in range(0, len(headed), self.columns):
            row = headed[first : first + self.columns]
            height = max(math.ceil(len(key) / n) for *_, key, n in row) * _LEGEND_ROW_PT + 4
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
        text = self._wrapped(message)
        self.figure.text(0.5, 0.45, text, ha="center", va="center", color=FAINT_INK)

    def warn(self, message: str) -> None:
        """Add a warning above everything else."""
        text = self._wrapped(message)
        self.grow(14 + 10 * text.count("\n"))
        self.figure.suptitle(text, x=0.99, ha="right", size=SMALL_PT, color="#a33b00")

    def grow(self, height: float) -> None:
        self.figure.set_figheight(self.figure.get_figheight() + height / 72)

    def _wrapped(self, text: str) -> str:
        return textwrap.fill(text, self.width // 5)


Painter = Callable[[Canvas], None]


@lru_cache(maxsize=4096)
def text_width(text: str, size: float = SMALL_PT) -> float:
    """The width of the text in points."""
    font = FontProperties(size=size)
    return float(text_to_path.get_text_width_height_descent(text, font, ismath=False)[0])


def shortened(label: str, width: float) -> str:
    """The label, without its middle if it is wider than this. Labels mostly differ at the ends."""
    text, kept = label, min(len(label) // 2, int(width / 4))
    while kept > 1 and text_width(text) > width:
        kept -= 1
        text = f"{label[:kept]}…{label[-kept:]}"
    return text


def _fitting_columns(key: Key, width: float) -> int:
    widths = [text_width(label) + _LEGEND_HANDLE_PT for label, _ in key]
    for rows in range(1, len(key)):
        columns = math.ceil(len(key) / rows)
        if columns * max(widths) <= width or (rows == 1 and sum(widths) <= width):
            return columns
    return 1


def _legend(owner: Axes | MatplotlibFigure, key: Key, **options: Any) -> Legend:
    # The texts are set afterwards, because Matplotlib drops a label that starts with "_".
    legend = owner.legend([handle for _, handle in key], ["-"] * len(key), **options)
    for text, (label, _) in zip(legend.get_texts(), key, strict=True):
        text.set_text(label)
    return legend
