"""No tanker is passed over in silence. The route runs along the equator."""

import json
import math

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.support.earth import EAST_KM, NORTH_KM, ship, write_traffic
from tfo_service import advise, read_ais

A, B = 257000001, 257000002
SAILING = ship(B, [9.9, 10], lambda h: 20 * (h - 9), 30)
AT_ANCHOR, NOT_UNDER_COMMAND, MOORED, AGROUND = 1, 2, 5, 6


def moving(kmh, hours=(9.5, 10), km=100, north_km=30, **details):
    """Ship A, which is at `km` at hour 10 and moves east."""
    return ship(A, hours, lambda h: km + kmh * (h - 10), north_km, **details)


def without_position(rows):
    return [",".join([*row.split(",")[:2], "91,181", *row.split(",")[4:]]) for row in rows]


@pytest.fixture
def ask(tfo, tmp_path):
    def call(rows, *options, tugs=("0,0",)):
        files = write_traffic(tmp_path, SAILING, rows)
        places = [word for tug in tugs for word in ("--tug", tug)]
        return tfo("advise", *files, *places, "--configuration", "static", *options)

    return call


def first_row(ask, *arguments, **keywords):
    return json.loads(ask(*arguments, "--tankers", "--format", "json", **keywords).stdout)[0]


def test_tanker_adrift_comes_first_with_the_tug_that_would_reach_it(ask, tmp_path):
    # From 150, 40 it drifts south at 2 km/h. After t hours the tug at 10, 0 is at a distance d with
    # d² = 140² + (40 - 2t)², and d = 20t gives 396t² + 160t - 21200 = 0.
    hours = (math.sqrt(160**2 + 4 * 396 * 21200) - 160) / (2 * 396)
    rows = ship(A + 2, [9.5, 10], lambda h: 150, lambda h: 60 - 2 * h, status=NOT_UNDER_COMMAND)
    tugs = "Far=0,-2", f"Near=0,{10 / EAST_KM:.7f}"
    done = ask(rows, "--geojson", "p.json", tugs=tugs)
    text = " ".join(done.stdout.split())
    assert text.startswith("ADRIFT: SHIP 3 (MMSI 257000003) seems to be adrift. It reports that")
    assert 'Tug "Near" would reach it in 7.1 hours, at 2024-03-01 17:07 UTC.' in text
    assert "drift across the route in 20.0 hours" in text
    assert "Out of reach now: 1." in text
    assert done.stderr.startswith("ADRIFT: SHIP 3")
    assert json.loads((tmp_path / "p.json").read_text())["warnings"][0].startswith("ADRIFT")
    row = first_row(ask, rows, tugs=tugs)
    assert (row["mmsi"], row["adrift"], row["first_tug"]) == (A + 2, True, "Near")
    assert row["hours_to_reach"] == pytest.approx(hours, abs=0.005)
    for style in "csv", "json", "latex":
        assert 'Tug "Near" would reach it' in ask(rows, "--format", style, tugs=tugs).stderr


@pytest.mark.parametrize(
    ("near", "tug", "hours"),
    [
        ({}, "Near", 100 / 18),  # it chases a tanker that makes 2 km/h
        ({"mobilisation_hours": 1}, "Near", 1 + 102 / 18),
        ({"out_of_service": [[2, 3], [0, 2], [5, 9]]}, "Near", 3 + 106 / 18),
        ({"north_speed_kmh": 12}, "Near", 10),
        ({"south_speed_kmh": 5}, "Near", 100 / 18),
        ({"hook_up_hours": 7}, "Far", 250 / 22),
        ({"max_speed_kmh": 2, "min_speed_kmh": 1}, "Far", 250 / 22),
    ],
)
def test_first_tug_is_chosen_by_what_each_can_do(ask, user, near, tug, hours):
    study = user.study(fleet={"a": [{"name": "Near", **near}, {"name": "Far"}]})
    tugs = "Near=0,0", f"Far=0,{350 / EAST_KM:.7f}"
    row = first_row(ask, moving(2, north_km=0.001), "--study", study, tugs=tugs)
    assert (row["first_tug"], row["hours_to_reach"]) == (tug, pytest.approx(hours, abs=0.002))


