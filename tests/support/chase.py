"""Slow simulations of the rescue, step by step, which know nothing of last-chance points.

Both take the members' drifts as given, and the waves from the plain NumPy code.
"""

from itertools import product
from math import gcd

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import KDTree

from tests.support.exact_ways import WGS84
from tfo_service.sea.earth import degrees_of, ticks_at
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.rescue import fates_of
from tfo_service.sea.weather.excerpts import excerpts_of, sample


class Casualties:
    """Some of the members that would ground in a run, and what the product says of them."""

    def __init__(self, situation, fleet, tracks, most, random, alarms=None):
        """At most so many members, and if `alarms` are given only of those."""
        (threats,) = situation.scoring.threats()
        own = np.flatnonzero(np.isin(threats.hour, threats.hour if alarms is None else alarms))
        own = np.sort(random.permutation(own)[:most])
        self.is_saved = fates_of(threats, fleet, tracks, Spots.of(tracks.reshape(-1, 2)))[0][own]
        self.alarm, self.grounds = threats.hour[own], threats.ends.hours[own].astype(float)
        self._tracks, self._ends = threats.ends.tracks[own] / 1e6, threats.ends.places[own] / 1e6
        self.tugs, self.starts, self.waters = fleet.line.tugs, tracks[self.alarm], situation.waters
        (model, self.sea), start = situation.model, situation.conditions.start_hour
        self.delay = model.detection_delay_hours
        span = 3600 * (start - 24), 3600 * (start + model.final_hour + self.sea.drift.hours + 2)
        excerpts = excerpts_of(self.waters.layers(situation.seed), self.waters.chart.area, *span)
        self._hours = np.arange(-self.delay, model.final_hour + self.sea.drift.hours + 1)
        anywhere = np.zeros(1), np.zeros(1)  # the weather must be one series
        self._waves = [
            sample(excerpts, "waves", 3600 * (start + hour), *anywhere)[0][0, 0]
            for hour in self._hours
        ]

    def place(self, hours):
        """Latitudes and longitudes, so long after the drifts began."""
        hours, each = np.minimum(hours, self.grounds), np.arange(len(self.grounds))
        whole = np.maximum(np.ceil(hours).astype(int) - 1, 0)
        until = np.minimum(whole + 1, self.grounds)
        after = np.where((until < self.grounds)[:, None], self._tracks[each, whole + 1], self._ends)
        before = np.where((self.grounds > 0)[:, None], self._tracks[each, whole], self._ends)
        share = (hours - whole) / np.maximum(until - whole, 1e-9)
        return (before + (after - before) * share[:, None]).T[::-1]

    def waves_m(self, hours):
        return np.interp(self.alarm - self.delay + hours, self._hours, self._waves)

    def speed_kmh(self, tug, hours):
        return tug.max_speed_kmh * np.maximum(0.25, 1 - self.waves_m(hours) / 14)

    def is_hooked_up(self, tug, hours):
        """In time, if the tug begins then."""
        return hours + tug.hook_up_hours + self.waves_m(hours) / 4 <= self.grounds


def pursued(casualties):
    """Whether each is saved. At every step, each tug heads by water for where the ship is.

    A step is at most an hour, and shrinks to three minutes as the tug closes in.
    """
    is_saved, pilot = np.zeros(len(casualties.grounds), bool), casualties.waters.coastal.pilot
    for number, tug in enumerate(casualties.tugs):
        at = casualties.starts[:, number].copy()
        hours = np.full(len(at), casualties.delay + tug.mobilisation_hours, float)
        while True:
            apart_km = WGS84.inv(*degrees_of(at)[::-1], *casualties.place(hours)[::-1])[2] / 1000
            # A tug that could not close the gap over land, in a calm, gives up.
            is_on = apart_km <= (tug.max_speed_kmh + 10) * (casualties.grounds - hours)
            if not len(own := np.flatnonzero(is_on & ~is_saved)):
                break
            step_hours = (apart_km / tug.max_speed_kmh / 3).clip(0.05, 1)
            km = casualties.speed_kmh(tug, hours + step_hours / 2) * step_hours
            hours += step_hours
            ship = ticks_at(*casualties.place(hours))
            at[own] = pilot.sail(at[own], ship[own], km[own])[0]
            is_saved |= (at == ship).all(axis=1) & casualties.is_hooked_up(tug, hours)
    return is_saved


class Raster:
    """Distances by water with none of the product's code: cells joined in 48 directions."""

    def __init__(self, land, box, cell_km):
        west, south, east, north = box
        self._scale = np.array([np.cos(np.radians((south + north) / 2)), 1])
        step = cell_km / 111.4 / self._scale
        lon, lat = np.meshgrid(np.arange(west, east, step[0]), np.arange(south, north, step[1]))
        # A finer raster, on which every leg is followed.
        fine = np.meshgrid(*(np.arange(4 * n) / 4 for n in lon.shape[::-1]))
        is_water = ~shapely.intersects_xy(land, west + fine[0] * step[0], south + fine[1] * step[1])
        is_water = np.pad(is_water, 16)
        cells, legs = np.arange(lon.size).reshape(lon.shape), []
        for up, right in product(range(5), range(-4, 5)):
            if gcd(up, right) == 1 and (up or right > 0):
                is_open, count = np.ones(lon.shape, bool), 4 * max(up, abs(right))
                for k in range(count + 1):
                    row, column = (16 + round(4 * n * k / count) for n in (up, right))
                    is_open &= is_water[row::4, column::4][: lon.shape[0], : lon.shape[1]]
                row, column = np.nonzero(is_open)
                ends = (
                    0 * lat[:, 0],
                    lat[:, 0],
                    0 * lat[:, 0] + right * step[0],
                    lat[:, 0] + up * step[1],
                )
                km = WGS84.inv(*ends)[2][row] / 1000
                legs.append((km, cells[row, column], cells[row + up, column + right]))
        km, start, end = map(np.concatenate, zip(*legs, strict=True))
        onward = coo_array((km, (start, end)), shape=(lon.size,) * 2)
        self._graph = (onward + onward.T).tocsr()
        self._cells = np.flatnonzero(np.bincount(np.append(start, end)) > 8)
        self._tree = KDTree(np.c_[lon.ravel(), lat.ravel()][self._cells] * self._scale)

    def cell(self, lat, lon):
        return self._cells[self._tree.query(np.c_[lon, lat] * self._scale)[1]]

    def km_from(self, cell, most_km):
        return dijkstra(self._graph, indices=cell, limit=most_km)


def intercepted(casualties, raster, step_hours=0.05):
    """Whether each is saved. The water within a tug's reach grows until it holds the ship."""
    is_saved = np.zeros(len(casualties.grounds), bool)
    for number, tug in enumerate(casualties.tugs):
        cells, which = np.unique(
            raster.cell(*degrees_of(casualties.starts[:, number])), return_inverse=True
        )
        most_km = tug.max_speed_kmh * casualties.grounds.max(initial=0)
        km, hours, sailed_km = (
            raster.km_from(cells, most_km),
            casualties.delay + tug.mobilisation_hours,
            0,
        )
        while hours < casualties.grounds.max(initial=0):
            sailed_km += casualties.speed_kmh(tug, hours + step_hours / 2) * step_hours
            hours += step_hours
            is_met = km[which, raster.cell(*casualties.place(hours))] <= sailed_km
            is_saved |= is_met & casualties.is_hooked_up(tug, hours)
    return is_saved
