"""The views of scores by name, and that every place shows the same interval."""

import re

import numpy as np
import pytest
from scipy import stats

import tfo_service
from tests.reporting.figures.drawn import bars
from tests.support.invented import invent, invent_at_sea, own_configurations
from tests.support.user import HEURISTICS, User

BUILT_IN = "h1", "h2", "h1_all_hours", "h2_all_hours", "sailed_km"
STUDY = {
    "count": 12,
    "configurations": ["static", "ga"],
    "tugs": [1, 3],
    "configuration": {"ga": {"planner": "rhga", "iterations": 3}},
    "heuristics": ["late_hours", "northing"],
}


def test_views_hold_the_released_scores_and_agree_with_numpy(anyone, ask):
    ask("run", anyone.study(**STUDY), "-j", 1)
    ask("run", anyone.study("overlapping", 15, heuristics=["own_h1"]))
    labels = "study, configuration, tugs, fleet, scenario"
    for old, new, metrics, more in (
        ("run_results", "run_scores", BUILT_IN, ""),
        ("tanker_results", "tanker_scores", BUILT_IN[:2], ", tanker"),
    ):
        for metric in metrics:
            named = anyone.query(
                f"SELECT {labels}{more}, value FROM {new} WHERE metric = '{metric}'"
            )
            assert sorted(named) == sorted(
                anyone.query(f"SELECT {labels}{more}, {metric} FROM {old}")
            )
    samples = {}
    for *cell, value in anyone.query(
        "SELECT configuration, fleet, metric, value FROM run_scores WHERE study = 's'"
    ):
        samples.setdefault(tuple(cell), []).append(value)
    rows = anyone.query("""SELECT configuration, fleet, metric, n, mean, sd, se, vs_static
        FROM score_summary WHERE study = 's'""")
    assert len(rows) == len(samples) == 4 * (5 + 2 * 2)
    for label, fleet, metric, *found in rows:
        own, base = (
            np.array(samples[label, fleet, metric]),
            np.mean(samples["static", fleet, metric]),
        )
        expected = [
            12,
            own.mean(),
            own.std(ddof=1),
            stats.sem(own),
            own.mean() / base if base > 0 else np.nan,
        ]
        np.testing.assert_allclose(np.array(found, float), expected, rtol=1e-11)


def test_both_databases_give_the_same_values_and_types(tfo, user, postgres):
    team = User(user.folder, postgres.new_database())
    study = user.study(**STUDY, sweep={"model.at_zone_end": ["leave"], "seed": [4]})
    for someone in user, team:
        tfo("run", study, "--plugin", HEURISTICS, "--db", someone.database, "-j", 1)
    for view in "run_scores", "tanker_scores", "score_summary", "static_comparison", "sweep_values":
        both = [someone.query(f"SELECT * FROM {view}") for someone in (user, team)]
        assert both[0]
        for rows in both:
            rows.sort(key=lambda row: [value for value in row if isinstance(value, str)])
        for ours, theirs in zip(*both, strict=True):
            assert list(map(type, ours)) == list(map(type, theirs))
            for a, b in zip(ours, theirs, strict=True):
                assert a == (pytest.approx(b, rel=1e-11) if isinstance(b, float) else b)


def test_own_scores_standard_deviation_does_not_cancel(anyone, ask):
    ask("run", anyone.study(heuristics=["late_hours"]))
    anyone.query("UPDATE tfo_run_scores SET value = 1e9 + scenario_id")
    assert anyone.query("SELECT mean, sd FROM score_summary WHERE metric = 'late_hours'") == [
        (1e9 + 2, 1)
    ]


