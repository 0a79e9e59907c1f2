"""Scenario tables as people save them."""

import re

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.examples import HEADER
from tfo_service import Scenario, Tanker
from tfo_service.errors import InputError
from tfo_service.readers.scenario_header import COLUMNS
from tfo_service.readers.scenario_table import read_table
from tfo_service.reporting.files import write_table
from tfo_service.traffic.tabulating import table_rows

CLEAN = HEADER + "Røst,A,-700.5,25,8\nRøst,B,1.25,-20.125,10\n7,10,0,30,12\n7,9,3,30,9.5\n"
EXPECTED = [
    ("Røst", Scenario([Tanker("A", -700.5, 25, 8), Tanker("B", 1.25, -20.125, 10)])),
    ("7", Scenario([Tanker("9", 3, 30, 9.5), Tanker("10", 0, 30, 12)])),
]
NORWEGIAN = CLEAN.replace(",", ";").replace(".", ",")
CELLS = [line.split(",") for line in CLEAN.splitlines()]


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "t.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(path, print, **options)

    return read


def joined(rows, delimiter=","):
    return "\n".join(delimiter.join(row) for row in rows)


SAVED = {
    "clean": CLEAN,
    "mark": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
    "utf-16 with no mark": CLEAN.encode("utf-16-be"),
    "code page": NORWEGIAN.encode("cp1252"),
    "old mac": CLEAN.replace("\n", "\r"),
    "sep line": "sep=;\n" + NORWEGIAN,
    "title": 'June; "north", 2026\n\n' + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n,,,,\n\n"),
    "headings": CLEAN.replace(HEADER, "SCENARIO, Tanker ,Position (km),Speed km/h,drift-hours\n"),
    "reversed columns": joined(row[::-1] for row in CELLS),
    "sorted rows": joined([CELLS[0], CELLS[2], CELLS[4], CELLS[1], CELLS[3]]),
    "quoted commas": joined([f'"{cell.replace(".", ",")}"' for cell in row] for row in CELLS),
    "index and notes": joined(["" if n == 0 else str(n), *r, "note"] for n, r in enumerate(CELLS)),
    "two files joined": joined([*CELLS[:3], CELLS[0], *CELLS[3:]]),
    "note of two lines": CLEAN.replace("hours", "hours,note").replace(",8", ',8,"big,\nold"'),
    "minus sign": CLEAN.replace("-", "−"),
    "aligned": joined(CELLS, "   "),
}


@pytest.mark.parametrize("way", SAVED)
def test_table_as_really_saved_reads_as_the_clean_one(read, way):
    assert read(SAVED[way]) == EXPECTED


def workbook(path, *sheets):
    book = openpyxl.Workbook()
    book.active["A1"] = "Read me"
    for name in sheets:
        sheet = book.create_sheet(name)
        for row in [["Traffic"], [], *CELLS]:
            sheet.append([None, *(float(c) if c[-1].isdigit() else c for c in row)])
    book.save(path)
    return book


def test_workbook_is_read_from_the_one_sheet_that_has_a_table(tmp_path):
    path = tmp_path / "t.xlsx"
    workbook(path, "June")
    assert read_table(path, print) == EXPECTED
    workbook(path, "June", "July")
    with pytest.raises(InputError, match=r'"June", "July"\. Choose with --sheet'):
        read_table(path, print)
    assert read_table(path, print, sheet="July") == EXPECTED


