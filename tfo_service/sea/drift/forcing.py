"""The weather at the members' places, bilinear in space and linear in time."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Floats, Longs, Singles, Words
from tfo_service.core.compiling import inlined
from tfo_service.core.simd.vectors import (
    Vector,
    floor,
    full,
    gather,
    greater,
    lesser,
    load,
    magnitude,
    store,
    to_float,
    to_whole,
    where,
)
from tfo_service.sea.drift.workspace import (
    AHEAD_X,
    AHEAD_Y,
    COLUMN,
    OUTSIDE,
    ROW,
    WAVE_HEIGHT,
    WIND_EAST,
    WIND_NORTH,
    Workspace,
)
from tfo_service.sea.earth import LANES, TURN, ticks_of
from tfo_service.sea.weather.excerpts import GUESS_KM, Excerpt
from tfo_service.sea.weather.fields import QUANTITIES
from tfo_service.sea.weather.grid import EDGE_CELLS
from tfo_service.sea.weather.packing import GUESSED, UNITS, USUAL_HEIGHT_PER_WIND2

_NO_ERRORS = np.zeros((0, 2), np.float32)
_UPPER_HALF = -(2**16)
_LAYOUT = np.dtype(
    [
        *((name, np.int64) for name in ("quantity", "table", "nodes_x", "nodes_y")),
        *((name, np.int64) for name in ("middle", "half_width", "south", "period")),
        *((name, np.int64) for name in ("first_row", "rows", "first_column", "columns")),
        *((name, np.float64) for name in ("per_x", "per_y", "unit", "cell_km")),
    ]
)


class Forcing(NamedTuple):
    """Excerpts, laid end to end for the kernel, with the moments at which it may ask.

    They are half a step apart, so that drifts which start at different hours can share them.
    """

    layouts: np.ndarray[tuple[int], np.dtype[np.void]]
    words: Words
    tables: Singles
    frames: Longs
    """Over (excerpt, moment, earlier and later): where in `words` the frame starts, or -1."""
    weights: Floats
    errors: Singles
    """Over (moment, east and north): what a forecast adds to the wind. The truth has no moments."""

    @classmethod
    def of(cls, excerpts: Sequence[Excerpt], seconds: Floats) -> Self:
        layouts = np.zeros(len(excerpts), _LAYOUT)
        tables, frames, weights, start = [np.empty(0, np.float32)], [], [], 0
        for layout, excerpt in zip(layouts, excerpts, strict=True):
            quantity, grid = excerpt.layer.quantity, excerpt.layer.grid
            given = {"quantity": QUANTITIES.index(quantity), "unit": UNITS[quantity] / 2**16}
            if grid:
                west, south, east, north = ticks_of(grid.area).tolist()
                nodes_y, nodes_x = grid.table.shape[:2]
                given |= {"table": sum(map(len, tables)), "nodes_x": nodes_x, "nodes_y": nodes_y}
                given |= {"middle": (west + east) // 2, "half_width": (east - west) // 2}
                given |= {"per_x": (nodes_x - 1) / (east - west), "south": south}
                given |= {"per_y": (nodes_y - 1) / (north - south), "cell_km": grid.cell_km}
                given |= {"period": grid.columns * grid.wraps}
                tables.append(grid.table.ravel())
            for name, value in (given | excerpt.window._asdict()).items():
                layout[name] = value
            *sides, weight = excerpt.blend(seconds)
            frames.append(
                [np.where(own < 0, -1, start + own * excerpt.words[0].size) for own in sides]
            )
            weights.append(weight)
            start += excerpt.words.size
        words = np.concatenate([excerpt.words.ravel() for excerpt in excerpts])
        by_moment: Longs = np.ascontiguousarray(np.swapaxes(frames, 1, 2))
        return cls(layouts, words, np.concatenate(tables), by_moment, np.array(weights), _NO_ERRORS)


@inlined
def _mix(a: Vector, b: Vector, share: Vector) -> Vector:
    return (b - a) * share + a


@inlined
def _held(cells: Vector, count: int) -> Vector:
    """The nearest whole cell that has a next one."""
    return lesser(greater(cells, 0), count - 2)


@inlined
def _locate(forcing: Forcing, number: int, x: Vector, y: Vector) -> tuple[Vector, Vector]:
    """As `Grid.cell`."""
    own = forcing.layouts[number]
    off = x - own["middle"]
    off = where(off < -TURN // 2, off + TURN, where(off >= TURN // 2, off - TURN, off))
    across = to_float(off + own["half_width"]) * own["per_x"]
    up = to_float(y - own["south"]) * own["per_y"]
    left, low = _held(floor(across), own["nodes_x"]), _held(floor(up), own["nodes_y"])
    across, up = across - left, up - low
    node = to_whole((low * own["nodes_x"] + left) * 2)
    a, b, c, d = gather(forcing.tables, own["table"], node, 4)
    e, f, g, h = gather(forcing.tables, own["table"] + 2 * own["nodes_x"], node, 4)
    column = _mix(_mix(a, c, across), _mix(e, g, across), up)
    return column, _mix(_mix(b, d, across), _mix(f, h, across), up)


@inlined
def _in_window(cells: Vector, first: int, count: int, period: int) -> tuple[Vector, Vector, Vector]:
    """The whole cell, the share of the way to the next, and how many cells outside that is.

    The share is split off first, so that its bits do not depend on where the window starts.
    """
    whole = floor(cells)
    share, whole = cells - whole, whole - first
    if period:
        whole = whole - floor((whole + (period - count + 2) // 2 + 0.5) / period) * period
    held = _held(whole, count)
    beyond = whole - held + share
    share = lesser(greater(beyond, 0), 1)
    return to_whole(held), share, magnitude(beyond - share)


@inlined
def _in_frame(
    words: Words, start: int, columns: int, at: Vector, across: Vector, up: Vector
) -> tuple[Vector, Vector, Vector]:
    """The two values, still in their packed units, and the bits of the four words."""
    a, b = gather(words, start, at, 2)
    c, d = gather(words, start + columns, at, 2)
    low = _mix(to_float(a & _UPPER_HALF), to_float(b & _UPPER_HALF), across)
    first = _mix(low, _mix(to_float(c & _UPPER_HALF), to_float(d & _UPPER_HALF), across), up)
    low = _mix(to_float(a << 16), to_float(b << 16), across)
    return first, _mix(low, _mix(to_float(c << 16), to_float(d << 16), across), up), a | b | c | d


@inlined
def _from_grid(
    forcing: Forcing, number: int, moment: int, space: Workspace, afloat: int, is_first: bool
) -> None:
    own, reals, words = forcing.layouts[number], space.reals, forcing.words
    quantity, columns, unit = own["quantity"], own["columns"], own["unit"]
    earlier, later = forcing.frames[number, moment, 0], forcing.frames[number, moment, 1]
    weight = forcing.weights[number, moment]
    for slot in range(0, afloat, LANES):
        x, y = (
            load(space.wholes, (AHEAD_X, slot), LANES),
            load(space.wholes, (AHEAD_Y, slot), LANES),
        )
        column, row = _locate(forcing, number, x, y)
        store(reals, (COLUMN, slot), column)
        store(reals, (ROW, slot), row)
    # In a loop of its own, so that the CPU can have several vectors' loads under way at once.
    for slot in range(0, afloat, LANES):
        column, row = load(reals, (COLUMN, slot), LANES), load(reals, (ROW, slot), LANES)
        left, across, east_of = _in_window(column, own["first_column"], columns, own["period"])
        low, up, north_of = _in_window(row, own["first_row"], own["rows"], 0)
        at = low * columns + left
        a, b, bits = _in_frame(words, earlier, columns, at, across, up)
        c, d, more_bits = _in_frame(words, later, columns, at, across, up)
        first, second = _mix(a, c, weight) * unit, _mix(b, d, weight) * unit
        outside = greater(east_of + north_of - EDGE_CELLS, 0) * own["cell_km"]
        outside = outside + to_float((bits | more_bits) & GUESSED) * GUESS_KM
        if not is_first:
            other = load(reals, (OUTSIDE + quantity, slot), LANES)
            first = where(other < outside, load(reals, (2 * quantity, slot), LANES), first)
            second = where(other < outside, load(reals, (2 * quantity + 1, slot), LANES), second)
            outside = lesser(other, outside)
        store(reals, (2 * quantity, slot), first)
        store(reals, (2 * quantity + 1, slot), second)
        store(reals, (OUTSIDE + quantity, slot), outside)


@inlined
def _from_series(forcing: Forcing, number: int, moment: int, space: Workspace, afloat: int) -> None:
    own, weight = forcing.layouts[number], forcing.weights[number, moment]
    a = full(LANES, forcing.words[forcing.frames[number, moment, 0]])
    b = full(LANES, forcing.words[forcing.frames[number, moment, 1]])
    first = _mix(to_float(a & _UPPER_HALF), to_float(b & _UPPER_HALF), weight) * own["unit"]
    second = _mix(to_float(a << 16), to_float(b << 16), weight) * own["unit"]
    for slot in range(0, afloat, LANES):
        store(space.reals, (2 * own["quantity"], slot), first)
        store(space.reals, (2 * own["quantity"] + 1, slot), second)
        store(space.reals, (OUTSIDE + own["quantity"], slot), full(LANES, np.float32(0)))


@inlined
def _add_error(forcing: Forcing, moment: int, reals: Singles, afloat: int) -> None:
    """The waves rise and fall with the wind's error, or they would give the true wind away."""
    for slot in range(0, afloat, LANES):
        east, north = load(reals, (WIND_EAST, slot), LANES), load(reals, (WIND_NORTH, slot), LANES)
        true2 = east * east + north * north
        east, north = east + forcing.errors[moment, 0], north + forcing.errors[moment, 1]
        store(reals, (WIND_EAST, slot), east)
        store(reals, (WIND_NORTH, slot), north)
        rise = (east * east + north * north - true2) * USUAL_HEIGHT_PER_WIND2
        height = load(reals, (WAVE_HEIGHT, slot), LANES) + rise
        store(reals, (WAVE_HEIGHT, slot), greater(height, 0))


@inlined
def sample_weather(forcing: Forcing, moment: int, space: Workspace, afloat: int) -> None:
    """Fill the workspace's rows of weather, as `excerpts.sample` would."""
    last_quantity = -1
    for number in range(len(forcing.layouts)):
        own = forcing.layouts[number]
        if forcing.frames[number, moment, 0] >= 0:
            if own["rows"] == 1:
                _from_series(forcing, number, moment, space, afloat)
            else:
                _from_grid(forcing, number, moment, space, afloat, own["quantity"] != last_quantity)
            last_quantity = own["quantity"]
    if len(forcing.errors):
        _add_error(forcing, moment, space.reals, afloat)
