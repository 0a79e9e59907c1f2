from datetime import UTC, datetime, timedelta, timezone

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.sentences import position, sentence
from tfo_service.errors import InputError
from tfo_service.readers.ais.layout import DateOrder
from tfo_service.readers.ais.times import Clock, read_times
from tfo_service.readers.ais.zones import find_zone

MOMENT = datetime(2022, 9, 17, 13, 3, 21, tzinfo=UTC).timestamp()
FORMS = {
    "2022-09-17T13:03:21": 0,
    " 2022-09-17 13:03:21Z ": 0,
    "2022-09-17 13:03:21.25 UTC": 0.25,
    "2022-09-17T15:03:21,5+02:00": 0.5,
    "2022-09-17 05:33:21-0730": 0,
    "2022-09-17 14:03:21+01": 0,
    "2022-09-17 15:03:21,125+02:00": 0.125,
    "2022-09-17 15:03:21 +02": 0,
    "2022-09-17 15:03:21 UTC+2": 0,
    "2022-09-17 15:03:21 (UTC+02:00)": 0,
    "2022-09-17 15:03:21 GMT+0200": 0,
    "2022-09-17 09:03:21−04:00": 0,
    "2022-09-17 15:03:21 CEST": 0,
    "2022-09-17 15:03:21.500000000 +0200 CEST": 0.5,
    "2022-09-17T15:03:21+02:00[Europe/Oslo]": 0,
    "2022-09-17 1:03:21 pm": 0,
    "2022-09-17 3:03:21 p.m. +02:00": 0,
    "17/Sep/2022:13:03:21 +0000": 0,
    "17 Sep 2022 13:03:21": 0,
    "2022/9/17 13:03": -21,
    "17/09/2022 13:03:21": 0,
    "17.09.22 13.03.21": 0,
    "17/9/2022 1:03:21\u202fPM": 0,
    "17/9/2022 12:03:21 am": -13 * 3600,
    "17-Sep-2022 13:03:21": 0,
    "Sat, 17 Sep 2022 13:03:21 GMT": 0,
    "September 17, 2022 13:03:21": 0,
    "20220917T130321Z": 0,
    "20220917_130321": 0,
    "20220917130321": 0,
    "202209171303": -21,
    "1663419801": 0,
    "1663419801.5": 0.5,
    "1663419801250": 0.25,
    "1663419801000000": 0,
    "1663419801000000000": 0,
    "44821.54399306": 0,
}
NO_TIMES = [
    *("", "0", "59", "soon", "2022-09-17", "20220917", "13:03:21", "1.66342E+12", "9" * 60),
    *("2022-02-29 10:00:00", "2022-13-01 10:00:00", "2022-09-17 24:00:00", "1970-01-01 00:00:00"),
    *("2022-09-17 13:03:21 IST", "2022-09-17 13:03:21 PM", "2022-09-17 13:03:21+99:00", None),
]


def times(stamps, zone="UTC"):
    return read_times(pa.array(stamps), Clock(DateOrder.dmy, find_zone(zone)))


def table(*stamps, heading="time"):
    rows = (f"{257_000_001 + number},60,5,{stamp}" for number, stamp in enumerate(stamps))
    return "\n".join([f"mmsi,lat,lon,{heading}", *rows])


def days(reading):
    return [f"{datetime.fromtimestamp(t.seconds[0], UTC):%b %d}" for t in reading.tracks]


def test_every_form_is_read_even_in_one_column():
    seconds = times([*FORMS, *NO_TIMES]) - MOMENT
    assert dict(zip(FORMS, seconds.tolist(), strict=False)) == FORMS
    assert np.isnan(seconds[len(FORMS) :]).all()


@given(
    st.lists(st.datetimes(datetime(1991, 1, 1), datetime(2099, 1, 1)), min_size=1),
    st.integers(-12 * 60, 14 * 60),
)
def test_iso_times_agree_with_pythons(moments, minutes):
    moments = [moment.replace(tzinfo=timezone(timedelta(minutes=minutes))) for moment in moments]
    found = times([moment.isoformat() for moment in moments], zone="Asia/Tokyo")
    assert found == pytest.approx([moment.timestamp() for moment in moments], abs=1e-5, rel=0)


def test_local_times_follow_daylight_saving_and_its_repeated_hour_is_not_guessed():
    clocks = "01:30", "02:30", "03:30", "02:30+01:00"
    midnight = datetime(2022, 10, 30, tzinfo=UTC).timestamp()
    hours = (times([f"2022-10-30 {clock}" for clock in clocks], "Europe/Oslo") - midnight) / 3600
    np.testing.assert_array_equal(hours, [-0.5, np.nan, 2.5, 1.5])
    assert np.isnan(times(["2022-03-27 02:30"], "Europe/Oslo")).all()
    assert times(["1663419801", "20220917150321"], "+02:00").tolist() == [MOMENT, MOMENT]


@pytest.mark.parametrize("line", ["{} {s}", "[{}] INFO {s}", "r3;{};{s}", "{s},{}", "{s}\t{} x"])
def test_log_reads_every_form_as_a_table_does(read, line):
    forms = [form for form in FORMS if form not in ("202209171303", "44821.54399306")]
    lines = (line.format(form, s=sentence(position(1 + n))) for n, form in enumerate(forms))
    seconds = [track.seconds.item() - MOMENT for track in read("\n".join(lines)).tracks]
    assert dict(zip(forms, seconds, strict=True)) == {form: FORMS[form] for form in forms}


