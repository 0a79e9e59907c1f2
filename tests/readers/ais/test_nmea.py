from functools import reduce
from operator import xor

import numpy as np
import pytest

from tfo_service.errors import InputError

MOMENT = 1_663_419_801  # 2022-09-17 13:03:21 UTC
SHIP = 257_000_001


def armoured(size, *fields):
    """A payload from (first bit, bits, value), as ITU-R M.1371 lays them out."""
    number = sum(value % 2**bits << size - first - bits for first, bits, value in fields)
    sixes = [number >> shift & 63 for shift in range(size - 6, -1, -6)]
    return "".join(chr(six + (48 if six < 40 else 56)) for six in sixes)


def position(mmsi=SHIP, lat=70.5, kind=1):
    place = (61, 28, int(-20.25 * 600_000)), (89, 27, int(lat * 600_000))
    return armoured(
        168, (0, 6, kind), (8, 30, mmsi), (38, 4, 3), (50, 10, 123), *place, (116, 12, 3005)
    )


def voyage(mmsi=SHIP, kind=84):
    name = [(112 + 6 * place, 6, ord(letter) - 64) for place, letter in enumerate("ALFA")]
    return armoured(
        426, (0, 6, 5), (8, 30, mmsi), *name, (232, 8, kind), (240, 9, 200), (249, 9, 50)
    )


def checked(body):
    return f"{body}*{reduce(xor, body.encode()):02X}"


def sentence(payload, part="1,1,", talker="AI"):
    return "!" + checked(f"{talker}VDM,{part},A,{payload},0")


def tag(text=f"c:{MOMENT}"):
    return f"\\{checked(text)}\\"


def halves(payload):
    return sentence(payload[:30], "2,1,7"), sentence(payload[30:], "2,2,7")


GOOD = tag() + sentence(position())


@pytest.mark.parametrize(
    "log",
    [
        GOOD,
        tag(f"s:2573010,c:{MOMENT}000") + sentence(position(), talker="BS"),
        tag("s:one") + tag() + sentence(position(), talker="B1"),
        tag() + tag("s:two") + sentence(position(), talker="--"),
        f"{tag()}\n{sentence(position())}",
        f"$PGHP,1,2022,9,17,13,3,21,0,219,,2190064,1,5D*57\r\n{sentence(position())}",
        f"2022-09-17T15:03:21+02:00 {sentence(position())}",
        f"[17/09/2022 13:03:21] {sentence(position())}",
        f"{MOMENT};{sentence(position())}",
        f"{sentence(position())},d-080,S2156,t130321.00,r003669945,{MOMENT}",
    ],
    ids=range(10),
)
def test_time_is_found_wherever_loggers_put_it(read, log):
    (t,) = read(log).tracks
    arrays = t.seconds, t.lat, t.lon, t.speed_knots, t.course_deg, t.status
    assert [array.item() for array in arrays] == [MOMENT, 70.5, -20.25, 12.3, 300.5, 3]
    assert (t.mmsi, read.dropped) == (SHIP, {})


def test_fragments_from_two_stations_are_kept_apart(read):
    one, other = halves(voyage()), halves(voyage(SHIP + 1, 70))
    lines = [tag("s:a") + one[0], tag("s:b") + other[0], GOOD, tag("s:a") + one[1], other[1]]
    tracks = read("\n".join([*lines, tag() + sentence(position(SHIP + 1))])).tracks
    assert [(t.name, t.ship_type, t.length_m) for t in tracks] == [
        ("ALFA", 84, 250),
        ("ALFA", 70, 250),
    ]
    assert read.dropped == {"vessel_details": 2}


def test_long_range_report_has_its_own_marks_for_not_available(read):
    fields = (
        (0, 6, 27),
        (8, 30, SHIP),
        (44, 18, -12_150),
        (62, 17, 42_300),
        (79, 6, 63),
        (85, 9, 511),
    )
    (track,) = read(tag() + sentence(armoured(96, *fields))).tracks
    assert (track.lat.item(), track.lon.item()) == (70.5, -20.25)
    assert np.isnan([track.speed_knots, track.course_deg]).all()


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        (halves(voyage())[0], "incomplete_message"),
        (halves(voyage())[1], "incomplete_message"),
        (tag() + sentence(position()[:15]), "incomplete_message"),
        (tag() + sentence(""), "bad_line"),
        (tag() + sentence(position(), "0,1,"), "bad_line"),
        (tag() + sentence(position(), ",,"), "bad_line"),
        (GOOD.replace(",A,", ",B,"), "bad_line"),
        (GOOD[:-9], "bad_line"),
        ("connection lost \xff", "bad_line"),
        ("$" + checked("GPZDA,130321,17,09,2022,,"), "other_message"),
        (tag() + sentence(position(kind=8)), "other_message"),
        (tag() + sentence(position(kind=4)), "not_a_ship"),
        (tag() + sentence(position(lat=91)), "no_position"),
        (sentence(position()), "no_time"),
    ],
    ids=range(14),
)
def test_one_bad_line_is_counted_and_never_stops_the_log(read, line, reason):
    log = "\n".join([GOOD, line, tag(f"c:{MOMENT + 1}") + sentence(position())])
    assert read(log).inventory.reports == 2
    assert read.dropped == {reason: 1}


def test_fragments_far_apart_are_not_joined(read):
    first, second = halves(voyage())
    assert read("\n".join([first, *[GOOD] * 300, second])).tracks[0].ship_type is None
    assert read.dropped == {"incomplete_message": 2, "duplicate": 299}


def test_log_with_no_times_is_refused(read):
    with pytest.raises(InputError, match="no position has a time"):
        read(sentence(position()))
