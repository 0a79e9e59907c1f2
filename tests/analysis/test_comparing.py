"""tfo compare, and the same from Python."""

import json
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import stats

from tests.support.invented import add_recorded_set, invent, own_configurations, with_fleets
from tfo_service import compare, read_view, study_figure
from tfo_service.analysis.ranking import rank_all
from tfo_service.errors import InputError
from tfo_service.line.metrics import LINE_CARD

H1 = {"a": [1, 0, 2, 1], "static": [3, 1, 3, 5]}


def rows_of(tfo, *arguments):
    return json.loads(tfo("compare", *arguments, "--format", "json").stdout)


def flowing(text):
    return " ".join(text.split())


@pytest.fixture
def by_hand(user):
    """With three tugs, static loses one tanker fewer in each scenario."""

    def scores(label, fleet, number):
        h1 = H1[label][number - 1] - (label == "static" and fleet == "3")
        return h1, 1000 * h1 + number

    study = user.study("s", 4, H1, [2, 3], configuration=own_configurations("a"))
    invent(user.database, study, scores)


@pytest.mark.usefixtures("by_hand")
def test_difference_is_a_minus_b_and_the_table_ends_in_words(tfo):
    # The differences are -2, -1, -1 and -4: SD √2, and t is 3.182 with three degrees of freedom.
    row, *others = rows_of(tfo, "s", "a", "static", "--precision", "0.5")
    assert [(r["tugs"], r["metric"]) for r in others] == [(3, "h1"), (2, "h2"), (3, "h2")]
    expected = {"tugs": 2, "n": 4, "difference": -2, "se": 0.7071, "relative_change": -2 / 3}
    expected |= {"ci_low": -4.2503, "ci_high": 0.2503, "p_value": 0.0663, "n_needed": 34}
    assert {key: row[key] for key in expected} == pytest.approx(expected, abs=1e-4)
    assert rows_of(tfo, "s", "a", "static", "--precision", "50%")[0]["n_needed"] == 6  # ±1.5
    text = tfo("compare", "s", "a", "static", "--metric", "h1").stdout
    assert flowing(text).endswith("a shows no clear difference from static with 2 and 3 tugs.")
    assert max(map(len, text.splitlines())) <= 80


@pytest.mark.usefixtures("by_hand")
def test_fleets_are_compared_across_sizes(tfo):
    def differences(a, b):
        rows = rows_of(tfo, "s", a, b, "--metric", "h1")
        return [(row["tugs"], row["b_tugs"], row["difference"]) for row in rows]

    assert differences("a@2", "static@3") == [(2, 3, -1)]
    assert differences("static@2", "static@3") == [(2, 3, 1)]
    assert differences("a@3", "static") == [(3, 2, -2), (3, 3, -1)]
    assert differences("static", "static@2") == [(3, 2, -1)]


def test_words_say_which_is_better_with_which_fleets(tfo, user):
    def scores(label, fleet, number):
        mine = {"1": 1 + number % 2, "2": 3 + number % 3 - 1, "3": 4 + number % 2, "4": 3}[fleet]
        return mine if label == "a" else 3, 0

    study = user.study("s", 30, H1, [1, 2, 3, 4], configuration=own_configurations("a"))
    invent(user.database, study, scores)
    text = flowing(tfo("compare", "s", "a", "static").stdout)
    assert (
        "a is better than static with 1 tug, by 50%; "
        "it shows no clear difference from static with 2 tugs; "
        "it is worse than static with 3 tugs, by 50%; it scores the same in every scenario as "
        "static with 4 tugs."
    ) in text
    assert "4 h1* 30" in text
    assert "*: the two differ in so few scenarios" in text
    text = flowing(tfo("compare", "s", "a@3", "a@1").stdout)
    assert "a with 3 tugs is worse than a with 1 tug, by 200%." in text
    assert "±5% of the mean of a with 1 tug, a study needs" in text


def test_only_scenarios_that_both_have_run_are_paired(tfo, user):
    def scores(label, _, number):
        return None if number == {"a": 1, "static": 4}[label] else (H1[label][number - 1], 0)

    invent(user.database, user.study("s", 4, H1, configuration=own_configurations("a")), scores)
    done = tfo("compare", "s", "a", "static", "--format", "json")
    row = json.loads(done.stdout)[0]
    assert (row["n"], row["a_mean"], row["b_mean"]) == (2, 1, 2)
    assert "INCOMPLETE (interrupted): 6 of 8 runs" in done.stderr
    assert [(r["n"], r["mean"]) for r in rows_of(tfo, "s", "--metric", "h1")] == [(2, 1), (2, 2)]
    with pytest.warns(UserWarning, match="INCOMPLETE"):
        compare("s")


