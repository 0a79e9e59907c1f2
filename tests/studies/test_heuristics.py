"""Users' own heuristics: their values, their identity, and their faults."""

import json
from pathlib import Path

import numpy as np
import pytest

import tfo_service
from tests.support.examples import FOUR_CSV
from tests.support.invented import add_recorded_set, with_fleets
from tests.support.user import HEURISTICS, User

OWN = {"ga": {"planner": "rhga", "iterations": 3}}
LATE = "--heuristic", "late_hours"


def write_heuristic(body, name="mine"):
    Path("mine.py").write_text(f"""import os, sys, time
import numpy as np
import tfo_service as tfo

class Mine(tfo.Heuristic):
    name = {name!r}

    def score(self, alarms):
        km = alarms.distance_km
        {body}
""")
    return "--heuristic", name, "--plugin", "mine.py"


def values(user, metric, study="s", view="run_scores"):
    order = "configuration, fleet, scenario_number" + ", tanker_number" * (view != "run_scores")
    sql = (
        f"SELECT value FROM {view} WHERE study = '{study}' AND metric = '{metric}' ORDER BY {order}"
    )
    return [value for (value,) in user.query(sql)]


def everything(user):
    tables = "heuristics", "study_heuristics", "run_scores", "tanker_scores", "failures"
    counts = [user.query(f"SELECT count(*) FROM tfo_{table}") for table in tables]
    return user.results(), user.scores(), user.query("SELECT * FROM study_progress"), counts


def test_worked_example_gives_its_hand_calculated_lateness(anyone, ask):
    Path("four.csv").write_text(FOUR_CSV)
    ask("scenarios", "import", "four.csv")
    ask("run", anyone.study(scenarios={"set": "four"}))
    assert "6.250" in ask("score", "s", *LATE).stdout
    assert values(anyone, "late_hours") == [6.25]
    # Tanker A is 225 km from a tug that sails 20 km/h, and has 5 hours.
    assert values(anyone, "late_hours", view="tanker_scores") == [6.25, 0, 0, 0]
    late = 0
    for hour in range(1, 26):
        for start_km, kmh, drift in (-700, 25, 8), (0, 20, 10), (600, 30, 12), (715, -20, 8):
            cross_km = (start_km + kmh * (hour - 3) + 750) % 1500 - 750
            late += max(0, abs(abs(cross_km) - 375) / 20 - (drift - 3))
    assert values(anyone, "late_hours_all_hours") == [pytest.approx(late / 25)]


@pytest.mark.parametrize("traffic", ["wrap", "leave", "recorded"])
def test_h1_and_h2_as_plug_ins_give_the_built_in_values(user, tfo, traffic):
    rest = {"model": {"at_zone_end": traffic}}
    if traffic == "recorded":
        add_recorded_set(user.database, "june", [[50, 450, 700], [], [np.nan, -400]], overlap=False)
        rest = {"scenarios": {"set": "june"}}
    heuristics = ["own_h1", "own_h2"]
    study = user.study("s", 12, ["static", "ga"], configuration=OWN, heuristics=heuristics, **rest)
    slow = {"north_speed_kmh": 12, "hook_up_hours": 1.5, "min_speed_kmh": 3}
    with_fleets(study, {"mixed": [slow, {"out_of_service": [[2, 20]], "max_speed_kmh": 30}]})
    tfo("run", study, "--plugin", HEURISTICS, "-j", 1)
    for view, ending in ("run_scores", ""), ("run_scores", "_all_hours"), ("tanker_scores", ""):
        h1, h2, own_h1, own_h2 = (
            values(user, f"{name}{ending}", view=view) for name in ("h1", "h2", *heuristics)
        )
        assert own_h1 == h1
        assert any(h1)
        # A stored position is within 2⁻¹⁵ km of the true one, and the distances are below 1,500 km.
        assert own_h2 == pytest.approx(h2, abs=6 * 2 * 1500 * 2**-15)


