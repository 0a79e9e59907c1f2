"""The figures at sea. The values are those of the worked example, moved to the date line."""

from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from pyproj import Geod

from tests.reporting.figures.drawn import bars, points, texts, values
from tests.support.date_line import CALM, ROUGH, studies_at_sea
from tfo_service import InputError
from tfo_service.analysis.replays import load_replays
from tfo_service.reporting.figures.sea import recipes, shores
from tfo_service.reporting.figures.sea.run_map import painter
from tfo_service.reporting.figures.subject import Subject
from tfo_service.sea.earth import ticks_at
from tfo_service.store.connection import reading

EARTH = Geod(ellps="WGS84")
TUG, CAPE = (179, 70.2), [(179.9, 70.8), (180.1, 70.8)]
PENINSULA = shapely.box(179.9, 70, 180.1, 70.8)


@pytest.fixture(scope="module")
def sea(tmp_path_factory):
    return studies_at_sea(tmp_path_factory)


def panels(sea, study, name="run", **options):
    return sea.database.study(study).figure(name, **options).to_matplotlib().axes


def part(panel, label):
    (found,) = (own for own in panel.collections if own.get_label() == label)
    return found


def km_by_water(lon, lat):
    """From the tug: the shortest of the ways, straight or by the cape's corners, that is afloat."""
    ways = (shapely.LineString([TUG, *CAPE[:corners], (lon, lat)]) for corners in range(3))
    afloat = (way for way in ways if not way.intersects(PENINSULA.buffer(-1e-6)))
    return min(map(EARTH.geometry_length, afloat)) / 1000


def test_run_shows_each_tanker_with_its_fate(sea):
    (panel,) = panels(sea, CALM, fleet="one", hour=1)
    for label, expected in {
        "Tanker's chance: 0%": [(176, 70.3), (178, 71.5)],
        "Over 50%": [(174.5, 70.3), (181, 70.3), (178.8, 70.08)],
        "Saved by a tug": [(176, 70)] * 2,
        "Grounds": [(174.5, 70)] * 2 + [(181, 70)] * 2,
        "No tug could save it": [(178.8, 70)] * 2,
        "tugs": [TUG],
    }.items():
        np.testing.assert_allclose(points(panel, label), expected, atol=1e-3, err_msg=label)
    ends = [track[-1] for track in part(panel, "drifts").get_segments()]
    assert ends[-1] == pytest.approx((178, 71.5 - 48 * 2.88 / 111.57), abs=2e-3)
    assert "Hour 1: groundings 3, and with no tug 4" in [text.get_text() for text in panel.texts]


@pytest.mark.parametrize(
    ("study", "fleet", "hours", "km"),
    [(CALM, "one", 6, 120), (ROUGH, "one", 12, 120), (CALM, "late", 6, 100)],
)
def test_reach_goes_round_the_land_and_is_never_too_large(sea, study, fleet, hours, km):
    (panel,) = panels(sea, study, fleet=fleet, hour=1)
    (drawn,) = (own.get_path() for own in panel.patches if own.get_label() == f"reach in {hours} h")
    places = np.random.default_rng(1).uniform((175, 70.01), (183, 71.5), (600, 2))
    places = places[~shapely.contains_xy(PENINSULA, *places.T)]
    true_km = np.array([km_by_water(*place) for place in places])
    is_drawn = drawn.contains_points(places)
    assert km - 5 < true_km[is_drawn].max() <= km
    assert true_km[~is_drawn].min() > 0.85 * km


def test_tug_out_of_service_has_no_reach_and_gives_the_hour_to_look_at(sea):
    (panel,) = panels(sea, CALM, fleet="late")
    assert "Hour 2: groundings 4, and with no tug 4" in [text.get_text() for text in panel.texts]
    assert (points(panel, "tugs"), points(panel, "out of service")) == ([], [list(TUG)])
    assert not [own for own in panel.patches if own.get_label().startswith("reach")]


def test_track_between_two_hours_keeps_off_the_land(sea):
    with reading(sea.location) as connection:
        (run,) = load_replays(connection, CALM, None, "one", ["static"])
    lons = np.array([[179.7], [-179.7], [-179.7], [-179.7]])
    run = replace(run, tracks=ticks_at(np.full((4, 1), 70.7), lons))
    figure = replace(
        sea.database.study(CALM).figure("run", fleet="one"), _paint=painter([run], 1, ())
    )
    track = shapely.LineString(points(figure.to_matplotlib().axes[0], "tracks"))
    assert not track.intersects(PENINSULA.buffer(-0.004))
    expected = shapely.LineString([(179.7, 70.7), *CAPE, (180.3, 70.7)])
    assert EARTH.geometry_length(track) == pytest.approx(EARTH.geometry_length(expected), rel=0.03)


