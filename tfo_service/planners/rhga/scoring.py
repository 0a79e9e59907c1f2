"""The kernel's cost functions.

A cost is a sum of terms, one for each hour and tanker. Before a plan, the terms are listed, each
with the tugs that could be nearest to it whatever they do. Other tugs are never looked at, and a
term that no plan can change is added up once. Neither shortcut changes a cost.
"""

import math

import numpy as np

from tfo_service.planners.compiling import inlined
from tfo_service.planners.rhga.workspace import (
    BLOCK,
    COUNT,
    GRID_END,
    LINEAR,
    SQUARE,
    Array,
    Shape,
    Workspace,
)
from tfo_service.planners.simd.vectors import (
    Vector,
    add_squares,
    distance,
    excess,
    full,
    interleave,
    load,
    maximum,
    minimum,
    store,
    to_float,
    view,
)

# A term's fields: its cross point, and the rows of `tracks` with which it is compared.
TARGET, FIRST_ROW, ROWS = range(3)
# A pair's fields: the targets, where each one's first row starts, and the length of their rows.
TARGET_A, TARGET_B, START_A, START_B, SPAN = range(5)
PAIR = 8
HALF_BLOCK = BLOCK // 2
PAIRS_IN_31_BITS = 2**15


@inlined
def to_grid(shape: Shape, position_km: float) -> int:
    return min(max(int((position_km + shape.end_km) / shape.unit_km + 0.5), 0), shape.north_end)


@inlined
def list_terms(
    shape: Shape, work: Workspace, cross_km: Array, drift_hours: Array
) -> tuple[int, float]:
    """Fill `term_pairs`. Gives their number, and what they leave out of the cost."""
    count, fixed = 0, 0.0
    for hour in range(shape.hours + 1):
        for tanker in range(cross_km.shape[1]):
            if math.isnan(cross_km[hour, tanker]):
                continue
            wanted = hour + (int(drift_hours[hour, tanker] + 0.5) if shape.at_crossing else 0)
            if wanted > shape.hours:
                continue
            target, reach = to_grid(shape, cross_km[hour, tanker]), wanted * shape.stride
            gap, first, last = _candidates(shape, work.start, target, reach)
            least = _term(shape, work, max(gap - reach, 0))
            if least == _term(shape, work, min(gap + reach, GRID_END)):
                fixed += least
                continue
            work.terms[count, TARGET] = target
            work.terms[count, FIRST_ROW] = wanted * shape.tugs + first
            work.terms[count, ROWS] = last - first + 1
            count += 1
    count = _pair_terms(shape, work.terms, work.term_pairs, count)
    if shape.form == SQUARE:  # _sum_squares leaves r in its terms
        fixed -= 2 * count * shape.safe * shape.safe
    return count, fixed


@inlined
def _candidates(shape: Shape, start: Array, target: int, reach: int) -> tuple[int, int, int]:
    """The distance to the nearest tug now, and the first and last that may become the nearest."""
    gap = GRID_END
    for tug in range(shape.tugs):
        gap = min(gap, abs(start[tug] - target))
    first, last = shape.tugs, 0
    for tug in range(shape.tugs):
        if abs(start[tug] - target) - reach <= gap + reach:
            first, last = min(first, tug), tug
    return gap, first, last


@inlined
def _term(shape: Shape, work: Workspace, steps: int) -> float:
    if shape.form == LINEAR:
        return float(max(steps - shape.safe, 0))
    if shape.form == COUNT:
        return 1.0 if steps > shape.safe else 0.0
    if shape.form == SQUARE:
        return float(max(steps * steps - shape.safe * shape.safe, 0))
    return float(work.term_table[steps])


@inlined
def _pair_terms(shape: Shape, terms: Array, pairs: Array, count: int) -> int:
    """Pair the terms, those with most rows first, so that the branches are easy to predict."""
    placed = span = 0
    for rows in range(shape.tugs, 0, -1):
        for term in range(count):
            if terms[term, ROWS] != rows:
                continue
            pair, second = placed // 2 * PAIR, placed % 2
            if not second:
                span = rows
                pairs[pair + SPAN] = span * shape.lanes
                pairs[pair + TARGET_B] = pairs[pair + START_B] = 0  # a distance of zero, if odd
            # The second term may get more rows than it needs; of the same hour, they do no harm.
            first = int(terms[term, FIRST_ROW])
            first -= max(first % shape.tugs + span - shape.tugs, 0)
            pairs[pair + TARGET_A + second] = terms[term, TARGET] * (2**16 + 1)
            pairs[pair + START_A + second] = first * shape.lanes
            placed += 1
    return (placed + 1) // 2


