"""An ensemble of one ship: where its members end, and on request how they get there.

A member's fate depends on its number alone, not on the others. So only the ends are kept, and a
track is computed again when it is wanted.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Longs
from tfo_service.core.text import Notify
from tfo_service.errors import InputError
from tfo_service.sea.area import KM_PER_DEGREE, MAX_LATITUDE, Area
from tfo_service.sea.drift.forcing import Forcing
from tfo_service.sea.drift.kernel import drift_members
from tfo_service.sea.drift.launch import Ends, Launch, Members, Starts, hull_factors
from tfo_service.sea.drift.scene import Casualty, Scene
from tfo_service.sea.drift.settings import DriftSettings
from tfo_service.sea.drift.workspace import Workspace
from tfo_service.sea.earth import TICKS, ticks_of
from tfo_service.sea.land.contact import Coast
from tfo_service.sea.land.shapes import Land
from tfo_service.sea.weather.fields import QUANTITIES, Quantity
from tfo_service.sea.weather.layers import Layer

_FIRST_REACH_KM = 200
_MEMBERS_AT_ONCE = 2**17  # between two chances to interrupt
_POSITIONS_AT_ONCE = 500_000


class OutOfAreaError(Exception):
    """A member has left the scene's area. The argument says where, as `Area.grown` takes it."""


class Tracks(NamedTuple):
    """Of some members, over (member, hour). One that has grounded stays where it did."""

    first: int
    lat: Floats
    lon: Floats
    """In the chart's turn."""
    last_hour: Longs
    """Over (member,): the first whole hour at which it is aground, or else the last of all."""
    is_grounded: Bools


class _Drifter(NamedTuple):
    launch: Launch
    start: Starts
    forcing: Forcing
    coast: Coast

    def fill(self, ends: Ends, first: int) -> None:
        """With the members from this number on."""
        members = Members.of(np.arange(len(ends.hours)) + first, 0)
        launch, start, forcing, coast = self
        if sides := drift_members(launch, start, members, forcing, coast, Workspace.empty(), ends):
            raise OutOfAreaError(sides)


@dataclass(frozen=True, eq=False)
class Ensemble:
    scene: Scene
    ends: Ends
    _drifter: _Drifter

    @classmethod
    def of(
        cls,
        casualty: Casualty,
        settings: DriftSettings,
        land: Land,
        layers: Sequence[Layer],
        notify: Notify | None = None,
    ) -> Self:
        """Land and weather are loaded for ever larger areas, until no member leaves the area."""
        _, lat, lon, _ = casualty
        area: Area | None = Area.around(lat, lon, _FIRST_REACH_KM + settings.shore_km)
        while area and abs(lat) < MAX_LATITUDE:
            scene = Scene.of(casualty, settings, land, layers, area, notify)
            try:
                return cls.within(scene)
            except OutOfAreaError as error:
                area = area.grown(lat, lon, error.args[0])
            # Kept, so that a member which strays far changes nothing for the others.
            settings = settings.model_copy(update={"step_minutes": 60 // scene.steps_an_hour})
        raise InputError(
            f"The drift comes too near a pole. It is computed up to latitude {MAX_LATITUDE}°."
        )

    @classmethod
    def within(cls, scene: Scene) -> Self:
        drifter, ends = _drifter(scene), Ends.empty(scene.settings.members)
        for first in range(0, scene.settings.members, _MEMBERS_AT_ONCE):
            drifter.fill(Ends._make(own[first : first + _MEMBERS_AT_ONCE] for own in ends), first)
        return cls(scene, ends, drifter)

    @property
    def is_grounded(self) -> Bools:
        return np.isfinite(self.ends.hours)

    def left(self, quantity: Quantity) -> int:
        """How many members were at some time where this had no real value."""
        return int(np.count_nonzero(self.ends.outside & 1 << QUANTITIES.index(quantity)))

    def tracks(self, members: int | None = None) -> Iterator[Tracks]:
        """Of the first so many members or of all, some at a time."""
        hours = self.scene.settings.hours
        wanted = min(members or len(self.ends.hours), len(self.ends.hours))
        at_once = _POSITIONS_AT_ONCE // hours
        for first in range(0, wanted, at_once):
            ends = Ends.empty(min(at_once, wanted - first), hours)
            self._drifter.fill(ends, first)
            is_aground = np.arange(hours + 1) >= ends.hours[:, None]
            places = np.where(is_aground[..., None], ends.places[:, None], ends.tracks) / TICKS
            last = np.minimum(np.ceil(ends.hours), hours).astype(np.int64)
            yield Tracks(first, places[..., 1], places[..., 0], last, np.isfinite(ends.hours))


def _drifter(scene: Scene) -> _Drifter:
    (ship, lat, lon, _), settings, area = scene.casualty, scene.settings, scene.chart.area
    # Land beyond the area reaches into it when it is widened.
    margin = settings.shore_km / KM_PER_DEGREE
    wide = margin / math.cos(math.radians(max(-area.south, area.north)))
    bounds = Area(area.west + wide, area.south + margin, area.east - wide, area.north - margin)
    launch = Launch.of(
        settings, settings.seed, settings.shore_km, scene.has_waves, scene.steps_an_hour, bounds
    )
    start = Starts(ticks_of([[float(scene.chart.unwrapped(lon)), lat, 0]]), hull_factors([ship]))
    return _Drifter(launch, start, Forcing.of(scene.excerpts, scene.moments), scene.chart.coast)
