"""Advice with land and weather, on the worked example. Its drift is 2.88 km/h due south."""

import json
import math
from datetime import timedelta
from itertools import pairwise

import pandas as pd
import pytest
import shapely
from scipy.optimize import brentq

from tests.support.earth import lambert_km
from tests.support.sea import PENINSULA
from tests.support.sea_runs import LAND, NORTHERLY, STRAIGHT, TUG, WORKED
from tests.support.watching import FIVE, MMSI, NOON, STUDY, report, write_reports
from tests.support.weather_files import write_plain
from tfo_service import InputError, SeaPlanner, advise

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
DEGREE_KM, DRIFT_KMH = 111.57, 2.88
GROUNDS_HOURS = 0.3 * DEGREE_KM / DRIFT_KMH
ADRIFT = {"status": 2, "sog": 1.5}
CAPE = [(70.8, 21.9), (70.8, 22.1)]


def ask(*reports, fleet=(TUG,), weather=None, sea=(), **options):
    own = {"sea": {**LAND, "weather": NORTHERLY, **dict(sea)}, "drift": STRAIGHT}
    own |= {"fleet": {"a": list(fleet)}, "model": options.pop("model", {})}
    return advise(pd.DataFrame(reports), study=own, weather=weather, **options)


def by_name(advice):
    return advice.tankers.set_index("name")


def meeting_hours(ship, corners=(), start=(70.2, 21), kmh=20, leaving=0):
    def short_km(hours):
        way = [start, *corners, (FIVE[ship][0] - DRIFT_KMH * hours / DEGREE_KM, FIVE[ship][1])]
        return sum(lambert_km(*a, *b) for a, b in pairwise(way)) - kmh * (hours - leaving)

    return brentq(short_km, 0, 30)


def test_worked_example_gives_each_tankers_chance_and_how_soon(tfo, tmp_path):
    reports = write_reports(tmp_path / "ais.jsonl", *map(report, FIVE))
    done = tfo("advise", reports, "--study", STUDY, "--tankers", "--format", "json")
    rows = {row["name"]: row for row in json.loads(done.stdout)}
    chances = "groundings", "groundings_unaided", "groundings_hopeless"
    assert {name: [row[key] for key in chances] for name, row in rows.items()} == {
        "A": [0, 1, 0],
        "B": [1, 1, 0],
        "C": [1, 1, 0],
        "D": [1, 1, 1],
        "E": [0, 0, 0],
    }
    assert [rows[name]["hours_p5"] for name in "ADE"] == pytest.approx([11.62, 3.1, None], abs=0.01)
    assert "taken to be at their bases" in done.stderr
    assert "no aid to navigation" in done.stderr


def test_move_saves_a_tanker_that_is_out_of_reach_now():
    """B is 172 km off, and the tug can sail 152 after the alarm. It has three hours until then."""
    advice = ask(report("B"))
    (row,), (tug,) = (own.to_dict("records") for own in (advice.tankers, advice.tugs))
    assert advice.configuration == "sea-dp"
    assert (row["groundings"], row["groundings_moving"]) == (1, 0)
    assert (row["groundings_ahead_staying"], row["groundings_ahead_moving"]) == (1, 0)
    assert tug["lon"] < 21
    assert lambert_km(70.2, 21, tug["lat"], tug["lon"]) == pytest.approx(tug["speed_kmh"], abs=0.01)
    assert 0 < tug["speed_kmh"] <= 20.001
    assert "B 100.0% 100.0% 0.0% 11.6 h" in " ".join(advice.text().split())