def test_scoring_afterwards_needs_no_planner_and_equals_scoring_as_it_runs(anyone, tfo):
    study = {"count": 4, "configurations": ["roam", "static"], "tugs": [1, 3]}
    anyone.tfo("run", anyone.study(**study), "-j", 1)
    runs = anyone.query("SELECT * FROM tfo_runs ORDER BY 1, 2")
    tfo("score", "s", *LATE, "--plugin", HEURISTICS, "--db", anyone.database)  # "roam" is not here
    assert anyone.query("SELECT * FROM tfo_runs ORDER BY 1, 2") == runs
    other = User(anyone.folder / "other")
    other.here.tfo("run", other.study(**study, heuristics=["late_hours"]), "--plugin", HEURISTICS)
    assert anyone.scores() == other.scores()
    assert len(values(anyone, "late_hours")) == 16


def test_scores_are_shared_follow_growth_and_go_with_the_last_study_that_has_them(anyone, ask):
    ask("run", anyone.study(count=3))
    ask("score", "s", *LATE)
    ask("run", anyone.study("plain", 6))
    assert not values(anyone, "late_hours", "plain")
    assert "3 scores are stored, and 3 are to compute" in ask("score", "plain", *LATE).stderr
    ask("run", anyone.study(count=8, tugs=[2, 3]))  # a file that does not name the heuristic
    assert len(values(anyone, "late_hours")) == 16
    assert values(anyone, "late_hours")[:6] == values(anyone, "late_hours", "plain")
    ask("score", "s", *LATE, "--remove")
    assert (len(values(anyone, "late_hours", "plain")), values(anyone, "late_hours")) == (6, [])
    ask("delete", "plain", "--yes")
    assert anyone.query("SELECT count(*) FROM tfo_tanker_scores") == [(0,)]
    assert anyone.progress() == ("done", 16, 16, 0)


def test_changed_source_is_another_heuristic_which_only_replace_takes(anyone, ask):
    ask("run", anyone.study())
    ask("score", "s", *write_heuristic("return km"))
    first, before = values(anyone, "mine"), everything(anyone)
    doubled = write_heuristic("return 2 * km")
    assert "--replace" in ask("score", "s", *doubled, status=2).stderr
    ask("score", "s", *write_heuristic("return km / 0"), "--replace", status=1)
    assert everything(anyone) == before
    ask("score", "s", *write_heuristic("return 2 * km"), "--replace")
    assert values(anyone, "mine") == [2 * value for value in first]
    assert anyone.query("SELECT count(*) FROM tfo_run_scores") == [(3,)]


@pytest.mark.parametrize(
    ("body", "told"),
    [
        ("return alarms.nothing", "has no attribute 'nothing' (mine.py, line 10)"),
        ("return np.linalg.inv(km)", "(mine.py, line 10)"),
        ("km[7, 2] = -np.inf; return km", 'infinity at hour 7 for tanker "3"'),
        ("return km * 1e200", "must lie within"),
        ("return km.T", "the shape (6, 26). It must give an array of numbers over (hour, tanker)"),
        ("return km[-1]", "the shape (6,)"),
        ("return 1.0", "the shape ()"),
        ("pass", "gave None"),
        ("return km.astype(str)", "values of the type str"),
        ("return km + 1j", "complex"),
        ("sys.exit('no licence')", "no licence"),
        ("os.abort()", "killed by SIGABRT"),
        ("time.sleep(1e6)", "time limit"),
    ],
)
def test_faulty_heuristic_fails_with_its_name_and_place_and_changes_nothing(user, tfo, body, told):
    tfo("run", user.study(count=1), "-j", 1)
    before = everything(user)
    limit = ["--time-limit", 1] * ("sleep" in body)
    error = tfo("score", "s", *write_heuristic(body), *limit, "-j", 1, status=1).stderr
    assert told in error
    assert 'Heuristic "mine": ' in error
    assert "static with 2 tugs on scenario 1" in error
    assert everything(user) == before


