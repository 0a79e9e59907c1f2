"""Moving places off the land, to the nearest water that is more than a pond."""

from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from tfo_service.core.arrays import Bools, Floats, Longs
from tfo_service.sea.earth import degree_km
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.waypoints import edges_of

_CLEAR_KM, _OFF_KM = 0.002, 0.005
_POND_KM2 = 100
_TRIES = 200
_RUN, _SPARE_KM = 64, 1


class Shoreline:
    def __init__(self, chart: Chart) -> None:
        self.chart = chart

    def is_afloat(self, lat: Floats, lon: Floats) -> Bools:
        """Whether a tug can lie there, clear of the land and not in a pond."""
        is_in_pond = shapely.intersects_xy(self._ponds, self.chart.unwrapped(lon), lat)
        return np.asarray(
            np.isnan(self.chart.first_contact(lat, lon, lat, lon, _CLEAR_KM)) & ~is_in_pond
        )

    def is_shut_off(self, lat: Floats, lon: Floats, others: Floats) -> Bools:
        """Whether each place is in a lake that holds none of the others, (lat and lon, place)."""
        x, other_x = self.chart.unwrapped(lon), self.chart.unwrapped(others[1])
        holes, is_pond = self._holes
        empty = [
            own
            for own in holes[~is_pond]
            if not shapely.intersects_xy(own, other_x, others[0]).any()
        ]
        return np.asarray(shapely.intersects_xy(shapely.union_all(empty), x, lat))

    @cached_property
    def _holes(self) -> tuple[NDArray[Any], Bools]:
        """As polygons, and whether each is a pond."""
        rings = [ring for own in self.chart.land.geoms for ring in own.interiors]
        holes = np.array(list(map(shapely.Polygon, rings)), object)
        return holes, np.array(list(map(self._is_pond, rings)), bool)

    @cached_property
    def _ponds(self) -> shapely.Geometry:
        holes, is_pond = self._holes
        shapely.prepare(ponds := shapely.union_all(holes[is_pond]))
        return ponds

    def _is_pond(self, ring: shapely.LinearRing) -> bool:
        return bool(shapely.Polygon(ring).area * np.prod(degree_km(ring.bounds[1])) <= _POND_KM2)

    def afloat(self, lat: Floats, lon: Floats) -> tuple[Floats, Floats]:
        """The places as they are, but for those that touch the land. Both are over (place,)."""
        lat, lon = lat.round(6), self.chart.unwrapped(lon).round(6)
        for place in np.flatnonzero(~self.is_afloat(lat, lon)):
            lon[place], lat[place] = self._nearest(np.array([lon[place], lat[place]]))
        return lat, lon

    @cached_property
    def _edges(self) -> tuple[Floats, Floats]:
        """Their starts and steps over (lon and lat, edge), with land on the left."""
        polygons = shapely.get_parts(self.chart.land)
        for number in np.flatnonzero(shapely.get_num_interior_rings(polygons)):
            own = polygons[number]
            lakes = [ring for ring in own.interiors if not self._is_pond(ring)]
            polygons[number] = shapely.Polygon(own.exterior, lakes)
        starts, ends, _ = edges_of(shapely.MultiPolygon(list(polygons)))
        # Where the area cuts through the land, there is no true shore.
        west, south, east, north = self.chart.area
        is_cut = ((starts == ends) & ((starts == [west, south]) | (starts == [east, north]))).any(1)
        is_kept = ~is_cut | is_cut.all()
        return starts[is_kept].T.copy(), (ends - starts)[is_kept].T.copy()

    @cached_property
    def _boxes(self) -> tuple[Floats, Floats]:
        """The corners of a box round each run of edges, over (lon and lat, run)."""
        starts, steps = self._edges
        firsts = np.arange(0, starts.shape[1], _RUN)
        low, high = (
            own.reduceat(own(starts, starts + steps), firsts, 1) for own in (np.minimum, np.maximum)
        )
        return low, high

    def _edges_near(self, place: Floats, scale: Floats) -> Longs:
        (low, high), at = self._boxes, place[:, None]
        gap = np.maximum(np.maximum(low - at, at - high), 0) * scale
        most_km = (np.abs(self._edges[0][:, ::_RUN] - at) * scale).sum(axis=0).min() + _SPARE_KM
        edges = (
            np.flatnonzero(gap.max(axis=0) <= most_km)[:, None] * _RUN + np.arange(_RUN)
        ).ravel()
        return np.asarray(edges[edges < self._edges[0].shape[1]])

    def _nearest(self, place: Floats) -> Floats:
        scale = np.array(degree_km(place[1]))[:, None]
        near = self._edges_near(place, scale)
        start, step = (own[:, near] for own in self._edges)
        off, step = (start - place[:, None]) * scale, step * scale
        length2 = step[0] * step[0] + step[1] * step[1]
        # A little way in from an edge's ends, since the water in a sharp corner is too narrow.
        end = np.minimum(_OFF_KM / np.sqrt(length2), 0.5)
        off += step * (-(off[0] * step[0] + off[1] * step[1]) / length2).clip(end, 1 - end)
        apart2 = off[0] * off[0] + off[1] * off[1]
        edges = np.argsort(apart2, kind="stable")[:_TRIES]
        right = np.array([step[1, edges], -step[0, edges]]) / np.sqrt(length2[edges])
        found = (place[:, None] + (off[:, edges] + _OFF_KM * right) / scale).round(6)
        return np.asarray(found[:, self.is_afloat(found[1], found[0]).argmax()])
