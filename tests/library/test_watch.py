"""A watch that replays a file, in this process."""

import json
from datetime import timedelta
from pathlib import Path

import pandas as pd
import pytest

import tfo_service
from tests.support.sea_runs import LAND, NORTHERLY, STRAIGHT, TUG, WORKED
from tests.support.watching import AT_SEA, MMSI, NOON, ON_LINE, STUDY, report, write_reports
from tests.support.weather_files import write_plain

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
NO_FLEET = {"sea": {**LAND, "weather": NORTHERLY}, "drift": STRAIGHT}


@pytest.fixture
def watch(tmp_path):
    """Gives each advice of a replay, with the minutes after noon as its key."""

    def replay(*reports, name="w", then=lambda advice: None, **options):
        def keep(advice):
            given[(advice.time - NOON) / timedelta(minutes=1)] = advice
            then(advice)

        given, feed = {}, write_reports(tmp_path / "feed.jsonl", *reports)
        options = {"study": STUDY, "configuration": "static"} | options
        tfo_service.Database(tmp_path / "tfo.db").watch(name, feed, on_advice=keep, **options)
        return given

    return replay


def said(advice, start):
    return [warning for warning in advice.warnings if warning.startswith(start)]


def test_advice_comes_on_time_and_at_once_and_is_stored_and_shown_again(ask, anyone, tmp_path):
    reports = [report(ship, minutes) for minutes in (0, 20, 40, 65) for ship in "AB"]
    reports.insert(5, report("A", 37, status=2, sog=1.5))
    feed = write_reports(tmp_path / "feed.jsonl", *reports)
    printed = ask("watch", "w", "--feed", feed, "--every", 30, *AT_SEA)
    log = json.loads(ask("watches", "list", "w", "--format", "json").stdout)[::-1]
    assert [(row["issued_at"][11:16], row["reason"], row["adrift"]) for row in log] == [
        ("12:00", "schedule", 0),
        ("12:30", "schedule", 0),
        ("12:37", "adrift", 1),
        ("13:00", "schedule", 1),  # its last report, which has no sign of drift, is too soon after
        ("13:05", "end", 1),
    ]
    rows = "SELECT watch, mmsi, adrift, groundings FROM watch_tankers ORDER BY issued_at, mmsi"
    assert anyone.query(rows)[2:6] == [
        ("w", MMSI["A"], False, 0),
        ("w", MMSI["B"], False, 1),
        ("w", MMSI["A"], True, 0),
        ("w", MMSI["B"], False, 1),
    ]
    tugs = anyone.query("SELECT tug, lat, lon, sent_to FROM watch_advice ORDER BY issued_at")
    assert (tugs[1], tugs[2][3]) == (("1", 70.2, 21, None), MMSI["A"])
    assert not any(is_current for (is_current,) in anyone.query("SELECT is_current FROM watch_log"))
    basis = json.loads(anyone.query("SELECT basis FROM watch_log")[0][0])
    assert basis["weather"]["wind"] == "a steady wind of 20 m/s from 0°"
    assert (basis["sea"]["land_name"], basis["sea"]["drift"]["leeway"]) == (
        "peninsula.geojson",
        0.04,
    )

    notice, text = ask("watches", "show", "w", "--at", "2020-02-01T12:45").stdout.split("\n\n", 1)
    assert notice.startswith("PAST ADVICE")
    assert text.startswith("ADRIFT: A")
    assert text in printed.stdout
    assert ask("watches", "show", "w").stdout.startswith("STOPPED")
    assert "oldest advice" in ask("watches", "show", "w", "--at", "2019-01-01", status=2).stderr
    ask("watches", "delete", "w", "--yes")
    for table in "watches", "watch_issues", "watch_tankers", "watch_memories", "watch_coasts":
        assert anyone.query(f"SELECT count(*) FROM tfo_{table}") == [(0,)]


def test_first_advice_is_that_of_advise_on_the_same_reports(watch, tmp_path):
    reports = [report(ship, m / 6, sog=8, cog=80) for m in range(-900, 1) for ship in "ABE"]
    (advice,) = watch(*reports, at=NOON, configuration="sea-dp").values()
    assert advice.text() == tfo_service.advise(tmp_path / "feed.jsonl", study=STUDY).text()


