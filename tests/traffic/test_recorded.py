"""From AIS reports to scenarios, on a route along the equator."""

import csv
import gzip
import json
from datetime import datetime
from typing import ClassVar

import numpy as np
import pytest

from tests.support.earth import ZONE_KM, nearest_by_search, ship, write_traffic
from tests.support.user import User
from tfo_service import Dp, Model, Planner, Rhga, Scenario, Static, Tanker, simulate
from tfo_service.line.cross_points import forecasts
from tfo_service.line.problem import LINE
from tfo_service.store import names, schema
from tfo_service.store.connection import Store
from tfo_service.store.scenarios import members

A, B, C, FERRY = 257000001, 257000002, 257000003, 257000009
MODEL = Model(zone_km=ZONE_KM, at_zone_end="leave")
DAY = np.arange(0, 28.1, 0.25)  # a scenario's hour 0 is hour 3 of these
ASKEW = DAY + 0.1


def clock(hours=DAY):
    return ship(FERRY, hours, lambda h: 1 + h, 5, ship_type=60)


@pytest.fixture
def imported(tfo, tmp_path):
    def call(*ships, options=()):
        name = f"set-{len(list(tmp_path.iterdir()))}"
        files = write_traffic(tmp_path, *ships, name=f"{name}.csv")
        call.told = tfo("ais", "import", *files, "--name", name, *options)
        with Store.open("tfo.db") as database, database.read() as connection:
            found = members(connection, schema.set_scenarios, names.set_id(connection, name))
            return [LINE.from_rows(rows) for _, rows in found]

    return call


def there(values):
    """The file's hours at which a scenario's first tanker has a value."""
    return np.flatnonzero(~np.isnan(values[:, 0])).tolist()


@pytest.mark.parametrize("velocity", [True, False])
@pytest.mark.parametrize("delay_hours", [3, 1.5])
def test_steady_tankers_score_and_are_forecast_as_the_papers(imported, velocity, delay_hours):
    early = np.append(ASKEW - 0.5, 28.1)[2:]
    (recorded,) = imported(
        ship(A, [0, *early], lambda h: -300 + 25 * (h - 3), 30, velocity=velocity),
        ship(B, [0, *early], lambda h: 100 - 28 * (h - 3), -20, velocity=velocity),  # it leaves
        options=["--min-drift-hours", 9, "--max-drift-hours", 9],
    )
    straight = Scenario([Tanker("a", -300, 25, 9), Tanker("b", 100, -28, 9)])
    model = MODEL.model_copy(update={"detection_delay_hours": delay_hours})
    ours, theirs = (simulate(s, Static(), tugs=2, model=model) for s in (recorded, straight))
    assert ours.h1_all_hours == theirs.h1_all_hours
    assert ours.h2_all_hours == pytest.approx(theirs.h2_all_hours, 1e-4)
    ours, theirs = (list(forecasts(s, model))[5] for s in (recorded, straight))
    np.testing.assert_allclose(ours[::2, :, :2], theirs[::2], atol=0.05)
    assert np.isnan(ours[::2, :, 2:]).all()
    assert set(ours[1, :, 0]) == {9 - delay_hours}


def test_forecast_holds_the_last_course_and_the_score_follows_the_turn(imported):
    (recorded,) = imported(ship(A, DAY, lambda h: 200 - 20 * abs(h - 13.5), 10))
    seen = list(forecasts(recorded, MODEL))
    assert seen[10][2, :3, 0] == pytest.approx([190, 210, 230], abs=0.01)
    assert seen[11][2, :3, 0] == pytest.approx([190, 170, 150], abs=0.01)
    run = simulate(recorded, Static(), tugs=1, model=MODEL)
    assert run.tanker_distance_km == pytest.approx([30], abs=0.01)  # at the file's hour 25