def test_tanker_that_no_tug_can_catch_is_said_to_be_so(ask, user):
    study = user.study(fleet={"a": [{"max_speed_kmh": 2, "min_speed_kmh": 1}]})
    assert "No tug can catch up with it." in ask(moving(3), "--study", study).stderr


ADRIFT = {
    "slow, with its status unchanged": (moving(2.5), []),
    "slow, by its positions alone": (moving(2.5, velocity=False, status=15), []),
    "still coasting": (moving(20, status=NOT_UNDER_COMMAND), []),
    "in a calm": (moving(0, status=NOT_UNDER_COMMAND), []),
    "with no speed": (moving(2, [10], velocity=False, status=NOT_UNDER_COMMAND), []),
    "dragging its anchor": (moving(2, [8, 9, 10], status=AT_ANCHOR), []),
    "silent since": (moving(2, [3, 4], status=NOT_UNDER_COMMAND), []),
    "outside the watched strip": (moving(2, north_km=200), []),
    "inshore": (moving(2), ["--side", "right"]),
    "past the route's end": (moving(2, km=600), []),
    "whatever the least speed": (moving(2), ["--min-speed-knots", 0]),
    "with no position": (without_position(moving(2, status=NOT_UNDER_COMMAND)), []),
    "with no position since": (
        moving(20, [9.5]) + without_position(moving(2, [9.9], status=NOT_UNDER_COMMAND)),
        [],
    ),
    "with no position, after every other report": (
        moving(0, [9.9], status=AT_ANCHOR)
        + without_position(moving(2, [10.1], status=NOT_UNDER_COMMAND)),
        [],
    ),
    "of unknown type": (moving(2, status=NOT_UNDER_COMMAND, ship_type=""), []),
    "of unknown type and length": (
        moving(2, status=NOT_UNDER_COMMAND, ship_type=""),
        ["--type", "tanker", "--min-length", 100],
    ),
    "in words": (moving(6, status="Ikke under kommando", ship_type="Crude Oil"), []),
    "with no status since": (
        moving(6, [6], status=NOT_UNDER_COMMAND) + moving(6, [8, 10], status=""),
        [],
    ),
    "dragging in gusts": (
        moving(2, [8, 9, 10], status=AT_ANCHOR) + moving(4, [9.9], status=AT_ANCHOR),
        [],
    ),
}


@pytest.mark.parametrize("case", ADRIFT)
def test_every_sign_of_drift_puts_the_tanker_first(ask, case):
    rows, options = ADRIFT[case]
    shown = ask(rows, *options, "--geojson", "p.json").stdout
    assert shown.startswith("ADRIFT: SHIP 1 (MMSI 257000001)")
    assert "None is out of reach" not in shown
    row = first_row(ask, rows, *options)
    assert (row["mmsi"], row["adrift"]) == (A, True)


def test_silent_tanker_is_reckoned_to_have_drifted_on(ask):
    row = first_row(ask, ADRIFT["silent since"][0])
    assert (row["lon"], row["report_age_minutes"]) == pytest.approx((100 / EAST_KM, 360), abs=1e-4)


@pytest.mark.parametrize(
    ("rows", "options", "reason", "is_near"),
    [
        (moving(0), [], "slower than 2 knots", True),
        (moving(9), ["--min-speed-knots", 8], "slower than 8 knots", True),
        (moving(3, [10], status=MOORED), [], "slower than 2 knots", True),
        (moving(1, [4, 5, 6], status=AT_ANCHOR), [], "unheard for over 2 hours", True),
        (moving(0, status=AGROUND), [], "reports that it is aground", True),
        (moving(20, [6, 7]), [], "unheard for over 2 hours", True),
        (moving(1, [6, 7]), [], "unheard for over 2 hours", True),
        (without_position(moving(20)), [], "has given no usable position", True),
        (moving(20, km=680), [], "beyond an end of the route", True),
        (moving(20, north_km=-30), ["--drift-direction", 180], "its drift towards 180°", True),
        (moving(20, north_km=-30), ["--side", "left"], "not on the left of the route", False),
        (moving(20, north_km=160), [], "more than 150 km from the route", False),
        (moving(1, [-30], status=NOT_UNDER_COMMAND), [], "unheard for over a day", False),
    ],
    ids=range(13),
)
def test_any_other_that_is_left_out_is_named_with_the_reason(ask, rows, options, reason, is_near):
    done = ask(rows, *options)
    (line,) = [line for line in done.stderr.splitlines() if "SHIP 1 (MMSI 257000001)" in line]
    assert f"eft out ({reason}" in line
    assert "ADRIFT" not in done.stdout
    assert "not known to be moored or at anchor: 1." in done.stdout
    assert (reason in done.stdout) == is_near


