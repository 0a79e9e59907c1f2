import numpy as np
import pytest

from tests.reporting.figures.drawn import (
    NORTH,
    SOUTH,
    STATIC,
    lines,
    points,
    recording,
    segments,
    steady,
    store,
    texts,
    values,
)
from tests.support.examples import FOUR
from tfo_service import Scenario, Tanker
from tfo_service.core.route import Route
from tfo_service.reporting.figures.catalogue import draw, draw_run


def figure(database, study, name):
    with database.read() as connection:
        return draw(connection, study, name)


@pytest.mark.parametrize(
    ("rule", "wrapped"), [("wrap", {-225: 0, 675: 1}), ("leave", {})], ids=["wrap", "leave"]
)
def test_many_scenarios_are_counted_at_the_last_alarm(either, rule, wrapped):
    # C wraps from 1,260 to -240 km, and W from -820 to 680 km. E is at the zone's very end.
    ends = Scenario([Tanker("W", -600, -10, 8), Tanker("E", 750, 0, 8), Tanker("F", 260, 0, 8)])
    scenarios = {"ends": ends, **{str(number): FOUR for number in range(200)}}
    store(either, rule, {"static": STATIC}, scenarios, model={"at_zone_end": rule})
    drawn = figure(either, rule, "coast")
    (panel,) = drawn.to_matplotlib().axes
    assert dict(points(panel, "static")) == pytest.approx(
        {-125: 1, 275: 1 / 201, 425: 0, 725: 1, **wrapped}
    )
    assert "an alarm at hour 25 in 201 scenarios" in drawn.caption


def test_few_scenarios_are_counted_at_all_hours(either):
    # Fast's tug comes within 100 km of the tanker at hour 23, and slow's never.
    sailors = {"static": STATIC, "slow": steady(-4), "fast": steady(-12)}
    store(either, "few", sailors, {"one": Scenario([Tanker("S", 1, 0, 8)])})
    (panel,) = figure(either, "few", "coast").to_matplotlib().axes
    assert [points(panel, label) for label in sailors] == [[[25, 1]], [[25, 1]], [[25, 22 / 25]]]
    assert points(panel, "bases") == [[-375, 0], [375, 0]]


def test_static_and_the_best_of_each_family_are_shown(file):
    own = {f"own {kmh}": steady(-kmh) for kmh in (12, 13, 14)}
    configurations = {"north": NORTH, "south": SOUTH, **own, "static": STATIC}
    store(file, "crowded", configurations, {"one": Scenario([Tanker("S", 180, 0, 8)])})
    (legend,) = figure(file, "crowded", "coast").to_matplotlib().legends
    assert [text.get_text() for text in legend.get_texts()] == [
        "static",
        "own 12",
        "south",
        "own 13",
    ]


def test_map_runs_on_across_the_date_line(either):
    route = [(71, 175), (71.5, -175)]
    zone_km = Route(route).length_km
    # One ship lies 50 km east of the tug, and one 150 km west of it, but only for a few hours.
    cross_km = np.tile([50.0, -150.0], (29, 1))
    cross_km[5:, 1] = np.nan
    traffic = {"ais": {"route_name": "Chukchi", "route": route}}
    day = {"day": recording(cross_km, zone_km)}
    store(
        either,
        "ais",
        {"static": STATIC},
        day,
        tugs=(1,),
        model={"zone_km": zone_km},
        traffic=traffic,
    )

    (panel,) = figure(either, "ais", "map").to_matplotlib().axes
    (line,) = lines(panel, "route")
    assert line[[0, -1]] == pytest.approx(np.array([[175, 71], [185, 71.5]]), abs=1e-3)
    assert panel.get_aspect() == pytest.approx(1 / np.cos(np.radians(71.25)), rel=0.01)
    ((safe,), (unsafe,)) = segments(panel, "None out of reach"), segments(panel, "Over 50%")
    assert safe[:, 0].mean() == pytest.approx(180 + 10 * 50 / zone_km, abs=0.3)
    assert unsafe[:, 0].mean() == pytest.approx(180 - 10 * 150 / zone_km, abs=0.3)
    assert {"175°E", "180°", "175°W"} <= set(texts(figure(either, "ais", "map").svg()))

    _, traffic_panel = figure(either, "ais", "coast").to_matplotlib().axes
    assert [bar.get_height() for bar in traffic_panel.patches if bar.get_height()] == [4, 25]

    with either.read() as connection:
        (panel,) = draw_run(connection, "ais", "day", "1", ["static"]).to_matplotlib().axes
    assert points(panel, "out of reach") == [[hour, -150] for hour in (1, 2, 3, 4)]
    assert values(panel, "cross points").count(-150) == 5
