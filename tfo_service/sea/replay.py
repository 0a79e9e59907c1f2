"""A stored run at sea, hour by hour: its tracks are scored again, with no planning."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Self
from weakref import WeakValueDictionary

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Longs, Words
from tfo_service.core.problem import Fetch
from tfo_service.core.rows import Table
from tfo_service.core.runs import Cell
from tfo_service.sea.alarms import SeaAlarms
from tfo_service.sea.earth import degrees_of, ticks_at
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.metrics import TANKER_SCORES
from tfo_service.sea.model import SeaModel
from tfo_service.sea.rescue import Fates, fates_of, rescue
from tfo_service.sea.scenario import SeaScenario
from tfo_service.sea.simulation import tracks_from
from tfo_service.sea.situation import Situation
from tfo_service.sea.threats import Threats
from tfo_service.sea.waters import Waters

_in_use: WeakValueDictionary[tuple[SeaModel, str, int], Situation] = WeakValueDictionary()


@dataclass(frozen=True, eq=False)
class SeaReplay:
    label: str
    """Its configuration's."""
    situation: Situation
    fleet: SeaFleet
    tracks: Words
    """The tugs' places in ticks, over (hour, tug, x and y)."""
    fleet_label: str = ""

    @classmethod
    def of(cls, scenario: SeaScenario, cell: Cell, track: bytes, fetch: Fetch) -> Self:
        """Replays of a scenario share its weather and its drifts. None calls `fetch` later on."""
        setup, model = cell.setup, SeaModel.of(cell.setup.model)
        if (situation := _in_use.get(key := (model, scenario.digest, setup.seed))) is None:
            waters = Waters(model.sea, fetch)
            situation = _in_use[key] = Situation(scenario, model, waters, setup.seed)
        fleet = SeaFleet.of(model, situation.waters, setup.tugs, setup.fleet)
        return cls(cell.label, situation, fleet, tracks_from(track, setup.tugs), cell.fleet)

    @property
    def last_hour(self) -> int:
        return len(self.tracks) - 1

    @cached_property
    def chances(self) -> Floats:
        """Of grounding: with the fleet, with no tug, and hopelessly. Each is (hour, tanker)."""
        return rescue(self.situation.scoring, self.fleet, self.tracks).chances

    @cached_property
    def in_service(self) -> Bools:
        """Over (hour, tug)."""
        return self.fleet.line.in_service(len(self.tracks))

    def speed_shares(self, hour: int) -> Floats:
        """The share of its full speed that the waves allow each tug."""
        return self.fleet.speed_share(self.situation.conditions.waves_m(hour, self.tracks[hour]))

    def fates(self, hour: int) -> tuple[Words, Fates]:
        """Where the members of this hour's alarm would ground, in ticks, and which are saved."""
        return self.fates_at([hour])[hour]

    def fates_at(self, hours: Sequence[int]) -> dict[int, tuple[Words, Fates]]:
        """As `fates`, for several hours in one pass over the drifts."""
        tugs, none = Spots.of(self.tracks.reshape(-1, 2)), np.zeros(0, bool)
        parts = [(np.zeros(0, np.int64), np.zeros((0, 2), np.int32), none, none)]
        for threats in self.situation.scoring.threats():
            if (own := np.isin(threats.hour, hours)).any():
                saved, hopeless = fates_of(threats, self.fleet, self.tracks, tugs)
                parts.append(
                    (threats.hour[own], threats.ends.places[own], saved[own], hopeless[own])
                )
        alarm, ticks, saved, hopeless = map(np.concatenate, zip(*parts, strict=True))
        chosen = ((hour, alarm == hour) for hour in hours)
        return {hour: (ticks[own], Fates(saved[own], hopeless[own])) for hour, own in chosen}

    def tugs(self, hours: Iterable[int]) -> Table:
        lat, lon = (own.tolist() for own in degrees_of(self.tracks))
        rows = [
            (hour, tug.name, lat[hour][place], lon[hour][place])
            for hour in hours
            for place, tug in enumerate(self.fleet.line.tugs)
        ]
        return Table(("hour", "tug", "lat", "lon"), rows)

    def tankers(self, hours: Iterable[int]) -> Table:
        """A row for each of these hours and each tanker that is there, with where it lost power."""
        rows, tankers = [], self.situation.scenario.tankers
        for hour in hours:
            (lat, lon), chances = self.situation.scoring.places[:, hour], self.chances[:, hour]
            places = lat.round(6), ((lon + 180) % 360 - 180).round(6)
            fields = np.array([*places, *chances, chances[0] * self.situation.cargo_tonnes])
            rows += [
                (hour, tankers[place].label, *fields[:, place].tolist())
                for place in np.flatnonzero(~np.isnan(lat)).tolist()
            ]
        return Table(("hour", "tanker", "lat", "lon", *TANKER_SCORES), rows)

    def alarms(self) -> SeaAlarms:
        """Its arrays are its own, so that a heuristic can change nothing for the next."""
        situation, (model, _) = self.situation, self.situation.model
        lat, lon, hours, km = np.full((4, *self.chances.shape[1:]), np.nan)
        for threats in situation.scoring.threats():
            middle = _middles(threats)
            at = threats.hour[middle], threats.tanker[middle]
            lat[at], lon[at] = degrees_of(ticks_at(*degrees_of(threats.ends.places[middle])))
            hours[at], km[at] = threats.ends.hours[middle], self._first_km(threats, middle)
        tug_lat, tug_lon = degrees_of(self.tracks)
        groundings, unaided, hopeless = self.chances.copy()
        return SeaAlarms(
            cross_km=situation.waters.km_on_route(lat, lon),
            distance_km=np.where(np.isinf(km), model.zone_km, km),
            remaining_hours=hours - model.detection_delay_hours,
            tug_km=situation.waters.km_on_route(tug_lat, tug_lon),
            in_service=self.in_service.copy(),
            model=model,
            fleet=self.fleet.line.tugs,
            groundings=groundings,
            groundings_unaided=unaided,
            groundings_hopeless=hopeless,
            lat=lat,
            lon=lon,
            tug_lat=tug_lat,
            tug_lon=tug_lon,
            cargo_tonnes=situation.cargo_tonnes.copy(),
        )

    def _first_km(self, threats: Threats, chosen: Longs) -> Floats:
        """The way of the tug that would be hooked up first in a calm, or infinity."""
        fleet, hour = self.fleet, threats.hour[chosen]
        pilot, tugs = fleet.waters.coastal.pilot, Spots.of(self.tracks.reshape(-1, 2))
        in_service = self.in_service[hour]
        first_km, first_hours = np.full((2, len(chosen)), math.inf)
        for tug, response in enumerate(fleet.responses):
            spots, delay_hours = threats.chances(response).spots, fleet.line.delay_hours[tug]
            speed_kmh = fleet.speed_kmh(tug, self.tracks[hour, tug], spots.places.ticks[chosen])
            most_km = np.where(in_service[:, tug], (first_hours - delay_hours) * speed_kmh, -1)
            km = pilot.km(tugs, hour * len(fleet.bases) + tug, spots, chosen, most_km)
            is_first = (hours := delay_hours + km / speed_kmh) < first_hours
            first_km[is_first], first_hours[is_first] = km[is_first], hours[is_first]
        return np.asarray(first_km)


def _middles(threats: Threats) -> Longs:
    """Of each ensemble's threats, the one in the middle by its time, or the earlier of two."""
    order = np.lexsort((threats.ends.hours, threats.tanker, threats.hour))
    keys = np.stack([threats.hour, threats.tanker], axis=1)[order]
    _, firsts, counts = np.unique(keys, axis=0, return_index=True, return_counts=True)
    return np.asarray(order[firsts + (counts - 1) // 2])
