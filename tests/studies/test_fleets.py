"""Fleets that are described tug by tug: their scores, and their life in a study."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.examples import FOUR, FOUR_CSV
from tests.support.user import User
from tfo_service import Model, Planner, Scenario, Static, Tanker, Tug, random_scenario, simulate

ANCHORED = Scenario([Tanker("a", 0, 0, 8)])  # five hours are left after the alarm


@pytest.mark.parametrize(
    ("tugs", "distance_km", "h1", "short_km"),
    [
        ([Tug(base_km=90)], 90, 0, 65),
        ([Tug(base_km=90, max_speed_kmh=17)], 90, 1, 65),
        ([Tug(base_km=90, north_speed_kmh=17)], 90, 0, 65),
        ([Tug(base_km=90, south_speed_kmh=17)], 90, 1, 65),
        ([Tug(base_km=-90, north_speed_kmh=17)], 90, 1, 65),
        ([Tug(base_km=90, min_speed_kmh=10)], 90, 0, 40),
        ([Tug(base_km=90, mobilisation_hours=0.25, hook_up_hours=0.25)], 90, 0, 67.5),
        ([Tug(base_km=90, mobilisation_hours=0.25, hook_up_hours=0.5)], 90, 1, 68.75),
        ([Tug(base_km=0, hook_up_hours=6)], 0, 1, 0),
        # The further tug arrives after 4 hours, the nearer after 6. Slowed, the nearer does better.
        ([Tug(base_km=60, max_speed_kmh=10), Tug(base_km=-120, max_speed_kmh=30)], 120, 0, 35),
        ([Tug(base_km=10, out_of_service=[(25, 26)]), Tug(base_km=200)], 200, 1, 175),
        ([Tug(base_km=10, out_of_service=[(0, 25)]), Tug(base_km=200)], 10, 0, 0),
        ([Tug(base_km=10, out_of_service=[(0, 99)])], 1500, 1, 1500),
    ],
)
def test_scores_agree_with_hand_calculation(tugs, distance_km, h1, short_km):
    run = simulate(ANCHORED, Static(), tugs=tugs)
    assert (run.tanker_distance_km[0], run.h1, run.h2) == (distance_km, h1, short_km**2)


@given(st.integers(0, 999), st.integers(1, 6), st.sampled_from(["wrap", "leave"]))
def test_tug_that_is_never_in_service_changes_no_score(number, count, end):
    scenario, model = random_scenario(number=number), Model(at_zone_end=end)
    tugs = [Tug(base_km=-750 + 1500 * (p + 0.5) / count) for p in range(count)]
    without, beside = (
        simulate(scenario, Static(), tugs=fleet, model=model)
        for fleet in (tugs, [Tug(out_of_service=[(0, 99)]), *tugs])
    )
    assert (without.h1_all_hours, without.h2_all_hours) == (
        beside.h1_all_hours,
        beside.h2_all_hours,
    )
    np.testing.assert_array_equal(without.tanker_distance_km, beside.tanker_distance_km)


def test_planner_that_takes_tugs_to_be_alike_moves_each_as_far_as_it_can():
    seen = []

    class North(Planner):
        name = "north"

        def start(self, patrol, seed):
            def plan(tug_km, forecast):
                seen.append((patrol.fleet[1].north_speed_kmh, forecast.in_service[:, 2].tolist()))
                return [tug_km + patrol.tug_max_speed_kmh]

            return plan

    tugs = [Tug(max_speed_kmh=30), Tug(north_speed_kmh=12), Tug(out_of_service=[(1, 2)])]
    run = simulate(FOUR, North(), tugs=tugs, model=Model(final_hour=2, horizon_hours=1))
    assert np.diff(run.tracks_km.T).tolist() == [[30, 30, 30], [12, 12, 12], [20, 0, 20]]
    assert seen == [(12, [True, False]), (12, [False, True]), (12, [True, True])]


FLEETS = {
    "today": [{"name": "Vest"}, {"name": "Øst"}],
    "faster": [{"max_speed_kmh": 45}, {"out_of_service": [[20, 30]]}],
}


def test_two_fleets_of_one_size_stand_side_by_side_and_survive_a_merge(anyone, tfo):
    db = "--db", anyone.database
    (anyone.folder / "four.csv").write_text(FOUR_CSV)
    tfo("scenarios", "import", "four.csv", *db)
    settings = {"scenarios": {"set": "four"}, "configurations": ["static", "dp-h1"]}
    tfo("run", anyone.study(tugs=[], fleet={"faster": FLEETS["faster"]}, **settings), *db)
    grown = tfo("run", anyone.study(tugs=[2], fleet=FLEETS, **settings), *db)
    assert "6 runs, of which 2 are reused" in grown.stderr
    # Only the tug at -375 km is in service: it reaches A and C, and is 815 and 650 km from B and D.
    h2 = 200**2 + 780**2 + 90**2 + 625**2
    sql = "SELECT fleet, tugs, h1_mean, h2_mean, h2_vs_static FROM summary WHERE sailed_km_mean = 0"
    expected = [("2", 2, 1, 54_625, 1), ("faster", 2, 2, h2, 1), ("today", 2, 1, 54_625, 1)]
    assert sorted(anyone.query(sql)) == expected

    copy = User(anyone.folder / "copy")
    tfo("db", "merge", anyone.database, "--db", copy.database)
    assert copy.results() == anyone.results()
    assert sorted(copy.query(sql)) == expected

    changed = {"faster": [{"max_speed_kmh": 40}, FLEETS["faster"][1]]}
    refused = tfo("run", anyone.study(fleet=changed, **settings), *db, status=2)
    assert "[[fleet.faster]] tug 1, max_speed_kmh: stored 45, given 40" in refused.stderr


def test_base_on_earth_is_placed_on_the_route_which_sets_the_zone(user, tfo):
    (user.folder / "line.csv").write_text("lat,lon\n0,0\n0,10\n")
    fleet = {"a": [{"base_lat": 0.5, "base_lon": 6}]}
    tfo("run", user.study(tugs=[], fleet=fleet, scenarios={"count": 1, "route": "line.csv"}))
    degree_km = 6378.137 * math.pi / 180
    assert user.query("SELECT zone_km FROM tfo_models") == [(round(10 * degree_km, 3),)]
    ((track,),) = user.query("SELECT positions_km FROM tfo_run_tracks")
    assert np.frombuffer(track, "<f4") == pytest.approx(degree_km, abs=0.002)


@pytest.mark.parametrize(
    ("fleet", "message"),
    [
        ({"a": {"name": "x"}}, "such as [[fleet.today]]"),
        ([{"name": "x"}], "such as [[fleet.today]]"),
        ({"a": []}, "[[fleet.a]] must have 1 to 100 tugs"),
        ({"2": [{}]}, "would be taken for a fleet's size"),
        (
            {"a": [{}, {"max_sped_kmh": 3}]},
            'tug 2 of [[fleet.a]] has no setting "max_sped_kmh". Did',
        ),
        ({"a": [{"max_speed_kmh": 0}]}, "max_speed_kmh in tug 1 of [[fleet.a]] must be greater"),
        ({"a": [{"min_speed_kmh": 21}]}, 'tug "1" has min_speed_kmh 21, above its speed of 20'),
        ({"a": [{"name": "x", "base_km": 751}]}, '[[fleet.a]]: tug "x" has its base at 751 km'),
        ({"a": [{"name": "x"}, {"name": "x"}]}, 'has two tugs "x"'),
        ({"a": [{"out_of_service": [6, 18]}]}, "such as [[6, 18]]"),
        ({"a": [{"out_of_service": [[18, 6]]}]}, "[18, 6] must end after it starts"),
        ({"a": [{"base_lat": 70}]}, "base_lat and base_lon go together"),
        ({"a": [{"base_lat": 70, "base_lon": 20}]}, "needs a route"),
    ],
)
def test_bad_fleet_names_the_tug_and_the_cause_and_writes_nothing(user, tfo, fleet, message):
    assert message in tfo("run", user.study(fleet=fleet), status=2).stderr
    assert not (user.folder / "tfo.db").exists()
