"""Sets at sea, from tables and from AIS reports beside the equator."""

import json

import numpy as np
import pytest

from tests.support.earth import EAST_KM, NORTH_KM, START, ZONE_KM, ship, write_traffic
from tfo_service import Model
from tfo_service.line.cross_points import forecasts
from tfo_service.line.problem import LINE
from tfo_service.sea.drift.settings import Ship
from tfo_service.sea.scenario import SeaScenario, SeaTanker
from tfo_service.store import names, schema
from tfo_service.store.connection import Store
from tfo_service.store.scenarios import intern_scenarios, load_scenarios, members
from tfo_service.traffic.tabulating import scenario_table

A, B, C, D = range(257000001, 257000005)
DAY = np.arange(0, 28.1, 0.25)  # a scenario's hour 0 is hour 3 of these
TABLE = "scenario,tanker,lat,lon,speed_kmh,course_deg\na,T,70.3,18,20,90\nb,(none)\n"
TRAFFIC = (
    ship(A, DAY, lambda h: 20 * h, -30),
    ship(B, [0, *DAY + 0.1], lambda h: -25 * h, 40),
    ship(C, DAY, lambda h: 20 * h, 160),  # too far out
    ship(D, DAY, lambda _: 5, 10),  # lying still
)


def stored(location, name, *, at_sea=True):
    with Store.open(location) as store, store.read() as connection:
        set_id = names.set_id(connection, name)
        found = members(connection, schema.set_scenarios, set_id, at_sea=at_sea)
        return [(SeaScenario if at_sea else LINE).from_rows(rows) for _, rows in found]


def usable(tfo):
    rows = json.loads(tfo("scenarios", "list", "--format", "json").stdout)
    return {row["name"]: row["usable"] for row in rows}


@pytest.fixture
def imported(tfo, tmp_path):
    def call(name, *ships, options=(), status=0):
        files = write_traffic(tmp_path, *ships)
        return tfo("ais", "import", *files, "--name", name, *options, status=status).stderr

    return call


def test_ships_on_the_other_side_count_at_sea_and_the_lines_planners_see_the_same(imported):
    imported("s", *TRAFFIC, options=["--side", "left"])
    (scenario,), (on_line,) = stored("tfo.db", "s"), stored("tfo.db", "s", at_sea=False)
    assert [t.label for t in scenario.tankers] == [str(A), str(B)]
    assert [t.label for t in on_line.tankers] == [str(B)]
    at, hours = scenario.recorded.positions, np.arange(29)
    assert at.lat[:, 0] == pytest.approx(-30 / NORTH_KM, abs=1e-6)
    assert at.lon[:, 1] == pytest.approx(-25 * hours / EAST_KM, abs=1e-6)
    assert at.reckoned_lon[:, 1] == pytest.approx(-25 * hours / EAST_KM, abs=1e-5)
    assert at.reported_lon[1:, 1] == pytest.approx(-25 * (hours[1:] - 0.15) / EAST_KM, abs=1e-6)
    assert set(at.reckoned_speed_kmh[:, 1]) == {25.002}  # 13.5 knots
    assert set(at.reckoned_course_deg[:, 1]) == {270}
    model = Model(zone_km=ZONE_KM, at_zone_end="leave")
    ours, theirs = (list(forecasts(s, model)) for s in (scenario.recorded.on_line, on_line))
    np.testing.assert_array_equal(ours, theirs)
    columns, rows = scenario_table([("x", scenario)], print)
    row = dict(zip(columns, list(rows)[3], strict=True))
    assert (row["hour"], row["lon"], row["length_m"]) == (0, round(60 / EAST_KM, 6), 245)


def test_later_reports_change_nothing_that_is_reckoned_and_no_luck(imported):
    hours = [0, *DAY + 0.1]
    imported("on", ship(A, hours, lambda h: 20 * h, 10))
    imported("back", ship(A, hours, lambda h: 200 - 20 * abs(h - 10), 10))
    (one,), (other,) = stored("tfo.db", "on"), stored("tfo.db", "back")
    ours, theirs = (np.array(s.recorded.positions) for s in (one, other))
    np.testing.assert_array_equal(ours[2:, :11], theirs[2:, :11])
    assert ours[1, 10] != theirs[1, 10]  # the truth at that hour does rest on the next report
    assert one.luck == other.luck