def test_one_studys_scores_read_no_other_studys(anyone, ask):
    own = {"heuristics": ["late_hours"]}
    ask("run", anyone.study("large", 200, tugs=range(1, 6), seed=2, model={"final_hour": 0}, **own))
    invent_at_sea(anyone.database, lambda *_: (0, 1), 100, tugs=range(1, 6), name="large at sea")
    ask("run", anyone.study(count=1, **own))
    if "://" in anyone.database:
        anyone.query("ANALYZE")  # as its autovacuum would
    explain = "EXPLAIN" if "://" in anyone.database else "EXPLAIN QUERY PLAN"
    for view in "score_summary", "run_scores", "tanker_scores", "static_comparison":
        steps = anyone.query(f"{explain} SELECT * FROM {view} WHERE study = 's'")
        plan = "\n".join(step[-1] for step in steps)
        assert re.search(r"Index Cond: .*scenario_id = member|SEARCH run .*scenario_id=", plan)
        assert not re.search(r"Seq Scan on tfo_(run|tanker)|SCAN (study|run|tanker|member)\b", plan)


def test_one_tanker_in_fifty_scenarios_has_a_widened_interval_by_hand(anyone):
    study = anyone.study("s", 50, ["a", "static"], configuration=own_configurations("a"))
    invent(anyone.database, study, lambda label, _, n: (label == "static" and n == 1, 0))
    # The plain SE is 1/50, and two more differences of 1 add 2 / (50 × 49) to its square.
    margin = stats.t.ppf(0.975, 49) * np.sqrt(1 / 50**2 + 2 / (50 * 49))
    ends = "SELECT ci_low, ci_high FROM {} WHERE configuration = '{}' AND metric = '{}'".format
    assert anyone.query(ends("static_comparison", "a", "h1")) == [
        pytest.approx((-0.02 - margin, -0.02 + margin))
    ]
    assert anyone.query(ends("score_summary", "static", "h1")) == [
        pytest.approx((0, 0.02 + margin))
    ]
    assert anyone.query(ends("static_comparison", "a", "h2")) == [(None, None)]


@pytest.mark.parametrize("count", [2, 19, 45])
def test_views_figures_and_compare_show_the_same_intervals(anyone, count):
    rng = np.random.default_rng(count)
    static = rng.integers(1, 4, (6, count))
    changes = [0 * static, 0 * static + 1, *(rng.random((6, count)) < p for p in (0.05, 0.3, 0.6))]
    table = {"static": static, **{f"c{n}": static + change for n, change in enumerate(changes)}}
    table["c4"] = changes[2] * rng.integers(1, 5, (6, count))  # nearly always 0 itself
    own = own_configurations(*list(table)[1:])
    file = anyone.study("s", count, table, range(1, 7), configuration=own)

    def scores(label, fleet, number):
        h1 = table[label][int(fleet) - 1, number - 1]
        return h1, 0.1 * h1

    invent(anyone.database, file, scores)
    db = tfo_service.Database(anyone.database)
    study, widened = db.study("s"), set()
    for metric in "h1", "h2":
        (ratios,), (means,) = (
            study.figure(f"{metric}-{kind}").to_matplotlib().axes
            for kind in ("vs-static", "by-fleet")
        )
        for label in own:
            pairs = study.compare(label, "static", metrics=metric)
            ends = pairs[["ci_low", "ci_high"]].to_numpy(float)
            which = f"WHERE configuration = '{label}' AND metric = '{metric}' ORDER BY tugs"
            view = db.sql(f"SELECT ci_low, ci_high FROM static_comparison {which}")
            np.testing.assert_allclose(view.to_numpy(float), ends, rtol=1e-7, atol=1e-8)
            shares = np.maximum(1 + ends / pairs[["b_mean"]].to_numpy(), 0)
            drawn = bars(ratios, label).reshape(-1, 2)
            np.testing.assert_allclose(drawn, shares[~np.isnan(ends[:, 0])], atol=1e-12)
            view = db.sql(f"SELECT ci_low, ci_high FROM score_summary {which}").dropna()
            np.testing.assert_allclose(
                bars(means, label).reshape(-1, 2), view, rtol=1e-7, atol=1e-8
            )
            widened |= set(pairs.widened)
    assert widened == {True, False} or count == 2
