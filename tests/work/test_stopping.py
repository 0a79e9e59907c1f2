"""Studies that end once their means are precise enough."""

from pathlib import Path

import numpy as np
import pytest
from scipy import stats

from benchmarks.stopping import CASES, coverage
from tests.support.examples import HEADER
from tests.support.invented import invent
from tests.support.user import User
from tfo_service import Database, random_scenario, simulate
from tfo_service.studies.drawing import next_look

LOOKS = [50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250]


def ending(user, name="s"):
    return user.query(
        f"SELECT state, total, stop_reason FROM study_progress WHERE study = '{name}'"
    )[0]


def first_precise_look(metric, fleets, margin_of):
    scores = [[] for _ in fleets]
    for n in LOOKS:
        for own, tugs in zip(scores, fleets, strict=True):
            numbers = range(len(own) + 1, n + 1)
            runs = (simulate(random_scenario(number=k), "static", tugs=tugs) for k in numbers)
            own += [getattr(run, metric) for run in runs]
        if all(stats.t.ppf(0.975, n - 1) * stats.sem(s) <= margin_of(np.mean(s)) for s in scores):
            return n
    raise AssertionError("none is precise")


def test_looks_are_at_fixed_points_and_end_at_the_count():
    assert [next_look(n, 10**6) for n in [0, *LOOKS[:-1]]] == LOOKS
    assert [next_look(n, 110) for n in (0, 51, 100)] == [50, 63, 110]
    assert next_look(0, 7) == 7


@pytest.mark.parametrize(
    ("metric", "precision", "margin_of"),
    [("h1", "7%", lambda mean: 0.07 * mean), ("h2_all_hours", 5000, lambda _: 5000)],
)
def test_study_ends_at_the_first_look_at_which_every_mean_is_precise(
    anyone, ask, metric, precision, margin_of
):
    n = first_precise_look(metric, (2, 4), margin_of)
    study = anyone.study(count=5000, tugs=[2, 4], stop={"metric": metric, "precision": precision})
    assert f"n = {n} scenarios, at which it was as precise" in ask("run", study, "-j", 3).stdout
    assert ending(anyone) == ("done", 2 * n, "precise")
    assert anyone.query("SELECT count(*) FROM tfo_runs") == [(2 * n,)]
    again = ask("run", study)
    assert "0 are to compute" in again.stderr
    assert "larger" not in again.stderr


def test_runs_that_are_stored_beyond_a_look_do_not_sway_it(user, tfo):
    n = first_precise_look("h1", (2,), lambda mean: 0.06 * mean)
    tfo("run", user.study("long", 1000))
    assert "0 are to compute" in tfo("run", user.study(count=900, stop={"precision": "6%"})).stderr
    assert ending(user) == ("done", n, "precise")


def test_score_that_has_been_zero_is_never_precise(user, tfo):
    study = user.study(count=130, tugs=[2, 8], stop={"metric": "h1", "precision": 100})
    printed = " ".join(tfo("run", study).stdout.split())
    assert user.query("SELECT h1_mean FROM summary WHERE tugs = 8") == [(0,)]
    assert ending(user) == ("done", 260, "count")
    assert "ran out of scenarios before every mean of h1 was known to ±100" in printed


def test_a_few_values_that_are_not_zero_are_not_enough_either(user, tfo):
    invent(user.database, user.study("long", 400), lambda *run: (0, 1e-6 * (run[2] % 20 == 0)))
    tfo("run", user.study(count=400, stop={"metric": "h2", "precision": 1}))
    assert ending(user) == ("done", 200, "precise")  # the tenth is in scenario 200


def test_tighter_rule_or_new_fleet_goes_on_from_where_it_ended(user, tfo):
    for precision, fleets in (0.08, [2]), (0.04, [2]), (0.04, [2, 3]):
        tfo("run", user.study(count=5000, tugs=fleets, stop={"precision": f"{100 * precision}%"}))
        n = first_precise_look("h1", fleets, lambda mean, share=precision: share * mean)
        assert ending(user) == ("done", n * len(fleets), "precise")
    tfo("run", user.study(count=n + 1, tugs=fleets))
    assert ending(user) == ("done", 2 * n + 2, None)


