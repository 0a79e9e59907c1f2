"""Input with no end is refused. It comes from a real pipe, so only a limit can end the reading."""

import os
import threading
from contextlib import suppress
from pathlib import Path

import pytest

from tests.support.sentences import position, sentence, tag
from tfo_service.errors import InputError
from tfo_service.readers.ais import spill

HEAD = "mmsi,time,lat,lon\n1,1663419801,60,5\n"
LOG = f"{tag()}{sentence(position())}\n"
RECORD = '{"mmsi": 1, "time": 1663419801, "lat": 60, "lon": 5}'


@pytest.mark.parametrize(
    ("start", "unit", "cause"),
    [
        (HEAD, "x\n", 'over 200,000 lines in a row cannot be read .one is "x"'),
        (HEAD.replace("1663419801", "01/02/2024 10:00"), "x\n", "cannot be read"),
        (HEAD, "\n", "over 3,000,000 lines in a row are blank"),
        (HEAD, "".join(f"{n},1663419801,60,5\n" for n in range(1, 500)), "repeat the same few"),
        (HEAD, "a", "a line of more than 100 MB"),
        (LOG, "x\n", "cannot be read"),
        (f"{RECORD}\n" * 30, "x\n", "cannot be read"),
        (f"[{RECORD},", " ", "nothing but spaces"),
        (f'[{RECORD}, "', "a ", "cut off or damaged"),
    ],
    ids=range(9),
)
def test_endless_input_is_refused(read, start, unit, cause):
    reading, writing = os.pipe()

    def pour():
        with suppress(BrokenPipeError), os.fdopen(writing, "wb", buffering=0) as pipe:
            pipe.write(start.encode())
            while not done.is_set():
                pipe.write(unit.encode() * (1 + 50_000 // len(unit)))

    done = threading.Event()
    threading.Thread(target=pour, daemon=True).start()
    with os.fdopen(reading), pytest.raises(InputError, match=cause):
        read(Path(f"/dev/fd/{reading}"))
    done.set()


def test_long_line_counts_once_and_the_rest_is_read(read):
    assert read(f"{HEAD}{'a' * 13_000_000}\n2,1663419801,60,5\n").inventory.reports == 2
    assert read.dropped == {"bad_line": 1}


def test_as_many_empty_rows_as_a_spreadsheet_has_are_no_fault(read):
    assert read(HEAD + ",,,\n" * 2**20).inventory.rows == 1


def test_vessel_with_too_many_rows_is_named(read, monkeypatch):
    monkeypatch.setattr(spill, "MAX_ROWS_A_VESSEL", 50)
    rows = "".join(f"7,{1663419801 + n},60,5\n" for n in range(51))
    with pytest.raises(InputError, match="MMSI 7 has more than the limit of 50 rows"):
        read(HEAD + rows)
