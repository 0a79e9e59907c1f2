"""One tug's best track, given what the others save. `twin` says the same plainly.

A plan's time is counted in *stages*, each of which lets the tug make one move between cells. So one
set of moves serves every speed: a slow tug has fewer stages within the horizon, and one that is out
of service gains none. At stage 0 the tug is where it is now. Stage 1 is the coming hour's sailing,
or the way to the nearest cell if that is longer. A track is a cell for each stage from 1 on, or
else the tug stays `HERE` throughout.
"""

from typing import NamedTuple

import numpy as np

from tfo_service.core.arrays import Floats, Longs, Singles, Words
from tfo_service.core.compiling import called, inlined, unsigned
from tfo_service.sea.land.lattice import FAR, LINKS, UNITS_A_KM, Lattice, Shorts
from tfo_service.sea.planners.outlook import Outlook, saved_at, units_to

HERE = -1
TIE_COST_A_KM = 1e-6
"""Times the stage. So a tug does not sail for nothing, and does not put off what it must do."""
_LEAST_GAIN = 1e-7
_NEVER = np.float32(-np.inf)


class Scene(NamedTuple):
    """A run's rules and its memory."""

    stride_km: float
    fuel_weight: float
    stage: Longs
    """Over (tug, hour)."""
    first_units: Longs
    """Over (tug,): how far its stage 1 may lie."""
    units: Shorts
    """Over (tug, cell): the distances from where it is."""
    spans: Longs
    """Over (tug, stage, first and end): the cells that it can be at lie in this range."""
    tracks: Words
    """Over (tug, hour): the cell of that hour's stage."""
    aims: Words
    """Over (tug,): the cell of stage 1."""
    fuel: Floats
    """Over (tug,): the cost of its track's sailing."""
    values: Singles
    """Over (stage, cell): what a tug that is there can gain from then on."""
    path: Words
    """Over (stage,)."""


@inlined
def lay_out(lattice: Lattice, seen: Outlook, scene: Scene, tug: int) -> None:
    """Fill in all that depends only on where the tug is, and on its speed."""
    place, units, nearest = len(seen.hour) + tug, scene.units[tug], FAR
    for cell in range(len(units)):
        units[cell] = units_to(lattice, seen, place, cell)
        nearest = min(nearest, units[cell])
    first_km = max(seen.speed_kmh[tug], nearest / UNITS_A_KM)
    scene.first_units[tug] = int((first_km + lattice.spacing_km / 2) * UNITS_A_KM)
    sailed_km, stage = 0.0, scene.stage[tug]
    for hour in range(1, len(stage)):
        sailed_km += seen.speed_kmh[tug] * seen.in_service[hour - 1, tug]
        more = int((sailed_km - first_km) / scene.stride_km + 0.5)
        stage[hour] = 1 + more if sailed_km >= first_km and sailed_km > 0 and nearest < FAR else 0

    spans, longest = scene.spans[tug], lattice.longest_move
    for own in range(stage[-1] + 1):
        spans[own, 0], spans[own, 1] = len(units), 0
    for cell in range(len(units)):
        own = 1 + max(units[cell] - scene.first_units[tug] + longest - 1, 0) // longest
        if own <= stage[-1] and units[cell] < FAR:
            spans[own, 0], spans[own, 1] = min(spans[own, 0], cell), cell + 1
    for own in range(2, stage[-1] + 1):
        spans[own, 0] = min(spans[own, 0], spans[own - 1, 0])
        spans[own, 1] = max(spans[own, 1], spans[own - 1, 1])


@inlined
def _units_from_here(seen: Outlook, scene: Scene, tug: int, threat: int) -> int:
    least = FAR
    for number in range(LINKS):
        own = seen.link_units[threat, number] + scene.units[tug, seen.links[threat, number]]
        least = min(least, own)
    return least


@called
def note_saved(lattice: Lattice, seen: Outlook, scene: Scene, tug: int, saved: Singles) -> None:
    """How much of each threat the tug's track saves, into its row of `saved`."""
    for threat in range(len(seen.hour)):
        cell = scene.tracks[tug, seen.hour[threat]]
        if cell == HERE:
            units = _units_from_here(seen, scene, tug, threat)
        else:
            units = units_to(lattice, seen, threat, cell)
        saved[tug, threat] = saved_at(seen, tug, threat, units)


@inlined
def _add_gains(
    lattice: Lattice, seen: Outlook, scene: Scene, tug: int, threat: int, others: np.float32
) -> None:
    stage, links, lengths = scene.stage[tug, seen.hour[threat]], seen.links, seen.link_units
    a, b, c = links[threat, 0], links[threat, 1], links[threat, 2]
    from_a, from_b, from_c = lattice.units[a], lattice.units[b], lattice.units[c]
    # Floats hold these whole numbers exactly, and Numba leaves them 32 bits wide.
    limit, slope = seen.limit[tug, threat], seen.slope[tug, threat]
    left_a = limit - np.float32(lengths[threat, 0])
    left_b = limit - np.float32(lengths[threat, 1])
    left_c = limit - np.float32(lengths[threat, 2])
    values, weight = scene.values[stage], np.float32(seen.weight[threat])
    for cell in range(unsigned(scene.spans[tug, stage, 0]), unsigned(scene.spans[tug, stage, 1])):
        left = _greater(left_a - np.float32(from_a[cell]), left_b - np.float32(from_b[cell]))
        saved = _greater(_greater(left, left_c - np.float32(from_c[cell])) * slope, others)
        values[cell] += (saved if saved < weight else weight) - others


