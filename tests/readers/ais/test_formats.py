import bz2
import csv
import gzip
import io
import lzma
import os
import tarfile
import zipfile
from contextlib import suppress
from datetime import datetime, time
from pathlib import Path

import openpyxl
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyarrow import parquet

from tfo_service.errors import InputError

ROWS = [
    ["mmsi", "time", "lat", "lon", "sog", "name", "shiptype", "note"],
    ["257000001", "2022-09-17 13:03:21", "70.5", "-20.25", "12.3", "BLÅ", "80", "x"],
    ["257000001", "2022-09-17 13:04:21", "70.501", "-20.25", "12", "BLÅ", "80", ""],
    ["257000002", "2022-09-17 13:03:21", "-60", "5.125", "", "", "", ""],
    ["257000002", "2022-09-17 13:05:21", "-60", "5.126", "", "", "", ""],
]


def saved(rows=ROWS, change=str, **dialect):
    out = io.StringIO()
    writer = csv.writer(out, **{"lineterminator": "\n", **dialect})
    writer.writerows([change(cell) for cell in row] for row in rows)
    return out.getvalue()


def zipped(**members):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return out.getvalue()


def as_parquet(stamp=lambda moment: moment, time_type=None):
    mmsi, times, lat, lon, sog, name, kind, _ = zip(*ROWS[1:], strict=True)
    columns = {
        "date_time_utc": pa.array(
            [stamp(datetime.fromisoformat(f"{t}Z")) for t in times], time_type
        ),
        "mmsi": pa.array(map(int, mmsi), pa.int32()),
        "longitude": pa.array(map(float, lon)),
        "latitude": pa.array(lat, pa.large_string()),
        "speed_over_ground": pa.array([float(v) if v else None for v in sog], pa.float32()),
        "name": pa.array(name).dictionary_encode(),
        "ship_type": pa.array([float(v or "nan") for v in kind]),
        "geometry": pa.array([b"\x01\xff"] * len(mmsi)),
    }
    out = io.BytesIO()
    parquet.write_table(pa.table(columns), out, row_group_size=3)
    return out.getvalue()


def tarred(members, packing=""):
    out = io.BytesIO()
    with tarfile.open(fileobj=out, mode=f"w:{packing}") as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return out.getvalue()


def workbook(**sheets):
    out, book = io.BytesIO(), openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(out)
    return out.getvalue()


def typed(row):
    """With numbers and times in cells of those kinds."""

    def value(text):
        for kind in float, datetime.fromisoformat:
            with suppress(ValueError):
                return kind(text)
        return text or None

    return list(map(value, row))


