"""The headline and the table that go with the map of a run."""

from typing import TYPE_CHECKING

from tfo_service.core.rows import records_of
from tfo_service.reporting.text_table import Entry, TextTable
from tfo_service.reporting.wording import in_prose, percent

if TYPE_CHECKING:
    from tfo_service.sea.replay import SeaReplay


def headline(run: "SeaReplay", hour: int) -> str:
    aided, unaided, _ = run.chances[:, hour].sum(axis=1).tolist()
    if not unaided:
        return f"Hour {hour}: no drift grounds within {run.situation.model.sea.drift.hours} hours"
    return f"Hour {hour}: groundings {in_prose(aided)}, and with no tug {in_prose(unaided)}"


def alarm_table(runs: list["SeaReplay"], hour: int) -> TextTable:
    """The tankers at one hour, those most at risk first, and a column for each run."""
    by_tanker = zip(*(records_of(*run.tankers([hour])) for run in runs), strict=True)
    return TextTable(
        f"The chance of grounding, for an alarm at hour {hour}",
        ["tanker", "lat", "lon", "with no tug", "hopeless", *(run.label for run in runs)],
        [
            [
                Entry(first["tanker"]),
                *(Entry(f"{first[axis]:.3f}") for axis in ("lat", "lon")),
                *(Entry(percent(first[f"groundings_{own}"])) for own in ("unaided", "hopeless")),
                *(
                    Entry(
                        percent(row["groundings"]), row["groundings"] > row["groundings_hopeless"]
                    )
                    for row in (first, *others)
                ),
            ]
            for first, *others in sorted(by_tanker, key=lambda own: -own[0]["groundings_unaided"])
        ],
        [False, *[True] * (4 + len(runs))],
        "The place is where it lost power. {marked}: a tug in another place could do better.",
    )
