"""The record of a release, and what a later program has lost of it."""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

HERE = Path(__file__).parent
RELEASES = sorted(path.stem for path in HERE.glob("*.json"))


def read(release):
    return json.loads((HERE / f"{release}.json").read_text("utf-8"))


def copy_inputs(user):
    shutil.copytree(HERE / "inputs", user.folder, dirs_exist_ok=True)


def restore(user, release):
    """The release's golden database, as it left it."""
    with closing(sqlite3.connect(user.database)) as connection:
        connection.executescript((HERE / f"{release}.sqlite.sql").read_text("utf-8"))


def losses(released, present, place=""):
    """One line for each break. Keys and list items may be added, but no new demand may be made."""
    if isinstance(released, dict) and isinstance(present, dict):
        found = [
            f"{place}/{key} is a new demand"
            for key, value in present.items()
            if key not in released and _is_demand(key, value)
        ]
        for key, value in released.items():
            if key in present:
                found += losses(value, present[key], f"{place}/{key}")
            elif key != "required":
                found.append(f"{place}/{key} is gone")
        return found
    kept = present
    if isinstance(released, list) and isinstance(present, list) and not place.endswith("/default"):
        kept = [item for item in present if item in released]
    return [] if kept == released else [f"{place} was {released}, and is {present}"]


def _is_demand(key, value):
    return "required" in value if isinstance(value, dict) else key in ("required", "choices")


def assert_kept(released, present):
    found = losses(released, present)
    assert not found, "\n".join(found)
