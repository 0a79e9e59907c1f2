"""The scores at sea, against hand calculation, the line, and slow simulations of the rescue."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.stats import lognorm

import tfo_service as tfo
from tests.support.chase import Casualties, Raster, intercepted, pursued
from tests.support.exact_ways import WGS84
from tests.support.sea_runs import (
    COLUMNS,
    NORTHERLY,
    STRAIGHT,
    WORKED,
    Bench,
    changed,
    peninsula_study,
    table_bench,
)
from tests.support.user import HEURISTICS
from tfo_service.line.cross_points import cross_points
from tfo_service.sea import threats
from tfo_service.sea.earth import degrees_of
from tfo_service.sea.fleet import SeaFleet
from tfo_service.sea.replay import SeaReplay
from tfo_service.sea.rescue import rescue

DRIFT_KMH = 2.88
EQUATOR_KM, MERIDIAN_KM = 111.3195, 110.5743  # a degree, at the equator
SCORES = "groundings", "groundings_unaided", "groundings_hopeless"


def scores_of(result):
    return tuple(result.scores[name] for name in SCORES)


def test_worked_example_gives_its_values_as_a_user_runs_it(tfo):
    tfo("scenarios", "import", WORKED / "five-at-sea.csv", "--name", "five")
    tfo("run", WORKED / "worked-sea.toml")
    tfo("score", "worked-sea", "--heuristic", "late_hours", "--plugin", HEURISTICS)

    def rows(query):
        return [line.split(",") for line in tfo("sql", query, "--format", "csv").stdout.split()[1:]]

    scores = {name: float(value) for name, value in rows("SELECT metric, value FROM run_scores")}
    assert [scores[name] for name in SCORES] == [3, 4, 1]
    # An Aframax of 245 by 42 m draws 15 m, of which 15% of 15.4 m carry its own weight.
    assert scores["oil_at_risk_tonnes"] == 3 * round(0.84 * 245 * 42 * (15 - 0.15 * 15.4))
    grounded = rows("SELECT tanker FROM tanker_scores WHERE metric = 'groundings' AND value = 1")
    assert sorted(grounded) == [["B"], ["C"], ["D"]]
    assert rows("SELECT h1, h2, h1_all_hours, sailed_km FROM run_results") == [["", "", "", "0.0"]]
    # B is 172.0 km off and C 174.9, with 8.62 hours left. D is 20.2 km off, with 0.10 hours.
    late = 172.0 / 20 - 8.62, 174.9 / 20 - 8.62, course_km((70.2, 21), (70.0258, 20.8)) / 20 - 0.1
    assert scores["late_hours"] == pytest.approx(sum(max(own, 0) for own in late), abs=0.02)


def course_km(*points):
    lat, lon = zip(*points, strict=True)
    return WGS84.line_length(lon, lat) / 1000


@pytest.mark.parametrize(
    ("lat", "lon", "seaward_deg"),
    [(70, 21, 0), (-55, -68, 180), (0.1, 179.9, 180), (-17, -179.5, 90), (34, 0.2, 270)],
)
def test_case_like_the_worked_example_holds_anywhere(tmp_path, lat, lon, seaward_deg):
    """The land is laid out in km along the shore and out to sea, from a place on the shore."""
    out = np.array([np.cos(np.radians(seaward_deg)), np.sin(np.radians(seaward_deg))]).round()
    degree_km = [course_km((lat - a, lon - b), (lat + a, lon + b)) * 50 for a, b in np.eye(2) / 100]

    def place(along_km, out_km):
        north, east = (out * out_km + out[::-1] * along_km) / degree_km
        return lat + north, (lon + east + 180) % 360 - 180

    outline = (-230, -40), (230, -40), (230, 0), (42, 0), (42, 89), (34, 89), (34, 0), (-230, 0)
    land = shapely.Polygon([place(*corner)[::-1] for corner in outline])
    tankers = (-115, 33.5), (-172, 33.5), (76, 33.5), (-8, 8.9), (-38, 167)
    tug = place(0, 22.3)
    bench = table_bench(
        tmp_path,
        [(label, *place(*own), 0, 0) for label, own in zip("ABCDE", tankers, strict=True)],
        sea={"land": land, "shore_km": 0, "weather": {**NORTHERLY, "wind_from_deg": seaward_deg}},
        drift=STRAIGHT,
        fleet={"one": [{"base_lat": tug[0], "base_lon": tug[1], "hook_up_hours": 1}]},
    )
    (scenario,) = bench.scenarios
    result = bench.run(scenario)
    assert scores_of(result) == (3, 4, 1)
    assert [own[0] for own in result.tankers] == [0, 1, 1, 1, 0]
    alarms = SeaReplay("", *bench.prepared(scenario), bench.tracks(scenario)).alarms()
    round_the_end = tug, place(34, 89), place(42, 89), place(76, DRIFT_KMH)
    by_hand = course_km(tug, place(-115, DRIFT_KMH)), course_km(*round_the_end)
    assert alarms.distance_km[1, 0] == pytest.approx(by_hand[0], abs=0.05)
    assert by_hand[1] - 0.05 < alarms.distance_km[1, 2] < 1.01 * by_hand[1]  # as in test_ways
    hours = [course_km(place(x, y), place(x, 0)) / DRIFT_KMH - 3 for x, y in tankers[:4]]
    np.testing.assert_allclose(alarms.remaining_hours[1, :4], hours, atol=0.01)
    assert np.isnan(alarms.distance_km[1, 4])


def off_the_equator(folder, tankers, fleet, columns=COLUMNS, weather=(), drift=(), **study):
    """The land lies south of it. Places are km east of 0° and north of the shore."""
    rows = [(n, y / MERIDIAN_KM, x / EQUATOR_KM, *rest) for n, (x, y, *rest) in enumerate(tankers)]
    sea = {"land": shapely.box(-9, -1, 9, 0), "area": [-9, -1, 9, 2], "shore_km": 0}
    sea |= {"weather": {**NORTHERLY, **dict(weather)}, **study.pop("sea", {})}
    route = [(0, -750 / EQUATOR_KM), (0, 750 / EQUATOR_KM)]
    drift = {**STRAIGHT, **dict(drift)}
    return table_bench(folder, rows, columns, route, sea=sea, drift=drift, fleet=fleet, **study)


@pytest.mark.parametrize(
    ("waves_m", "sea", "speed_kmh", "hook_up_hours"),
    [
        (0, {}, 20, 1),
        (3.5, {}, 15, 1.875),
        (12, {}, 5, 4),
        (None, {}, 20 * (1 - 9.84 / 14), 1 + 9.84 / 4),  # 0.0246 U²
        (4, {"stopping_waves_m": 8, "hook_up_hours_per_m": 0.5}, 10, 3),
        (12, {"least_speed_share": 0.6}, 12, 4),
    ],
)
def test_waves_slow_the_tug_and_lengthen_the_hook_up(
    tmp_path, waves_m, sea, speed_kmh, hook_up_hours
):
    reach_km = speed_kmh * (20 - 3 - 0.5 - hook_up_hours)
    level = hook_up_hours * DRIFT_KMH / MERIDIAN_KM  # with the last-chance points
    tug = {"base_lat": level, "base_lon": 0, "hook_up_hours": 1, "mobilisation_hours": 0.5}
    least_km = (3.5 + hook_up_hours) * DRIFT_KMH
    tankers = [(reach_km + more, 20 * DRIFT_KMH, 0, 0) for more in (-0.1, 0.1)]
    tankers += [(50, least_km + more, 0, 0) for more in (0.05, -0.05)]
    bench = off_the_equator(
        tmp_path, tankers, {"a": [tug]}, weather={"wave_height_m": waves_m}, sea=sea
    )
    found = [own[:3] for own in bench.run(bench.scenarios[0]).tankers]
    assert found == [(0, 1, 0), (1, 1, 0), (1, 1, 0), (1, 1, 1)]


def test_repairs_cargo_shore_and_hours_out_of_service_count_as_stated(tmp_path):
    tankers = [(0, 2 + hours * DRIFT_KMH, 0, 0, 1000 * hours) for hours in (2, 10, 47.5, 48.5)]
    repairs = {"repaired_share": 0.6, "repair_median_hours": 4}
    bench = off_the_equator(
        tmp_path,
        tankers,
        {"a": [{"base_km": 0, "out_of_service": [[0, 6]]}]},
        (*COLUMNS, "cargo_tonnes"),
        drift=repairs,
        sea={"shore_km": 2},
    )
    adrift = 0.4 + 0.6 * lognorm.sf([2, 10, 47.5], 0.95, 0.2, 4)
    unaided = np.append(adrift, 0)
    lost = unaided * [1, 5 / 25, 5 / 25, 0]
    expected = np.transpose([lost, unaided, lost, lost * [2000, 10_000, 47_500, 48_500]])
    np.testing.assert_allclose(bench.run(bench.scenarios[0]).tankers, expected, rtol=2e-3)


def test_tanker_that_grounds_at_once_is_hopeless_even_with_no_delay(tmp_path):
    changes = {"sea": {"shore_km": 1}, "model": {"detection_delay_hours": 0}}
    bench = off_the_equator(tmp_path, [(0, 0.5, 0, 0)], {"a": [{}]}, **changes)
    assert scores_of(bench.run(bench.scenarios[0])) == (1, 1, 1)


def test_tanker_counts_only_until_its_course_meets_land(tmp_path):
    bench = off_the_equator(tmp_path, [(0, 105, 10, 180)], {"a": [{}]})
    assert "meet land: 1" in " ".join(bench.messages)
    # It reaches the shore at hour 10.5, so the alarms up to hour 13 are for it.
    assert bench.run(bench.scenarios[0]).scores["groundings_unaided"] == 13 / 25


@pytest.mark.parametrize("delay_hours", [3, 1.5])
def test_straight_coast_gives_the_lines_h1_over_all_hours(tmp_path, delay_hours):
    mixed = [
        {"base_km": -400, "north_speed_kmh": 26, "south_speed_kmh": 14},
        {"max_speed_kmh": 30, "mobilisation_hours": 1.5, "out_of_service": [(4, 11)]},
    ]
    model = {"at_zone_end": "leave", "detection_delay_hours": delay_hours}
    random, on_line, at_sea = np.random.default_rng(1), [], []
    for label in range(8):
        km, speed_kmh, hours = *random.uniform([-420, -12], [420, 12]), random.integers(8, 13)
        at_sea.append((km, hours * DRIFT_KMH, abs(speed_kmh), 90 if speed_kmh > 0 else 270, hours))
        on_line.append(tfo.Tanker(str(label), km, speed_kmh, hours))
    labels = ["static", "dp-h1", "f2-e1-r50"]
    study = {"tugs": [1, 3], "configurations": labels, "model": model}
    bench = off_the_equator(tmp_path, at_sea, {"mixed": mixed}, (*COLUMNS, "drift_hours"), **study)

    class Repeat(tfo.Planner):
        """The line's tugs, sailing as those at sea did."""

        name = "repeat"

        def start(self, patrol, seed):
            moves = iter(tracks_km[1:])
            return lambda now, _: [
                np.clip(next(moves), now - patrol.tug_max_speed_kmh, now + patrol.tug_max_speed_kmh)
            ]

    def h1(planner, tugs, spare_hours=0.0):
        tankers = [
            tfo.Tanker(t.label, t.position_km, t.speed_kmh, t.drift_hours + spare_hours)
            for t in on_line
        ]
        return tfo.simulate(
            tfo.Scenario(tankers), planner, tugs=tugs, model=tfo.Model(**model)
        ).h1_all_hours

    for fleet, tugs in (1, 1), (3, 3), ("mixed", [tfo.Tug(**tug) for tug in mixed]):
        found = {
            label: bench.run(bench.scenarios[0], label, fleet).scores["groundings"]
            for label in labels
        }
        assert found["static"] == h1("static", tugs) > 0
        for label in labels[1:]:
            tracks_km = degrees_of(bench.tracks(bench.scenarios[0], label, fleet))[1] * EQUATOR_KM
            # 0.003 hours are 60 to 90 m of reach.
            assert h1(Repeat(), tugs, 0.003) <= found[label] <= h1(Repeat(), tugs, -0.003)
    told = bench.prepared(bench.scenarios[0])[0].on_route
    expected = cross_points(tfo.Scenario(on_line), tfo.Model(**model), told.shape[1])
    np.testing.assert_allclose(told[:, :26], expected[:, :26], atol=0.01)


