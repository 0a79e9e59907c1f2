import csv
import json

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.earth import EAST_KM, NORTH_KM, lambert_km, nearest_by_search
from tfo_service.core.route import Route
from tfo_service.errors import InputError
from tfo_service.readers.route_files import read_route
from tfo_service.readers.scenario_table import read_table

ARCTIC = [(70.2, 18.6), (71.1, 24.0), (71.2, 25.7), (70.7, 30.1)]
DATE_LINE = [(51.0, 177.0), (51.5, -179.5), (52.5, -176.0)]


def one(*values):
    return [np.array([value], float) for value in values]


def test_lengths_are_those_of_the_ellipsoid():
    assert Route([(0, 0), (90, 0)]).length_km == 10_001.966  # the quarter meridian of WGS 84
    assert Route([(0, 179), (0, -179)]).length_km == round(2 * EAST_KM, 3)
    assert Route([(71, 20), (71, 21)]).length_km == pytest.approx(36.351, abs=0.001)


@given(st.sampled_from([ARCTIC, DATE_LINE]), st.floats(0.1, 0.9), st.floats(-0.8, 0.8))
def test_projection_agrees_with_a_search_along_the_line(points, share, north):
    route = Route(points)
    lat, lon = (float(x) for x in route.locate((share - 0.5) * route.length_km))
    found = route.project(*one(lat + north, lon))
    km, apart_km = nearest_by_search(points, lat + north, lon)
    assert found.km[0] == pytest.approx(km, abs=0.05)
    assert found.offshore_km[0] == pytest.approx(np.sign(north) * apart_km, abs=0.02)


@given(st.sampled_from([ARCTIC, DATE_LINE]), st.floats(-0.6, 0.6))
def test_place_on_the_line_projects_to_itself_from_either_order_of_points(points, share):
    route = Route(points)
    found = Route(points[::-1]).project(*route.locate([share * route.length_km]))
    assert found.km[0] == pytest.approx(share * route.length_km, abs=0.02)


def test_drift_crosses_the_line_where_the_triangle_says():
    route, point = Route([(0, -5), (0, 5)]), one(40 / NORTH_KM, 1)
    found = route.cast(*point, 135)
    assert (found.km[0], found.offshore_km[0]) == pytest.approx((EAST_KM + 40, 40 * 2**0.5), 1e-4)
    assert np.isnan(route.cast(*point, 10).km[0])


def test_north_norway_keeps_to_the_official_baseline(checkout):
    route = read_route("north-norway", print)
    assert route.locate(route.length_km / 2) == pytest.approx((69.795, 30.818), abs=1e-4)
    path = checkout.parent / "shared/data/geo/baseline_mainland_norway.csv"
    if not path.exists():
        pytest.skip("the official baseline points are not beside the checkout")
    rows = list(csv.DictReader(path.read_text("utf-8").splitlines()))[:41]
    lat, lon = (np.array([float(row[key]) for row in rows]) for key in ("lat", "lon"))
    assert route.distance_km(lat, lon, route.project(lat, lon).km).max() < 2.5
    whole_km = lambert_km(lat[:-1], lon[:-1], lat[1:], lon[1:]).sum()
    assert whole_km - 2 < route.length_km < whole_km


LINE = {"type": "LineString", "coordinates": [[179, 51.5], [180, 52, 0], [-179, 52.5]]}
HALVES = [[[179, 51.5], [180, 52]], [[-180, 52], [-179, 52.5]]]
PIN = {"type": "Feature", "geometry": {"type": "Point", "coordinates": [0, 0]}}


