"""The same two made-up ships, in the forms of the providers."""

import gzip
import json
import math
from contextlib import suppress
from datetime import UTC, datetime

import pandas as pd
import pyais
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tfo_service.errors import InputError
from tfo_service.readers.ais import json_text

START = 1_710_496_800
SHIPS = {257000101: ("TEST ALFA", 80), 257000102: ("TEST BRAVO", 70)}
REPORTS = [  # MMSI, time, latitude, longitude, speed, course
    (257000101, START, 70.0, 17.0, 12.0, 0.0),
    (257000102, START + 300, 70.5, 18.0, 6.0, 180.0),
    (257000101, START + 600, 70.0333, 17.0, 12.0, 0.0),
]


def clock(seconds, form="%Y-%m-%dT%H:%M:%S.0000000+00:00"):
    return datetime.fromtimestamp(seconds, UTC).strftime(form)


def lines(records, before=""):
    return "".join(f"{before}{json.dumps(record)}\n" for record in records)


def keyed(keys, form=clock):
    return [dict(zip(keys.split(), (m, form(t), *rest), strict=True)) for m, t, *rest in REPORTS]


def details(keys, **more):
    values = [(mmsi, name, kind, 150, 30) for mmsi, (name, kind) in SHIPS.items()]
    return [dict(zip(keys.split(), row, strict=True)) | more for row in values]


def feature(record, lat="latitude", lon="longitude"):
    rest = {key: value for key, value in record.items() if key not in (lat, lon)}
    point = {"type": "Point", "coordinates": [record[lon], record[lat]]}
    return {"type": "Feature", "geometry": point, "properties": rest}


def collection(features):
    return {"type": "FeatureCollection", "dataUpdatedTime": clock(START), "features": features}


BARE = keyed("mmsi msgtime latitude longitude speedOverGround courseOverGround")
COMBINED = [
    r | {"name": SHIPS[r["mmsi"]][0], "shipType": SHIPS[r["mmsi"]][1], "shipLength": 180}
    for r in BARE
]
MESSAGES = [
    *details("mmsi name shipType dimensionA dimensionB", type="Staticdata", msgtime=clock(START)),
    *(record | {"type": "Position", "messageType": 1} for record in BARE),
    BARE[0] | {"type": "Aton", "mmsi": 36},
]
VESSELS = details("mmsi name shipType referencePointA referencePointB", timestamp=1710400000000)
LOCATIONS = [
    feature(record | {"timestamp": 59}, "lat", "lon")
    for record in keyed("mmsi timestampExternal lat lon sog cog", lambda t: 1000 * t)
]
ROWS = [[m, clock(t)[:19], x, y, c, s, 1, -99, -99, -99] for m, t, y, x, s, c in REPORTS]


def aisstream(kind, number, body, seconds=START + 900):
    mmsi, time = body["UserID"], clock(seconds, "%Y-%m-%d %H:%M:%S.000000000 +0000 UTC")
    about = {"MMSI": mmsi, "ShipName": "", "latitude": 1.0, "longitude": 2.0, "time_utc": time}
    return {"Message": {kind: body | {"MessageID": number}}, "MessageType": kind, "MetaData": about}