@pytest.mark.parametrize(("ship", "corners"), [("A", []), ("C", CAPE)])
def test_tug_meets_a_tanker_adrift_by_the_way_round_land(ship, corners):
    advice, hours = ask(report(ship, **ADRIFT)), meeting_hours(ship, corners)
    row = by_name(advice).loc[ship]
    assert (row.adrift, row.first_tug, row.groundings_unaided, row.groundings) == (True, "1", 1, 0)
    assert row.hours_to_reach == pytest.approx(hours, abs=0.04)
    meeting = 70.3 - DRIFT_KMH * hours / DEGREE_KM, FIVE[ship][1]
    assert (row.meeting_lat, row.meeting_lon) == pytest.approx(meeting, abs=0.002)
    # The speed that it reports, 1.5 knots, is a little less than the model's.
    assert row.hours_to_spare == pytest.approx(GROUNDS_HOURS - hours - 1, abs=0.04)
    assert advice.text().startswith(f"ADRIFT: {ship} (MMSI {MMSI[ship]})")
    assert advice.tugs.sent_to.tolist() == [MMSI[ship]]

    features = {own["properties"]["kind"]: own["geometry"] for own in advice.geojson()["features"]}
    way = shapely.geometry.shape(features["plan"])
    assert not way.intersects(PENINSULA.buffer(-0.001))
    assert way.coords[-1] == pytest.approx(meeting[::-1], abs=0.002)
    assert features["drift"]["coordinates"][-1] == pytest.approx([FIVE[ship][1], 70], abs=0.002)


def test_waves_and_mobilisation_delay_the_tug():
    """In waves of 3.5 m it has three quarters of its speed, and needs 0.875 hours more."""
    tug, waves = TUG | {"mobilisation_hours": 0.5}, {"weather": NORTHERLY | {"wave_height_m": 3.5}}
    row = by_name(ask(report("A", **ADRIFT), fleet=[tug], sea=waves)).loc["A"]
    hours = meeting_hours("A", kmh=15, leaving=0.5)
    assert row.hours_to_reach == pytest.approx(hours, abs=0.03)
    assert row.hours_to_spare == pytest.approx(GROUNDS_HOURS - hours - 1.875, abs=0.03)


def test_tug_that_is_too_late_is_sent_all_the_same_and_that_is_said():
    advice = ask(report("D", place=(70.08, 17), **ADRIFT))
    row, sailing_hours = by_name(advice).loc["D"], lambert_km(70.2, 21, 70, 17) / 20
    assert row.groundings == 1
    assert row.hours_to_spare == pytest.approx(3.1 - sailing_hours - 1, abs=0.03)
    assert "hours TOO LATE" in advice.warnings[0]


def test_tug_that_is_near_goes_at_full_speed():
    assert ask(report("D", **ADRIFT)).tugs.speed_kmh.item() == pytest.approx(20)


def test_two_tankers_share_the_tugs_so_that_both_are_saved():
    """The nearest to A is the only one that gets to B in time."""
    fleet = [
        TUG | {"name": "near", "base_lon": 19},
        TUG | {"name": "far", "base_lat": 70.6, "base_lon": 21.8},
    ]
    rows = by_name(
        ask(report("A", **ADRIFT), report("B", place=(70.3, 15.8), **ADRIFT), fleet=fleet)
    )
    assert rows.first_tug.to_dict() == {"A": "far", "B": "near"}
    assert rows.groundings.tolist() == [0, 0]


def test_tug_that_is_sent_guards_and_saves_no_other():
    advice = ask(report("A"), report("C", **ADRIFT), report("B", place=(70.3, 15.6), **ADRIFT))
    assert by_name(advice).groundings.to_dict() == {"A": 1, "B": 1, "C": 0}
    assert "Each tug that could get to it is sent to another" in advice.text().replace("\n", " ")


