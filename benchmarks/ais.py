"""Reading AIS against pyarrow's parse of the same file: python -m benchmarks.ais [ROWS]

The file is like a day of the Danish Maritime Authority's: 26 columns, 4,000 senders, 40% repeats,
and some base stations, missing positions and wild ones. Each reader runs in a fresh process, whose
start and imports count. The best of three turns is shown.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from benchmarks.report import print_header, print_machine, print_row

SENDERS = 4000
ROWS_A_SECOND = 125
ROWS_A_BATCH = 250_000
TURNS = 3
KINDS = ["Tanker", "Undefined", *["Cargo", "Fishing", "Passenger", "Sailing", "Tug", "Other"] * 3]
READERS = {
    "pyarrow `read_csv`": "from pyarrow import csv; csv.read_csv(path)",
    "pyarrow `open_csv`": "from pyarrow import csv; sum(map(len, csv.open_csv(path)))",
    "Ours, keeping the tankers": (
        "from tfo_service.readers.ais.reading import Layout, Selection, read_reports;"
        "assert read_reports([path], Selection(), Layout(), print).inventory.rows == rows"
    ),
}
# The process's own peak: ru_maxrss would include that of its parent.
PEAK = "print(Path('/proc/self/status').read_text().partition('VmHWM:')[2].split()[0])"


def batch(first, count, random):
    originals = np.cumsum(random.random(count) > 0.4)
    sender = random.integers(SENDERS, size=count + 1)[originals]
    second = (first + np.searchsorted(originals, originals)) // ROWS_A_SECOND
    luck = random.random(count + 1)[originals]
    is_station = sender % 25 == 24
    angle = sender + second / 5000
    lat = 54 + sender % 97 / 24 + 0.2 * np.sin(angle) + 5 * (luck < 0.0002)
    lon = 8 + sender % 89 / 12 + 0.3 * np.cos(angle)

    def each(words):
        return pa.array(words).take(sender % len(words))

    def numbered(prefix):
        return each([f"{prefix}{number:04}" for number in range(SENDERS)])

    def decimal(values):
        return pc.binary_join_element_wise(pa.array(values).cast(pa.string()), ".0", "")

    return pa.table(
        {
            "# Timestamp": pc.strftime(
                pa.array(1_663_372_800 + second, pa.timestamp("s")), "%d/%m/%Y %H:%M:%S"
            ),
            "Type of mobile": pa.array(["Class A", "Base Station"]).take(is_station.astype(int)),
            "MMSI": np.where(is_station, 2_190_000 + sender, 219_000_000 + 37 * sender),
            "Latitude": np.where(luck > 0.997, 91, lat.round(6)),
            "Longitude": np.where(luck > 0.997, 0, lon.round(6)),
            "Navigational status": each(["Under way using engine", "Unknown value", "Moored"]),
            "ROT": decimal(sender % 3),
            "SOG": (8 + luck).round(1),
            "COG": (np.degrees(angle) % 360).round(1),
            "Heading": sender % 360,
            "IMO": each(["Unknown", "9504102"]),
            "Callsign": numbered("OX"),
            "Name": numbered("VESSEL NO "),
            "Ship type": each(KINDS),
            "Cargo type": each(["", "", "", "", "No additional information"]),
            "Width": 4 + sender % 40,
            "Length": 10 + sender % 290,
            "Type of position fixing device": each(["GPS", "GPS", "Undefined"]),
            "Draught": (2 + sender % 100 / 10).round(1),
            "Destination": each(["SKAGEN", "DKCPH", "Unknown"]),
            "ETA": each(["", "19/09/2022 06:00:00"]),
            "Data source type": each(["AIS"]),
            **{
                side: 2 + sender % size
                for side, size in zip("ABCD", (200, 90, 20, 20), strict=True)
            },
        }
    )


def write_day(path, rows):
    random = np.random.default_rng(1)
    plain = csv.WriteOptions(include_header=False, quoting_style="none")
    with path.open("wb") as file:
        for first in range(0, rows, ROWS_A_BATCH):
            table = batch(first, min(ROWS_A_BATCH, rows - first), random)
            if not first:
                file.write(",".join(table.column_names).encode() + b"\n")
            csv.write_csv(table, file, plain)


def measure(code, path, rows):
    """Seconds, and the peak memory in MB."""
    script = f"from pathlib import Path; path, rows = Path({str(path)!r}), {rows}\n{code}\n{PEAK}"
    start = time.perf_counter()
    output = subprocess.check_output([sys.executable, "-c", script])
    return time.perf_counter() - start, int(output.split()[-1]) * 1024 / 1e6


def main(most_rows):
    print_machine()
    print_header("Rows", "File, MB", "Reader", "Seconds", "Against pyarrow's best", "Peak, MB")
    for rows in most_rows // 5, most_rows:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "day.csv")
            write_day(path, rows)
            size = f"{path.stat().st_size / 1e6:,.0f}"
            turns = [[measure(code, path, rows) for code in READERS.values()] for _ in range(TURNS)]
        best = np.min(turns, axis=0)
        for reader, (seconds, peak) in zip(READERS, best, strict=True):
            ratio = seconds / best[:-1, 0].min()
            print_row(f"{rows:,}", size, reader, f"{seconds:.1f}", f"{ratio:.2f}", f"{peak:,.0f}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 10_000_000)
