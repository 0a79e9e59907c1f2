"""Moving places off the land, to the nearest water that is more than a pond."""

from functools import cached_property

import numpy as np
import shapely

from tfo_service.core.arrays import Bools, Floats
from tfo_service.sea.earth import degree_km
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.waypoints import edges_of

_CLEAR_KM, _OFF_KM = 0.002, 0.005
_POND_KM2 = 100
_TRIES = 200


class Shoreline:
    def __init__(self, chart: Chart) -> None:
        self._chart = chart

    def is_afloat(self, lat: Floats, lon: Floats) -> Bools:
        """Whether a tug can lie there, clear of the land."""
        return np.isnan(self._chart.first_contact(lat, lon, lat, lon, _CLEAR_KM))

    def afloat(self, lat: Floats, lon: Floats) -> tuple[Floats, Floats]:
        """The places as they are, but for those that touch the land. Both are over (place,)."""
        lat, lon = lat.round(6), self._chart.unwrapped(lon).round(6)
        for place in np.flatnonzero(~self.is_afloat(lat, lon)):
            lon[place], lat[place] = self._nearest(np.array([lon[place], lat[place]]))
        return lat, lon

    @cached_property
    def _edges(self) -> tuple[Floats, Floats]:
        """Their starts and steps over (lon and lat, edge), with land on the left."""
        km2 = np.prod(degree_km((self._chart.area.south + self._chart.area.north) / 2))
        polygons = shapely.get_parts(self._chart.land)
        for number in np.flatnonzero(shapely.get_num_interior_rings(polygons)):
            own = polygons[number]
            lakes = [ring for ring in own.interiors if shapely.Polygon(ring).area * km2 > _POND_KM2]
            polygons[number] = shapely.Polygon(own.exterior, lakes)
        starts, ends, _ = edges_of(shapely.multipolygons(polygons))
        # Where the area cuts through the land, there is no true shore.
        west, south, east, north = self._chart.area
        is_cut = ((starts == ends) & ((starts == [west, south]) | (starts == [east, north]))).any(1)
        is_kept = ~is_cut | is_cut.all()
        return starts[is_kept].T.copy(), (ends - starts)[is_kept].T.copy()

    def _nearest(self, place: Floats) -> Floats:
        scale = np.array(degree_km(place[1]))[:, None]
        off, step = (self._edges[0] - place[:, None]) * scale, self._edges[1] * scale
        length2 = step[0] * step[0] + step[1] * step[1]
        # A little way in from an edge's ends, since the water in a sharp corner is too narrow.
        end = np.minimum(_OFF_KM / np.sqrt(length2), 0.5)
        off += step * (-(off[0] * step[0] + off[1] * step[1]) / length2).clip(end, 1 - end)
        apart2 = off[0] * off[0] + off[1] * off[1]
        most2 = np.partition(apart2, count := min(_TRIES, len(apart2)) - 1)[count]
        edges = np.flatnonzero(apart2 <= most2)
        edges = edges[np.argsort(apart2[edges], kind="stable")]
        right = np.array([step[1, edges], -step[0, edges]]) / np.sqrt(length2[edges])
        found = (place[:, None] + (off[:, edges] + _OFF_KM * right) / scale).round(6)
        return np.asarray(found[:, self.is_afloat(found[1], found[0]).argmax()])