@pytest.fixture(scope="module")
def finnmark():
    """The real coast round Hammerfest, with a lane close inshore."""
    lanes = [[70.75, 21.3], [71.05, 23.2], [71.3, 25.4]]
    scenarios = {"count": 16, "lanes": lanes, "ports": [[70.663, 23.682]], "port_call_share": 0.5}
    tugs = [{"base_lat": 70.9, "base_lon": 21.8, "hook_up_hours": 1, "max_speed_kmh": 12}]
    study = peninsula_study(
        scenarios=scenarios, sea={"area": [21, 70.2, 26, 71.6]}, fleet={"a": tugs}
    )
    return Bench(changed(study, "model", tug_max_speed_kmh=12))


def test_slow_simulations_of_the_rescue_agree_on_the_real_coast(finnmark):
    random, fates = np.random.default_rng(1), []
    land = finnmark.prepared(finnmark.scenarios[0])[1].waters.chart.land
    raster = Raster(land, (20, 70, 27, 71.8), cell_km=0.6)
    for scenario in finnmark.scenarios:
        tracks = finnmark.tracks(scenario, "static", "a")
        own = Casualties(*finnmark.prepared(scenario, "a"), tracks, 60, random)
        fates.append([own.is_saved, pursued(own), intercepted(own, raster)])
    tested, *simulated = np.concatenate(fates, axis=1)
    assert len(tested) > 500
    assert 0.2 < tested.mean() < 0.8
    assert min((own == tested).mean() for own in simulated) >= 0.99


