"""The kernel's data layout.

**The grid.** Positions are 16-bit integers, counted from the zone's south end in a unit that makes
an hour at full speed a whole number of steps, `stride`. For the paper's zone the unit is 46 m.
A gene is a move plus `stride`, so 0 is full speed south and 2 × `stride` full speed north.

**Lanes.** Arrays are (gene, chromosome): a vector holds the same gene of 32 chromosomes.

**One pass an iteration.** The algorithm scores the children, ranks, mutates all but the elite, and
scores again. A mutation does not depend on the ranking, so the kernel breeds the children and a
mutant of *every* member at once, scores them together, and afterwards lets the elite keep their
unmutated selves. The paper's 40 children and 50 mutants fill three vectors, where two passes of 40
would take four. The lanes of a row are three thirds that are scored, and then the kept:

    | twins       | spares, unused, mutants ...          | ... mutants  | the kept |
    0             third            first_mutant          2 × third      lanes

The mutants are in the order of the members. A lane of the first third is the unmutated twin of the
same lane in the last, so one crossover serves both. Children whose mutants lie before the last
third have their own lanes among the spares. `shape_of` works out all these offsets, and the other
modules read them from `Shape`.

**Slices.** A slice is one CPU register of each third. It is bred and scored before the next one is,
which keeps its sums in registers and its tracks in the first-level cache. So genes lie in memory
slice by slice, and `place` says where each lane's first one is. No result depends on that.

**Members** are the population in its own order: first the kept, then the children.
"""

import hashlib
import math
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from tfo_service.core.simd.vectors import WIDTH
from tfo_service.line.planners.protocol import Patrol
from tfo_service.line.planners.rhga.settings import RhgaSettings

VECTOR = 32
BLOCK = 3 * VECTOR
SLICE = 3 * WIDTH
TABLE_LANES = 16  # of parents in one look-up
COPIED_AT_ONCE = 36  # genes of the kept: few enough to stay in the first-level cache
COUNTING = np.arange(VECTOR, dtype=np.uint16)
GRID_END = 2**15 - 1  # so that a difference of positions fits 16 bits with its sign
# A draw that decides a mutation is reused as the new gene only if it has this many values for each
# value of a gene. With fewer, the new genes would be too uneven.
_DRAWS_A_GENE = 4

# How a distance becomes a term of the cost.
LINEAR, COUNT, SQUARE, TABULATED = range(4)

Array = NDArray[Any]


class Shape(NamedTuple):
    """The numbers that stay the same through a run."""

    tugs: int
    hours: int
    population: int
    kept: int
    elite: int
    iterations: int
    lanes: int  # those that are scored, and so also the first lane of the kept
    third: int  # the lanes in each third
    first_spare: int  # the lane of the first child, if it has no twin
    first_mutant: int  # the lane of the first member's mutant
    spares: int  # how many children have no twin
    first_with_twin: int  # the first member that has one: it follows the kept and the spares
    to_twin: int  # added to such a member's number, it gives its twin's lane
    by_gene: bool
    mutation_odds: int  # in 65,536
    odds_to_gene: int  # see `breeding._mutate`; 0 if the odds are too low for it
    warm_start: bool
    at_crossing: bool  # f1, which wants the tugs there when the tanker is
    form: int
    safe: int  # the distance up to which a term is zero, on the grid
    stride: int
    north_end: int
    unit_km: float
    end_km: float


class Workspace(NamedTuple):
    """All the memory that the kernel uses. Rows that take vector stores have room to spill."""

    random: Array  # the states of eight generators
    genes: Array  # (slice, gene, lane of a slice), flattened; the kept have slices of their own
    place: Array  # (lane,)
    tracks: Array  # (hour, tug, lane of a slice), flattened; hour 0 is all zero, for padding
    start: Array  # (tug,)
    best: Array  # (gene,) of the last plan
    recipes: Array  # (field, lane): how each lane is bred
    pairs: Array  # (field, pair)
    mutable: Array  # (lane,): its odds of mutation
    terms: Array  # (term, field)
    term_pairs: Array  # (pair × field,)
    term_table: Array  # (distance,), for powers other than 1 and 2
    distances: Array  # (lane of a slice,)
    slice_cost: Array  # (lane of a slice,)
    lane_cost: Array  # (lane,), the kept included
    member_cost: Array  # (member,)
    own_lane: Array  # (member,): where it lies unmutated
    member_lane: Array  # (member,): that lane, or its mutant's
    keys: Array  # (member,): what it is ranked by
    ranks: Array  # (member,)
    order: Array  # (rank,): the lane
    taken: Array  # (rank,): by the roulette wheel
    draws: Array  # random numbers, to be taken a few at a time
    kept_lane: Array  # (kept,): where each comes from
    kept_genes: Array  # (gene, kept), on their way to their lanes