@pytest.mark.parametrize(
    ("cell", "value", "message"),
    [("E5", True, 'sheet "June", row 5: speed_kmh'), ("XFD1048576", 1, "limit of 20,000,000")],
)
def test_bad_workbook_names_the_place(tmp_path, cell, value, message):
    book = workbook(path := tmp_path / "t.xlsx", "June")
    book["June"][cell] = value
    book.save(path)
    with pytest.raises(InputError, match=message):
        read_table(path, print)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "no header row"),
        (HEADER, "line 1: there are no rows"),
        (CLEAN.replace("speed_kmh", "sped_kmh"), 'has "sped_kmh". Did you mean "speed_kmh"?'),
        (CLEAN.replace("hours", "hours,Tanker"), 'column "tanker" is there twice'),
        (CLEAN + "\nx,A,NaN,1,8", 'line 7: position_km must be a number, not "NaN"'),
        (CLEAN + "x,A,1e999,1,8", "line 6: position_km must be between"),
        (CLEAN + "x,A,1_0,1,8", "line 6: position_km must be a number"),
        (CLEAN + "x,A,1,,8", "line 6: speed_kmh is empty"),
        (CLEAN + "x,A,1,1", "line 6: drift_hours is empty"),
        (CLEAN + "x,A,1,1,0", "line 6: drift_hours must be above 0"),
        (CLEAN + "x,A,1,900,8", "line 6: speed_kmh must be between -200 and 200"),
        (CLEAN + ",A,1,1,8", "line 6: scenario is empty"),
        (CLEAN + "x,A,1,5,20,8", "line 6: there are more values than the header's 5"),
        (CLEAN + "Røst,B,1,1,8", 'line 6: tanker "B" of scenario "Røst" is on line 3 too'),
        (CLEAN.replace("hours", "hours,note").replace(",8", ',8,"big'), "line 2: a value in quot"),
        (HEADER.replace(",", "\t") + "x\tA\t1.200\t20\t8", "could be 1.2 or 1200"),
        (CLEAN.encode() + b"\xf8,A,1,1,8", "line 6: the text is neither"),
        (CLEAN.replace("Røst", "上海港").encode("gbk"), "line 2: the text is neither"),
        (CLEAN + "Total", 'line 6: there is only "Total"'),
        (CLEAN + "x,\x1b[2J,1,1,8", "line 6: tanker holds a line break or another control"),
        (HEADER + 'x,A,"1,234",20,8', 'line 2: position_km "1,234" could be 1.234 or 1234'),
        (HEADER + "".join(f"x,{n},1,1,8\n" for n in range(1001)), "line 1002: a scenario may"),
        (CLEAN.replace("Røst", "Мурманск").encode("cp1251"), "line 2: the text is neither"),
        (b"PK\x03\x04 cut short", "cannot be read as a workbook"),
        (bytes(range(256)), "not a text file"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_wrong_or_ambiguous_table_names_the_file_the_line_and_the_cause(read, content, message):
    with pytest.raises(InputError, match=f"t.csv.*{re.escape(message)}"):
        read(content)


def test_ambiguity_is_settled_by_the_rest_of_the_table_or_by_the_user(read):
    def position(row, **options):
        return read(HEADER.replace(",", ";") + row, **options)[0][1].tankers[0].position_km

    assert position("x;A;1,234;20,5;8") == 1.234
    assert position("x;A;1,234;20.5;8") == 1234
    assert position("x;A;1.234;20,125;8") == 1234
    assert position("x;A;1\u00a0234,5;20;8") == 1234.5
    assert position("x;A;1,234;20;8", decimal=",") == 1.234
    assert (
        read(CLEAN.replace("Røst", "Мурманск").encode("cp1251"), encoding="cp1251")[0][0]
        == "Мурманск"
    )


def test_huge_file_is_refused(tmp_path):
    with (path := tmp_path / "t.csv").open("wb") as file:
        file.truncate(10**10)
    with pytest.raises(InputError, match="limit of 100 MB"):
        read_table(path, print)


labels = st.text("aø7=+-@'\",;% \\", min_size=1, max_size=6).filter(lambda s: s == s.strip())
tankers = st.builds(
    Tanker, labels, st.floats(-4e4, 4e4), st.floats(-200, 200), st.floats(1e-9, 1e4)
)


@given(st.dictionaries(labels, st.lists(tankers, max_size=1).map(Scenario), min_size=1))
def test_exported_table_reads_back_exactly(tmp_path_factory, scenarios):
    path = tmp_path_factory.mktemp("table") / "t.csv"
    write_table(path, COLUMNS, table_rows(scenarios.items()))
    assert dict(read_table(path, print)) == scenarios
