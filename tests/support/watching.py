"""Reports off the worked example's peninsula, and a server that sends them."""

import json
import socket
from datetime import UTC, datetime, timedelta

from tests.support.sea_runs import WORKED

NOON = datetime(2020, 2, 1, 12, tzinfo=UTC)
STUDY = WORKED / "worked-sea.toml"
"""Its drift is 2.88 km/h due south, and its tug lies at 70.2 N 21 E."""
FIVE = {"A": (70.3, 18), "B": (70.3, 16.5), "C": (70.3, 23), "D": (70.08, 20.8), "E": (71.5, 20)}
MMSI = {name: 257_000_001 + number for number, name in enumerate([*FIVE, "TUG"])}
AT_SEA = "--study", STUDY, "--configuration", "static"
ON_LINE = "--route", WORKED / "route.csv", "--tug", "70.2,18", "--configuration", "static"


def report(ship, minutes=0, place=None, **more):
    """Of a tanker that lies still, so many minutes after noon. With None, it has no time."""
    lat, lon = place or FIVE[ship]
    own = {"mmsi": MMSI[ship], "lat": lat, "lon": lon, "sog": 0, "cog": 180, "status": 0}
    when = {} if minutes is None else {"time": (NOON + timedelta(minutes=minutes)).isoformat()}
    return {**own, **when, "ship_type": 80, "name": ship, **more}


def lines_of(*reports):
    return "".join(json.dumps(own) + "\n" for own in reports)


def write_reports(path, *reports):
    path.write_text(lines_of(*reports))
    return path


class Sender:
    """A TCP server on loopback. It refuses connections until it is first asked to send."""

    def __init__(self):
        self._socket, self._connection = socket.socket(), None
        self._socket.bind(("127.0.0.1", 0))
        self._socket.settimeout(90)
        self.url = f"tcp://127.0.0.1:{self._socket.getsockname()[1]}"

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.hang_up()
        self._socket.close()

    def send(self, text):
        if self._connection is None:
            self._socket.listen()
            self._connection = self._socket.accept()[0]
        self._connection.sendall(text.encode())

    def live(self, *ships, **more):
        self.send(
            lines_of(*(report(ship, None, **{"sog": 10, "cog": 90} | more) for ship in ships))
        )

    def hang_up(self):
        if self._connection:
            self._connection.close()
        self._connection = None