@inlined
def score(shape: Shape, work: Workspace, count: int) -> None:
    """From `tracks` to `lane_cost`."""
    for lane in range(0, shape.lanes, BLOCK):
        if shape.form == LINEAR:
            store(work.lane_cost, lane, _sum_excesses(shape, work, lane, count, 2**16 - 1))
        elif shape.form == COUNT:
            store(work.lane_cost, lane, _sum_excesses(shape, work, lane, count, 1))
        elif shape.form == SQUARE:
            store(work.lane_cost, lane, _sum_squares(shape, work, lane, count))
        else:
            _sum_tabulated(shape, work, lane, count)


@inlined
def _nearest(
    tracks: Array, pairs: Array, lanes: int, lane: int, pair: int
) -> tuple[Vector, Vector]:
    """For a pair of terms, the distances to the nearest tug in a block of lanes."""
    at = np.uint64(pair * PAIR)
    # A target is stored twice in 32 bits, which a load spreads over the lanes at no cost.
    target_a = view(full(HALF_BLOCK, pairs[at + np.uint64(TARGET_A)]), np.uint16)
    target_b = view(full(HALF_BLOCK, pairs[at + np.uint64(TARGET_B)]), np.uint16)
    start_a, start_b = lane + pairs[at + np.uint64(START_A)], lane + pairs[at + np.uint64(START_B)]
    a = distance(load(tracks, start_a, BLOCK), target_a)
    b = distance(load(tracks, start_b, BLOCK), target_b)
    row = lanes
    while row < pairs[at + np.uint64(SPAN)]:
        a = minimum(a, distance(load(tracks, start_a + row, BLOCK), target_a))
        b = minimum(b, distance(load(tracks, start_b + row, BLOCK), target_b))
        row += lanes
    return a, b


@inlined
def _sum_excesses(shape: Shape, work: Workspace, lane: int, count: int, cap: int) -> Vector:
    """The sum of min(max(0, d - r), cap)."""
    total = full(BLOCK, np.float32(0))
    for first in range(0, count, PAIRS_IN_31_BITS):
        # Two terms fit 16 bits. To widen them, two lanes are added up as one number, and the odd
        # lane also alone: taking the one sum from the other leaves the even lane.
        both = odd = full(HALF_BLOCK, np.uint32(0))
        for pair in range(first, min(first + PAIRS_IN_31_BITS, count)):
            a, b = _nearest(work.tracks, work.term_pairs, shape.lanes, lane, pair)
            terms = minimum(excess(a, shape.safe), cap) + minimum(excess(b, shape.safe), cap)
            both = both + view(terms, np.uint32)
            odd = odd + (view(terms, np.uint32) >> 16)
        total = total + to_float(interleave(both - (odd << 16), odd))
    return total


@inlined
def _sum_squares(shape: Shape, work: Workspace, lane: int, count: int) -> Vector:
    """The sum of max(d, √r)², which is r more for each term than that of max(0, d² - r)."""
    even = odd = full(HALF_BLOCK, np.float32(0))
    for pair in range(count):
        a, b = _nearest(work.tracks, work.term_pairs, shape.lanes, lane, pair)
        a, b = view(maximum(a, shape.safe), np.uint32), view(maximum(b, shape.safe), np.uint32)
        even = even + to_float(add_squares(view((a & 0xFFFF) | (b << 16), np.uint16)))
        odd = odd + to_float(add_squares(view((a >> 16) | (b & 0xFFFF0000), np.uint16)))
    return interleave(even, odd)


@inlined
def _sum_tabulated(shape: Shape, work: Workspace, lane: int, count: int) -> None:
    store(work.lane_cost, lane, full(BLOCK, np.float32(0)))
    for pair in range(count):
        for distances in _nearest(work.tracks, work.term_pairs, shape.lanes, lane, pair):
            store(work.distances, 0, distances)
            for offset in range(BLOCK):
                work.lane_cost[np.uint64(lane + offset)] += work.term_table[work.distances[offset]]
