"""tfo fleet-size."""

import json

import pytest

from tests.support.invented import add_recorded_set, invent, own_configurations, with_fleets

# Of twelve tankers in two scenarios, those that are out of reach.
LOST = {
    "static": {"1": 9, "2": 6, "4": 2, "harbour": 8},
    "a": {"1": 7, "2": 3, "4": 0, "harbour": 2},
}


def rows_of(tfo, *arguments):
    rows = json.loads(tfo("fleet-size", "s", *arguments, "--format", "json").stdout)
    return {(row["configuration"], row["fleet"]): row for row in rows}


def store(user, labels=LOST, tugs=(1, 2, 4), fleets=()):
    study = user.study("s", 2, labels, tugs, configuration=own_configurations("a"))
    with_fleets(study, {name: [{"base_km": 0}, {}] for name in fleets})
    invent(user.database, study, lambda label, fleet, n: ((LOST[label][fleet] + n - 1) // 2, 0))


def test_smallest_fleet_gain_and_worth_in_static_tugs(tfo, user):
    store(user)
    rows = rows_of(tfo, "--target", "75%")
    assert [key for key, row in rows.items() if row["is_smallest"]] == [("static", "4"), ("a", "2")]
    found = [
        [rows["a", fleet][key] for fleet in ("1", "2", "4")]
        for key in ("share_reached", "gain_per_tug", "static_tugs")
    ]
    assert found[0] == pytest.approx([5 / 12, 9 / 12, 1])
    assert found[1] == pytest.approx([None, 4 / 12, 3 / 12 / 2])
    assert found[2] == pytest.approx([1 + 2 / 3, 2 + 2 * 3 / 4, None])
    assert (rows["a", "4"]["ci_high"], rows["a", "4"]["ci_low"] < 0.9) == (1, True)
    text = " ".join(tfo("fleet-size", "s", "--target", "0.75").stdout.split())
    assert "a 41.7% 75.0%* 100.0%" in text
    assert "a 1.7 3.5 more" in text
    assert "Reaching 75% of tankers takes 2 tugs with a; 4 tugs with static." in text
    assert "is enough with static." in " ".join(tfo("fleet-size", "s").stdout.split())


def test_named_fleet_may_be_the_smallest_but_is_no_step_in_size(tfo, user):
    store(user, fleets=["harbour"])
    rows = rows_of(tfo, "--target", "75%")
    assert [rows["a", fleet]["is_smallest"] for fleet in ("2", "harbour")] == [False, True]
    assert (rows["a", "harbour"]["gain_per_tug"], rows["a", "harbour"]["static_tugs"]) == (None, 4)
    assert rows["static", "harbour"]["static_tugs"] == pytest.approx(1 + 1 / 3)
    assert rows["a", "4"]["gain_per_tug"] == pytest.approx(1 / 8)


def test_without_static_or_a_large_enough_fleet_it_says_what_is_known(tfo, user):
    store(user, ["a"], [1, 2])
    assert {row["static_tugs"] for row in rows_of(tfo).values()} == {None}
    text = " ".join(tfo("fleet-size", "s").stdout.split())
    assert text.endswith("reaches 90% of tankers. The most is 75.0%, by a with 2 tugs.")


def test_tankers_outside_the_zone_are_not_counted_as_reached(anyone, tfo):
    # One tug at 0 km reaches 100 km. Of the four tankers inside ±500 km, it reaches one.
    places = [[50, 300, 700], [], [-400, -800, 200, 900]]
    add_recorded_set(anyone.database, "june", places, overlap=False)
    db = "--db", anyone.database
    tfo("run", anyone.study(tugs=[1], scenarios={"set": "june"}), "-j", 1, *db)
    assert rows_of(tfo, *db)["static", "1"]["share_reached"] == 1 / 4


def test_study_with_no_tanker_has_no_share(tfo, user):
    tfo("run", user.study(scenarios={"count": 2, "tankers": 0}), "-j", 1)
    assert rows_of(tfo)["static", "2"]["share_reached"] is None
    assert "No tanker has been scored" in tfo("fleet-size", "s").stdout


@pytest.mark.parametrize("target", ["90", "0", "101%", "most", "nan"])
def test_target_must_be_a_share(tfo, target):
    assert "such as 90% or 0.9" in tfo("fleet-size", "s", "--target", target, status=2).stderr
