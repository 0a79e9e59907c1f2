"""A study file with [sea]: what it means, what it is told, and what is refused."""

from contextlib import nullcontext
from datetime import timedelta

import numpy as np
import pandas as pd
import pytest
import shapely

import tfo_service as tfo
from tests.support.invented import add_recorded_set
from tests.support.sea import PENINSULA
from tests.support.sea_runs import (
    NORTHERLY,
    STRAIGHT,
    WORKED,
    Bench,
    changed,
    peninsula_study,
    table_bench,
)
from tests.support.weather_files import START, write_plain
from tfo_service.sea.model import SeaModel
from tfo_service.sea.scenario import SeaScenario
from tfo_service.sea.timing import start_hour
from tfo_service.studies.plugins import using

FIRST_HOUR = round(START.timestamp() / 3600)


@pytest.mark.parametrize(
    ("table", "values", "message"),
    [
        ("sea", {"shore_kn": 1}, 'no setting "shore_kn". Did you mean "shore_km"'),
        ("sea", {"members": 5}, r"belongs under \[drift\]"),
        ("sea", {"shore_km": [1, 2]}, r"sea.shore_km = \[...\]"),
        ("sea", {"tugs": [1]}, "Move it above the first heading"),
        ("sea", {"land": 3}, r"land in \[sea\] must be"),
        ("sea", {"land": "wordl"}, 'Did you mean "world"'),
        ("sea", {"area": [15, 72, 27, 69]}, "south below the north"),
        ("sea", {"area": [69.5, 15, 72, 27]}, "outside the area"),
        ("sea", {"weather": "storm.nc"}, "tfo weather import storm.nc"),
        ("sea", {"weather": {"wind_ms": 20}}, "wind_ms needs wind_from_deg"),
        ("sea", {"weather": {"wind_knots": 20}}, 'no setting "wind_knots"'),
        ("drift", {"members": 0}, r"members in \[drift\]"),
        ("drift", {"seed": 2}, "Move it above the first heading"),
        (
            "scenarios",
            {"lanes": [[10, 10], [11, 11]], "ports": []},
            "more than 300 km from the route",
        ),
        ("fleet", {"a": [{"base_lat": 21, "base_lon": 70.2}]}, "latitude and longitude swapped"),
        ("sweep", {"sea.weather.wind_ms": [5]}, "needs steady weather"),
    ],
)
def test_mistake_is_named_with_its_place(table, values, message):
    with pytest.raises(tfo.InputError, match=message):
        Bench(changed(peninsula_study(), table, **values))


def test_what_belongs_to_one_problem_is_refused_in_the_other(tmp_path):
    class Idle(tfo.SeaPlanner):
        name = "idle"

        def start(self, patrol, seed):
            return lambda lat, lon, _: (lat, lon)

    database = tfo.Database(tmp_path / "tfo.db")
    database.import_scenarios(WORKED / "five-at-sea.csv", name="five")
    add_recorded_set(str(tmp_path / "tfo.db"), "old", [[50]], overlap=False)
    line = {"name": "s", "tugs": [1], "configurations": ["static"], "scenarios": {"count": 1}}
    for study, message in (
        ({**line, "sweep": {"sea.shore_km": [1]}}, r"Add the heading \[sea\]"),
        ({**line, "drift": {}}, r"Add the heading \[sea\]"),
        (changed(line, "scenarios", port_call_share=0.5), r"in a study that has a table \[sea\]"),
        ({**line, "scenarios": {"set": "five"}}, r"needs a table \[sea\]"),
        ({**line, "configurations": ["idle"]}, r"plans at sea, so the study needs a table \[sea\]"),
        (peninsula_study(configurations=["bound"]), "for the line alone"),
        (peninsula_study(scenarios={"set": "old"}), "works only on the line. Import it again"),
    ):
        with pytest.raises(tfo.InputError, match=message):
            database.run(study, plugins=Idle)
    assert database.studies().empty
    with pytest.raises(tfo.InputError, match='"idle" plans at sea'):
        tfo.simulate(tfo.random_scenario(), Idle(), tugs=1)


def test_table_far_from_norway_needs_a_route_only_for_what_uses_one(tmp_path):
    def bench(**study):
        return table_bench(tmp_path, [("A", -34, 18, 0, 0)], sea={"land": "none"}, **study)

    fleet = {"a": [{"base_lat": -34, "base_lon": 17}]}
    assert bench(fleet=fleet).study.model["sea"]["route"] is None
    assert "nothing can ground" in bench(fleet=fleet).messages[0]
    for study, message in (
        ({"tugs": [2]}, "spreads the bases along a route"),
        ({"fleet": {"a": [{"base_km": 0}]}}, "each tug needs its base_lat"),
        ({"fleet": fleet, "configurations": ["dp-h1"]}, "plans on a route"),
    ):
        with pytest.raises(tfo.InputError, match=message):
            bench(**study)


