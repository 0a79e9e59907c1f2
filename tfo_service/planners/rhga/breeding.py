"""The kernel's crossover and mutation, and the tracks that the new chromosomes give."""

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
from tfo_service.planners.rhga.workspace import VECTOR, Array, Shape, Workspace
from tfo_service.planners.simd.vectors import (
    Vector,
    excess,
    full,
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
def write_recipes(shape: Shape, work: Workspace) -> None:
    """Choose parents and cuts for the children, and give each member's mutant the same."""
    children = shape.population - shape.kept
    pairs = (children + 1) // 2
    _draw_pairs(shape, work, pairs)
    # In ascending order of lanes, because a store spills over into the lanes that follow.
    _copy_pairs(work, 0, pairs)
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
        a = np.int64(work.kept_genes[pairs[CUT, pair], pairs[HEAD, pair]])
        b = np.int64(work.kept_genes[pairs[CUT, pair], pairs[TAIL, pair]])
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
    """Follow the recipes: fill `genes` and `tracks`."""
    # With constants for the paper's case, the compiler makes a loop without the other cases.
    if shape.by_gene and shape.kept <= TABLE_LANES:
        _breed(shape, work, True, TABLE_LANES)
    else:
        _breed(shape, work, shape.by_gene, shape.kept)


@inlined
def _breed(shape: Shape, work: Workspace, by_gene: bool, kept: int) -> None:
    """Three vectors at a time, a, b and c, so that each fills the others' waits."""
    state = load_state(work.random)
    third = shape.lanes // 3
    for a in range(0, third, VECTOR):
        b, c = a + third, a + 2 * third
        recipe_a, recipe_b, recipe_c = _recipe(work, a), _recipe(work, b), _recipe(work, c)
        rule_b, rule_c = _mutation_rule(work, b, by_gene), _mutation_rule(work, c, by_gene)
        number = full(VECTOR, np.uint16(0))
        for tug in range(shape.tugs):
            at_a = at_b = at_c = full(VECTOR, np.uint16(work.start[tug]))
            for hour in range(shape.hours):
                gene, row = tug * shape.hours + hour, (hour + 1) * shape.tugs + tug
                recipe_a, gene_a = _inherit(work.kept_genes, kept, gene, number, recipe_a)
                recipe_b, gene_b = _inherit(work.kept_genes, kept, gene, number, recipe_b)
                recipe_c, gene_c = _inherit(work.kept_genes, kept, gene, number, recipe_c)
                state, gene_b = _mutate(shape, state, by_gene, rule_b, number, gene_b)
                state, gene_c = _mutate(shape, state, by_gene, rule_c, number, gene_c)
                at_a = sail(shape, work, gene, row, a, gene_a, at_a)
                at_b = sail(shape, work, gene, row, b, gene_b, at_b)
                at_c = sail(shape, work, gene, row, c, gene_c, at_c)
                number = number + 1
    store_state(work.random, state)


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
def _inherit(
    kept_genes: Array, kept: int, gene: int, number: Vector, recipe: Recipe
) -> tuple[Recipe, Vector]:
    """One gene from each lane's parent, and the recipe for the genes that follow."""
    parent, tail, cut, blend = recipe
    value = look_up(load(kept_genes, (gene, 0), TABLE_LANES), parent)
    for first in range(TABLE_LANES, kept, TABLE_LANES):
        further = look_up(load(kept_genes, (gene, first), TABLE_LANES), parent)
        value = where(parent >= first, further, value)
    at_cut = cut == number
    return (where(at_cut, tail, parent), tail, cut, blend), where(at_cut, blend, value)


@inlined
def _mutate(
    shape: Shape, state: State, by_gene: bool, rule: Vector, number: Vector, value: Vector
) -> tuple[State, Vector]:
    state, chance, bits = advance(state)
    replaced = chance < rule if by_gene else rule == number
    return state, where(replaced, high_product(bits, 2 * shape.stride + 1), value)


@inlined
def sail(
    shape: Shape, work: Workspace, gene: int, row: int, lane: int, value: Vector, position: Vector
) -> Vector:
    """Record a gene and the position to which it leads, which stops at the zone's ends."""
    position = minimum(excess(position + value, shape.stride), shape.north_end)
    store(work.genes, (gene, lane), value)
    store(work.tracks, row * shape.lanes + lane, position)
    return position
