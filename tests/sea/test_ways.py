"""Distances by water, against geodesics added up by hand and against a brute-force search."""

from functools import lru_cache

import numpy as np
import pytest
import shapely
from shapely import affinity, box

from tests.support.exact_ways import WGS84, afloat, exact_km
from tfo_service.errors import InputError
from tfo_service.readers.land.reading import read_land
from tfo_service.sea.area import Area
from tfo_service.sea.land.cache import CACHE_VARIABLE
from tfo_service.sea.land.chart import Chart
from tfo_service.sea.land.ways import Ways
from tfo_service.sea.planners.protocol import SeaPatrol
from tfo_service.sea.planners.soundings import Soundings
from tfo_service.sea.waters import Coastal

NORTH = Area(15, 69, 27, 72)
PENINSULA = box(15.5, 69.6, 26.5, 70) | box(21.9, 70, 22.1, 70.8)
METRE = 1 / 111_500  # in degrees of latitude


@pytest.fixture(autouse=True)
def _own_cache(tmp_path, monkeypatch):
    monkeypatch.setenv(CACHE_VARIABLE, str(tmp_path))


def ways_round(land, area=NORTH, show=None):
    return Ways.of(Chart.of(read_land(land, print), area, cell_km=2), show)


def km_through(*points):
    lat, lon = zip(*points, strict=True)
    return WGS84.line_length(lon, lat) / 1000


def by_water(ways, *points):
    """By the table, which the search for one pair must agree with."""
    km = ways.km(*points[0], *points[-1]).item()
    if not patrol_on(ways).is_land(*np.transpose(points)[:, [0, -1]]).any():
        assert patrol_on(ways).distance_km(*points[0], *points[-1]) == pytest.approx(km, rel=0.01)
    return km


@lru_cache(1)
def patrol_on(ways):
    return SeaPatrol((), 1, Soundings(Coastal(ways.chart)))


def assert_is_shortest(ways, *points):
    """To a third of the error that is allowed."""
    assert km_through(*points) - 0.02 < by_water(ways, *points) < 1.01 * km_through(*points) + 1


def assert_matches_brute_force(ways, lat, lon):
    exact, patrol = exact_km(ways.chart.land, lat, lon), patrol_on(ways)
    pairs = lat[:, None], lon[:, None], lat, lon
    for found in ways.km(lat, lon, lat, lon), patrol.distance_km(*pairs):
        np.testing.assert_allclose(found, exact, rtol=0.01, atol=1)
        assert (found >= exact - 0.02).all()
    assert not patrol.reaches(*pairs, exact.clip(max=10**4) - 0.02).any()
    assert patrol.reaches(*pairs, 1.2 * exact + 20)[np.isfinite(exact)].mean() > 0.3
    straight = WGS84.inv(*np.broadcast_arrays(lon, lat, lon[:, None], lat[:, None]))[2] / 1000
    assert (exact > 1.03 * straight + 3).mean() > 0.1  # so the land matters


def made_up_coast(lat, lon, random):
    """Ragged islands and thin walls, which overlap to form bays, sounds and lakes."""
    shapes = []
    for x, y in random.uniform(-90, 90, (30, 2)):
        angles = np.linspace(0, 2 * np.pi, 9, endpoint=False)
        km = random.uniform(0.2, 1, 9) * random.uniform(2, 30)
        shapes.append(shapely.Polygon(np.c_[x + km * np.cos(angles), y + km * np.sin(angles)]))
    shapes += [
        shapely.LineString(own).buffer(0.02, 1) for own in random.uniform(-90, 90, (3, 2, 2))
    ]
    scale = 1 / 111 / np.cos(np.radians(lat)), 0, 0, 1 / 111
    return affinity.affine_transform(shapely.union_all(shapes), [*scale, lon, lat])


@pytest.mark.parametrize(("lat", "lon"), [(71, 22), (-54, -70), (0, 0), (-17, 180), (66, 180)])
def test_made_up_coast_gives_the_distances_of_brute_force(lat, lon):
    random = np.random.default_rng(abs(lat))
    land = made_up_coast(lat, lon, random)
    ways = ways_round(land, Area(lon - 4, lat - 2, lon + 4, lat + 2))
    assert_matches_brute_force(ways, *afloat(land, land.buffer(0.3).bounds, 40, random))


def test_detailed_coast_gets_shorter_legs_and_stays_exact(monkeypatch):
    monkeypatch.setattr("tfo_service.sea.land.waypoints._MAX_PAIRS", 0)
    land = box(20, 71, 20.01, 71.2) | box(20.2, 70.9, 20.21, 71.1)
    places = afloat(land, (19.9, 71, 20.3, 71.1), 20, np.random.default_rng(1))
    assert_matches_brute_force(ways_round(land), *places)


def test_real_sounds_and_fjords_give_the_distances_of_brute_force():
    ways = ways_round("world", Area(18.5, 69.5, 19.3, 69.85))  # round Tromsø
    land = ways.chart.land
    assert_matches_brute_force(ways, *afloat(land, land.bounds, 40, np.random.default_rng(1)))


def test_worked_example_is_175_km_round_the_peninsula():
    ways, tug = ways_round(PENINSULA), (70.2, 21)
    # The last-chance point is an hour's drift of 2.88 km north of the coast.
    last_chance = 70 + 2880 * METRE, 23
    round_the_end = km_through(tug, (70.8, 21.9), (70.8, 22.1), last_chance)
    assert round_the_end == pytest.approx(174.9, abs=0.1)
    assert by_water(ways, tug, last_chance) == pytest.approx(round_the_end, abs=0.2)