class Witness(Planner):
    name = "witness"
    seen: ClassVar[list] = []

    def start(self, patrol, seed):
        def plan(tug_km, forecast):
            fields = [np.asarray(getattr(forecast, name)).tobytes() for name in forecast.__slots__]
            self.seen.append((patrol, seed, fields))
            return [tug_km]

        return plan


@pytest.mark.parametrize("options", [[], ["--drift-speed-kmh", 4, "--drift-direction", 150]])
def test_changing_the_future_does_not_change_the_present_plan(imported, options):
    """The files part after hour 13, which is the scenario's hour 10."""

    def traffic(changed):
        def wild(h):  # at the last report before hour 13; only later ones tell if it is true
            return 10 * h + 300 * (12.8 < h < (99 if changed else 12.9))

        silent = [h for h in ASKEW if h < 11.5 or h > (16 if changed else 13)]
        late = [h for h in ASKEW if h > 13]
        return [
            clock(),
            ship(B, ASKEW, lambda h: -400 + 25 * h - changed * 50 * max(h - 13, 0), 40),
            ship(C, silent, lambda h: 400 - 20 * h + changed * max(h - 13, 0), 25),
            ship(C + 1, ASKEW, wild, 30, velocity=False),
            *(ship(A - n, late, lambda h, n=n: 9 * n + 20 * h, 30) for n in range(20 * changed)),
        ]

    (one,), (other,) = (imported(*traffic(changed), options=options) for changed in (False, True))
    assert (len(one.tankers), len(other.tankers)) == (3, 23)
    for scenario in one, other:
        simulate(scenario, Witness(), tugs=2, model=MODEL)
    first, second = Witness.seen[-50:-25], Witness.seen[-25:]
    assert first[:11] == second[:11]
    assert first[11] != second[11]
    for planner in Rhga(iterations=20, warm_start=True), Dp():
        a, b = (simulate(s, planner, tugs=2, model=MODEL).tracks_km for s in (one, other))
        assert np.array_equal(a[:12], b[:12])
        assert not np.array_equal(a, b)


def test_no_track_is_invented_across_a_long_gap(imported):
    heard = ship(A, [0, 1.5, 3.2, 4.5, 10.5, 12], lambda h: 20 * h, 10)
    (recorded,) = imported(clock(), heard)
    assert there(recorded.hourly.cross_km) == [0, 1, 2, 3, 4, 11, 12]
    assert there(recorded.hourly.reckoned_km) == [0, 1, 2, 3, 4, 5, 6, 11, 12, 13, 14]
    (bridged,) = imported(clock(), heard, options=["--max-gap-hours", 6])
    assert bridged.hourly.cross_km[:13, 0] == pytest.approx(20 * np.arange(13), abs=0.01)


def test_no_track_is_invented_across_a_leap(imported):
    leaps = ship(A, ASKEW, lambda h: 10 * h + (-550 if h < 14 else 250), 10, velocity=False)
    (recorded,) = imported(clock(), leaps)
    assert there(recorded.hourly.cross_km) == [*range(1, 14), *range(15, 29)]
    assert np.nanmax(recorded.hourly.reckoned_speed_kmh) == pytest.approx(10, abs=0.01)


def test_tankers_count_while_they_are_under_way_and_near(imported):
    stops = ship(A, DAY, lambda h: 20 * (min(h, 5.5) + max(h - 9.5, 0)), 10)
    assert there(imported(stops)[0].hourly.cross_km) == [*range(6), *range(10, 29)]
    lingering = imported(
        stops, ship(B, DAY, lambda h: 9, 5, status=1), options=["--min-speed-knots", 0]
    )
    assert [tanker.label for tanker in lingering[0].tankers] == [str(A)]  # B is at anchor
    assert there(lingering[0].hourly.cross_km) == list(range(29))

    crossing = ship(A, DAY, lambda h: 50, lambda h: 20 * (h - 10.1))
    (recorded,) = imported(crossing, options=["--within-km", 100])
    assert there(recorded.hourly.cross_km) == list(range(6, 16))
    ahead = list(forecasts(recorded, MODEL))[5][2, :, 0]  # from the file's hour 8
    assert np.flatnonzero(~np.isnan(ahead)).tolist() == list(range(8))
    (left,) = imported(crossing, options=["--within-km", 100, "--side", "left"])
    assert there(left.hourly.cross_km) == list(range(11, 16))


