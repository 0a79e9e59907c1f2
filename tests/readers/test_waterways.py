import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import shapefile
from pyproj import CRS

from tests.support.earth import nearest_by_search
from tfo_service.errors import InputError
from tfo_service.readers.waterways import read_waterways

A, B = [(69, 15), (70, 15)], [(70, 15), (70, 17)]
OFFICIAL = Path(__file__).parents[3] / "shared/data/geo/tss_vardo_rost_2007.csv"


def read(lanes=A, ports=None, folder=Path()):
    return read_waterways(lanes, ports, pytest.fail, folder)


def features(kind, *named):
    found = [
        {"type": "Feature", "properties": {"name": n}, "geometry": {"type": kind, "coordinates": c}}
        for n, c in named
    ]
    return json.dumps({"type": "FeatureCollection", "features": found})


def test_only_the_built_in_lanes_come_with_ports():
    assert read(None) == read("vardo-rost")
    assert [port.name for port in read(None).ports] == ["Hammerfest", "Honningsvåg"]
    assert read(None, []).ports == read(A).ports == []


def test_built_in_lane_runs_through_the_official_separation_zones():
    if not OFFICIAL.exists():
        pytest.skip(f"{OFFICIAL.name} is not here")
    zones = pd.read_csv(OFFICIAL).query("role == 'separation_zone'").groupby("scheme")
    middles = zones[["lat", "lon"]].mean().to_numpy()
    assert len(middles) == 8
    assert np.max([nearest_by_search(read(None).lanes[0], *own)[1] for own in middles]) < 1.5


@pytest.mark.parametrize(
    ("given", "lanes"),
    [
        ([[69, 15], [70, 15]], [A]),
        (["69,15", "70°00'N 015°00'E"], [A]),
        ([["69", "15"], ["70°N", "15°E"]], [A]),
        ([A, B], [A, B]),
        ([["69,15", "70,15"], B], [A, B]),
    ],
)
def test_lanes_are_written_out(given, lanes):
    assert read(given).lanes == lanes


@pytest.mark.parametrize(
    ("text", "lanes"),
    [
        ("lat,lon\n69,15\n70,15\n", [A]),
        ("name,lat,lon\nWP1,69,15\nWP2,70,15\n", [A]),
        ("name,lat,lon\nA,69,15\nA,70,15\nB,70,15\n,70,17\n", [A, B]),
        (
            features("LineString", ("A", np.flip(A, 1).tolist()), ("B", [[15, 70], [17, 70]])),
            [A, B],
        ),
        (features("MultiLineString", ("A", np.flip([A, B], 2).tolist())), [A + B]),
        (features("MultiLineString", ("A", np.flip([B, A], 2).tolist())), [B, A]),
    ],
)
def test_file_holds_one_lane_or_several(tmp_path, text, lanes):
    (tmp_path / "lanes.txt").write_text(text)
    assert read("lanes.txt", folder=tmp_path).lanes == lanes


def test_ports_are_written_out():
    ports = read(ports=[[69, 16], "69.5,16", {"name": "Vik", "lat": "70°N", "lon": 16}]).ports
    assert ports == [("69,16", 69, 16), ("69.5,16", 69.5, 16), ("Vik", 70, 16)]


@pytest.mark.parametrize(
    "text",
    [
        "Navn;Breddegrad;Lengdegrad\nVik;69,5;16\n",
        features("Point", ("Vik", [16, 69.5])),
        features("MultiPoint", ("Vik", [[16, 69.5]])),
        '<gpx><wpt lat="69.5" lon="16"><name>Vik</name></wpt></gpx>',
        '<gpx><wpt lat="69.5" lon="16"><name>Vik</name></wpt><rte><rtept lat="1" lon="1"/></rte>'
        "</gpx>",
        "<kml><Placemark><name>Vik</name><Point><coordinates>16,69.5,0</coordinates></Point>"
        "</Placemark></kml>",
    ],
)
def test_ports_come_from_a_file(tmp_path, text):
    (tmp_path / "ports.txt").write_text(text)
    assert read(ports="ports.txt", folder=tmp_path).ports == [("Vik", 69.5, 16)]


def test_ports_in_a_shapefile_are_converted_to_degrees(tmp_path):
    with shapefile.Writer(tmp_path / "ports") as file:
        file.field("name", "C")
        file.point(500_000, 7_765_873.1)  # 70 N, on the central meridian of zone 33
        file.record("Vik")
    (tmp_path / "ports.prj").write_text(CRS.from_epsg(25833).to_wkt("WKT1_ESRI"))
    assert read(ports="ports.shp", folder=tmp_path).ports == [
        ("Vik", pytest.approx(70), pytest.approx(15))
    ]


@pytest.mark.parametrize(
    ("lanes", "ports", "message"),
    [
        ("vardo-rots", None, 'Did you mean "vardo-rost"'),
        (5, None, "must be a name, a file"),
        ([], None, "must be a name, a file"),
        ([69, 15], None, "lane 1, point 1 is neither"),
        ([A, 5], None, "lane 2 is not a list"),
        ([A, [[69, 15]]], None, "lane 2: a route needs at least two"),
        ([[69, 15], [True, 15]], None, "point 2: .* is not a latitude"),
        ([[80, 0], [80, 180]], None, "must keep below 87"),
        ([A] * 51, None, "at most 50 lanes"),
        (A, {"lat": 1}, "must be a file, or a list"),
        (A, [69, 16], "port 1 is neither"),
        (A, [{"lat": 69, "long": 16}], "must have lat and lon"),
        (A, [{"name": 5, "lat": 69, "lon": 16}], "the name must be text"),
        (A, [[16, 69]], '"16,69" is .* km from the nearest lane'),
        (A, "line.json", "holds no points"),
        (A, "bad.json", '"Vik", point 1 is not'),
        ("bad.json", None, "holds no LineString or other line, only Point"),
    ],
)
def test_bad_lanes_and_ports_are_named(tmp_path, lanes, ports, message):
    (tmp_path / "line.json").write_text(features("LineString", ("A", A)))
    (tmp_path / "bad.json").write_text(features("Point", ("Vik", None)))
    with pytest.raises(InputError, match=message):
        read(lanes, ports, tmp_path)
