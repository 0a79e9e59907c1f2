"""The kernel's random numbers: eight xoroshiro128+ generators (Blackman and Vigna) side by side."""

import numpy as np

from tfo_service.planners.compiling import inlined
from tfo_service.planners.rhga.workspace import Array
from tfo_service.planners.simd.vectors import Vector, high_product, load, rotate_left, store, view

State = tuple[Vector, Vector]


@inlined
def load_state(random: Array) -> State:
    return load(random, 0, 8), load(random, 8, 8)


@inlined
def store_state(random: Array, state: State) -> None:
    store(random, 0, state[0])
    store(random, 8, state[1])


@inlined
def advance(state: State) -> tuple[State, Vector, Vector]:
    """The next state, and two vectors of 32 random 16-bit numbers.

    The first is the generators' output, a + b. The second is a, which is independent of it.
    """
    a, b = state
    mixed = a ^ b
    following = rotate_left(a, 24) ^ mixed ^ (mixed << 16), rotate_left(mixed, 37)
    return following, view(a + b, np.uint16), view(a, np.uint16)


@inlined
def draw(random: Array) -> Vector:
    """32 random 16-bit numbers."""
    state, bits, _ = advance(load_state(random))
    store_state(random, state)
    return bits


@inlined
def draw_below(random: Array, limit: int) -> Vector:
    return high_product(draw(random), limit)
