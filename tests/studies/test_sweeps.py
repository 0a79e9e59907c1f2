"""Sweeps: their keys, their growth, and the commands that take one."""

import csv
import json
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tfo_service
from tests.support.examples import FOUR_CSV, HEADER
from tests.support.invented import with_fleets
from tests.support.user import User
from tfo_service.core.rows import Table
from tfo_service.core.sweep import Sweep, point_name
from tfo_service.studies.lookup import find_order

SPEED, TANKERS = "model.tug_max_speed_kmh", "scenarios.tankers"
SLOW, FAST = "s/tug_max_speed_kmh=15", "s/tug_max_speed_kmh=25"
BASE = {
    "name": "s",
    "tugs": [2],
    "configurations": ["static", "ga.1"],
    "scenarios": {"count": 2},
    "configuration": {"ga.1": {"planner": "rhga", "iterations": 2}, "idle": {"planner": "static"}},
    "fleet": {"pair": [{"name": "North"}, {}]},
}


def rows(ask, *arguments):
    return json.loads(ask(*arguments, "--format", "json").stdout)


def definitions(folder, sweep, **rest):
    order = find_order({**BASE, **rest, "sweep": sweep}, str(folder / "tfo.db"), len)
    return {request.definition.name: request.definition for request in order.requests}


def test_static_strategy_meets_its_closed_form_at_every_point(user, tfo):
    sweep = {"model": {"tug_max_speed_kmh": [15, 30]}, "scenarios": {"tankers": [3, 12]}}
    tfo("run", user.study(count=1500, tugs=[1, 4], sweep=sweep))
    found, left_hours = rows(tfo, "summary", "s"), np.arange(5, 10)
    assert len(found) == 8
    for row in found:
        half_km, tankers = 750 / row["tugs"], row["tankers"]
        h1 = tankers * np.maximum(0, 1 - row["tug_max_speed_kmh"] * left_hours / half_km).mean()
        h2 = tankers * ((half_km - 5 * left_hours) ** 3 / (3 * half_km)).mean()
        assert abs(row["h1_mean"] - h1) < 4 * row["h1_se"]
        assert abs(row["h2_mean"] - h2) < 4 * row["h2_se"]


def test_points_meet_the_same_random_numbers(user, tfo):
    tfo("run", user.study(sweep={TANKERS: [2, 5], "scenarios.max_speed_kmh": [30, 40]}))
    traffic = tfo_service.Database().scenarios("s").query("tanker in ('1', '2')")
    first, *others = (
        rest.reset_index() for _, rest in traffic.groupby(["tankers", "max_speed_kmh"])
    )
    for other in others:
        assert list(other.position_km) == list(first.position_km)
        shares = (other.speed_kmh.abs() - 20) / (other.max_speed_kmh - 20)
        assert list(shares) == pytest.approx(list((first.speed_kmh.abs() - 20) / 10))


def test_every_kind_of_key_is_set_where_it_belongs(tmp_path):
    sweep = {
        "seed": [7],
        "configuration.ga.1.warm_start": [True],
        "fleet": {"pair": {"North": {"base_km": [-50.5]}, "2.hook_up_hours": [1]}},
        "fleet.pair.max_speed_kmh": [25.0],
        "stop.metric": ["h2"],
        "model.at_zone_end": ["leave"],
    }
    ((name, study),) = definitions(tmp_path, sweep, stop={"precision": 3}).items()
    assert name == (
        "s/seed=7,warm_start=true,base_km=-50.5,hook_up_hours=1,max_speed_kmh=25,stop_metric=h2,"
        "at_zone_end=leave"
    )
    assert (study.seed, study.model["at_zone_end"], study.stop) == (7, "leave", ("h2", "3", 2))
    assert study.configurations["ga.1"].settings["warm_start"] is True
    assert study.fleets["pair"] == [
        {"name": "North", "base_km": -50.5, "max_speed_kmh": 25},
        {"hook_up_hours": 1, "max_speed_kmh": 25},
    ]


def test_keys_that_end_alike_get_columns_of_their_own(tmp_path):
    sweep = {"scenarios.max_speed_kmh": [35], "fleet.pair.max_speed_kmh": [25]}
    assert list(definitions(tmp_path, sweep)) == [
        "s/scenarios_max_speed_kmh=35,fleet_pair_max_speed_kmh=25"
    ]


@given(
    st.lists(st.floats(allow_nan=False, allow_infinity=False), min_size=2, max_size=2, unique=True)
)
def test_different_numbers_name_different_studies(numbers):
    assert len({point_name("s", {SPEED: number}) for number in numbers}) == 2