@lru_cache(maxsize=256)
def shape_of(settings: RhgaSettings, patrol: Patrol) -> Shape:
    """Work out the grid and the layout of the lanes for a run."""
    speed_kmh = patrol.tug_max_speed_kmh
    # The finest grid that spans the zone. The cap lets a position plus a gene fit 16 bits.
    stride = min(int(GRID_END * speed_kmh / patrol.zone_km), GRID_END // 2)
    unit_km = speed_kmh / stride
    odds, genes = min(round(settings.mutation_rate * 2**16), 2**16 - 1), 2 * stride + 1
    children = settings.population - settings.kept
    # The mutants must fit in the last two thirds, and with the children in the whole row.
    blocks = max(
        math.ceil(settings.population / (2 * VECTOR)),
        math.ceil((settings.population + children) / BLOCK),
    )
    lanes, third = blocks * BLOCK, blocks * VECTOR
    first_mutant, spares = lanes - settings.population, max(children - third, 0)
    form = (
        COUNT
        if settings.cost == "f3"
        else {1.0: LINEAR, 2.0: SQUARE}.get(settings.power, TABULATED)
    )
    # d² - r is zero up to d = √r. A table of terms has r built in.
    safe_km = {SQUARE: math.sqrt(settings.safe_km), TABULATED: 0}.get(form, settings.safe_km)
    return Shape(
        tugs=patrol.tugs,
        hours=patrol.horizon_hours,
        population=settings.population,
        kept=settings.kept,
        elite=settings.elite,
        iterations=settings.iterations,
        lanes=lanes,
        third=third,
        first_spare=third,
        first_mutant=first_mutant,
        spares=spares,
        first_with_twin=settings.kept + spares,
        to_twin=first_mutant - 2 * third,
        by_gene=settings.mutation == "gene",
        mutation_odds=odds,
        odds_to_gene=genes * 2**16 // odds if odds >= _DRAWS_A_GENE * genes else 0,
        warm_start=settings.warm_start,
        at_crossing=settings.cost == "f1",
        form=form,
        safe=min(round(safe_km / unit_km), GRID_END),
        stride=stride,
        north_end=min(round(patrol.zone_km / unit_km), GRID_END),
        unit_km=unit_km,
        end_km=patrol.zone_km / 2,
    )


def allocate(shape: Shape, settings: RhgaSettings, tankers: int, seed: int) -> Workspace:
    """The memory for a run, with its random generators seeded."""
    genes, members = shape.tugs * shape.hours, shape.population + 2 * VECTOR
    terms = (shape.hours + 1) * tankers + 1
    kept = VECTOR * math.ceil(shape.kept / VECTOR)
    mutable = np.zeros(shape.lanes, np.uint16)
    mutable[shape.first_mutant :] = shape.mutation_odds
    tabulated = shape.form == TABULATED
    return Workspace(
        random=np.frombuffer(hashlib.shake_128(b"%d" % seed).digest(128), np.uint64).copy(),
        genes=_aligned(genes * math.ceil((shape.lanes + kept) / SLICE), SLICE).ravel(),
        place=_places(shape.lanes, kept, genes),
        tracks=_aligned(genes + shape.tugs, SLICE).ravel(),
        start=np.zeros(shape.tugs, np.int64),
        best=np.zeros(genes, np.uint16),
        recipes=np.zeros((5, shape.lanes + 2 * VECTOR), np.uint16),
        pairs=np.zeros((6, members), np.uint16),
        mutable=mutable,
        terms=np.empty((terms, 4), np.uint32),
        term_pairs=np.empty(4 * terms, np.uint32),
        term_table=(
            _term_table(shape.unit_km, settings.power, settings.safe_km)
            if tabulated
            else np.zeros(1, np.float32)
        ),
        distances=np.zeros(SLICE, np.uint16),
        slice_cost=np.zeros(SLICE, np.float32),
        lane_cost=np.zeros(shape.lanes + kept + 2 * VECTOR, np.float32),
        member_cost=np.zeros(members, np.float32),
        own_lane=_own_lanes(shape, members),
        member_lane=np.zeros(members, np.uint32),
        ranks=np.zeros(members, np.uint32),
        keys=np.zeros(members, np.int32),
        taken=np.zeros(members, np.uint16),
        order=np.zeros(members, np.uint32),
        draws=np.zeros(VECTOR, np.uint16),
        kept_lane=np.zeros(kept + 1, np.uint16),
        kept_genes=_aligned(COPIED_AT_ONCE, TABLE_LANES * math.ceil(shape.kept / TABLE_LANES)),
    )


@lru_cache(maxsize=256)
def _places(lanes: int, kept: int, genes: int) -> Array:
    """The index in `genes` of each lane's first gene, the lanes of the kept included."""
    scored = np.arange(lanes).reshape(-1, 3, WIDTH).transpose(1, 0, 2)  # (third, slice, lane)
    number, lane = np.divmod(np.append(scored, np.arange(lanes, lanes + kept)), SLICE)
    places: Array = (number * genes * SLICE + lane).astype(np.uint64)
    return places


@lru_cache(maxsize=256)
def _own_lanes(shape: Shape, members: int) -> Array:
    """The lane in which each member lies unmutated: among the kept, the spares or the twins."""
    lanes = np.arange(members) + shape.to_twin
    lanes[: shape.kept] = shape.lanes + np.arange(shape.kept)
    lanes[shape.kept : shape.first_with_twin] = shape.first_spare + np.arange(shape.spares)
    return lanes.astype(np.uint32)


def _aligned(rows: int, columns: int) -> Array:
    """16-bit zeros that start on a cache line, so that no vector lies across two.

    The line before them and the line after may be read too, as `moving` does.
    """
    size = rows * columns * 2
    raw = np.zeros(size + 3 * 64, np.uint8)
    first = 64 + -raw.ctypes.data % 64
    return raw[first : first + size].view(np.uint16).reshape(rows, columns)


@lru_cache(maxsize=32)
def _term_table(unit_km: float, power: float, safe_km: float) -> Array:
    # Not np.power, whose last bit depends on the CPU's vector instructions.
    terms = [max(0.0, math.pow(steps * unit_km, power) - safe_km) for steps in range(GRID_END + 1)]
    return np.array(terms, np.float32)
