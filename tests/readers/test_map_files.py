"""Routes in map files. Each runs along 15 E from 69 N to 71 N."""

import io
import json
import math
import zipfile

import numpy as np
import pytest
import shapefile
from pyproj import CRS

from tfo_service.errors import InputError
from tfo_service.readers.route_files import read_route, route_from

LINE = [[15, 69], [15, 70], [15, 71]]
# 15 E is zone 33's central meridian, where a northing is 0.9996 times the arc from the equator.
UTM = [[500_000, 7_654_362.1], [500_000, 7_765_873.1], [500_000, 7_877_396.8]]
MERCATOR = [
    [6_378_137 * math.radians(lon), 6_378_137 * math.asinh(math.tan(math.radians(lat)))]
    for lon, lat in LINE
]
UTM_PRJ = CRS.from_epsg(25833).to_wkt("WKT1_ESRI")


def points(tag, lats=(69, 70, 71)):
    return "".join(f'<{tag} lon="15.0" lat="{lat}"/>' for lat in lats)


def gpx(body):
    return f'<?xml version="1.0"?><gpx xmlns="http://www.topografix.com/GPX/1/1">{body}</gpx>'


def kml(body):
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'


def placemark(body, name="Patrol"):
    return f"<Placemark><name>{name}</name>{body}</Placemark>"


def line_string(text="15,69,0 15,70,0 15,71,0"):
    return f"<LineString><coordinates>\n {text}\n</coordinates></LineString>"


def rtz(minor):
    waypoints = "".join(
        f'<waypoint id="{number}"><position lat="{lat}" lon="15"/><leg/></waypoint>'
        for number, lat in ((1, 69), (8, 70), (5, 71))
    )
    return (
        f'<route xmlns="http://www.cirm.org/RTZ/1/{minor}" version="1.{minor}"><routeInfo/>'
        f'<waypoints><defaultWaypoint radius="0.5"/>{waypoints}</waypoints></route>'
    )


def geojson(crs, coordinates):
    crs = {"type": "name", "properties": {"name": crs}} if isinstance(crs, str) else crs
    feature = {"type": "Feature", "geometry": {"type": "LineString", "coordinates": coordinates}}
    return json.dumps({"type": "FeatureCollection", "crs": crs, "features": [feature]})


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in files.items():
            archive.writestr(name, member)
    return content.getvalue()


def shapes(stem="r", prj=None, **lines):
    files = {suffix: io.BytesIO() for suffix in ("shp", "shx", "dbf")}
    with shapefile.Writer(**files) as writer:
        writer.field("NAVN", "C")
        for name, line in lines.items():
            writer.line([line])
            writer.record(name)
    contents = {f"{stem}.{suffix}": file.getvalue() for suffix, file in files.items()}
    return contents | ({f"{stem}.prj": prj.encode()} if prj else {})


def read(folder, content, notify=print):
    """The name of the file says nothing of its format."""
    (folder / "route.dat").write_bytes(content.encode() if isinstance(content, str) else content)
    return read_route("route.dat", notify, folder)


def assert_is_the_line(route):
    np.testing.assert_allclose(route.points, [(69, 15), (70, 15), (71, 15)], atol=1e-5)
    assert route.length_km == pytest.approx(2 * 111.56, abs=0.01)