AISSTREAM = [
    *(
        aisstream("PositionReport", 1, record | {"Timestamp": 7}, record["Timestamp"])
        for record in keyed("UserID Timestamp Latitude Longitude Sog Cog", int)
    ),
    *(
        aisstream("ShipStaticData", 5, {"UserID": m, "Name": name, "Type": kind} | size)
        for m, (name, kind) in SHIPS.items()
        for size in [{"Dimension": {"A": 150, "B": 30}, "Eta": {"Day": 1}}]
    ),
    aisstream("BaseStationReport", 4, {"UserID": 36, "Latitude": 70.0, "Longitude": 19.0}),
]
CATCHER = {"class": "AIS", "device": "AIS-catcher", "scaled": True}
DECODED = [
    *(
        CATCHER | {"type": 1} | record
        for record in keyed("mmsi rxtime lat lon speed course", lambda t: clock(t, "%Y%m%d%H%M%S"))
    ),
    *details("mmsi shipname shiptype to_bow to_stern", **CATCHER, type=5, rxtime="20240315100000"),
]
UNSCALED = [
    record
    | {"scaled": False}
    | {
        key: round(record[key] * per)
        for key, per in {"lat": 600_000, "lon": 600_000, "speed": 10, "course": 10}.items()
        if key in record
    }
    for record in DECODED
]
SENTENCES = [
    CATCHER
    | {key: record[key] for key in ("rxtime", "mmsi", "type")}
    | {"nmea": pyais.encode_dict(record | {"ship_type": record.get("shiptype", 0)})}
    for record in DECODED
]
AISHUB = [
    {"MMSI": m, "TIME": str(t), "LONGITUDE": round(x * 6e5), "LATITUDE": round(y * 6e5)}
    | {"COG": 10 * c, "SOG": 10 * s, "NAVSTAT": 15, "NAME": SHIPS[m][0], "TYPE": SHIPS[m][1]}
    | {"A": 150, "B": 30}
    for m, t, y, x, s, c in REPORTS
]
WAKES = [
    {
        "type": "Feature",
        "geometry": {"type": "LineString", "coordinates": [[x, y - 0.01], [x, y]]},
        "properties": {"mmsi": m, "date_time_utc": clock(t)[:19], "speed": s, "cog": c},
    }
    for m, t, y, x, s, c in REPORTS
]
ESRI = [
    {"attributes": {"mmsi": m, "time": 1000 * t, "sog": s, "cog": c}, "geometry": {"x": x, "y": y}}
    for m, t, y, x, s, c in REPORTS
]
TOPICS = [
    {"topic": f"vessels-v2/{record.pop('mmsi')}/location", "payload": record}
    for record in keyed("mmsi time lat lon sog cog", int)
]
FORMS = {
    "BarentsWatch": [COMBINED],
    "BarentsWatch, indented": [json.dumps(COMBINED, indent=2)],
    "BarentsWatch, a stream": [lines(COMBINED)],
    "BarentsWatch, as events": [lines(COMBINED, "\ndata: ")],
    "BarentsWatch, by message": [lines(MESSAGES)],
    "BarentsWatch, GeoJSON": [collection(list(map(feature, COMBINED)))],
    "BarentsWatch, a stream of features": [lines(map(feature, COMBINED), "\x1e")],
    "Kystdatahuset": [{"success": True, "msg": "", "data": ROWS}, VESSELS],
    "Kystdatahuset, live": [collection(WAKES), VESSELS],
    "BarentsWatch, with a bare geometry": [
        [f["properties"] | {"geometry": f["geometry"]} for f in map(feature, COMBINED)]
    ],
    "under a note": [f"// March\n{json.dumps(COMBINED)}"],
    "Esri": [{"features": ESRI}, VESSELS],
    "Digitraffic, a stream": [lines(TOPICS), VESSELS],
    "a decoder's bare keys": [
        lines({k: v for k, v in r.items() if k not in CATCHER} for r in DECODED)
    ],
    "Digitraffic": [collection(LOCATIONS), VESSELS],
    "aisstream": [lines(AISSTREAM)],
    "aisstream, as a list": [AISSTREAM],
    "AIS-catcher, decoded": [lines(DECODED)],
    "AIS-catcher, sentences": [lines(SENTENCES)],
    "AIS-catcher, posted": [{"encodetime": "20240316000000", "lat": None, "msgs": SENTENCES}],
    "AIS-catcher, posted twice": [lines([{"msgs": DECODED[:2]}, {"msgs": SENTENCES[2:]}])],
    "gpsd, unscaled": [lines([{"class": "VERSION"}, *UNSCALED])],
    "AISHub": [[{"ERROR": False, "RECORDS": 3}, AISHUB]],
    "pandas": [pd.DataFrame(COMBINED).to_json(orient="split")],
    "two lists in one": [{"vessels": VESSELS, "positions": BARE}],
    "tracks": [
        [
            vessel
            | {"track": [dict([*r.items()][1:]) for r in BARE if r["mmsi"] == vessel["mmsi"]]}
            for vessel in VESSELS
        ]
    ],
    "one answer after another": ["".join(json.dumps([r], indent=1) for r in COMBINED)],
    "with a destination and NaN": [
        [{"destination": {"lat": 1, "lon": 2, "name": "X"}, "rot": math.nan} | r for r in COMBINED]
    ],
    "numbers as text": [[{key: str(value) for key, value in r.items()} for r in COMBINED]],
    "packed UTF-16": [gzip.compress(json.dumps(COMBINED).encode("utf-16"))],
}


