"""Tugs' positions in degrees and minutes, and as a table."""

import json
from pathlib import Path

import pandas as pd
import pytest

from tests.support.earth import EAST_KM, ship, write_traffic
from tfo_service import InputError, advise
from tfo_service.readers.tug_places import tug_places

TUG = 258000001
BOTH = [("Nord", (70.5, 20.25)), ("Sør", TUG)]
FRAME = pd.DataFrame({"Name": ["Nord", "Sør"], "lat": [70.5, None], "lon": [20.25, None]}).assign(
    MMSI=[None, TUG]
)
TANKER = ship(257000001, [9.9, 10], lambda h: 150 + 4 * h, 30)


def test_table_and_other_tugs_are_placed_in_their_order(tfo, tmp_path):
    (tmp_path / "tugs.csv").write_text(
        "Tugs today\n\nTug;Latitude;Longitude;MMSI\nA;0°00'N;000°30,0'W;\n;;;258.000.001\n", "utf-8"
    )
    files = write_traffic(tmp_path, TANKER, ship(TUG, [10], lambda h: EAST_KM, 0, ship_type=52))
    tugs = "--tug", "B=N 0 00 E 0 15", "--tug", "tugs.csv", "--tug", "0,1.5"
    shown = tfo("advise", *files, *tugs, "--configuration", "static", "--format", "json").stdout
    found = {row["tug"]: row["lon"] for row in json.loads(shown)}
    assert found == pytest.approx({"B": 0.25, "A": -0.5, "3": 1, "4": 1.5}, abs=1e-4)


@pytest.mark.filterwarnings("ignore:STALE")
def test_advise_takes_a_dataframe(tmp_path):
    reports, _, route = write_traffic(tmp_path, TANKER)
    tugs = pd.DataFrame({"lat": [0], "lon": ["0°45'E"]}, pd.Index(["A"], name="tug"))
    advice = advise(tmp_path / reports, route=tmp_path / route, tugs=tugs, configuration="static")
    assert advice.tugs[["tug", "lon"]].to_numpy().tolist() == [["A", pytest.approx(0.75)]]


def test_every_form_gives_the_same_tugs(tmp_path):
    FRAME.to_excel(tmp_path / "t.xlsx", index=False)
    FRAME.to_csv(tmp_path / "a=b")
    for given in [
        FRAME,
        tmp_path / "t.xlsx",
        [str(tmp_path / "a=b")],
        {"Nord": ("70°30'N", "20 15,0 Ø"), "Sør": float(TUG)},
        ["Nord=70°30'N 020°15'E", FRAME[1:][["MMSI", "Name"]]],
    ]:
        assert tug_places(given, print) == BOTH


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,x,y\nA,1,2", "t.csv is not a table with the columns lat and lon, or mmsi"),
        ("name,lat,lon", "t.csv must have one row for each tug, and 1 to 100 tugs"),
        ("lat,lon" + "\n1,2" * 101, "1 to 100 tugs"),
        ("name,lat,lon\nA,,", "line 2: the tug has neither a position nor an MMSI"),
        (f"lat,lon,mmsi\n70,,{TUG}", "line 2: the longitude is missing"),
        ("lat,lon\n20°E,70°N", 'line 2: "20°E" is not a latitude'),
        ("mmsi\n2.58E+08", 'line 2: "2.58E+08" is not an MMSI'),
        (f"mmsi,lat,lon\n{TUG},1,2\n{TUG},1,3", f"line 3: MMSI {TUG} is there twice"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_table_names_the_place_and_the_cause(tmp_path, text, message):
    (tmp_path / "t.csv").write_text(text, "utf-8")
    with pytest.raises(InputError) as refused:
        tug_places(tmp_path / "t.csv", print)
    assert message in str(refused.value)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("absent.csv", "Cannot read absent.csv"),
        (Path("absent"), "Cannot read absent"),
        ("A=69,5,15,5", "--tug A=69,5,15,5: this is not clearly a latitude and a longitude"),
        ([(69.5, 15, 30)], "not clearly a latitude and a longitude"),
    ],
)
def test_what_is_neither_a_place_nor_a_table_is_refused(given, message):
    with pytest.raises(InputError, match=message):
        tug_places(given, print)


def test_workbook_with_several_tables_gives_the_first_and_says_so(tmp_path):
    with pd.ExcelWriter(tmp_path / "t.xlsx") as book:
        FRAME.to_excel(book, sheet_name="Today")
        FRAME[:1].to_excel(book, sheet_name="Planned")
    said = []
    assert tug_places(tmp_path / "t.xlsx", said.append) == BOTH
    assert 'several sheets: "Today", "Planned". The first is used.' in said[0]


@pytest.mark.parametrize(
    "text",
    [
        "Navn;Breddegrad;Minutter;Lengdegrad;Minutter\nA;69;30,0;15;15,0",
        "Navn;Breddegrad;Breddeminutt;Lengdegrad;Lengdeminutt\nA;69;30;15;15",
        "Name,Lat,,,Lon,,\nA,69,30.0,N,15,15.0,E",
        "Name,Lat,min,sec,Lon,min,sec,speed\nA,69,30,0,15,15,0,12",
        "Name,Lat,,Lon,\nA,69.5,,15.25,",
        "Position\nName,Lat,Lon,\nA,69.5,15.25,12",
        "Navn;Posisjon\nA;69°30,0'N 015°15,0'Ø",
    ],
    ids=range(7),
)
def test_position_may_be_spread_over_columns_or_be_in_one(tmp_path, text):
    (tmp_path / "t.csv").write_text(text, "utf-8")
    assert tug_places(tmp_path / "t.csv", print) == [("A", (69.5, 15.25))]