@pytest.mark.parametrize(
    ("sweep", "told"),
    [
        ({}, "needs at least one line"),
        ([1], "needs at least one line"),
        ({SPEED: 20}, "must be a list of values"),
        ({SPEED: []}, "must be a list of values"),
        ({SPEED: [[1, 2]]}, "must list single numbers"),
        ({SPEED: [20, 25, 20.0]}, "has 20 more than once"),
        ({"model.detection_delay_hours": [0, -0.0]}, "has 0 more than once"),
        ({SPEED: [20], "model": {"tug_max_speed_kmh": [25]}}, "is given more than once"),
        ({SPEED: [20, 3]}, "with model.tug_max_speed_kmh = 3 from [sweep]: [model]: tug_min"),
        ({SPEED: [20, "fast"]}, "must be a valid number"),
        ({SPEED: [20, float("nan")]}, "NaN from [sweep]"),
        ({SPEED: [1e300]}, "less than or equal to 200"),
        ({"tug_max_speed_kmh": [20]}, f'Did you mean "{SPEED}"?'),
        ({"modle.zone_km": [20]}, 'Did you mean "model.zone_km"?'),
        ({"model.tug_max_sped_kmh": [20]}, 'Did you mean "tug_max_speed_kmh"?'),
        ({"model.tankers": [2]}, "It belongs under [scenarios]"),
        ({"tugs": [2, 3]}, "already takes a list"),
        ({"configuration.f3-r50.safe_km": [1]}, "A built-in one cannot be changed"),
        ({"configuration.idle.x": [1]}, "is not in configurations"),
        ({"fleet.pair.3.base_km": [1]}, 'no fleet or tug "pair.3"'),
        ({"seed": list(range(40)), TANKERS: list(range(40))}, "1,600 combinations"),
        ({"scenarios.set": ["x" * 300]}, "longer than the limit"),
    ],
)
def test_faulty_sweep_is_refused_with_its_key(tmp_path, sweep, told):
    with pytest.raises(tfo_service.InputError) as refusal:
        definitions(tmp_path, sweep)
    assert told in str(refusal.value)


def test_sweep_shares_runs_with_other_studies_and_only_grows(anyone, ask):
    ask("run", anyone.study("plain"))
    assert (
        "6 runs, of which 3 are reused" in ask("run", anyone.study(sweep={SPEED: [25, 20]})).stderr
    )
    ask("score", "s", "--heuristic", "late_hours")
    grown = ask("run", anyone.study(count=4, sweep={SPEED: [15.0]}))
    assert 'Sweep "s" of 3 points: 12 runs, of which 6 are reused' in grown.stderr
    assert anyone.query("SELECT * FROM sweep_values ORDER BY number") == [
        ("s", f"s/tug_max_speed_kmh={kmh}", SPEED, str(kmh), kmh) for kmh in (15, 20, 25)
    ]
    summary = rows(ask, "summary", "s", "--metric", "late_hours")
    assert [(row["tug_max_speed_kmh"], row["n"]) for row in summary] == [(15, 4), (20, 4), (25, 4)]
    assert 'Deleted "s" and 9 runs' in ask("delete", "s", "--yes").stderr
    assert anyone.query("SELECT study, done FROM study_progress") == [("plain", 3)]


@pytest.mark.parametrize(
    ("name", "changes", "told"),
    [
        ("s", {"sweep": {SPEED: [30]}, "seed": 2}, "seed: stored 1, given 2"),
        ("s", {"sweep": {TANKERS: [3]}}, f'[sweep]: stored "s" over {SPEED}, given "s" over'),
        ("s", {"sweep": {SPEED: [15], TANKERS: [6]}}, "[sweep]: stored"),
        ("s", {}, "given none"),
        (SLOW, {"model": {"tug_max_speed_kmh": 15}}, "given none"),
        ("plain", {"sweep": {SPEED: [15]}}, "it has no [sweep]"),
    ],
)
def test_name_with_another_meaning_is_refused_and_nothing_is_stored(user, tfo, name, changes, told):
    tfo("run", user.study(sweep={SPEED: [15]}), "-j", 1)
    tfo("run", user.study("plain", model={"tug_max_speed_kmh": 15}))
    assert told in tfo("run", user.study(name, **changes), status=2).stderr
    assert len(user.query("SELECT * FROM study_progress")) == 2


def test_keys_in_another_order_mean_the_same_sweep(user, tfo):
    tfo("run", user.study(sweep={SPEED: [15], TANKERS: [2]}), "-j", 1)
    assert "0 are to compute" in tfo("run", user.study(sweep={TANKERS: [2], SPEED: [15]})).stderr
    assert len(user.query("SELECT * FROM study_progress")) == 1


