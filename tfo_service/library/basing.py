"""Where tugs should lie. Nothing is stored."""

from dataclasses import dataclass
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any

from tfo_service.analysis.bases import choose, judge
from tfo_service.core.extras import require_sea
from tfo_service.core.problem import Fetch
from tfo_service.core.rows import frame_of
from tfo_service.core.runs import Setup
from tfo_service.core.settings import check_whole
from tfo_service.core.text import printable
from tfo_service.errors import InputError
from tfo_service.library.access import Access
from tfo_service.library.messages import warn_and_keep
from tfo_service.library.progress_bar import progress_bar
from tfo_service.line.planners.static import Static
from tfo_service.problems import problem_of
from tfo_service.readers.bases import read_candidates, typed_places
from tfo_service.reporting.bases.account import Account
from tfo_service.store.supplies import supply
from tfo_service.studies.configurations import configuration_of
from tfo_service.studies.lookup import Request
from tfo_service.studies.siting import base_reader, samples_of, tugs_of, with_fixed

if TYPE_CHECKING:
    import pandas as pd

    from tfo_service.reporting.figures.figure import Figure

MAX_ALTERNATIVES = 10
_APART_KM = 50


@dataclass(frozen=True, eq=False, repr=False)
class Bases:
    """What `Database.bases` gives. It prints and displays as its warnings and its answer."""

    fleet: list[dict[str, Any]]
    """The tugs at the best bases, as a study takes them: `{"fleet": {"best": bases.fleet}}`."""
    gap: float
    """The most that other places could save, as a share of the score that they are chosen on."""
    warnings: list[str]
    """What is made up, and what else could make the answer mislead. Read these first."""
    _account: Account

    @property
    def places(self) -> "pd.DataFrame":
        """The rows that `tfo bases` prints: `tug, lat, lon`, or on the line `tug, base_km`."""
        return frame_of(self._account.places())

    @property
    def choices(self) -> "pd.DataFrame":
        """A row for the best bases, for each next best, and for those that the study has.

        `chosen_on` and `judged_on` are the mean score on the two samples. `difference` is by how
        much the second is above that of the best bases. Both have their 95% intervals.
        """
        return frame_of(self._account.choices())

    def text(self) -> str:
        """The answer for a reader, without its warnings."""
        return "\n".join(self._account.lines())

    def toml(self, name: str | None = None) -> str:
        """The fleet as `[[fleet.NAME]]` tables, to add at the end of a study file.

        By default its name is "best-2" if it has two tugs.
        """
        return self._account.toml(name)

    def figure(self, *, narrow: bool = False) -> "Figure":
        """The best bases and the next best, which at sea is a map. `narrow` fits one column."""
        from tfo_service.reporting.bases.figure import bases_figure

        return bases_figure(self._account, narrow)

    def __repr__(self) -> str:
        return "\n\n".join([*map(printable, self.warnings), self.text()])


def bases_for(
    access: Access,
    request: Request,
    size: int | None,
    fleet: str | None,
    candidates: Any,
    fixed: Any,
    alternatives: int,
    apart_km: float | None,
    scenarios: int | None,
    progress: bool,
) -> Bases:
    """`Database.bases` describes the arguments."""
    study, warnings = request.definition, list[str]()
    problem, notify = problem_of(study.model), partial(warn_and_keep, warnings)
    if "sea" in study.model:
        require_sea()
    if lack := problem.lack(study.model):
        raise InputError(f'Bases cannot be chosen for "{study.name}": {lack}.')
    check_whole("alternatives", alternatives, 0, MAX_ALTERNATIVES)
    if apart_km is None:
        apart_km = _APART_KM if candidates is None else 0
    if not (isinstance(apart_km, int | float) and 0 <= apart_km <= 40_000):
        raise InputError(f"apart_km must be from 0 to 40,000, not {apart_km!r}.")

    fetch = _fetcher(access, request)
    as_bases, given = base_reader(request, fetch, notify), tugs_of(study, size, fleet)
    ports = [] if candidates is None else read_candidates(candidates, notify)
    held, sites = typed_places(fixed, "--fixed"), as_bases(ports)
    tugs = with_fixed(given, held, as_bases(held), is_fleet=fleet is not None)
    samples = access.ask(samples_of, request, scenarios)
    static = Setup(study.model, configuration_of(Static()), len(tugs), study.seed)
    with progress_bar(progress) as show:
        siting = problem.siting(static, sites or None, fetch)
        found = choose(problem, siting, tugs, samples.choosing, apart_km, show)
        chosen = []
        for own in islice(found, alternatives + 1):
            chosen.append(own)
            show(len(chosen), alternatives + 1, "choices")
        fleets = [own.tugs for own in chosen]
        fleets += [given] * (fleet is not None or problem.has_usual_bases(study.model))
        choosing, judging = (
            judge(problem, static, fleets, own, fetch, partial(show, things=things))
            for own, things in zip(
                samples, ("of the first sample scored", "scenarios to judge on"), strict=True
            )
        )
    names = {repr(site): port.name for port, site in zip(ports, sites, strict=True) if port.name}
    account = Account(
        study, fleet, chosen, fleets, choosing, judging, len(siting.sites), names, fetch
    )
    for caution in account.cautions():
        notify(caution)
    return Bases([dict(tug) for tug in chosen[0].tugs], chosen[0].gap, warnings, account)


def _fetcher(access: Access, request: Request) -> Fetch:
    """A study file's land is not in the database."""

    def fetch(kind: str, digest: str) -> Any:
        if kind == "land" and request.land is not None:
            return request.land
        return access.ask(supply, kind, digest)

    return fetch
