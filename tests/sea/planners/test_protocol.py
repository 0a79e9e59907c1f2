"""What a planner at sea is told, what it is not, and which moves it may make."""

import runpy
from dataclasses import asdict, replace

import numpy as np
import pandas as pd
import pytest
import shapely

import tfo_service as tfo
from tests.support.exact_ways import WGS84
from tests.support.sea import PENINSULA
from tests.support.sea_runs import (
    LAND,
    NORTHERLY,
    TUG,
    WORKED,
    Bench,
    changed,
    peninsula_study,
    table_bench,
    worked_bench,
)
from tests.support.weather_files import START, write_plain
from tfo_service.core.problem import WrongAnswerError
from tfo_service.sea.earth import degrees_of

Guard = runpy.run_path(str(WORKED.with_name("guard") / "guard.py"))["Guard"]


def watched(bench, scenario=None, fleet=None):
    """Each hour's forecast for the example's planner, and the run's result."""
    told = []

    class Spy(Guard):
        def start(self, patrol, seed):
            plan = super().start(patrol, seed)

            def spying(lat, lon, forecast):
                told.append({"seed": seed, "tugs": (lat.copy(), lon.copy()), **asdict(forecast)})
                answer = plan(lat, lon, forecast)
                for array in lat, lon, *vars_of(forecast):  # which must harm no later run
                    array[...] = 0
                return answer

            return spying

    result = bench.run(scenario or bench.scenarios[0], Spy(), fleet)
    return told, result


def vars_of(forecast):
    return [getattr(forecast, name) for name in forecast.__slots__]


def first_difference(told, other):
    """The first hour at which a planner could tell two runs apart."""
    for hour, pair in enumerate(zip(told, other, strict=True)):
        if not all(np.array_equal(*(own[key] for own in pair), equal_nan=True) for key in pair[0]):
            return hour
    return None


def test_threats_are_the_last_chance_points_with_their_time_and_weight(tmp_path):
    tugs = TUG, {**TUG, "max_speed_kmh": 30, "mobilisation_hours": 2, "out_of_service": [[1, 3]]}
    tankers = [("C", 70.3, 23, 0, 0), ("D", 70.08, 20.8, 0, 0), ("E", 71.5, 20, 0, 0)]
    bench = worked_bench(tmp_path, tankers, tugs, {**NORTHERLY, "wave_height_m": 2})
    first, second, *_ = watched(bench)[0]
    assert first["hour"].tolist() == np.repeat(range(25), 4).tolist()
    assert first["tanker"].tolist() == [0, 0, 1, 1] * 25
    assert set(first["weight"]) == {0.5}
    np.testing.assert_allclose(first["hours_left"][1:3], [8.62, 0.10], atol=0.005)
    np.testing.assert_allclose(first["lat"][0], 70 + 1.5 * 2.88 / 111.57, atol=1e-4)
    reach_km = np.array([20 * (8.62 - 1.5), 30 * (8.62 - 3.5)]) * 12 / 14
    np.testing.assert_allclose(first["reach_km"][0], reach_km, atol=0.1)
    assert (first["reach_km"][2] < 0).all()
    np.testing.assert_allclose(
        [first["move_km"], second["move_km"]], np.array([[20, 30], [20, 0]]) * 12 / 14
    )
    assert second["in_service"][:3, 1].tolist() == [False, False, True]


def test_example_sails_round_the_peninsula_until_it_covers_the_tanker(tmp_path):
    bench = worked_bench(tmp_path)
    result, (lat, lon) = (
        bench.run(bench.scenarios[0], Guard()),
        degrees_of(bench.tracks(bench.scenarios[0], Guard())),
    )
    # It is 174.9 km away and reaches 152.4, so it covers the tanker after two hours at 20 km/h.
    assert result.scores["groundings"] == 1 / 25
    assert result.scores["sailed_km"] == pytest.approx(40, abs=0.01)
    left_m = WGS84.line_length([lon[-1, 0], 21.9, 22.1, 23], [lat[-1, 0], 70.8, 70.8, 70.0258])
    assert left_m / 1000 == pytest.approx(174.9 - 40, abs=0.1)


