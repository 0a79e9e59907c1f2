"""`tfo advise`, on a route along the equator."""

import json
from datetime import UTC, datetime

import numpy as np
import pytest

from tests.support.earth import EAST_KM, NORTH_KM, START, ship, write_traffic

A, B, TUG = 257000001, 257000002, 258000001
SLOW = ship(A, [9.9, 10], lambda h: 152 + 4 * (h - 7), 30)  # at 152 km three hours before hour 10


@pytest.fixture
def advise(tfo, tmp_path):
    def call(*options, ships=(SLOW,), status=0):
        return tfo("advise", *write_traffic(tmp_path, *ships), *options, status=status)

    return call


def rows(advise, *options, **keywords):
    return json.loads(advise(*options, "--format", "json", **keywords).stdout)


def test_tug_is_sent_towards_the_tanker_and_the_hours_out_of_reach_are_as_by_hand(advise):
    (tug,) = rows(advise, "--tug", "Nord=0,0")
    assert (tug["tug"], tug["speed_kmh"], tug["course_deg"]) == pytest.approx(("Nord", 20, 90))
    assert (tug["lat"], tug["lon"]) == pytest.approx((0, 20 / EAST_KM), abs=1e-5)
    # The gap of 152 km closes by 16 km an hour, and is within the reach of 100 km at hour 4.
    (tanker,) = rows(advise, "--tug", "0,0", "--tankers")
    assert (tanker["mmsi"], tanker["out_of_reach_now"]) == (A, True)
    assert (tanker["hours_out_of_reach_staying"], tanker["hours_out_of_reach_moving"]) == (24, 3)
    shown = advise("--tug", "0,0").stdout
    assert ["257000001", "SHIP", "1", "out", "1-24", "1-3"] in map(str.split, shown.splitlines())
    assert "one-dimensional model" in shown
    assert "no aid to navigation" in " ".join(shown.split())
    assert "no aid to navigation" in advise("--tug", "0,0", "--format", "csv").stderr


def test_drift_speed_gives_the_time_that_is_left(advise):
    # 30 km at 2.5 km/h take 12 hours, which leaves 9 and a reach of 180 km until hour 7.
    options = "--tug", "0,0", "--tankers", "--drift-speed-kmh", 2.49
    (tanker,) = rows(advise, *options)
    assert (tanker["out_of_reach_now"], tanker["hours_out_of_reach_staying"]) == (False, 17)


def test_tugs_take_their_abilities_from_a_study_file_and_their_places_from_ais(advise, user):
    fleet = [
        {"name": "Slow", "north_speed_kmh": 12},
        {"name": "Docked", "out_of_service": [[0, 9]]},
    ]
    own = ship(TUG, [10], lambda h: -11, 40, ship_type=52)
    options = (
        "--study",
        user.study(fleet={"a": fleet}),
        "--tug",
        "Docked=0,-1",
        "--tug",
        f"Slow={TUG}",
    )
    docked, slow = rows(advise, *options, ships=[SLOW, own])
    assert (docked["speed_kmh"], docked["course_deg"], docked["lon"]) == (0, None, -1)
    assert (slow["lat"], slow["lon"]) == pytest.approx((40 / NORTH_KM, 1 / EAST_KM), abs=1e-5)
    assert '"Slow" is 40 km off the line' in advise(*options, ships=[SLOW, own]).stderr


def test_reports_after_the_time_of_the_advice_play_no_part(advise):
    options = "--tug", "0,0", "--configuration", "f2-e1-r50", "--at", "2024-03-01T11:00+01:00"
    turned = ship(A, [10.1, 11], lambda h: 164 - 30 * (h - 10), 30)
    later = ship(B, [10.01], lambda h: -50 + 20 * h, 5)
    assert advise(*options).stdout == advise(*options, ships=[SLOW, turned, later]).stdout


def test_time_of_the_advice_may_be_written_as_in_a_file(advise):
    options = "--tug", "0,0", "--configuration", "static", "--at", "1 Mar 2024 1:00 pm UTC+2"
    assert "an hour after 2024-03-01 11:00 UTC" in advise(*options).stdout


