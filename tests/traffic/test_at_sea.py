"""The made-up coasts are drawn in km east and north of a place, with a lane 60 km to the north."""

import json
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
import shapely
from scipy import stats
from shapely import box

from tests.support.earth import lambert_km
from tests.support.sea import land_of, steady_drift
from tfo_service.core.settings import validated
from tfo_service.errors import InputError
from tfo_service.readers.land.reading import read_land
from tfo_service.readers.waterways import read_waterways
from tfo_service.sea.area import Area
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.shapes import NO_LAND
from tfo_service.sea.voyages import Voyage
from tfo_service.traffic.at_sea import RandomSeaTraffic, sea_scenario, stored_traffic

LANE = [(-50, 60), (50, 60)]
MAINLAND = box(-400, -400, 400, 0)


class Coast:
    def __init__(self, land=MAINLAND, lat=0, lon=0):
        self.origin, self.notes = np.array([lon, lat]), []
        self.km = 100 * np.array([lambert_km(lat, 0, *to) for to in [(lat, 0.01), (lat + 0.01, 0)]])
        self.land, area = land, Area.around(lat, lon, 200)
        polygons = shapely.transform(land, lambda km: km / self.km + self.origin)
        self.chart = Chart.of(NO_LAND if land.is_empty else land_of(polygons), area, 4)

    def traffic(self, *ports, lanes=(LANE,), **settings):
        def degrees(points):
            return [(own / self.km + self.origin)[::-1].tolist() for own in np.array(points)]

        waterways = read_waterways(list(map(degrees, lanes)), degrees(ports), pytest.fail)
        settings = validated(RandomSeaTraffic, settings, "[scenarios]")
        return stored_traffic(settings, waterways, self.chart, self.notes.append)

    def line(self, way):
        degrees = np.transpose([way["lon"], way["lat"]]) - self.origin
        return shapely.LineString(((degrees + 180) % 360 - 180) * self.km)

    def ways(self, *ports, **more):
        voyages = self.traffic(*ports, **more)["voyages"]
        return [self.line(way) for way in voyages["calls" if ports else "lanes"][0]["ways"]]


def tankers_of(traffic, scenarios=500):
    return [own for n in range(scenarios) for own in sea_scenario(traffic, 1, n).tankers]


