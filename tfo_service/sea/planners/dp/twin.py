"""`sea-dp` in plain NumPy: the definition that the compiled kernel is checked against."""

from collections.abc import Iterator
from itertools import count
from typing import ClassVar, NamedTuple

import numpy as np

from tfo_service.core.arrays import Floats, Longs
from tfo_service.sea.land.lattice import FAR, UNITS_A_KM, Lattice
from tfo_service.sea.planners.dp.planner import SeaDp
from tfo_service.sea.planners.dp.search import LEAST_GAIN, MOST_SWEEPS
from tfo_service.sea.planners.dp.track import HERE, TIE_COST_A_KM
from tfo_service.sea.planners.outlook import DOUBT_KM, Lookout
from tfo_service.sea.planners.protocol import SeaForecast, SeaPatrol, SeaPlan


class Track(NamedTuple):
    cells: Longs
    """Over (hour,)."""
    aim: int
    fuel: float


class TwinSeaDp(SeaDp):
    """`SeaDp`, some thousand times slower."""

    name: ClassVar[str] = "sea-dp-twin"

    def start(self, patrol: SeaPatrol, seed: int) -> SeaPlan:
        lattice = patrol._soundings.lattice(self.cell_km, self.offshore_km)
        lookout, turns = Lookout(patrol.fleet, self.doubt), count()
        resting = [Track(np.full(patrol.horizon_hours + 1, HERE), HERE, 0.0)] * len(patrol.fleet)
        tracks = resting

        def plan(lat: Floats, lon: Floats, forecast: SeaForecast) -> tuple[Floats, Floats]:
            nonlocal tracks
            speed_kmh = lookout(lat, lon, forecast).speed_kmh
            if not len(forecast.hour):
                tracks = resting
                return lat, lon
            shifted = [
                own._replace(cells=np.r_[HERE, own.cells[2:], own.cells[-1]]) for own in tracks
            ]
            tracks = Plan(self, lattice, lat, lon, speed_kmh, forecast).improved(shifted, turns)
            aims = np.array([track.aim for track in tracks], np.int32)
            return patrol._soundings.steer(lat, lon, lattice.ticks, aims, forecast.move_km)

        return plan


