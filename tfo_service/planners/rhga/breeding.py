"""The kernel's new chromosomes: at random, by crossover and by mutation, with their tracks."""

import numpy as np

from tfo_service.planners.compiling import inlined
from tfo_service.planners.rhga.randomness import (
    State,
    advance,
    draw,
    draw_below,
    load_state,
    store_state,
)
from tfo_service.planners.rhga.workspace import BLOCK, VECTOR, Shape, Workspace
from tfo_service.planners.simd.vectors import (
    Vector,
    excess,
    full,
    has_wide_look_up,
    high_product,
    load,
    look_up,
    minimum,
    store,
    where,
)

# A lane's recipe: the parent before the cut and the one after it, the gene at which it is cut and
# that gene's value. Under mutation by chromosome, also the gene to replace.
HEAD, TAIL, CUT, BLEND, MUTATED = range(5)
# A pair has the first child's recipe, and these.
OTHER_BLEND, BETA = 4, 5
NO_GENE = 2**16 - 1
TABLE_LANES = 16  # of parents in one look-up
COUNTING = np.arange(VECTOR, dtype=np.uint16)

Recipe = tuple[Vector, Vector, Vector, Vector]


@inlined
def first_population(shape: Shape, work: Workspace, warm: bool) -> None:
    """Random chromosomes in the mutants' lanes; if warm, the first is the last plan an hour on."""
    for tug in range(shape.tugs):
        for lane in range(0, shape.lanes, VECTOR):
            position = full(VECTOR, np.uint16(work.start[tug]))
            for hour in range(shape.hours):
                gene, row = tug * shape.hours + hour, (hour + 1) * shape.tugs + tug
                store(work.genes, (gene, lane), draw_below(work.random, 2 * shape.stride + 1))
                if warm and hour + 1 < shape.hours:
                    work.genes[gene, shape.first_mutant] = work.best[gene + 1]
                value = load(work.genes, (gene, lane), VECTOR)
                position = sail(shape, work, gene, row, lane, value, position)


