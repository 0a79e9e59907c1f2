"""Improving the tugs' tracks in turn, with restarts that plan two of them anew."""

from functools import cached_property

import numpy as np

from tfo_service.core.arrays import Floats, Longs, Singles, Words
from tfo_service.core.compiling import called, compiled, inlined
from tfo_service.sea.land.lattice import Lattice
from tfo_service.sea.planners.dp.track import HERE, Scene, best_track, lay_out, note_saved
from tfo_service.sea.planners.outlook import Lookout, Outlook, prepare
from tfo_service.sea.planners.protocol import SeaForecast, SeaPatrol
from tfo_service.sea.planners.settings import SeaCosts

MOST_SWEEPS = 3
LEAST_GAIN = 1e-4


class Search:
    """One run's plans. Each starts from the last one, an hour on."""

    def __init__(self, costs: SeaCosts, restarts: int, patrol: SeaPatrol) -> None:
        self._costs, self._patrol = costs, patrol
        self._restarts, self._turn = min(restarts, 2 * len(patrol.fleet) - 2), 0
        self._lookout = Lookout(patrol.fleet, costs.doubt)
        self.tracks = np.full((len(patrol.fleet), patrol.horizon_hours + 1), HERE, np.int32)
        self.cost = 0.0
        """Of the last plan: the weight that it leaves unsaved, and its fuel."""

    @cached_property
    def lattice(self) -> Lattice:
        return self._patrol._soundings.lattice(self._costs.cell_km, self._costs.offshore_km)

    @cached_property
    def scene(self) -> Scene:
        (tugs, hours), cells = self.tracks.shape, len(self.lattice.ticks)
        fastest_kmh = max(tug.north_speed_kmh or 0 for tug in self._patrol.fleet)
        stages = int(fastest_kmh * hours / self.lattice.stride_km) + 3
        return Scene(
            stride_km=self.lattice.stride_km,
            fuel_weight=float(self._costs.fuel_weight),
            stage=np.zeros((tugs, hours), np.int64),
            first_units=np.zeros(tugs, np.int64),
            units=np.empty((tugs, cells), np.uint16),
            spans=np.zeros((tugs, stages, 2), np.int64),
            tracks=self.tracks,
            aims=np.empty(tugs, np.int32),
            fuel=np.zeros(tugs),
            values=np.empty((stages, cells), np.float32),
            path=np.empty(stages, np.int32),
        )

    def plan(self, lat: Floats, lon: Floats, forecast: SeaForecast) -> tuple[Floats, Floats]:
        seen = self._lookout(lat, lon, forecast)
        self.tracks[:, :-1] = self.tracks[:, 1:]
        if not len(forecast.hour) or not len(self.lattice.ticks):
            self.tracks[:], self.cost = HERE, float(forecast.weight.sum())
            return lat, lon
        saved = np.empty((len(lat) + 3, len(forecast.hour)), np.float32)
        kept = np.empty((2, self.tracks.shape[1] + 1), np.int32)
        order = np.empty(len(lat), np.int64)
        turns = self._turn, self._turn + self._restarts
        self.cost = improve(self.lattice, seen, self.scene, saved, kept, order, *turns)
        self._turn = turns[1]
        return self._patrol._soundings.steer(
            lat, lon, self.lattice.ticks, self.scene.aims, forecast.move_km
        )


@compiled
def improve(
    lattice: Lattice,
    seen: Outlook,
    scene: Scene,
    saved: Singles,
    kept: Words,
    order: Longs,
    first_turn: int,
    last_turn: int,
) -> float:
    """Make one plan into `scene.tracks`, and give its cost.

    `saved` has a row for each tug, one for the others' best, and two to undo a restart with.
    """
    prepare(lattice, seen)
    tugs = len(order)
    for tug in range(tugs):
        lay_out(lattice, seen, scene, tug)
        scene.tracks[tug, 0] = HERE
        note_saved(lattice, seen, scene, tug, saved)
        place = tug  # in the order of their nearest cells, which is along the coast
        while place and _nearest(seen, order[place - 1]) > _nearest(seen, tug):
            order[place], place = order[place - 1], place - 1
        order[place] = tug
    best = _descend(lattice, seen, scene, saved, order)
    has_changed = False
    for turn in range(first_turn, last_turn):
        # Each plan goes on through the pairs, each in both orders, from where the last one stopped.
        a = order[turn // 2 % (tugs - 1) + turn % 2]
        b = order[turn // 2 % (tugs - 1) + 1 - turn % 2]
        fuel_a, fuel_b = scene.fuel[a], scene.fuel[b]
        _swap(scene, saved, a, kept, 0)
        _swap(scene, saved, b, kept, 1)
        for threat in range(saved.shape[1]):
            saved[b, threat] = 0
        _replan(lattice, seen, scene, saved, a)
        cost = _replan(lattice, seen, scene, saved, b)
        if cost + LEAST_GAIN < best:
            best, has_changed = cost, True
        else:
            _swap(scene, saved, a, kept, 0)
            _swap(scene, saved, b, kept, 1)
            scene.fuel[a], scene.fuel[b] = fuel_a, fuel_b
    return _descend(lattice, seen, scene, saved, order) if has_changed else best


@inlined
def _nearest(seen: Outlook, tug: int) -> int:
    return int(seen.links[len(seen.hour) + tug, 0])


@inlined
def _swap(scene: Scene, saved: Singles, tug: int, kept: Words, slot: int) -> None:
    """Exchange a tug's track, and what it saves, with those that are set aside."""
    hours, row = scene.tracks.shape[1], len(saved) - 2 + slot
    for hour in range(hours):
        kept[slot, hour], scene.tracks[tug, hour] = scene.tracks[tug, hour], kept[slot, hour]
    kept[slot, hours], scene.aims[tug] = scene.aims[tug], kept[slot, hours]
    for threat in range(saved.shape[1]):
        saved[row, threat], saved[tug, threat] = saved[tug, threat], saved[row, threat]


@called
def _descend(lattice: Lattice, seen: Outlook, scene: Scene, saved: Singles, order: Longs) -> float:
    """Give each tug its best track in turn, until none does better. Gives the cost."""
    best, settled, tugs = np.inf, 0, len(order)
    for turn in range(tugs * MOST_SWEEPS):
        cost = _replan(lattice, seen, scene, saved, order[turn % tugs])
        # Until every tug has had its turn, some tracks are the last plan's, and may be impossible.
        settled = 1 if turn < tugs or cost + LEAST_GAIN < best else settled + 1
        best = cost
        if settled == tugs:
            break
    return best


@called
def _replan(lattice: Lattice, seen: Outlook, scene: Scene, saved: Singles, tug: int) -> float:
    """Gives the whole plan's cost."""
    tugs = len(scene.fuel)
    others, cost = saved[tugs], 0.0
    for threat in range(len(others)):
        others[threat] = 0
    for other in range(tugs):
        if other != tug:
            for threat in range(len(others)):
                others[threat] = max(others[threat], saved[other, threat])
    best_track(lattice, seen, scene, tug, others)
    note_saved(lattice, seen, scene, tug, saved)
    for threat in range(len(others)):
        cost += seen.weight[threat] - max(others[threat], saved[tug, threat])
    for other in range(tugs):
        cost += scene.fuel[other]
    return cost
