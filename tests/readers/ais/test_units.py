"""Speeds, courses and positions in other units. The ships sail north along a meridian."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.earth import NORTH_KM
from tfo_service.readers.ais.choices import layout_of

MOMENT = 1_710_496_800


def table(speed, heading="speed", *, knots=12, minutes=(0, 10), course=0):
    rows = (
        f"257000101,{MOMENT + 60 * m},{knots * 1.852 * m / 60 / NORTH_KM:.6f},17,{speed},{course}"
        for m in minutes
    )
    return "\n".join([f'mmsi,time,lat,lon,"{heading}",cog', *rows])


def speeds(reading):
    return np.concatenate([track.speed_knots for track in reading.tracks]).tolist()


def unit_used(reading, field="speed"):
    return [column["unit"] for column in reading.inventory.columns if column["field"] == field]


@pytest.mark.parametrize(
    ("heading", "value", "unit"),
    [
        ("Speed (km/h)", 22.224, "km/h"),
        ("speed_kmh", 22.224, "km/h"),
        ("Fart [km/t]", 22.224, "km/h"),
        ("speedInKmh", 22.224, "km/h"),
        ("SOG (m/s)", 6.1733, "m/s"),
        ("SOG [m s-1]", 6.1733, "m/s"),
        ("Speed (mph)", 13.809, "mph"),
        ("SPEED (KNOTSx10)", 120, "1/10 knots"),
        ("SOG (0.1 kn)", 120, "1/10 knots"),
        ("SOG (1/10 knot)", 120, "1/10 knots"),
        ("SOG (0.01 knots)", 1200, "1/100 knots"),
        ("SOG (kts)", 12, "knots"),
    ],
)
def test_unit_in_a_heading_is_honoured(read, heading, value, unit):
    foreign = heading.replace("peed", "pied").replace("SOG", "V")
    for text, columns in (heading, {}), (heading, {"speed": "5"}), (foreign, {"speed": foreign}):
        reading = read(table(value, text, minutes=[10]), columns=columns)
        assert (speeds(reading), unit_used(reading), read.notes) == ([12], [unit], [])


def test_length_in_feet_and_course_in_radians(read):
    text = f"mmsi,time,lat,lon,Length (ft),COG (rad)\n1,{MOMENT},60,5,1000,{math.pi}"
    (track,) = read(text).tracks
    assert (track.length_m, track.course_deg.item()) == (304.8, 180)


@given(
    st.floats(2, 30),
    st.sampled_from([(1, "knots"), (10, "1/10 knots"), (1.852, "km/h"), (1852 / 3600, "m/s")]),
    st.sampled_from([1 / 6, 3, 60]),
)
def test_distance_made_good_shows_the_unit(read, knots, unit, step):
    (per, name), minutes = unit, np.arange(0, 61, step).round(4)
    reading = read(table(f"{knots * per:.3f}", knots=knots, minutes=minutes.tolist()))
    if round(knots * per, 2) != 102.3 and (step > 1 or knots > 2.5):
        assert unit_used(reading) == [name]
        assert speeds(reading) == pytest.approx([knots] * len(minutes), abs=0.01)
        assert [f"were read as {name}" in note for note in read.notes] == [True] * (per != 1)


def test_each_file_has_its_own_unit_and_files_of_one_report_share_theirs(read):
    later = {"minutes": (20, 30)}
    assert speeds(read(table(120), table(12, **later))) == [12] * 4
    assert speeds(read(*(table(120, minutes=[m]) for m in (20, 0, 10)))) == [12] * 3


def test_ships_that_turn_about_do_not_pass_for_another_unit(read):
    # Ferries at 12 knots, heard once an hour, that have made good anything from 1 to 12 miles.
    rows = [
        f"{n},{MOMENT + 3600 * hour},{hour * (1 + n % 111 / 10) / 60},17,12"
        for n in range(1, 500)
        for hour in (0, 1)
    ]
    assert set(speeds(read("\n".join(["mmsi,time,lat,lon,speed", *rows])))) == {12}


@pytest.mark.parametrize(
    ("text", "knots", "note"),
    [
        (table(36, minutes=(0, 10, 20)), 36, "read as knots, the speeds are 3 times those made"),
        (table(0, minutes=(0, 10, 20)), 0, "the speeds are 0 times those made good"),
        (table(60, "SOG (kn)", knots=6, minutes=(0, 10, 20)), 60, "are 10 times those made good"),
        (table(120, minutes=[10]), math.nan, "speeds above 60 knots: 1."),
        (table(12, "Speed (furlongs)"), math.nan, '"Speed (furlongs)" is not read'),
    ],
    ids=["no unit", "all 0", "against the heading", "no leg", "unknown unit"],
)
def test_speeds_that_cannot_be_put_right_are_pointed_out(read, text, knots, note):
    assert speeds(read(text))[0] == pytest.approx(knots, nan_ok=True)
    assert [note in told for told in read.notes] == [True]


def test_option_overrules_the_heading_and_the_values(read):
    units = layout_of(None, None, "UTC", None, ["speed=m/s,course=1/10 degrees"]).units
    (track,) = read(table(12, "speed_kmh", course=15), units=units).tracks
    assert (track.speed_knots[0], track.course_deg[0]) == (23.33, 1.5)


@pytest.mark.parametrize(("speed", "knots"), [(1023, math.nan), (63, 6.3), (630, math.nan)])
def test_not_available_is_known_in_tenths_too(read, speed, knots):
    found = speeds(read(table(speed, "SOG x10", minutes=[10])))
    assert found == pytest.approx([knots], nan_ok=True)


def test_courses_in_tenths_are_known_by_their_size_or_by_the_way_made_good(read):
    assert read(table(12, course=3599)).tracks[0].course_deg[0] == 359.9
    # 30° east of north, at the equator.
    rows = (f"1,{MOMENT + 600 * n},{0.03 * n * 0.866},{17 + 0.015 * n},300" for n in range(3))
    assert read("\n".join(["mmsi,time,lat,lon,cog", *rows])).tracks[0].course_deg[0] == 30


AISHUB = f"""MMSI,TSTAMP,LATITUDE,LONGITUDE,COG,SOG,HEADING,NAVSTAT,NAME,TYPE,A,B
257000101,{MOMENT},42000000,-10200000,305,120,511,0,ALFA,80,150,30
257000102,{MOMENT},-42300000,10800000,3600,1024,511,0,BRAVO,70,150,30
257000103,{MOMENT},54600000,108600000,3600,1024,511,0,CHARLIE,70,150,30
"""


def test_aishubs_raw_units_need_no_options(read):
    reading = read(AISHUB)
    values = [[t.lat[0], t.lon[0], t.speed_knots[0], t.course_deg[0]] for t in reading.tracks]
    np.testing.assert_array_equal(values, [[70, -17, 12, 30.5], [-70.5, 18, np.nan, np.nan]])
    assert (unit_used(reading, "lon"), read.dropped) == (["1/10000 minutes"], {"no_position": 1})


def test_other_large_numbers_are_not_guessed_at(read):
    text = f"mmsi,time,lat,lon\n1,{MOMENT},42000000,10200000"
    assert not read(text).tracks
    assert "--unit lat=UNIT" in read.notes[0]
    units = layout_of(None, None, "UTC", None, ["lat=microdegrees", "lon=microdegrees"]).units
    (track,) = read(text, units=units).tracks
    assert (track.lat.item(), track.lon.item()) == (42, 10.2)


@pytest.mark.parametrize(
    ("heading", "cell", "note"),
    [
        ("E/W", "W", '"E/W" is not read. If it is part of the position'),
        ("lon_min", "30", '"lon_min" is not read. If it is part of the position'),
        ("Time zone", "UTC+2", "give --timezone"),
        ("status", "havarert", 'statuses such as "havarert" are not understood'),
    ],
)
def test_cell_that_may_change_a_report_is_not_passed_over_in_silence(read, heading, cell, note):
    read(f"mmsi,time,lat,lon,{heading}\n257000101,2024-03-15T10:00,70,5,{cell}\n")
    assert note in read.notes[0]
