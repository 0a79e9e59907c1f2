"""Choosing bases, from Python and with the command."""

import itertools
import json
import shutil
import tomllib
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import tfo_service
from tests.support.sea_runs import WORKED, changed, stormy_study
from tfo_service import InputError, Tug, random_scenario, simulate

LINE = {"name": "s", "tugs": [2], "configurations": ["static"], "scenarios": {"count": 12}}
STORM = stormy_study()
PORTS = {"West": (70.01, 17.5), "Bay": (69.99, 19.0), "Cape": (70.81, 22.0), "East": (70.01, 24.5)}


@pytest.fixture
def database(tmp_path):
    return tfo_service.Database(tmp_path / "tfo.db")


def bases(database, study, **options):
    return database.bases(study, **options, progress=False)


def h1_of(tugs, numbers):
    each = [simulate(random_scenario(number=n), "static", tugs=tugs).h1_all_hours for n in numbers]
    return np.mean(each)


def test_best_places_on_the_line_are_those_of_brute_force_and_are_judged_on_others(database):
    places, others = [-600, -410, -130, 0, 220, 500], range(1_000_001, 1_000_013)
    tugs = [
        {"max_speed_kmh": 30, "north_speed_kmh": 12},
        {"hook_up_hours": 2, "out_of_service": [[3, 9]]},
    ]
    fleets = [
        [Tug(**tug, base_km=km) for tug, km in zip(tugs, pair, strict=True)]
        for pair in itertools.product(places, repeat=2)
    ]
    ranked = sorted(fleets, key=lambda fleet: h1_of(fleet, others))[:3]
    found = bases(database, {**LINE, "fleet": {"a": tugs}}, fleet="a", candidates=places)
    assert [Tug(**tug) for tug in found.fleet] == ranked[0]
    assert found.choices.choice.tolist() == ["best", "next best 1", "next best 2", 'fleet "a"']
    np.testing.assert_allclose(found.choices.chosen_on[:3], [h1_of(own, others) for own in ranked])
    np.testing.assert_allclose(
        found.choices.judged_on[:3], [h1_of(own, range(1, 13)) for own in ranked]
    )
    assert not Path(database._access.name).exists()


def still_tankers(database, *scenarios):
    """Each scenario is a list of km. A tug reaches 100 km."""
    rows = [(n, t, km, 0, 8) for n, own in enumerate(scenarios) for t, km in enumerate(own)]
    columns = ["scenario", "tanker", "position_km", "speed_kmh", "drift_hours"]
    return {
        **LINE,
        "scenarios": {
            "set": database.import_scenarios(pd.DataFrame(rows, columns=columns), name="t")
        },
    }


def test_set_is_chosen_on_its_first_half_and_a_fixed_base_is_worked_round(database):
    study = still_tankers(database, [-500, -300, 400], [-500, -300, 600], [-400, 500], [700])
    (one,) = bases(database, study, tugs=1).choices[:1].itertuples()
    assert (one.bases, one.chosen_on, one.judged_on) == ("km -400", 1, 1)
    two = bases(database, study, tugs=2, fixed={"Sør": -400}, alternatives=0)
    assert two.places.to_numpy().tolist() == [["Sør", -400], ["2", 500]]
    assert two.choices.judged_on[0] == 0.5


def test_tug_that_adds_nothing_is_pointed_out(database):
    with pytest.warns(UserWarning, match="2 tugs fewer would save as much"):
        bases(database, still_tankers(database, [0, 50], [0]), tugs=3, alternatives=0)


def test_alternatives_lie_apart(database):
    choices = bases(database, LINE, tugs=1, apart_km=200, alternatives=3).choices[:4]
    km = choices.bases.str.removeprefix("km ").astype(float)
    assert np.diff(np.sort(km)).min() > 200
    assert choices.chosen_on.is_monotonic_increasing


def test_ports_at_sea_are_ranked_as_a_study_of_each_would_rank_them(database):
    tankers = [("A", 70.3, 17, 10, 90), ("B", 70.25, 23.5, 5, 90), ("C", 70.9, 21.7, 0, 0)]
    rows = [(scenario, *tanker) for scenario in "12" for tanker in tankers]
    table = pd.DataFrame(
        rows, columns=["scenario", "tanker", "lat", "lon", "speed_kmh", "course_deg"]
    )
    fleets = {
        f"{a}; {b}": [
            dict(zip(("base_lat", "base_lon"), PORTS[own], strict=True)) for own in (a, b)
        ]
        for a, b in itertools.combinations(PORTS, 2)
    }
    study = {**STORM, "scenarios": {"set": database.import_scenarios(table, name="t")}}
    study |= {"tugs": [], "fleet": fleets, "configurations": ["static"]}
    with pytest.warns(UserWarning, match="is on land"):
        runs = database.run(study, jobs=1, progress=False).runs()
    with pytest.warns(UserWarning, match='place "Bay", 69.99,19, is on land|base of tug'):
        found = bases(database, study, tugs=2, candidates=PORTS, alternatives=10)
    choices = found.choices.query("choice != 'evenly spaced'")
    expected = runs.pivot(index="fleet", columns="scenario", values="groundings").loc[choices.bases]
    assert len(expected) == 6
    assert expected["1"].is_monotonic_increasing
    np.testing.assert_allclose(choices[["chosen_on", "judged_on"]], expected)