def test_failed_run_puts_the_decision_off_until_it_is_repaired(user):
    study = user.study("s", 2000, ["poison"], [3], stop={"precision": "8%"})
    assert "and more may follow" in user.tfo("run", study, status=1).stdout.replace("\n", " ")
    assert ending(user) == ("failed", 50, "pending")
    (user.folder / "cured").touch()
    user.tfo("run", "s")
    assert ending(user) == ("done", first_precise_look("h1", (3,), lambda m: 0.08 * m), "precise")


def test_failed_score_that_the_rule_needs_fails_the_study(anyone, ask):
    Path("mine.py").write_text(
        "import tfo_service\nclass Mine(tfo_service.Heuristic):\n"
        "    name = 'mine'\n    def score(self, alarms): pass\n"
    )
    study = anyone.study(count=99, heuristics=["mine"], stop={"metric": "mine", "precision": "1%"})
    assert 'Heuristic "mine"' in ask("run", study, "--plugin", "mine.py", status=1).stderr
    assert ending(anyone) == ("failed", 50, "pending")
    assert "stops by" in ask("score", "s", "--heuristic", "mine", "--remove", status=2).stderr
    Path("mine.py").write_text(
        Path("mine.py").read_text().replace("pass", "return alarms.cross_km")
    )
    ask("run", study, "--plugin", "mine.py")
    assert ending(anyone) == ("done", 99, "count")


def test_sweep_names_the_study_that_ran_out_and_a_merge_keeps_its_rule(user, tfo):
    sweep = {"scenarios.tankers": [6, 1]}
    for db, precision in ("tfo.db", "15%"), ("loose.db", "90%"):
        tfo(
            "run",
            user.study(count=70, stop={"precision": precision}, sweep=sweep),
            "--db",
            db,
            "-j",
            1,
        )
    tfo("db", "merge", "loose.db")
    told = '"s/tankers=1" ran out of scenarios before every mean of h1 was known to ±15%.'
    with pytest.warns(UserWarning, match=told):
        trend = Database().study("s").findings()[0]
    assert "on the 50 scenarios that both have" in trend


def test_set_is_drawn_on_in_its_order_and_a_merged_study_keeps_its_ending(anyone, ask):
    Path("t.csv").write_text(HEADER + "".join(f"n{n},x,{n % 7},0,8\n" for n in range(70)))
    ask("scenarios", "import", "t.csv")
    for name, precision in ("loose", "1%"), ("tight", 1e-9):
        stop = {"metric": "h2", "precision": precision}
        ask("run", anyone.study(name, scenarios={"set": "t"}, stop=stop), "-j", 1)
    copy = User(anyone.folder / "copy")
    ask("db", "merge", anyone.database, "--db", copy.database)
    for someone in anyone, copy:
        assert ending(someone, "loose") == ("done", 50, "precise")
        assert ending(someone, "tight") == ("done", 70, "count")


def test_study_whose_set_is_deleted_ends_with_what_it_has_and_says_so(user, tfo, broker):
    Path("t.csv").write_text(HEADER + "".join(f"n{n},x,{n},0,8\n" for n in range(70)))
    tfo("scenarios", "import", "t.csv")
    study = user.study(scenarios={"set": "t"}, stop={"metric": "h2", "precision": 1})
    tfo("submit", study, "--broker", broker.url)
    tfo("scenarios", "delete", "t", "--yes")
    assert "ran out of scenarios" in tfo("run", "s", "-j", 1).stdout
    assert ending(user) == ("done", 50, "count")


@pytest.mark.parametrize(
    ("stop", "told"),
    [
        ({}, '[stop] lacks "precision"'),
        ({"precision": 0}, "must be above 0"),
        ({"precision": "five"}, "must be above 0"),
        ({"precision": True}, "precision in [stop]"),
        ({"precision": "5%", "metric": "H1"}, 'Did you mean "h1"?'),
        ({"precision": "5%", "metric": "late_hours"}, "must be in heuristics too"),
        ({"precision": "5%", "count": 9}, "It belongs under [scenarios]"),
        ("5%", "must be a table"),
    ],
)
def test_faulty_rule_is_refused(user, tfo, stop, told):
    assert told in tfo("run", user.study(stop=stop), status=2).stderr
    assert not Path(user.database).exists()


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_intervals_cover_after_stopping(case):
    studies = 300
    covered, _ = coverage(case, studies, np.random.default_rng(1))
    assert covered > 0.95 - 3 * np.sqrt(0.95 * 0.05 / studies)