def test_named_fleets_and_labels_that_hold_an_at_sign(tfo, user):
    h1 = {"2": 1, "to@day": 2, "spare": 4}
    study = user.study("s", 3, ["me@2", "me"], configuration=own_configurations("me@2", "me"))
    with_fleets(study, {"to@day": [{"base_km": 1}, {}], "spare": [{"base_km": 2}, {}]})
    invent(user.database, study, lambda label, fleet, _: (h1[fleet] + (label == "me"), 0))
    (row,) = rows_of(tfo, "s", "me@2@to@day", "me@spare", "--metric", "h1")
    assert (row["a"], row["fleet"], row["b_fleet"], row["difference"]) == (
        *("me@2", "to@day", "spare", -3),
    )
    assert [row["a"] for row in rows_of(tfo, "s", "me@2", "me", "--metric", "h1")] == ["me@2"] * 3
    assert [(r["fleet"], r["mean"]) for r in rows_of(tfo, "s", "--metric", "h1")][::2] == [
        *h1.items()
    ]
    assert "fleet 2 to@day spare me@2 1.000* 2.000* 4.000*" in flowing(tfo("summary", "s").stdout)


@pytest.mark.usefixtures("by_hand")
@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["z", "a", "static"], 'no study "z"'),
        (["s", "a"], "Name a second configuration"),
        (["s", "a", "statik"], 'no configuration "statik". Did you mean "static"?'),
        (["s", "statik@2", "a"], 'no configuration "statik"'),
        (["s", "a@7", "static"], 'no fleet "7". Choose from: 2, 3.'),
        (["s", "a@", "static"], 'no fleet ""'),
        (["s", "a", "a"], "Both sides"),
        *((["s", "a", "static", "--precision", x], "above 0") for x in ("0", "nan", "-1%", "x")),
    ],
)
def test_bad_input_is_explained(tfo, arguments, message):
    assert message in tfo("compare", *arguments, status=2).stderr


def test_view_and_command_agree_on_real_runs_and_a_bound_has_all_hours_only(anyone, tfo):
    db = "--db", anyone.database
    own = {"roam": {"planner": "roam"}}
    anyone.here.tfo(
        "run", anyone.study("s", 25, ["static", "roam"], [2, 7], configuration=own), "-j", 1
    )
    metrics = ["h1", "h2", "h1_all_hours", "h2_all_hours"]
    ours = compare("s", "roam", "static", metrics=metrics, db=anyone.database)
    view = read_view("static_comparison", "s", db=anyone.database)
    ours, view = (frame.set_index(["fleet", "metric"]).sort_index() for frame in (ours, view))
    assert len(view) == 8
    assert list(ours.index[ours.widened]) == [("2", "h1"), ("7", "h1")]
    for column in "n", "difference", "se", "relative_change":
        np.testing.assert_allclose(view[column], ours[column], rtol=1e-9)
    for column in "ci_low", "ci_high":
        np.testing.assert_allclose(view[column][~ours.widened], ours[column][~ours.widened], 1e-7)
    runs = read_view("run_results", db=anyone.database).query("tugs == 2").groupby("configuration")
    expected = stats.ttest_rel(runs.get_group("roam").h2, runs.get_group("static").h2)
    assert ours.p_value["2", "h2"] == pytest.approx(expected.pvalue)

    tfo("run", anyone.study("b", 2, ["static", "bound"], [1]), "-j", 1, *db)
    assert [row["metric"] for row in rows_of(tfo, "b", "static", "bound", *db)] == metrics[2:]
    refused = tfo("compare", "b", "static", "bound", "--metric", "h1", *db, status=2)
    assert '"bound" is a bound' in refused.stderr
    ranks = rows_of(tfo, "b", "--metric", "h2_all_hours", *db)
    assert [rank["configuration"] for rank in ranks] == ["static"]


def test_ranking_marks_those_within_noise_after_correction(tfo, user):
    rng = np.random.default_rng(4)
    noise = {label: rng.normal(0, 10, 40) for label in ("far", "best", "near", "edge")}
    shifts = {"far": 30, "best": 0, "near": 1, "edge": 5}
    h2 = {label: 100 + shifts[label] + x - x.mean() for label, x in noise.items()}
    study = user.study("s", 40, h2, configuration=own_configurations(*h2))
    invent(user.database, study, lambda label, _, number: (0, h2[label][number - 1]))
    ranks = rows_of(tfo, "s", "--metric", "h2")
    assert [(r["rank"], r["configuration"], r["tied_with_best"]) for r in ranks] == [
        *((1, "best", True), (2, "near", True), (3, "edge", True), (4, "far", False)),
    ]
    alone = stats.ttest_rel(h2["edge"], h2["best"]).pvalue
    assert alone < 0.05
    assert ranks[2]["p_adjusted"] == pytest.approx(6 * alone)
    assert {rank["rank"] for rank in rows_of(tfo, "s", "--metric", "h1")} == {1}
    text = flowing(tfo("compare", "s").stdout)
    assert text.endswith(
        "best has the lowest mean with 2 tugs, but near and edge are too close to it to tell which "
        "is better, when so many are compared at once."
    )


