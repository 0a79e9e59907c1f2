"""The ways by water round the land itself, which is not widened, and whole tables of distances.

`pilot` answers for single pairs of places.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Self

import numpy as np
import shapely
from numpy.typing import ArrayLike
from scipy.sparse import csr_array
from scipy.spatial import KDTree

from tfo_service.core.arrays import Floats
from tfo_service.core.route import EARTH
from tfo_service.errors import InputError
from tfo_service.sea.land.cache import Arrays, cached
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.legs import OFFING_KM, Legs, Waypoints, go_straight, legs_from
from tfo_service.sea.land.search import Search, arrive, search
from tfo_service.sea.land.sight import Places
from tfo_service.sea.land.waypoints import BELT, REACH, waypoints_of

Show = Callable[[int, int, str], None]
"""Takes how many are done, how many there are, and what they are."""

STRAIGHT_KM = 250
"""Places that see each other are joined directly within this, or more if far from land."""
_MAX_CHORD_KM = 10_000
_LEAST_KM = 1e-9  # a sparse matrix may take a zero for no leg


@dataclass(frozen=True, eq=False)
class Ways:
    """Places are in degrees, in any turn of longitude, and may lie beyond the chart's area."""

    chart: Chart
    waypoints: Waypoints
    legs: Legs
    """Between the waypoints, in both directions."""
    _coast: KDTree

    @classmethod
    def of(cls, chart: Chart, show: Show | None = None) -> Self:
        """Make them, or load them if they have been made before."""
        made = cached(("ways", chart.key), partial(_made, chart, show))
        places = Places._make(made[field] for field in Places._fields)
        waypoints = Waypoints(places, made["cubes"], made["tiers"])
        legs = Legs(made["km"], made["to"], made["starts"])
        return cls(chart, waypoints, legs, KDTree(made["marks"]))

    def km(
        self,
        lat: ArrayLike,
        lon: ArrayLike,
        to_lat: ArrayLike,
        to_lon: ArrayLike,
        show: Show | None = None,
        straight_km: float = STRAIGHT_KM,
    ) -> Floats:
        """Over (from, to). It is inf where there is no way, or where a place is on land or NaN.

        The time goes mostly into one search for each place of the shorter list. A large
        table is made sooner with a `straight_km` of 0, which adds about 1% at the worst.
        """
        starts, ends = self._places(lat, lon), self._places(to_lat, to_lon)
        if is_swapped := len(starts.ticks) > len(ends.ticks):
            starts, ends = ends, starts
        first_legs, last_legs = self._legs_from(starts), self._legs_from(ends)
        found, far_ends = Search.among(len(self.waypoints.cubes)), _sighted(ends, straight_km)
        km = np.empty((len(starts.ticks), len(ends.ticks)))
        for start, row in enumerate(km):
            search(first_legs, start, self.legs, found)
            arrive(found, last_legs, row)
            own = _sighted(starts.take(slice(start, start + 1)), straight_km)
            go_straight(self.chart.coast, own, far_ends, row[None])
            if show:
                show(start + 1, len(km), "places")
        return km.T if is_swapped else km

    def _places(self, lat: ArrayLike, lon: ArrayLike) -> Places:
        """Each reaches as far as the finest lattice that is sure to surround it."""
        lats, lons = (np.array(own, np.float64).ravel() for own in np.broadcast_arrays(lat, lon))
        is_known = np.isfinite(lats) & np.isfinite(lons)
        lats[~is_known] = lons[~is_known] = 0
        if (np.abs(lats) > 90).any():
            raise InputError(f"A latitude is from -90 to 90, not {max(lats, key=abs):g}.")
        is_afloat = is_known & ~self.chart.is_land(lats, lons)
        is_close = self.chart.first_contact(lats, lons, lats, lons, OFFING_KM / 2) == 0
        for place in np.flatnonzero(is_afloat & is_close):
            lats[place], lons[place] = _pushed_off(self.chart, lats[place], lons[place])
        places = Places.at(lats, lons, -1)
        land_km = self._coast.query(places.space_km, eps=0.1)[0]
        least_km = self.waypoints.places.reach_km[:1].sum()
        reach_km = np.maximum(2 * REACH / BELT * land_km, least_km)
        return places._replace(reach_km=np.where(is_afloat, reach_km, -1))

    def _legs_from(self, places: Places) -> Legs:
        return legs_from(places, self.waypoints, self.chart.coast)


def _sighted(places: Places, straight_km: float) -> Places:
    """The places with the reach within which they are joined to each other directly."""
    reach_km = np.maximum(2 * places.reach_km, straight_km).clip(max=_MAX_CHORD_KM)
    return places._replace(reach_km=np.where(places.reach_km > 0, reach_km, -1))


def _made(chart: Chart, show: Show | None) -> Arrays:
    places, marks = waypoints_of(chart)
    waypoints, count = Waypoints.sorted(places), len(places.ticks)
    shown = (lambda done: show(done, count, "waypoints")) if show else None
    km, to, starts = legs_from(waypoints.places, waypoints, chart.coast, shown)
    onward = csr_array((km + _LEAST_KM, to, starts), shape=(count, count))
    both = onward + onward.T
    both.sort_indices()
    legs = Legs(both.data, both.indices.astype(np.int32), both.indptr.astype(np.int64))
    index = {"cubes": waypoints.cubes, "tiers": waypoints.tiers, "marks": marks}
    return waypoints.places._asdict() | legs._asdict() | index


def _pushed_off(chart: Chart, lat: float, lon: float) -> tuple[float, float]:
    """A place within a metre of the shore touches it, and would see nothing. Move it a little."""
    lon = float(chart.unwrapped(lon))
    for course_deg in range(0, 360, 30):
        to_lon, to_lat, _ = EARTH.fwd(lon, lat, course_deg, 1000 * OFFING_KM)
        step = shapely.LineString([(lon, lat), (float(chart.unwrapped(to_lon)), to_lat)])
        touch = chart.first_contact(to_lat, to_lon, to_lat, to_lon, OFFING_KM / 2)
        if np.isnan(touch) and not chart.land.intersects(step):
            return to_lat, to_lon
    return lat, lon
