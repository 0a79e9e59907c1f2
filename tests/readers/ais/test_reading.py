import os
import random
import signal
import subprocess
import sys
import tempfile
import tracemalloc
from datetime import UTC, datetime

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tfo_service.errors import InputError, TfoError
from tfo_service.readers.ais.tracks import Selection

NOON = 1_663_416_000  # 2022-09-17 12:00 UTC
SHIP = 257_000_001


def table(*rows, more=""):
    return "\n".join([f"mmsi,time,lat,lon{more}", *(",".join(map(str, row)) for row in rows)])


def test_values_that_mean_not_available_are_never_used(read):
    places = [(91, 181), (91, 0), (0, 0), (70, 181), ("", 20), ("inf", 20), (0, 0.01)]
    motions = [(102.3, 360, 15), (63, 511, ""), (-1, -1, -1), (0, 0, 0), (12.3, 359.9, 5)]
    rows = [(SHIP, NOON + n, *place, 1, 1, 1) for n, place in enumerate(places)]
    rows += [(SHIP + 1, NOON + n, 70, 20, *motion) for n, motion in enumerate(motions)]
    equator, ship = read(table(*rows, more=",sog,cog,status")).tracks
    assert read.dropped == {"no_position": 6}
    assert (equator.lat.tolist(), equator.lon.tolist()) == ([0], [0.01])
    np.testing.assert_array_equal(ship.speed_knots, [np.nan, np.nan, np.nan, 0, 12.3])
    np.testing.assert_array_equal(ship.course_deg, [np.nan, np.nan, np.nan, 0, 359.9])
    assert ship.status.tolist() == [-1, -1, -1, 0, 5]