def test_settings_load_no_library_of_the_sea():
    code = (
        "import sys, tfo_service.traffic.at_sea; assert not {'numba', 'shapely'} & {*sys.modules}"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


def test_tankers_keep_four_km_to_the_right_where_there_is_room():
    east, west = (np.array(way.coords) for way in Coast().ways())
    assert east[:, 1] == pytest.approx(56, abs=0.01)
    assert west[:, 1] == pytest.approx(64, abs=0.01)
    assert [east[0, 0], west[0, 0]] == pytest.approx([-50, 50], abs=0.01)
    assert Coast().ways(lanes=[[(-50, 4), (50, 4)]])[0].bounds[1] == pytest.approx(3, abs=0.01)


def test_lane_of_many_points_is_thinned():
    lane = np.linspace(*LANE, 3000)
    assert len(Coast().ways(lanes=[lane])[0].coords) < 10


@pytest.mark.parametrize(("lat", "lon"), [(0, 0), (70, 20), (-45, -75), (-17, 179.98)])
def test_call_goes_up_the_middle_of_a_fjord_and_turns_before_the_port(lat, lon):
    coast = Coast(MAINLAND - box(-3, -30, 3, 1), lat, lon)
    for way, start_km in zip(coast.ways((0, -30.5)), (-50, 50), strict=True):
        assert way.bounds[1] == pytest.approx(-27.5, abs=0.6)
        assert np.abs(shapely.get_coordinates(way & box(-9, -25, 9, 0))[:, 0]).max() < 0.7
        assert [way.coords[0][0], way.coords[-1][0]] == pytest.approx([start_km, -start_km], abs=1)
        assert np.hypot(*np.diff(way.coords, axis=0).T).max() < 25
    assert not coast.notes


def test_fairway_keeps_off_a_headland():
    coast = Coast(MAINLAND | box(-400, 25, 10, 30))
    assert coast.ways((-10, 0))[0].distance(box(-400, 25, 10, 30)) > 3


def test_wide_sound_is_preferred_to_a_narrow_short_cut():
    coast = Coast(MAINLAND | box(-400, 20, 400, 30) - box(-1.2, 0, 1.2, 40) - box(15, 0, 27, 40))
    assert coast.ways((0, 0))[0].distance(coast.land & box(-99, 10, 99, 99)) > 3


@pytest.mark.parametrize("width_km", [1.2, 0.3])
def test_narrow_inlet_is_entered_with_a_warning(width_km):
    coast = Coast(MAINLAND - box(-width_km / 2, -20, width_km / 2, 1))
    (way, _) = coast.ways((0, -20), lanes=[[(-50, 10), (50, 10)]])
    assert way.bounds[1] == pytest.approx(-17, abs=0.3)
    assert not way.intersects(coast.land)
    assert "grounds at once" in coast.notes[0]


def test_port_behind_a_long_spit_is_reached_round_it():
    coast = Coast(MAINLAND | box(-400, 20, 90, 21))
    assert coast.ways((0, 19.9))[0].bounds[2] > 92


@pytest.mark.parametrize("seed", range(4))
def test_no_way_touches_any_of_many_islands(seed):
    middles = np.random.default_rng(seed).uniform([-40, 0], [40, 55], (120, 2))
    islands = shapely.buffer(shapely.points(middles), np.linspace(0.02, 2.5, 120), quad_segs=1)
    coast = Coast(shapely.union_all([MAINLAND, *islands]))
    assert not shapely.intersects(coast.land, coast.ways((0, 0))).any()


def test_port_is_called_at_from_the_nearest_lane_also_with_no_land():
    coast = Coast(shapely.Polygon())
    calls = coast.traffic((0, 0), (0, -30), lanes=[LANE, [(-50, -30), (50, -30)]])["voyages"][
        "calls"
    ]
    assert [(call["lane"], call["km"]) for call in calls] == [
        (2, pytest.approx(27, abs=0.6)),
        (2, 0),
    ]


@pytest.mark.parametrize(
    ("ports", "settings", "message"),
    [
        ([(0, -11.06)], {}, 'port "-0.100023,0" .* more than 10 km from any water'),
        ([(60, -30)], {}, "more than 10 km from any water that a tanker can reach"),
        ([], {"lanes": [LANE, [(0, 50), (0, -50)]]}, r"Lane 2 is on land at -0\.\d+, 0\.000"),
        ([], {"port_call_share": 0.1}, "there are no ports"),
        ([], {"ballast_share": 2}, "ballast_share"),
        ([], {"lengths_m": []}, "lengths_m"),
        ([], {"lengths_m": [5]}, "lengths_m"),
        ([], {"length_shares": [1]}, "one share for each of the 4"),
        ([], {"length_shares": [0] * 4}, "all 0"),
    ],
)
def test_impossible_traffic_is_refused(ports, settings, message):
    with pytest.raises(InputError, match=message):
        Coast(MAINLAND - box(50, -40, 70, -20)).traffic(*ports, **settings)


def test_tankers_are_drawn_as_stated():
    mix = {"lengths_m": [20, 200, 460], "length_shares": [1, 0, 3], "ballast_share": 0.2}
    traffic = Coast().traffic((0, 0), lanes=[LANE, [(-150, 90), (150, 90)]], **mix)
    assert json.loads(json.dumps(traffic)) == traffic
    tankers = tankers_of(traffic)
    voyages = [Voyage(own.voyage) for own in tankers]
    lengths_km = np.array([own.length_km for own in voyages])
    for observed, share in [
        ([own.corners[:, 1].min() < 0.1 for own in voyages], 1 / 3),
        (lengths_km > 290, 2 / 3 * 3 / 4),
        ([own.corners[0, 0] < 0 for own in voyages], 0.5),
        ([own.cargo_tonnes == 0 for own in tankers], 0.2),
        ([own.ship.length_m == 460 for own in tankers], 0.75),
        ([own.drift_hours == 12 for own in tankers], 0.2),
    ]:
        assert stats.binomtest(int(sum(observed)), len(tankers), share).pvalue > 0.001
    assert stats.kstest([own.voyage_km for own in tankers] / lengths_km, "uniform").pvalue > 0.001
    assert stats.kstest([own.speed_kmh for own in tankers], "uniform", (20, 10)).pvalue > 0.001
    for own, voyage in zip(tankers[:50], voyages, strict=False):
        assert voyage.at(own.voyage_km) == pytest.approx((own.lat, own.lon), abs=1e-6)


def test_changing_one_setting_leaves_the_other_draws():
    coast = Coast()
    usual, more, calling, light = (
        sea_scenario(coast.traffic((0, 0), **own), 7, 3).tankers
        for own in ({}, {"tankers": 9}, {"port_call_share": 1}, {"ballast_share": 1})
    )
    assert more[:6] == usual
    assert [(t.speed_kmh, t.ship) for t in calling] == [(t.speed_kmh, t.ship) for t in usual]
    assert [replace(t, ship=None, cargo_tonnes=0) for t in usual] == [
        replace(t, ship=None) for t in light
    ]
    assert usual != sea_scenario(coast.traffic((0, 0)), 8, 3).tankers


def test_ships_drift_about_as_fast_as_in_the_operational_model():
    for ship, cargo in {(t.ship, t.cargo_tonnes) for t in tankers_of(Coast().traffic(), 20)}:
        speed_ms = steady_drift(tuple(ship.model_dump().values()), 10)[0, 0]
        assert speed_ms == pytest.approx(0.28 if cargo else 0.44, rel=0.1)


def test_built_in_ports_are_reached_well_off_the_real_coast():
    chart = Chart.of(read_land("world", print), Area(21, 70, 28, 72))
    waterways = read_waterways(None, None, pytest.fail)
    traffic = stored_traffic(RandomSeaTraffic(), waterways, chart, pytest.fail)
    for call, (_, lat, lon) in zip(traffic["voyages"]["calls"], waterways.ports, strict=True):
        km = [111.3 * np.cos(np.radians(lat)), 111.5]
        land = shapely.transform(chart.land, lambda degrees, km=km: degrees * km)
        for way in call["ways"]:
            lons, lats = corners = np.array([way["lon"], way["lat"]])
            assert shapely.LineString(corners.T * km).distance(land) > 1.2
            assert 2 < lambert_km(lat, lon, lats, lons).min() < 3.5
