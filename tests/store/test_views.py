"""The views, read by plain clients, against NumPy and hand calculation."""

import re
import sqlite3

import numpy as np
import pytest

from tests.support.examples import FOUR_CSV, HEADER
from tests.support.invented import invent_at_sea
from tests.support.user import User, plain_query
from tfo_service import Rhga, random_scenario, simulate
from tfo_service.store.sqlite import ensure_sqrt

OWN = {"ga": {"planner": "rhga", "iterations": 3}}
STATISTICS = "mean", "sd", "se", "cv", "rse", "vs_static", "all_hours_mean"


@pytest.fixture
def run(anyone, tfo):
    return lambda **study: tfo("run", anyone.study(**study), "-j", 1, "--db", anyone.database)


def test_views_agree_with_numpy_and_with_the_python_interface(anyone, run):
    run(count=12, configurations=["static", "ga"], tugs=[1, 3], configuration=OWN)
    run(name="overlapping", count=15)

    def rows(columns, view, configuration, tugs, rest=""):
        where = f"study = 's' AND configuration = '{configuration}' AND tugs = {tugs} {rest}"
        return np.array(anyone.query(f"SELECT {columns} FROM {view} WHERE {where}"), float)

    for cell in ("static", 1), ("static", 3), ("ga", 1), ("ga", 3):
        for h in "h1", "h2":
            values, all_hours = rows(f"{h}, {h}_all_hours", "run_results", *cell).T
            mean, sd = values.mean(), values.std(ddof=1)
            static = rows(h, "run_results", "static", cell[1]).mean()
            se = sd / 12**0.5
            expected = [12, mean, sd, se, sd / mean, se / mean, mean / static, all_hours.mean()]
            columns = ", ".join(f"{h}_{statistic}" for statistic in STATISTICS)
            np.testing.assert_allclose(rows(f"n, {columns}", "summary", *cell)[0], expected, 1e-12)
            assert rows(h, "tanker_results", *cell).sum() == pytest.approx(values.sum(), 1e-12)
        sailed = rows("sailed_km", "run_results", *cell).mean()
        assert rows("sailed_km_mean", "summary", *cell)[0, 0] == pytest.approx(sailed, 1e-12)

    direct = simulate(random_scenario(number=7), Rhga(iterations=3), tugs=3)
    stored = rows("h2, sailed_km", "run_results", "ga", 3, "AND scenario = '7'")
    assert stored.tolist() == [[direct.h2, direct.sailed_km]]


def test_worked_example_gives_its_hand_calculated_values(anyone, tfo, run):
    (anyone.folder / "four.csv").write_text(FOUR_CSV)
    tfo("scenarios", "import", "four.csv", "--name", "four", "--db", anyone.database)
    run(scenarios={"set": "four"})
    run(name="leave", scenarios={"set": "four"}, model={"at_zone_end": "leave"})
    assert anyone.query("SELECT study, scenario, h1, h2 FROM run_results ORDER BY 1") == [
        ("leave", "worked", 1, 46_525),
        ("s", "worked", 1, 54_625),
    ]
    tankers = "SELECT tanker, distance_km, h1, h2 FROM tanker_results WHERE study = 'leave'"
    assert sorted(anyone.query(tankers)) == [
        ("A", 225, 1, 40_000),
        ("B", 65, 0, 900),
        ("C", None, 0, 0),
        ("D", 100, 0, 5625),
    ]


def test_scenario_that_is_twice_in_a_set_counts_twice(anyone, tfo, run):
    (anyone.folder / "t.csv").write_text(HEADER + "a,x,0,0,8\nb,x,0,0,8\nc,(none),,,\n")
    tfo("scenarios", "import", "t.csv", "--db", anyone.database)
    run(scenarios={"set": "t"})
    assert anyone.progress() == ("done", 3, 3, 0)
    assert anyone.query("SELECT n, h2_mean FROM summary") == [(3, pytest.approx(350**2 * 2 / 3))]


def test_what_is_undefined_is_null(anyone, run):
    run(name="one", count=1)
    run(name="zero", scenarios={"count": 2, "tankers": 0})
    run(name="unpaired", configurations=["ga"], configuration=OWN)
    sql = "SELECT study, h2_sd, h2_se, h2_cv, h2_rse, h2_vs_static FROM summary ORDER BY 1"
    one, unpaired, zero = anyone.query(sql)
    assert one == ("one", None, None, None, None, 1)
    assert zero == ("zero", 0, 0, None, None, None)
    assert [value is None for value in unpaired[1:]] == [False] * 4 + [True]


def test_standard_deviation_does_not_cancel(anyone, run):
    run()
    anyone.query("UPDATE tfo_runs SET h2 = 1e9 + scenario_id")
    assert anyone.query("SELECT h2_mean, h2_sd FROM summary") == [(1e9 + 2, 1)]
    for table in "run_tankers", "run_tracks", "runs":  # nor while the first scenario is missing
        anyone.query(f"DELETE FROM tfo_{table} WHERE scenario_id = 1")
    assert anyone.query("SELECT n, h2_sd FROM summary") == [(2, pytest.approx(0.5**0.5))]


def test_both_databases_give_the_same_values_and_types(tfo, user, postgres):
    team = User(user.folder, postgres.new_database())
    for someone in user, team:
        tfo("run", user.study(tugs=[1, 2]), "--db", someone.database)
    for sql in (
        "SELECT * FROM summary ORDER BY tugs",
        "SELECT * FROM tanker_results ORDER BY tugs, scenario, tanker",
        "SELECT study, state, total, done, failed FROM study_progress",
        "SELECT h1, h2, h1_all_hours, h2_all_hours, sailed_km FROM run_results ORDER BY h2",
    ):
        for ours, theirs in zip(user.query(sql), plain_query(team.database, sql), strict=True):
            assert list(map(type, ours)) == list(map(type, theirs))
            for a, b in zip(ours, theirs, strict=True):
                assert a == (pytest.approx(b, rel=1e-12) if isinstance(b, float) else b)


def test_one_studys_view_reads_no_other_studys_runs(anyone, run):
    run(name="large", count=200, tugs=range(1, 6), seed=2, model={"final_hour": 0})
    invent_at_sea(anyone.database, lambda *_: (0, 1), 100, tugs=range(1, 6), name="large at sea")
    run(count=1)
    if "://" in anyone.database:
        anyone.query("ANALYZE")  # as its autovacuum would
    explain = "EXPLAIN" if "://" in anyone.database else "EXPLAIN QUERY PLAN"
    for view in "summary", "run_results", "tanker_results":
        steps = anyone.query(f"{explain} SELECT * FROM {view} WHERE study = 's'")
        plan = "\n".join(step[-1] for step in steps)
        assert re.search(r"Index Cond: .*scenario_id = member|SEARCH run .*scenario_id=", plan)
        assert not re.search(r"Seq Scan on tfo_run|SCAN (study|run|tanker)\b", plan)


def test_sqrt_is_supplied_where_sqlite_lacks_it():
    connection = sqlite3.connect(":memory:")
    connection.create_function("sqrt", 1, lambda _: 1 / 0)  # fails as a missing one does
    ensure_sqrt(connection)
    assert connection.execute("SELECT sqrt(9), sqrt(NULL)").fetchall() == [(3, None)]
    connection.close()