def test_inventory_covers_all_vessels_and_leaves_out_wild_reports(read):
    rows = [(SHIP, NOON + 60 * n, 70, 20, 84) for n in range(3)] + [(SHIP, NOON - 1, 50, 20, 84)]
    rows += [(SHIP + 1, NOON + 7200, 60, 5, 70), (SHIP + 2, NOON, 60, 5, ""), (9, NOON, 91, 0, 80)]
    reading = read(table(*rows, more=",ship_type"), selection=Selection())
    inventory = reading.inventory
    assert [track.mmsi for track in reading.tracks] == [SHIP]
    assert reading.hours.tolist() == [NOON // 3600, NOON // 3600 + 2]
    assert (inventory.reports, inventory.vessels, inventory.tankers) == (5, 3, 1)
    assert inventory.untyped == 1
    assert inventory.first == datetime(2022, 9, 17, 12, tzinfo=UTC)
    assert inventory.last == datetime(2022, 9, 17, 14, tzinfo=UTC)
    assert read(table(*rows, more=",ship_type"), selection=None).tracks == []


def test_table_with_no_rows_holds_nothing(read):
    reading = read(table() + "\n\n")
    assert (reading.tracks, reading.hours.tolist(), reading.inventory.first) == ([], [], None)


def test_stations_are_left_out_but_ships_with_odd_numbers_are_not(read):
    stations = ["002190064", 111257001, 992576001, 970123456]
    rows = [(mmsi, NOON, 60, 5, "", "") for mmsi in [*stations, 3638, 123456789, 0, "x", 10**9]]
    rows += [
        (SHIP + n, NOON, 60, 5, kind, "") for n, kind in enumerate(["Base Station", "AtoN", 21])
    ]
    rows += [(SHIP + 5, NOON, 60, 5, "Class B", "Aid to Navigation")]
    tracks = read(table(*rows, more=",Type of mobile,ship type")).tracks
    assert [track.mmsi for track in tracks] == [3638, 123456789]
    assert read.dropped == {"not_a_ship": 8, "no_mmsi": 3}


@pytest.mark.parametrize(
    ("written", "resolved"),
    [
        (["80", "80.0", "Tanker"], 80),
        (["", "0", "Undefined", "Undefined", "84"], 84),
        (["81", "81", "70"], 81),
        (["70", "81"], 81),
        (["Crude Oil Tanker"], 80),
        (["1024"], 80),
        (["Towing long/wide"], 32),
        (["0", "Undefined", ""], None),
    ],
)
def test_type_is_the_most_frequent_known_one_and_then_the_latest(read, written, resolved):
    rows = [(SHIP, NOON + n, 60, 5, kind) for n, kind in enumerate(written)]
    assert read(table(*rows, more=",VesselType")).tracks[0].ship_type == resolved
    assert not read.notes


def test_type_that_is_not_understood_is_named(read):
    assert read(table((SHIP, NOON, 60, 5, "Öltank"), more=",shiptype")).inventory.untyped == 1
    assert '"Öltank"' in read.notes[0]


def test_details_count_even_from_a_row_with_no_position(read):
    rows = (SHIP, NOON, 60, 5, "", "", ""), (SHIP, NOON + 9, 91, 181, 80, 183.5, "A\0 B@@@")
    (track,) = read(table(*rows, more=",shiptype,length,name")).tracks
    assert (track.ship_type, track.length_m, track.name) == (80, 183.5, "A B")


def test_list_of_vessels_overrules_the_reports_in_either_order(read):
    reports = table(*[(SHIP + n // 3, NOON + n, 60, 5, 70) for n in range(6)], more=",shiptype")
    vessels = f"MMSI;Name;Ship type;Length\n{SHIP};ALFA;Tanker;250,5\n{SHIP + 7};BRAVO;80;90"
    for files in (reports, vessels), (vessels, reports):
        found = [(t.name, t.ship_type, t.length_m) for t in read(*files).tracks]
        assert found == [("ALFA", 80, 250.5), ("", 70, None)]
        assert read.dropped == {"vessel_details": 2}
    with pytest.raises(InputError, match="give the files with positions too"):
        read(vessels)


@pytest.mark.parametrize(
    ("selection", "kept"),
    [
        (Selection(), [1, 2]),
        (Selection(min_length_m=250), [1]),
        (Selection(None, max_length_m=250), [1, 3]),
        (Selection(None, mmsis=frozenset({2, 4})), [2, 4]),
        (Selection(mmsis=frozenset({2, 4})), [2]),
    ],
)
def test_every_criterion_must_hold(read, selection, kept):
    vessels = [(4, "", ""), (3, 70, 100), (2, 89, 0), (1, 80, 250)]
    text = table(*[(mmsi, NOON, 60, 5, *rest) for mmsi, *rest in vessels], more=",type,length")
    assert [track.mmsi for track in read(text, selection=selection).tracks] == kept


def test_of_two_positions_at_one_instant_the_one_that_fits_is_kept(read):
    rows = [(SHIP, NOON + t, lat, 5, knots) for t, lat, knots in [
        (0, 60, 9), (10, 50, 9), (10, 60.001, ""), (10, 60.001, 9), (10, 70, 9), (0, 60, 9),
    ]]  # fmt: skip
    (track,) = read(table(*rows, more=",sog")).tracks
    assert (track.lat.tolist(), track.speed_knots.tolist()) == ([60, 60.001], [9, 9])
    assert read.dropped == {"duplicate": 2, "same_time": 2}


ROWS = st.tuples(
    st.sampled_from([SHIP, SHIP + 1021]),
    st.integers(NOON, NOON + 3),
    st.sampled_from([60, 60.001, 65, 91]),
    st.sampled_from([5, 5.001]),
    st.sampled_from(["", 9]),
    st.sampled_from(["", 70, 80]),
    st.sampled_from(["", "ALFA", "BRAVO"]),
)


@given(st.lists(ROWS, min_size=1, max_size=25), st.randoms())
def test_order_repeats_and_the_split_into_files_change_nothing(read, rows, chance):
    more = ",sog,shiptype,name"
    clean = read.tracks(table(*sorted(set(rows), key=str), more=more))
    instants = {(mmsi, time) for mmsi, time, lat, *_ in rows if lat != 91}
    assert sum(track["seconds"].count(".") for track in clean) == len(instants)
    rows = rows + chance.choices(rows, k=len(rows))
    chance.shuffle(rows)
    assert read.tracks(table(*rows[::2], more=more), table(*rows[1::2], more=more)) == clean


@pytest.fixture(scope="module")
def large(read):
    """Too large for one block, one part, or the spill's memory. Each row is there twice."""
    rows = [
        f"{SHIP + ship},{NOON + 10 * step},{60 + step / 10_000},{ship % 170 + 1}"
        for ship in range(1400)
        for step in range(200)
    ] * 2
    random.Random(1).shuffle(rows)
    return read.write("\n".join(["mmsi,time,lat,lon", *rows]))


def test_vessels_come_whole_out_of_a_large_shuffled_file(read, large):
    tracks = read(large).tracks
    assert read.dropped == {"duplicate": 280_000}
    assert len(tracks) == 1400
    steps = np.arange(200)
    for ship, track in enumerate(tracks):
        assert (track.seconds == NOON + 10 * steps).all()
        assert np.abs(track.lat - (60 + steps / 10_000)).max() < 1e-9
        assert (track.lon == ship % 170 + 1).all()


def test_memory_does_not_follow_the_file(read, large):
    peaks = []
    for copies in 1, 3:
        tracemalloc.start()
        read(*[large] * copies, selection=None)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] - peaks[0] < 2 * 560_000 * 32  # less than the added rows take at their smallest


def test_killed_reader_leaves_no_temporary_file(read, large, tmp_path):
    """The second file's bad line is told of while the first file's rows are on disk."""
    script = (
        "import os, pathlib, sys; "
        "from tfo_service.readers.ais.reading import Layout, read_reports;"
        "paths = map(pathlib.Path, sys.argv[1:]);"
        "read_reports(paths, None, Layout(), lambda _: os.kill(os.getpid(), 9))"
    )
    files = large, read.write(table((SHIP, NOON, 60, 5), ("bad",)))
    environment = os.environ | {"TMPDIR": str(tmp_path)}
    ended = subprocess.run([sys.executable, "-c", script, *files], env=environment)
    assert ended.returncode == -signal.SIGKILL
    assert not list(tmp_path.iterdir())


def test_failure_of_the_temporary_file_is_explained(read, large, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
    with pytest.raises(TfoError, match="Set TMPDIR"):
        read(large)
