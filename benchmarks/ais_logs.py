"""Reading NMEA and JSON: python -m benchmarks.ais_logs [MESSAGES [REVISION]]

The log is like the Norwegian open feed: a tag block on each line, 4,000 ships, and their details in
every twentieth message, which takes two lines. The JSON has the same positions as BarentsWatch
gives them. Each reader runs in a fresh process, whose start counts, and the best of three turns is
shown. With a git revision, its `tfo ais inspect` reads the log too.
"""

import json
import subprocess
import sys
import tempfile
from datetime import UTC, datetime
from pathlib import Path

import numpy as np

from benchmarks.ais import TURNS, measure
from benchmarks.report import print_header, print_machine, print_row
from tests.support.sentences import MOMENT, SHIP, halves, position, sentence, tag, voyage

SHIPS = 4000
MESSAGES_A_SECOND = 50
INSPECT = """
import contextlib, io, json, sys
sys.argv = ["tfo", "ais", "inspect", str(path), "--format", "json"]
from tfo_service.cli.main import main
with contextlib.redirect_stdout(io.StringIO()) as out, contextlib.suppress(SystemExit):
    main()
assert json.loads(out.getvalue())[0]["rows"] == rows
"""
PYAIS = "import pyais; assert sum(1 for m in pyais.FileReaderStream(path) if m.decode()) == rows"
LOAD = "import json; assert len(json.loads(path.read_bytes())) == rows"


def write_files(folder, count):
    ships = np.random.default_rng(1).integers(SHIPS, size=count).tolist()
    with (folder / "log").open("w") as log, (folder / "lines").open("w") as lines:
        for number, ship in enumerate(ships):
            mmsi, seconds = SHIP + ship, MOMENT + number // MESSAGES_A_SECOND
            lat = round(60 + ship / 400 + 12.3 * (seconds - MOMENT) / 60 / 3600, 6)
            sentences = (
                halves(voyage(mmsi)) if number % 20 == 0 else [sentence(position(mmsi, lat))]
            )
            log.writelines(f"{tag(f's:2573010,c:{seconds}')}{own}\r\n" for own in sentences)
            record = {
                "courseOverGround": 0.0,
                "latitude": lat,
                "longitude": 5.25,
                "name": f"S {ship}",
                "rateOfTurn": 0,
                "shipType": 80,
                "speedOverGround": 12.3,
                "trueHeading": 0,
                "mmsi": mmsi,
                "msgtime": datetime.fromtimestamp(seconds, UTC).isoformat(),
            }
            lines.write(f"{json.dumps(record)}\n")
    (folder / "list").write_text(f"[{','.join((folder / 'lines').read_text().splitlines())}]")


def main(count, revision):
    print_machine()
    print_header("File", "Reader", "Seconds", "Messages a second", "Against the first", "Peak, MB")
    with tempfile.TemporaryDirectory() as name:
        write_files(folder := Path(name), count)
        readers = [
            ("log", "`tfo ais inspect`", INSPECT),
            ("log", "pyais, decoding only", PYAIS),
            ("lines", "`tfo ais inspect`", INSPECT),
            ("list", "`tfo ais inspect`", INSPECT),
            ("list", "`json.loads`, parsing only", LOAD),
        ]
        if revision:
            source = subprocess.check_output(["git", "archive", revision, "tfo_service"])
            subprocess.run(["tar", "-x", "-C", folder], input=source, check=True)
            earlier = f"import sys; sys.path.insert(0, {name!r}){INSPECT}"
            readers.insert(1, ("log", f"`tfo ais inspect` at {revision}", earlier))
        turns = [[measure(c, folder / f, count) for f, _, c in readers] for _ in range(TURNS)]
    best = np.min(turns, axis=0)
    kinds = {"log": "NMEA", "lines": "JSON lines", "list": "One JSON list"}
    for (file, reader, _), (seconds, peak) in zip(readers, best, strict=True):
        figures = f"{seconds:.1f}", f"{count / seconds:,.0f}", f"{seconds / best[0, 0]:.1f}"
        print_row(kinds[file], reader, *figures, f"{peak:,.0f}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 1_000_000, next(iter(sys.argv[2:]), None))
