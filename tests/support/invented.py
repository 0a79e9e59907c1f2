"""Studies whose scores are chosen and not computed."""

from datetime import UTC, datetime

import numpy as np

from tests.support.sea_runs import changed, peninsula_study
from tests.support.user import as_toml
from tfo_service.core.runs import Result
from tfo_service.line.fleet import bases_km
from tfo_service.line.problem import LINE
from tfo_service.line.recording import Hourly, Period, Recording
from tfo_service.line.scenario import Tanker
from tfo_service.sea.metrics import TANKER_SCORES
from tfo_service.store.bulk import chunks
from tfo_service.store.connection import Store
from tfo_service.store.runs import Origin, add_runs
from tfo_service.store.schema import study_scenarios
from tfo_service.store.set_changes import Form, add_set
from tfo_service.store.setups import cells_of
from tfo_service.studies.lookup import find_order
from tfo_service.work.registering import register

_ORIGIN = Origin("0.0", "nowhere", datetime(2020, 1, 1, tzinfo=UTC))


def invent(location, study, scores, result=None):
    """Store a study of six tankers with `scores(label, fleet, scenario_number)` for each run.

    That gives h1 and h2, or None for a run that is not to be stored.
    """
    with Store.open(location) as database:
        (study_id,) = register(database, find_order(study if result else str(study), location, len))
        with database.read() as connection:
            cells = cells_of(connection, study_id)
            query = study_scenarios.select().where(study_scenarios.c.study_id == study_id)
            members = connection.execute(query).all()
        for some in chunks(members, 50):
            found = {
                (member.scenario_id, cell.setup_id): (
                    (result or _result)(cell.setup, *given),
                    _ORIGIN,
                )
                for member in some
                for cell in cells
                if (given := scores(cell.label, cell.fleet, member.number))
            }
            with database.write() as connection:
                add_runs(connection, found)


def _result(setup, h1, h2):
    h1, h2 = int(h1), float(h2)
    tankers = [(100.0, int(number < h1), h2 / 6) for number in range(6)]
    scores = {"h1": h1, "h2": h2, "h1_all_hours": h1 / 2, "h2_all_hours": h2 / 2, "sailed_km": 0.0}
    track = np.tile(bases_km(setup.tugs, 1500), (26, 1)).astype("<f4").tobytes()
    return Result(scores, tankers, track)


def invent_at_sea(location, scores, count, labels=("static",), tugs=(1,), **changes):
    """As `invent`, off the worked example's peninsula.

    `scores` gives the groundings, those with no tug, and if it likes the hopeless ones and the
    share outside the weather. Each grounding puts 10,000 tonnes at risk.
    """
    study = changed(peninsula_study(**changes), "scenarios", count=count)
    study |= {"tugs": list(tugs), "configurations": list(labels)}
    study["configuration"] = own_configurations(*(own for own in labels if own != "static"))
    invent(location, study, scores, _result_at_sea)


def _result_at_sea(setup, groundings, unaided, hopeless=0, outside=0):
    values = [float(value) for value in (groundings, unaided, hopeless, 10_000 * groundings)]
    scores = dict(zip(TANKER_SCORES, values, strict=True))
    scores |= {"outside_weather": float(outside), "sailed_km": 0.0}
    return Result(scores, [[value / 6 for value in values]] * 6, b"", b"")


def own_configurations(*labels):
    """Each with a setup of its own, so that they share no run."""
    return {label: {"planner": "rhga", "iterations": n} for n, label in enumerate(labels, start=1)}


def add_recorded_set(location, name, positions_km, *, overlap):
    """A scenario for each list of places at which tankers lie still. NaN is for an absent one."""
    period = Period(datetime(2024, 6, 1, tzinfo=UTC), -3, 4, 1000.0)
    content = []
    for number, places in enumerate(positions_km, start=1):
        cross_km = np.tile(np.array(places, float), (8, 1))
        zero = cross_km * 0
        hourly = Hourly(cross_km, zero + 8, cross_km, zero, zero + 8, zero, zero + 99)
        tankers = [Tanker(f"ship {n}", 0, 0, 8) for n in range(len(places))]
        content.append((f"day {number}", LINE.to_rows(Recording(tankers, period, hourly))))
    ais = {"route_name": "strait", "route": [[60, 4], [69, 4]], "files": ["june.csv"]}
    ais |= {"overlap": overlap, "zone_km": 1000.0, "hours": 4, "history": 3}
    with Store.open(location) as database:
        add_set(database, name, Form.of(content), None, "june.csv", ais=ais)


def with_fleets(study, fleets):
    """Add named fleets to a study file: for each name, a list of its tugs' settings."""
    with study.open("a", encoding="utf-8") as out:
        for name, tugs in fleets.items():
            out.write(f"fleet.{as_toml(name)} = [{', '.join(map(as_toml, tugs))}]\n")
    return study