def as_files(contents):
    return [c if isinstance(c, str | bytes) else json.dumps(c) for c in contents]


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_tracks(read, form):
    tracks = read(*as_files(FORMS[form])).tracks
    found = [
        (t.mmsi, *row)
        for t in tracks
        for row in zip(t.seconds, t.lat, t.lon, t.speed_knots, t.course_deg, strict=True)
    ]
    assert found == sorted(REPORTS)
    assert {t.mmsi: (t.name, t.ship_type) for t in tracks} == SHIPS
    assert [t.length_m for t in tracks] == [180, 180]
    assert read.dropped.keys() <= {"vessel_details", "not_a_ship", "other_message"}
    assert all("list of vessels" in note for note in read.notes)


@pytest.mark.parametrize(
    "around",
    [
        lambda some: some,
        lambda some: {"success": True, "data": [ROWS[0] for _ in some]},
        lambda some: [{"ERROR": False}, some],
        lambda some: {"result": {"page": 1, "a": some[:40], "b": some[40:]}, "took": 3},
        lambda some: collection(list(map(feature, some))),
        lambda some: VESSELS[0] | {"track": [dict([*r.items()][1:]) for r in some]},
    ],
    ids=range(6),
)
@pytest.mark.parametrize("indent", [None, 1])
def test_document_that_is_read_in_pieces_loses_no_record(read, monkeypatch, around, indent):
    monkeypatch.setattr(json_text, "_SMALL", 500)
    monkeypatch.setattr(json_text, "_ITEMS_A_PIECE", 3)
    reading = read(json.dumps(around([BARE[0]] * 100), indent=indent))
    assert (reading.inventory.reports, read.dropped["duplicate"]) == (1, 99)


def test_large_file_is_read_whole_and_a_key_may_first_come_late(read):
    many = [BARE[0] | {"msgtime": START + n, "note": "x" * 100} for n in range(25_000)]
    for text in json.dumps({"data": [*many, *VESSELS]}), lines([*many, *VESSELS]):
        (track,) = read(text).tracks
        assert (len(track.seconds), track.ship_type, track.length_m) == (25_000, 80, 180)


def test_bad_lines_of_a_stream_are_counted(read):
    whole = lines(COMBINED)
    null = lines([BARE[0] | {"latitude": None}])
    assert read(f"{whole[40:]}{whole}oops\n{null}{whole[:40]}").inventory.reports == 3
    assert read.dropped == {"bad_line": 3, "duplicate": 2, "no_position": 1}


def test_keys_can_be_named_and_rows_without_names_are_not_guessed_at(read):
    with pytest.raises(InputError, match="no column was recognised as mmsi"):
        read(json.dumps(ROWS))
    columns = {"mmsi": "1", "time": "2", "lon": "3", "lat": "4"}
    assert read(json.dumps(ROWS), columns=columns).tracks[1].lat == 70.5
    nested = [{"mmsi": 1, "time": START, "fix": {"north": 70, "east": 17}}]
    assert (
        read(json.dumps(nested), columns={"lat": "fix.north", "lon": "fix.east"}).tracks[0].lon
        == 17
    )


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (json.dumps(COMBINED, indent=1)[:-40], r"line 3\d: the JSON is cut off or damaged"),
        (json.dumps(COMBINED).replace("}, {", "} {"), "line 1: .* , or ] is missing"),
        ("[]", "is JSON, but holds no reports"),
        ({"success": False, "msg": "Unauthorized"}, "The headings are: success, msg"),
        ("[" * 100_000, "nested too deeply"),
        ([BARE[0], keyed("mmsi msgtime lat lon speed_kmh cog")[1]], "measured differently"),
        (lines([{"nmea": record["nmea"]} for record in SENTENCES]), "no position has a time"),
    ],
    ids=range(7),
)
def test_json_that_cannot_be_used_is_refused_with_the_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(*as_files([content]))


KEYS = st.sampled_from(
    "mmsi time lat lon sog type name nmea scaled data columns properties geometry timestamp".split()  # noqa: SIM905
)
VALUES = st.recursive(
    st.sampled_from(
        [None, True, False, 1, 70.5, START, 10**400, math.inf, "", "Feature", "\ud800"]
    ),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner),
    max_leaves=12,
)


@settings(max_examples=150)
@given(st.dictionaries(KEYS, VALUES), st.sampled_from([BARE, LOCATIONS, SENTENCES]))
def test_any_values_are_counted_or_explained(read, odd, records):
    with suppress(InputError):
        read(json.dumps([records[0], records[1] | odd, odd]))
