"""A panel as a map, in degrees and true to scale at its middle."""

import math
from functools import partial

from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator


def frame_map(panel: Axes, edges: tuple[float, float, float, float], ticks: int) -> None:
    """The edges are west, south, east and north. Longitudes run on across the date line."""
    west, south, east, north = edges
    panel.set(xlim=(west, east), ylim=(south, north))
    panel.set_aspect(1 / math.cos(math.radians((south + north) / 2)))
    panel.grid(visible=True, axis="both")
    panel.spines[:].set_visible(True)
    for axis, sides, count in (panel.xaxis, "EW", ticks), (panel.yaxis, "NS", 5):
        axis.set_major_locator(MaxNLocator(count + 1, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(partial(degrees, sides))


def degrees(sides: str, value: float, _: int = 0) -> str:
    angle = round((float(value) + 180) % 360 - 180, 6)
    return f"{abs(angle):g}°{sides[angle < 0] if angle % 180 else ''}"