def test_every_command_that_takes_a_study_takes_the_sweep(anyone, ask, broker):
    study = anyone.study("s", 3, ["static", "dp-h1"], [1, 2], sweep={SPEED: [25, 15]})
    ask("submit", study, "--broker", broker.url)
    for command, state in ("pause", "paused"), ("resume", "queued"), ("cancel", "cancelled"):
        assert f'"s" is {state}, with 0 of 24 runs' in ask(command, "s").stderr
        assert [row["state"] for row in rows(ask, "status", "s")] == [state] * 2
    ask("retry", "s")
    ask("run", "s", "-j", 1)
    ask("status", "s", "--watch")
    for command, *rest in (
        ["summary"],
        ["summary", "--metric", "sailed_km"],
        ["compare"],
        ["compare", "dp-h1", "static"],
        ["fleet-size"],
    ):
        assert rows(ask, command, "s", *rest) == [
            {"tug_max_speed_kmh": kmh, **row}
            for kmh, point in ((15, SLOW), (25, FAST))
            for row in rows(ask, command, point, *rest)
        ]
        for style in "table", "markdown", "latex":
            assert "25" in ask(command, "s", *rest, "--format", style).stdout
    ask("export", "s", "runs.parquet")
    assert list(pd.read_parquet("runs.parquet").tug_max_speed_kmh) == [15] * 12 + [25] * 12
    assert len(list(csv.DictReader(ask("scenarios", "export", "s").stdout.splitlines()))) == 36
    ask("figure", "s", "all", "-o", "figures")
    assert Path("figures/h1-by-tug_max_speed_kmh.svg").exists()
    ask("report", "s")
    assert "going from tug_max_speed_kmh = 15 to 25" in Path("report.html").read_text()
    assert FAST in ask("figure", "s", "run", "--fleet", 1, status=2).stderr
    sweep = tfo_service.Database().study("s")
    assert (sweep.progress().total, len(sweep.runs()), len(sweep.tankers())) == (24, 24, 144)
    assert set(sweep.tracks("static", fleet=1).tug_max_speed_kmh) == {15, 25}
    assert "tug_max_speed_kmh" in sweep._repr_html_()
    assert "takes the mean h1 of static from" in " ".join(sweep.findings())


def test_sweep_over_sets_is_exported_with_its_texts(user, tfo):
    Path("four.csv").write_text(FOUR_CSV)
    Path("7.csv").write_text(HEADER + "a,x,0,0,8\n")
    for name in "four", "7":
        tfo("scenarios", "import", f"{name}.csv")
    tfo("run", user.study(scenarios={}, sweep={"scenarios.set": ["four", "7"]}), "-j", 1)
    tfo("export", "s", "runs.parquet")
    assert pd.read_parquet("runs.parquet")[["set", "h2"]].to_numpy().tolist() == [
        ["four", 54_625],
        ["7", 350**2],
    ]
    tfo("report", "s")
    assert "not paired" not in Path("report.html").read_text()  # one scenario gives no interval


def test_status_prints_a_study_file_that_means_the_same_sweep(user, tfo):
    sweep = {"configuration.ga.1.safe_km": [10, 20], "fleet.pair.2.base_km": [0], TANKERS: [1]}
    own = {"configuration": BASE["configuration"], "stop": {"precision": "5%"}, "sweep": sweep}
    tfo("run", with_fleets(user.study("s", 2, ["ga.1"], **own), BASE["fleet"]), "-j", 1)
    printed = tfo("status", "s").stdout
    Path("again.toml").write_text(printed[printed.index('name = "s"') :])
    assert "8 runs, of which 8 are reused" in tfo("run", "again.toml").stderr
    settings = {
        row.pop("setting"): tuple(row.values()) for row in rows(tfo, "status", "s", "--settings")
    }
    assert settings["configuration.ga.1.safe_km"] == ("10, 20", True)
    assert settings["stop.precision"] == ("5%", False)


def test_merge_joins_the_points_of_one_sweep_and_renames_another_as_a_whole(anyone, ask):
    def elsewhere(folder, **content):
        source = User(anyone.folder / folder)
        ask("run", source.study(**content), "--db", source.database, "-j", 1)
        return source.database

    ask("run", anyone.study(sweep={SPEED: [15]}), "-j", 1)
    ask("db", "merge", elsewhere("same", sweep={SPEED: [25]}))
    other = elsewhere("other", sweep={SPEED: [30, 35]}, seed=2)
    assert "seed: stored 1, given 2" in ask("db", "merge", other, status=1).stderr
    ask("db", "merge", other, "--suffix", "-b")
    assert anyone.query("SELECT sweep, study, state FROM study_progress ORDER BY 1, 2") == [
        ("s", SLOW, "done"),
        ("s", FAST, "done"),
        ("s-b", "s-b/tug_max_speed_kmh=30", "done"),
        ("s-b", "s-b/tug_max_speed_kmh=35", "done"),
    ]


def test_key_that_ends_like_a_column_of_the_table_is_written_in_full():
    sweep = Sweep("s", {"s/gap=1": {"configuration.exact.gap": 1}})
    table = sweep.stacked(lambda _: Table(["gap"], [[0.5]]))
    assert (table.columns, list(table.rows)) == (["configuration_exact_gap", "gap"], [(1, 0.5)])


def test_fault_outside_the_swept_keys_is_not_blamed_on_them(tmp_path):
    with pytest.raises(tfo_service.InputError, match=r"^\[stop\] lacks"):
        definitions(tmp_path, {SPEED: [15]}, stop={})
