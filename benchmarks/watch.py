"""A watch of 5,000 vessels, of which 100 are tankers: live in a storm, and over a replayed week."""

import argparse
import json
import socket
import subprocess
import tempfile
import time
from datetime import UTC, datetime, timedelta
from pathlib import Path

import numpy as np
import psutil

from benchmarks.crowd import TANKERS, VESSELS, Crowd
from benchmarks.report import print_header, print_machine, print_row
from tests.support.user import PROGRAMS, User, clean_environment
from tests.support.weather_files import write_plain

RATE, TICKS_A_SECOND = 2000, 10
TUGS = "West=68.9,14.0", "Middle=70.71,23.66", "East=71.3,26.5"  # the second lies in Hammerfest
WATCH = "watch", "w", "--route", "north-norway", *(f"--tug={tug}" for tug in TUGS)
EVERY = np.arange(VESSELS)


def write_storm(path, start, hours):
    """A gale toward the coast and a tide, every hour on a grid of about 5 km."""

    def wind(lon, lat, hour):
        return 11 + 4 * np.sin(lon / 3 + hour / 9) + 0 * lat, -15 + 3 * np.cos(
            lat + hour / 7
        ) + 0 * lon

    def current(lon, lat, hour):
        return 0.2 + 0.2 * np.sin(hour / 2 + lon) + 0 * lat, 0.1 * np.cos(hour / 2 + lat) + 0 * lon

    grid = np.arange(0, 42, 0.125), np.arange(64, 75, 0.05), np.arange(-1, hours)
    write_plain(path, *grid, start=start.replace(tzinfo=None), wind=wind, current=current)


def live(user, seconds):
    """Every vessel reports each 2.5 s. A tanker loses power each 15 s. New weather comes once."""
    hour, weather = datetime.now(UTC).replace(minute=0, second=0), user.folder / "weather"
    weather.mkdir()
    write_storm(weather / "old.nc", hour - timedelta(hours=6), 67)
    write_storm(user.folder / "new.nc", hour, 67)
    crowd, server = Crowd(), socket.create_server(("127.0.0.1", 0))
    feed = f"tcp://127.0.0.1:{server.getsockname()[1]}"
    options = "--feed", feed, "--every", 0.5, "--weather", weather, "--format", "json", "--tankers"
    watch = user.start(*WATCH, *options)
    connection = server.accept()[0]
    user.wait_until(lambda: "follows" in watch.output, 900)
    process, began, behind, waits, seen = psutil.Process(watch.pid), time.time(), 0, {}, 0
    cpu_before = sum(process.cpu_times()[:2])
    connection.sendall(crowd.details(EVERY, began))
    for tick in range(seconds * TICKS_A_SECOND):
        time.sleep(max((due := began + tick / TICKS_A_SECOND) - time.time(), 0))
        some = (tick * RATE // TICKS_A_SECOND + np.arange(RATE // TICKS_A_SECOND)) % VESSELS
        if tick % (15 * TICKS_A_SECOND) == 0 and tick:
            crowd.adrift[len(crowd.adrift)] = due
        if tick == seconds * TICKS_A_SECOND // 2 - 1:
            (user.folder / "new.nc").rename(weather / "new.nc")
        connection.sendall(crowd.positions(some, due))
        behind = max(behind, time.time() - due)
        for (mmsi,) in user.query("SELECT DISTINCT mmsi FROM watch_tankers WHERE adrift"):
            if (vessel := mmsi % VESSELS) not in waits:
                waits[vessel] = time.time() - crowd.adrift[vessel]
    share = (sum(process.cpu_times()[:2]) - cpu_before) / seconds
    megabytes = process.memory_info().rss / 1e6
    watch.kill_all()
    rows = "SELECT count(*), 60 * max(report_age_minutes) FROM watch_tankers GROUP BY issued_at"
    seen, ages = np.array(user.query(rows)[1:]).T
    sources = [
        json.loads(basis)["weather"]["wind"]
        for (basis,) in user.query("SELECT basis FROM watch_log")
    ]
    assert "new.nc" in sources[-1] or "more" in sources[-1]
    print_header("Live, at 2,000 messages a second", "")
    print_row("Tankers in an advice", f"{seen.min():.0f} to {seen.max():.0f}")
    print_row("The oldest report that an advice used", f"{ages.max():.1f} s")
    print_row("The longest that the sender was held up", f"{behind:.1f} s")
    times = f"median {np.median(list(waits.values())):.1f} s, longest {max(waits.values()):.1f} s"
    print_row(
        f"From a loss of power to its stored advice ({len(waits)} of {len(crowd.adrift)})", times
    )
    print_row("Share of one core, and memory", f"{share:.0%}, {megabytes:.0f} MB")


def week(user, days):
    """Every vessel reports each ten minutes, and is replaced after two days. Advice is hourly."""
    crowd, start = Crowd(), int(datetime(2025, 1, 1, tzinfo=UTC).timestamp())
    options = "--feed", "-", "--every", "60", "--weather", "synthetic", "--keep-days", "2"
    watch = subprocess.Popen(
        [PROGRAMS / "tfo", *WATCH, *options, "--afresh"],
        cwd=user.folder,
        env=user.environment,
        stdin=subprocess.PIPE,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    process, began, messages = psutil.Process(watch.pid), time.time(), 0
    print_header("Replayed day", "Messages", "Most memory (MB)", "Database (MB)")
    for day in range(days):
        most = 0
        for minute in range(1440 * day, 1440 * (day + 1)):
            seconds, some = start + 60 * minute, EVERY[minute % 10 :: 10]
            named = EVERY[minute % 60 :: 60]
            watch.stdin.write(crowd.details(named, seconds) + crowd.positions(some, seconds))
            messages, most = messages + len(some) + len(named), max(most, process.memory_info().rss)
        size = Path(user.database).stat().st_size
        print_row(day + 1, f"{messages:,}", f"{most / 1e6:.0f}", f"{size / 1e6:.1f}")
    watch.stdin.close()
    assert watch.wait() == 0
    ((tankers,),) = user.query("SELECT count(*) / count(DISTINCT issued_at) FROM watch_tankers")
    assert tankers >= 0.9 * TANKERS
    rate = messages / (time.time() - began)
    print(
        f"\n{rate:,.0f} messages a second with the advice, which is {rate / RATE:.0f} times 2,000."
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=175, help="of the live part; 0 skips it")
    parser.add_argument("--days", type=int, default=7, help="of the replay; 0 skips it")
    arguments = parser.parse_args()
    print_machine()
    for part, size in (live, arguments.seconds), (week, arguments.days):
        with tempfile.TemporaryDirectory() as folder, User(Path(folder)) as user:
            user.environment = {**clean_environment(), "TFO_DATABASE_URL": user.database}
            if size:
                part(user, size)


if __name__ == "__main__":
    main()
