"""The members that would ground, out of the ensembles of many tankers and alarms.

They depend on neither planner nor fleet, so they are computed once for all the runs of a scenario.
Few members ground, so all drift without their tracks first, and those few once more with them.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Longs, Singles
from tfo_service.sea.drift.forcing import Forcing
from tfo_service.sea.drift.kernel import drift_members
from tfo_service.sea.drift.launch import Ends, Launch, Members, Starts
from tfo_service.sea.drift.workspace import Workspace
from tfo_service.sea.earth import degrees_of, ticks_of
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.last_chances import Response, find_last_chances
from tfo_service.sea.model import StudyDrift

_POSITIONS_AT_ONCE = 1_500_000
_RESPONSES_KEPT = 4
_HOUR_BITS = 20
_REPAIR_STEPS_AN_HOUR = 64
_WEIGHT_UNIT = 2.0**-24  # so that sums of weights are exact


class Chances(NamedTuple):
    """The threats' last chances with one kind of tug."""

    spots: Spots
    calm_hours: Floats
    """The tug's time to get there, as hours of sailing in a calm. Below 0 it is too late."""


@dataclass(frozen=True, eq=False)
class Threats:
    """Members that ground, in the order of their alarms. The arrays are over (threat,)."""

    hour: Longs
    """Of the alarm."""
    tanker: Longs
    weight: Floats
    """The chance that it is still adrift when it grounds."""
    ends: Ends
    outside: tuple[int, int]
    """Of all the members that these came from: how many left the weather, and the chart."""
    _chances: dict[Response, Chances] = field(default_factory=dict)

    def chances(self, response: Response) -> Chances:
        if (found := self._chances.get(response)) is None:
            if len(self._chances) >= _RESPONSES_KEPT:
                self._chances.clear()
            ticks, calm_hours = np.empty_like(self.ends.places), np.empty(len(self.hour))
            find_last_chances(response, self.ends, ticks, calm_hours)
            found = self._chances[response] = Chances(Spots.of(ticks), calm_hours)
        return found

    @property
    def size(self) -> int:
        """In bytes, at the most."""
        return sum(own.nbytes for own in self.ends) + len(self.hour) * 128 * _RESPONSES_KEPT


@dataclass
class Allowance:
    """The memory for a scenario's threats. Those that do not fit are computed for each run."""

    bytes_left: int = 250_000_000


class Ships(NamedTuple):
    """Over (tanker,)."""

    hulls: Singles
    numbers: Longs
    """That of its first member. It is even, and comes from the tanker's label."""


@dataclass(frozen=True, eq=False)
class Ensembles:
    """Every tanker's, for the alarms at some hours in a row."""

    launch: Launch
    forcing: Forcing
    """Its first moment is the start of the first alarm's drift."""
    chart: Chart
    drift: StudyDrift
    members: int
    ships: Ships
    first_hour: int
    places: Floats
    """Where the drifts start, over (lat and lon, alarm, tanker). NaN is for an absent tanker."""
    allowance: Allowance
    _kept: dict[int, Threats] = field(default_factory=dict)

    @property
    def size(self) -> int:
        """The number of all the members."""
        return len(self._present[0]) * self.members

    def threats(self) -> Iterator[Threats]:
        """In parts, so that memory is bounded. No ensemble is in two parts."""
        count = max(_POSITIONS_AT_ONCE // (self.members * (self.launch.hours + 1)), 1)
        for first in range(0, len(self._present[0]), count):
            if (part := self._kept.get(first)) is None:
                part = self._threats(np.arange(first, min(first + count, len(self._present[0]))))
                if part.size <= self.allowance.bytes_left:
                    self.allowance.bytes_left -= part.size
                    self._kept[first] = part
            yield part

    def drifts(self, alarm: int, members: int) -> tuple[Longs, Ends]:
        """The tracks of each ensemble's first so many members, and each one's tanker."""
        own = self._members(np.flatnonzero(self._present[0] == alarm), min(members, self.members))
        return self._present[1][own.starts], self._drifted(own, self.launch.hours)

    @cached_property
    def _present(self) -> tuple[Longs, ...]:
        """Each start's alarm and tanker."""
        return np.nonzero(~np.isnan(self.places[0]))

    @cached_property
    def _starts(self) -> Starts:
        alarm, tanker = self._present
        lat, lon = self.places[:, alarm, tanker]
        moments = (alarm * 2 * self.launch.steps_an_hour).astype(np.int32)
        return Starts(
            np.stack([ticks_of(lon), ticks_of(lat), moments], -1), self.ships.hulls[tanker]
        )

    @cached_property
    def _is_ashore(self) -> Bools:
        """Reports from a harbour may lie on the chart's land, far from any edge of it."""
        return self.chart.is_land(*degrees_of(self._starts.places))

    def _members(self, starts: Longs, count: int) -> Members:
        alarm, tanker = (own[starts, None] for own in self._present)
        first = self.ships.numbers[tanker] + (self.first_hour + alarm << _HOUR_BITS)
        return Members.of(first + np.arange(count), starts[:, None])

    def _drifted(self, members: Members, hours: int | None) -> Ends:
        ends, coast = Ends.empty(len(members.starts), hours), self.chart.coast
        if drift_members(
            self.launch, self._starts, members, self.forcing, coast, Workspace.empty(), ends
        ):
            raise ValueError("A drift comes too near a pole.")
        if self._is_ashore.any():
            ashore = np.flatnonzero(self._is_ashore[members.starts])
            ends.hours[ashore] = 0
            ends.places[ashore] = self._starts.places[members.starts[ashore], :2]
        return ends

    def _threats(self, starts: Longs) -> Threats:
        members = self._members(starts, self.members)
        every = self._drifted(members, None)
        grounded = Members._make(own[np.isfinite(every.hours)] for own in members)
        ends = self._drifted(grounded, self.launch.hours)
        alarm, tanker = (own[grounded.starts] for own in self._present)
        weight = _unrepaired(self.drift)[(ends.hours * _REPAIR_STEPS_AN_HOUR).astype(np.int64)]
        is_gone = ~self.chart.area.holds(*degrees_of(every.places)) & np.isinf(every.hours)
        outside = int(np.count_nonzero(every.outside)), int(np.count_nonzero(is_gone))
        return Threats(alarm, tanker, weight, ends, outside)


@lru_cache(4)
def _unrepaired(drift: StudyDrift) -> Floats:
    """The chance that the engine is still dead, at each step of time. It is rounded once."""

    def chance(hours: float) -> float:
        if (late_hours := hours - drift.repair_least_hours) <= 0:
            return 1.0
        sigmas = math.log(late_hours / drift.repair_median_hours) / drift.repair_sigma
        return 1 - drift.repaired_share * math.erfc(-sigmas / math.sqrt(2)) / 2

    steps = range(drift.hours * _REPAIR_STEPS_AN_HOUR + 1)
    chances = np.array([chance((step + 0.5) / _REPAIR_STEPS_AN_HOUR) for step in steps])
    return np.asarray(np.rint(chances / _WEIGHT_UNIT) * _WEIGHT_UNIT)