def test_stale_reports_are_named_and_fresh_ones_are_not(advise):
    now = (datetime.now(UTC) - START).total_seconds() // 3600
    now += datetime.now(UTC).minute / 60
    fresh, old, lost = (
        ship(A + n, [now - age], lambda h: 50 + 20 * (h - now), 30)
        for n, age in enumerate([0, 1, 3])
    )
    assert "STALE" not in advise("--tug", "0,0", ships=[fresh]).stderr
    told = advise("--tug", "0,0", ships=[fresh, old, lost]).stderr
    assert "old reports: SHIP 2 (MMSI 257000002), 60 minutes old." in told
    assert "STALE: left out (unheard for over 2 hours): SHIP 3 (MMSI 257000003)." in told
    assert "STALE: this is for 2024-03-01 10:00 UTC" in advise("--tug", "0,0").stderr
    silent = advise("--tug", "0,0", "--at", "now")
    assert "STALE: the last report of any vessel" in silent.stderr
    assert "Tankers under way near the route: 0" in silent.stdout


@pytest.mark.parametrize(
    ("options", "selected"),
    [(["--at", "2024-03-02"], 1), (["--type", "cargo"], 0), (["--within-km", 5], 1)],
)
def test_seeing_no_tanker_is_no_all_clear(advise, options, selected):
    done = advise("--tug", "0,0", "--configuration", "static", *options)
    assert "None is out of reach" not in done.stdout
    assert "no all-clear" in done.stdout
    assert f"Vessels in the reports: 1. Selected: {selected}." in done.stderr


def test_geojson_holds_every_warning_about_the_tugs(advise, user, tmp_path):
    study = user.study(fleet={"a": [{"name": "Nord"}, {"name": "Sør"}]})
    options = "--study", study, "--tug", TUG, "--configuration", "static", "--geojson", "p.json"
    done = advise(*options, ships=[SLOW, ship(TUG, [9], lambda h: -11, 40, ship_type=52)])
    warnings = json.loads((tmp_path / "p.json").read_text())["warnings"]
    assert warnings[:3] == [
        "Tugs of the fleet with no --tug, and so left out: Sør.",
        'STALE: tug "Nord" was last heard 60 minutes before.',
        'Tug "Nord" is 40 km off the line. The model has it on the line.',
    ]
    assert done.stderr.splitlines() == [*warnings, "Wrote p.json."]


def test_plan_is_written_as_geojson_that_is_cut_at_the_date_line(tfo, tmp_path):
    write_traffic(tmp_path, ship(A, [10], lambda h: -178 * EAST_KM + 4 * (h - 10), 30))
    (tmp_path / "line.csv").write_text("lat,lon\n0,175\n0,-175\n")
    tfo("advise", "ais.csv", "--route", "line.csv", "--tug", "0,179.9", "--geojson", "p.geojson")
    written = json.loads((tmp_path / "p.geojson").read_text())
    shapes = {f["properties"]["kind"]: f["geometry"]["coordinates"] for f in written["features"]}
    assert shapes["route"] == [[[175, 0], [180, 0]], [[-180, 0], [-175, 0]]]
    assert shapes["target"] == pytest.approx([179.9 + 20 / EAST_KM - 360, 0], abs=1e-5)
    assert shapes["tanker"] == pytest.approx([-178, 30 / NORTH_KM], abs=1e-5)
    assert all(np.abs(np.diff(part, axis=0)).max() < 0.2 for part in shapes["plan"])
    assert "no aid to navigation" in written["caution"]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--tug", "70.5 N"], "--tug takes decimal degrees or an MMSI"),
        (["--tug", "95,0"], "are no place on Earth"),
        (["--tug", "4,0"], "Are latitude and longitude swapped"),
        (["--tug", "a=0,0", "--tug", "a=0,1"], 'names "a" twice'),
        (["--tug", TUG], f"no report from MMSI {TUG}"),
        (["--tug", "0,0", "--at", "yesterday"], "--at takes a time such as"),
        (["--tug", "0,0", "--at", "01/03/2024 10:00"], "--at takes a time such as"),
        (["--tug", "0,0", "--at", "2020-01-01"], "before the first report"),
        (["--tug", "0,0", "--configuration", "bound"], 'No configuration "bound" makes plans'),
        (["--tug", "0,0", "--fleet", "a"], "Name the study file with --study"),
        (["--tug", "0,0", "--geojson", "plan.txt"], "must end in .geojson"),
    ],
)
def test_bad_request_names_the_cause(advise, options, message):
    assert message in advise(*options, status=2).stderr