def test_default_area_holds_the_drifts_across_the_date_line(tmp_path):
    tankers = [("A", 0, 179.5, 0, 0), ("B", 1, -179.5, 0, 0)]
    fleet = {"a": [{"base_lat": 0, "base_lon": 180}]}
    study = table_bench(tmp_path, tankers, sea={"land": "none"}, fleet=fleet).study
    assert study.model["sea"]["area"] == [177, -3, 183, 4]  # 248 km are 2.24°


def test_tanker_on_land_is_refused_by_name(tmp_path):
    with pytest.raises(tfo.InputError, match=r'Tanker "B" of scenario "1" is on land, at 69.8,20'):
        table_bench(
            tmp_path,
            [("A", 71, 20, 0, 0), ("B", 69.8, 20, 0, 0)],
            sea={"land": PENINSULA},
            tugs=[1],
        )


def stored(folder, hours, lon=(10, 20, 30), **quantities):
    quantities = quantities or {"wind": lambda *_: (0, -15)}
    path = write_plain(folder / "w.nc", list(lon), [65, 75], hours, **quantities)
    tfo.Database(folder / "tfo.db").import_weather(path, name="w")
    return changed(peninsula_study(), "sea", weather="w"), folder / "tfo.db"


def test_scenarios_start_with_equal_chance_wherever_the_weather_holds(tmp_path):
    # A scenario needs the 3 hours before its start, and the 51 after it.
    with pytest.warns(UserWarning, match="2 gaps"):
        bench = Bench(*stored(tmp_path, [*range(57), *range(200, 240), *range(400, 456)]))
    model = SeaModel.of(bench.study.model)
    hours = [start_hour(model, SeaScenario((), luck), 1) - FIRST_HOUR for luck in range(2000)]
    starts, counts = np.unique(hours, return_counts=True)
    assert starts.tolist() == [3, 4, 5, 403, 404]
    np.testing.assert_allclose(counts, 400, atol=4 * 18)  # four standard deviations
    assert "can start at only 5 of the hours" in " ".join(bench.messages)


@pytest.mark.parametrize(
    ("weather", "message"),
    [
        ({"hours": range(54)}, 'needs 54 hours of weather .* "w" has with no gap is 53 hours'),
        ({"hours": range(60), "current": lambda *_: (0, 1)}, 'no wind in the weather "w"'),
        ({"hours": range(60), "lon": (50, 60)}, "lies wholly outside the area"),
        ({"hours": range(60), "lon": (26.5, 30)}, "All the traffic lies outside the wind"),
    ],
)
def test_weather_that_cannot_serve_is_refused(tmp_path, weather, message):
    with pytest.raises(tfo.InputError, match=message):
        Bench(*stored(tmp_path, **weather))


def test_weather_that_misses_a_part_is_counted_and_never_calm(tmp_path):
    bench = Bench(*stored(tmp_path, range(60), lon=(21, 30)))
    assert any("traffic outside the wind" in message for message in bench.messages)
    assert any("the sea is taken to be still" in message for message in bench.messages)
    steady = Bench(changed(peninsula_study(), "sea", weather={"wind_ms": 15, "wind_from_deg": 0}))
    for scenario in bench.scenarios[:3]:
        result, expected = bench.run(scenario), steady.run(scenario)
        assert 0 < result.scores["outside_weather"] < 1
        assert (result.tankers, expected.scores["outside_weather"]) == (expected.tankers, 0)


def test_recorded_traffic_meets_the_weather_of_its_own_time_where_there_is_some(tmp_path):
    study, path = stored(tmp_path, range(80))
    hours = np.arange(0, 48, 0.5)
    ship = {"mmsi": 257_000_001, "lat": 71, "lon": 16 + hours / 6, "sog": 3.3, "cog": 90}
    times = [START + timedelta(hours=hour) for hour in hours]
    reports = pd.DataFrame({**ship, "timestamp": times, "ship_type": 80})
    tfo.Database(path).import_ais(reports, route=WORKED / "route.csv", name="ais", hours=12)
    bench = Bench({**study, "scenarios": {"set": "ais"}, "model": {}}, path)
    starts = [bench.prepared(own)[0].conditions.start_hour - FIRST_HOUR for own in bench.scenarios]
    # They start at hours 3, 15 and 27, and need 57 hours more. The weather ends at hour 79.
    assert starts[:2] == [3, 15]
    assert 3 <= starts[2] <= 22
    assert any("has no weather: 1 of 3" in message for message in bench.messages)


