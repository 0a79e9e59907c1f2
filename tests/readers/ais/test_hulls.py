"""Beams and draughts."""

import json

import pyais
import pytest

from tests.support.sentences import MOMENT, SHIP, armoured, position, sentence, tag
from tfo_service import read_ais

REPORT = {"mmsi": SHIP, "time": MOMENT, "lat": 70, "lon": 20}


def table(*rows):
    return "".join(",".join(map(str, row)) + "\n" for row in (rows[0], *(r.values() for r in rows)))


def hull(reading):
    (track,) = reading.tracks
    return track.beam_m, track.draughts[1].tolist()


@pytest.mark.parametrize("write", [table, json.dumps])
@pytest.mark.parametrize(
    "own",
    [
        {"Width": 44, "Draught": 14.2, "C": 1, "D": 1},
        {"width": 44, "draft": 14.2},
        {"A": 200, "B": 50, "C": 20, "D": 24, "DRAUGHT": 142},
        {"referencePointC": 0, "referencePointD": 44, "draught": 142},
        {"shipWidth": 44, "draught (1/10 m)": 142},
        {"Beam [ft]": 144.36, "Draft [ft]": 46.59},
    ],
)
def test_providers_headings_and_units_are_read(read, write, own):
    assert hull(read(write(REPORT | own))) == (44, [14.2])


@pytest.mark.parametrize(
    ("own", "draught_m"),
    [
        ({"Dimension": {"C": 20, "D": 24}, "MaximumStaticDraught": 14.2}, 14.2),
        ({"staticData": {"dimensions": {"width": 44}}, "currentVoyage": {"draught": 14.2}}, 14.2),
        ({"scaled": False, "to_port": 20, "to_starboard": 24, "draught": 22}, 2.2),
    ],
)
def test_details_are_found_in_a_json_message_of_their_own(read, own, draught_m):
    assert hull(read(json.dumps([REPORT, {"mmsi": SHIP, **own}]))) == (44, [draught_m])


@pytest.mark.parametrize(
    ("fields", "draughts"),
    [({"type": 5, "draught": 14.3}, [14.3]), ({"type": 19}, []), ({"type": 24, "partno": 1}, [])],
)
def test_sentences_that_pyais_encodes_are_read(read, fields, draughts):
    lines = pyais.encode_dict({"mmsi": SHIP, "to_port": 21, "to_starboard": 23, **fields})
    log = "".join(f"{tag()}{line}\n" for line in [sentence(position()), *lines])
    assert hull(read(log)) == (44, draughts)


def test_boats_mother_ship_is_not_taken_for_its_beam(read):
    boat = 982_570_001
    details = armoured(168, (0, 6, 24), (8, 30, boat), (38, 2, 1), (132, 30, SHIP))
    assert hull(read(f"{tag()}{sentence(position(boat))}\n{sentence(details)}")) == (None, [])


def test_changes_of_draught_are_kept_with_their_times_in_any_order_of_rows(read):
    rows = [
        REPORT | {"time": MOMENT + 60 * minute, "width": 0, "draught": metres}
        for minute, metres in enumerate([0, 8, 8, "", 8, 15, 8])
    ]
    listed = table({"mmsi": SHIP, "draught": 8})
    for some in rows, rows[::-1]:
        (track,) = read(table(*some), listed).tracks
        assert (track.draughts - [[MOMENT], [0]]).tolist() == [[60, 300, 360], [8, 15, 8]]
    assert hull(read(table(rows[0]), listed)) == (None, [8])
    frame = read_ais(read.write(table(*rows)))
    assert read_ais(frame).draught_m.tolist() == [8, 8, 8, 8, 8, 15, 8]
