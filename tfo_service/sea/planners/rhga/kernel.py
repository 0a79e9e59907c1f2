"""The RHGA at sea. Breeding and selection are the line's, and only a chromosome's cost is new.

A tug has two genes for each hour: its course, and its share of full speed. Its track is followed on
the lattice's pixels. As a tug on the line stops at the zone's end, it does not make a move that
would end on land or cross it.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Longs, Words
from tfo_service.core.compiling import as_index, called, compiled, in_numpy, inlined, unsigned
from tfo_service.core.simd.vectors import (
    WIDTH,
    full,
    greater,
    lesser,
    load,
    minimum,
    store,
    to_float,
)
from tfo_service.line.planners.protocol import Patrol
from tfo_service.line.planners.rhga.breeding import at, breed, first_population, write_recipes
from tfo_service.line.planners.rhga.selection import keep, note_costs, rank_members
from tfo_service.line.planners.rhga.settings import Evolution, RhgaSettings
from tfo_service.line.planners.rhga.workspace import (
    GRID_END,
    SLICE,
    Shape,
    Workspace,
    allocate,
    shape_of,
)
from tfo_service.sea.earth import TICKS, degree_km, sine_and_cosine
from tfo_service.sea.land.lattice import FAR, LAND, LINKS, UNITS_A_KM, Lattice
from tfo_service.sea.planners.outlook import Lookout, Outlook, prepare, saved_at, units_to
from tfo_service.sea.planners.protocol import SeaForecast, SeaPatrol
from tfo_service.sea.planners.settings import SeaCosts

STEPS = 1024
"""A gene runs from 0 to this: from south round to south, or from rest to full speed."""
TIE_COST_A_KM = 1e-5
_COMPASS = np.array(in_numpy(sine_and_cosine)(np.arange(STEPS + 1) * 360 / STEPS - 180)).T.copy()


class Sailing(NamedTuple):
    """What a run's costs are found with. Places are in pixels, from the raster's corner."""

    per_km: Floats
    """Over (row, east and north)."""
    compass: Floats
    """Over (gene, east and north)."""
    fuel_weight: float
    start: Floats
    """Over (tug, x and y)."""
    last_hour: Longs
    """Over (tug,): after that its place makes no difference."""
    tracks: Words
    """Over (tug, hour, lane of a slice), as in `Lattice.pixels`."""
    places: Floats
    """Over (tug, lane of a slice, x and y): how far it has come."""
    units: Words
    """Over (lane of a slice,)."""


class Search:
    def __init__(self, search: Evolution, costs: SeaCosts, patrol: SeaPatrol, seed: int) -> None:
        self._costs, self._patrol, self._is_warm = costs, patrol, False
        self._lookout = Lookout(patrol.fleet, costs.doubt)
        settings = RhgaSettings(**{key: getattr(search, key) for key in Evolution.model_fields})
        line = Patrol(
            tugs=len(patrol.fleet),
            tankers=0,
            zone_km=GRID_END,
            tug_max_speed_kmh=STEPS // 2,
            tug_min_speed_kmh=0,
            horizon_hours=2 * patrol.horizon_hours,
        )
        self._shape = shape_of(settings, line)
        self.work = allocate(self._shape, settings, 0, seed)
        self.cost = 0.0
        """Of the last plan, but for the threats that no track can change."""

    @cached_property
    def lattice(self) -> Lattice:
        return self._patrol._soundings.lattice(self._costs.cell_km, self._costs.offshore_km)

    @cached_property
    def _sailing(self) -> Sailing:
        lattice, tugs = self.lattice, len(self._patrol.fleet)
        lat = (lattice.south + (np.arange(len(lattice.pixels)) + 0.5) * lattice.pixel_y) / TICKS
        per_km = TICKS / np.array(degree_km(lat)).T / [lattice.pixel_x, lattice.pixel_y]
        return Sailing(
            np.ascontiguousarray(per_km),
            _COMPASS,
            self._costs.fuel_weight + TIE_COST_A_KM,
            np.empty((tugs, 2)),
            np.empty(tugs, np.int64),
            np.empty((tugs, self._patrol.horizon_hours + 1, SLICE), np.int32),
            np.empty((tugs, SLICE, 2)),
            np.empty(SLICE, np.int32),
        )

    def plan(self, lat: Floats, lon: Floats, forecast: SeaForecast) -> tuple[Floats, Floats]:
        """A tug that can change nothing lies still, as any plan would do for it."""
        seen, is_warm = self._lookout(lat, lon, forecast), self._is_warm
        self._is_warm = False
        if not len(forecast.hour) or not len(self.lattice.ticks):
            return lat, lon
        sailing = self._sailing
        size = np.array([self.lattice.pixel_x, self.lattice.pixel_y]) / TICKS
        sailing.start[:] = self.lattice.in_pixels(lat, lon)
        self.work.best[:-1] = self.work.best[1:]  # breeding shifts it by the hour's other gene
        is_open, aims = np.empty(seen.limit.shape, bool), sailing.start.copy()
        self.cost = evolve(
            self._shape, self.work, is_warm, self.lattice, seen, sailing, is_open, aims
        )
        self._is_warm = self._shape.warm_start and bool(is_open.any())
        east, north = ((aims - sailing.start) * size).T
        km = forecast.move_km * (aims != sailing.start).any(axis=1)
        return self._patrol.toward(lat, lon, (lat + north).clip(-90, 90), lon + east, km)


@compiled
def evolve(
    shape: Shape,
    work: Workspace,
    warm: bool,
    lattice: Lattice,
    seen: Outlook,
    sailing: Sailing,
    is_open: Bools,
    aims: Floats,
) -> float:
    """Make one plan, into `work.best` and `aims`. Gives its cost."""
    if not _sort_out(lattice, seen, sailing, is_open):
        return 0.0
    first_population(shape, work, warm)
    for iteration in range(shape.iterations + 1):
        if iteration:
            keep(shape, work)
            write_recipes(shape, work)
        for lane in range(0, shape.third, WIDTH):
            if iteration:
                breed(shape, work, lane)
            _sail(shape, work, lattice, seen, sailing, at(work, 0, lane), SLICE, shape.hours)
            _score(work, lattice, seen, sailing, is_open)
            note_costs(shape, work, lane)
        rank_members(shape, work, shape.elite if iteration else 0)
    for gene in range(len(work.best)):
        work.best[gene] = work.genes[at(work, gene, work.order[0])]
    _sail(shape, work, lattice, seen, sailing, at(work, 0, work.order[0]), 1, 1)
    for tug in range(shape.tugs):
        if sailing.last_hour[tug]:
            aims[tug, 0], aims[tug, 1] = sailing.places[tug, 0, 0], sailing.places[tug, 0, 1]
    return float(work.lane_cost[work.order[0]])


@inlined
def _sort_out(lattice: Lattice, seen: Outlook, sailing: Sailing, is_open: Bools) -> bool:
    """Mark each tug's threats that its track can make a difference to, and tell if any are."""
    prepare(lattice, seen)
    tugs, threats, is_any = len(seen.speed_kmh), len(seen.hour), False
    for tug in range(tugs):
        sailing.last_hour[tug] = 0
    for threat in range(threats):
        is_safe = seen.hour[threat] == 0
        for tug in range(tugs):
            units = units_to(lattice, seen, threat, seen.links[threats + tug, 0])
            around = int(seen.hour[threat] * seen.speed_kmh[tug] * UNITS_A_KM)
            around += seen.link_units[threats + tug, 0] + lattice.longest_move
            is_open[tug, threat] = saved_at(seen, tug, threat, units - around) > 0
            least = saved_at(seen, tug, threat, units + around)
            is_safe |= least >= np.float32(seen.weight[threat])
        for tug in range(tugs):
            is_open[tug, threat] &= not is_safe
            if is_open[tug, threat]:
                sailing.last_hour[tug], is_any = seen.hour[threat], True
    return is_any