@pytest.mark.parametrize(
    ("base", "answer", "message"),
    [
        (
            (70.5, 21),
            ([70.68], [21]),
            "to 70.68,21, which is too fast: it is 20.08 km, and the tug can sail 20 km",
        ),
        ((70.5, 21.8), ([70.5], [22.2]), "crosses land"),
        ((70.5, 21.8), ([70.5], [22]), "crosses land"),
        ((70.5, 21), ([np.nan], [21]), "nan,21, which is no place"),
        ((70.5, 21), ([70.5, 70.5], [21, 21]), r"each of shape \(1,\)"),
        ((70.5, 21), None, "no pair"),
        ((70.79, 21.85), ([[70.79], [50]], [[22.15], [0]]), None),  # round the end, in 13 km
    ],
)
def test_move_that_is_too_fast_or_crosses_land_fails_the_run(tmp_path, base, answer, message):
    class Rash(tfo.SeaPlanner):
        name = "rash"

        def start(self, patrol, seed):
            return lambda *_: answer

    bench = worked_bench(tmp_path, tugs=[{"base_lat": base[0], "base_lon": base[1]}])
    if message is None:
        way = WGS84.line_length([21.85, 21.9, 22.1, 22.15], [70.79, 70.8, 70.8, 70.79]) / 1000
        assert bench.run(bench.scenarios[0], Rash()).scores["sailed_km"] == pytest.approx(
            way, abs=0.02
        )
        return
    with pytest.raises(WrongAnswerError, match=f'At hour 0, planner "rash".*{message}'):
        bench.run(bench.scenarios[0], Rash())


def test_tugs_of_the_lines_planners_keep_to_the_water_and_to_their_speed():
    class North(tfo.Planner):
        name = "north"

        def start(self, patrol, seed):
            return lambda tug_km, _: [np.minimum(tug_km + 20, 150)]

    study = peninsula_study(tugs=[], fleet={"a": [{"base_km": -100}]}, model={"final_hour": 24})
    bench = Bench(changed(study, "sea", weather={**NORTHERLY, "wave_height_m": 2.8}))
    lat, lon = (own[:, 0] for own in degrees_of(bench.tracks(bench.scenarios[0], North())))
    assert not shapely.intersects_xy(PENINSULA, lon, lat).any()
    assert max(WGS84.line_lengths(lon, lat)) == pytest.approx(16_000, abs=1)
    assert lat.max() > 70.75  # round the peninsula, which the route crosses
    route = bench.prepared(bench.scenarios[0])[1].waters.route
    np.testing.assert_allclose([lat[-1], lon[-1]], route.locate(150), atol=1e-6)


def test_base_on_land_moves_to_the_nearest_water_and_a_tug_in_port_stays_there(tmp_path):
    lake = shapely.box(20.9, 69.88, 21.1, 69.89)
    sea = {**LAND, "land": PENINSULA - lake, "weather": NORTHERLY}
    fleet = {"a": [{"base_lat": 69.9, "base_lon": 21}]}
    bench = table_bench(
        tmp_path, [("E", 71.9, 20, 0, 0)], sea=sea, fleet=fleet, configurations=["dp-h1", "static"]
    )
    assert any("is on land. It is moved 11.16 km" in message for message in bench.messages)
    np.testing.assert_allclose(
        bench.tracks(bench.scenarios[0], "static")[:, 0] / 1e6, [[21, 70]] * 26, atol=1e-4
    )


def test_other_scoring_members_change_the_scores_and_nothing_that_a_planner_sees():
    study = changed(peninsula_study(), "sea", weather={"wind_ms": 14, "wind_from_deg": 340})
    told, result = watched(Bench(study), fleet=2)
    assert result.scores["sailed_km"] > 0
    for drift in {"member_seed": 1}, {"members": 33}:
        other, its_result = watched(Bench(changed(study, "drift", **drift)), fleet=2)
        assert first_difference(told, other) is None
        assert its_result.track == result.track
        assert its_result.scores["groundings_unaided"] != result.scores["groundings_unaided"]


def test_scoring_members_are_not_those_of_the_forecast():
    study = changed(peninsula_study(), "sea", weather=NORTHERLY, forecast_members=20)
    situation, _ = (bench := Bench(study)).prepared(bench.scenarios[0])
    (scoring,), (expected,) = situation.scoring.threats(), situation.expected(0)[0].threats()
    moving = [set(own.ends.hours[own.ends.hours > 0].tolist()) for own in (scoring, expected)]
    assert len(moving[0] & moving[1]) < 0.01 * len(moving[0])


def stormy_bench(folder, name, turn_hour, **sea):
    """A northerly that turns west after this hour. There is just one time to start at, hour 3."""

    def wind(lon, lat, hour):
        return np.where(hour > turn_hour, 15, 0) + 0 * lon, np.where(
            hour > turn_hour, 0, -15
        ) + 0 * lon

    path = write_plain(folder / f"{name}.nc", [10, 20, 30], [65, 75], range(55), wind=wind)
    tfo.Database(folder / "tfo.db").import_weather(path, name=name)
    return Bench(changed(peninsula_study(), "sea", weather=name, **sea), folder / "tfo.db")