@pytest.mark.parametrize(
    "content",
    [
        b"lat,lon\n51.5,179\n52,180\n52.5,-179\n",
        b"Patrol\r\n\r\nName;Longitude;Latitude (deg)\r\na;179;51,5\r\nb;180;52\r\nc;181;52,500",
        "lat\tlon\n52.5\t-179\n52\t180\n52\t180\n51.5\t179\n\n".encode("utf-16"),
        json.dumps(LINE).encode("utf-8-sig"),
        json.dumps({"type": "MultiLineString", "coordinates": HALVES}).encode(),
        json.dumps(
            {"type": "FeatureCollection", "features": [PIN, {"type": "Feature", "geometry": LINE}]}
        ).encode(),
    ],
)
def test_every_form_of_a_route_gives_the_same_line(tmp_path, content):
    (tmp_path / "route.txt").write_bytes(content)
    route = read_route("route.txt", print, tmp_path)
    expected = lambert_km(51.5, 179, 52, 180) + lambert_km(52, 180, 52.5, 181)
    assert route.length_km == pytest.approx(expected, abs=0.002)
    assert route.project(*one(52.5, -179)).km[0] == pytest.approx(expected / 2, abs=0.002)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("70,20\n71,21\n", "neither a table with the columns lat and lon, nor GeoJSON"),
        ("lat,lon\n70,20\n70,20\n", "at least two different points"),
        ("lat,lon\n70,20\n-115,28\n", "line 3: latitude -115 and longitude 28 are no place"),
        ("lat,lon\n70,20\n70°60'N,21\n", 'line 3: "70°60\'N" is not a latitude'),
        ("lat,lon\n70,5,20,5\n", "line 2: there are more values than the header's 2"),
        ("lat,lon\n70,20\n71\n", "line 3: the longitude is missing"),
        ('{"type": "LineString",\n"coordinates": [[1, 2],]}', "line 2: this is not JSON"),
        ('{"type": "LineString", "coordinates": [[1, 2], ["a"]]}', "point 2 is not [longitude"),
        ('{"type": "LineString", "coordinates": [[1, 2], [5e5, 7e6]]}', "must be decimal degrees"),
        ("[[1, 2], [3, 4]]", "is not valid GeoJSON"),
        (json.dumps(PIN), "holds no LineString"),
        (json.dumps({"type": "MultiLineString", "coordinates": HALVES[::-1]}), "line 2 does not"),
    ],
)
def test_bad_route_names_the_place_and_the_cause(tmp_path, text, message):
    (tmp_path / "route.txt").write_text(text, "utf-8")
    with pytest.raises(InputError, match=r"route\.txt") as refused:
        read_route("route.txt", print, tmp_path)
    assert message in str(refused.value)


def test_misspelt_built_in_route_is_suggested():
    with pytest.raises(InputError, match='Did you mean "north-norway"'):
        read_route("north_norway", print)


@pytest.mark.parametrize(
    ("name", "message"), [("", "no file or built-in route"), ("a\0.csv", "no file can have")]
)
def test_impossible_name_is_refused(name, message):
    with pytest.raises(InputError, match=message):
        read_route(name, print)


@pytest.mark.parametrize(
    ("rows", "told"),
    [
        ("0,0 0,2 0,1 0,3", f"at the point 0, 2 and at 1 more, and is {5 * EAST_KM:.0f} km long"),
        ("0,0 0,2 0,2 0.1,0", "at the point 0, 2, and is"),
        ("0,0 0,2 2,2 2,0", None),
        ("0,179 0,180 0,-180 0,-179", None),
        ("80,0 89,90 80,180", None),
    ],
)
def test_route_that_turns_back_on_itself_is_pointed_out(tmp_path, rows, told):
    (tmp_path / "route.csv").write_text("\n".join(["lat,lon", *rows.split()]))
    messages = []
    read_route("route.csv", messages.append, tmp_path)
    assert [told in message for message in messages] == ([True] if told else [])


def test_only_a_reader_with_the_option_suggests_naming_the_encoding(tmp_path):
    (tmp_path / "t.csv").write_bytes("name,lat,lon\nМурманск,69,33\nb,70,31\n".encode("cp1251"))
    with pytest.raises(InputError, match=r"line 2: .* Save it as UTF-8\.$"):
        read_route("t.csv", print, tmp_path)
    with pytest.raises(InputError, match=r"line 2: .* with --encoding"):
        read_table(tmp_path / "t.csv", print)
