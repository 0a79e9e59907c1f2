import json
import subprocess
import sys

import pytest
import typer
from typer.testing import CliRunner

from tfo_service.cli.ais import inspect
from tfo_service.errors import InputError
from tfo_service.readers.ais.choices import layout_of, selection_of
from tfo_service.readers.ais.inventory import Reason
from tfo_service.readers.ais.tracks import Selection

TABLE = """mmsi,time,north,east,shiptype
257000001,01/02/2024 10:00,70,20,80
257000001,01/02/2024 10:00,70,20,80
257000002,01/02/2024 11:00,70,21,70
"""


@pytest.fixture
def inspected(read):
    app = typer.Typer()
    app.command()(inspect)
    options = "--column", "lat=north,lon=east", "--date-order", "dmy", "--timezone", "Europe/Oslo"

    def call(*more):
        arguments = [str(read.write(TABLE)), *options, *more]
        return CliRunner().invoke(app, arguments, catch_exceptions=False).stdout

    return call


def test_json_is_one_object_in_a_list(inspected):
    (found,) = json.loads(inspected("--format", "json"))
    assert [list(column.values())[1:] for column in found.pop("columns")] == [
        ["mmsi", "mmsi", ""],
        ["time", "time", "Europe/Oslo, unless a time names its zone"],
        ["lat", "north", "degrees"],
        ["lon", "east", "degrees"],
        ["type", "shiptype", ""],
    ]
    assert [found] == [
        {
            "rows": 3,
            "reports": 2,
            "vessels": 2,
            "tankers": 1,
            "untyped": 0,
            "first": "2024-02-01T09:00:00+00:00",
            "last": "2024-02-01T10:00:00+00:00",
            "dropped": dict.fromkeys(Reason, 0) | {"duplicate": 1},
        }
    ]


def test_table_shows_the_reasons_that_occur_and_csv_shows_all(inspected):
    assert ["lat", "north", "degrees"] in map(str.split, inspected().splitlines())
    last = inspected().splitlines()[-2:]
    assert [line.split() for line in last] == [
        ["last", "(UTC)", "2024-02-01", "10:00:00"],
        ["dropped:", "duplicate", "1"],
    ]
    cells = (line.split(",") for line in inspected("--format", "csv").splitlines())
    row = dict(zip(*cells, strict=True))
    assert (row["reports"], row["dropped_duplicate"], row["dropped_no_time"]) == ("2", "1", "0")


def test_tankers_are_selected_unless_an_option_says_otherwise():
    assert selection_of(None, None, None, None, print) == Selection(frozenset(range(80, 90)))
    assert selection_of(None, 100, None, None, print) == Selection(None, 100)
    assert selection_of(None, None, None, ["1, 2", "3"], print) == Selection(None, mmsis={1, 2, 3})
    assert selection_of(["all"], None, None, None, print) == Selection(None)
    types = {*range(80, 90), 30, 60, 61, 62}
    assert selection_of(["Tankers,30", "60-62"], None, 90, None, print) == Selection(
        types, None, 90
    )


@pytest.mark.parametrize(
    "content",
    [
        "# ours\n257000001  # ALFA\n\n257000002",
        "\ufeffMMSI\r\n257000001\r\n257000002.0\r\n",
        'name;mmsi\n"A;1";257000001\nB;257000002\n',
    ],
)
def test_mmsis_can_come_from_a_file(read, content):
    files = [str(read.write(content))]
    assert selection_of(None, None, None, files, print).mmsis == {257000001, 257000002}


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (selection_of, (["tankr"], None, None, None, print), 'Did you mean "tanker"'),
        (selection_of, (["89-80"], None, None, None, print), "the lower one first"),
        (selection_of, (None, 200, 100, None, print), "above --max-length"),
        (selection_of, (None, float("nan"), None, None, print), "a number of metres"),
        (selection_of, (None, None, None, ["1234567890"], print), "is no MMSI"),
        (selection_of, (None, None, None, [""], print), "lists no vessel"),
        (selection_of, (None, None, None, ["absent.txt"], print), "Cannot read absent.txt"),
        (layout_of, (["lat"], None, "UTC", None), "FIELD=HEADING"),
        (layout_of, (["latt=y"], None, "UTC", None), 'Did you mean "lat"'),
        (layout_of, (["lat=y", "lat=x"], None, "UTC", None), "two columns"),
        (layout_of, (None, None, "Europe/Olso", None), 'Did you mean "Europe/Oslo"'),
        (layout_of, (None, None, "UTC", None, ["speed=fast"]), "Choose from: knots, km/h"),
        (layout_of, (None, None, "UTC", None, ["sped=km/h"]), 'Did you mean "speed"'),
        (layout_of, (None, None, "UTC", "hex"), "no encoding"),
    ],
)
def test_wrong_option_is_explained(function, arguments, message):
    with pytest.raises(InputError, match=message):
        function(*arguments)


def test_help_loads_no_heavy_library():
    script = "import sys, tfo_service.cli.app; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"numpy", "pyarrow", "numba", "pyais", "sqlalchemy", "pydantic"} & set(loaded)


def test_every_reason_and_field_is_documented(checkout):
    from tfo_service.readers.ais.columns import FIELDS

    page = (checkout / "docs/reference/ais.md").read_text("utf-8")
    assert [word for word in (*Reason, *FIELDS) if f"`{word}`" not in page] == []
