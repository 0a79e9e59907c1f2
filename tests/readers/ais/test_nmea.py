import numpy as np
import pyais
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.sentences import (
    MOMENT,
    SHIP,
    armoured,
    checked,
    halves,
    position,
    sentence,
    tag,
    voyage,
)
from tfo_service.errors import InputError
from tfo_service.readers.ais.nmea import Log
from tfo_service.readers.ais.payloads import decoded

GOOD = tag() + sentence(position())


@pytest.mark.parametrize(
    "log",
    [
        GOOD,
        tag(f"s:2573010,c:{MOMENT}000") + sentence(position(), talker="BS"),
        tag("s:one") + tag() + sentence(position(), talker="B1"),
        tag() + tag("s:two") + sentence(position(), talker="--"),
        f"\\s:no-checksum,c:{MOMENT}\\{sentence(position())}",
        f"$PGHP,1,2022,9,17,13,3,21,0,219,,2190064,1,5D*57{sentence(position())}",
        f"{tag()}\n{sentence(position())}",
        f"$PGHP,1,2022,9,17,13,3,21,0,219,,2190064,1,5D*57\r\n{sentence(position())}",
        f"2022-09-17T15:03:21+02:00 {sentence(position())}",
        f"[17/09/2022 13:03:21] {sentence(position())}",
        f"{MOMENT};{sentence(position())}",
        f"{sentence(position())},d-080,S2156,t130321.00,r003669945,{MOMENT}",
    ],
    ids=range(12),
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
        (GOOD.replace("c:16634", "c:16635"), "bad_line"),
        (tag("s:a").replace("s:a", "s:b") + GOOD, "bad_line"),
        (f"\\c:{MOMENT}*5\\{sentence(position())}", "bad_line"),
        (tag().replace("c:16634", "c:16635"), "bad_line"),
        ("connection lost \xff", "bad_line"),
        ("$" + checked("GPZDA,130321,17,09,2022,,"), "other_message"),
        (tag() + sentence(position(kind=8)), "other_message"),
        (tag() + sentence(position(kind=4)), "not_a_ship"),
        (tag() + sentence(position(lat=91)), "no_position"),
        (sentence(position()), "no_time"),
    ],
    ids=range(18),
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


def test_fragments_on_two_channels_are_kept_apart(read):
    one, other = halves(voyage(kind=80)), halves(voyage(SHIP + 1, 70), channel="B")
    lines = [one[0], other[0], one[1], other[1], GOOD, tag() + sentence(position(SHIP + 1))]
    assert [track.ship_type for track in read("\n".join(lines)).tracks] == [80, 70]
    assert read.dropped == {"vessel_details": 2}


def test_every_sentence_on_a_line_is_read(read):
    line = " ".join([str(MOMENT), *halves(voyage()), sentence(position())])
    (track,) = read(line).tracks
    assert (track.seconds.item(), track.name, read.dropped) == (
        MOMENT,
        "ALFA",
        {"vessel_details": 1},
    )


def rmc(clock, date="170922", valid="A"):
    return "$" + checked(f"GPRMC,{clock},{valid},6940.000,N,01900.000,E,0.0,0.0,{date},,,A")


@pytest.mark.parametrize(
    ("lines", "seconds"),
    [
        ([rmc("130000"), rmc("130321.50")], 0.5),
        (["$" + checked("GNZDA,130321.00,17,09,2022,-02,00")], 0),
        ([rmc("235959", "160922"), rmc("000001")], -46_999 - 1),
        ([rmc("130321"), rmc("140321").replace("1403", "1503")], 0),
        ([rmc("130321"), rmc("130325", valid="V")], None),
        ([rmc("000012", "060180")], None),
        ([rmc("120000"), tag(f"c:{MOMENT + 7}")], 7),
    ],
    ids=["last", "ZDA", "midnight", "damaged", "void", "cold start", "own time"],
)
def test_message_takes_the_last_time_from_the_ships_gps(read, lines, seconds):
    other = tag() + sentence(position(SHIP + 1))
    tracks = read("\n".join([other, *lines, sentence(position())])).tracks
    assert [t.seconds.item() - MOMENT for t in tracks[:-1]] == [seconds] * (seconds is not None)


def test_name_ends_at_its_first_at_sign_and_a_boat_has_no_length(read):
    def part_b(mmsi):
        fields = (0, 6, 24), (8, 30, mmsi), (38, 2, 1), (40, 8, 37), (132, 30, SHIP)
        return sentence(armoured(168, *fields)), tag() + sentence(position(mmsi))

    lines = [*halves(voyage(name="AB@C")), GOOD, *part_b(982_570_001)]
    ship, boat = read("\n".join(lines)).tracks
    assert (ship.name, boat.ship_type, boat.length_m) == ("AB", 37, None)


@given(st.lists(st.tuples(st.sampled_from([1, 2, 3, 5, 18, 19, 24, 27]), st.randoms()), min_size=1))
def test_any_message_is_decoded_as_pyais_decodes_it(messages):
    sizes, payloads = {5: 426, 19: 312, 27: 96}, []
    for kind, chance in messages:
        size, head = sizes.get(kind, 168), [(0, 6, kind), (8, 30, chance.randrange(8 * 10**8))]
        first = 39 if kind == 24 else 38  # which has only two parts
        payloads.append(armoured(size, *head, (first, size - first, chance.getrandbits(size))))
    cells, _ = decoded([payload.encode() for payload in payloads], [None] * len(payloads))
    for row, payload in enumerate(payloads):
        expected = pyais.decode(sentence(payload)).asdict()
        ours = {field: column[row].as_py() for field, column in cells.items()}
        for field in "mmsi", "lat", "lon", "speed", "course", "status", "bow", "stern":
            value = expected.get(field, expected.get(f"to_{field}", np.nan))
            assert ours[field] == pytest.approx(float(value), abs=1.1e-6, nan_ok=True)
        assert ours["name"].strip() == expected.get("shipname", "").partition("@")[0].strip()


@pytest.mark.parametrize(
    "form",
    [
        'Timestamp (UTC+2),message\n2022-09-17 15:03:21,"{}"',
        'Tid (norsk tid);melding\n17.09.2022 15:03:21;"{}"',
        '{{"time (UTC+2)": "2022-09-17 15:03:21", "nmea": "{}"}}',
        "2022-09-17 15:03:21 (+02:00) {}",
        "2022-09-17 15:03:21,+02:00,{}",
        "2022-09-17 13:03:21,-12,{}",
        "2022-09-17 13:03:21 (Vardo) {}",
    ],
    ids=range(7),
)
def test_zone_counts_wherever_the_log_names_it(read, form):
    assert read(form.format(sentence(position()))).tracks[0].seconds.tolist() == [MOMENT]


def test_usual_lines_are_read_as_all_others_are_whichever_character_is_garbled():
    def outcome(line, ending):
        # The time on the first line must not pass over a sound line to the last.
        lines = tag("c:1600000000"), line, sentence(position())
        chunk = Log().read("".join(own + ending for own in lines).encode())()
        return chunk.cells["time"].to_pylist(), chunk.cells["mmsi"].to_pylist(), +chunk.dropped

    line = tag(f"s:2573010,c:{MOMENT},n:7") + sentence(position())
    assert outcome(line, "\n") == ([str(MOMENT), None], [SHIP, SHIP], {})
    for place in range(len(line)):
        for wrong in "", *"2c,*\\":
            garbled = line[:place] + wrong + line[place + 1 :]
            assert outcome(garbled, "\n") == outcome(garbled, " \n")  # a space bars the short cut