def test_replays_of_one_scenario_share_its_drifts_and_outlive_the_connection(sea):
    with reading(sea.location) as connection:
        first, second = load_replays(connection, "random", "2", "2", ["static", "dp-h1"])
    assert first.situation is second.situation
    ticks, fates = second.fates(3)
    assert (len(ticks), (~fates.is_saved).sum()) == tuple(
        round(10 * second.chances[kind, 3].sum()) for kind in (1, 0)
    )


def test_map_has_each_grounding_on_one_scale(sea):
    unaided, aided = panels(sea, CALM, "groundings-map", fleet="one")
    for panel, lons in (unaided, [174.5, 176, 178.8, 181]), (aided, [174.5, 178.8, 181]):
        circles = part(panel, "groundings")
        found = sorted(circles.get_offsets().tolist())
        np.testing.assert_allclose(found, [(lon, 70) for lon in lons], atol=0.03)
        assert circles.get_sizes() == pytest.approx(part(unaided, "groundings").get_sizes()[0])
    assert "3: 25.0% prevented" in [text.get_text() for text in aided.texts]


@pytest.mark.parametrize("study", ["random", "half"])
def test_parts_of_the_coast_add_up_to_the_means(sea, study, monkeypatch):
    monkeypatch.setattr(shores, "_SCENARIOS_AT_ONCE", 4)
    with reading(sea.location) as connection:
        subject = Subject.load(connection, study)
        found = shores.mean_shores(connection, subject, subject.cells)
    assert found.scenarios == 6
    for cell, shore in zip(subject.cells, found.each, strict=True):
        (means,) = sea.database.sql(f"""
            SELECT avg(groundings), avg(groundings_unaided) FROM run_results
            WHERE study = '{study}' AND configuration = '{cell.label}' AND fleet = '{cell.fleet}'
            """).to_numpy()
        assert 0 < means[0] < means[1]
        assert shore.weights.sum(axis=1) == pytest.approx(means, rel=1e-6)


def test_share_prevented_lies_below_the_hopeless_share(sea):
    (panel,) = panels(sea, CALM, "share-prevented")
    assert max(values(panel, "static")) == 0.25
    # The late tug is out of service at one of three alarms, when all four groundings are hopeless.
    assert sorted(bar.get_y() for bar in panel.patches) == pytest.approx([0.5, 0.75])


def test_bars_are_the_intervals_of_the_tables(sea):
    rows = sea.database.sql("""
        SELECT ci_low, ci_high FROM score_summary WHERE study = 'random'
            AND configuration = 'dp-h1' AND metric = 'groundings' ORDER BY tugs""")
    (panel,) = panels(sea, "random", "groundings-by-fleet")
    np.testing.assert_allclose(bars(panel, "dp-h1"), rows.to_numpy().clip(0), rtol=1e-4)


@pytest.mark.parametrize(("name", "label"), [("half", "Made-up traffic."), ("waves", "weather.")])
def test_every_listed_figure_is_drawn_and_says_what_is_made_up(sea, name, label):
    study = sea.database.study(name)
    for figure in study.figures()["figure"]:
        svg = study.figure(figure, narrow=True, **{"fleet": 2} if figure == "run" else {}).svg()
        assert " ".join(texts(svg)).count(label) == 1, figure
        assert ElementTree.fromstring(svg).find(".//{*}image") is None


@pytest.mark.parametrize("name", ["h1-by-fleet", "h2_all_hours-vs-static", "coast", "map"])
def test_figure_of_the_line_is_refused_with_the_reason(sea, name):
    for study in "random", "waves":
        with pytest.raises(InputError, match=f'"{name}" is for studies on the line'):
            sea.database.study(study).figure(name)


def test_only_the_map_takes_a_fleet(sea):
    with pytest.raises(InputError, match='only for the figure "run", for "groundings-map", and'):
        panels(sea, "random", "share-prevented", fleet=1)
    with pytest.raises(InputError, match='has no fleet "7"'):
        panels(sea, "random", "groundings-map", fleet=7)


def test_map_says_that_it_needs_the_extra(sea, monkeypatch):
    monkeypatch.setattr(recipes, "find_spec", lambda _: None)
    with pytest.raises(InputError, match='The maps need the extra "sea"'):
        panels(sea, "random", "groundings-map")
