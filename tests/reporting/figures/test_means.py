"""The worked study, by hand. At hour 25 north's tugs have moved +50 km, and south's -100 km.

h1 on its three scenarios:   static     north      south
with one tug                 4, 0, 0    4, 0, 0    2, 0, 0
with two                     1, 1, 0    2, 1, 0    3, 1, 0
"""

import math

import numpy as np
import pytest

from tests.reporting.figures.drawn import (
    BOUND,
    NORTH,
    SOUTH,
    STATIC,
    STILL,
    bars,
    lines,
    points,
    steady,
    store,
    texts,
    values,
)
from tfo_service.line.planners.built_in import CONFIGURATIONS
from tfo_service.reporting.figures.catalogue import draw, study_figures
from tfo_service.reporting.figures.looks import looks_of
from tfo_service.studies.configurations import configuration_of

T_2 = 4.302653  # Student's 97.5% point for three runs


def panels(database, study, name):
    with database.read() as connection:
        return draw(connection, study, name).to_matplotlib().axes


def test_few_configurations_each_have_a_line(either):
    (panel,) = panels(either, "worked", "h1-by-fleet")
    assert np.round(points(panel, "static"))[:, 0].tolist() == [1, 2]
    assert values(panel, "static") == pytest.approx([4 / 3, 2 / 3])
    assert values(panel, "south") == pytest.approx([2 / 3, 4 / 3])
    assert bars(panel, "static")[1] == pytest.approx([0, 2 / 3 + T_2 / 3])  # its SE is 1/3
    assert not lines(panel, "bound")


def test_of_many_the_best_and_worst_are_chosen_for_each_fleet(either):
    others = {f"own {n}": steady(0, own=n) for n in range(5)}
    store(either, "many", {"north": NORTH, "south": SOUTH, **others}, tugs=(1, 2))
    (panel,) = panels(either, "many", "h1-by-fleet")
    assert values(panel, "f2, best") == pytest.approx([2 / 3, 1])
    assert values(panel, "f2, worst") == pytest.approx([4 / 3, 4 / 3])


def test_h2_is_on_a_log_scale(either):
    (panel,) = panels(either, "worked", "h2-by-fleet")
    assert panel.get_yscale() == "log"
    assert values(panel, "static")[1] == pytest.approx((54_625 + 350**2) / 3)
    best = min(values(panel, label)[1] for label in ("north", "south"))
    assert best == pytest.approx((150**2 + 40**2 + 125**2 + 300**2) / 3)


def test_h2_of_zero_stays_on_the_axis(file):
    store(file, "zero", {"static": STATIC}, {"still": STILL}, tugs=(1, 2))
    (panel,) = panels(file, "zero", "h2-by-fleet")
    assert values(panel, "static") == [0, 350**2]
    assert (panel.get_ylim()[0], panel.get_yticklabels()[0].get_text()) == (0, "0")
    assert not bars(panel, "static").size  # one run has no interval


def test_there_is_no_ratio_to_zero(either):
    store(either, "safe", {"static": STATIC, "north": NORTH}, {"still": STILL}, tugs=(1,))
    with either.read() as connection:
        assert "no ratio" in " ".join(texts(draw(connection, "safe", "h1-vs-static").svg()))


def test_ratios_have_paired_intervals(either):
    (panel,) = panels(either, "worked", "h1-vs-static")
    assert values(panel, "north") == pytest.approx([1, 1.5])
    assert values(panel, "south") == pytest.approx([0.5, 2])
    # With one tug north equals static on every scenario, so the SE of 0 is widened to √(2/6).
    # With two, the differences are 1, 0 and 0, whose SE of 1/3 is widened in the same way.
    one, two = T_2 * math.sqrt(1 / 3) / (4 / 3), T_2 * math.sqrt(1 / 9 + 1 / 3) / (2 / 3)
    assert bars(panel, "north") == pytest.approx(np.array([[0, 1 + one], [0, 1.5 + two]]), abs=1e-5)


