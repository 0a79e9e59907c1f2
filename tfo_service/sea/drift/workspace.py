"""The members that the kernel has in hand: a tile of them, small enough for the fastest cache."""

from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Singles, Words

TILE = 256

# The rows of `reals`. The weather is that of the present step, in the order of the quantities.
WIND_EAST, WIND_NORTH, CURRENT_EAST, CURRENT_NORTH, WAVE_HEIGHT, WAVE_PERIOD = range(6)
OUTSIDE = 6
"""Three rows: how far the member lies outside each quantity."""
EVER_OUTSIDE = 9
"""Three rows: the most that it has."""
HULL_WIND, HULL_WAVES, HULL_PERIOD, HULL_WIND_PERIOD, HULL_DAMPING = range(12, 17)
"""Its hull's factors, as `launch.hull_factors` lists them."""
SIDE, TURN_COSINE, TURN_SINE, OWN_EAST, OWN_NORTH, FREE_KM = range(17, 23)
"""-1 for left; its own turn times its own speed; its own current; how far it is clear of land."""
COLUMN, ROW = 23, 24
"""Its place in the grid that is being sampled."""
REALS = 25

# The rows of `wholes`: where it is, where it was, where it will be halfway through the next step.
X, Y, LAST_X, LAST_Y, AHEAD_X, AHEAD_Y, MEMBER = range(7)
NEAR = 7
"""A list of the slots whose step may have touched land."""
WHOLES = 8


class Workspace(NamedTuple):
    """Both are over (row, slot). The members afloat fill the first slots."""

    reals: Singles
    wholes: Words

    @classmethod
    def empty(cls) -> Self:
        size = (REALS + WHOLES) * TILE
        memory = np.zeros(size + 16, np.int32)
        rows = memory[-memory.ctypes.data % 64 // 4 :][:size].reshape(-1, TILE)  # on a cache line
        return cls(rows[:REALS].view(np.float32), rows[REALS:])
