"""At least the most that one tug can collect, wherever it sails.

No step below makes a distance longer, so each keeps all that a real track reaches:

1. Land is taken away, and places are projected straight onto a plane.
2. The track is pushed into a rectangle that holds the base and the threats.
3. The rectangle is cut into squares. The tug can go from one to another if any two of their points
   are within its move, and it reaches a threat if any point of its square does.

The richest chain of squares is then found by dynamic programming.
"""

import math
from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Longs, Words
from tfo_service.core.compiling import compiled, inlined, unsigned

_MAX_SQUARES, _MAX_VALUES = 400_000, 20_000_000


class Ground(NamedTuple):
    """Lengths are in sides of a square, and the middle of a square is at its column and row."""

    starts: Longs
    """Over (hour + 1,): its first threat."""
    x: Floats
    y: Floats
    reach: Floats
    move: Floats
    """Over (hour,): in the hour that follows."""
    base_x: int
    base_y: int
    columns: int
    rows: int

    @classmethod
    def of(
        cls,
        base_km: Floats,
        hour: Longs,
        space_km: Floats,
        reach_km: Floats,
        move_km: Floats,
        side_km: float,
    ) -> Self:
        """The base is counted from the Earth's centre, and the threats from the base."""
        move_km = move_km[: hour[-1]].copy()
        x, y = (_dot(space_km, axis) for axis in _axes(base_km, space_km))
        most_km = math.fsum(move_km.tolist())
        ends = np.array([[own.min(initial=0), own.max(initial=0)] for own in (x, y)])
        ends = ends.clip(-most_km, most_km)
        most = min(_MAX_SQUARES, _MAX_VALUES // (len(move_km) + 3))
        while (np.diff(np.rint(ends / side_km)) + 1).prod() > most:
            side_km *= 1.25
        (west, east), (south, north) = np.rint(ends / side_km).astype(np.int64).tolist()
        places = x / side_km - west, y / side_km - south, reach_km / side_km, move_km / side_km
        starts = hour.searchsorted(np.arange(len(move_km) + 2))
        return cls(starts, *places, -west, -south, east - west + 1, north - south + 1)

    def richest_track(self, prices: Words) -> tuple[int, Bools]:
        """What it collects, and which threats those are."""
        values = np.empty((len(self.move) + 3, self.rows, self.columns + 1), np.int32)
        is_taken = np.empty(len(prices), bool)
        return _richest(self, prices, values, is_taken), is_taken


def _dot(vectors: Floats, other: Floats) -> Floats:
    x, y, z = (vectors * other).T
    return np.asarray(x + y + z)


def _axes(base_km: Floats, space_km: Floats) -> tuple[Floats, Floats]:
    """Two that are level at the base. The first leads to the furthest threat, along the coast."""
    up = base_km / math.sqrt(_dot(base_km, base_km))
    aside = np.cross(up, space_km[_dot(space_km, space_km).argmax()])
    if _dot(aside, aside) < 1:
        aside = np.cross(up, np.eye(3)[np.abs(up).argmin()])
    aside /= math.sqrt(_dot(aside, aside))
    return np.cross(aside, up), aside


@inlined
def _span(ground: Ground, x: float, y: float, radius: float, row: int) -> tuple[int, int]:
    """The first and the end of the columns whose squares in this row touch a disc."""
    gap = max(abs(row - y) - 0.5, 0.0)
    if gap > radius:
        return 0, 0
    half = math.sqrt(radius * radius - gap * gap) + 0.5
    first = min(max(math.ceil(x - half), 0), ground.columns)
    return first, max(min(math.floor(x + half) + 1, ground.columns), first)


@inlined
def _leap(move: float, rows: int) -> int:
    """How many columns a move can cross when it crosses so many rows, or -1 if it cannot."""
    gap = max(abs(rows) - 1, 0)
    if move == 0 or gap > move:
        return -1 if rows else 0
    return int(math.sqrt(move * move - gap * gap)) + 1


@inlined
def _spread(ground: Ground, move: float, values: Words, hour: int) -> None:
    """Give each square the best of the last hour's values within a move of it."""
    now, wide, wider = values[hour], values[-1], values[-2]
    for row in range(ground.rows):
        for column in range(unsigned(ground.columns)):
            now[row, column], wide[row, column] = 0, values[hour - 1, row, column]
    # `wide` has each row's best within so many columns, which grow as the rows come nearer.
    columns, end = 0, ground.columns - 1
    for rows in range(min(int(move) + 1, ground.rows - 1), -1, -1):
        leap = _leap(move, rows)
        while columns < min(leap, ground.columns):
            for row in range(ground.rows):
                old, new = wide[row], wider[row]
                left, middle, right, inner = old, old[1:], old[2:], new[1:]
                for column in range(unsigned(max(end - 1, 0))):
                    inner[column] = max(left[column], middle[column], right[column])
                new[0], new[end] = (
                    max(old[0], old[min(1, end)]),
                    max(old[end], old[end - min(1, end)]),
                )
            wide, wider, columns = wider, wide, columns + 1
        for row in range(ground.rows * (leap >= 0)):
            below, above = wide[max(row - rows, 0)], wide[min(row + rows, ground.rows - 1)]
            own = now[row]
            for column in range(unsigned(ground.columns)):
                own[column] = max(own[column], below[column], above[column])


@inlined
def _collect(ground: Ground, prices: Words, values: Words, hour: int, sailed: float) -> None:
    """Add the prices that each square reaches, if the tug can have sailed so far."""
    steps = values[-1, 0]
    for row in range(ground.rows):
        own, total = values[hour, row], 0
        first, end = _span(ground, ground.base_x, ground.base_y, sailed, row)
        for column in range(unsigned(ground.columns + 1)):
            steps[column] = 0
        for threat in range(ground.starts[hour], ground.starts[hour + 1]):
            if first < end and prices[threat]:
                a, b = _span(ground, ground.x[threat], ground.y[threat], ground.reach[threat], row)
                steps[a] += prices[threat]
                steps[b] -= prices[threat]
        for column in range(ground.columns):
            total += steps[unsigned(column)]
            is_possible = (first <= column) & (column < end) & (own[unsigned(column)] > 0)
            own[unsigned(column)] = (own[unsigned(column)] + total) * is_possible


@compiled
def _richest(ground: Ground, prices: Words, values: Words, is_taken: Bools) -> int:
    """A value is one more than what has been collected, or 0 for a square that is out of reach."""
    for row in range(ground.rows):
        for column in range(ground.columns):
            values[0, row, column] = row == ground.base_y and column == ground.base_x
    sailed, last = 0.0, len(ground.move)
    for hour in range(1, last + 1):
        sailed += ground.move[hour - 1]
        _spread(ground, ground.move[hour - 1], values, hour)
        _collect(ground, prices, values, hour, sailed)
    x, y, most, move = ground.base_x, ground.base_y, 0, float(ground.rows + ground.columns)
    for hour in range(last, 0, -1):
        best, from_x, from_y = 0, x, y
        for row in range(ground.rows):
            leap = _leap(move, row - from_y)
            for column in range(max(from_x - leap, 0), min(from_x + leap + 1, ground.columns)):
                if values[hour, row, column] > best:
                    best, x, y = values[hour, row, column], column, row
        most, move = max(most, best), ground.move[hour - 1]
        for threat in range(ground.starts[hour], ground.starts[hour + 1]):
            a, b = _span(ground, ground.x[threat], ground.y[threat], ground.reach[threat], y)
            is_taken[threat] = a <= x < b
    return most - 1