def test_fault_in_one_late_run_undoes_the_whole_scoring(anyone, ask):
    ask("run", anyone.study(count=300, tugs=[1, 2]))
    before = everything(anyone)
    ((last_km,),) = anyone.query(
        "SELECT max(distance_km) FROM tanker_results WHERE scenario = '300' AND tugs = 2"
    )
    mine = write_heuristic(f"return km / (km[-1].max() != {last_km})")
    assert "on scenario 300" in ask("score", "s", *mine, *LATE, status=1).stderr
    assert everything(anyone) == before


def test_fault_as_a_study_runs_costs_no_run_and_can_be_removed_or_repaired(anyone, ask):
    plugin = write_heuristic("return km / (len(alarms.fleet) - 3)")[2:]
    study = anyone.study(tugs=[2, 3], heuristics=["mine"])
    done = ask("run", study, *plugin, status=1)
    assert "3 of the scores failed" in done.stderr
    assert "INCOMPLETE: 3 of 6 own scores, 3 failed" in done.stdout
    assert anyone.progress() == ("done", 6, 6, 0)
    failures = json.loads(ask("status", "--failures", "--format", "json").stdout)
    assert [(row["tugs"], row["error"][:16]) for row in failures] == [(3, 'Heuristic "mine"')] * 3
    counts, plain = (
        "SELECT scores_done, scores_failed FROM study_progress",
        anyone.study(tugs=[2, 3]),
    )
    ask("run", plain, "--db", "other.db")
    ask("db", "merge", "other.db")
    assert "--remove" in ask("run", plain, *plugin, status=1).stderr
    assert anyone.query(counts) == [(3, 3)]
    ask("score", "s", "--heuristic", "mine", "--remove")
    ask("run", plain)
    assert anyone.query(counts) == [(0, 0)]
    ask("run", study, *plugin, status=1)
    write_heuristic("return km")
    assert "6 are reused" in ask("run", study, *plugin).stderr
    assert len(values(anyone, "mine")) == 6


def test_missing_plug_in_holds_up_the_scores_but_not_the_runs(user, tfo):
    tfo("run", user.study(heuristics=["late_hours"]), "--plugin", HEURISTICS)
    error = tfo("run", user.study(count=5), status=1).stderr
    assert 'needs heuristic "late_hours"' in error
    assert user.progress() == ("interrupted", 5, 5, 0)
    assert "3 of 5 own scores" in tfo("summary", "s").stdout
    tfo("score", "s", "--plugin", HEURISTICS)
    assert user.progress() == ("done", 5, 5, 0)


def test_heuristic_cannot_change_what_the_next_run_is_given(user, tfo):
    tfo("run", user.study(tugs=[1, 2, 3]), "-j", 1)
    spoil = "kept = alarms.cross_km.copy(); alarms.cross_km[:] = alarms.tug_km[:] = 0; return kept"
    tfo("score", "s", *write_heuristic(spoil))
    found = values(user, "mine")
    assert found[:3] == found[3:6] == found[6:]
    assert all(found)


def test_change_from_a_mean_below_zero_keeps_its_sign_and_gives_no_ratio(user):
    study = user.study("s", 5, ["static", "roam"], [1], heuristics=["mine"])
    (user.folder / "mine.py").write_text(
        "import tfo_service\nclass Mine(tfo_service.Heuristic):\n    name = 'mine'\n"
        "    def score(self, alarms): return 0 * alarms.cross_km - 9 - (alarms.tug_km != 0)\n"
    )
    user.tfo("run", study, "--plugin", "mine.py", "-j", 1)
    (row,) = user.json("compare", "s", "roam", "static", "--metric", "mine")
    assert (row["difference"], row["relative_change"]) == (-6, pytest.approx(-1 / 9))
    of_mine = "SELECT {} WHERE metric = 'mine' AND configuration = 'roam'".format
    assert user.query(of_mine("relative_change FROM static_comparison")) == [
        (row["relative_change"],)
    ]
    assert user.query(of_mine("vs_static FROM score_summary")) == [(None,)]
    assert "no ratio" in tfo_service.study_figure("s", "mine-vs-static", db=user.database).svg()