class Plan:
    """One hour's problem. A place is a cell, or as the last one, `HERE`."""

    def __init__(
        self,
        settings: SeaDp,
        lattice: Lattice,
        lat: Floats,
        lon: Floats,
        speed_kmh: Floats,
        forecast: SeaForecast,
    ) -> None:
        self.settings, self.lattice, self.forecast = settings, lattice, forecast
        (own_links, own_units), (links, units) = (
            lattice.linked(*places) for places in ((lat, lon), (forecast.lat, forecast.lon))
        )
        self.along_the_coast: list[int] = np.argsort(own_links[:, 0], kind="stable").tolist()
        self.from_tug = (own_units[..., None] + lattice.units[own_links]).min(axis=1).clip(max=FAR)
        """Over (tug, cell)."""
        to_cells = (units[..., None] + lattice.units[links]).min(axis=1)
        self.saved = [
            self._saved(tug, np.c_[to_cells, (units + own[links]).min(axis=1)].clip(max=FAR))
            for tug, own in enumerate(self.from_tug)
        ]
        """For each tug, over (threat, place)."""
        nearest = self.from_tug.min(axis=1)
        first_km = np.maximum(speed_kmh, nearest / UNITS_A_KM)
        self.first_units = ((first_km + lattice.spacing_km / 2) * UNITS_A_KM).astype(int)
        sailed_km = np.cumsum([0 * speed_kmh, *(speed_kmh * forecast.in_service[:-1])], axis=0)
        stage = 1 + np.floor((sailed_km - first_km) / lattice.stride_km + 0.5).astype(int)
        self.stage = np.where((sailed_km >= first_km) & (sailed_km > 0) & (nearest < FAR), stage, 0)
        """Over (hour, tug)."""

    def _saved(self, tug: int, units: Longs) -> Floats:
        seen = self.forecast
        reach_km = seen.reach_km[:, tug, None]
        half = self.settings.doubt * (reach_km + DOUBT_KM) * UNITS_A_KM
        limit = np.minimum(np.floor(reach_km * UNITS_A_KM + half) + 1, FAR)
        share = ((limit - units) / np.maximum(2 * half, 1)).clip(0, 1) * (reach_km >= 0)
        return np.asarray(share * (seen.weight * seen.in_service[seen.hour, tug])[:, None])

    def saved_by(self, tracks: dict[int, Track]) -> Floats:
        """Of each threat, by the tug that does best."""
        hour, most = self.forecast.hour, np.zeros(len(self.forecast.hour))
        for tug, track in tracks.items():
            most = np.maximum(most, self.saved[tug][np.arange(len(hour)), track.cells[hour]])
        return most

    def cost(self, tracks: dict[int, Track]) -> float:
        lost = (self.forecast.weight - self.saved_by(tracks)).sum()
        return float(lost + sum(track.fuel for track in tracks.values()))

    def cost_a_unit(self, stage: int) -> float:
        return (self.settings.fuel_weight + TIE_COST_A_KM * stage) / UNITS_A_KM

    def best_track(self, tug: int, others: Floats) -> Track:
        stage, units = self.stage[:, tug], self.lattice.units
        gains = np.zeros((stage[-1] + 1, len(units) + 1))
        np.add.at(gains, stage[self.forecast.hour], (self.saved[tug] - others[:, None]).clip(0))
        # Forward: the most that a tug which is at each cell can have gained, and its way there.
        start = self.from_tug[tug]
        fuel = np.where(start <= self.first_units[tug], start * self.cost_a_unit(1), np.inf)
        moves, every = (
            np.where(units <= self.lattice.longest_move, units, np.inf),
            np.arange(len(units)),
        )
        gained, paths = np.zeros(len(units)), np.c_[np.full(len(units), HERE), every]
        for own in range(1, len(gains)):
            if own > 1:
                before = (gained - fuel - moves * self.cost_a_unit(own)).argmax(axis=1)
                fuel = fuel[before] + moves[every, before] * self.cost_a_unit(own)
                gained, paths = gained[before], np.c_[paths[before], every]
            gained = gained + gains[own, :-1]
        end = (gained - fuel).argmax()
        if gained[end] - fuel[end] <= gains[1:, HERE].sum() + 1e-7:
            return Track(np.full(len(stage), HERE), HERE, 0.0)
        return Track(paths[end, stage], int(paths[end, 1]), float(fuel[end]))

    def replanned(self, tracks: dict[int, Track], tug: int) -> dict[int, Track]:
        others = {other: track for other, track in tracks.items() if other != tug}
        return others | {tug: self.best_track(tug, self.saved_by(others))}

    def descended(self, tracks: dict[int, Track]) -> dict[int, Track]:
        tugs, settled = len(tracks), 0
        for turn in range(tugs * MOST_SWEEPS):
            before, tracks = (
                self.cost(tracks),
                self.replanned(tracks, self.along_the_coast[turn % tugs]),
            )
            settled = 1 if turn < tugs or self.cost(tracks) + LEAST_GAIN < before else settled + 1
            if settled == tugs:
                break
        return tracks

    def improved(self, last: list[Track], turns: Iterator[int]) -> list[Track]:
        best = first = self.descended(dict(enumerate(last)))
        for _, turn in zip(
            range(min(self.settings.restarts, 2 * len(last) - 2)), turns, strict=False
        ):
            place = turn // 2 % (len(last) - 1)
            a, b = self.along_the_coast[place : place + 2][:: -1 if turn % 2 else 1]
            rest = {tug: track for tug, track in best.items() if tug != b}
            tried = self.replanned(self.replanned(rest, a), b)
            best = tried if self.cost(tried) + LEAST_GAIN < self.cost(best) else best
        best = best if best is first else self.descended(best)
        return [best[tug] for tug in range(len(last))]
