"""What all the runs of a study share: its chart, the ways on it, its route and its weather."""

import hashlib
import math
import zlib
from contextlib import suppress
from functools import cached_property, partial
from typing import cast

import numpy as np
import shapely

from tfo_service.core.arrays import Floats
from tfo_service.core.problem import Fetch
from tfo_service.core.route import Route
from tfo_service.errors import TfoError
from tfo_service.sea.area import Area
from tfo_service.sea.land.afloat import Shoreline
from tfo_service.sea.land.cache import Arrays, cached
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.lattice import Lattice
from tfo_service.sea.land.pilot import Pilot
from tfo_service.sea.land.shapes import Land
from tfo_service.sea.land.ways import Ways
from tfo_service.sea.model import Sea, Steady, StoredWeather
from tfo_service.sea.weather.layers import Layer, steady, toward
from tfo_service.sea.weather.stored import layers_from
from tfo_service.sea.weather.synthetic import synthetic

_LATTICES_KEPT = 3
_kept: dict[tuple[str, Area], "Coastal"] = {}


def packed_land(land: Land, area: Area) -> tuple[str, bytes]:
    """The digest and the stored form of the land within an area: little-endian WKB, under zlib."""

    def make() -> Arrays:
        raw = shapely.to_wkb(shapely.normalize(land.within(area)), byte_order=1)
        both = {"digest": hashlib.sha256(raw).digest(), "content": zlib.compress(raw, 1)}
        return {name: np.frombuffer(own, np.uint8) for name, own in both.items()}

    made = cached(("packed land", land.digest, area), make)
    return made["digest"].tobytes().hex(), made["content"].tobytes()


def _unpacked(digest: str, content: bytes) -> shapely.MultiPolygon:
    with suppress(zlib.error):
        if hashlib.sha256(raw := zlib.decompress(content)).hexdigest() == digest:
            return cast(shapely.MultiPolygon, shapely.from_wkb(raw))
    raise TfoError("The study's land is damaged in the database.")


class Coastal:
    """A chart, with what is made from it when it is first wanted."""

    def __init__(self, chart: Chart) -> None:
        self.chart, self.shoreline = chart, Shoreline(chart)
        self._lattices: dict[tuple[float, float], Lattice] = {}

    @classmethod
    def of(cls, digest: str, area: Area, fetch: Fetch) -> "Coastal":
        """The land is fetched only if this machine has no chart of it.

        The last two are kept, since a worker takes turns between studies.
        """

        def within(_: Area) -> shapely.MultiPolygon:
            return _unpacked(digest, fetch("land", digest))

        found = _kept.pop((digest, area), None)
        for key in list(_kept)[:-1]:
            _kept.pop(key, None)
        _kept[digest, area] = found = found or cls(Chart.of(Land("land", digest, within), area))
        return found

    @cached_property
    def ways(self) -> Ways:
        return Ways.of(self.chart)

    @cached_property
    def pilot(self) -> Pilot:
        return Pilot(self.ways)

    def lattice(self, cell_km: float, offshore_km: float) -> Lattice:
        if (found := self._lattices.get(key := (cell_km, offshore_km))) is None:
            if len(self._lattices) >= _LATTICES_KEPT:
                self._lattices.clear()
            found = self._lattices[key] = Lattice.of(self.shoreline, self.pilot, *key)
        return found


class Waters:
    def __init__(self, sea: Sea, fetch: Fetch) -> None:
        self.sea, self._fetch = sea, fetch
        self.coastal = Coastal.of(sea.land, Area(*sea.area), fetch)
        self.chart = self.coastal.chart
        self.route = Route(sea.route) if sea.route else None

    def km_on_route(self, lat: Floats, lon: Floats) -> Floats:
        """Where places fall on the route, to the metre. It is NaN for NaN, or with no route."""
        km, is_there = np.full(lat.shape, np.nan), ~np.isnan(lat)
        if self.route:
            km[is_there] = self.route.project(lat[is_there], lon[is_there]).km.round(3)
        return km

    def layers(self, seed: int) -> list[Layer]:
        weather = self.sea.weather
        if isinstance(weather, StoredWeather):
            return self._stored_layers
        return steady_layers(weather) if isinstance(weather, Steady) else synthetic(seed)

    @cached_property
    def _stored_layers(self) -> list[Layer]:
        assert isinstance(self.sea.weather, StoredWeather)
        manifest = self._fetch("weather", self.sea.weather.digest)
        block = partial(self._fetch, "block")
        return layers_from(manifest, block, "the study's weather", "the database")


def steady_layers(given: Steady) -> list[Layer]:
    layers = [
        steady("wind", *toward(-given.wind_ms, given.wind_from_deg)),
        steady("current", *toward(given.current_ms, given.current_to_deg)),
    ]
    if given.wave_height_m is not None:
        layers.append(steady("waves", given.wave_height_m, given.wave_period_s or math.nan))
    return layers