def test_old_advice_is_deleted_and_a_replay_resumes_where_it_ended(watch, tmp_path):
    database, reports = tfo_service.Database(tmp_path / "tfo.db"), [report("B", -1)]
    reports += [report("A", 60 * hour) for hour in range(4)]
    assert list(watch(*reports[:3], every=60)) == [0, 60]
    later = watch(*reports, every=60, keep_days=1.5 / 24, max_gap_hours=4)
    assert list(later) == [120, 180]
    assert set(later[180].tankers.name) == {"A", "B"}
    assert len(database.sql("SELECT * FROM watch_log")) == 2
    assert len(database.sql("SELECT * FROM tfo_watch_tankers")) == 4
    assert not watch(*reports, every=60)
    assert list(watch(*reports, every=60, afresh=True)) == [0, 60, 120, 180]


def test_alarm_outlasts_a_wavering_speed_and_silence_but_not_a_restart_of_the_engine(watch):
    speeds = {0: 1.9, 5: 2.1, 10: 1.9, 15: 0.2, 20: 1.5, 235: 9}
    reports = [report("E", minutes, sog=knots, cog=90) for minutes, knots in speeds.items()]
    given = watch(*reports, *(report("A", minutes) for minutes in range(0, 241, 30)), every=5)
    flags = {minutes: bool(said(advice, "ADRIFT: E")) for minutes, advice in given.items()}
    assert flags == {minutes: minutes < 235 for minutes in range(0, 241, 5)}


def test_slow_vessel_that_turns_out_to_be_a_tanker_raises_the_alarm_at_once(watch):
    details = {"mmsi": MMSI["A"], "ship_type": 80, "time": report("A", 7)["time"]}
    given = watch(report("A", 1, sog=1, ship_type=None), details, report("E", 20), every=60)
    assert list(given) == [7, 20]


def test_tug_by_mmsi_follows_the_feed_and_is_missed_loudly(watch):
    tug = report("TUG", 30, (70.2, 17), ship_type=52)
    given = watch(report("B", 0), tug, report("B", 200), tugs=[MMSI["TUG"]], every=60)
    assert [bool(said(own, "TUG MISSING")) for own in given.values()] == [
        True,
        False,
        False,
        True,
        True,
    ]
    assert [given[minutes].tankers.groundings.item() for minutes in (0, 60, 200)] == [1, 0, 1]


def test_hours_out_of_service_count_from_the_first_advice(watch):
    """The alarm for a loss of power now comes three hours on."""
    fleet = {"a": [TUG | {"out_of_service": [[0, 5]]}]}
    study = {"sea": {**LAND, "weather": NORTHERLY}, "drift": STRAIGHT, "fleet": fleet}
    given = watch(*(report("A", 60 * hour) for hour in range(4)), study=study, every=60)
    assert [advice.tankers.groundings.item() for advice in given.values()] == [1, 1, 0, 0]


def test_newer_weather_is_taken_up_and_a_bad_or_old_file_is_told_of(watch, tmp_path):
    def write(name, first, last, north_ms):
        values = {"wind": lambda *_: (0, north_ms), "waves": lambda *_: (0, 5)}
        write_plain(folder / name, [10, 30], [65, 75], range(first, last + 1), **values)

    def change(advice):
        if advice.time.hour == 12:
            (folder / "broken.nc").write_bytes((folder / "old.nc").read_bytes()[:3000])
        elif advice.time.hour == 13:
            write("new.nc", 12, 80, -20)
        elif advice.time.hour == 14:
            for file in list(folder.iterdir()):
                file.unlink()

    (folder := tmp_path / "weather [1]").mkdir()
    write("old.nc", 0, 12, 20)
    given = watch(*(report("B", 60 * h) for h in range(4)), weather=folder, every=60, then=change)
    assert [advice.tankers.groundings.item() for advice in given.values()] == [0, 0, 1, 1]
    assert "ended at 2020-02-01 12:00 UTC, 60 minutes ago" in said(given[60], "STALE WEATHER")[0]
    assert "broken.nc" in said(given[60], "A weather file is left out")[0]
    assert not said(given[120], "STALE WEATHER")
    assert said(given[180], "OLD WEATHER")