def test_only_tug_that_can_save_a_tanker_is_not_given_to_one_that_is_all_but_safe():
    """The sea slows the tugs to a third. "East" gets to A far too late, and to E not at all."""
    tugs = [{"name": "West", "max_speed_kmh": 28}, {"name": "East", "max_speed_kmh": 20}]
    reports = report("A", 0, (70.25, 20.5), **ADRIFT), report("E", 0, (71.4, 16.5), sog=1.2)
    advice = advise(
        pd.DataFrame(reports),
        study={"sea": {**LAND, "shore_km": 1}, "fleet": {"a": tugs}},
        tugs={"West": (70.3, 20), "East": (70.4, 26.9)},
        wind=(20, 0),
        configuration="static",
    )
    rows = by_name(advice)
    assert 0 < rows.groundings_unaided["E"] < 0.1 < 0.9 < rows.groundings_unaided["A"]
    assert (rows.first_tug["A"], rows.groundings["A"]) == ("West", 0)


def test_tanker_that_says_it_is_disabled_comes_before_one_that_is_merely_slow():
    advice = ask(report("A", sog=1.5, place=(70.3, 20)), report("B", place=(70.3, 18), **ADRIFT))
    assert advice.tugs.sent_to.tolist() == [MMSI["B"]]


@pytest.mark.parametrize(
    "ship", [report("A", ship_type=None, **ADRIFT), report("A", place=(69.99, 19), status=2)]
)
def test_no_tug_is_sent_to_an_unknown_vessel_or_one_that_lies_in_a_harbour(ship):
    advice = ask(ship, report("E"))
    assert advice.tugs.sent_to.isna().all()
    assert 'The plan sends no tug. If one is wanted, "1"' in advice.warnings[0]


def test_tug_that_is_out_of_service_for_longer_than_a_drift_is_not_sent():
    advice = ask(report("A", **ADRIFT), fleet=[TUG | {"out_of_service": [[0, 60]]}])
    assert "No tug can get to it within 48 hours" in advice.warnings[0]


def test_tanker_at_the_shore_is_reached_through_the_waves():
    ship = report("A", place=(69.999, 19), **ADRIFT)
    row = by_name(ask(ship, wind=(20, 0), waves=3.5)).loc["A"]
    assert row.hours_to_reach == pytest.approx(lambert_km(70.2, 21, 70, 19) / 15, abs=0.03)


@pytest.mark.parametrize(
    ("place", "course", "shore"), [((70.1, 18), 180, (70, 18)), ((70.55, 21.5), 90, (70.55, 21.9))]
)
def test_tanker_adrift_that_falls_silent_is_not_reckoned_through_land(place, course, shore):
    advice = ask(report("A", -1200, place, status=2, sog=2, cog=course), report("E"))
    row = by_name(advice).loc["A"]
    assert (row.lat, row.lon) == pytest.approx(shore, abs=0.003)
    assert (row.adrift, row.groundings) == (True, 1)
    assert "may be aground already" in advice.warnings[0]


def test_disabled_tanker_just_outside_the_area_is_an_alarm():
    advice = ask(report("A", place=(72.1, 20), **ADRIFT), report("E"))
    assert advice.warnings[0].startswith("ADRIFT: A")


@pytest.mark.parametrize(("tug_lon", "chance"), [(19.5, 0), (21, 1)])
def test_tanker_that_makes_for_the_land_against_the_weather_is_met_on_its_course(tug_lon, chance):
    """It has 11.2 km to go at 3.5 km/h. The tug has about 14 km to sail, or 61."""
    fleet, ship = [TUG | {"base_lon": tug_lon}], report("A", 0, (70.1, 19.5), status=2, sog=1.9)
    advice = ask(ship, fleet=fleet, wind=(10, 180), waves=0)
    row, kmh = by_name(advice).loc["A"], 1.9 * 1.852
    assert (row.groundings_unaided, row.groundings) == (1, chance)
    assert row.hours_p5 == pytest.approx(0.1 * DEGREE_KM / kmh, abs=0.01)
    assert row.meeting_lat == pytest.approx(70.1 - kmh * row.hours_to_reach / DEGREE_KM, abs=0.001)
    sailed_km = lambert_km(70.2, tug_lon, row.meeting_lat, row.meeting_lon)
    assert sailed_km / 20 == pytest.approx(row.hours_to_reach, abs=0.02)
    assert not any("No tanker counts" in warning for warning in advice.warnings)