def test_ship_has_the_draught_of_its_voyage_and_no_impossible_measure(imported, tmp_path):
    def details(mmsi, hour, measures):
        return f"{mmsi},{START.timestamp() + 3600 * hour:.0f},{measures}\n"

    rows = [(A, 2, "200,30,7"), (A, 9, "200,30,12"), (A, 20, "200,30,25.5"), (A, 26, "200,30,7")]
    rows += [(B, 0, "2,12,0")]
    text = "mmsi,time,length,width,draught\n" + "".join(details(*row) for row in rows)
    (tmp_path / "sizes.csv").write_text(text)
    ships = (ship(mmsi, np.arange(54), lambda h: 10 * h, 5) for mmsi in (A, B))
    said = imported("s", *ships, options=["sizes.csv"])
    first, second = (scenario.tankers for scenario in stored("tfo.db", "s"))
    assert first[0].ship == Ship(length_m=200, beam_m=30, draught_m=7, height_m=20.8)
    assert (first[0].cargo_tonnes, second[0].ship.draught_m) == (0, 12)
    assert second[0].cargo_tonnes == 50_954  # 0.84 * 200 * 30 * (12 - 0.15 * 12.6)
    assert first[1].ship == Ship(length_m=245, beam_m=42, draught_m=15, height_m=24.5)
    assert all(part in said for part in ("not known: 2.", "245 m long: 1.", "loaded tankers: 1."))


def test_traffic_that_is_too_much_at_sea_is_still_stored_for_the_line(tfo, imported, monkeypatch):
    monkeypatch.setattr("tfo_service.sea.scenario.MAX_TANKERS", 1)
    assert "for the line only" in imported("s", *TRAFFIC, options=["--side", "left"])
    assert usable(tfo) == {"s": "line"}


def test_scenario_comes_back_from_each_database_as_it_was(anyone, imported):
    imported("s", *TRAFFIC, options=["--side", "left", "--hours", 2, "--every", 20])
    tanker = SeaTanker("Ærø", -0.0, 359.5, 0.1, 360, Ship(), 1e5, 7.5, b"\0\xff" * 8, 12.25)
    given = [*stored("tfo.db", "s"), SeaScenario((tanker,), 2**63 - 1), SeaScenario((), 0)]
    with Store.open(anyone.database) as store, store.write(catalogue=True) as connection:
        ids = intern_scenarios(connection, [scenario.rows for scenario in given])
        loaded = load_scenarios(connection, ids)
    for id_, scenario in zip(ids, given, strict=True):
        back = SeaScenario.from_rows(loaded[id_])
        assert back.tankers == scenario.tankers
        assert back.digest == scenario.digest == loaded[id_].digest


def test_sets_are_listed_merged_and_deleted_in_both_forms(anyone, ask, imported, tmp_path):
    (tmp_path / "t.csv").write_text(TABLE)
    other = "--db", "other.db"
    ask("scenarios", "import", "t.csv", *other)
    imported("s", *TRAFFIC, options=["--side", "left", *other])
    imported("s", TRAFFIC[1], options=["--side", "left"])  # the same on the line, but not at sea
    assert "other scenarios" in imported("s", *TRAFFIC, options=["--side", "left"], status=2)
    ask("db", "merge", "other.db", "--suffix", "2")
    assert usable(ask) == {"s": "both", "t": "sea", "s2": "both"}
    ask("scenarios", "export", "t", "again.csv")
    assert "is stored already." in ask("scenarios", "import", "again.csv", "--name", "t").stderr
    ask("scenarios", "delete", "s", "--yes")
    assert stored(anyone.database, "s2")[0].digest == stored("other.db", "s")[0].digest
    for name in "s2", "t":
        ask("scenarios", "delete", name, "--yes")
    for table in "scenarios", "sea_scenarios", "ships", "ship_hours", "tanker_hours":
        assert anyone.query(f"SELECT count(*) FROM tfo_{table}") == [(0,)]


def test_set_without_positions_gains_them_when_imported_again(tfo, imported):
    imported("s", *TRAFFIC)
    (before,) = stored("tfo.db", "s")
    with Store.open("tfo.db") as store, store.write(catalogue=True) as connection:
        connection.execute(schema.scenario_sets.update().values(sea_digest=None))
        connection.execute(schema.set_scenarios.update().values(sea_scenario_id=None))
    assert usable(tfo) == {"s": "line"}
    assert "now has the positions" in imported("s", *TRAFFIC)
    assert "is stored already." in imported("s", *TRAFFIC)
    assert stored("tfo.db", "s")[0].digest == before.digest
