"""The kernel's ranking, elitism and roulette wheel."""

import numpy as np

from tfo_service.core.compiling import inlined
from tfo_service.core.simd.vectors import IS_WIDE, WIDTH, full, load, minimum, store, view, where
from tfo_service.line.planners.rhga.randomness import draw_below
from tfo_service.line.planners.rhga.workspace import VECTOR, Shape, Workspace

GROUP = 2 * VECTOR  # members whose keys all differ
AT_ONCE = 2 * WIDTH
COUNTING = np.arange(GROUP, dtype=np.uint32)


@inlined
def note_costs(shape: Shape, work: Workspace, lane: int) -> None:
    """Copy `slice_cost` to `lane_cost`, for the slice that begins with this lane."""
    for third in range(3):
        costs = load(work.slice_cost, third * WIDTH, WIDTH)
        store(work.lane_cost, lane + third * shape.third, costs)


@inlined
def rank_members(shape: Shape, work: Workspace, elite: int) -> None:
    """Rank the members by `lane_cost`, into `order`. All but the elite become their mutants."""
    for spare in range(0, shape.spares, VECTOR):  # the kept's costs are in place
        costs = load(work.lane_cost, shape.first_spare + spare, VECTOR)
        store(work.member_cost, shape.kept + spare, costs)
    for member in range(shape.first_with_twin, shape.population, VECTOR):
        store(work.member_cost, member, load(work.lane_cost, member + shape.to_twin, VECTOR))
    # The first ranking is of the unmutated members, and only decides who the elite are.
    _rank(shape, work)
    for first in range(0, shape.population, AT_ONCE):
        spared = load(work.ranks, first, AT_ONCE) < elite
        own_lane = load(work.own_lane, first, AT_ONCE)
        own_cost = load(work.member_cost, first, AT_ONCE)
        mutant_lane = load(COUNTING, 0, AT_ONCE) + (shape.first_mutant + first)
        mutant_cost = load(work.lane_cost, shape.first_mutant + first, AT_ONCE)
        store(work.member_lane, first, where(spared, own_lane, mutant_lane))
        store(work.member_cost, first, where(spared, own_cost, mutant_cost))
    _rank(shape, work)
    for member in range(shape.population):
        work.order[work.ranks[member]] = work.member_lane[member]


@inlined
def _rank(shape: Shape, work: Workspace) -> None:
    """From `member_cost` to `ranks`, with no sort: a rank is the number of lesser keys.

    A key is the cost's bits, rounded to four parts in a million, and then the member's place in
    its group, so that ties go to the earlier.
    """
    for first in range(0, shape.population, GROUP):
        # Floats that are not negative have the same order as their bits. The shift drops the sign.
        bits = view(load(work.member_cost, first, GROUP), np.uint32)
        keys = ((bits << 1) & -GROUP) | load(COUNTING, 0, GROUP)
        store(work.keys, first, view(keys - 2**31, np.int32))  # AVX2 compares only with a sign
    # Were this 1 a constant, LLVM would turn AVX-512's masked addition into two instructions.
    one = min(shape.kept, 1) if IS_WIDE else 1
    for first in range(0, shape.population, AT_ONCE):
        keys, group = load(work.keys, first, AT_ONCE), first - first % GROUP
        lesser = full(AT_ONCE, np.uint32(0))
        # An equal key can only be in another group, and counts if that is an earlier one.
        for begin, end, bound in (0, group, keys + 1), (group, shape.population, keys):
            for member in range(begin, end):
                key = full(AT_ONCE, work.keys[np.uint64(member)])
                lesser = where(key < bound, lesser + one, lesser)
        store(work.ranks, first, lesser)


@inlined
def keep(shape: Shape, work: Workspace) -> None:
    """Choose the kept by `order`, and set their costs aside. Breeding fetches their genes."""
    _spin_roulette(shape, work)
    # In two passes, since a cost may come from a lane of the kept that is about to be written.
    for kept in range(shape.kept):
        work.member_cost[kept] = work.lane_cost[work.kept_lane[kept]]
    for kept in range(shape.kept):
        work.lane_cost[np.uint64(shape.lanes + kept)] = work.member_cost[kept]


@inlined
def _spin_roulette(shape: Shape, work: Workspace) -> None:
    """Fill `kept_lane` with the best, and others drawn without replacement.

    The lesser of two different random ranks falls off linearly, as the wheel's weights do.
    A rank that comes up again is passed over, which is the same as taking it off the wheel.
    """
    for first in range(0, shape.population, VECTOR):
        store(work.taken, first, full(VECTOR, np.uint16(0)))
    work.kept_lane[0] = work.order[0]
    count = 1
    while count < shape.kept:
        one = draw_below(work.random, shape.population)
        other = draw_below(work.random, shape.population - 1)
        # `other` skips over `one`, so that they differ. The last 1 skips the best, which is kept.
        store(work.draws, 0, minimum(one, where(other >= one, other + 1, other)) + 1)
        for spin in range(VECTOR):
            rank = work.draws[spin]
            work.kept_lane[np.uint64(count)] = work.order[rank]
            count += 1 - int(work.taken[rank])
            work.taken[rank] = 1
            if count == shape.kept:
                break
