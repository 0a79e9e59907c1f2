"""What the commands print and write."""

import csv
import io
import json
import os
import pty
import re
import subprocess
from contextlib import suppress

import pandas as pd
import pytest
from typer.main import get_command

from tests.support.examples import FOUR_CSV, HEADER
from tests.support.processes import wait_until
from tests.support.trial import close_gate, open_gate
from tests.support.user import PROGRAMS
from tfo_service.cli.app import app

LABELS = ["=cmd|' /C calc'!A0", "[bold red]x[/]", "'); DROP TABLE tfo_runs; --", "50%_&", "@sum"]


def test_summary_fits_80_columns_and_marks_the_best_of_each_fleet_size(tfo, user):
    long = "a-configuration-with-a-name-that-is-far-too-long"
    own = {long: {"planner": "rhga", "iterations": 20}}
    study = user.study("s", 4, ["static", long], range(1, 21), configuration=own)
    text = tfo("run", study).stdout
    assert max(map(len, text.splitlines())) <= 80
    assert long in text
    rows = json.loads(tfo("summary", "s", "--format", "json").stdout)
    for tugs in range(1, 8):
        best, other = sorted(row["h2_mean"] for row in rows if row["tugs"] == tugs)
        assert f" {best:,.0f}*" in text
        assert f" {other:,.0f}*" not in text
        assert f" {other:,.0f}" in text


def test_csv_json_and_parquet_keep_full_precision(anyone, tfo):
    db = "--db", anyone.database
    tfo("run", anyone.study(), *db)
    sql = "SELECT h2 FROM run_results ORDER BY scenario"
    stored = [h2 for (h2,) in anyone.query(sql)]
    assert [r["h2"] for r in json.loads(tfo("sql", sql, "--format", "json", *db).stdout)] == stored
    assert tfo("sql", sql, "--format", "csv", *db).stdout.split() == ["h2", *map(repr, stored)]
    for view, count in ("tanker_results", 18), ("summary", 1), ("run_results", 3):
        for name in "out.csv", "out.parquet":
            tfo("export", "s", name, "--view", view, *db)
        frames = (
            pd.read_csv("out.csv", converters={"h2": float}),
            pd.read_parquet("out.parquet"),
        )
        assert [len(frame) for frame in frames] == [count, count]
    assert [frame["h2"].tolist() for frame in frames] == [stored, stored]


def test_labels_stay_text_in_sql_on_a_terminal_and_in_a_spreadsheet(anyone, tfo):
    db, name = ("--db", anyone.database), LABELS[2]
    (anyone.folder / "t.csv").write_text(HEADER + "".join(f"{x},{x},1,2,8\n" for x in LABELS))
    tfo("scenarios", "import", "t.csv", "--name", LABELS[1], *db)
    own = {label: {"planner": "static"} for label in LABELS}
    study = anyone.study(
        name, configurations=LABELS, configuration=own, scenarios={"set": LABELS[1]}
    )
    assert all(label in tfo("run", study, *db).stdout for label in LABELS)
    assert name in tfo("status", name, *db).stdout
    assert sorted(anyone.query("SELECT DISTINCT tanker FROM tanker_results")) == [
        (label,) for label in sorted(LABELS)
    ]
    tfo("export", name, "out.csv", "--view", "tanker_results", *db)
    exported = (anyone.folder / "out.csv").read_text()
    cells = {cell for row in csv.reader(io.StringIO(exported)) for cell in row}
    assert {f"'{LABELS[0]}", "'@sum", "50%_&"} <= cells
    assert not any(cell.startswith(("=", "@")) for cell in cells)
    assert "\\x1b[2J" in tfo("sql", "SELECT '\x1b[2J' AS x", *db).stdout


def test_scenarios_are_listed_exported_and_deleted(tfo, user):
    (user.folder / "four.csv").write_text(FOUR_CSV)
    tfo("scenarios", "import", "four.csv")
    assert "already" in tfo("scenarios", "import", "four.csv").stderr
    (listed,) = json.loads(tfo("scenarios", "list", "--format", "json").stdout)
    assert (listed["name"], listed["scenarios"], listed["tankers"]) == ("four", 1, 4)
    assert tfo("scenarios", "export", "four").stdout.replace(".0", "") == FOUR_CSV

    tfo("run", user.study())
    tfo("scenarios", "export", "s", "drawn.csv")
    assert (
        "other scenarios"
        in tfo("scenarios", "import", "drawn.csv", "--name", "four", status=2).stderr
    )
    tfo("scenarios", "import", "drawn.csv")
    assert "3 are reused" in tfo("run", user.study("t", scenarios={"set": "drawn"})).stderr
    tfo("scenarios", "delete", "drawn", "--yes")
    assert user.results("t") == user.results("s")


