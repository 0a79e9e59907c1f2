"""What the service asks of a problem.

A problem says what a scenario is and how a run on it is computed and scored. The store, the queue,
the statistics and the pages know no more of it than is written here. `tfo_service.problems` lists
the two: the paper's line, and the sea.
"""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, Protocol, TypeVar

from tfo_service.core.rows import Rows, Table
from tfo_service.core.runs import Cell, Definition, Result, Scoring, Setup

if TYPE_CHECKING:
    from tfo_service.core.arrays import Bools, Floats

Traffic = TypeVar("Traffic")
"""The problem's own kind of scenario."""
Given = TypeVar("Given", contravariant=True)
"""The same, where it is only taken."""
Steering = TypeVar("Steering", contravariant=True)
"""The problem's own kind of planner."""
Fetch = Callable[[Literal["land", "weather", "block"], str], Any]
"""Gives what a model names by its digest, from the database. `store.supplies` says in what form."""
Entry = Mapping[str, Any]
"""A tug's settings, or only its base, by the keys of a study file's `[[fleet.NAME]]`."""


class WrongAnswerError(ValueError):
    """A user's heuristic or planner gave what it may not. Its text needs no traceback."""


class Metric(NamedTuple):
    """One of a run's scores. Lower is always better."""

    name: str
    meaning: str
    unit: float = 0
    """The least by which two runs can differ, or 0 if they can differ by anything."""
    tail: float | None = None
    """If a few scenarios hold most of its mean: its value in a storm that a sample may lack.

    It is 0 if that is not known. Such a score gets the interval of `analysis.paired.skewed`.
    """


class Words(NamedTuple):
    """What a problem calls the share that a fleet saves, as in "it reaches 90% of tankers"."""

    where: str
    verb: str
    gerund: str
    things: str
    title: str
    """Of a table of those shares."""
    loss: str
    """What the first lead score counts, as in "it leaves 2 more tankers out of reach"."""
    nothing: str
    """The sentence for runs in which there was nothing to save."""


class Scorecard(NamedTuple):
    """A problem's scores and its words for them. `tfo_service.scorecards` loads no planner."""

    problem: str
    metrics: Sequence[Metric]
    lead: Sequence[str]
    """The scores to lead with. The first counts the tankers that no tug reaches."""
    all_hours: Sequence[str]
    """The same, as means over every hour of a run."""
    words: Words
    at_stake: str = ""
    """The score that gives the first lead score with no tug. Without one, all tankers count."""
    hopeless: str = ""
    """The score that gives the part of it that no planner could prevent, if there is one."""
    own_tail: float | None = None
    """The `Metric.tail` of a user's own heuristics."""
    cautions: Callable[[Definition], Iterable[str]] = lambda study: ()
    """What a reader must know of a study's settings."""
    warnings: Mapping[str, str] = {}
    """For a share in `run_results` that should be 0, a sentence with its mean as {share}."""

    def metric(self, name: str) -> Metric:
        """One of its scores, or else one of a user's heuristic, of which only the name is known."""
        own = Metric(name, "", tail=self.own_tail)
        return next((metric for metric in self.metrics if metric.name == name), own)


class ScenarioRows(NamedTuple):
    """A scenario as the database holds it, which can be stored and copied without being read."""

    digest: str
    """Its identity: scenarios with the same content have the same digest."""
    tankers: Sequence[Sequence[Any]]
    details: Mapping[str, Rows]
    """Its rows in further tables, by the table's name. They may be readable only once."""


class Replay(Protocol):
    """A stored run, hour by hour."""

    @property
    def last_hour(self) -> int:
        """The hour of the last alarm that is scored."""

    def tugs(self, hours: Iterable[int]) -> Table:
        """Where each tug is at each of these hours."""

    def tankers(self, hours: Iterable[int]) -> Table:
        """How each tanker would fare, were there an alarm at each of these hours."""


class Siting(Protocol[Given]):
    """The places that tugs may lie at, and what a tug saves from each."""

    @property
    def sites(self) -> Sequence[Entry]: ...

    def km_from(self, site: int) -> "Floats":
        """The straight distances from one of the sites to all."""

    def demand(
        self, scenario: Given, kinds: Sequence[Entry], fixed: Sequence[Entry]
    ) -> Iterable[tuple["Floats", "Bools"]]:
        """The threats that the fixed tugs leave, in parts.

        A part has their weights, which add up in proportion to the first all-hours score, and
        whether each is saved, over (threat, kind of tug and then site).
        """


class Problem(Protocol[Traffic, Steering]):
    """A scenario as rows, a run as tracks and named scores, and the scores to lead with."""

    card: Scorecard
    bounds: Collection[str]
    """The names of the methods that sail no tugs, and so have only the all-hours scores."""

    def to_rows(self, scenario: Traffic) -> ScenarioRows:
        """The form in which the scenario is stored."""

    def from_rows(self, rows: ScenarioRows) -> Traffic:
        """The inverse of `to_rows`."""

    def lack(self, model: Mapping[str, Any]) -> str | None:
        """What this program lacks to compute runs with a stored model, if anything."""

    def refusal(self, planner: Steering, setup: Setup, tankers: int) -> str | None:
        """Why the planner cannot do this setup with so many tankers, if it cannot."""

    def run_seconds(self, planner: Steering, setup: Setup, tankers: int) -> float:
        """Roughly how long a run takes."""

    def shared_seconds(self, setup: Setup, tankers: int) -> float:
        """Roughly how long that takes which is done once for all the runs of a scenario."""

    def run(self, scenario: Traffic, planner: Steering, setup: Setup, fetch: Fetch) -> Result:
        """Compute a run. The same arguments must give the same bits on any machine."""

    def scorer(
        self, heuristic: type[Any], setup: Setup, fetch: Fetch
    ) -> Callable[[Traffic, bytes], Scoring]:
        """What scores a scenario's stored track under this setup by a user's own heuristic."""

    def replay(self, scenario: Traffic, cell: Cell, result: Result, fetch: Fetch) -> Replay:
        """Score a stored run's tracks again, hour by hour, with no planning."""

    def siting(self, setup: Setup, sites: Sequence[Entry] | None, fetch: Fetch) -> Siting[Traffic]:
        """For choosing bases among these sites, or anywhere if there are none."""

    def has_usual_bases(self, model: Mapping[str, Any]) -> bool:
        """Whether tugs that are given no bases have a place."""