TUGS = st.fixed_dictionaries(
    {
        "base_lat": st.floats(70.3, 71.5),
        "base_lon": st.floats(21, 26),
        "max_speed_kmh": st.floats(5, 30),
        "hook_up_hours": st.floats(0, 3),
        "mobilisation_hours": st.floats(0, 3),
        "out_of_service": st.sampled_from([(), ((2, 4),)]),
    }
)


@settings(max_examples=25)
@given(st.lists(TUGS, min_size=2, max_size=3), st.floats(1, 2), st.integers(0, 15))
def test_further_or_faster_tug_never_makes_a_score_worse(finnmark, tugs, factor, number):
    situation, _ = finnmark.prepared(finnmark.scenarios[number])

    def weights(own):
        fleet = SeaFleet.of(situation.model, situation.waters, len(own), own)
        return rescue(situation.scoring, fleet, np.tile(fleet.bases, (7, 1, 1))).weights

    faster = [{**tugs[0], "max_speed_kmh": tugs[0]["max_speed_kmh"] * factor}, *tugs[1:]]
    lost, unaided, hopeless = usual = weights(tugs)
    assert (weights(faster) <= usual).all()
    assert (usual <= weights(tugs[1:])).all()
    assert ((hopeless <= lost) & (lost <= unaided)).all()


def test_ensembles_are_computed_once_and_give_the_same_in_little_memory(monkeypatch):
    def results():
        bench = Bench(peninsula_study())
        cells = [(label, tugs) for label in ("static", "dp-h1") for tugs in (1, 2)]
        return [bench.run(scenario, *cell) for scenario in bench.scenarios for cell in cells]

    def counted(launch, starts, members, *rest):
        drifted.append(len(members.numbers) * (not len(rest[-1].tracks)))
        return kernel(launch, starts, members, *rest)

    drifted, kernel = [], threats.drift_members
    monkeypatch.setattr(threats, "drift_members", counted)
    usual = results()
    assert sum(drifted) == (once := 6 * 7 * 6 * 20)  # scenarios, alarms, tankers and members
    assert any(0 < own.scores["groundings"] < own.scores["groundings_unaided"] for own in usual)
    monkeypatch.setattr(threats, "_POSITIONS_AT_ONCE", 5000)
    monkeypatch.setattr("tfo_service.sea.situation.Allowance", lambda: threats.Allowance(0))
    assert results() == usual
    assert sum(drifted) > 3 * once
