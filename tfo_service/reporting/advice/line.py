"""Advice on the line."""

from collections.abc import Iterator
from itertools import pairwise

from tfo_service.advice.adrift import Casualty
from tfo_service.advice.plan import Outlook, Prospect
from tfo_service.advice.voyages import Voyage
from tfo_service.core.arrays import Bools
from tfo_service.core.rows import Record, Table
from tfo_service.reporting.advice.account import SHIP_COLUMNS, Account, ship_values
from tfo_service.reporting.advice.adrift import LATEST_HOURS, sighting_sentences, when
from tfo_service.reporting.advice.frames import frame_of
from tfo_service.reporting.terminal import table_lines, wrapped

_TANKER_COLUMNS = (
    *(*SHIP_COLUMNS, "out_of_reach_now"),
    *("out_of_reach_next_hour_staying", "out_of_reach_next_hour_moving"),
    *("hours_out_of_reach_staying", "hours_out_of_reach_moving"),
    *("adrift", "first_tug", "hours_to_reach"),
)


class LineAccount(Account[Prospect]):
    CAUTION = (
        "This rests on a one-dimensional model, which knows no land, depth, weather or other "
        "traffic. It is no aid to navigation."
    )
    TUG_COLUMNS = "from_km", "to_km"
    WHERE = "near the route"

    def tankers(self) -> Table:
        """The counts of hours leave out the present one."""
        adrift = {casualty.seen: _casualty_values(casualty) for casualty in self.advice.adrift}
        counted = {tanker.seen: _outlook_values(tanker) for tanker in self.advice.tankers}
        rows = [
            (
                *ship_values(seen),
                *counted.get(seen, [None] * 5),
                *adrift.get(seen, (False, None, None)),
            )
            for seen in dict.fromkeys([*adrift, *counted])
        ]
        return Table(_TANKER_COLUMNS, rows)

    def frame(self) -> Record:
        risks = {
            own.seen: (
                float(own.staying[0]),
                ["Out of reach" if own.staying[0] else "Within reach"],
            )
            for own in self.advice.tankers
        }
        return frame_of(self.advice, risks, {})

    def alarms(self) -> list[list[str]]:
        return [[*sighting_sentences(own.seen), *self._rescue(own)] for own in self.advice.adrift]

    def _rescue(self, casualty: Casualty) -> Iterator[str]:
        if not casualty.seen.is_placed:
            return
        tug, reach_hours, crossing_hours = (
            casualty.tug,
            casualty.reach_hours,
            casualty.crossing_hours,
        )
        if tug is None or reach_hours > LATEST_HOURS:
            yield "No tug can catch up with it."
        else:
            tow = f", and needs {tug.hook_up_hours:g} hours more to hook up" * bool(
                tug.hook_up_hours
            )
            yield f'Tug "{tug.name}" would reach it {when(reach_hours, self.now)}{tow}.'
        if crossing_hours < LATEST_HOURS:
            is_late = not tug or crossing_hours < reach_hours + tug.hook_up_hours
            verdict = ", before any tug has it in tow" * is_late
            yield f"It would drift across the route {when(crossing_hours, self.now)}{verdict}."

    def _sending(self) -> str:
        tugs = [casualty.tug.name for casualty in self.advice.adrift if casualty.tug]
        shared = " Each is for a tug that has no other call." * (len(set(tugs)) < len(tugs))
        return (
            f"The times are for a tug that is sent now, straight over the sea.{shared} The plan "
            "below is a patrol, and sends no tug to the rescue."
        )

    def _tug_values(self, voyage: Voyage) -> list[float]:
        assert voyage.km is not None
        return [float(km) for km in voyage.km[:2]]

    def _risk_lines(self) -> Iterator[str]:
        tankers, horizon = self.advice.tankers, len(self.advice.voyages[0].lat) - 1
        if not (exposed := [t for t in tankers if t.staying.any() or t.moving.any()]):
            yield f"{self._none} is out of reach, now or in the next {horizon} hours."
            return
        yield f"Out of reach now: {sum(t.staying[0] for t in tankers)}."
        staying = sum(t.staying[1:].sum() for t in tankers)
        moving = sum(t.moving[1:].sum() for t in tankers)
        yield from wrapped(
            f"Hours out of reach in the next {horizon}, summed over the tankers: {staying} if the "
            f"tugs stay, {moving} if they follow the plan."
        )
        yield ""
        yield from table_lines(
            ("mmsi", "name", "now", "hours, if the tugs stay", "if they move"),
            [
                (
                    str(t.seen.track.mmsi),
                    t.seen.track.name,
                    "out" if t.staying[0] else "",
                    _spells(t.staying),
                    _spells(t.moving),
                )
                for t in exposed
            ],
        )


def _outlook_values(tanker: Outlook) -> tuple[bool, bool, bool, int, int]:
    return (
        *(bool(tanker.staying[0]), bool(tanker.staying[1]), bool(tanker.moving[1])),
        *(int(tanker.staying[1:].sum()), int(tanker.moving[1:].sum())),
    )


def _casualty_values(casualty: Casualty) -> tuple[bool, str | None, float | None]:
    return (True, casualty.tug.name, casualty.reach_hours) if casualty.tug else (True, None, None)


def _spells(out_of_reach: Bools) -> str:
    """The hours after now, as "1-4, 9"."""
    # With False at both ends, the changes come in pairs: a spell's first hour, and the next after.
    flags = [False, *out_of_reach[1:].tolist(), False]
    edges = [hour for hour, (a, b) in enumerate(pairwise(flags), start=1) if a != b]
    spells = zip(edges[::2], edges[1::2], strict=True)
    return ", ".join(f"{a}" if b == a + 1 else f"{a}-{b - 1}" for a, b in spells) or "none"
