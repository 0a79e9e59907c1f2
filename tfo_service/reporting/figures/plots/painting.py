"""A plot on Matplotlib's canvas: for PNG, for PDF, and for users who want to change it."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, NullLocator

from tfo_service.reporting.figures import canvas as canvases
from tfo_service.reporting.figures.plots.plot import (
    Band,
    Bars,
    Blocks,
    Key,
    Line,
    Mark,
    Name,
    Panel,
    Plot,
    Scale,
)
from tfo_service.reporting.figures.sheet import LINEAR_DECADES, NAME_PT, Paint, text_width


def paint(plot: Plot, canvas: canvases.Canvas) -> None:
    if not plot.panels:
        canvas.say(plot.message)
        return
    count, shared = len(plot.panels), plot.is_shared
    every = canvas.panels(count, plot.panel_height, columns=plot.columns, shared=shared)
    for axes, panel in zip(every, plot.panels, strict=True):
        for mark in panel.marks:
            _add(axes, mark)
        _frame(axes, panel)
    first = plot.panels[0]
    slanted = [text for at, text in first.x.labels().items() if at in first.x.slanted]
    canvas.grow(plot.rows * 0.8 * max(map(text_width, slanted), default=0))
    if first.key:
        canvas.headings(every, {panel.title: _handles(panel.key) for panel in plot.panels})
    elif first.title:
        notes = [panel.note for panel in plot.panels if panel.note]
        canvas.titles(every, [panel.title for panel in plot.panels], notes)
    canvas.label(every, plot.x_label, plot.y_label)
    if plot.key:
        canvas.legend(_handles(plot.key))


def _add(axes: Axes, mark: Mark) -> None:
    paint: Paint = {"zorder": mark.layer}
    match mark:
        case Line(x, y, look, label):
            paint |= {"clip_on": mark.is_clipped, "in_layout": False, **look.line()}
            axes.plot(x, y, label=label, **paint)
        case Bars(x, low, high, colour, label, width, opacity):
            axes.vlines(x, low, high, color=colour, lw=width, alpha=opacity, label=label, **paint)
        case Band(x, low, high, colour, opacity):
            axes.fill_between(x, low, high, color=colour, alpha=opacity, linewidth=0, **paint)
        case Blocks(x, low, high, colour, label, width):
            paint |= {"facecolor": colour, "linewidth": 0, "antialiased": False}  # with no seams
            axes.bar(x, np.subtract(high, low), width, low, label=label, **paint)
        case Name(text, place, offset):
            paint |= {"size": NAME_PT, "va": "bottom", "in_layout": False}
            axes.annotate(text, place, offset, textcoords="offset points", **paint)


def _frame(axes: Axes, panel: Panel) -> None:
    if panel.y.linear_below:
        axes.set_yscale("symlog", linthresh=panel.y.linear_below, linscale=LINEAR_DECADES)
    elif panel.y.is_log:
        axes.set_yscale("log")
    _mark(axes.xaxis, panel.x)
    _mark(axes.yaxis, panel.y)
    axes.set(xlim=panel.x.limits, ylim=panel.y.limits)
    if not panel.has_grid:
        axes.grid(False)
    if panel.x.slanted:
        for at, text in zip(axes.get_xticks(), axes.get_xticklabels(), strict=True):
            if at in panel.x.slanted:
                text.set(
                    rotation=panel.x.slant_deg, ha="right", va="center", rotation_mode="anchor"
                )


def _mark(axis: Axis, scale: Scale) -> None:
    if isinstance(scale.ticks, MaxNLocator):
        axis.set_major_locator(scale.ticks)
        axis.set_major_formatter(lambda value, _: scale.wording(value))
    else:
        axis.set_ticks(list(scale.ticks), list(scale.ticks.values()))
    axis.set_minor_locator(NullLocator())


def _handles(key: Key) -> canvases.Key:
    return [(label, Line2D([], [], **look.line())) for label, look in key]