def test_each_cost_function_of_the_paper_has_its_panel(file):
    paper = {label: configuration_of(c) for label, c in CONFIGURATIONS.items() if label[0] == "f"}
    stored = {label: steady(1, "rhga", **c.settings) for label, c in paper.items()}
    store(file, "paper", {"static": STATIC, "own": steady(1), **stored}, {"still": STILL})
    shown = [
        (panel.get_title("left"), len(panel.get_legend().get_texts()))
        for panel in panels(file, "paper", "h2-vs-static")
    ]
    assert shown == [
        *((f"Cost function f{n}", k) for n, k in enumerate((6, 6, 2), 1)),
        ("Others", 1),
    ]


def test_named_fleets_stand_alone_and_meet_their_own_static(either):
    fleets = {"near": [{"base_km": -125}], "far": [{"base_km": -225}]}
    configurations = {"static": STATIC, "north": NORTH}
    store(either, "named", configurations, {"still": STILL}, tugs=(2, 4), fleets=fleets)
    (panel,) = panels(either, "named", "h2-vs-static")
    assert [t.get_text() for t in panel.get_xticklabels()] == ["2", "4", "near\n(1)", "far\n(1)"]
    (line,) = lines(panel, "north")
    ratios = [(300 / 350) ** 2, (112.5 / 162.5) ** 2, np.nan, 0.5**2, np.nan, 0.75**2]
    assert line[:, 1] == pytest.approx(ratios, nan_ok=True)


def test_sailing_joins_those_that_nothing_beats(either):
    sailors = {"static": STATIC, "slow": steady(-4), "fast": steady(-12), "bound": BOUND}
    store(either, "sailing", sailors, {"still": STILL})
    (panel,) = panels(either, "sailing", "sailing")
    # Fast's tug is within 100 km of the tanker at hours 23 to 25, and slow's never.
    assert points(panel, "slow") == [[200, 1]]
    assert points(panel, "front") == [[0, 1], [600, pytest.approx(22 / 25)]]
    assert values(panel, "bound") == [0.25, 0.25]


def test_bound_is_drawn_over_all_hours(file):
    (panel,) = panels(file, "worked", "h1-all-hours")
    assert values(panel, "bound") == [0.25, 0.25]


def test_studies_list_only_what_they_can_draw(file):
    store(file, "no static", {"north": NORTH})
    store(file, "bound only", {"bound": BOUND})
    with file.read() as connection:
        listed = {
            name: " ".join(kind.name for kind in study_figures(connection, name))
            for name in ("no static", "bound only")
        }
    assert listed == {
        "no static": "h1-by-fleet h2-by-fleet coast sailing",
        "bound only": "h1-all-hours h2-all-hours",
    }


def test_unfinished_studies_say_so(either):
    configurations = {"static": steady(0, "static", own=1), "north": steady(2, own=1)}
    store(either, "empty", configurations, stored=0)
    with either.read() as connection:
        assert study_figures(connection, "empty") == []
        for name in "h1-by-fleet", "h2-vs-static", "coast", "sailing":
            assert "nothing to draw" in " ".join(texts(draw(connection, "empty", name).svg()))
    store(either, "begun", configurations, stored=1)
    (panel,) = panels(either, "begun", "h1-vs-static")
    assert values(panel, "north") == [2]
    assert panel.figure.get_suptitle() == "Incomplete: 2 of 6 runs."


def test_looks_differ_and_follow_the_settings():
    built_in = {label: configuration_of(planner) for label, planner in CONFIGURATIONS.items()}
    looks = looks_of({**built_in, "twin": NORTH, "own": steady(1)})
    assert len(set(looks.values())) == len(looks)
    assert looks_of({"renamed": SOUTH, "mine": steady(5)}) == {
        "renamed": looks["f2-e2-r0"],
        "mine": looks["own"],
    }
