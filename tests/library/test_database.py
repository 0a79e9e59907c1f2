"""Running, storing and reading studies from Python."""

import io
import json
import logging
import pickle
import re
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from tests.support.examples import FOUR_CSV
from tests.support.trial import close_gate, open_gate, trial_study, wait_at_gate
from tests.support.user import PLANNERS, User
from tfo_service import (
    Database,
    Error,
    InputError,
    Model,
    Rhga,
    Static,
    list_planners,
    random_scenario,
    simulate,
)

SMALL = {
    "name": "s",
    "tugs": [2, 3],
    "configurations": ["static", "roam"],
    "scenarios": {"count": 5},
}
QUIET = {"plugins": PLANNERS, "jobs": 1, "progress": False}


def test_worked_example_from_a_dataframe_gives_its_hand_calculated_values(anyone):
    db = Database(anyone.database)
    table = pd.read_csv(io.StringIO(FOUR_CSV))
    db.import_scenarios(table.assign(speed_kmh=table.speed_kmh.map(Decimal)), name="four")
    study = db.run(
        SMALL | {"tugs": 2, "configurations": "static", "scenarios": {"set": "four"}}, **QUIET
    )

    assert study.tankers().distance_km.tolist() == [225, 65, 135, 100]
    assert study.runs()[["h1", "h2"]].to_numpy().tolist() == [[1, 200**2 + 30**2 + 90**2 + 75**2]]
    assert study.fleet_size().share_reached.tolist() == [0.75]
    tracks = study.tracks("static").pivot(index="hour", columns="tug", values="position_km")
    assert tracks.to_numpy().tolist() == [[-375, 375]] * 26
    assert db.sql("SELECT sum(n) AS runs, NULL AS runs FROM summary").dtypes.tolist() == [
        int,
        float,
    ]
    assert db.scenarios("four").position_km.tolist() == [-700, 0, 600, 715]


def test_tables_equal_those_of_the_commands(db, tfo):
    study = db.run(SMALL, **QUIET)
    for frame, command in [
        (study.summary(), ["summary", "s"]),
        (study.compare(), ["compare", "s"]),
        (
            study.compare("roam@2", "static", metrics="h2"),
            ["compare", "s", "roam@2", "static", "--metric", "h2"],
        ),
        (study.fleet_size("50%"), ["fleet-size", "s", "--target", "50%"]),
        (db.studies(), ["status"]),
    ]:
        printed = pd.DataFrame(json.loads(tfo(*command, "--format", "json").stdout))
        assert len(frame) > 0
        if "created_at" in frame:  # JSON has it as text
            frame["created_at"] = [moment.isoformat() for moment in frame.created_at]
        pd.testing.assert_frame_equal(
            frame, printed.fillna(np.nan).infer_objects(), check_exact=True
        )


def test_dict_is_the_same_study_as_its_file_and_may_hold_python_objects(db, user):
    own = {"quick": {"planner": "rhga", "iterations": 3}}
    file = user.study("s", 2, ["quick"], [1, 2], configuration=own, model={"final_hour": 2})
    stored = db.run(file, **QUIET).runs()
    given = {
        "name": "s",
        "tugs": range(1, 3),
        "configurations": ("quick",),
        "configuration": {"quick": Rhga(iterations=3)},
        "model": Model(final_hour=2),
        "scenarios": {"count": np.int64(2)},
    }
    for same in given, "s", db.study("s"):
        assert db.run(same, **QUIET).runs().equals(stored)  # to the time at which each finished


def test_stored_tracks_are_those_of_simulate_with_a_configurations_name(db):
    study = db.run(SMALL | {"configurations": ["dp-h1"]}, **QUIET)
    run = simulate(random_scenario(number=4), "dp-h1", tugs=3)
    tracks = study.tracks("dp-h1", scenario=4, fleet=3)
    assert run.tracks().set_index(["hour", "tug"]).position_km[25, 3] == run.tracks_km[25, 2]
    assert np.ptp(run.tracks_km, axis=0).min() > 0
    assert tracks.position_km.tolist() == run.tracks_km.astype(np.float32).ravel().tolist()


@pytest.mark.parametrize(
    ("planner", "message"),
    [
        ("statik", 'Did you mean "static"'),
        ("bound", "makes plans"),
        (Static, r"such as Static\(\)"),
    ],
)
def test_simulate_says_what_a_planner_is(planner, message):
    with pytest.raises(InputError, match=message):
        simulate(random_scenario(), planner, tugs=2)


def test_nothing_is_printed_but_progress(db, capfd, caplog):
    study = db.run(SMALL, plugins=PLANNERS, jobs=2)
    out, err = capfd.readouterr()
    assert not out
    assert all(re.match(r"\d+ of 20 runs", line) for line in err.splitlines())
    assert err.endswith("20 of 20 runs (100%)\n")

    with caplog.at_level(logging.INFO, "tfo_service"):
        db.run(SMALL | {"name": "t", "seed": 2}, **QUIET)
    assert study.report().stat().st_size > 5000
    assert len(pd.read_parquet(study.export("s.parquet"))) == 20
    assert study.delete() == 20
    assert capfd.readouterr() == ("", "")
    assert "20 runs, of which 0 are reused" in caplog.text


