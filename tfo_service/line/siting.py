"""Bases on the line: which cross points a tug saves from each."""

from collections.abc import Iterator, Sequence

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Longs
from tfo_service.core.problem import Entry
from tfo_service.core.tugs import Tug
from tfo_service.line.cross_points import truth
from tfo_service.line.fleet import fleet_of
from tfo_service.line.heuristics import unsalvageable
from tfo_service.line.model import Model
from tfo_service.line.scenario import Scenario

_STEPS = 1500
_THREATS_AT_ONCE = 2000


class LineSiting:
    """`core.problem.Siting` describes it."""

    def __init__(self, model: Model, sites: Sequence[Entry] | None) -> None:
        every = np.linspace(-0.5, 0.5, _STEPS + 1) * model.zone_km
        inside = every.round(3).clip(every[0], every[-1]).tolist()
        self.sites = sites or [{"base_km": km} for km in inside]
        self._model, self._km = model, np.array([site["base_km"] for site in self.sites])

    def km_from(self, site: int) -> Floats:
        return np.asarray(np.abs(self._km - self._km[site]))

    def demand(
        self, scenario: Scenario, kinds: Sequence[Entry], fixed: Sequence[Entry]
    ) -> Iterator[tuple[Floats, Bools]]:
        alarms = truth(scenario, self._model)
        hour, tanker = np.nonzero(~np.isnan(alarms.alarm_km[1:]))
        for first in range(0, len(hour), _THREATS_AT_ONCE):
            some = slice(first, first + _THREATS_AT_ONCE)
            at = hour[some, None] + 1, tanker[some, None]
            threats = at[0], alarms.alarm_km[at], alarms.remaining_hours[at]
            is_left = np.ones(len(at[0]), bool)
            for tug in fixed:
                is_left &= ~self._saves(tug, np.array([tug["base_km"]]), *threats)[:, 0]
            covers = np.hstack([self._saves(tug, self._km, *threats) for tug in kinds])
            yield np.ones(is_left.sum()), covers[is_left]

    def _saves(
        self, tug: Entry, base_km: Floats, hour: Longs, cross_km: Floats, left_hours: Floats
    ) -> Bools:
        """Over (threat, base)."""
        fleet, northward_km = fleet_of(self._model, (Tug(**tug),)), cross_km - base_km
        speed_kmh = np.where(northward_km > 0, fleet.north_kmh, fleet.south_kmh)
        is_late = unsalvageable(np.abs(northward_km), left_hours - fleet.delay_hours, speed_kmh)
        return np.asarray(~is_late & fleet.in_service(self._model.final_hour + 2)[hour, 0])
