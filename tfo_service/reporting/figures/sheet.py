"""What all figures share, whatever draws them: their width, their inks and how their text fits.

Lengths are in points.
"""

import math
import textwrap
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

INK, FAINT_INK, GRID = "#222222", "#6b6b6b", "#e6e6e6"
WARNING_INK = "#a33b00"
TEXT_PT, TICK_PT, SMALL_PT, NAME_PT = 8.5, 8, 7.5, 7
LINE_PT, RULE_PT = 9, 0.6  # from one line of small text to the next; the width of an axis
FONTS = ["DejaVu Sans", "Verdana"]  # a browser's nearest in width
LINEAR_DECADES = 0.5
"""The length of the part of a logarithmic scale that reaches down to 0."""
STYLE: dict[str, Any] = {
    "font.size": TEXT_PT,
    "font.sans-serif": FONTS,
    "text.parse_math": False,  # a $ in a user's label is only text
    "text.color": INK,
    "text.hinting": "no_hinting",
    "axes.titlesize": TEXT_PT,
    "axes.titleweight": "bold",
    "axes.titlelocation": "left",
    "axes.labelcolor": INK,
    "axes.edgecolor": FAINT_INK,
    "axes.linewidth": RULE_PT,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "grid.color": GRID,
    "grid.linewidth": RULE_PT,
    **{f"{axis}tick.color": FAINT_INK for axis in "xy"},
    **{f"{axis}tick.labelcolor": INK for axis in "xy"},
    **{f"{axis}tick.labelsize": TICK_PT for axis in "xy"},
    **{f"{axis}tick.major.width": RULE_PT for axis in "xy"},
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
    "figure.labelsize": TEXT_PT,
    "svg.fonttype": "none",  # text stays text, and is not drawn as outlines
    "svg.hashsalt": "tfo",  # or the ids would be random, and differ each time
    "pdf.fonttype": 42,  # publishers refuse the default, Type 3
}
_WIDE_PT, _NARROW_PT = 504, 246  # a journal's page and its column; 672 and 328 px
AXIS_PT = 40
LEGEND_ROW_PT = 11
_LEGEND_HANDLE_PT = 4.3 * SMALL_PT

MOST_PANELS = 12
FEW_CONFIGURATIONS = 6
"""So many fit in one panel."""

Paint = dict[str, Any]
"""Arguments for one of Matplotlib's artists."""


class Sheet:
    """A figure of fixed width, with its panels in so many columns."""

    def __init__(self, narrow: bool) -> None:
        self.narrow, self.width = narrow, _NARROW_PT if narrow else _WIDE_PT
        self.columns = 1

    @property
    def panel_width(self) -> float:
        return (self.width - AXIS_PT) / self.columns - 10

    def usual_columns(self, panels: int) -> int:
        return 1 if self.narrow else 2 if panels == 4 else min(panels, 3)

    def wrapped(self, text: str) -> str:
        return textwrap.fill(text, self.width // 5)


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


def fitting_columns(key: Sequence[tuple[str, object]], width: float) -> int:
    """How many columns a legend needs to have as few rows as this width allows."""
    widths = [text_width(label) + _LEGEND_HANDLE_PT for label, _ in key]
    for rows in range(1, len(key)):
        columns = math.ceil(len(key) / rows)
        if columns * max(widths) <= width or (rows == 1 and sum(widths) <= width):
            return columns
    return 1
