"""From the options of `advise` to advice: once, or again and again for a watch."""

import os
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from pathlib import Path
from typing import Any, NamedTuple

from tfo_service.advice.gaps import warnings_of
from tfo_service.advice.occasion import AT_SEA, USUAL, planner_named
from tfo_service.advice.sightings import Sighting, sightings_of, suspects_among
from tfo_service.advice.standing import Standing, Steadiness
from tfo_service.advice.tug_positions import Located, TugPositions
from tfo_service.core.route import Route
from tfo_service.core.rows import Record
from tfo_service.core.text import Notify
from tfo_service.errors import TfoError
from tfo_service.library.ais_input import AisOptions
from tfo_service.library.messages import warn
from tfo_service.line.planners.protocol import Method
from tfo_service.readers.ais.reading import Reading
from tfo_service.readers.route_files import read_route, route_from
from tfo_service.reporting.advice.account import Account
from tfo_service.studies.plugins import PluginSource
from tfo_service.studies.study_file import StudyFile
from tfo_service.traffic.passages import Lookout

USUAL_DRIFT_HOURS = 8


@dataclass(frozen=True)
class Brief:
    """The arguments of `advise`, but for the reports and the time."""

    route: Any = None
    tugs: Any = None
    configuration: str | Method = USUAL
    study: str | os.PathLike[str] | Mapping[str, Any] | None = None
    fleet: str | None = None
    drift_hours: float = USUAL_DRIFT_HOURS
    plugins: PluginSource | Iterable[PluginSource] = ()
    land: Any = None
    area: Any = None
    weather: Any = None
    wind: Any = None
    current: Any = None
    waves: Any = None
    fields: Any = None
    placement: str | None = None
    db: Any = None
    options: Mapping[str, Any] = field(default_factory=dict)
    """Those that say how to read the reports, and which ships count."""

    @classmethod
    def of(cls, **given: Any) -> "Brief":
        own = {key: given.pop(key) for key in cls.__dataclass_fields__ if key in given}
        return cls(**own, options=given)

    @property
    def is_at_sea(self) -> bool:
        of_the_sea = self.land, self.area, self.weather, self.wind, self.current, self.waves
        return any(own is not None for own in of_the_sea)


class Counsel(NamedTuple):
    account: Account[Any]
    alarms: list[str]
    """A warning for each tanker that seems adrift."""
    notes: list[str]
    """On the tugs, the weather and the chart."""
    gaps: list[str]
    """On the reports."""


class Adviser(ABC):
    """All that was given is checked as it is made."""

    def __init__(self, brief: Brief, file: StudyFile | None) -> None:
        self.brief, self.route = brief, _route_of(brief.route, file)
        is_at_sea = bool(file and file.sea)
        given = AT_SEA if is_at_sea and brief.configuration is USUAL else brief.configuration
        self.planner = planner_named(given, file, is_at_sea)
        self.label = str(given) if isinstance(given, str) else self.planner.name
        self.tugs = TugPositions(brief.tugs, file, brief.fleet)
        self.given = AisOptions(brief.options, Lookout)
        self.lookout = self.given.settings(Lookout)
        self.selection = self.tugs.added_to(self.given.selection)

    def counsel(
        self, reading: Reading, now: datetime, tugs: Located, steadiness: Steadiness
    ) -> Counsel:
        """Reports after `now` play no part."""
        notes = self._prepared(now.timestamp())
        ships, untyped = self._sightings(reading, now.timestamp(), steadiness.standing)
        with self._planning():
            account = self._account(ships, untyped, now, tugs, steadiness, notes.append)
        advice = account.advice
        seen = advice.counted, advice.left_out, advice.untyped
        gaps = warnings_of(*seen, self.lookout, reading.inventory, len(ships), now)
        alarms = (" ".join(sentences) for sentences in account.alarms())
        return Counsel(account, list(alarms), [*tugs.warnings, *notes], gaps)

    def adrift(self, reading: Reading, now: float, standing: Standing) -> list[Sighting]:
        """Those that advice would put first. This takes far less time than advice."""
        return suspects_among(*self._sightings(reading, now, standing), self.lookout)

    @abstractmethod
    def coast(self) -> Record:
        """What a chart of any advice has beneath it."""

    def basis(self) -> Record:
        """What advice rests on besides the reports and the tugs' places, as plain values."""
        planner = {"planner": self.planner.name, **self.planner.model_dump(mode="json")}
        return {"configuration": planner, "ships": self.lookout.model_dump(mode="json")}

    @contextmanager
    def _planning(self) -> Iterator[None]:
        try:
            yield
        except TfoError:
            raise
        except Exception as error:  # a plug-in can raise anything
            raise TfoError(f'"{self.label}" made no plan: {error!r}') from error

    def _sightings(
        self, reading: Reading, now: float, standing: Standing
    ) -> tuple[list[Sighting], list[Sighting]]:
        """Of the selected vessels, and of those of unknown type."""

        def sign(seen: Sighting) -> str:
            return self._sign_of_drift(seen, now) or standing.lingering_sign(seen, now)

        ships, untyped = list[Sighting](), list[Sighting]()
        for seen in sightings_of(
            reading.tracks, reading.unplaced, self.route, now, self.lookout, sign
        ):
            if (track := seen.track).mmsi not in self.tugs.mmsis:
                is_selected = self.given.selection.admits(
                    track.mmsi, track.ship_type, track.length_m
                )
                (ships if is_selected else untyped).append(seen)
        return ships, untyped

    def get_ready(self) -> None:  # noqa: B027
        """Do now what would hold up the first advice, or make it fail."""

    def refuse_time(self, now: datetime) -> None:  # noqa: B027
        """Raise `InputError` if advice for this time could only be a mistake."""

    def _prepared(self, now: float) -> list[str]:
        return []

    def _sign_of_drift(self, seen: Sighting, now: float) -> str:
        return ""

    @abstractmethod
    def _account(
        self,
        ships: Sequence[Sighting],
        untyped: Sequence[Sighting],
        now: datetime,
        tugs: Located,
        steadiness: Steadiness,
        note: Notify,
    ) -> Account[Any]: ...


def _route_of(given: Any, file: StudyFile | None) -> Route | None:
    if given is not None:
        return route_from(given, warn)[0]
    if file is None or file.route is None:
        return None
    return read_route(file.route, warn, file.path.parent if file.path else Path())
