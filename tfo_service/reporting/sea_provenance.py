"""A study at sea as its file has it, and the digests of what is stored by content alone."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from tfo_service.core.runs import Definition

Tables = dict[tuple[str, ...], dict[str, Any]]
"""A study file's tables, each by its path: a fleet's tug is ("fleet", NAME, NUMBER)."""

DIGESTS = {"land": "Land", "weather": "Weather", "route": "Route", "voyages": "Lanes and ports"}
"""The heading of each."""


def put_at_sea(tables: Tables, study: Definition, *, whole: bool) -> None:
    """Turn the stored model and traffic in `tables` into what a file says."""
    sea = dict(tables["model",].pop("sea"))
    tables["scenarios",].pop("voyages", None)
    west, south, east, north = sea["area"]
    drift, weather, version = sea.pop("drift"), sea.pop("weather"), sea.pop("version")
    del sea["land"], sea["route"]
    tables["sea",] = {"land": None, "weather": None, **sea}
    tables["sea",]["area"] = [west, south, east - 360 * (east > 360), north]
    for source, value in study.sources.items():
        table, key = source.split(".")
        tables[table,][key] = value
    if isinstance(weather, Mapping) and "digest" not in weather:
        tables["sea", "weather"] = dict(weather)
        tables["sea",]["weather"] = "steady" if whole else None
    tables["drift",] = dict(drift)
    if whole:
        tables["sea",] |= {f"{key}_digest": own for key, own in digests_of(study).items()}
        tables["sea",]["version"] = version


def digests_of(study: Definition) -> dict[str, str]:
    """By the keys of `DIGESTS`, for what the study has."""
    sea, weather = study.model["sea"], study.model["sea"]["weather"]
    digests = {
        "land": sea["land"],
        "weather": isinstance(weather, Mapping) and weather.get("digest"),
        "route": _digest(sea["route"]),
        "voyages": _digest(study.traffic.get("voyages")),
    }
    return {key: digest for key, digest in digests.items() if digest}


def _digest(content: Any) -> str | None:
    text = json.dumps(content, sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:32] if content else None