def test_places_that_see_each_other_are_a_geodesic_apart():
    lat, lon = np.array([[70.9, 71.5, 70.9, 72.5], [21, 23, 21, 24]])
    straight = WGS84.inv(*np.broadcast_arrays(lon, lat, lon[:3, None], lat[:3, None]))[2] / 1000
    ways = ways_round(PENINSULA)
    np.testing.assert_allclose(ways.km(lat[:3], lon[:3], lat, lon), straight, atol=0.002)
    np.testing.assert_allclose(ways.km(lat, lon + 360, lat[:3], lon[:3]), straight.T, atol=0.002)
    np.testing.assert_allclose(ways.km(lat[:3], lon[:3], lat, lon, None, 0), straight, rtol=0.01)


def test_causeway_of_20_m_blocks():
    ways = ways_round(box(20, 71, 20.2, 71 + 20 * METRE))
    assert_is_shortest(ways, (70.999, 20.08), (71, 20), (71 + 20 * METRE, 20), (71.001, 20.08))


@pytest.mark.parametrize(
    "sound",
    [
        [(70, 21), (71, 21)],
        [(70 + step / 100, 21 + step % 2 / 30) for step in range(101)],
    ],
    ids=["straight", "winding"],
)
def test_long_sound_of_100_m_lets_through(sound):
    water = shapely.LineString([(lon / 3, lat) for lat, lon in sound]).buffer(50 * METRE, 1)
    land = box(16, 70, 26, 71) - affinity.scale(water, 3, 1, origin=(0, 0))
    exact = exact_km(land, np.array([69.99, 71.01]), np.array([21, 21]))[0, 1]
    assert exact < km_through((69.99, 21), *sound, (71.01, 21)) + 0.01
    assert by_water(ways_round(land), (69.99, 21), (71.01, 21)) == pytest.approx(exact, rel=0.005)


def test_there_is_no_way_to_land_or_to_a_lake_but_there_is_within_it():
    ways = ways_round(box(20, 70, 22, 71) - box(20.001, 70.4, 21, 70.6))
    lat, lon = [70.5, 70.5, 70.5, 70.8, np.nan], [19.99, 20.01, 20.9, 21, 21]
    expected = np.zeros((5, 5), bool)
    expected[0, 0] = expected[1:3, 1:3] = True
    np.testing.assert_array_equal(np.isfinite(ways.km(lat, lon, lat, lon)), expected)
    assert patrol_on(ways).toward(70.5, 19.99, 70.5, 20.9, 500) == (70.5, 19.99)
    assert ways.km([], [], lat, lon).shape == (0, 5)
    with pytest.raises(InputError, match="A latitude is from -90 to 90, not 170"):
        ways.km(170, 20, 70, 20)


@pytest.mark.parametrize("metres", [0.01, 0.9, 1.5, 3])
def test_place_at_the_waters_edge_is_reached(metres):
    quay = 70 + metres * METRE, 22.1 + 3 * metres * METRE
    assert_is_shortest(ways_round(PENINSULA), quay, (70.8, 22.1), (70.8, 21.9), (70.7, 21.8))


def test_sea_is_open_beyond_the_area():
    ways = ways_round(box(21.9, 60, 22.1, 80))
    assert_is_shortest(ways, (71.8, 21), (72, 21.9), (72, 22.1), (71.8, 23))
    assert_is_shortest(ways, (71, -10), (72, 22), (71, 23))
    assert_is_shortest(ways, (60, 0), (60, 40))
    assert_is_shortest(ways, (80, -100), (80, 80))


def test_area_round_the_earth_has_no_edge():
    ways = ways_round(box(179.9, 70.5, 180.1, 71.2), Area(-180, 70, 180, 72))
    assert_is_shortest(ways, (71, 179), (71.2, 179.9), (71.2, -179.9), (71, -179))
    assert by_water(ways, (70.2, 179), (70.2, -179)) == pytest.approx(75.6, abs=0.1)


def test_with_no_land_every_way_is_a_geodesic():
    ways = ways_round("none")
    for ends in [(71, 20), (71, 30)], [(-40, 170), (10, -150)], [(0, 0), (0, 180)]:
        assert by_water(ways, *ends) == pytest.approx(km_through(*ends), rel=0.005)


def test_tug_stays_on_the_water_and_gets_as_much_nearer_as_it_sails():
    random = np.random.default_rng(5)
    land = made_up_coast(66, 180, random)
    patrol = patrol_on(ways_round(land, Area(176, 64, 184, 68)))
    lat, lon = afloat(land, (176, 65, 184, 67), 20, random)
    at, to = np.array([lat[:-1], lon[:-1]]), (lat[1:], lon[1:] - 360)
    left_km = patrol.distance_km(*at, *to)
    assert np.isfinite(left_km).all()
    while left_km.any():
        before, at = at, patrol.toward(*at, *to, 7)
        assert not shapely.intersects_xy(land, at[1] % 360, at[0]).any()
        sailed_km = np.minimum(left_km, 7)
        np.testing.assert_allclose(patrol.distance_km(*before, *at), sailed_km, rtol=0.01)
        expected, left_km = left_km - sailed_km, patrol.distance_km(*at, *to)
        np.testing.assert_allclose(left_km, expected, rtol=0.005, atol=0.05)


def test_ways_are_made_once_with_progress_and_then_reused():
    first, again = [], []
    made = ways_round(PENINSULA, show=lambda *told: first.append(told))
    reused = ways_round(PENINSULA, show=lambda *told: again.append(told))
    assert first == sorted(first)
    assert first[-1][0] == first[-1][1]
    assert again == []
    assert by_water(made, (70.2, 21), (70.2, 23)) == by_water(reused, (70.2, 21), (70.2, 23))
