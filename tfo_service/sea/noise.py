"""Random numbers that depend on nothing but a seed and their place, and so need no state.

They are made of whole numbers alone, which every CPU computes alike.
"""

import math

import numpy as np

from tfo_service.core.arrays import Longs
from tfo_service.core.compiling import compiled, inlined

SIGMA = math.sqrt(8 * (256**2 - 1) / 12)
"""The standard deviation of a draw."""
SPEED, ANGLE, CURRENT_EAST, CURRENT_NORTH, WIND = range(5)
"""The streams. That of the wind is the first of four."""
FORECAST = WIND + 4
"""The first of two."""

_GOLDEN, _FIRST, _SECOND = map(
    np.uint64, (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9, 0x94D049BB133111EB)
)
_LOW_BYTES, _ONES = np.uint64(0x00FF00FF00FF00FF), np.uint64(0x0001000100010001)


@inlined
def _mixed(state: np.uint64, place: int) -> np.uint64:
    """SplitMix64's number at this place in its sequence."""
    bits = state + (np.uint64(place) + np.uint64(1)) * _GOLDEN
    bits = (bits ^ bits >> np.uint64(30)) * _FIRST
    bits = (bits ^ bits >> np.uint64(27)) * _SECOND
    return bits ^ bits >> np.uint64(31)


@inlined
def draw(seed: int, stream: int, place: int) -> int:
    """The sum of eight random bytes, less its mean. It is close to normal, out to 4.9 `SIGMA`."""
    bits = _mixed(_mixed(_mixed(np.uint64(seed), 0), stream), place)
    pairs = (bits & _LOW_BYTES) + (bits >> np.uint64(8) & _LOW_BYTES)
    return int(np.int64(pairs * _ONES >> np.uint64(48))) - 1020


@compiled
def _fill(seed: int, stream: int, first: int, out: Longs) -> None:
    for number in range(len(out)):
        out[number] = draw(seed, stream, first + number)


def draws(seed: int, stream: int, first: int, count: int) -> Longs:
    """Those at so many places from the first."""
    out = np.empty(count, np.int64)
    _fill(seed, stream, first, out)
    return out