@inlined
def _pixel(lattice: Lattice, x: float, y: float) -> tuple[int, int]:
    """Its row, and its entry. Beyond the raster, those of the nearest."""
    rows, columns = lattice.pixels.shape
    row, column = min(max(int(y), 0), rows - 1), min(max(int(x), 0), columns - 1)
    return row, lattice.pixels[unsigned(row), unsigned(column)]


@called
def _sail(
    shape: Shape,
    work: Workspace,
    lattice: Lattice,
    seen: Outlook,
    sailing: Sailing,
    first: int,
    lanes: int,
    hours: int,
) -> None:
    """Follow the chromosomes from the gene `first` on, and write the cost of their fuel."""
    slack = int(lattice.spacing_km * UNITS_A_KM)
    for lane in range(lanes):
        work.slice_cost[lane] = 0
    for tug in range(shape.tugs):
        places, track = sailing.places[tug], sailing.tracks[tug]
        _, here = _pixel(lattice, sailing.start[tug, 0], sailing.start[tug, 1])
        for lane in range(lanes):
            places[lane, 0], places[lane, 1] = sailing.start[tug, 0], sailing.start[tug, 1]
            track[0, lane] = seen.links[len(seen.hour) + tug, 0] if here == LAND else here
        for hour in range(min(sailing.last_hour[tug], hours)):
            genes = work.genes[as_index(first) + (tug * shape.hours + 2 * hour) * SLICE :]
            step_km = seen.speed_kmh[tug] * seen.in_service[hour, tug] / STEPS
            before, after = track[hour], track[hour + 1]
            for lane in range(unsigned(lanes)):
                x, y, course = places[lane, 0], places[lane, 1], genes[lane]
                km, row = (
                    step_km * genes[lane + unsigned(SLICE)],
                    unsigned(_pixel(lattice, x, y)[0]),
                )
                to_x = x + km * sailing.compass[course, 0] * sailing.per_km[row, 0]
                to_y = y + km * sailing.compass[course, 1] * sailing.per_km[row, 1]
                to = _pixel(lattice, to_x, to_y)[1]
                units = lattice.units[
                    unsigned(before[lane] & 0xFFFF), unsigned(max(to, 0) & 0xFFFF)
                ]
                goes = (to != LAND) & (units <= km * UNITS_A_KM + slack)
                places[lane, 0], places[lane, 1] = to_x if goes else x, to_y if goes else y
                after[lane] = to if goes else before[lane]
                work.slice_cost[lane] += km * goes * sailing.fuel_weight