@pytest.mark.parametrize("place", ["sea", "line"])
@pytest.mark.parametrize(("least_gain", "turns"), [(0.002, True), (5, False)])
def test_tug_is_turned_round_only_for_enough_gain(watch, place, least_gain, turns):
    """It sets out west for one tanker. That one moors, and another turns up in the east."""
    west, east = {"sea": ((70.3, 16), (70.3, 21.5)), "line": ((70.2, 16.5), (70.6, 23))}[place]
    reports = report("A", 0, west, sog=3, cog=0), report("A", 10, west, status=5)
    options = {"study": None, "route": WORKED / "route.csv", "configuration": "dp-h1"}
    if place == "sea":
        sea = {**LAND, "weather": NORTHERLY}
        study = {"sea": sea, "drift": STRAIGHT, "model": {"tug_max_speed_kmh": 10}}
        options = {"study": study, "configuration": "sea-dp"}
    options |= {"tugs": [(70.3, 19)], "least_gain": least_gain, "simulate_tugs": True}
    first, second = watch(*reports, report("B", 10, east, sog=3, cog=0), **options).values()
    assert 180 < first.tugs.course_deg.item() < 360
    assert (second.tugs.course_deg.item() < 180) == turns
    assert ("Not turned round" in second.text()) != turns
    assert said(second, "EXERCISE")


def test_tanker_adrift_gets_its_chance_though_no_tug_is_heard(watch):
    (advice,) = watch(
        report("A", status=2, sog=1.5), tugs={"Nord": MMSI["TUG"]}, study=NO_FLEET
    ).values()
    assert advice.tankers.groundings.tolist() == [1]
    assert "none has been heard" in advice.warnings[0]


@pytest.mark.parametrize(("status", "stays"), [(0, False), (2, True)])
def test_tug_is_released_when_a_slow_tanker_can_ground_no_more(watch, tmp_path, status, stays):
    wind = {"wind": lambda lon, lat, hour: (0, -20), "waves": lambda *_: (0, 5)}
    weather = write_plain(tmp_path / "w.nc", [10, 30], [65, 75], range(90), **wind)

    def veer(_):
        write_plain(weather, [10, 30], [65, 75], range(99), wind=lambda *_: (0, 20))

    reports = (report("A", minutes, status=status, sog=1.5, cog=0) for minutes in (0, 10))
    first, second = watch(*reports, weather=weather, then=veer).values()
    assert first.tugs.sent_to.tolist() == [MMSI["A"]]
    assert second.tugs.sent_to.notna().item() == stays


def test_start_after_the_end_of_the_file_is_refused(watch):
    with pytest.raises(tfo_service.InputError, match=r"ends at 2020-02-01 12:00:00 UTC.*--at"):
        watch(report("A"), at="2020-02-02")


def test_current_that_goes_missing_is_said_loudly(watch, tmp_path):
    (folder := tmp_path / "weather").mkdir()
    grid = [10, 30], [65, 75], range(90)
    write_plain(folder / "wind.nc", *grid, wind=lambda *_: (0, -20))
    current = write_plain(folder / "current.nc", *grid, current=lambda *_: (0.2, 0))
    reports = report("A", 0), report("A", 10)
    given = watch(*reports, weather=folder, then=lambda _: current.unlink(missing_ok=True))
    assert [bool(said(own, "WEATHER MISSING")) for own in given.values()] == [False, True]


def test_planner_that_fails_stops_no_watch(watch, tmp_path, caplog):
    class Fickle(tfo_service.SeaPlanner):
        name = "fickle"

        def start(self, patrol, seed):
            return lambda lat, lon, seen: (lat, lon) if len(seen.cargo_tonnes) < 2 else 1 / 0

    reports = report("A", 0), report("B", 5), report("B", 15, status=5), report("A", 20)
    assert list(watch(*reports, configuration=Fickle())) == [0, 20]
    assert "FAILED: there is no advice for 2020-02-01 12:10:00 UTC" in caplog.text


