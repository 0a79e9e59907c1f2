"""What a reader must know before trusting a study's numbers."""

from collections import Counter
from collections.abc import Iterator, Sequence

import sqlalchemy as sa

from tfo_service.core.runs import Definition
from tfo_service.core.targets import FEW, precision_from
from tfo_service.reporting.wording import percent
from tfo_service.scorecards import card_of
from tfo_service.store.progress import Progress, together
from tfo_service.store.scores import shares_above_zero

OVERLAP = (
    "The scenarios are overlapping periods of the same recorded traffic, so they are not "
    "independent: the standard errors are too small, and so are the intervals and p-values."
)


def cautions_of(each: Sequence[Progress], studies: Sequence[Definition]) -> Iterator[str]:
    """The warnings that hold for a study, or for the studies of a sweep together."""
    progress = together("", each)
    if lack := lack_of(progress):
        yield f"INCOMPLETE{f' ({progress.state})' * (progress.state != 'done')}: {lack}."
    short = [study for study, own in zip(studies, each, strict=True) if own.stop_reason == "count"]
    if short and (stop := short[0].stop):
        others = f" So did {len(short) - 1:,} more of the sweep's studies." * (len(short) > 1)
        yield (
            f'"{short[0].name}" ran out of scenarios before every mean of {stop.metric} was known '
            f"to {precision_from(stop.precision)}.{others} A mean with fewer than {FEW} values "
            "that are not 0 never counts as known."
        )
    if any(study.traffic.get("ais", {}).get("overlap") for study in studies):
        yield OVERLAP
    versions = Counter(own.name for own in {h for s in studies for h in s.heuristics.values()})
    for name in sorted(name for name, count in versions.items() if count > 1):
        yield f'The studies are scored by different versions of the heuristic "{name}".'
    for text, count in Counter(t for s in studies for t in card_of(s.model).cautions(s)).items():
        yield text + f" That holds for {count:,} of the sweep's studies." * (count < len(studies))


def warnings_of(connection: sa.Connection, studies: Sequence[Definition]) -> list[str]:
    """The further cautions that are counted in the studies' stored runs."""
    found = []
    for column, sentence in card_of(studies[0].model).warnings.items():
        each = (shares_above_zero(connection, study, column) for study in studies)
        runs, above, total = map(sum, zip(*each, strict=True))
        if above:
            share = percent(total / runs) if total / runs >= 1e-6 else "under 0.0001%"
            found.append(sentence.format(runs=f"{above:,} of {runs:,} runs", share=share))
    return found


def lack_of(progress: Progress) -> str:
    """A phrase on the runs and scores that are still to come, or "" if there are none."""
    parts = []
    if progress.done < progress.total or progress.stop_reason == "pending":
        parts += [f"{progress.done:,} of {progress.total:,} runs"]
        parts += [f"{progress.failed:,} failed"] * bool(progress.failed)
        parts += ["and more may follow"] * (progress.stop_reason == "pending")
    if missing := progress.scores_left + progress.scores_failed:
        parts += [f"{progress.scores_done:,} of {progress.scores_done + missing:,} own scores"]
        parts += [f"{progress.scores_failed:,} failed"] * bool(progress.scores_failed)
    return ", ".join(parts)


def failed_in_words(progress: Progress) -> str:
    """Such as "3 of the runs failed"."""
    counts = {"runs": progress.failed, "scores": progress.scores_failed}
    return " and ".join(f"{n:,} of the {what}" for what, n in counts.items() if n) + " failed"
