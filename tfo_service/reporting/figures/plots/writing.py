"""A plot as SVG. It looks as it does on Matplotlib's canvas."""

import math
from collections.abc import Sequence
from typing import Any
from xml.etree.ElementTree import Element

from tfo_service.core.arrays import Floats
from tfo_service.reporting.figures.plots.layout import (
    EDGE,
    LABEL_ROOM,
    TICK_GAP,
    TICK_LENGTH,
    Box,
    Layout,
    depth_of,
    key_columns,
)
from tfo_service.reporting.figures.plots.pen import Pen, Point, unbroken
from tfo_service.reporting.figures.plots.plot import Band, Bars, Blocks, Key, Line, Mark, Name, Plot
from tfo_service.reporting.figures.sheet import (
    FAINT_INK,
    GRID,
    LEGEND_ROW_PT,
    LINE_PT,
    NAME_PT,
    RULE_PT,
    SMALL_PT,
    STYLE,
    TEXT_PT,
    TICK_PT,
    WARNING_INK,
    text_width,
)

_AXES_LAYER = 2.5
_CAPITAL = 0.76  # its height, as a share of the font's size
_HANDLE, _HANDLE_GAP, _COLUMN_GAP = (
    SMALL_PT * STYLE[f"legend.{name}"]
    for name in ("handlelength", "handletextpad", "columnspacing")
)


def svg_of(plot: Plot, warning: str) -> Element:
    pen, warning = Pen(), plot.wrapped(warning)
    corner = 0.99 * plot.width, EDGE + _CAPITAL * SMALL_PT
    pen.text(warning, corner, SMALL_PT, fill=WARNING_INK, text_anchor="end")
    top = EDGE + (14 + LINE_PT * warning.count("\n") if warning else 0)
    if not plot.panels:
        middle = plot.width / 2, top + 42
        pen.text(plot.wrapped(plot.message), middle, TEXT_PT, fill=FAINT_INK, text_anchor="middle")
        return pen.finish(plot.width, top + 87)
    layout = Layout(plot, top)
    for number, box in enumerate(layout.boxes):
        row, column = divmod(number, plot.columns)
        _panel(pen, box)
        _numbers(pen, box, at_left=layout.has_numbers(column))
        _heading(pen, box, layout.headings[row], plot.panel_width)
        if layout.is_lowest(box.panel):
            below = box.left + box.width / 2, box.bottom + depth_of(box.panel.x) + LABEL_ROOM - 2.5
            pen.text(plot.x_label, below, TEXT_PT, text_anchor="middle")
    beside = EDGE + _CAPITAL * TEXT_PT, (layout.boxes[0].top + layout.boxes[-1].bottom) / 2
    pen.text(plot.y_label, beside, TEXT_PT, turn_deg=90, text_anchor="middle")
    bottom = layout.bottom
    if plot.key:
        columns = key_columns(plot.key, plot.width - 10)
        width = sum(map(_width_of, columns)) - _COLUMN_GAP
        _legend(pen, columns, (plot.width - width) / 2, bottom + 5)
        bottom += len(columns[0]) * LEGEND_ROW_PT + 8
    return pen.finish(plot.width, math.ceil(bottom))


def _panel(pen: Pen, box: Box) -> None:
    xs, ys = box.x(list(box.panel.x.labels())), box.y(list(box.panel.y.labels()))
    if box.panel.has_grid:
        pen.stroke(([(box.left, y), (box.right, y)] for y in ys), GRID, RULE_PT)
    marks = sorted(box.panel.marks, key=lambda mark: mark.layer)
    for mark in (mark for mark in marks if mark.layer < _AXES_LAYER):
        _mark(pen, box, mark)
    axes = [
        [(box.left, box.top), (box.left, box.bottom), (box.right, box.bottom)],
        *([(x, box.bottom), (x, box.bottom + TICK_LENGTH)] for x in xs),
        *([(box.left, y), (box.left - TICK_LENGTH, y)] for y in ys),
    ]
    pen.stroke(axes, FAINT_INK, RULE_PT)
    for mark in (mark for mark in marks if mark.layer >= _AXES_LAYER):
        _mark(pen, box, mark)