@inlined
def _greater(a: np.float32, b: np.float32) -> np.float32:
    return a if a > b else b


@inlined
def _cost_a_unit(scene: Scene, stage: int) -> np.float32:
    return np.float32((scene.fuel_weight + TIE_COST_A_KM * stage) / UNITS_A_KM)


@inlined
def _move_value(lattice: Lattice, after: Singles, cost: np.float32, move: int) -> np.float32:
    return np.float32(after[lattice.move_to[move]] - cost * np.float32(lattice.move_units[move]))


@inlined
def _look_back(lattice: Lattice, scene: Scene, tug: int, stage: int) -> None:
    """Add to each cell's gain at this stage the best that it can go on to."""
    values, after, cost = (
        scene.values[stage],
        scene.values[stage + 1],
        _cost_a_unit(scene, stage + 1),
    )
    most_units = scene.first_units[tug] + (stage - 1) * lattice.longest_move
    for cell in range(unsigned(scene.spans[tug, stage, 0]), unsigned(scene.spans[tug, stage, 1])):
        if scene.units[tug, cell] <= most_units:
            best = _NEVER
            for move in range(
                unsigned(lattice.move_starts[cell]), unsigned(lattice.move_starts[cell + 1])
            ):
                best = _greater(_move_value(lattice, after, cost, move), best)
            values[cell] += best


@inlined
def _is_open(
    lattice: Lattice, seen: Outlook, scene: Scene, tug: int, threat: int, others: np.float32
) -> bool:
    """False if the tug adds the same for this threat, whichever track it takes."""
    stage, place = scene.stage[tug, seen.hour[threat]], len(seen.hour) + tug
    around = scene.first_units[tug] + (stage - 1) * lattice.longest_move
    units, nearest = _units_from_here(seen, scene, tug, threat), seen.links[place, 0]
    if stage == 0 or saved_at(seen, tug, threat, units - around) <= others:
        return False
    aside = 0
    for number in range(1, LINKS):
        aside = max(aside, lattice.units[nearest, seen.links[place, number]])
    furthest = max(units, units_to(lattice, seen, threat, nearest) + aside + around)
    return bool(saved_at(seen, tug, threat, furthest) < np.float32(seen.weight[threat]))


@inlined
def _follow(lattice: Lattice, scene: Scene, tug: int, last: int) -> None:
    """Write down the track that begins with the tug's aim and then makes the best moves."""
    path = scene.path
    path[0], path[1] = HERE, scene.aims[tug]
    scene.fuel[tug] = _cost_a_unit(scene, 1) * scene.units[tug, path[1]]
    for stage in range(2, last + 1):
        cost, chosen, best = _cost_a_unit(scene, stage), 0, _NEVER
        at = path[stage - 1]
        for move in range(lattice.move_starts[at], lattice.move_starts[at + 1]):
            value = _move_value(lattice, scene.values[stage], cost, move)
            if value > best:
                chosen, best = move, value
        path[stage] = lattice.move_to[chosen]
        scene.fuel[tug] += cost * lattice.move_units[chosen]
    for hour in range(scene.tracks.shape[1]):
        scene.tracks[tug, hour] = path[min(scene.stage[tug, hour], last)]


@called
def best_track(lattice: Lattice, seen: Outlook, scene: Scene, tug: int, others: Singles) -> None:
    """Give the tug the track that adds most to what the others save of each threat."""
    spans, last, best = scene.spans[tug], 0, _LEAST_GAIN  # that of staying here, at first
    for threat in range(len(seen.hour)):
        if _is_open(lattice, seen, scene, tug, threat, others[threat]):
            while last < scene.stage[tug, seen.hour[threat]]:
                last += 1
                for cell in range(unsigned(spans[last, 0]), unsigned(spans[last, 1])):
                    scene.values[last, cell] = 0
            _add_gains(lattice, seen, scene, tug, threat, others[threat])
            here = saved_at(seen, tug, threat, _units_from_here(seen, scene, tug, threat))
            best += max(here - others[threat], 0)
    for stage in range(last - 1, 0, -1):
        _look_back(lattice, scene, tug, stage)
    scene.aims[tug], scene.fuel[tug], cost = HERE, 0, _cost_a_unit(scene, 1)
    for hour in range(scene.tracks.shape[1]):
        scene.tracks[tug, hour] = HERE
    if last == 0:
        return
    for cell in range(spans[1, 0], spans[1, 1]):
        value = scene.values[1, cell] - cost * scene.units[tug, cell]
        if scene.units[tug, cell] <= scene.first_units[tug] and value > best:
            scene.aims[tug], best = cell, value
    if scene.aims[tug] != HERE:
        _follow(lattice, scene, tug, last)
