"""What the browser is sent. The values are those of the worked example, moved to the date line."""

import json
import subprocess
import sys

import numpy as np
import pytest
import shapely
from pyproj import Geod

from tests.support.date_line import CALM, studies_at_sea
from tfo_service.analysis.replays import load_replays
from tfo_service.reporting.charts import shapes
from tfo_service.reporting.charts.stretch import Stretch
from tfo_service.reporting.figures.sea.playback import playback, some_drifts
from tfo_service.sea.earth import ticks_at
from tfo_service.sea.land.corners import way_through
from tfo_service.sea.rescue import Fates
from tfo_service.store.connection import reading

EARTH = Geod(ellps="WGS84")


def replays(tmp_path_factory, *which):
    with reading(studies_at_sea(tmp_path_factory).location) as connection:
        return load_replays(connection, *which)


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    return replays(tmp_path_factory, CALM, None, "one", ["static"])[0]


def test_coast_has_the_land_across_the_date_line_or_nothing(run):
    coast = shapes.coast_of(run.fleet.waters.chart, None)
    ((outline,),) = coast["land"]
    assert coast["area"] == [173, 69.5, 185, 72]
    assert shapely.Polygon(outline).area == pytest.approx(11 * 0.4 + 0.2 * 0.8)
    assert shapes.coast_of(None, None) == {"area": None, "land": [], "route": []}


def test_reach_shrinks_with_the_waves_and_is_empty_out_of_service(run):
    def reach(share, in_service):
        tug = run.tracks[0], np.array([share]), np.array([in_service])
        return shapes.reach_of(run.fleet, *tug, [2])

    lon, lat = np.transpose(reach(0.5, True)[0]["polygons"][0][0])
    km = EARTH.inv(lon, lat, np.full_like(lon, 179), np.full_like(lon, 70.2))[2] / 1000
    assert km == pytest.approx(2 * 20 * 0.5, abs=0.5)
    assert reach(1.0, False) == [{"hours": 2, "polygons": []}]


def test_drifts_end_where_they_ground_and_the_safest_are_left_out_first(run):
    drifts = shapes.drifts_of(run.situation.scoring, 1, 1)
    ((start, *_, end),) = drifts[2]
    assert (start, end) == ([181, 70.3], [181, 70])
    assert list(some_drifts(run, 1, 4)) == [0, 1, 2, 3]


def test_sample_of_groundings_keeps_a_rare_fate():
    number = np.arange(1000)
    ticks = np.full((1000, 2), 70_000_000, np.int32)
    marks = shapes.groundings_of(ticks, Fates(number > 7, number == 3), 100)
    assert [fate for _, _, fate in marks] == [0] * 100 + [1, 2]


def test_way_turns_at_the_cape_and_tells_where_each_leg_ends(run):
    pilot = run.fleet.waters.coastal.pilot
    places = ticks_at(np.full(3, 70.7), np.array([179.7, -179.7, -179.7]))
    ticks, along = way_through(pilot, np.asfortranarray(places))
    way = shapely.LineString(ticks / 1e6 % 360)
    by_hand = shapely.LineString([(179.7, 70.7), (179.9, 70.8), (180.1, 70.8), (180.3, 70.7)])
    assert way.hausdorff_distance(by_hand) < 0.002
    assert ticks[np.searchsorted(along, [0, 1, 2])].tolist() == places.tolist()
    assert way_through(pilot, places[:1])[0].tolist() == places[:1].tolist()


@pytest.mark.parametrize("hour", [0, 4321, 10_000])
def test_long_run_is_sent_in_bounded_parts_with_the_asked_hour_in_detail(hour):
    ships = np.full(10_001, 200)
    hours, detailed = Stretch.around(hour, ships)
    assert hour in detailed
    assert 100 < len(hours) <= 125
    assert len(detailed) <= 75
    assert Stretch.around(hours[0], ships).hours == Stretch.around(hours[-1], ships).hours == hours
    assert Stretch.around(3, ships[:26]) == (range(26), range(26))


def test_part_of_a_run_has_its_own_hours_and_thinned_details(tmp_path_factory):
    (run,) = replays(tmp_path_factory, "random", "2", "2", ["dp-h1"])
    played = json.loads(json.dumps(playback([run], Stretch(range(2, 6), range(3, 6, 2)))))
    (own,) = played["runs"]
    assert ["reach" in hour for hour in own["hours"]] == [False, True, False, True]
    assert [bool(hour[0]["drifts"]) for hour in played["tankers"]] == [False, True, False, True]
    for tug, track in zip(own["tugs"], run.tracks[2:6].swapaxes(0, 1), strict=True):
        np.testing.assert_allclose(np.array(tug["way"])[tug["at"]], track / 1e6, atol=1e-4)
    for now, later in zip(*played["tankers"][:2], strict=True):
        course, _, metres = EARTH.inv(now["lon"], now["lat"], later["lon"], later["lat"])
        assert metres > 50_000 or abs((now["course_deg"] - course + 180) % 360 - 180) < 30


def test_shapes_load_no_matplotlib():
    code = "import sys, tfo_service.reporting.charts.shapes; print('matplotlib' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
