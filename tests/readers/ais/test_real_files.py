"""Counts on real files, against plain calculations with pandas and pyais."""

import pandas as pd
import pyais
import pytest


@pytest.fixture
def folder(checkout):
    path = checkout.parent / "shared/data/ais"
    if not path.is_dir():
        pytest.skip("the real AIS files are not in ../shared")
    return path


def agrees(reading, frame):
    """The frame has mmsi, time, lat and lon of the ships' rows."""
    usable = frame[(frame.lat.abs() <= 90) & (frame.lon.abs() <= 180)]
    usable = usable[(usable.lat != 0) | (usable.lon != 0)]
    seconds = (usable.time - pd.Timestamp(0)) / pd.Timedelta(seconds=1)
    expected = set(zip(usable.mmsi, seconds.round(3), strict=True))
    assert {(t.mmsi, s) for t in reading.tracks for s in t.seconds.tolist()} == expected
    assert reading.inventory.reports + reading.inventory.dropped["wild_position"] == len(expected)
    assert reading.inventory.dropped["no_position"] == len(frame) - len(usable)


@pytest.mark.parametrize(
    ("name", "columns", "no_ships", "tankers"),
    [
        ("dma_10k.csv", "MMSI,# Timestamp,Latitude,Longitude", [2190045], 84),
        ("kystverket_vestland_10k.csv", "mmsi,date_time_utc,lat,lon", [], 0),
        ("noaa_old_20230101.csv", "MMSI,BaseDateTime,LAT,LON", [3669882], 47),
        (
            "california_4days.csv.gz",
            "MMSI,BaseDateTime,LAT,LON",
            [2455176, 990534148, 1038628300],
            64,
        ),
    ],
    ids=["Danish", "Kystverket", "NOAA", "California"],
)
def test_tables(read, folder, name, columns, no_ships, tankers):
    frame = pd.read_csv(folder / name, sep=";" if "kyst" in name else ",")
    reading = read(folder / name)
    assert (reading.inventory.rows, reading.inventory.tankers) == (len(frame), tankers)
    if is_danish := "Type of mobile" in frame:
        frame = frame[frame["Type of mobile"].str.startswith("Class")]
    frame = frame[columns.split(",")].set_axis(["mmsi", "time", "lat", "lon"], axis=1)
    frame["time"] = pd.to_datetime(frame.time, dayfirst=is_danish)
    agrees(reading, frame[~frame.mmsi.isin(no_ships)])


@pytest.mark.parametrize("name", ["kystverket_live.nmea", "dma_pghp_stream.nmea"])
def test_logs(read, folder, name):
    rows, time = [], None
    for line in (folder / name).read_text().splitlines():
        before, mark, rest = line.partition("!")
        if not mark:
            *clock, millis = map(int, line.split(",")[2:9])
            time = pd.Timestamp(*clock, 1000 * millis)
            continue
        if before:
            time = pd.Timestamp(int(before.split("c:")[1][:10]), unit="s")
        if time and rest.split(",")[1] == "1" and rest.split(",")[5][0] in "123BCK":
            message = pyais.decode(mark + rest)
            rows.append((message.mmsi, time, message.lat, message.lon))
        time = None
    frame = pd.DataFrame(rows, columns=["mmsi", "time", "lat", "lon"])
    is_station = frame.mmsi.astype(str).str.fullmatch(r"0|[2-7]\d{6}|(111[2-7]|9[79]\d\d)\d{5}")
    agrees(read(folder / name), frame[~is_station])