@pytest.mark.parametrize(
    "changes", [{"model": {"tug_max_sped_kmh": 1}}, {"tugs": [0]}, {"configurations": ["dp-h3"]}]
)
def test_errors_have_the_commands_messages_and_nothing_is_written(db, tfo, user, changes):
    file = user.study(**changes)
    told = tfo("run", file, status=2).stderr.strip().removeprefix(f"{file}: ")
    with pytest.raises(InputError) as raised:
        db.run(SMALL | {"configurations": ["static"]} | changes)
    assert str(raised.value) == told
    assert not list(user.folder.glob("*.db*"))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda db: db.run({k: v for k, v in SMALL.items() if k != "name"}), 'lacks "name"'),
        (lambda db: db.run(SMALL | {"seed": object()}), "cannot hold <object"),
        (lambda db: db.run(3), "A study is a dict"),
        (lambda db: db.run("quick", jobs=0), "jobs must be a whole number from 1"),
        (lambda db: db.run(SMALL, plugins=[Static()]), "a subclass of Planner"),
        (lambda db: db.submit("quick"), "Name the broker"),
        (lambda db: db.study("s"), 'no study "s"'),
        (lambda db: db.import_scenarios(pd.DataFrame()), "Give the set a name"),
        (lambda db: db.import_scenarios([1], name="a"), "path or a DataFrame"),
        (
            lambda db: db.import_scenarios(pd.DataFrame({"tanker": [1]}), name="a"),
            "DataFrame: the header lacks scenario",
        ),
        (
            lambda db: db.import_scenarios(
                pd.read_csv(io.StringIO(FOUR_CSV.replace("600", ""))), name="a"
            ),
            "row 2: position_km is empty",
        ),
        (lambda db: db.study(5), "must be text"),
        (lambda db: Database(db), "a path or a URL"),
        (lambda db: db.run(SMALL, plugins=None), "with plugins="),
        (lambda db: simulate(random_scenario(), "static", tugs=1, model={}), "A Model is needed"),
        (lambda db: db.merge("other.db"), "no results database"),
    ],
)
def test_bad_argument_is_named_and_nothing_is_written(db, tmp_path, call, message):
    with pytest.raises(InputError, match=message):
        call(db)
    assert not list(tmp_path.iterdir())


def test_set_that_is_run_as_a_study_says_what_to_do(db):
    db.import_scenarios(pd.read_csv(io.StringIO(FOUR_CSV)), name="four")
    with pytest.raises(InputError, match=r'is a set of scenarios.* set = "four"'):
        db.run("four")
    db.delete_scenario_set("four")
    assert db.scenario_sets().empty


def test_failed_runs_raise_and_what_is_stored_comes_with_a_warning(db, tmp_path, monkeypatch):
    monkeypatch.setenv("TRIAL_FOLDER", str(tmp_path))
    failing = SMALL | {"configurations": ["poison"]}
    with pytest.raises(Error, match=r"5 of the runs failed.*the towline"):
        db.run(failing, **QUIET)
    study = db.study("s")
    assert study.failures().tugs.tolist() == [3] * 5
    with pytest.warns(UserWarning, match=r"INCOMPLETE \(failed\): 5 of 10") as caught:
        assert study.summary().n.tolist() == [5, 0]
    assert caught[0].filename == __file__

    (tmp_path / "cured").touch()
    assert study.retry().state == "interrupted"
    with pytest.raises(Error, match=r"is interrupted, with 5 of 10 runs. Continue it"):
        study.wait(progress=False)  # for nobody would ever finish it
    db.run(failing, **QUIET)
    assert study.summary().n.tolist() == [5, 5]


def test_plugins_are_known_only_to_the_call_that_names_them(db):
    assert "roam" in set(list_planners(PLANNERS).planner) - set(list_planners().planner)
    db.run(SMALL, **QUIET)
    with pytest.raises(InputError, match='unknown "roam"'):
        db.run(SMALL)


def test_database_stays_where_it_was_named_and_serves_threads(db, tmp_path, monkeypatch):
    (tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(tmp_path / "elsewhere")
    with ThreadPoolExecutor(2) as threads:
        studies = threads.map(
            lambda n: db.run(SMALL | {"name": str(n), "seed": n}, **QUIET), [1, 2]
        )
        assert [study.progress().done for study in studies] == [20, 20]
    assert not list(Path().iterdir())
    with pytest.raises(InputError, match="in another database"):
        Database("copy.db").run(db.study("1"))
    merged = Database("copy.db").merge(pickle.loads(pickle.dumps(db)), progress=False)
    assert (merged.new_runs, sorted(merged.studies)) == (40, ["1", "2"])


def test_submitted_study_is_steered_and_awaited(tmp_path, postgres, broker, undisturbed, caplog):
    with User(tmp_path, postgres.new_database(), TFO_BROKER_URL=broker.url) as team:
        db = Database(team.database)
        study = db.submit(trial_study(team), broker=broker.url, priority=3, plugins=PLANNERS)
        assert (study.progress().state, study.progress().priority) == ("queued", 3)
        with pytest.raises(Error, match="The time is up"):
            study.wait(timeout=0, progress=False)
        assert "no worker is alive" in caplog.text

        close_gate(team)
        team.start("worker", "-c", 1)
        wait_at_gate(team, 1)
        assert len(db.workers()) == 1
        assert study.pause().state == "paused"
        with pytest.raises(Error, match="has been paused"):
            study.wait(progress=False)
        open_gate(team)
        study.resume(broker=broker.url)
        assert study.wait(progress=False).progress().state == "done"
        assert team.results() == undisturbed
        assert postgres.password not in repr(db) + repr(study)
