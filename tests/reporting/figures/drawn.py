"""Studies whose tracks can be followed by hand, and reading values back from a figure."""

from datetime import UTC, datetime
from xml.etree import ElementTree

import numpy as np

from tests.support.examples import FOUR
from tfo_service import Model, Planner, Scenario, Tanker, simulate
from tfo_service.core.runs import Configuration, Definition, Result
from tfo_service.line.fleet import model_and_tugs
from tfo_service.line.problem import LINE, result_of
from tfo_service.line.recording import Period, Recording
from tfo_service.store.runs import Origin, add_runs
from tfo_service.store.scenarios import load_scenarios, scenario_ids
from tfo_service.store.setups import cells_of
from tfo_service.studies.lookup import Order, Request
from tfo_service.studies.storing import store_order
from tfo_service.work.batching import cut_all

START = datetime(2026, 3, 1, tzinfo=UTC)
STILL = Scenario([Tanker("S", 0, 0, 8)])
SCENARIOS = {"four": FOUR, "still": STILL, "none": Scenario([])}


class Steady(Planner):
    name = "steady"
    kmh: float

    def start(self, patrol, seed):
        return lambda tug_km, _: [tug_km + self.kmh]


def steady(kmh, planner="steady", **settings):
    """Its tugs sail north at this speed, whichever planner it is stored as."""
    return Configuration(planner, 1, "", {"kmh": kmh, **settings})


STATIC = steady(0, "static")
NORTH = steady(2, "rhga", cost="f2", power=1, safe_km=50)
SOUTH = steady(-4, "rhga", cost="f2", power=2, safe_km=0)
BOUND = steady(0, "bound", relaxed=True)


def store(database, name, configurations, scenarios=SCENARIOS, *, tugs=(2,), **options):
    """With the runs of all scenarios, or of so many `stored`. A bound always scores 0.25."""
    model = Model(**options.get("model", {}))
    definition = Definition(
        *(name, 1, model.model_dump(), options.get("traffic", {}), len(scenarios)),
        *(configurations, tugs, options.get("fleets", {})),
    )
    rows = [(label, LINE.to_rows(scenario)) for label, scenario in scenarios.items()]
    request = Request(definition, lambda _, skip: rows[skip:])
    (study,) = store_order(database, Order(name, [request]), "someone", START)
    cut_all(database, [study])
    with database.write() as connection:
        ids = list(dict.fromkeys(scenario_ids(connection, study)))[: options.get("stored")]
        cells = cells_of(connection, study)
        results = {
            (id_, cell.setup_id): (
                _result(LINE.from_rows(scenario), cell.setup, model),
                Origin("0", "h", START),
            )
            for id_, scenario in load_scenarios(connection, ids).items()
            for cell in cells
        }
        add_runs(connection, results)


def _result(scenario, setup, model):
    if setup.configuration.planner == "bound":
        return Result({"h1_all_hours": 0.25, "h2_all_hours": 0.25}, [], b"")
    planner = Steady(kmh=setup.configuration.settings["kmh"])
    return result_of(simulate(scenario, planner, tugs=model_and_tugs(setup)[1], model=model))


def recording(cross_km, zone_km, drift_hours=8):
    """From cross points as (hour, tanker), for drifts that start at hours -3 to 25."""
    cross_km = np.array(cross_km, float)
    drift, zero = cross_km * 0 + drift_hours, cross_km * 0
    tankers = [Tanker(f"ship {n}", 0, 0, 8) for n in range(cross_km.shape[1])]
    fields = cross_km, drift, cross_km, zero, drift, zero, zero
    return Recording(tankers, Period(START, -3, 25, zone_km), fields)


def lines(panel, label):
    """Each as (point, x and y)."""
    return [line.get_xydata() for line in panel.lines if line.get_label() == label]


def points(panel, label):
    (line,) = lines(panel, label)
    return line[~np.isnan(line).any(axis=1)].tolist()


def values(panel, label):
    return [y for _, y in points(panel, label)]


def segments(panel, label):
    (found,) = (part for part in panel.collections if part.get_label() == label)
    return [segment for segment in found.get_segments() if len(segment) > 1]


def bars(panel, label):
    """The ends of each vertical bar."""
    return np.array([segment[:, 1] for segment in segments(panel, label)])


def texts(svg):
    return [text.text for text in ElementTree.fromstring(svg).iterfind(".//{*}text")]