def test_slow_vessel_of_unknown_type_is_named_and_does_not_count(ask):
    done = ask(moving(2, ship_type=""))
    assert "as slow as a ship adrift: SHIP 1 (MMSI 257000001)" in done.stderr
    assert (
        "near the route: 1.\nVessels of unknown type near the route, and not counted: 1."
        in done.stdout
    )


def test_ship_that_has_way_on_again_is_under_command(ask):
    rows = moving(2, [6], km=28, status=NOT_UNDER_COMMAND) + moving(20, [8, 10], status="")
    assert "ADRIFT" not in ask(rows).stdout


def test_reading_into_a_table_names_the_disabled_ship_that_it_leaves_out(tmp_path):
    file, *_ = write_traffic(tmp_path, SAILING, ADRIFT["with no position"][0])
    with pytest.warns(UserWarning, match="Dropped|Not under command") as told:
        read_ais(tmp_path / file)
    assert f"left out: MMSI {A}" in str(told[-1].message)


def test_tanker_of_unknown_speed_counts_as_lying_still(ask):
    done = ask(moving(20, [10], km=101, velocity=False))
    assert "Out of reach now: 1." in done.stdout
    assert "unknown speed, and counted as lying still: SHIP 1 (MMSI 257000001)" in done.stderr


@pytest.mark.parametrize(
    "rows",
    [
        moving(0, status=MOORED),
        moving(0, [2], status=MOORED),
        moving(0, [10], status=AT_ANCHOR, velocity=False),
        ship(A, [8, 9, 10], lambda h: 100 + 0.4 * math.cos(3 * h), 30, status=AT_ANCHOR),
        moving(20, [8, 9]) + moving(0, [9.5, 10], km=85, status=AT_ANCHOR),
        moving(1, [11, 12], status=NOT_UNDER_COMMAND),
        moving(1, status=NOT_UNDER_COMMAND, ship_type=70),
    ],
    ids=["moored", "long ago", "no speed", "swinging", "just arrived", "later", "no tanker"],
)
def test_ship_that_is_no_worry_is_not_named(ask, rows):
    done = ask(rows, "--at", "2024-03-01T10:00")
    assert "257000001" not in done.stdout + done.stderr


@pytest.mark.filterwarnings("ignore::UserWarning")
@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=25)
@given(
    st.lists(
        st.tuples(
            st.sampled_from([0, 0.4, 1, 3, 4, 20]),
            st.floats(-900, 900),
            st.floats(-400, 400),
            st.sampled_from([-20, 5, 9, 10]),
            st.sampled_from([0, 2, 3, 6, 15]),
            st.booleans(),
        ),
        min_size=1,
        max_size=8,
    ),
    st.fixed_dictionaries(
        {"side": st.sampled_from(["both", "left"]), "drift_direction": st.sampled_from([None, 10])}
    ),
)
def test_every_tanker_is_in_the_table_or_in_a_warning(tmp_path, ships, options):
    rows = [
        ship(A + 2 + n, [h], lambda t, v=v, k=k, h=h: k + v * (t - h), y, status=s, velocity=has)
        for n, (v, k, y, h, s, has) in enumerate(ships)
    ]
    file, _, route = write_traffic(tmp_path, SAILING, *rows)
    given = {"route": tmp_path / route, "tugs": [(1 / NORTH_KM, 0)], "configuration": "static"}
    advice = advise(tmp_path / file, **given, **options)
    for n, (*_, hour, status, _) in enumerate(ships):
        mmsi, told = A + 2 + n, " ".join(advice.warnings)
        assert mmsi in advice.tankers.mmsi.tolist() or f"MMSI {mmsi}" in told
        if status == NOT_UNDER_COMMAND and hour > 0 and abs(ships[n][1]) + abs(ships[n][2]) < 250:
            assert f"ADRIFT: SHIP {mmsi % 1000} " in told
