"""A watch: advice that follows a feed."""

import math
import time
from collections.abc import Callable
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from tfo_service.advice.sentry import Sentry
from tfo_service.advice.sightings import LOST_HOURS
from tfo_service.advice.standing import Standing, Steadiness
from tfo_service.advice.tug_positions import Located
from tfo_service.core.text import clean_label, printable
from tfo_service.errors import InputError, TfoError
from tfo_service.library.access import Access
from tfo_service.library.adviser import Adviser, Brief
from tfo_service.library.advising import Advice, adviser_for
from tfo_service.library.issuing import coast_of, issue_of
from tfo_service.library.messages import alert, inform, warn
from tfo_service.library.watch_keeper import Keeper
from tfo_service.library.watch_rules import Rules
from tfo_service.library.watch_troubles import Troubles, time_text
from tfo_service.readers.ais.reading import Reading
from tfo_service.readers.ais.recent import Vessels
from tfo_service.readers.feeds.feed import Feed, Live, Recording
from tfo_service.readers.feeds.streams import opener_of
from tfo_service.readers.option_values import moment_of
from tfo_service.store.watches import Issue, Memory

_REMEMBER_SECONDS = 30
_SETTLE_SECONDS = 2  # between advices that are only for more ships
_MANY_MORE = 1.5


class State(BaseModel):
    """What a watch resumes from, with its vessels. It is stored: a new field needs a default."""

    now: float = 0
    heard: float | None = None
    is_live: bool = False
    standing: Standing = Standing()
    spells: str = ""
    spells_from: float = 0
    """The time from which those hours out of service count."""


def keep_watch(
    access: Access,
    name: str,
    source: Any,
    rules: Rules,
    at: str | datetime | None,
    brief: Brief,
    on_advice: Callable[[Advice], object] | None,
) -> None:
    name, source = clean_label(name, "The watch's name"), str(source)
    opener = opener_of(source, rules.silence_seconds)
    if opener and (at or rules.speed):
        raise InputError("--at and --speed are for a file that is replayed, and not for a stream.")
    adviser, start = adviser_for(brief), moment_of(at).timestamp() if at else 0
    layout = adviser.given.layout
    feed = (
        Live(opener(), layout)
        if opener
        else Recording(Path(source), layout, rules.speed, start, warn)
    )
    with closing(feed):
        adviser.get_ready()
        coast, keep = coast_of(adviser), timedelta(days=rules.keep_days)
        keeper = Keeper(access.location, name, printable(feed.label), keep, rules.afresh)
        ending = "it was interrupted"
        try:
            keeper.chart(*coast)
            inform(f'The watch "{name}" follows {feed.label}, and is stored in {access.name}.')
            Watch(adviser, feed, keeper, rules, start, coast[0], on_advice).run()
            ending = "its feed ended"
        except Exception as error:
            ending = f"it failed ({printable(str(error))})"
            raise
        finally:
            keeper.close(ending, can_wait=feed.has_ended)