KML = kml(placemark(line_string()))
PIN = placemark("<Point><coordinates>1,2</coordinates></Point>")
TRACK = "".join(f"<when/><gx:coord>{text}</gx:coord>" for text in ("15 69 0", "", "15 70", "15 71"))
HALVES = line_string("15,69 15,70") + line_string("15, 70\t15, 71")
SEGMENTS = f"<trkseg>{points('trkpt', [69, 70])}</trkseg><trkseg>{points('trkpt', [71])}</trkseg>"
FORMS = {
    "gpx route": gpx(f"{points('wpt', [1, 2])}<rte>{points('rtept')}</rte>"),
    "gpx track": gpx(f"<trk>{SEGMENTS}</trk>"),
    "gpx waypoints": gpx(points("wpt")),
    "gpx in UTF-16": ("\n" + gpx(points("wpt"))).encode("utf-16"),
    "kml in Cyrillic": (
        '<?xml version="1.0" encoding="windows-1251"?>' + KML.replace("Patrol", "Мурманск")
    ).encode("cp1251"),
    "kml folders": kml(f"{PIN}<Folder><Folder>{placemark(line_string())}</Folder></Folder>"),
    "kml track": kml(placemark(f"<gx:Track>{TRACK}</gx:Track>")),
    "kml pieces": kml(placemark(f"<MultiGeometry>{HALVES}</MultiGeometry>")),
    "kmz": zipped({"files/icon.png": b"\x89PNG", "doc.kml": KML}),
    **{f"rtz 1.{minor}": rtz(minor) for minor in range(3)},
    "rtzp": zipped({"notes.xml": "<notes/>", "Patrol.RTZ": rtz(2)}),
    "shapefile in degrees": zipped(shapes(a=LINE)),
    "shapefile in a folder": zipped(
        {**shapes("d/r", UTM_PRJ, a=UTM[:2], b=UTM[1:]), "__MACOSX/d/._r.shp": b"\0\5"}
    ),
    "CRS84": geojson("urn:ogc:def:crs:OGC:1.3:CRS84", LINE),
    "4326": geojson("urn:ogc:def:crs:EPSG::4326", LINE),
    "4258": geojson("EPSG:4258", LINE),
    "4979": geojson("EPSG:4979", LINE),
    "25833": geojson("urn:ogc:def:crs:EPSG::25833", UTM),
    "3045, whose northing comes first": geojson({"properties": {"code": 3045}}, UTM),
    "3857": geojson("http://www.opengis.net/def/crs/EPSG/0/3857", MERCATOR),
    "minutes": "lat,lon\n69°00.0'N,015°00.0'E\nN 70 00,E 15 00\n71°00'00\"N,15Ø",
    "columns of minutes": "Lat deg;Lat min;N/S;Lon deg;Lon min;E/W\n"
    + "".join(f"{lat};0,0;N;15;0;E\n" for lat in (69, 70, 71)),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_format_gives_the_same_line(tmp_path, form):
    assert_is_the_line(read(tmp_path, FORMS[form]))


def test_pairs_in_python_may_have_minutes():
    assert_is_the_line(route_from([("69°N", "15°00'E"), "70 00N 015 00E", (71, 15)], print)[0])


def test_minutes_and_hemispheres_in_columns_of_their_own_count(tmp_path):
    route = read(tmp_path, "lat_deg,lat_min,NS,lon_deg,lon_min,EW\n1,30,S,5,15,W\n0,45,S,5,0,W")
    assert route.points == [(-1.5, -5.25), (-0.75, -5)]


def test_shapefile_is_read_with_the_files_beside_it(tmp_path):
    for name, content in shapes("r", UTM_PRJ, a=UTM).items():
        (tmp_path / name.replace("prj", "PRJ")).write_bytes(content)
    assert_is_the_line(read_route("r.shp", print, tmp_path))
    with pytest.raises(InputError, match=r"Name the \.shp file"):
        read_route("r.shx", print, tmp_path)


def test_deleted_shape_is_left_out(tmp_path):
    files = shapes(gone=[[1, 2], [3, 4]], kept=LINE)
    files["r.dbf"] = files["r.dbf"].replace(b" gone", b"*gone")
    assert_is_the_line(read(tmp_path, zipped(files)))


def test_joining_the_segments_of_a_track_is_mentioned(tmp_path):
    told = []
    read(tmp_path, FORMS["gpx track"], told.append)
    assert ["the 2 segments of a track are joined" in message for message in told] == [True]


TWO = "".join(f"<rte><name>{name}</name>{points('rtept')}</rte>" for name in ("Inner", "Outer"))
FAULTS = {
    '2 lines ("Inner", "Outer")': gpx(TWO),
    '2 lines ("Patrol", "B")': kml(placemark(line_string()) + placemark(line_string(), "B")),
    '2 lines ("Sør", "Nord")': zipped(shapes(Sør=LINE, Nord=LINE)),
    '2 lines ("a.rtz", "b.rtz")': zipped({"a.rtz": rtz(0), "b.rtz": rtz(0)}),
    "no LineString or other line, only NetworkLink and Point": kml(
        f"{PIN}<NetworkLink><Link><href>other.kml</href></Link></NetworkLink>"
    ),
    "there is no r.prj beside it": zipped(shapes(a=UTM)),
    "r.prj describes no known coordinate system": zipped(shapes("r", "UTM", a=UTM)),
    "r.prj refers to another file": zipped(shapes("r", 'PARAMETERFILE["a","b"]', a=UTM)),
    "has been cut short": zipped({"r.shp": shapes(a=LINE)["r.shp"][:-16]}),
    '"EPSG:99999" is not known': geojson("EPSG:99999", UTM),
    '"other.prj" is not known': geojson({"properties": {"href": "other.prj"}}, UTM),
    "UTM zone 33N, but it holds degrees": geojson("EPSG:25833", LINE),
    '"Patrol", point 2 is not a longitude and a': kml(placemark(line_string("1,2 15,5,69,5"))),
    "point 1: the latitude is missing": gpx('<wpt lon="1"/>'),
    "point 2: latitude 95 and longitude 15 are no place": gpx(points("wpt", [1, 95])),
    "line 3: this is not valid XML": KML[:-4],
    "starts with <html>": "<!DOCTYPE html><html></html>",
    "entities and other definitions are not read": '<!DOCTYPE kml [<!ENTITY a "1">]><kml>&a;</kml>',
    "the XML entity &a; is not known": '<!DOCTYPE kml SYSTEM "other.dtd"><kml>&a;</kml>',
    "nested deeper than the limit of 100": "<kml>" + "<Folder>" * 5000,
    "limit of 20,000 points": kml(placemark(line_string("1,2 " * 20_001))),
    "zip archive that does not hold GeoJSON": zipped({"a.txt": ""}),
    "cannot be read as a zip archive": FORMS["kmz"][:-30],
    "limit of 100 maps": zipped({f"{number}.kml": KML for number in range(101)}),
    "a second header has its columns in other places": "lat,lon\n69,15\nlon,lat\n15,70",
}


@pytest.mark.parametrize("message", FAULTS)
def test_bad_map_names_the_place_and_the_cause(tmp_path, message):
    (tmp_path / "other.kml").write_text(KML)
    (tmp_path / "other.prj").write_text(UTM_PRJ)
    (tmp_path / "other.dtd").write_text('<!ENTITY a "1">')
    with pytest.raises(InputError, match=r"route\.dat") as refused:
        read(tmp_path, FAULTS[message])
    assert message in str(refused.value)


@pytest.mark.parametrize("pack", [str, lambda text: zipped({"doc.kml": text})])
def test_large_xml_is_refused_whether_or_not_it_is_zipped(tmp_path, pack):
    with pytest.raises(InputError, match="the limit of 25 MB"):
        read(tmp_path, pack(KML + " " * 25_000_000))