@inlined
def _score(
    work: Workspace, lattice: Lattice, seen: Outlook, sailing: Sailing, is_open: Bools
) -> None:
    """Add the weight that each chromosome leaves unsaved. It is `saved_at`, a slice at a time."""
    zero, total = full(SLICE, np.float32(0)), load(work.slice_cost, 0, SLICE)
    for threat in range(len(seen.hour)):
        saved, weight, is_any = zero, np.float32(seen.weight[threat]), False
        for tug in range(len(is_open)):
            if is_open[tug, threat]:
                pixels = load(sailing.tracks, (tug, seen.hour[threat], 0), SLICE)
                units = full(SLICE, np.int32(FAR))
                for link in range(LINKS):
                    row, track = (
                        lattice.units[seen.links[threat, link]],
                        sailing.tracks[tug, seen.hour[threat]],
                    )
                    for lane in range(SLICE):
                        sailing.units[lane] = row[unsigned(track[lane] & 0xFFFF)]
                    units = minimum(
                        load(sailing.units, 0, SLICE) + seen.link_units[threat, link], units
                    )
                left = zero + seen.limit[tug, threat] - to_float(units + (pixels >> 16))
                saved, is_any = greater(lesser(left * seen.slope[tug, threat], weight), saved), True
        if is_any:
            total = total + (zero + weight - saved)
    store(work.slice_cost, 0, total)