PLAIN = saved()
BYTES = PLAIN.encode()
PACKED = {
    "gzip": gzip.compress(BYTES, mtime=0),
    "zstd": pa.compress(BYTES, "zstd", asbytes=True),
    "bzip2": bz2.compress(BYTES),
    "xz": lzma.compress(BYTES),
    "zip": zipped(day=BYTES),
    "tar.gz": tarred({"day": BYTES}, "gz"),
    "parquet": as_parquet(),
}
SAME = {
    **PACKED,
    "gzip of two members": gzip.compress(BYTES[:70]) + gzip.compress(BYTES[70:]),
    "zip of many": zipped(
        a=saved(ROWS[:2]),
        b=gzip.compress(saved([ROWS[0], *ROWS[2:]]).encode()),
        readme="Terms of use",
        sheet=workbook(),
        **{"__MACOSX/._a": b"\0\5"},
    ),
    "tar of many": tarred(
        {"a": saved(ROWS[:2]).encode(), "._a": b"\0\5", "readme": b"Terms of use"}
        | {"days/b.gz": gzip.compress(saved([ROWS[0], *ROWS[2:]]).encode())}
    ),
    "parquet in tar in zip": zipped(inner=tarred({"day": as_parquet()}, "xz")),
    "workbook": workbook(notes=[["Terms of use"]], day=[["AIS"], [], *map(typed, ROWS)]),
    "workbook of text in two sheets": workbook(a=ROWS[:2], b=[ROWS[0], *ROWS[2:]]),
    "parquet in zip in zip": zipped(inner=zipped(day=as_parquet())),
    "parquet with naive nanoseconds": as_parquet(time_type=pa.timestamp("ns")),
    "parquet with a zone": as_parquet(time_type=pa.timestamp("ms", "Asia/Tokyo")),
    "parquet with epoch seconds": as_parquet(datetime.timestamp),
    "byte-order mark": PLAIN.encode("utf-8-sig"),
    "utf-16": PLAIN.encode("utf-16"),
    "utf-16 unmarked": PLAIN.encode("utf-16-be"),
    "windows": saved(lineterminator="\r\n").encode("cp1252") + b"\x1a",
    "old mac": saved(lineterminator="\r"),
    "semicolons and commas": saved(change=lambda cell: cell.replace(".", ","), delimiter=";"),
    "quoted decimal commas": saved(change=lambda cell: cell.replace(".", ",")),
    "tabs": saved(delimiter="\t"),
    "all quoted": saved(quoting=csv.QUOTE_ALL),
    "padded": saved(change=lambda cell: f" {cell} ", delimiter="|"),
    "title": f"sep=,\nAIS for one day, by time\n\n# {PLAIN}",
    "blank rows": PLAIN.replace("\n", "\n\n,,,,,,,\n  \n"),
    "index": saved([[n or "", *row] for n, row in enumerate(ROWS)]),
    "row names with no heading": saved(
        [ROWS[0], *([n, *r[:-1], "x"] for n, r in enumerate(ROWS[1:]))]
    ),
    "reversed": saved([row[::-1] for row in ROWS]),
    "trailing delimiters": saved([ROWS[0], *([*row, ""] for row in ROWS[1:])]),
    "no empty ends": "\n".join(line.rstrip(",") for line in PLAIN.splitlines()),
    "note on two lines": PLAIN.replace(",x", ',"one,\ntwo"'),
    "open quotation mark": PLAIN.replace(",BLÅ", ',"BLÅ'),
    "mmsi as a float": PLAIN.replace("257000001", "257000001.0").replace(
        "257000002", "2.57000002E8"
    ),
    "mmsi in groups": PLAIN.replace("257000001", '"257,000,001"').replace(
        "257000002", "257 000 002"
    ),
    "hemispheres": PLAIN.replace("-20.25", "20.25° W")
    .replace("-60", "S60")
    .replace("70.5,", "70.5N,"),
    "minutes and seconds": PLAIN.replace("-20.25", "020°15.0'W")
    .replace("-60", "6000.0S")
    .replace("70.5,", "70°30′00″N,"),
    "units": PLAIN.replace("time,lat,lon,sog", "Time (UTC),Latitude [deg],LONG,Speed (knots)"),
}


def test_plain_table_is_read_by_name(read):
    one, other = read(PLAIN).tracks
    assert (one.mmsi, one.name, one.ship_type, other.ship_type) == (257000001, "BLÅ", 80, None)
    assert one.seconds.tolist() == [1663419801, 1663419861]
    assert (one.lat.tolist(), one.lon.tolist()) == ([70.5, 70.501], [-20.25, -20.25])
    assert one.speed_knots.tolist() == [12.3, 12]


@pytest.mark.parametrize("way", SAME)
def test_way_of_saving_changes_nothing(read, way):
    assert read.tracks(PLAIN) == read.tracks(SAME[way])
    assert read.dropped == {}


@pytest.mark.parametrize(
    ("header", "row", "details"),
    [
        (
            "mmsi,base_date_time,longitude,latitude,sog,cog,heading,vessel_name,imo,call_sign,"
            "vessel_type,status,length,width,draft,cargo,transceiver",
            "257000001,2022-09-17 13:03:21,20,70,12,300,511,ALFA,IMO1,LA,84,3,250,40,9,70,A",
            ("ALFA", 84, 250),
        ),
        (
            "MMSI,BaseDateTime,LAT,LON,SOG,COG,Heading,VesselName,VesselType,Status,Length",
            "257000001,2022-09-17T13:03:21,70,20,12,-109.6,511,ALFA,1024,"
            "restricted maneuverability,250",
            ("ALFA", 80, 250),
        ),
        (
            "date_time_utc,mmsi,longitude,latitude,status,course_over_ground,true_heading,"
            "speed_over_ground,rate_of_turn,maneuvre,data_source,ais_class,msg_type,geometry",
            "2022-09-17T13:03:21,257000001,20,70,3,300,299,12,0,0,G,A,1,POINT (20 70)",
            ("", None, None),
        ),
        (
            "# Timestamp,Type of mobile,MMSI,Latitude,Longitude,Navigational status,SOG,COG,Name,"
            "Ship type,Cargo type,A,B",
            "17/09/2022 13:03:21,Class A,257000001,70,20,Restricted maneuverability,12,300,ALFA,"
            "Tanker,Category X,200,50",
            ("ALFA", 80, 250),
        ),
    ],
    ids=["NOAA", "older NOAA", "Kystverket", "Danish"],
)
def test_providers_need_no_options(read, header, row, details):
    (t,) = read(f"{header}\n{row}\n").tracks
    arrays = t.seconds, t.lat, t.lon, t.speed_knots, t.course_deg, t.status
    assert [array.item() for array in arrays] == [1663419801, 70, 20, 12, 300, 3]
    assert (t.name, t.ship_type, t.length_m) == details