def test_tanker_that_drifts_far_out_takes_no_tug_off_the_patrol():
    advice = ask(report("E", **ADRIFT), report("A"))
    assert by_name(advice).first_tug["E"] == "1"
    assert by_name(advice).groundings["A"] == 0
    assert advice.tugs.sent_to.isna().all()
    assert "The plan sends no tug" in advice.warnings[0]


def test_reported_drift_toward_land_counts_though_the_weather_says_otherwise():
    advice = ask(report("A", **ADRIFT), wind=(20, 180), waves=0)
    row, hours = by_name(advice).loc["A"], 0.3 * DEGREE_KM / (1.5 * 1.852)
    assert row.groundings_unaided == 0
    assert f"it would touch land in {hours:.1f} hours" in advice.warnings[0]
    assert advice.tugs.sent_to.tolist() == [MMSI["A"]]


@pytest.mark.parametrize(
    ("knots", "course", "seems"), [(2.4, 190, True), (2.4, 90, False), (4.9, 180, False)]
)
def test_ship_that_moves_as_a_storm_would_drive_it_seems_adrift(knots, course, seems):
    assert ask(report("A", sog=knots, cog=course), wind=(28, 0)).tankers.adrift.item() == seems


@pytest.mark.parametrize(
    ("ship", "reason"),
    [
        (report("B", place=(69.9, 18), sog=8), "on land by the chart"),
        (report("B", place=(69.9, 18), sog=1), "on land by the chart"),
        (report("B", place=(70.01, 18)), "close to the shore"),
        (report("B", place=(60, 3), **ADRIFT), "beyond the area"),
        (report("B", -200, sog=10), "unheard for over 2 hours"),
    ],
)
def test_tanker_that_does_not_count_is_named_with_the_reason(ship, reason):
    advice = ask(report("E"), ship, configuration="static")
    assert advice.tankers.name.tolist() == ["E"]
    assert any(reason in warning and "B (MMSI" in warning for warning in advice.warnings)
    assert "None of those that count would ground" in advice.text()


def test_tanker_adrift_beyond_the_chart_or_with_no_position_gets_no_chance():
    beyond, lost = report("A", place=(70.3, 14), **ADRIFT), report("B", place=(91, 181), status=2)
    advice = ask(report("E"), beyond, lost, route=WORKED / "route.csv")
    assert by_name(advice).groundings[["A", "B"]].isna().all()
    assert "outside the charted area" in advice.text().replace("\n", " ")
    json.dumps([advice.geojson(), advice._account.frame()], allow_nan=False)


def gale(path, hours, north_ms=-20):
    calm = {"waves": lambda *_: (0, 5), "wind": lambda *_: (0, north_ms)}
    return write_plain(path, [10, 30], [65, 75], hours, **calm)


@pytest.mark.parametrize(
    ("hours", "words"),
    [
        (range(12, 64, 3), None),
        (range(9, 16, 3), "ends in 3 hours"),
        ([12, 15, 18, 60, 63], "ends in 6 hours"),
    ],
)
def test_weather_that_ends_too_soon_stays_as_it_was_and_is_no_calm(tmp_path, hours, words):
    advice = ask(report("A"), weather=gale(tmp_path / "gale.nc", hours), configuration="static")
    assert advice.tankers.hours_p5.item() == pytest.approx(GROUNDS_HOURS, abs=0.02)
    stale = [warning for warning in advice.warnings if warning.startswith("STALE WEATHER")]
    assert [words in warning for warning in stale] == [True] * bool(words)


def test_weather_is_taken_at_its_own_time(tmp_path):
    """The gale begins five hours after the report, within an hour."""
    wind = {"wind": lambda lon, lat, hour: (0, -20 * (hour > 17)), "waves": lambda *_: (0, 5)}
    weather = write_plain(tmp_path / "late.nc", [10, 30], [65, 75], range(90), **wind)
    advice = ask(report("A"), weather=weather, configuration="static")
    assert advice.tankers.hours_p5.item() == pytest.approx(5.5 + GROUNDS_HOURS, abs=0.02)


