import numpy as np
import pytest

from tests.reporting.figures.drawn import STATIC, STILL, bars, lines, points, store, values
from tfo_service import Scenario, Tanker
from tfo_service.analysis.replays import load_replays
from tfo_service.errors import InputError, UnknownNameError
from tfo_service.reporting.figures.catalogue import draw_run


def panels(database, *labels, **options):
    with database.read() as connection:
        return draw_run(connection, *labels, **options).to_matplotlib().axes


def test_replay_gives_the_worked_example(either):
    with either.read() as connection:
        (run,) = load_replays(connection, "worked", "four", "2", ["static"])
    assert run.tracks_km.tolist() == [[-375, 375]] * 26
    assert run.cross_km[25].tolist() == [-150, 440, -240, 275]
    assert run.distance_km[25].tolist() == [225, 65, 135, 100]
    assert run.h2[25].tolist() == [200**2, 30**2, 90**2, 75**2]
    assert run.h1[3].tolist() == [True, True, True, True]  # at -700, 0, 600 and 715 km
    assert run.h1[1:].sum() / 25 == run.stored.scores["h1_all_hours"]


def test_planners_are_side_by_side_with_an_hour_marked(file):
    static, north = panels(file, "worked", "four", "2", ["static", "north"], hour=25)
    assert [line[-1].tolist() for line in lines(north, "tug")] == [[25, -325], [25, 425]]
    assert points(static, "missed now") == [[25, -150]]
    assert values(north, "missed now") == [-150, 275]
    assert bars(north, "now in 5 h").tolist() == [[-425, -225], [325, 525]]
    assert bars(north, "now in 9 h").tolist() == [[-505, -145], [245, 605]]
    assert "Hour 25: 2 of 4 tankers out of reach" in [text.get_text() for text in north.texts]


def test_no_line_crosses_the_zone_where_a_tanker_wraps(file):
    (panel,) = panels(file, "worked", "four", "2", ["static"])
    (line,) = lines(panel, "cross points")
    assert set(np.diff(line[:, 1])[np.diff(line[:, 0]) == 1]) == {25, 20, 30, -20}


def test_reach_follows_each_tugs_speeds_delay_and_service(file):
    tug = {"base_km": -100, "north_speed_kmh": 30, "mobilisation_hours": 1}
    fleets = {"one": [{**tug, "out_of_service": [[4, 6]]}]}
    store(file, "idle", {"static": STATIC}, {"still": STILL}, tugs=(), fleets=fleets)
    (panel,) = panels(file, "idle", "still", "one", ["static"])
    (band,) = panel.patches
    outline = band.get_path().vertices
    assert sorted(outline[outline[:, 0] == 3, 1]) == [-100 - 4 * 20, -100 + 4 * 30]
    assert set(outline[outline[:, 0] == 5, 1]) == {-100}
    assert points(panel, "out of reach") == [[4, 0], [5, 0]]


def test_rounded_track_does_not_change_the_stored_score(file):
    # As a 32-bit float the base is a little further south, and the tanker would be out of reach.
    edge = {"edge": Scenario([Tanker("E", 100 - 0.1, 0, 8)])}
    store(file, "edge", {"static": STATIC}, edge, tugs=(), fleets={"f": [{"base_km": -0.1}]})
    with file.read() as connection:
        (run,) = load_replays(connection, "edge", "edge", "f", ["static"])
    assert run.distance_km[25, 0] == pytest.approx(100)
    assert run.distance_km[25, 0] > 100
    assert not run.h1[25, 0]


def test_scenario_with_no_tanker_is_drawn(file):
    (panel,) = panels(file, "worked", "none", "1", ["south"], hour=0, narrow=True)
    assert values(panel, "tug")[-1] == -100


@pytest.mark.parametrize(
    ("labels", "message"),
    [
        (("fuor", "2", "north"), 'no scenario "fuor". Did you mean "four"'),
        (("a\0", "2", "north"), "no scenario"),
        (("four", "3", "north"), 'no fleet "3". Choose from: 1, 2.'),
        (("four", "2", "nort"), 'no configuration "nort". Did you mean "north"'),
        (("four", "2", "bound"), "no tracks"),
    ],
)
def test_wrong_labels_are_named(either, labels, message):
    with pytest.raises(UnknownNameError, match=message), either.read() as connection:
        load_replays(connection, "worked", *labels[:2], labels[2:])


def test_missing_run_and_hour_are_refused(file):
    store(file, "waiting", {"static": STATIC}, tugs=(7,), stored=0)
    with pytest.raises(UnknownNameError, match="not stored"):
        panels(file, "waiting", "four", "7", ["static"])
    with pytest.raises(InputError, match="from 0 to 25, not 26"):
        panels(file, "worked", "four", "2", ["static"], hour=26)
