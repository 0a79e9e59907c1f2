"""One study against another, and two scores' rankings, against SciPy and hand calculation."""

import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import tfo_service
from tests.support.examples import HEADER
from tests.support.invented import with_fleets
from tfo_service.analysis.agreement import agreement
from tfo_service.analysis.paired import estimate, unpaired
from tfo_service.core.problem import Metric


def rows(tfo, *arguments):
    return json.loads(tfo("compare", *arguments, "--format", "json").stdout)


def h1_of(name, tugs=2):
    return tfo_service.Database().study(name).runs().query(f"tugs == {tugs}").h1.to_numpy(float)


def assert_is(row, test):
    interval = test.confidence_interval()
    found = row["ci_low"], row["ci_high"], row["p_value"]
    assert found == pytest.approx((interval.low, interval.high, test.pvalue))


@pytest.mark.parametrize(
    ("change", "setting", "pairing"),
    [
        (
            {"model": {"tug_max_speed_kmh": 30}},
            ["model.tug_max_speed_kmh", "30", "20"],
            "same scenarios",
        ),
        (
            {"scenarios": {"count": 40, "tankers": 9}},
            ["scenarios.tankers", "9", "6"],
            "same random numbers",
        ),
        ({"seed": 2}, ["seed", "2", "1"], "none"),
    ],
)
def test_studies_are_paired_as_far_as_their_scenarios_allow(user, tfo, change, setting, pairing):
    tfo("run", user.study("b", 55, tugs=[2, 3]), "-j", 1)
    tfo("run", user.study("a", 40, **change), "-j", 1)
    (row,) = rows(tfo, "a", "b", "--metric", "h1")
    is_paired, (a, b) = pairing != "none", map(h1_of, "ab")
    assert (row["pairing"], row["paired"], row["n"]) == (pairing, is_paired, 40)
    assert row["b_n"] == (40 if is_paired else 55)
    assert_is(
        row, stats.ttest_rel(a, b[:40]) if is_paired else stats.ttest_ind(a, b, equal_var=False)
    )
    printed = tfo("compare", "a", "--against", "b").stdout
    assert ("NOT PAIRED" in printed) != is_paired
    assert setting in [line.split() for line in printed.splitlines()]
    first, second = map(tfo_service.Database().study, "ab")
    assert first.compare(second, metrics="h1").to_dict("records") == [row]
    assert sorted(first.differences("b").to_numpy().tolist()) == sorted(
        [setting, ["tugs", "[2]", "[2, 3]"], ["scenarios.count", "40", "55"]]
    )


def test_two_fast_tugs_can_be_set_against_three_slow_ones(user, tfo):
    tfo("run", user.study("fast", 30, model={"tug_max_speed_kmh": 28}), "-j", 1)
    tfo("run", user.study("slow", 30, tugs=[3]), "-j", 1)
    assert 'Did you mean "slow"?' in tfo("compare", "fast", "slwo", status=2).stderr
    assert "nothing to compare" in tfo("compare", "fast", "slow", status=2).stderr
    (row,) = rows(tfo, "fast", "static@2", "static@3", "--against", "slow", "--metric", "h1")
    assert_is(row, stats.ttest_rel(h1_of("fast"), h1_of("slow", 3)))
    printed = " ".join(
        tfo("compare", "fast", "static@2", "static@3", "--against", "slow").stdout.split()
    )
    assert 'static with 2 tugs in "fast" is worse than static with 3 tugs in "slow"' in printed


def test_sets_are_paired_by_content_and_only_if_one_holds_the_other(user, tfo):
    for name, places in {
        "all": [10, 10, 20, 30, 40],
        "some": [30, 10, 10],
        "others": [10, 99],
    }.items():
        Path(f"{name}.csv").write_text(
            HEADER + "".join(f"{name}{n},x,{km},0,8\n" for n, km in enumerate(places))
        )
        tfo("scenarios", "import", f"{name}.csv")
        tfo("run", user.study(name, scenarios={"set": name}), "-j", 1)
    (same,), (other,) = (rows(tfo, "all", name, "--metric", "h2") for name in ("some", "others"))
    assert (same["pairing"], same["n"], same["n_differing"]) == ("same scenarios", 3, 0)
    assert (other["pairing"], other["n"], other["b_n"]) == ("none", 5, 2)


def test_settings_behind_one_label_are_compared_too(user, tfo):
    for name, iterations, tug in ("a", 1, {}), ("b", 2, {"hook_up_hours": 1}):
        own = {"ga": {"planner": "rhga", "iterations": iterations}}
        tfo("run", with_fleets(user.study(name, 1, ["ga"], configuration=own), {"f": [tug]}))
    found = tfo_service.Database().study("a").differences("b").fillna("unset")
    assert found.to_numpy().tolist() == [
        ["configuration.ga.iterations", "1", "2"],
        ["fleet.f.1.hook_up_hours", "unset", "1"],
    ]


def test_sweep_is_set_against_one_study_or_point_by_point_against_its_like(user, tfo):
    key = "model.tug_max_speed_kmh"
    tfo("run", user.study("s", 5, sweep={key: [15, 20, 25]}), "-j", 1)
    tfo("run", user.study("t", 5, sweep={key: [25, 30, 15]}, seed=2), "-j", 1)
    base = "s/tug_max_speed_kmh=20"
    for other, expected in (
        (base, [base] * 2),
        ("t", [f"t/tug_max_speed_kmh={v}" for v in (15, 25)]),
    ):
        found = rows(tfo, "s", other, "--metric", "h1")
        assert [row["tug_max_speed_kmh"] for row in found] == [15, 25]
        assert [row["b_study"] for row in found] == expected
    assert "Name it first" in tfo("compare", base, "t", status=2).stderr


def test_unpaired_interval_covers_also_where_scores_are_rare():
    rng = np.random.default_rng(3)
    for first, second in (3, 2), (0.02, 0.005):
        ends = [
            unpaired(
                *(estimate(rng.poisson(*own) * 1.0, unit=1) for own in ((first, 100), (second, 40)))
            ).interval
            for _ in range(1000)
        ]
        assert np.mean([low <= first - second <= high for low, high in ends]) > 0.93


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 4)), min_size=2, max_size=9))
def test_ranks_and_tau_are_scipys(means):
    first, second = np.array(means, float).T
    found = agreement(np.array([first, second])[..., None], [Metric("any", "")] * 2)
    assert found.ranks.tolist() == [stats.rankdata(side).tolist() for side in (first, second)]
    if len(set(first)) > 1 and len(set(second)) > 1:
        assert found.tau == pytest.approx(stats.kendalltau(first, second).statistic)
    else:
        assert found.tau is None


def test_reversal_is_clear_only_if_both_scores_are_sure_of_it():
    noise = np.tile([1.0, -1.0], 15)
    first = [noise * 0, 5 + noise, 5.01 + 3 * noise]
    second = [9 + noise, 1 + 2 * noise, 0.99 - noise]
    found = agreement(np.array([first, second]), [Metric("any", "")] * 2)
    assert (found.tau, found.reversed_pairs, found.clearly_reversed) == (-1, 3, 2)