def test_bound_has_no_tracks_and_so_no_own_scores(user, tfo):
    study = user.study("s", 2, ["static", "bound"], [1], heuristics=["late_hours"])
    tfo("run", study, "--plugin", HEURISTICS, "-j", 1)
    counts = "SELECT configuration, n FROM score_summary WHERE metric = 'late_hours' ORDER BY 1"
    assert user.query(counts) == [("bound", 0), ("static", 2)]
    for command in ["compare"], ["report"], ["summary", "--format", "latex"]:
        tfo(command[0], "s", *command[1:])


@pytest.mark.parametrize(
    "name", ["h1", "sailed_km", "fleet", "x_all_hours", "a/b", "two words", "", "x" * 61, 7]
)
def test_unfit_name_is_refused(user, tfo, name):
    plugin = write_heuristic("return km", name)[2:]
    assert "heuristic" in tfo("run", user.study(), *plugin, status=2).stderr
    assert not Path(user.database).exists()


def test_unknown_heuristic_and_metric_get_a_hint(user, tfo):
    plugin = "--plugin", HEURISTICS
    error = tfo("run", user.study(heuristics=["late_hour"]), *plugin, status=2).stderr
    assert 'Did you mean "late_hours"?' in error
    tfo("run", user.study())
    assert "--plugin" in tfo("score", "s", *LATE, status=2).stderr
    assert "no heuristic of its own" in tfo("score", "s", status=2).stderr
    assert 'no heuristic "late_hours"' in tfo("score", "s", *LATE, "--remove", status=2).stderr
    assert (
        'no metric "late_hours"' in tfo("summary", "s", "--metric", "late_hours", status=2).stderr
    )


def test_merge_brings_the_scores_and_needs_no_plug_in(anyone, tfo):
    source = User(anyone.folder / "source")
    study = source.study(tugs=[1, 2], heuristics=["late_hours", "northing"])
    source.here.tfo("run", study, "--plugin", HEURISTICS, "-j", 1)
    for _ in range(2):
        tfo("db", "merge", source.database, "--db", anyone.database)
        assert anyone.scores() == source.scores()
        assert anyone.progress() == ("done", 6, 6, 0)


def test_class_in_a_script_scores_from_python_and_its_values_are_part_of_it(tmp_path):
    def far(limit_km):
        class Far(tfo_service.Heuristic):
            name = "far"

            def score(self, alarms):
                return alarms.distance_km > limit_km

        return Far

    db, near = tfo_service.Database(tmp_path / "tfo.db"), far(100)
    content = {"name": "s", "tugs": 2, "configurations": "static", "scenarios": {"count": 5}}
    study = db.run({**content, "heuristics": [near]}, plugins=near, jobs=1, progress=False)
    distances = study.tankers().distance_km
    assert study.summary("far")["mean"].item() == (distances > 100).sum() / 5
    with pytest.raises(tfo_service.InputError, match="has changed"):
        study.score(far(200))
    scores = study.score(far(200), replace=True, jobs=1, progress=False).scores("far")
    assert scores.value.sum() == (distances > 200).sum()
    with pytest.raises(tfo_service.InputError, match="Workers cannot load the heuristic"):
        study.score(far(200), submit=True, broker="redis://127.0.0.1:1")
    study.remove_heuristic("far")
    assert "far" not in set(study.scores().metric)


def test_installed_heuristic_is_found_by_its_entry_point(user):
    (info := user.folder / "late-1.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: late\nVersion: 1\n")
    (info / "entry_points.txt").write_text("[tfo_service.heuristics]\nlate_hours = late:Lateness\n")
    (user.folder / "late.py").write_text(HEURISTICS.read_text())
    study = user.study(heuristics=["late_hours"])
    user.tfo("run", study, "-j", 1, environment={"PYTHONPATH": str(user.folder)})
    assert len(values(user, "late_hours")) == 3