def test_drift_follows_from_the_distance_offshore_and_its_direction_shifts_the_cross_point(
    imported,
):
    east_kmh = (18.52**2 - 1) ** 0.5  # ten knots in all, since reported speeds are rounded
    closing = ship(A, DAY, lambda h: east_kmh * h, lambda h: 40 - h)
    hour = np.arange(29)
    offshore_km = 40 - hour  # near enough for the Earth to be flat
    for direction, slant, shift in ([], 1, 0), (["--drift-direction", 225], 2**0.5, -1):
        (recorded,) = imported(closing, options=["--drift-speed-kmh", 4, *direction])
        true_km, true_hours = east_kmh * hour + shift * offshore_km, slant * offshore_km / 4
        assert recorded.hourly.cross_km[:, 0] == pytest.approx(true_km, abs=0.02)
        assert recorded.hourly.drift_hours[:, 0] == pytest.approx(true_hours, abs=0.01)
        seen = next(forecasts(recorded, MODEL))[:, :, 0]
        assert seen[0] == pytest.approx(true_km[:25], abs=0.1)
        assert seen[1] == pytest.approx(true_hours[:25] - 3, abs=0.05)


def test_drawn_drift_times_are_the_papers_and_follow_the_seed(imported):
    ships = [ship(A + n, [0, 2], lambda h: 5 + 20 * h, 10) for n in range(10, 510)]
    first, other = (imported(clock(), *ships, options=["--seed", n])[0].tankers for n in (1, 2))
    hours, counts = np.unique([tanker.drift_hours for tanker in first], return_counts=True)
    assert hours.tolist() == [8, 9, 10, 11, 12]
    assert np.abs(counts - 100).max() < 3 * 80**0.5
    assert first != other


def test_period_is_cut_without_overlap_and_not_across_a_silence(imported):
    hours = [*range(80), *range(200, 230)]
    traffic = clock(hours), ship(A, range(10), lambda h: 20 * h, 10)
    scenarios = imported(*traffic)
    assert [f"{s.period.start:%d %H}" for s in scenarios] == ["01 03", "02 04", "03 05", "09 12"]
    assert [len(s.tankers) for s in scenarios] == [1, 0, 0, 0]
    assert "Long silences, taken for gaps in the data and left out: 1" in imported.told.stderr
    assert "overlap" not in imported.told.stderr
    for planner in Rhga(iterations=2), Dp():
        assert simulate(scenarios[1], planner, tugs=2, model=MODEL).h2_all_hours == 0
    assert len(imported(*traffic, options=["--keep-silent"])) == 9
    assert len(imported(*traffic, options=["--every", 10])) == 7
    assert "standard errors" in imported.told.stderr