@pytest.mark.parametrize(
    ("a_with_three", "words"),
    [
        (None, "with 2 and 3 tugs, but a is too close to it to tell which is better."),
        ([1, 2, 1, 1], "With every fleet, the planners are too close to tell which is best."),
        ([6, 5, 6, 6], "With every fleet, static is the best, or too close to the best to tell."),
    ],
    ids=["not run", "within noise", "far worse"],
)
def test_only_a_planner_that_was_tested_and_lost_is_called_worse(tfo, user, a_with_three, words):
    def scores(label, fleet, number):
        own = a_with_three if fleet == "3" else [2, 1, 2, 2]
        h1 = own if label == "a" else [1, 2, 1, 2]
        return h1 and (h1[number - 1], 0)

    study = user.study("s", 4, H1, [2, 3], configuration=own_configurations("a"))
    invent(user.database, study, scores)
    assert flowing(tfo("compare", "s", "--metric", "h1").stdout).endswith(words)


def test_fifteen_equal_planners_are_seldom_told_apart():
    rng, trials, mistakes = np.random.default_rng(5), 400, 0
    results = SimpleNamespace(
        card=LINE_CARD, planners=range(15), fleets={"2": 2}, scenarios=range(50)
    )
    results.cell, results.of = lambda label, _: label, lambda *_: rng.normal(size=50)
    for _ in range(trials):
        mistakes += not all(rank.tied_with_best for rank in rank_all(results, ["h2"]))
    assert 0 < mistakes < 0.05 * trials


@pytest.mark.parametrize("count", [0, 1])
def test_empty_and_single_scenario_studies_claim_nothing(tfo, user, count):
    study = user.study("s", 1, H1, configuration=own_configurations("a"))
    invent(user.database, study, lambda label, *_: (H1[label][0], 5) if count else None)
    row = rows_of(tfo, "s", "a", "static")[0]
    assert (row["n"], row["difference"], row["ci_low"]) == (count, -2 if count else None, None)
    assert "too few scenarios" in flowing(tfo("compare", "s", "a", "static").stdout)
    words = "one scenario cannot tell planners apart" if count else "nothing to rank"
    assert words in flowing(tfo("compare", "s").stdout)


@pytest.mark.parametrize("overlap", [True, False])
def test_overlapping_recorded_traffic_is_warned_of_in_every_format(tfo, user, overlap):
    add_recorded_set(user.database, "june", [[0, 300], [400]], overlap=overlap)
    tfo("run", user.study(tugs=[1, 2], scenarios={"set": "june"}), "-j", 1)
    for command in ["summary"], ["compare"], ["compare", "static@1", "static@2"], ["fleet-size"]:
        for style in "table", "markdown", "latex", "csv", "json":
            done = tfo(command[0], "s", *command[1:], "--format", style)
            text = done.stderr if style in ("csv", "json") else done.stdout
            assert ("standard errors are too small" in flowing(text)) == overlap
    assert ("too small" in tfo("export", "s", "s.csv").stderr) == overlap
    for name, has_bars in ("h1-by-fleet", True), ("coast", False):
        above = study_figure("s", name).to_matplotlib().get_suptitle()
        assert ("bars are too short" in above) == (overlap and has_bars)
    assert len({row["metric"] for row in rows_of(tfo, "s", "static@1", "static@2")}) == 4


def test_any_view_is_a_data_frame(anyone, monkeypatch):
    for name, seed in ("s", 1), ("t", 2):
        invent(anyone.database, anyone.study(name, seed, seed=seed), lambda *_: (2, 5))
    monkeypatch.setenv("TFO_DATABASE_URL", anyone.database)
    lengths = {"summary": 2, "run_results": 3, "tanker_results": 18, "study_progress": 2}
    assert {view: len(read_view(view)) for view in lengths} == lengths
    assert "ci_low" in read_view("static_comparison")
    summary = read_view("summary", "s")
    assert (summary.h1_mean.tolist(), summary.h1_se.dtype) == ([2], float)
    progress = read_view("study_progress", "t")
    assert (progress.done.tolist(), str(progress.created_at.dt.tz)) == ([2], "UTC")
    for arguments, message in (["sumary"], '"summary"'), (["summary", "u"], 'no study "u"'):
        with pytest.raises(InputError, match=message):
            read_view(*arguments)
    with pytest.raises(InputError, match='no metric "h3"'):
        compare("s", metrics="h3")
