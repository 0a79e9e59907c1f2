"""The time that the cost function's bare arithmetic takes at this CPU's vector rate."""

import time

import numba
import numpy as np

from tfo_service.core.simd.vectors import WIDTH, full, load, minimum, store

_LANES = 8 * WIDTH  # enough to keep every vector unit busy, and few enough to stay in registers
_STEPS = 5_000_000


@numba.njit
def _spin(values, steps, step, cap):
    chain, steps_, caps = load(values, 0, _LANES), full(_LANES, step), full(_LANES, cap)
    for _ in range(steps):
        chain = minimum(chain + steps_, caps)
    store(values, 0, chain)


def bits_a_second():
    """Of additions and minima in registers, the simplest operations that there are."""
    arguments = np.arange(_LANES, dtype=np.uint16), _STEPS, np.uint16(3), np.uint16(65_535)
    _spin(*arguments)
    began = time.perf_counter()
    _spin(*arguments)
    return 2 * _STEPS * _LANES * 16 / (time.perf_counter() - began)


def operations(settings, model, tugs, tankers):
    """In a run under f2 with e = 1. Breeding, mutating and ranking count for nothing."""
    each_iteration = 2 * settings.population - settings.kept - settings.elite
    chromosomes = settings.population + settings.iterations * each_iteration
    sailing = 3 * tugs * model.horizon_hours  # add, and stop at either end
    term = (3 * tugs - 1) + 3  # subtract, abs and minimum; then less r, not below 0, add up
    terms = (model.horizon_hours + 1) * tankers
    return (model.final_hour + 1) * chromosomes * (sailing + terms * term)
