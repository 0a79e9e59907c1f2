"""Summaries, findings and comparisons of studies at sea, whose scores are chosen."""

import numpy as np
import pytest

import tfo_service
from tests.support.invented import invent_at_sea
from tests.support.sea_runs import NORTHERLY, changed, peninsula_study
from tests.support.user import HEURISTICS
from tfo_service.analysis.paired import mean_of
from tfo_service.core.runs import Definition
from tfo_service.sea.metrics import SEA_CARD


def said(done):
    return " ".join(done.stdout.split())


def by_hand(label, fleet, number):
    """Over four scenarios, 10 would ground with no tug and 1 is hopeless."""
    left = {"static": {"1": 0.5, "2": 0.3}, "a": {"1": 0.4, "2": 0.2}}[label][fleet]
    return left * number, number, 0.1 * number


def test_summary_and_findings_lead_with_the_shares_prevented_and_hopeless(tfo, user):
    invent_at_sea(user.database, by_hand, 4, ["static", "a"], [1, 2])
    study = tfo_service.Database(user.database).study("s")
    with pytest.warns(UserWarning, match="is synthetic"):
        table = study.summary()
    assert table.prevented_share.tolist() == pytest.approx([0.5, 0.7, 0.6, 0.8])
    assert table.groundings_mean.tolist() == pytest.approx([1.25, 0.75, 1, 0.5])
    assert table.groundings_se[0] == pytest.approx(0.5 * np.sqrt(5 / 3) / 2)
    assert table.hopeless_share.tolist() == pytest.approx([0.1] * 4)
    assert table.h1_mean.isna().all()
    first, second, *_ = study.findings()
    assert first.startswith(
        "Of the groundings that would happen with no tug, a with 1 tug prevents 60.0% (95% interval"
    )
    assert "a with 2 tugs prevents 80.0% (" in first
    assert "no planner could prevent, wherever the tugs were, is 10.0%" in second
    for style in "table", "markdown":
        text = said(tfo("summary", "s", "--format", style))
        places = "traffic is synthetic", "weather is synthetic", first, second, "Mean groundings"
        assert sorted(map(text.index, places)) == list(map(text.index, places))
        assert "h1" not in text
    assert "Preventing 75% of groundings takes 2 tugs with a." in said(
        tfo("fleet-size", "s", "--target", "75%")
    )
    assert "above the" not in said(tfo("fleet-size", "s", "--target", "85%"))
    assert "target is above the 90.0%" in said(tfo("fleet-size", "s", "--target", "95%"))


def test_nothing_to_prevent_is_no_share_and_no_all_clear(anyone, ask):
    invent_at_sea(anyone.database, lambda *_: (0, 0), 3, tugs=[1, 2])
    shares = "SELECT prevented_share, prevented_ci_low, prevented_ci_high, hopeless_share"
    assert anyone.query(f"{shares} FROM summary") == [(None,) * 4] * 2
    findings = " ".join(tfo_service.Database(anyone.database).study("s").findings())
    for text in said(ask("summary", "s")), said(ask("fleet-size", "s")), findings:
        assert text.count("no tanker would ground even with no tug") == 1
        assert "does not show the coast to be safe" in text
        assert "%" not in text


def test_study_without_runs_claims_nothing(tfo, user):
    invent_at_sea(user.database, lambda *_: None, 2)
    for command in "summary", "fleet-size", "compare":
        text = said(tfo(command, "s"))
        assert "INCOMPLETE" in text
        assert "would ground even" not in text


def test_members_that_left_the_weather_are_counted_in_a_warning(anyone, ask):
    sea = {**peninsula_study()["sea"], "weather": NORTHERLY}
    invent_at_sea(anyone.database, lambda *run: (0, 1, 0, 0.2 * (run[2] == 1)), 4, sea=sea)
    text = said(ask("compare", "s"))
    assert "In 1 of 4 runs, drifting tankers left the area of the weather: 5.0% of all" in text
    assert "The weather is made up: it is steady" in text


@pytest.mark.parametrize(
    ("days", "scenarios", "is_shared"), [(20, 3, True), (365, 50, False), (365, 1000, True)]
)
def test_stored_weather_that_the_scenarios_share_has_a_caution(days, scenarios, is_shared):
    weather = {"digest": "0", "spells": [[0, days * 86_400]]}
    sea = {"area": [0, 0, 1, 1], "land": "0", "weather": weather, "drift": {}, "route": None}
    study = Definition("s", 1, {"sea": sea}, {"set": "real"}, scenarios, {}, (1,), {})
    assert ["that weather alone" in text for text in SEA_CARD.cautions(study)] == [True] * is_shared


def test_sweep_leads_with_the_share_and_own_heuristics_get_the_same_interval_everywhere(tfo, user):
    study = changed(peninsula_study(heuristics=["northing"], tugs=[1]), "scenarios", count=4)
    study["sweep"] = {"sea.hook_up_hours_per_m": [0, 2]}
    db = tfo_service.Database(user.database)
    sweep = db.run(study, plugins=HEURISTICS, jobs=1, progress=False)
    assert "takes the share of groundings that" in sweep.findings()[0]
    assert "fleet n prevented ci_low ci_high hopeless groundings_mean" in said(tfo("summary", "s"))
    user.query("UPDATE tfo_run_scores SET value = -setup_id * (scenario_id = 1)")
    sweep = tfo_service.Database(user.database).study("s")
    pairs = sweep.compare("dp-h1", "static", metrics=["groundings", "northing"])
    view = tfo_service.read_view("static_comparison", "s", db=user.database)
    ends = (rows[rows.metric.isin(pairs.metric)][["ci_low", "ci_high"]] for rows in (pairs, view))
    np.testing.assert_allclose(*ends, rtol=1e-7)
    tfo("run", user.study("line"), "-j", 1)
    refusal = tfo("compare", "s", "line", status=2).stderr
    assert '"s" is at sea and is scored by groundings, but "line" is on the line' in refusal


def test_views_and_python_give_the_same_intervals(anyone):
    rng, count = np.random.default_rng(0), 40
    unaided = rng.gamma(0.5, 2, count)
    kept = {"static": rng.random(count), "none": np.zeros(count), "all": np.ones(count)}
    kept["rare"] = rng.random(count) * (np.arange(count) % 15 == 0)

    def scores(label, _, number):
        return (kept[label] * unaided)[number - 1], unaided[number - 1], 0.5

    invent_at_sea(anyone.database, scores, count, kept)
    anyone.query("UPDATE tfo_runs SET sailed_km = groundings")
    db = tfo_service.Database(anyone.database)
    study = db.study("s")

    def agree(ours, theirs):
        np.testing.assert_allclose(np.array(ours, float), theirs, rtol=1e-6, atol=1e-7)

    shares = study.summary()[["prevented_share", "prevented_ci_low", "prevented_ci_high"]]
    agree(shares, study.fleet_size()[["share_reached", "ci_low", "ci_high"]])
    for label in list(kept)[1:]:
        ends = f"SELECT ci_low, ci_high FROM static_comparison WHERE configuration = '{label}'"
        agree(
            db.sql(f"{ends} ORDER BY metric"), study.compare(label, "static")[["ci_low", "ci_high"]]
        )
    for metric in SEA_CARD.metrics:
        runs = study.runs().groupby("configuration", sort=False)[metric.name]
        ends = [mean_of(values.to_numpy(), metric).interval for _, values in runs]
        agree(study.summary(metric.name)[["ci_low", "ci_high"]], np.array(ends, float).clip(0))
