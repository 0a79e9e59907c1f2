"""Scenario tables at sea."""

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tfo_service import Scenario, Tanker
from tfo_service.errors import InputError
from tfo_service.readers.scenario_table import read_table
from tfo_service.reporting.files import write_table
from tfo_service.sea.drift.settings import Ship
from tfo_service.sea.scenario import SeaScenario, SeaTanker, luck_of
from tfo_service.sea.voyages import Voyage
from tfo_service.traffic.tabulating import scenario_table

HEADER = "scenario,tanker,lat,lon,speed_kmh,course_deg"
SIZED = f"{HEADER},length_m,beam_m,draught_m,height_m,cargo_tonnes,drift_hours\n"
AFRAMAX = Ship(length_m=245, beam_m=42, draught_m=15, height_m=24.5)


@pytest.fixture
def read(tmp_path):
    def call(text):
        (tmp_path / "t.csv").write_text(text, "utf-8")
        return dict(read_table(tmp_path / "t.csv", print))

    return call


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER},cargo_tonnes\na,T,70.5,-20.25,12.5,90,100000",
        f'{HEADER},cargo_tonnes\na,T,70.500,-20.250,12.500,90,"100,000"',
        f"{HEADER},cargo_tonnes\na,T,70°30.0'N,020°15.0'W,12.5,90,1e5\n{HEADER},cargo_tonnes\n",
        "Tankers\n\nScenario;Tanker;Latitude;Longitude;Speed (km/h);Course (°);Cargo (t)\n"
        "a;T;70,500;-20,250;12,500;90;100.000",
    ],
)
def test_each_way_to_write_a_tanker_gives_the_same(read, text):
    assert read(text)["a"].tankers == (SeaTanker("T", 70.5, -20.25, 12.5, 90, AFRAMAX, 100_000),)


def test_empty_cells_are_filled_in_from_what_is_known(read):
    rows = "a,10,1,2,3,4,200,30,10,,,7\na,2,1,2,3,4,200,,7,,,\na,3,1,2,3,4,,,,,0,\nb,(none)"
    found = read(SIZED + rows)
    ballast, empty, loaded = found["a"].tankers
    assert ballast.ship == Ship(length_m=200, beam_m=34.5, draught_m=7, height_m=20.8)
    assert (ballast.cargo_tonnes, ballast.drift_hours) == (0, 10)  # 7 m is under 60% of 12.6 m
    assert (empty.ship, empty.cargo_tonnes) == (AFRAMAX, 0)
    assert loaded.cargo_tonnes == 40_874  # 0.84 * 200 * 30 * (10 - 0.15 * 12.6)
    assert (loaded.drift_hours, found["b"].tankers) == (7, ())
    assert found["a"].luck != found["b"].luck


def test_frame_may_have_gaps():
    values = "a", "T", 70.5, 1e-5, 0, 0, float("nan")
    frame = pd.DataFrame([values], columns=[*HEADER.split(","), "length_m"])
    ((_, scenario),) = read_table(frame, print)
    assert (scenario.tankers[0].lon, scenario.tankers[0].ship) == (1e-5, AFRAMAX)


def test_table_with_all_the_lines_columns_is_the_lines(read, capsys):
    found = read(f"{HEADER},lat,position_km,drift_hours\na,T,70,20,25,90,70,-5,8")
    assert found == {"a": Scenario([Tanker("T", -5, 25, 8)])}
    assert "not used: lat, lon, course_deg, lat." in capsys.readouterr().out


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("scenario,tanker,lat,lon,speed_kmh\n", "line 1: the header lacks course_deg."),
        ("scenario,tanker,lat,speed_kmh,drift_hours\n", "the header lacks position_km."),
        (f"{HEADER},latitude\n", 'column "lat" is there twice'),
        (f"{HEADER}\na,T,,20,1,1", "line 2: lat is empty"),
        (f"{HEADER}\na,T,95,20,1,1", 'line 2: lat must be a latitude .* not "95"'),
        (f"{HEADER}\na,T,89,20,1,1", "line 2: lat must be from -88 to 88"),
        (f"{HEADER}\na,T,70,20,-1,1", "line 2: speed_kmh must be from 0"),
        (f"{HEADER}\na,T,70,20,1,511", "line 2: course_deg must be from 0 to 360"),
        (f"{SIZED}a,T,70,20,1,1,0", "line 2: .*length_m"),
        (f"{SIZED}a,T,70,20,1,1,,,15,10", "line 2: .*more than the draught"),
        (f"{SIZED}a,T,70,20,1,1,,,,,,0", "line 2: drift_hours must be above 0"),
    ],
)
def test_fault_is_named_with_its_line(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def up_to(least, most):
    return st.floats(least, most, allow_subnormal=False)


SHIPS = st.builds(Ship, length_m=up_to(131, 500), beam_m=up_to(1, 130), draught_m=up_to(0.3, 24))
MOTION = up_to(-88, 88), up_to(-180, 360), up_to(0, 200), up_to(0, 360)


@settings(max_examples=40, derandomize=True)
@given(st.builds(SeaTanker, st.just("T"), *MOTION, SHIPS, up_to(0, 1e6), up_to(0.1, 100)))
def test_exported_table_is_read_back_with_the_same_digests(tmp_path_factory, tanker):
    path = tmp_path_factory.getbasetemp() / "at-sea.csv"
    written = [("a", SeaScenario((), luck_of("a"))), ("b", SeaScenario((tanker,), luck_of("b")))]
    write_table(path, *scenario_table(written, pytest.fail))
    assert [s.digest for _, s in read_table(path, print)] == [s.digest for _, s in written]


def test_export_says_that_it_loses_voyages():
    way, said = Voyage.through([70, 71], [20, 20]).packed, []
    scenario = SeaScenario((SeaTanker("T", 70, 20, 25, 0, AFRAMAX, 5, voyage=way),), 1)
    _, rows = scenario_table([("a", scenario), ("b", scenario)], said.append)
    assert list(rows)[1] == ("b", "T", 70, 20, 25, 0, 245, 42, 15, 24.5, 5, 10)
    assert ["not its voyage" in text for text in said] == [True]