def test_stored_study_says_what_a_changed_file_would_change(tmp_path):
    database = tfo.Database(tmp_path / "tfo.db")
    study = changed(peninsula_study(tugs=[1], configurations=["static"]), "scenarios", count=1)
    assert "groundings" in database.run(study, jobs=1).figure().svg()
    other = changed(
        changed(study, "sea", land=PENINSULA.buffer(0.01), weather=NORTHERLY), "drift", members=21
    )
    with pytest.raises(tfo.InputError) as refusal:
        database.run(other)
    for line in "[sea] land: the content differs", "[drift] members: stored 20, given 21":
        assert line in str(refusal.value)


def test_drift_that_leaves_the_area_is_counted_and_the_default_area_follows_the_weather(tmp_path):
    # A current of 2 m/s takes it 345 km in 48 hours, and the peninsula is 312 km away.
    weather = {"current_ms": 2, "current_to_deg": 180}
    study = {"drift": STRAIGHT, "fleet": {"a": [{"base_lat": 73.6, "base_lon": 20}]}}
    for area, unaided in ({}, 1), ({"area": [15, 71, 27, 75]}, 0):
        sea = {"land": PENINSULA, "weather": weather, **area}
        bench = table_bench(
            tmp_path, [("A", 73.6, 22, 0, 0)], route=[(73.5, 20), (73.5, 21)], sea=sea, **study
        )
        scores = bench.run(bench.scenarios[0]).scores
        assert (scores["groundings_unaided"], scores["outside_area"]) == (unaided, 1 - unaided)


def test_default_area_holds_a_far_base_and_the_land_on_its_way(tmp_path):
    land = shapely.box(-3, 9, 3, 10) | shapely.box(4.5, 7.5, 4.6, 14)
    study = {"drift": STRAIGHT, "fleet": {"a": [{"base_lat": 11, "base_lon": 5}]}}
    # The tug has 700 km in hand. It is 560 km away, but over 1,000 round the wall.
    for area, lost in ({}, 1), ({"area": [-3, 8, 3, 14]}, 0):
        sea = {"land": land, "weather": NORTHERLY, "shore_km": 0, **area}
        bench = table_bench(tmp_path, [("A", 11, 0, 0, 0)], sea=sea, **study)
        assert bench.run(bench.scenarios[0]).scores["groundings"] == lost
        assert any("may sail over land" in message for message in bench.messages) == bool(area)


def test_base_in_a_pond_is_moved_and_one_in_a_lake_is_pointed_out(tmp_path):
    land = PENINSULA - shapely.box(19, 69.95, 19.1, 69.97) - shapely.box(24, 69.7, 25, 69.9)
    fleet = {"a": [{"base_lat": 69.96, "base_lon": 19.05}, {"base_lat": 69.8, "base_lon": 24.5}]}
    bench = table_bench(tmp_path, [("A", 71, 20, 0, 0)], sea={"land": land}, fleet=fleet)
    pond, lake = bench.messages
    assert "It is moved 4.47 km" in pond
    assert 'tug "2"' in lake
    assert "in a lake with no traffic" in lake


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"model": {"final_hour": 5000}}, r"tankers × \(final_hour"),
        (
            {
                "drift": {"members": 10_000, "hours": 336, "step_minutes": 1},
                "model": {"final_hour": 200},
            },
            "would take about 2 days",
        ),
        ({"model": {"horizon_hours": 100}, "configurations": ["guard"]}, "× forecast_members"),
    ],
)
def test_settings_that_are_too_much_together_are_refused(tables, message):
    study = changed(peninsula_study(**tables), "scenarios", tankers=1000)
    with (
        using(WORKED.with_name("guard") / "guard.py"),
        pytest.raises(tfo.InputError, match=message),
    ):
        Bench(study)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("suffix", ["_b", None])
def test_merged_study_keeps_its_own_weather_though_the_name_is_taken(tmp_path, suffix):
    (other := tmp_path / "other").mkdir()
    study, source = stored(other, range(60))
    tfo.Database(source).run(
        changed({**study, "configurations": ["static"]}, "scenarios", count=1), jobs=1
    )
    target = tfo.Database(stored(tmp_path, range(61))[1])
    with nullcontext() if suffix else pytest.raises(tfo.Error, match='weather "w": it holds other'):
        target.merge(source, suffix=suffix)
    assert target.sql("SELECT count(*) AS n FROM tfo_weathers").n[0] == 2
    assert (
        f'"sea.weather": "w{suffix or ""}"'
        in target.sql("SELECT sources FROM tfo_studies").sources[0]
    )
