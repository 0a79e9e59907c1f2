"""Runs at sea in this process, with no queue."""

import uuid
from functools import partial
from pathlib import Path

import pandas as pd

import tfo_service as tfo
from tests.support.sea import PENINSULA
from tfo_service.core.runs import Setup
from tfo_service.sea.problem import SEA
from tfo_service.sea.simulation import simulate, tracks_from
from tfo_service.sea.situation import Latest
from tfo_service.store.connection import reading
from tfo_service.store.supplies import supply
from tfo_service.studies.configurations import planner_of
from tfo_service.studies.lookup import find_order


class Bench:
    """A study that is checked and drawn as a user's would be, but not stored."""

    def __init__(self, study, database="no-such.db"):
        self.messages, self._database = [], str(database)
        (request,) = find_order(study, self._database, self.messages.append).requests
        self.study, self._land, self._latest = request.definition, request.land, Latest()
        with reading(self._database) as connection:
            self.scenarios = [
                SEA.from_rows(rows) for _, rows in request.scenarios_after(connection, 0)
            ]
        self.fetch = partial(Bench._fetch, self)

    def _fetch(self, kind, digest):
        if kind == "land":
            return self._land
        with reading(self._database) as connection:
            return supply(connection, kind, digest)

    def setup(self, label=None, fleet=None):
        study, fleets = self.study, self.study.all_fleets()
        size, tugs = fleets[str(fleet or next(iter(fleets)))]
        configuration = study.configurations[label or next(iter(study.configurations))]
        return Setup(study.model, configuration, size, study.seed, tugs)

    def prepared(self, scenario, fleet=None):
        """Its situation, and the fleet."""
        return self._latest.prepared(scenario, self.setup(fleet=fleet), self.fetch)

    def run(self, scenario, planner=None, fleet=None):
        """The planner is one of the study's labels, or any instance."""
        if planner is None or isinstance(planner, str):
            planner = planner_of(self.setup(planner).configuration)
        situation, tugs = self.prepared(scenario, fleet)
        return simulate(situation, planner, tugs)

    def tracks(self, scenario, planner=None, fleet=None):
        return tracks_from(self.run(scenario, planner, fleet).track, self.setup(fleet=fleet).tugs)


WORKED = Path(__file__).parents[2] / "examples/worked-sea"
COLUMNS = "tanker", "lat", "lon", "speed_kmh", "course_deg"
NORTHERLY = {"wind_ms": 20, "wind_from_deg": 0, "wave_height_m": 0}
STRAIGHT = {"model": "leeway", "leeway": 0.04, "angle_deg": 0, "spread": 0, "members": 2}
"""With that wind, 2.88 km/h due south."""
LAND = {"land": PENINSULA, "area": [15, 69.5, 27, 72], "shore_km": 0}
TUG = {"base_lat": 70.2, "base_lon": 21, "hook_up_hours": 1}


def table_bench(folder, tankers, columns=COLUMNS, route=None, **study):
    """On one scenario with these tankers."""
    database, name = tfo.Database(folder / "tfo.db"), uuid.uuid4().hex
    database.import_scenarios(
        pd.DataFrame(tankers, columns=columns).assign(scenario="1"), name=name
    )
    scenarios = {"set": name}
    if route:
        pd.DataFrame(route, columns=["lat", "lon"]).to_csv(folder / "route.csv", index=False)
        scenarios["route"] = folder / "route.csv"
    study = {"name": "s", "configurations": ["static"], "scenarios": scenarios, **study}
    return Bench(study, folder / "tfo.db")


def worked_bench(folder, tankers=None, tugs=(TUG,), weather=NORTHERLY, **study):
    tankers = tankers or [("C", 70.3, 23, 0, 0)]
    sea = {**LAND, "weather": weather, "forecast_members": 2}
    return table_bench(folder, tankers, sea=sea, drift=STRAIGHT, fleet={"a": list(tugs)}, **study)


def peninsula_study(**changes):
    """Random traffic in made-up weather, 25 km off the worked example's peninsula."""
    lanes, ports = [[70.5, 16], [71.03, 21.5], [71.03, 22.5], [70.5, 26]], [[70, 19]]
    return {
        "name": "s",
        "tugs": [1, 2],
        "configurations": ["static", "dp-h1"],
        "scenarios": {"count": 6, "lanes": lanes, "ports": ports, "route": WORKED / "route.csv"},
        "model": {"final_hour": 5, "horizon_hours": 6},
        "sea": {"land": WORKED / "peninsula.geojson", "area": [15, 69.5, 27, 72]},
        "drift": {"members": 20},
        **changes,
    }


def stormy_study(**changes):
    weather = {"wind_ms": 22, "wind_from_deg": 330, "wave_height_m": 7}
    return changed(peninsula_study(**changes), "sea", weather=weather)


def changed(study, table, **values):
    return {**study, table: {**study.get(table, {}), **values}}
