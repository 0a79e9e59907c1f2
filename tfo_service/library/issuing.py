"""A watch's advice in the form in which it is stored."""

import gzip
import hashlib
import json

import numpy as np

from tfo_service.core.rows import Record, records_of
from tfo_service.core.text import printable
from tfo_service.library.adviser import Adviser
from tfo_service.library.advising import Advice
from tfo_service.readers.ais.tracks import draught_at
from tfo_service.reporting.advice.account import known
from tfo_service.store.watches import TANKER_COLUMNS, TUG_COLUMNS, Issue


def coast_of(adviser: Adviser) -> tuple[str, bytes]:
    """Its digest, and its stored form."""
    content = _packed(adviser.coast())
    return hashlib.sha256(content).hexdigest(), content


def issue_of(advice: Advice, reason: str, coast: str, basis: Record) -> Issue:
    account = advice._account
    tugs = [
        row | {"from_lat": float(own.lat[0]), "from_lon": float(own.lon[0]), "held": own.is_held}
        for row, own in zip(records_of(*account.tugs()), account.advice.voyages, strict=True)
    ]
    ships = {
        own.seen.track.mmsi: own.seen for own in (*account.advice.tankers, *account.advice.adrift)
    }
    tankers = []
    for row in records_of(*account.tankers()):
        seen = ships[row["mmsi"]]
        draught_m = draught_at(seen.track.draughts, np.array([advice.time.timestamp()])).item()
        row |= {"speed_knots": known(seen.speed_knots), "course_deg": known(seen.course_deg % 360)}
        row |= {"length_m": seen.track.length_m, "draught_m": known(draught_m)}
        if (is_out := row.get("out_of_reach_now")) is not None:
            row["groundings"] = float(is_out)
        tankers.append(row)
    return Issue(
        advice.time,
        reason,
        advice.configuration,
        coast,
        "\n".join(map(printable, advice.warnings)),
        json.dumps(basis),
        advice.text(),
        _packed(account.frame()),
        [{key: row.get(key) for key in TUG_COLUMNS} for row in tugs],
        [{key: row.get(key) for key in TANKER_COLUMNS} for row in tankers],
    )


def _packed(value: Record) -> bytes:
    text = json.dumps(value, separators=(",", ":"), allow_nan=False)
    return gzip.compress(text.encode(), 6, mtime=0)