def test_open_water_does_at_least_as_well_as_any_port_and_gives_a_fleet_that_runs(database):
    offshore = [(70.1, 17.5), (70.1, 19.0), (70.85, 22.0), (70.1, 24.5)]
    anywhere, in_port = (bases(database, STORM, tugs=2, candidates=own) for own in (None, offshore))
    assert anywhere.choices.chosen_on[0] <= in_port.choices.chosen_on[0]
    assert anywhere.gap < 2e-4
    assert tomllib.loads(anywhere.toml())["fleet"] == {"best-2": anywhere.fleet}
    study = {**STORM, "fleet": {"best": anywhere.fleet}, "tugs": [2], "configurations": ["static"]}
    means = database.run(study, jobs=1, progress=False).summary().set_index("fleet").groundings_mean
    np.testing.assert_allclose(anywhere.choices.judged_on[[0, 3]], means[["best", "2"]])
    svg = anywhere.figure().svg()
    assert "Next best 2" in svg
    assert "Made-up traffic and weather" in svg


def test_command_on_the_worked_example_saves_all_that_two_tugs_can(tfo):
    """A, B and C can be saved, and only D is hopeless. There is no other scenario to judge on."""
    shutil.copytree(WORKED, ".", dirs_exist_ok=True)
    tfo("scenarios", "import", "five-at-sea.csv", "--name", "five")
    told = tfo("bases", "worked-sea.toml", "--tugs", 2, "--format", "json", "-o", "fleet.toml")
    rows = json.loads(told.stdout)
    assert [list(row) for row in rows] == [["tug", "lat", "lon"]] * 2
    assert "could not be judged on another" in told.stderr
    with Path("worked-sea.toml").open("a") as study:
        study.write(Path("fleet.toml").read_text())
    tfo("run", "worked-sea.toml", "-j", 1)
    found = tfo(
        "sql", "SELECT groundings FROM run_results WHERE fleet = 'best-2'", "--format", "csv"
    )
    assert found.stdout.split() == ["groundings", "1.0"]
    refused = tfo("bases", "worked-sea.toml", "--tugs", 1, "-o", "worked-sea.toml", status=2)
    assert "would be lost" in refused.stderr


@pytest.mark.parametrize(
    ("name", "content", "km"),
    [
        ("a.csv", "Havn;km\nSør;-412,5\n", -412.5),
        ("a.csv", "name,base_km\nSør,−30\n", -30),
        ("a.csv", "name,base_km\nSør,-412.125\n", -412.125),
        ("a.csv", "port,lat,lon\nSør,70,21\n", 0),
        (
            "a.geojson",
            '{"type":"Feature","properties":{"name":"Sør"},"geometry":{"type":"Point","coordinates":[21,70]}}',
            0,
        ),
    ],
)
def test_candidates_come_from_tables_and_maps(tfo, name, content, km):
    Path(name).write_text(content, "utf-8")
    Path("route.csv").write_text("lat,lon\n65,21\n74.9986,21\n")
    Path("s.toml").write_text(
        'tugs = 1\nconfigurations = "static"\n[scenarios]\ncount = 3\nroute = "route.csv"'
    )
    told = tfo(
        "bases",
        "s.toml",
        "--tugs",
        1,
        "--candidates",
        name,
        "--format",
        "json",
        "--figure",
        "a.svg",
    )
    assert json.loads(told.stdout) == [{"tug": "1", "base_km": pytest.approx(km, abs=0.3)}]
    assert "Best: Sør" in told.stderr
    assert "Evenly spaced" in Path("a.svg").read_text("utf-8")


@pytest.mark.parametrize(
    ("study", "options", "message"),
    [
        (LINE, {}, "Say how many tugs"),
        (LINE, {"tugs": 0}, "tugs must be"),
        (LINE, {"fleet": "a"}, 'no fleet "a"'),
        ({**LINE, "fleet": {"a": [{}]}}, {"fleet": "a", "tugs": 2}, "Leave out --tugs"),
        (
            {**LINE, "fleet": {"a": [{"name": "Nord"}, {}]}},
            {"fleet": "a", "fixed": "Nrd=5"},
            'Did you mean "Nord"',
        ),
        (LINE, {"tugs": 1, "fixed": [0]}, "leave no base to choose"),
        (LINE, {"tugs": 2, "fixed": [800]}, "--fixed 800: 800 km is outside the zone"),
        (LINE, {"tugs": 2, "fixed": ["70,20"]}, "needs a route"),
        (LINE, {"tugs": 2, "fixed": ["north"]}, "--fixed north"),
        (LINE, {"tugs": 1, "candidates": []}, "must hold 1 to 500"),
        (
            LINE,
            {"tugs": 1, "candidates": pd.DataFrame({"x": [1]})},
            "columns lat and lon, or base_km",
        ),
        (LINE, {"tugs": 1, "candidates": pd.DataFrame({"km": ["1,250"]})}, "row 0.*in two ways"),
        (LINE, {"tugs": 1, "apart_km": float("nan")}, "apart_km must be"),
        (changed(LINE, "scenarios", tankers=0), {"tugs": 1}, "nothing to choose by"),
        (STORM, {"tugs": 1, "candidates": [5]}, "at sea a base is a latitude and a longitude"),
        (STORM, {"tugs": 1, "candidates": [(21, 70)]}, "Are latitude and longitude swapped"),
    ],
)
def test_bad_request_says_what_is_wrong(database, study, options, message):
    with pytest.raises(InputError, match=message):
        bases(database, study, **options)


def test_sweep_is_one_study_with_its_own_values_or_must_be_narrowed(database):
    study = {**LINE, "sweep": {"scenarios.tankers": [1, 2]}}
    with pytest.warns(UserWarning, match="its own values are used here"):
        assert bases(database, study, tugs=1).fleet == bases(database, LINE, tugs=1).fleet
    database.run(study, jobs=1, progress=False)
    with pytest.raises(InputError, match='such as "s/tankers=1"'):
        bases(database, "s", tugs=1)
    assert bases(database, "s/tankers=1", tugs=1).choices.judged_on.max() <= 1
