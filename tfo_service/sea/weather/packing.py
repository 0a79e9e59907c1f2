"""Weather as it is stored and computed with: two numbers of 16 bits for each place and time.

It is rounded once, here, so that all that follows is the same on every machine. The first number
is in the upper half of a word. The word's lowest bit is set where the value is only a guess.
"""

import math

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Singles, Words
from tfo_service.sea.weather.fields import Quantity

UNITS: dict[Quantity, float] = {"wind": 2**-8, "current": 2**-11, "waves": 2**-9}
"""In m/s, or in m and s."""
GUESSED = 1

# A fully developed sea, in a wind of U m/s at 10 m.
HEIGHT_PER_WIND2 = 0.0246
PERIOD_PER_WIND = 0.8545
USUAL_HEIGHT_PER_WIND2 = 0.0137
"""In a Norwegian hindcast, on top of a metre of swell."""


def packed(quantity: Quantity, values: Floats | Singles, is_guessed: Bools | None = None) -> Words:
    """From values over (..., 2). Waves with no period get that of a fully developed sea."""
    first, second = values[..., 0], values[..., 1]
    if quantity == "waves":
        first = np.maximum(first, 0)
        usual = PERIOD_PER_WIND / math.sqrt(HEIGHT_PER_WIND2) * np.sqrt(first)
        second = np.where(second > 0, second, usual)
    upper = np.rint(first / UNITS[quantity]).clip(-32767, 32767).astype(np.int32)
    lower = 2 * np.rint(second / (2 * UNITS[quantity])).clip(-16383, 16383).astype(np.int32)
    words: Words = upper << 16 | lower & 0xFFFF
    return words if is_guessed is None else words | is_guessed


def unpacked(quantity: Quantity, words: Words) -> Floats:
    """Over (..., 3): the two values, and 1 where they are guessed."""
    unit = UNITS[quantity]
    return np.stack([(words >> 16) * unit, (words << 16 >> 16) * unit, words & GUESSED], -1)
