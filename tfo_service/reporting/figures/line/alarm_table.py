"""The table that goes with the picture of a run."""

from tfo_service.core.rows import records_of
from tfo_service.line.replay import LineReplay
from tfo_service.reporting.text_table import Entry, TextTable
from tfo_service.reporting.wording import shown


def alarm_table(runs: list[LineReplay], hour: int) -> TextTable:
    """The tankers at one hour, north first as in the figure, and a column for each run."""
    by_tanker = zip(*(records_of(*run.tankers([hour])) for run in runs), strict=True)
    return TextTable(
        f"Kilometres to a tug, for an alarm at hour {hour}",
        ["tanker", "cross point (km)", "hours left", *(run.cell.label for run in runs)],
        [
            [
                Entry(own[0]["tanker"]),
                Entry(shown("cross_km", own[0]["cross_km"])),
                Entry(f"{own[0]['remaining_hours']:.1f}"),
                *(Entry(shown("distance_km", row["distance_km"]), bool(row["h1"])) for row in own),
            ]
            for own in sorted(by_tanker, key=lambda own: -own[0]["cross_km"])
        ],
        [False, *[True] * (2 + len(runs))],
        "{marked}: out of reach.",
    )
