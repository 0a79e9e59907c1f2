from datetime import UTC, datetime, timedelta, timezone

import numpy as np
import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tfo_service.errors import InputError
from tfo_service.readers.ais.layout import DateOrder, find_zone
from tfo_service.readers.ais.times import Clock, read_times

MOMENT = datetime(2022, 9, 17, 13, 3, 21, tzinfo=UTC).timestamp()
FORMS = {
    "2022-09-17T13:03:21": 0,
    " 2022-09-17 13:03:21Z ": 0,
    "2022-09-17 13:03:21.25 UTC": 0.25,
    "2022-09-17T15:03:21,5+02:00": 0.5,
    "2022-09-17 05:33:21-0730": 0,
    "2022-09-17 14:03:21+01": 0,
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
    *("2022-09-17 13:03:21 CEST", "2022-09-17 13:03:21 PM", "2022-09-17 13:03:21+99:00", None),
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


def test_heading_that_says_utc_overrules_the_zone(read):
    text = table("2022-09-17 13:03:21", heading="date_time_utc")
    assert read(text, zone=find_zone("Europe/Oslo")).tracks[0].seconds[0] == MOMENT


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