def test_study_of_a_set_outlives_the_set_and_survives_a_merge(anyone, tfo):
    db, days = ("--db", anyone.database), np.arange(0, 60, 0.5)
    files = write_traffic(anyone.folder, clock(days), ship(A, days[:30], lambda h: 20 * h, 10))
    importing = "ais", "import", *files, "--name", "real", "--hours", 10, "--every", 9, *db
    tfo(*importing)
    assert "is stored already" in tfo(*importing).stderr
    assert "with other scenarios" in tfo(*importing, "--seed", 5, status=2).stderr
    (facts,) = json.loads(tfo("scenarios", "show", "real", "--format", "json", *db).stdout)
    assert (facts["files"], facts["route"], facts["every"]) == (["ais.csv"], [[0, -5], [0, 5]], 9)

    study = anyone.study(configurations=["static", "dp-h1"], tugs=[1], scenarios={"set": "real"})
    assert "overlap" in "".join(vars(tfo("run", study, "-j", 1, *db)).values())
    sql = "SELECT scenario, distance_km FROM tanker_results WHERE configuration = 'static'"
    # The first is scored at the file's hour 13, for a drift from hour 10. Later it is gone.
    expected = [("2024-03-01T03:00Z", pytest.approx(200, abs=0.01)), ("2024-03-01T12:00Z", None)]
    assert sorted(anyone.query(sql)) == expected

    copy = User(anyone.folder / "copy")
    tfo("db", "merge", anyone.database, "--db", copy.database)
    assert copy.results() == anyone.results()
    assert "12 are reused" in tfo("run", study, "--db", copy.database).stderr
    hourly = tfo("scenarios", "export", "real", *db).stdout
    tfo("scenarios", "delete", "real", "--yes", *db)
    assert tfo("scenarios", "export", "s", *db).stdout == hourly
    tfo("delete", "s", "--yes", *db)
    assert anyone.query("SELECT count(*) FROM tfo_tanker_hours") == [(0,)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--hours", 26], "has 28 whole hours, which is too few"),
        (["--type", "tug"], "None of the 1 vessels is selected"),
        (["--within-km", 5], "is under way within 5 km of the route"),
        (["--drift-direction", 0], "and would drift to it"),
        (["--within-km", "nan"], "--within-km must be a finite number"),
        (["--every", 0], "--every must be greater than or equal to 1"),
        (["--min-drift-hours", 13], "--min-drift-hours is above --max-drift-hours"),
    ],
)
def test_import_that_gives_nothing_says_why_and_stores_nothing(tfo, tmp_path, options, message):
    files = write_traffic(tmp_path, ship(A, DAY, lambda h: 20 * h, 10))
    assert message in tfo("ais", "import", *files, "--name", "s", *options, status=2).stderr
    assert not (tmp_path / "tfo.db").exists()


@pytest.mark.parametrize(
    ("model", "message"),
    [
        ({"zone_km": 1500}, "the route sets it"),
        ({"final_hour": 25}, "--hours 26"),
        ({"detection_delay_hours": 3.5}, "--history 4"),
        ({"at_zone_end": "wrap"}, "do not wrap"),
    ],
)
def test_model_that_the_recording_cannot_serve_is_refused(user, tfo, model, message):
    tfo(
        "ais",
        "import",
        *write_traffic(user.folder, ship(A, DAY, lambda h: 20 * h, 10)),
        "--name",
        "s",
    )
    assert message in tfo("run", user.study(scenarios={"set": "s"}, model=model), status=2).stderr


def test_real_positions_agree_with_an_independent_calculation(tfo, checkout):
    data = checkout.parent / "shared/data"
    if not data.exists():
        pytest.skip("the California traffic is not beside the checkout")
    ais, route = data / "ais/california_4days.csv.gz", data / "geo/california_route.csv"
    tfo("ais", "import", ais, "--route", route, "--name", "c", "--drift-speed-kmh", 1)
    rows = json.loads(tfo("scenarios", "export", "c", "--format", "json").stdout)
    rows = [row for row in rows if row["cross_km"] and abs(row["cross_km"]) < 580][::12]
    reports = {row["tanker"]: [] for row in rows}
    with gzip.open(ais, "rt") as lines:
        for mmsi, time, lat, lon, *_ in csv.reader(lines):
            if mmsi in reports:
                reports[mmsi].append((datetime.fromisoformat(f"{time}Z").timestamp(), lat, lon))
    assert len(rows) > 30
    for row in rows:
        seconds, *place = np.array(sorted(reports[row["tanker"]]), float).T
        moment = datetime.fromisoformat(row["scenario"]).timestamp() + 3600 * row["hour"]
        lat, lon = (np.interp(moment, seconds, degrees) for degrees in place)
        expected = nearest_by_search(np.loadtxt(route, delimiter=",", skiprows=1), lat, lon)
        assert (row["cross_km"], row["drift_hours"]) == pytest.approx(expected, abs=0.1)
