"""AIS reports and advice from Python."""

import json
from datetime import datetime
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from tfo_service import InputError, Static, advise, example_ais, inspect_ais, read_ais

TABLE = """Nr;Zeit;Breite;Laenge;sog;shiptype;name
257000002;01.02.2024 11:00;70,5;21;;70;Cargo
257000001;01.02.2024 10:30;70,1;20;12,5;80;Tanker
257000001;01.02.2024 10:00;70;20;12;80;Tanker
257000001;01.02.2024 10:00;70;20;12;80;Tanker
"""
LAYOUT = {
    "columns": {"mmsi": "Nr", "time": "Zeit", "lat": "Breite", "lon": "Laenge"},
    "date_order": "dmy",
    "timezone": "Europe/Oslo",
}


@pytest.fixture(scope="module")
def reports():
    return example_ais(3)


def test_reports_come_in_order_in_utc_and_without_repeats(tmp_path):
    (file := tmp_path / "a.csv").write_text(TABLE)
    found = read_ais(file, **LAYOUT)
    assert found.time.dt.strftime("%d %b %H:%M %Z").tolist() == [
        f"01 Feb {time} UTC" for time in ("09:00", "09:30", "10:00")
    ]
    assert found.lat.tolist() == [70, 70.1, 70.5]
    assert found.speed_knots.fillna(-1).tolist() == [12, 12.5, -1]
    assert found.name.tolist() == ["Tanker", "Tanker", "Cargo"]
    assert found.status.isna().all()
    assert inspect_ais([file], **LAYOUT).dropped["duplicate"] == 1
    assert read_ais(found).equals(found)
    assert read_ais(found.set_index("time"), types="tanker").mmsi.tolist() == [257000001] * 2
    assert read_ais(found, mmsi=found.mmsi[2:]).name.tolist() == ["Cargo"]
    assert read_ais(found, types=30).columns.equals(found.columns)


def test_columns_that_have_lost_digits_are_refused_and_unused_ones_may_hold_anything(
    reports, tmp_path
):
    seconds = (pd.to_datetime(reports.timestamp) - pd.Timestamp(0, tz="UTC")).dt.total_seconds()
    for name, values in ("mmsi", reports.mmsi), ("timestamp", seconds):
        narrow = reports.assign(**{name: values.astype("float32")})
        narrow.to_parquet(file := tmp_path / "a.parquet")
        for given in narrow, file:
            with pytest.raises(InputError, match=f'"{name}" holds 32-bit floats'):
                read_ais(given)
    wide = reports.assign(mmsi=reports.mmsi * 1.0, timestamp=seconds, shape=b"\xff")
    assert read_ais(wide, mmsi=wide.mmsi.unique()).equals(read_ais(reports))


def test_dropped_rows_are_warned_of(reports):
    damaged = reports.astype({"timestamp": object})
    damaged.loc[:1, "timestamp"] = ["soon", None]
    with pytest.warns(UserWarning, match="the DataFrame: missing or bad times: 2"):
        assert len(read_ais(damaged)) == len(reports) - 2
    with pytest.warns(UserWarning, match="Dropped: 1 no_position"):
        read_ais(reports.assign(lat=reports.lat.mask(reports.index == 0)))


def test_dataframes_files_and_the_command_import_the_same_scenarios(db, tfo, reports):
    tfo("ais", "example", "--days", 3)
    tfo("ais", "import", "synthetic.csv", "--route", "north-norway", "--name", "a", "--hours", 12)
    points = db.scenario_set("a")["route"]
    for name, files, route in [
        ("b", "synthetic.csv", pd.DataFrame(points, columns=["lat", "lon"])),
        ("c", [reports[:100], reports[100:]], np.array(points)),
        ("d", read_ais("synthetic.csv"), "north-norway"),
    ]:
        assert len(db.import_ais(files, route=route, name=name, hours=np.int64(12))) == 5
    assert db.sql("SELECT digest FROM tfo_scenario_sets").digest.value_counts().tolist() == [4]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"within": 5}, 'no option "within". Did you mean "within_km"'),
        ({"within_km": -5}, "--within-km must be greater than 0"),
        ({"date_order": "ymd"}, "dmy or mdy"),
        ({"min_length": "long"}, "a number of metres"),
        ({"mmsi": []}, "lists no vessel"),
        ({"route": 3}, "A route is a name"),
        ({"route": [(70, 20), (95, 20)]}, "the route, row 1: latitude 95"),
        ({"files": []}, "No AIS file is named"),
        ({"files": [{"mmsi": 1}]}, "path or a DataFrame, not dict"),
    ],
)
def test_bad_option_is_named_and_nothing_is_written(db, tmp_path, reports, options, message):
    with pytest.raises(InputError, match=message):
        db.import_ais(**{"files": reports, "route": "north-norway", "name": "a", **options})
    assert not list(tmp_path.iterdir())


def test_advice_is_that_of_the_command_and_its_warnings_are_not_lost(tfo, reports):
    tfo("ais", "example", "--days", 3)
    options = "--route", "north-norway", "--tug", "Nord=70.5,20.1", "--tug", "Sør=68.7,14.2"
    command = "advise", "synthetic.csv", *options, "--at", "2025-01-02T12:00"
    tugs, noon = {"Nord": (70.5, 20.1), "Sør": [68.7, 14.2]}, datetime(2025, 1, 2, 12)
    with pytest.warns(UserWarning, match="STALE|Left out") as caught:
        advice = advise(reports, route="north-norway", tugs=tugs, at=noon)

    printed = tfo(*command)
    assert advice.text() == printed.stdout.rstrip()
    assert advice.warnings == [str(w.message) for w in caught] == printed.stderr.splitlines()
    assert repr(advice).startswith("STALE")
    rows = json.loads(tfo(*command, "--format", "json").stdout)
    assert advice.tugs.lat.tolist() == [row["lat"] for row in rows]
    assert not list(Path().glob("*.db"))


@pytest.mark.filterwarnings("ignore:STALE", "ignore:Left out")
def test_advice_takes_a_planner_and_a_study_as_objects(reports):
    given = {"route": "north-norway", "tugs": [(70.5, 20.1)]}
    assert advise(reports, **given, configuration=Static()).tugs.speed_kmh.tolist() == [0]
    slow = {"name": "s", "tugs": 1, "configurations": "static", "scenarios": {"count": 1}}
    advice = advise(reports, **given, study=slow | {"model": {"tug_max_speed_kmh": 8}})
    assert 0 < advice.tugs.speed_kmh[0] <= 8 + 1e-6
    with pytest.raises(InputError, match="Say where each tug is now"):
        advise(reports, route="north-norway", tugs=3)