def test_csv_is_utf_8_in_any_locale(user):
    ascii_only = {"PYTHONIOENCODING": "ascii"}
    shown = user.tfo("sql", "SELECT 'Røst' AS x", "--format", "csv", environment=ascii_only)
    assert shown.stdout == "x\nRøst\n"


def test_bad_table_writes_nothing(tfo, tmp_path):
    (tmp_path / "t.csv").write_text(FOUR_CSV + "x,A,far,1,8\n")
    assert "t.csv, line 6" in tfo("scenarios", "import", "t.csv", status=2).stderr
    assert [path.name for path in tmp_path.iterdir()] == ["t.csv"]


def test_failed_export_leaves_the_old_file(tfo, user):
    tfo("run", user.study())
    (user.folder / "out.csv").write_text("old")
    assert 'Did you mean "s"' in tfo("export", "ss", "out.csv", status=2).stderr
    assert "must end in .csv or .parquet" in tfo("export", "s", "tfo.db", status=2).stderr
    assert (user.folder / "out.csv").read_text() == "old"


def test_init_writes_a_study_that_runs_and_overwrites_nothing(tfo, tmp_path):
    tfo("init")
    path = tmp_path / "study.toml"
    path.write_text(path.read_text().replace("count = 100", "count = 1"))
    assert "patient-ga" in tfo("run", "study.toml").stdout
    assert "exists" in tfo("init", status=2).stderr
    assert "count = 1\n" in path.read_text()


@pytest.mark.parametrize("style", ["table", "csv", "json"])
def test_closed_pipe_ends_quietly(user, style):
    many = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i FROM n"
    user.tfo("db", "upgrade")
    piped = subprocess.run(
        [
            "bash",
            "-c",
            'set -o pipefail; "$@" | head -1',
            "-",
            PROGRAMS / "tfo",
            "sql",
            many,
            "--format",
            style,
        ],
        env=user.environment,
        capture_output=True,
    )
    assert (piped.returncode, piped.stderr, piped.stdout.count(b"\n")) == (0, b"", 1)


def test_terminal_gets_a_bar_with_the_time_left_and_a_log_gets_plain_lines(user):
    """A pace takes two counts between none and all, so the study is held until each is shown."""
    study = user.study("a", 30, ["held"], configuration={"held": {"planner": "wander"}})
    master, terminal = pty.openpty()
    os.set_blocking(master, False)
    shown = bytearray()

    def shows(pattern):
        with suppress(OSError):
            while chunk := os.read(master, 9999):
                shown.extend(chunk)
        return re.search(pattern, shown.decode(errors="replace"))

    close_gate(user, after=10)
    with subprocess.Popen(
        [PROGRAMS / "tfo", "run", study, "-j", "1"],
        env={**user.environment, "TERM": "xterm", "COLUMNS": "80"},
        stdout=subprocess.DEVNULL,
        stderr=terminal,
    ) as process:
        os.close(terminal)
        try:
            wait_until(lambda: shows(r"━.* [1-9]\d* of 30 runs"), explain=shown.__repr__)
            close_gate(user, after=20)
            wait_until(lambda: shows(r"/s, .* left"), explain=shown.__repr__)
            open_gate(user)
            wait_until(lambda: shows("30 of 30 runs") and process.poll() is not None)
        finally:
            process.kill()
            os.close(master)
    assert process.returncode == 0
    logged = user.tfo("run", user.study()).stderr
    assert "3 of 3 runs (100%)\n" in logged
    assert "\x1b" not in logged


@pytest.mark.parametrize("arguments", [["--help"], ["status"], ["sql", "SELECT 1"]])
def test_light_commands_load_neither_the_compiler_nor_numpy(user, arguments):
    imports = user.tfo(*arguments, environment={"PYTHONPROFILEIMPORTTIME": "1"}).stderr
    assert "typer" in imports
    assert not any(f" {heavy}" in imports for heavy in ("numba", "llvmlite", "numpy", "celery"))


def test_help_names_no_python_type_and_cuts_no_summary_short(tfo):
    def pages(group, *path):
        yield tfo(*path, "--help").stdout
        for name, command in getattr(group, "commands", {}).items():
            yield from pages(command, *path, name)

    for text in pages(get_command(app)):
        assert not re.findall(
            r"<(?:str|int|float|path|list)\b.*|\w\.\.\.$", text.replace("FILE...", ""), re.M
        )