@inlined
def write_recipes(shape: Shape, work: Workspace) -> None:
    """Choose parents and cuts for the children, and give each member's mutant the same."""
    children = shape.population - shape.kept
    pairs = (children + 1) // 2
    _draw_pairs(shape, work, pairs)
    # In ascending order of lanes, because a store spills over into the lanes that follow.
    _copy_pairs(work, shape.lanes // 3, pairs)
    for kept in range(0, shape.kept, VECTOR):
        lane = shape.first_mutant + kept
        store(work.recipes, (HEAD, lane), load(COUNTING, 0, VECTOR) + kept)
        store(work.recipes, (CUT, lane), full(VECTOR, np.uint16(NO_GENE)))
    _copy_pairs(work, shape.first_mutant + shape.kept, pairs)
    if not shape.by_gene:
        for lane in range(0, shape.lanes, VECTOR):
            spared = draw(work.random) >= load(work.mutable, lane, VECTOR)
            gene = draw_below(work.random, shape.tugs * shape.hours)
            store(work.recipes, (MUTATED, lane), where(spared, NO_GENE, gene))


@inlined
def _draw_pairs(shape: Shape, work: Workspace, count: int) -> None:
    pairs = work.pairs
    for pair in range(0, count, VECTOR):
        store(pairs, (HEAD, pair), draw_below(work.random, shape.kept))
        store(pairs, (TAIL, pair), draw_below(work.random, shape.kept))
        store(pairs, (CUT, pair), draw_below(work.random, shape.tugs * shape.hours))
        store(pairs, (BETA, pair), draw(work.random))
    for pair in range(count):
        a = np.int64(work.genes[pairs[CUT, pair], work.kept_lane[pairs[HEAD, pair]]])
        b = np.int64(work.genes[pairs[CUT, pair], work.kept_lane[pairs[TAIL, pair]]])
        shift = (np.int64(pairs[BETA, pair]) * (b - a) + 2**15) >> 16
        pairs[BLEND, pair], pairs[OTHER_BLEND, pair] = a + shift, b - shift


@inlined
def _copy_pairs(work: Workspace, first: int, count: int) -> None:
    """The recipes of each pair's first child, then those of its second."""
    for child in range(2):
        for pair in range(0, count, VECTOR):
            lane = first + child * count + pair
            store(work.recipes, (HEAD, lane), load(work.pairs, (HEAD + child, pair), VECTOR))
            store(work.recipes, (TAIL, lane), load(work.pairs, (TAIL - child, pair), VECTOR))
            store(work.recipes, (CUT, lane), load(work.pairs, (CUT, pair), VECTOR))
            store(work.recipes, (BLEND, lane), load(work.pairs, (BLEND + child, pair), VECTOR))


@inlined
def breed(shape: Shape, work: Workspace) -> None:
    """Move the kept to their lanes, and follow the recipes: fill `genes` and `tracks`."""
    # With constants for the paper's case, the compiler makes a loop without the other cases.
    is_usual = shape.lanes == BLOCK and shape.kept <= TABLE_LANES
    is_usual = is_usual and shape.by_gene and shape.odds_to_gene > 0
    if not (is_usual and has_wide_look_up()):
        _copy_kept(shape, work)
    if is_usual:
        _breed(shape, work, BLOCK, TABLE_LANES, True, True, has_wide_look_up())
    else:
        _breed(shape, work, shape.lanes, shape.kept, shape.by_gene, False, False)


@inlined
def _breed(
    shape: Shape, work: Workspace, lanes: int, kept: int, by_gene: bool, thrift: bool, moves: bool
) -> None:
    """A vector of each third at a time: a, b and c. If it `moves`, it fetches the kept as well."""
    state = load_state(work.random)
    third = lanes // 3
    kept_lane = load(work.kept_lane, 0, VECTOR)
    for a in range(0, third, VECTOR):
        b, c = a + third, a + 2 * third
        recipe_b, recipe_c = _recipe(work, b), _recipe(work, c)
        rules = _mutation_rule(work, b, by_gene), _mutation_rule(work, c, by_gene)
        number = full(VECTOR, np.uint16(0))
        for tug in range(shape.tugs):
            at_a = at_b = at_c = full(VECTOR, np.uint16(work.start[tug]))
            for hour in range(shape.hours):
                gene, row = tug * shape.hours + hour, (hour + 1) * shape.tugs + tug
                if moves:
                    table = _look_up_kept(work, gene, kept_lane)
                    gene_b, gene_a = look_up(table, recipe_b[HEAD]), look_up(table, recipe_c[HEAD])
                else:
                    gene_b = _of_parent(work, lanes, kept, gene, recipe_b[HEAD])
                    gene_a = _of_parent(work, lanes, kept, gene, recipe_c[HEAD])
                recipe_b, gene_b = _cross(recipe_b, number, gene_b)
                recipe_c, gene_a = _cross(recipe_c, number, gene_a)
                state, gene_b, gene_c = _mutate(
                    shape, state, by_gene, thrift, rules, number, gene_b, gene_a
                )
                at_a = sail(shape, work, gene, row, a, gene_a, at_a)
                at_b = sail(shape, work, gene, row, b, gene_b, at_b)
                at_c = sail(shape, work, gene, row, c, gene_c, at_c)
                number = number + 1
    store_state(work.random, state)


@inlined
def _copy_kept(shape: Shape, work: Workspace) -> None:
    genes = shape.tugs * shape.hours
    for kept in range(0, shape.kept, 2):  # two at a time; a row has room for an odd one more
        one, other = work.kept_lane[kept], work.kept_lane[kept + 1]
        for gene in range(genes):
            work.kept_genes[gene, np.uint64(kept)] = work.genes[gene, one]
            work.kept_genes[gene, np.uint64(kept + 1)] = work.genes[gene, other]
    for first in range(0, shape.kept, TABLE_LANES):
        for gene in range(genes):
            moved = load(work.kept_genes, (gene, first), TABLE_LANES)
            store(work.genes, (gene, shape.lanes + first), moved)


@inlined
def _look_up_kept(work: Workspace, gene: int, lane: Vector) -> Vector:
    """What `_copy_kept` does for one gene, with four permutations."""
    value = look_up(load(work.genes, (gene, BLOCK), VECTOR), lane)
    value = where(lane < BLOCK, look_up(load(work.genes, (gene, 2 * VECTOR), VECTOR), lane), value)
    value = where(lane < 2 * VECTOR, look_up(load(work.genes, (gene, VECTOR), VECTOR), lane), value)
    value = where(lane < VECTOR, look_up(load(work.genes, (gene, 0), VECTOR), lane), value)
    store(work.genes, (gene, BLOCK), value)
    return value


@inlined
def _recipe(work: Workspace, lane: int) -> Recipe:
    return (
        load(work.recipes, (HEAD, lane), VECTOR),
        load(work.recipes, (TAIL, lane), VECTOR),
        load(work.recipes, (CUT, lane), VECTOR),
        load(work.recipes, (BLEND, lane), VECTOR),
    )


@inlined
def _mutation_rule(work: Workspace, lane: int, by_gene: bool) -> Vector:
    """Each lane's odds for every gene, or else its one gene to replace."""
    if by_gene:
        return load(work.mutable, lane, VECTOR)
    return load(work.recipes, (MUTATED, lane), VECTOR)


@inlined
def _of_parent(work: Workspace, lanes: int, kept: int, gene: int, parent: Vector) -> Vector:
    value = look_up(load(work.genes, (gene, lanes), TABLE_LANES), parent)
    for first in range(TABLE_LANES, kept, TABLE_LANES):
        further = look_up(load(work.genes, (gene, lanes + first), TABLE_LANES), parent)
        value = where(parent >= first, further, value)
    return value


@inlined
def _cross(recipe: Recipe, number: Vector, inherited: Vector) -> tuple[Recipe, Vector]:
    """At the cut, the gene is the blend, and the other parent takes over."""
    parent, tail, cut, blend = recipe
    at_cut = cut == number
    return (where(at_cut, tail, parent), tail, cut, blend), where(at_cut, blend, inherited)


@inlined
def _mutate(
    shape: Shape,
    state: State,
    by_gene: bool,
    thrift: bool,
    rules: tuple[Vector, Vector],
    number: Vector,
    b: Vector,
    c: Vector,
) -> tuple[State, Vector, Vector]:
    """With `thrift`, a draw that falls below the odds, and so is uniform there, is the new gene."""
    state, chance_b, chance_c = advance(state)
    if thrift:
        new_b = high_product(chance_b, shape.odds_to_gene)
        new_c = high_product(chance_c, shape.odds_to_gene)
    else:
        state, bits_b, bits_c = advance(state)
        new_b = high_product(bits_b, 2 * shape.stride + 1)
        new_c = high_product(bits_c, 2 * shape.stride + 1)
    b = where(chance_b < rules[0] if by_gene else rules[0] == number, new_b, b)
    c = where(chance_c < rules[1] if by_gene else rules[1] == number, new_c, c)
    return state, b, c


@inlined
def sail(
    shape: Shape, work: Workspace, gene: int, row: int, lane: int, value: Vector, position: Vector
) -> Vector:
    """Record a gene and the position to which it leads, which stops at the zone's ends."""
    position = minimum(excess(position + value, shape.stride), shape.north_end)
    store(work.genes, (gene, lane), value)
    store(work.tracks, row * shape.lanes + lane, position)
    return position