def _mark(pen: Pen, box: Box, mark: Mark) -> None:
    within = _rectangle(box.left, box.right, box.top, box.bottom)
    match mark:
        case Line(x, y, look):
            points = _rows(box.x(x), box.y(y))
            pen.line(points, look, within=within if mark.is_clipped else None)
            pen.markers(points, look, within=within if mark.is_clipped else None)
        case Bars(x, low, high, colour, _, width, opacity):
            spans = unbroken(_rows(box.x(x), box.y(low), box.y(high)))
            bars = ([(x, a), (x, b)] for span in spans for x, a, b in span)
            pen.stroke(bars, colour, width, opacity=opacity, within=within)
        case Band(x, low, high, colour, opacity):
            spans = unbroken(_rows(box.x(x), box.y(low), box.y(high)))
            bands = ([(x, a) for x, a, _ in s] + [(x, b) for x, _, b in s[::-1]] for s in spans)
            pen.fill(bands, colour, opacity=opacity, within=within)
        case Blocks(x, low, high, colour, _, width):
            sides = (box.x([middle + side * width / 2 for middle in x]) for side in (-1, 1))
            blocks = (_rectangle(*own) for own in _rows(*sides, box.y(low), box.y(high)))
            pen.fill(blocks, colour, within=within)
        case Name(text, (across, up), (right, above)):
            baseline = box.y([up])[0] - above - (1 - _CAPITAL) * NAME_PT
            pen.text(text, (box.x([across])[0] + right, baseline), NAME_PT)


def _numbers(pen: Pen, box: Box, *, at_left: bool) -> None:
    scale, half = box.panel.x, _CAPITAL * TICK_PT / 2
    labels, below = scale.labels(), box.bottom + TICK_GAP
    for x, (at, text) in zip(box.x(list(labels)), labels.items(), strict=True):
        if at in scale.slanted:  # the middle of its end is at the tick
            turn = math.radians(scale.slant_deg)
            end = x + half * math.sin(turn), below + half * math.cos(turn)
            pen.text(text, end, TICK_PT, turn_deg=scale.slant_deg, text_anchor="end")
        else:
            pen.text(text, (x, below + 2 * half), TICK_PT, text_anchor="middle")
    labels = box.panel.y.labels() if at_left else {}
    for y, text in zip(box.y(list(labels)), labels.values(), strict=True):
        pen.text(text, (box.left - TICK_GAP, y + half), TICK_PT, text_anchor="end")


def _heading(pen: Pen, box: Box, height: float, room: float) -> None:
    panel, baseline = box.panel, box.top - height
    pen.text(panel.title, (box.left, baseline), TEXT_PT, font_weight=700)
    pen.text(panel.note, (box.left, baseline + 10), SMALL_PT)
    if panel.key:
        _legend(pen, key_columns(panel.key, room), box.left, baseline + 3)


def _legend(pen: Pen, columns: Sequence[Key], left: float, top: float) -> None:
    for column in columns:
        for row, (label, look) in enumerate(column):
            y = top + (row + 0.5) * LEGEND_ROW_PT
            pen.line([(left, y), (left + _HANDLE, y)], look)
            pen.markers([(left + _HANDLE / 2, y)], look)
            pen.text(label, (left + _HANDLE + _HANDLE_GAP, y + 0.35 * SMALL_PT), SMALL_PT)
        left += _width_of(column)


def _width_of(column: Key) -> float:
    return float(_HANDLE + _HANDLE_GAP + max(text_width(text) for text, _ in column) + _COLUMN_GAP)


def _rows(*columns: Floats) -> list[Any]:
    return list(zip(*(column.tolist() for column in columns), strict=True))


def _rectangle(left: float, right: float, top: float, bottom: float) -> list[Point]:
    return [(left, top), (right, top), (right, bottom), (left, bottom)]
