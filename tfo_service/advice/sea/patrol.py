"""The tugs' plans at sea: a planner's, held steady, with some tugs sent to the rescue."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from tfo_service.advice.sea.drifts import Drifts
from tfo_service.advice.sea.rescues import Call
from tfo_service.advice.sightings import Sighting
from tfo_service.advice.standing import Steadiness
from tfo_service.advice.voyages import Voyage, Way
from tfo_service.core.arrays import Bools, Floats, Words
from tfo_service.core.route import course_and_km
from tfo_service.line.planners.protocol import Method
from tfo_service.sea.earth import degrees_of, ticks_at
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.land.corners import way_through
from tfo_service.sea.planners.forecasts import told
from tfo_service.sea.planners.helms import Helm, helm_of, helm_toward
from tfo_service.sea.planners.protocol import SeaPlanner
from tfo_service.sea.rescue import rescue
from tfo_service.sea.ships import cargo_of
from tfo_service.sea.simulation import sail
from tfo_service.sea.threats import Ensembles

ALWAYS_OUT = {"out_of_service": ((0, 10**6),)}
_JUDGING_MEMBERS = 2  # times the planner's


@dataclass(frozen=True, eq=False)
class Patrol:
    """Tracks are over (hour, tug, x and y), from now to the horizon."""

    drifts: Drifts
    fleet: SeaFleet
    ships: Sequence[Sighting]
    sent: Mapping[int, Call]
    """By the tug's number."""

    @cached_property
    def guards(self) -> SeaFleet:
        """The fleet, in which a tug that is sent to one tanker answers no other alarm."""
        tugs = enumerate(self.fleet.line.tugs)
        return self.fleet.with_tugs(
            [tug.model_copy(update=ALWAYS_OUT) if n in self.sent else tug for n, tug in tugs]
        )

    @property
    def staying(self) -> Words:
        return np.tile(self.fleet.bases, (self.drifts.model.line.horizon_hours + 1, 1, 1))

    def chances_ahead(self, tracks: Words) -> Floats:
        """Each tanker's chance of grounding, as a mean over the hours of its loss of power."""
        chances = rescue(self._judges, self.guards, tracks).chances[0]
        return np.asarray(chances[self.drifts.alarm : len(tracks)].mean(axis=0))

    @cached_property
    def _judges(self) -> Ensembles:
        """Other members than the planner's, or a plan would gain by fitting their accidents."""
        members = _JUDGING_MEMBERS * self.drifts.model.sea.forecast_members
        return self.drifts.ensembles(self.ships, "judging", members, is_ahead=True)

    def advised(self, planner: Method, steadiness: Steadiness) -> tuple[Words, Bools]:
        """The tracks, and which tugs are held to their last advice."""
        tracks, is_held = steadiness.steadied(
            [tug.name for tug in self.fleet.line.tugs],
            self._planned(planner),
            degrees_of,
            self._following,
            lambda own: float(self.chances_ahead(own).sum()),
        )
        aims = self.staying
        for tug, call in self.sent.items():
            assert call.meeting
            aims[1:, tug] = call.meeting.ticks
        sent = list(self.sent)
        tracks[:, sent] = self._sailed(helm_toward(aims, self.fleet), self.fleet)[:, sent]
        return tracks, is_held

    def _planned(self, planner: Method) -> Words:
        """A planner gives one hour at a time, so it is asked for each hour as in a study."""
        if not isinstance(planner, SeaPlanner):
            return self.staying
        members = self.drifts.model.sea.forecast_members
        ensembles = self.drifts.ensembles(self.ships, "forecast", members, is_ahead=True)
        cargo = np.array([cargo_of(self.drifts.ship_of(seen)) for seen in self.ships])
        foresight = partial(told, self.guards, ensembles=ensembles, cargo_tonnes=cargo)
        return self._sailed(helm_of(planner, self.guards, 0, foresight), self.guards)

    def _following(self, aims: Floats) -> Words:
        afloat = self.fleet.waters.coastal.shoreline.afloat(*aims.reshape(2, -1))
        helm = helm_toward(ticks_at(*afloat).reshape(self.staying.shape), self.guards)
        return self._sailed(helm, self.guards)

    def _sailed(self, helm: Helm, fleet: SeaFleet) -> Words:
        sail(helm, fleet, self.drifts.waves_m, tracks := self.staying)
        return tracks

    def voyage(self, tug: int, track: Words, is_held: bool) -> Voyage:
        ticks, hours = way_through(self.fleet.waters.coastal.pilot, np.ascontiguousarray(track))
        lat, lon = degrees_of(ticks[hours <= 1])
        courses_deg, legs_km = course_and_km(lat[:-1], lon[:-1], lat[1:], lon[1:])
        speed_kmh = km = float(legs_km.sum())
        if tug in self.sent and km and (track[1] == track[-1]).all():  # it does not take the hour
            share = self.fleet.speed_share(self.drifts.waves_m(0, self.fleet.bases))[tug]
            speed_kmh = max(self.fleet.speed_kmh(tug, track[:1], track[1:2]).item() * share, km)
            hours = np.where(hours <= 1, hours * km / speed_kmh, hours)
        return Voyage(
            self.fleet.line.tugs[tug].name,
            *degrees_of(track),
            speed_kmh=float(speed_kmh),
            course_deg=float(courses_deg[0]) if km > 0.001 else None,
            way=Way(hours, *degrees_of(ticks)),
            is_held=is_held,
            sent_to=self.sent[tug].seen.track.mmsi if tug in self.sent else None,
        )