class Watch:
    def __init__(
        self,
        adviser: Adviser,
        feed: Feed,
        keeper: Keeper,
        rules: Rules,
        start: float,
        coast: str,
        on_advice: Callable[[Advice], object] | None,
    ) -> None:
        self._adviser, self._feed, self._keeper, self._rules = adviser, feed, keeper, rules
        self._start, self._coast, self._on_advice = start, coast, on_advice
        hours = max(LOST_HOURS, adviser.lookout.max_gap_hours) + 1
        self._vessels, self._state = Vessels(adviser.selection, hours), State()
        self._due: float | None = None
        if memory := keeper.memory:
            self._resume(memory)
        self._sentry = self._new_sentry()
        self._advised = 0, 0  # how many tankers and tugs were known at the last advice
        self._advised_at = self._remembered_at = time.monotonic()
        self._troubles = Troubles(feed, rules.silence_seconds)
        self._tried = self._state.standing.seconds
        self._alarmed = set(self._state.standing.adrift)
        self._has_news = False

    def _resume(self, memory: Memory) -> None:
        try:
            self._state = State.model_validate_json(memory.state)
            self._vessels.restored(memory.vessels)
        except Exception:  # a damaged archive can raise nearly anything
            alert("What the watch remembered is damaged, so it starts with no ships.")
            return
        self._feed.resume(self._state.now, self._state.is_live)
        self._feed.heard = self._state.heard
        self._due = None if isinstance(self._feed, Recording) else 0
        inform(f"It resumes from {time_text(self._state.now)}, with the ships that it knew.")

    def run(self) -> None:
        feed = self._feed
        try:
            while not feed.has_ended:
                batch = feed.advance(self._due)
                self._vessels.add(*batch)
                self._has_news |= bool(len(batch.records))
                suspects = self._sentry.suspects_in(batch.records)
                if feed.now is not None:
                    self._attend(feed.now, suspects)
                self._keeper.tell(self._troubles.reported())
        except KeyboardInterrupt:
            self._remember(None, can_wait=False)
            raise
        if feed.now is None:
            self._refuse_nothing()
        elif feed.now < self._start:
            raise InputError(f"{feed.label} ends at {time_text(feed.now)}, which is before --at.")
        for note in feed.notes():
            warn(note)

    def _attend(self, now: float, suspects: set[int]) -> None:
        every = self._rules.every_seconds
        if self._due is None:
            self._due = self._start if self._start >= now else math.ceil(now / every) * every
        if reason := self._reason(now, suspects, self._due):
            self._advise(now, reason)
            if now >= self._due:
                self._due = (now // every + 1) * every
        elif self._has_news and time.monotonic() - self._remembered_at > _REMEMBER_SECONDS:
            self._remember(None, can_wait=False)

    def _reason(self, now: float, suspects: set[int], due: float) -> str:
        if now < self._start:
            return ""
        if suspects := suspects - self._alarmed:
            reading = self._vessels.reading(suspects)
            if adrift := self._adviser.adrift(reading, now, self._state.standing):
                self._alarmed |= {seen.track.mmsi for seen in adrift}
                return "adrift"
        if now >= due:
            return "schedule"
        if self._feed.has_ended:
            return "end" if self._has_news else ""
        is_settled = time.monotonic() - self._advised_at > _SETTLE_SECONDS and self._feed.is_waiting
        tankers, tugs = self._advised
        has_grown = self._sentry.tankers > _MANY_MORE * tankers or self._sentry.tugs > tugs
        return "more ships" if is_settled and has_grown else ""

    def _advise(self, now: float, reason: str) -> None:
        self._tried = now = max(math.ceil(now), self._tried + 1)
        self._vessels.thin(now)
        self._sentry, self._has_news = self._new_sentry(), False
        self._advised, reading = (self._sentry.tankers, self._sentry.tugs), self._vessels.reading()
        try:
            advice = self._advice(reading, now)
            basis = {"feed": self._feed.label, "least_gain": self._rules.least_gain}
            issue = issue_of(advice, reason, self._coast, {**basis, **self._adviser.basis()})
        except Exception as error:  # the next reports may do better, so the watch goes on
            why = str(error) if isinstance(error, TfoError) else f"{error!r}."
            if adrift := self._adviser.adrift(reading, now, self._state.standing):
                why += f" These seem ADRIFT: {', '.join(seen.label for seen in adrift)}."
            if self._feed.has_ended:
                raise TfoError(why) from error
            self._troubles.failed(now, why)
            return
        finally:
            self._advised_at = time.monotonic()
        found = advice._account.advice
        standing = self._state.standing.after(now, found.voyages, (c.seen for c in found.adrift))
        self._state.standing, self._alarmed = standing, set(standing.adrift)
        self._troubles.advised(advice.warnings)
        self._remember(issue, can_wait=not self._feed.is_live)
        self._keeper.tell(self._troubles.reported())
        if self._on_advice is not None:
            self._on_advice(advice)

    def _advice(self, reading: Reading, now: float) -> Advice:
        moment = datetime.fromtimestamp(now, UTC)
        steadiness = Steadiness(self._state.standing, now, self._rules.least_gain)
        own = self._adviser.counsel(reading, moment, self._tugs(reading, moment), steadiness)
        of_feed = *self._troubles.of_feed(), *self._feed.notes()
        warnings = [*own.alarms, *of_feed, *own.notes, *own.gaps]
        return Advice(moment, self._adviser.label, warnings, own.account)

    def _tugs(self, reading: Reading, moment: datetime) -> Located:
        state, tugs, now = self._state, self._adviser.tugs, moment.timestamp()
        if state.spells != tugs.spells:
            state.spells, state.spells_from = tugs.spells, now
        moved = state.standing.places_at(now) if self._rules.simulate_tugs else {}
        hours_on = (now - state.spells_from) / 3600
        located = tugs.located(reading.tracks, moment, self._adviser.lookout, moved, hours_on)
        if typed := ", ".join(tugs.typed):
            located.warnings.append(
                f"EXERCISE: these tugs are taken to have followed the advice: {typed}."
                if self._rules.simulate_tugs
                else f"Tugs with no MMSI, which are taken to stay where they were given: {typed}."
            )
        return located

    def _new_sentry(self) -> Sentry:
        adviser = self._adviser
        return Sentry(adviser.given.selection, adviser.tugs.mmsis, self._vessels.records)

    def _remember(self, issue: Issue | None, *, can_wait: bool) -> None:
        if (now := self._feed.now) is not None:
            if issue is None:
                self._vessels.thin(now)
            self._state.now, self._state.is_live = now, self._feed.is_live
            self._state.heard = self._feed.heard
            memory = Memory(self._state.model_dump_json(), self._vessels.packed())
            self._keeper.keep(issue, memory, can_wait=can_wait)
            self._remembered_at = time.monotonic()

    def _refuse_nothing(self) -> None:
        if self._keeper.memory:
            alert(
                f"{self._feed.label} has nothing after {time_text(self._state.now)}, where the "
                "watch had got to. To replay it, choose another name, or give --afresh."
            )
            return
        why = " ".join([*self._feed.notes(), self._feed.trouble]).strip()
        raise InputError(f"{self._feed.label} held no usable report. {why}".strip())