@pytest.mark.parametrize("more", [" IST", " Asia/Tokyo", "+2:3", " +99:00", " PM", ":5"])
def test_log_never_takes_a_time_without_what_follows_it(read, more):
    with pytest.raises(InputError, match="no position has a time"):
        read(f"2022-09-17 13:03:21{more} {sentence(position())}")


@pytest.mark.parametrize("more", [" -85 dBm", " RX", " OUT", " amplitude 3", " zone 4"])
def test_log_may_have_other_things_after_the_time(read, more):
    assert read(f"2022-09-17 13:03:21{more} {sentence(position())}").tracks[0].seconds == MOMENT


@pytest.mark.parametrize(
    ("heading", "option", "hours", "note"),
    [
        ("date_time_utc", "Europe/Oslo", 0, "--timezone is not used"),
        ("Timestamp (UTC+2)", "UTC", 2, None),
        ("Timestamp (UTC+2)", "+02:00", 2, None),
        ("Timestamp (UTC+2)", "+05:00", 2, "--timezone is not used"),
        ("Time [GMT-03:30]", "UTC", -3.5, None),
        ("timestamp_utc_plus_1", "UTC", 1, None),
        ("Time (+0200)", "UTC", 2, None),
        ("Local time (UTC −5)", "UTC", -5, None),
        ("Time (Europe/Oslo)", "UTC", 2, None),
        ("Time CEST", "UTC", 2, None),
        ("Time (CET)", "UTC", 2, "with summer time"),
        ("Time (CET)", "+01:00", 1, None),
        ("Date/Time (local)", "+03:00", 3, None),
        ("UTC", "UTC", 0, None),
    ],
)
def test_zone_in_a_heading_is_honoured(read, heading, option, hours, note):
    text = table("2022-09-17 13:03:21", "2022-09-17 13:03:21Z", heading=heading)
    for columns in {}, {"time": heading}:
        bare, zoned = read(text, zone=find_zone(option), columns=columns).tracks
        assert (bare.seconds, zoned.seconds) == (MOMENT - 3600 * hours, MOMENT)
        assert [note in told for told in read.notes] == [True] * bool(note)


def test_local_times_need_their_zone(read):
    with pytest.raises(InputError, match=r"times are local\. Name their zone with --timezone"):
        read(table("2022-09-17 13:03:21", heading="Local time"))


def test_dates_with_dots_have_the_day_first_unless_they_show_otherwise(read):
    assert days(read(table("04.06.2018 23:00:00"))) == ["Jun 04"]
    assert "day first" in read.notes[0]
    assert days(read(table("04.06.2018 23:00", "04.13.2018 23:00"))) == ["Apr 06", "Apr 13"]


def test_date_and_time_may_have_a_column_each(read):
    assert read(table("17.09.2022,13:03:21", heading="Date,Time")).tracks[0].seconds[0] == MOMENT


def test_order_of_day_and_month_is_taken_from_any_row(read):
    assert days(read(table("01/02/2024 10:00", "13/02/2024 10:00"))) == ["Feb 01", "Feb 13"]
    assert days(read(table("01/02/2024 10:00", "01/13/2024 10:00"))) == ["Jan 02", "Jan 13"]
    assert days(read(table("02/02/2024 10:00"))) == ["Feb 02"]


def test_order_is_found_beyond_the_first_block(read):
    rows = [f"01/02/2024 10:00,{'x' * 1000}"] * 4500
    assert set(days(read(table(*rows, "01/13/2024 10:00,", heading="time,note")))) == {
        "Jan 02",
        "Jan 13",
    }


def test_order_that_nothing_shows_must_be_given(read):
    text = table("01/02/2024 10:00")
    with pytest.raises(InputError, match=r'"01/02/2024 10:00" has the day .* --date-order'):
        read(text)
    assert days(read(text, date_order=DateOrder.mdy)) == ["Jan 02"]
    assert days(read(text, date_order=DateOrder.dmy)) == ["Feb 01"]


def test_danish_files_have_the_day_first_unless_they_show_otherwise(read):
    heading = "# Timestamp,Type of mobile"
    assert days(read(table("01/02/2024 10:00:00,Class A", heading=heading))) == ["Feb 01"]
    assert "day first" in read.notes[0]
    assert days(read(table("01/13/2024 10:00:00,Class A", heading=heading))) == ["Jan 13"]


def test_one_stray_date_is_counted_but_mixed_orders_are_refused(read):
    day_first, month_first = (
        ["13/02/2024 10:00", "14/02/2024 10:00", "15/02/2024 10:00"],
        [
            "02/16/2024 10:00",
            "02/17/2024 10:00",
        ],
    )
    read(table(*day_first, month_first[0]))
    assert read.dropped == {"no_time": 1}
    assert "02/16/2024" in read.notes[0]
    with pytest.raises(InputError, match="differs from the rest"):
        read(table(*day_first, *month_first))


def test_table_with_no_readable_time_is_refused(read):
    with pytest.raises(InputError, match=r'no row has a date and time .*"2022-09-17"'):
        read(table("2022-09-17"))
