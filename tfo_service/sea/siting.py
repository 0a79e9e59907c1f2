"""Bases at sea: which threats a tug saves from each.

A base that the user names is tested as a run tests it. Those on open water are the lattice's cells,
and are tested by its distances, which are a little too long.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from tfo_service.core.arrays import Bools, Floats, Longs
from tfo_service.core.problem import Entry, Fetch
from tfo_service.core.runs import Setup
from tfo_service.sea.earth import degrees_of
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.land.hubs import Spots
from tfo_service.sea.land.lattice import FAR, UNITS_A_KM, Lattice
from tfo_service.sea.land.sight import Places
from tfo_service.sea.model import SeaModel
from tfo_service.sea.planners.settings import SeaCosts
from tfo_service.sea.rescue import fates_of
from tfo_service.sea.scenario import SeaScenario
from tfo_service.sea.situation import Latest, Situation
from tfo_service.sea.threats import Threats
from tfo_service.sea.waters import Waters

_THREATS_AT_ONCE = 2000


class SeaSiting:
    """`core.problem.Siting` describes it."""

    def __init__(self, setup: Setup, sites: Sequence[Entry] | None, fetch: Fetch) -> None:
        self._setup, self._fetch, self._latest = setup, fetch, Latest()
        self._lattice: Lattice | None = None
        if not sites:
            usual, coastal = SeaCosts(), Waters(SeaModel.of(setup.model).sea, fetch).coastal
            self._lattice = coastal.lattice(usual.cell_km, usual.offshore_km)
            places = np.transpose(degrees_of(self._lattice.ticks)).tolist()
            sites = [{"base_lat": lat, "base_lon": lon} for lat, lon in places]
        self.sites = sites
        lat, lon = (np.array([site[key] for site in sites]) for key in ("base_lat", "base_lon"))
        self._space_km = Places.at(lat, lon, 0).space_km

    def km_from(self, site: int) -> Floats:
        return np.asarray(np.sqrt(((self._space_km - self._space_km[site]) ** 2).sum(axis=1)))

    def demand(
        self, scenario: SeaScenario, kinds: Sequence[Entry], fixed: Sequence[Entry]
    ) -> Iterator[tuple[Floats, Bools]]:
        def prepared(*tugs: Entry) -> tuple[Situation, SeaFleet]:
            setup = replace(self._setup, tugs=len(tugs), fleet=tugs)
            return self._latest.prepared(scenario, setup, self._fetch)

        situation, _ = prepared(self.sites[0])
        for threats in situation.scoring.threats():
            is_left = threats.hour > 0
            if fixed:
                is_left &= ~_saves(threats, prepared(*fixed)[1])
            left = np.flatnonzero(is_left)
            if not self._lattice:
                fleets = [prepared({**tug, **site})[1] for tug in kinds for site in self.sites]
                covers = np.stack([_saves(threats, fleet) for fleet in fleets], axis=1)
                yield threats.weight[left], covers[left]
                continue
            fleets = [prepared({**tug, **self.sites[0]})[1] for tug in kinds]
            for some in np.array_split(left, len(left) // _THREATS_AT_ONCE + 1):
                each = [_cells_that_save(self._lattice, threats, some, own) for own in fleets]
                yield threats.weight[some], np.hstack(each)


def _saves(threats: Threats, fleet: SeaFleet) -> Bools:
    tracks = np.tile(fleet.bases, (fleet.model.last_alarm + 1, 1, 1))
    return fates_of(threats, fleet, tracks, Spots.of(tracks.reshape(-1, 2))).is_saved


def _cells_that_save(lattice: Lattice, threats: Threats, some: Longs, tug: SeaFleet) -> Bools:
    """Over (threat, cell). A tug with two speeds is given the slower."""
    spots, calm_hours = threats.chances(tug.responses[0])
    links, units = lattice.linked(*degrees_of(spots.places.ticks[some]))
    in_service = tug.line.in_service(tug.model.last_alarm + 1)[threats.hour[some], 0]
    reach = np.where(in_service, calm_hours[some] * tug.slower_kmh[0] * UNITS_A_KM, -1)
    limits = (np.floor(reach)[:, None] - units + 1).clip(0, FAR).astype(np.uint16)
    saves = np.zeros((len(some), len(lattice.ticks)), bool)
    for link, limit in zip(links.T, limits.T, strict=True):
        saves |= lattice.units[link] < limit[:, None]
    return saves
