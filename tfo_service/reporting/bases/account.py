"""What is said of a choice of bases."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from tfo_service.analysis.bases import Chosen, Judged
from tfo_service.analysis.paired import Estimate, difference_of, mean_of, share_prevented
from tfo_service.core.problem import Entry, Fetch, Metric, Scorecard
from tfo_service.core.rows import Table, records_of
from tfo_service.core.runs import Definition
from tfo_service.core.text import toml_key
from tfo_service.reporting.cautions import OVERLAP
from tfo_service.reporting.prevention import share_in_words
from tfo_service.reporting.provenance import toml_pairs
from tfo_service.reporting.terminal import table_lines, wrapped
from tfo_service.reporting.wording import counted, in_prose, listed, number, percent
from tfo_service.scorecards import card_of
from tfo_service.studies.siting import BASE_KEYS
from tfo_service.studies.tug_entries import fleet_name

_COLUMNS = (
    *("choice", "bases", "chosen_on", "judged_on", "ci_low", "ci_high"),
    *("difference", "difference_ci_low", "difference_ci_high", "gap"),
)


@dataclass(frozen=True, eq=False)
class Account:
    study: Definition
    given_fleet: str | None
    chosen: Sequence[Chosen]
    fleets: Sequence[Sequence[Entry]]
    """Those that are chosen, and then the tugs where the study has them, if it has a place."""
    choosing: Sequence[Judged]
    judging: Sequence[Judged]
    sites: int
    names: Mapping[str, str]
    """Of the user's places, by the `repr` of a base."""
    fetch: Fetch

    @property
    def card(self) -> Scorecard:
        return card_of(self.study.model)

    @property
    def metric(self) -> Metric:
        return self.card.metric(self.card.all_hours[0])

    @property
    def is_judged(self) -> bool:
        return bool(len(self.judging[0].scores))

    @property
    def shown(self) -> Sequence[Judged]:
        """The sample that a figure shows."""
        return self.judging if self.is_judged else self.choosing

    @cached_property
    def titles(self) -> list[str]:
        others = [f"next best {place}" for place in range(1, len(self.chosen))]
        usual = f'fleet "{self.given_fleet}"' if self.given_fleet else "evenly spaced"
        return ["best", *others, usual][: len(self.fleets)]

    def places(self) -> Table:
        tugs = self.fleets[0]
        keys = [key for key in BASE_KEYS if key in tugs[0]]
        rows = [
            (tug.get("name", str(place)), *(tug[key] for key in keys))
            for place, tug in enumerate(tugs, start=1)
        ]
        return Table(["tug", *(key if key == "base_km" else key[5:] for key in keys)], rows)

    def choices(self) -> Table:
        rows = []
        for place, (title, tugs) in enumerate(zip(self.titles, self.fleets, strict=True)):
            scores = self.judging[place].scores
            mean = mean_of(scores, self.metric)
            low, high = mean.interval
            figures = (
                self.choosing[place].scores.mean().item(),
                mean.mean,
                low and max(low, 0.0),
                high,
            )
            change = Estimate(0, 0)
            if place:
                change = difference_of(scores - self.judging[0].scores, self.metric)
            gap = self.chosen[place].gap if place < len(self.chosen) else None
            bases = "; ".join(filter(None, map(self._base_in_words, tugs)))
            rows.append((title, bases, *figures, change.mean, *change.interval, gap))
        return Table(_COLUMNS, rows)

    def _name_of(self, tug: Entry) -> str:
        return self.names.get(repr({key: tug[key] for key in BASE_KEYS if key in tug}), "")

    def _base_in_words(self, tug: Entry) -> str:
        if "base_lat" in tug:
            return self._name_of(tug) or f"{tug['base_lat']:.2f},{tug['base_lon']:.2f}"
        return self._name_of(tug) or (f"km {tug['base_km']:g}" if "base_km" in tug else "")

    def cautions(self) -> Iterator[str]:
        yield from self.card.cautions(self.study)
        if self.study.traffic.get("ais", {}).get("overlap"):
            yield OVERLAP
        if idle := self.chosen[0].idle:
            yield (
                f"On the scenarios to choose on, {counted(idle, 'tug')} fewer would save as much. "
                "So some of the bases are arbitrary."
            )
        if not self.is_judged:
            yield (
                "The study has only one scenario, so the bases could not be judged on another. "
                "Their score is that of the scenario which they were fitted to, and flatters them."
            )

    def lines(self) -> Iterator[str]:
        rows, name = records_of(*self.choices()), self.metric.name
        counts = [counted(len(own[0].scores), "scenario") for own in (self.choosing, self.judging)]
        yield from wrapped(
            f"Bases for {counted(len(self.fleets[0]), 'tug')} lying still, among "
            f"{counted(self.sites, 'place')}. They are chosen on {counts[0]}"
            + f", and judged on {counts[1].replace(' ', ' other ')}" * self.is_judged
            + f". The solver's gap is {self.chosen[0].gap:.2%}."
        )
        yield from ("", f"Mean {name}, with 95% intervals")
        header = "bases", "chosen on", "judged on", "above the best"
        cells = [
            (
                row["choice"],
                number(row["chosen_on"], name),
                self._estimate(row["judged_on"], row["ci_low"], row["ci_high"]),
                self._estimate(*(row[f"difference{end}"] for end in ("", "_ci_low", "_ci_high"))),
            )
            for row in rows
        ]
        kept = 4 if self.is_judged else 2
        yield from table_lines(header[:kept], [own[:kept] for own in cells])
        yield ""
        for row in rows[: len(self.chosen)]:
            yield from wrapped(f"{row['choice'].capitalize()}: {row['bases']}")
        for sentence in self._verdicts(rows):
            yield from ("", *wrapped(sentence))

    def _estimate(self, mean: float | None, low: float | None, high: float | None) -> str:
        mean_, low_, high_ = ("" if v is None else self._number(v) for v in (mean, low, high))
        return mean_ + f" ({low_} to {high_})" * bool(low_)

    def _number(self, value: float) -> str:
        return f"{value:z.4f}" if abs(value) < 0.001 else number(value, self.metric.name)

    def _verdicts(self, rows: Sequence[Mapping[str, Any]]) -> Iterator[str]:
        best = self.judging[0]
        share = share_prevented(best.scores, best.at_stake, self.metric.tail or 0)
        if share.mean is not None:
            low, high = (end and min(max(end, 0), 1) for end in share.interval)
            yield (
                f"Of the {self.card.words.things} that would happen with no tug, the best bases "
                f"prevent {share_in_words(share.mean, low, high, is_first=True)}."
            )
        known = [row for row in rows[1:] if row["difference_ci_low"] is not None]
        others = known[: len(self.chosen) - 1]  # the study's own bases need not be candidates
        if ahead := [row["choice"] for row in others if row["difference_ci_high"] < 0]:
            yield (
                f"On the scenarios to judge on, the best is clearly beaten by {listed(ahead)}. "
                "Choose on more scenarios."
            )
        if close := [
            r["choice"] for r in known if r["difference_ci_low"] <= 0 <= r["difference_ci_high"]
        ]:
            yield f"Too close to the best to tell: {listed(close)}."

    def toml(self, name: str | None) -> str:
        tugs = self.fleets[0]
        name = f"best-{len(tugs)}" if name is None else fleet_name(name, "the fleet")
        blocks = (
            [
                f"[[fleet.{toml_key(name)}]]"
                + f"  # {self._name_of(tug)}" * bool(self._name_of(tug)),
                *toml_pairs(tug),
            ]
            for tug in tugs
        )
        return "".join("\n" + "\n".join(block) + "\n" for block in blocks)

    def note(self, place: int) -> str:
        """A fleet's mean on the scenarios that judge it, if there are any."""
        own = self.shown[place]
        mean = float(own.scores.mean())
        if not own.at_stake.any():
            return f"{self.metric.name} {in_prose(mean)}"
        return f"{in_prose(mean)}: {percent(1 - mean / own.at_stake.mean())} prevented"