def test_columns_can_be_named_by_heading_or_number(read):
    expected = read.tracks(PLAIN)
    foreign = PLAIN.replace("lat,lon", "Breite,Länge")
    with pytest.raises(InputError, match=r"line 1: .* lat, lon\. .*Breite, Länge.*--column lat="):
        read(foreign)
    assert read.tracks(foreign, PLAIN, columns={"lat": "breite", "lon": "4"}) == expected
    fields = "mmsi", "time", "lat", "lon", "speed", "name", "type"
    numbers = {field: str(number) for number, field in enumerate(fields, start=1)}
    assert read.tracks(saved(ROWS[1:]), columns=numbers) == expected
    assert read(PLAIN, columns={"type": ""}).inventory.untyped == 2
    with pytest.raises(InputError, match='no file has a column "knots"'):
        read(PLAIN, columns={"speed": "knots"})


def test_code_page_is_guessed_aloud_or_given(read):
    content = PLAIN.replace("BLÅ", "ŁÓDŹ").encode("cp1250")
    read(content)
    assert "Windows-1252" in read.notes[0]
    assert read(content, encoding="cp1250").tracks[0].name == "ŁÓDŹ"


def test_workbook_may_have_midnight_or_a_date_and_a_time_of_day(read):
    head, day = ["mmsi", "lat", "lon", "time", "date"], datetime(2022, 9, 17)
    joined = [head[:4], [1, 60, 5, day], [1, 60, 5, day.replace(hour=1)]]
    apart = [head, [1, 60, 5, time(0), day.date()], [1, 60, 5, time(1), day.date()]]
    for rows in joined, apart:
        assert read(workbook(a=rows)).tracks[0].seconds.tolist() == [1663372800, 1663376400]
    with pytest.raises(InputError, match='sheet "a": no row has a date and time'):
        read(workbook(a=joined[:2]))


@pytest.mark.parametrize("end", [512, 600, 1024, 1100, 2048])
def test_tar_that_is_cut_off_between_its_members_or_within_one_is_refused(read, end):
    with pytest.raises(InputError, match="is cut off or damaged"):
        read(tarred({"a": BYTES, "b": BYTES})[:end])


@pytest.mark.parametrize("way", ["utf-16", "parquet", "zip", "tar.gz", "workbook"])
def test_any_format_can_come_through_a_pipe(read, way):
    reading, writing = os.pipe()
    with os.fdopen(reading), os.fdopen(writing, "wb") as pipe:
        pipe.write(SAME[way])
        pipe.close()
        assert read.tracks(Path(f"/dev/fd/{reading}")) == read.tracks(PLAIN)


def test_standard_input_is_a_file_to_every_command(user):
    user.tfo("ais", "example", "--days", 2)
    text, route = (user.folder / "synthetic.csv").read_text(), ("--route", "north-norway")
    for command in ("ais", "import", *route, "--name", "a"), ("advise", *route, "--tug", "70,19"):
        piped = user.tfo(*command, "-", "--format", "csv", input=text).stdout
        assert piped == user.tfo(*command, "synthetic.csv", "--format", "csv").stdout
    assert "standard input is empty" in user.tfo("ais", "inspect", "-", status=2).stderr


