"""Faults that come from a dependency's version or absence. `tests.versions` runs these too."""

import pytest


@pytest.mark.parametrize("command", ["run", "summary", "compare"])
def test_missing_argument_is_named(tfo, command):
    assert "Missing argument" in tfo(command, status=2).stderr


def test_named_time_zone_needs_no_database_on_the_system(user):
    (user.folder / "a.csv").write_text("mmsi,time,lat,lon\n257000101,2024-07-01 12:00:00,70,17\n")
    options = "--timezone", "Europe/Oslo", "--format", "json"
    shown = user.tfo("ais", "inspect", "a.csv", *options, environment={"PYTHONTZPATH": ""})
    assert "2024-07-01T10:00:00+00:00" in shown.stdout