def test_csv_and_json_go_on_from_one_advice_to_the_next(tfo, tmp_path):
    feed = write_reports(tmp_path / "f.jsonl", report("A", 0, sog=9), report("A", 10, sog=9))
    options = "--feed", feed, *ON_LINE, "--geojson", "plan.json"
    header, *rows = tfo("watch", "a", *options, "--format", "csv").stdout.splitlines()
    assert (header[:17], [row[11:16] for row in rows]) == ("issued_at,tug,lat", ["12:00", "12:10"])
    lines = tfo("watch", "b", *options, "--tankers", "--format", "json").stdout.splitlines()
    assert [json.loads(line)["mmsi"] for line in lines] == [MMSI["A"]] * 2
    assert json.loads(Path("plan.json").read_text())["time"] == "2020-02-01T12:10:00+00:00"


def test_merge_copies_a_watch_adds_its_newer_advice_and_keeps_another_apart(
    watch, anyone, tmp_path
):
    source, target = tfo_service.Database(tmp_path / "tfo.db"), tmp_path / "copy.db"
    target = tfo_service.Database(anyone.database if "://" in anyone.database else target)
    early = report("B", 0), report("A", 10, status=2, sog=1.5)

    def content(db):
        views = ("watch_log", "watch"), ("watch_advice", "tug"), ("watch_tankers", "mmsi")
        tables = [f"SELECT * FROM {own} ORDER BY issued_at, {key}" for own, key in views]
        sizes = "SELECT digest, length(content) AS size FROM tfo_watch_coasts"
        frames = [db.sql(query) for query in (*tables, sizes)]
        for frame in frames:  # SQLite gives its times as text
            for column in frame.filter(like="_at"):
                frame[column] = pd.to_datetime(frame[column], utc=True)
        return [json.loads(frame.to_json(date_format="iso")) for frame in frames]

    for reports in early, early, (*early, report("C", 20)):
        watch(*reports)
        assert target.merge(source).watches == ["w"]
        assert content(target) == content(source)
    assert target.watches().state.tolist() == ["stopped"]

    feed, later = write_reports(tmp_path / "later.jsonl", report("E", 30)), []
    target.watch("w", feed, study=STUDY, configuration="static", on_advice=later.append)
    assert sorted(later[-1].tankers.name) == ["A", "B", "C", "E"]
    watch(report("D", 30))  # the two have parted
    with pytest.raises(tfo_service.Error, match='watch "w": it holds other advice'):
        target.merge(source)
    assert target.merge(source, suffix="2").watches == ["w2"]
    watch(report("D", 90), afresh=True)
    with pytest.raises(tfo_service.Error, match='watch "w": it holds other advice'):
        target.merge(source)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ([], "Missing option '--feed'"),
        (["--feed", ""], "There is no default"),
        (["--feed", "tcp://127.0.0.1"], 'not "tcp://127.0.0.1"'),
        (["--feed", "tcp://127.0.0.1:70000"], "tcp://HOST:PORT"),
        (["--feed", "http://127.0.0.1:9"], "tcp://HOST:PORT"),
        (["--feed", "tcp://me:secret@127.0.0.1:9"], "no user name or password"),
        (["--feed", "udp://127.0.0.1:9", "--speed", 2], "for a file"),
        (["--feed", "no-such.nmea"], "Cannot read no-such.nmea"),
        (["--feed", "bare.nmea"], "no position has a time"),
        (["--feed", "bare.nmea", "--every", 0], "--every must be"),
        (["--feed", "bare.nmea", "--keep-days", "nan"], "--keep-days must be"),
    ],
)
def test_bad_feed_or_option_is_named_and_nothing_is_stored(tfo, options, cause):
    Path("bare.nmea").write_text("!AIVDM,1,1,,A,13mB7d001E1dDH0`KlKBjB?<0490,0*2D\n")
    told = tfo("watch", "w", *ON_LINE, *options, status=2).stderr
    assert cause in told
    assert "secret" not in told
    assert not Path("tfo.db").exists()