def test_weather_of_another_time_or_place_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"no weather for 2020-02-01 12:00.*gale.nc runs from"):
        ask(report("A"), weather=gale(tmp_path / "gale.nc", [0, 3]))
    south = write_plain(tmp_path / "s.nc", [0, 5], [50, 55], [0, 99], wind=lambda *_: (0, 9))
    with pytest.raises(InputError, match="wholly outside the area"):
        ask(report("A"), weather=south)


def test_land_alone_gets_made_up_weather_which_is_said_loudly():
    options = {"land": PENINSULA, "area": LAND["area"], "configuration": "static"}
    advice = advise(pd.DataFrame([report("A")]), tugs=[(70.2, 21)], **options)
    assert any(warning.startswith("MADE-UP WEATHER") for warning in advice.warnings)


def test_part_of_a_study_file_will_do_on_the_line_too(tfo, tmp_path):
    """The tug would need 113 km, and has 5 hours."""
    reports = write_reports(tmp_path / "ais.jsonl", report("A", sog=3))
    for kmh, is_out in (15, True), (40, False):
        (tmp_path / "s.toml").write_text(f"[model]\ntug_max_speed_kmh = {kmh}")
        options = "--route", WORKED / "route.csv", "--tug", "70.4,21", "--study", "s.toml"
        (row,) = json.loads(
            tfo("advise", reports, *options, "--tankers", "--format", "json").stdout
        )
        assert row["out_of_reach_now"] == is_out


def test_own_planner_at_sea_is_asked_and_held_to_the_water():
    class Northward(SeaPlanner):
        name = "northward"
        km: float = 10

        def start(self, patrol, seed):
            return lambda lat, lon, forecast: patrol.toward(lat, lon, 72, lon, self.km)

    class Overland(SeaPlanner):
        name = "overland"

        def start(self, patrol, seed):
            return lambda lat, lon, forecast: (lat - 0.15, lon)

    (tug,) = ask(report("A"), configuration=Northward()).tugs.to_dict("records")
    assert (tug["speed_kmh"], math.cos(math.radians(tug["course_deg"]))) == pytest.approx(
        (10, 1), rel=0.001
    )
    with pytest.raises(Exception, match="crosses land"):
        ask(report("A"), configuration=Overland())


@pytest.mark.parametrize(
    "model", [{"detection_delay_hours": 0}, {"detection_delay_hours": 2.5, "horizon_hours": 1}]
)
def test_any_timing_gives_advice(model):
    """With no delay the tug can sail 212 km, and with 2.5 hours 162 km. B needs 172."""
    advice = ask(report("B"), model=model, at=NOON + timedelta(seconds=1))
    assert advice.tankers.groundings.item() == bool(model["detection_delay_hours"])


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["--tug", "70.2,21"], "--route"),
        (["--wind", "9,0"], "Say where each tug is"),
        (["--wind", "9,0", "--tug", "257000009"], "--route or --area"),
        (["--study", STUDY, "--configuration", "dp-h1"], "plans on the line"),
        (["--tug", "70.2,21", "--configuration", "sea-dp"], "needs --weather or --wind"),
        (["--study", STUDY, "--tug", "21,70.2"], "swapped"),
        (["--study", STUDY, "--area", "1,2,3"], "--area is a west"),
        (["--study", STUDY, "--side", "left"], "--side is a side of the route"),
        (["--study", STUDY, "--weather", "nothing/*.nc"], "no weather file in nothing/*.nc"),
    ],
)
def test_what_is_missing_or_does_not_fit_is_named(tfo, tmp_path, options, cause):
    reports = write_reports(tmp_path / "ais.jsonl", report("A"))
    assert cause in tfo("advise", reports, *options, status=2).stderr
