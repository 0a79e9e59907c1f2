"""Figures of sweeps, of own scores, and of two scores' rankings."""

import numpy as np
import pytest
from matplotlib.colors import to_hex

import tfo_service
from tests.reporting.figures.drawn import bars, points, texts, values
from tests.support.invented import invent, own_configurations
from tests.support.user import HEURISTICS, User

SPEED, TANKERS = "tug_max_speed_kmh", "tankers"


@pytest.fixture(scope="module")
def db(tmp_path_factory):
    with User(tmp_path_factory.mktemp("swept")) as user:
        sweep = {"model": {SPEED: [30, 15, 20]}, "scenarios": {TANKERS: [2, 9]}}
        file = user.study("s", 8, ["static", "roam"], [1, 3], heuristics=["northing"], sweep=sweep)
        user.tfo("run", file, "--plugin", HEURISTICS)
        yield tfo_service.Database(user.database)


def test_score_against_one_key_has_the_summarys_means_and_intervals(db):
    study = db.study("s")
    summary, panels = study.summary("h1"), study.figure(f"h1-by-{SPEED}").to_matplotlib().axes
    for panel, (tankers, tugs) in zip(panels, [(2, 1), (2, 3), (9, 1), (9, 3)], strict=True):
        assert panel.get_title("left").startswith(str(tugs))
        assert [text.get_text() for text in panel.texts] == [f"tankers = {tankers}"]
        rows = summary.query(f"tankers == {tankers} and tugs == {tugs} and configuration == 'roam'")
        assert points(panel, "roam") == rows[[SPEED, "mean"]].to_numpy().tolist()
        np.testing.assert_allclose(bars(panel, "roam"), rows[["ci_low", "ci_high"]], rtol=1e-7)


def test_score_against_two_keys_is_a_heat_map_of_the_chosen_cell(db):
    study = db.study("s")
    figure = study.figure(f"h1-by-{SPEED}-and-{TANKERS}", fleet=3, configurations="static")
    panel, _ = figure.to_matplotlib().axes
    means = study.summary().query("tugs == 3 and configuration == 'static'")
    expected = means.pivot(index=TANKERS, columns=SPEED, values="h1_mean")
    assert panel.collections[0].get_array().tolist() == expected.to_numpy().tolist()
    assert [label.get_text() for label in panel.get_xticklabels()] == ["15", "20", "30"]
    assert "<image" not in figure.svg()
    with pytest.raises(tfo_service.InputError, match='no fleet "2"'):
        study.figure(f"h1-by-{SPEED}", fleet=2)


def test_every_listed_figure_of_a_sweep_is_drawn_and_its_panels_keep_their_values(db):
    study = db.study("s")
    for name in study.figures().figure:
        assert texts(study.figure(name, narrow=True).svg())
    assert {f"{SPEED} = 30", "tankers = 9"} < set(texts(study.figure().svg()))


def test_score_below_zero_stays_on_the_axis_with_its_whole_interval(db):
    study = db.study(f"s/{SPEED}=20,{TANKERS}=2")
    (panel,) = study.figure("northing-by-fleet").to_matplotlib().axes
    ends = study.summary("northing").query("configuration == 'static'")[["ci_low", "ci_high"]]
    np.testing.assert_allclose(bars(panel, "static"), ends, rtol=1e-7)
    assert panel.get_ylim()[0] < ends.ci_low.min() < ends.ci_high.max() < 0


def test_agreement_shows_each_planners_two_ranks(user):
    scores = {"a": (0, 30), "b": (1, 10), "c": (2, 20), "static": (3, 40)}
    own = own_configurations("a", "b", "c")
    invent(user.database, user.study("s", 20, scores, configuration=own), lambda k, *_: scores[k])
    figure = tfo_service.study_figure("s", "h1-vs-h2", db=user.database)
    (panel,) = figure.to_matplotlib().axes
    assert [points(panel, label) for label in scores] == [[[1, 3]], [[2, 1]], [[3, 2]], [[4, 4]]]
    # Of six pairs, four agree and two do not.
    assert "τ = 0.33; 2 reversed, 2 clearly" in texts(figure.svg())


def test_configuration_keeps_its_colour_in_every_figure_and_all_through_a_sweep(user, tfo):
    own = {"ga": {"planner": "rhga", "iterations": 1, "power": 2}}
    sweep = {"configuration.ga.cost": ["f1", "f2"]}
    tfo("run", user.study("s", 3, ["static", "ga"], configuration=own, sweep=sweep), "-j", 1)
    drawn = [("s", "h1-by-cost"), ("s", "h1-by-fleet")]
    for name in "h2-by-fleet", "h1-vs-static", "h1-vs-h2", "coast", "sailing":
        drawn += [("s/cost=f1", name), ("s/cost=f2", name)]
    colours = []
    for study, name in drawn:
        panels = tfo_service.study_figure(study, name).to_matplotlib().axes
        assert values(panels[0], "ga")
        colours += [to_hex(x.get_color()) for p in panels for x in p.lines if x.get_label() == "ga"]
    assert len(set(colours)) == 1
    assert colours[0] in tfo_service.run_figure("s/cost=f2", configurations="ga").svg()