def test_weather_beyond_its_forecast_leaves_the_present_plan_as_it_is(tmp_path):
    (told, result), (other, its_result) = (
        watched(stormy_bench(tmp_path, name, hour, forecast_hours=12))
        for name, hour in (("a", 99), ("b", 17))
    )
    # The weather's hour 18 is the run's hour 15, which no forecast before hour 3 reaches.
    assert first_difference(told, other) == 3
    np.testing.assert_array_equal(told[3]["tugs"], other[3]["tugs"])
    assert result.scores["groundings_unaided"] != its_result.scores["groundings_unaided"]


def test_forecasts_error_grows_with_the_root_of_its_lead():
    study = changed(peninsula_study(model={"final_hour": 0}), "scenarios", count=400, tankers=0)
    bench = Bench(changed(study, "sea", forecast_error_ms=3, forecast_hours=54))
    errors = np.array(
        [bench.prepared(own)[0].conditions.forecast(0).errors for own in bench.scenarios]
    )
    leads = [-3, 0, 6, 24, 54, 69]  # two moments to the hour, from three hours back
    spread = errors[:, [2 * (lead + 3) for lead in leads]].std(axis=(0, 2))
    np.testing.assert_allclose(spread, [0, 0, 1.5, 3, 4.5, 4.5], rtol=0.08)


def recorded_bench(folder, name, turn_hour, late_mmsi, configuration="static"):
    """One tanker heads for the peninsula and turns north. Another is first heard at hour 8."""
    hours = np.arange(0, 12.1, 0.25)
    before, after = np.minimum(hours, turn_hour), np.maximum(hours - turn_hour, 0)
    turning = {"mmsi": 257_000_005, "lat": 70.3 + 0.166 * after, "lon": 17.5 + 0.493 * before}
    late = {"mmsi": late_mmsi, "lat": 70.4, "lon": 25 - 0.493 * (hours - 8), "cog": 270}
    reports = pd.concat(
        [
            pd.DataFrame({**turning, "cog": np.where(hours < turn_hour, 90, 0), "hour": hours}),
            pd.DataFrame({**late, "hour": hours}).query("hour >= 8"),
        ]
    ).assign(sog=10, ship_type=80, length=200)
    reports["timestamp"] = pd.Timestamp(START) + pd.to_timedelta(reports.pop("hour"), "h")
    database = tfo.Database(folder / "tfo.db")
    database.import_ais(reports, route=WORKED / "route.csv", name=name, hours=8)
    study = peninsula_study(scenarios={"set": name}, model={}, configurations=[configuration])
    return Bench(changed(study, "sea", weather=NORTHERLY), folder / "tfo.db")


def test_future_traffic_leaves_the_present_plan_as_it_is(tmp_path):
    benches = [
        recorded_bench(tmp_path, "a", 8.4, 257_000_009, "f2-e1-r50"),
        recorded_bench(tmp_path, "b", 7.6, 257_000_001, "f2-e1-r50"),
    ]
    (told, result), (other, its_result) = map(watched, benches)
    assert first_difference(told, other) == 5  # the reports' hour 8
    assert result.shore != its_result.shore
    tracks = [own.tracks(own.scenarios[0]) for own in benches]
    np.testing.assert_array_equal(tracks[0][:6], tracks[1][:6])


def test_dead_reckoning_halts_before_the_land(tmp_path):
    bench = recorded_bench(tmp_path, "a", 8.4, 257_000_009)
    forecast = watched(bench)[0][0]
    lat, lon = forecast["tanker_lat"][:, 0], forecast["tanker_lon"][:, 0]
    np.testing.assert_allclose(lat, 70.3, atol=1e-3)
    # It makes 0.4923° an hour, and stops 1.5 km short of the peninsula.
    np.testing.assert_allclose(
        lon, np.minimum(17.5 + 0.4923 * np.arange(25), 21.9 - 1.5 / 37.62), atol=0.005
    )


def test_recorded_tanker_in_a_harbour_on_the_charts_land_is_hopeless(tmp_path):
    bench = recorded_bench(tmp_path, "a", 8.4, 257_000_009)
    (scenario,) = bench.scenarios
    positions = scenario.recorded.positions
    inland = positions._replace(lat=positions.lat * 0 + 69.8)
    result = bench.run(replace(scenario, recorded=scenario.recorded._replace(positions=inland)))
    assert result.tankers[0][:3] == (1, 1, 1)