@pytest.mark.parametrize(
    ("senders", "ships", "dropped"),
    [
        ([1, 3, 18, 27, 11], 5, {}),
        ([1, 4, 9, 21, 8, 17], 1, {"not_a_ship": 3, "other_message": 2}),
        (["PositionReport", "BaseStationReport", "AidsToNavigationReport"], 1, {"not_a_ship": 2}),
        (range(1, 100), 99, {}),
    ],
    ids=["ships", "stations", "words", "a count of the rows"],
)
@pytest.mark.parametrize("heading", ["Message_ID", "msg_type", "MessageNumber"])
def test_kind_of_message_tells_stations_from_ships(read, heading, senders, ships, dropped):
    rows = (f"{2918 + n},1663419801,60,5,{sender}" for n, sender in enumerate(senders))
    assert read("\n".join([f"mmsi,time,lat,lon,{heading}", *rows])).inventory.vessels == ships
    assert read.dropped == dropped


def test_details_in_a_table_of_messages_are_not_lost_positions(read):
    head = "MMSI,Message_ID,Time,Ship_Type,Dimension_to_Bow,Dimension_to_stern,SOG,Lon,Lat\n"
    rows = "1,1,20240315_100000,,,,12,17,70\n1,5,20240315_101000,80,150,30,,,\n"
    (track,) = read(
        f"{head}{rows}1,1,20240315_102000,,,,,,\n2,9,20240315_100700,,,,95,17,70"
    ).tracks
    assert (track.ship_type, track.length_m, read.notes) == (80, 180, [])
    assert read.dropped == {"vessel_details": 1, "no_position": 1, "not_a_ship": 1}


def test_bad_lines_are_counted_and_the_rest_is_read(read):
    top, *lines = BYTES.splitlines()
    bad = [
        b"\xff\x00\xfe",
        b'"open',
        lines[0] + b",more",
        lines[0][:36],
        top,
        b"2.57E+08" + lines[0][9:],
    ]
    assert read.tracks(PLAIN) == read.tracks(b"\n".join([top, lines[0], *bad, *lines[1:]]))
    assert read.dropped == {"bad_line": 4, "no_mmsi": 2}
    assert any("bad lines: 4" in note for note in read.notes)


def test_rows_cut_off_in_the_longitude_give_no_position(read):
    whole = [f"257000001,{1663419801 + second},60,5.125,A" for second in range(20)]
    cut = [row[: -len(".125,A")] for row in whole[:3]]
    (track,) = read("\n".join(["mmsi,time,lat,lon,class", *cut, *whole[3:]])).tracks
    assert (set(track.lon), read.dropped) == ({5.125}, {"bad_line": 3})


@pytest.mark.parametrize("kind", PACKED)
def test_file_that_is_cut_off_is_refused(read, kind):
    with pytest.raises(InputError, match=r"file\d+ is cut off or damaged"):
        read(PACKED[kind][:-12])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (zipped(), "is an empty archive"),
        (zipped(readme="Terms of use"), "/readme has neither"),
        (workbook(), "is an empty workbook"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "is not CSV, Parquet, JSON, a workbook or an NMEA log"),
        ("mmsi,time,lat,lon\n2.57E+08,1663419801,60,5\n", "A spreadsheet has rounded the MMSIs"),
        ("<html><title>404</title>", 'It begins "<html>'),
        ("mmsi,time,lat,lon\n1;2;3;4\n", 'no line can be read .*"1;2;3;4"'),
        ("mmsi,time,lat,lon\nALFA,1663419801,60,5\n", 'no row has an MMSI .*"ALFA"'),
    ],
    ids=range(9),
)
def test_what_is_no_ais_file_is_refused_with_the_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_missing_file_and_folder_are_refused(read, tmp_path):
    with pytest.raises(InputError, match=r"Cannot read .*absent: No such file"):
        read(tmp_path / "absent")
    with pytest.raises(InputError, match="is a folder"):
        read(tmp_path)


@settings(max_examples=100)
@given(st.sampled_from([BYTES, *PACKED.values()]), st.randoms(), st.binary(min_size=1, max_size=3))
def test_damage_anywhere_is_counted_or_explained(read, content, chance, junk):
    place = chance.randrange(len(content))
    with suppress(InputError):
        read(content[:place] + junk + content[place + len(junk) :])
