"""Scoring a stored study by users' own heuristics, and taking one off it again."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import sqlalchemy as sa

from tfo_service.core.rows import Table, records_of
from tfo_service.core.runs import StoredHeuristic
from tfo_service.core.settings import one_or_many
from tfo_service.core.text import clean_label
from tfo_service.errors import InputError, TfoError, suggest
from tfo_service.library.access import Access
from tfo_service.library.messages import inform
from tfo_service.line.alarms import Heuristic
from tfo_service.reporting.wording import failure_in_words, listed
from tfo_service.store import heuristics
from tfo_service.store.connection import Store
from tfo_service.store.progress import failures_of
from tfo_service.store.schema import study_scenarios
from tfo_service.store.scoring import lacks_scores, recount_scores
from tfo_service.store.studies import definition_of
from tfo_service.store.sweeps import study_ids
from tfo_service.studies.configurations import stored_heuristic
from tfo_service.studies.lookup import Order, stored_order
from tfo_service.studies.plugins import is_own_class


def names_and_classes(given: Any) -> tuple[list[str], list[type[Heuristic]]]:
    """From one or more heuristics, each as its name, its class or an instance of that."""
    items = [type(item) if isinstance(item, Heuristic) else item for item in one_or_many(given)]
    classes = [item for item in items if is_own_class(item) and issubclass(item, Heuristic)]
    for item in (item for item in items if not isinstance(item, str) and item not in classes):
        raise InputError(
            "A heuristic is a name, or a subclass of Heuristic with a name of its own, in a line "
            f'such as name = "mine". It cannot be {item!r}.'
        )
    labels = (
        clean_label(item if isinstance(item, str) else item.name, "A heuristic's name")
        for item in items
    )
    return list(dict.fromkeys(labels)), classes


def scoring_order(access: Access, name: str, wanted: Sequence[str]) -> tuple[Order, list[str]]:
    """The stored study with these heuristics, which by default are its own. Also gives those."""
    order = access.ask(stored_order, name)
    own = {label for request in order.requests for label in request.definition.heuristics}
    if not (wanted or own):
        raise InputError(
            f'The study "{name}" has no heuristic of its own yet. Name one, as in '
            "--heuristic late_hours --plugin late.py."
        )
    added = {label: stored_heuristic(label) for label in wanted}
    requests = [
        r._replace(
            definition=replace(r.definition, heuristics={**r.definition.heuristics, **added})
        )
        for r in order.requests
    ]
    return Order(name, requests), list(wanted or sorted(own))


def heuristics_by_study(connection: sa.Connection, name: str) -> dict[int, set[StoredHeuristic]]:
    ids = study_ids(connection, name)
    return {id_: set(heuristics.heuristics_of(connection, id_).values()) for id_ in ids}


def settle(
    access: Access, name: str, wanted: Sequence[str], before: Mapping[int, set[StoredHeuristic]]
) -> None:
    """End a scoring. If a score failed, raise, and leave the study with the heuristics it had."""
    with (
        Store.open(access.location) as store,
        store.write(alone=True, catalogue=True) as connection,
    ):
        ids = study_ids(connection, name)
        own = [h for id_ in ids for h in heuristics.ids_named(connection, id_, wanted)]
        failed = records_of(*Table.fetched(failures_of(connection, ids, 1, own)))
        undone = [
            _restore(connection, id_, wanted, before.get(id_, set())) for id_ in ids if failed
        ]
        heuristics.delete_unused_scores(connection)
    if failed:
        raise TfoError(failure_in_words(failed[0]) + f'\n"{name}" is left as it was.' * any(undone))
    if not own:
        raise TfoError(f'Someone has taken the heuristic off "{name}" meanwhile.')
    inform(f'The stored runs of "{name}" are scored by {listed(wanted)}.')


def _restore(
    connection: sa.Connection, study_id: int, wanted: Sequence[str], before: set[StoredHeuristic]
) -> bool:
    """Take the new heuristics off, and put back each that they replaced if it lacks no score."""
    now = heuristics.heuristics_of(connection, study_id)
    new = {id_: own.name for id_, own in now.items() if own.name in wanted and own not in before}
    for heuristic_id in new:
        heuristics.remove_heuristic(connection, study_id, heuristic_id)
    for old in (old for old in before if old.name in new.values()):
        heuristics.add_heuristics(connection, study_id, [old])
        if lacks_scores(
            connection, study_id, old_id := heuristics.intern_heuristic(connection, old)
        ):
            heuristics.remove_heuristic(connection, study_id, old_id)
    recount_scores(connection, study_scenarios.c.study_id == study_id)
    return bool(new)


def remove(access: Access, name: str, wanted: Sequence[str]) -> None:
    """Take heuristics off a study, and delete their scores unless another study has them."""
    access.ask(study_ids, name)  # a database that has gone is not made anew
    with (
        Store.open(access.location) as store,
        store.write(alone=True, catalogue=True) as connection,
    ):
        studies = {id_: definition_of(connection, id_) for id_ in study_ids(connection, name)}
        known = [label for study in studies.values() for label in study.heuristics]
        for label in wanted:
            if label not in known:
                raise InputError(f'"{name}" has no heuristic "{label}". {suggest(label, known)}')
            for study_id, study in studies.items():
                if study.stop and study.stop.metric in StoredHeuristic(label, 0, "").metrics:
                    raise InputError(
                        f'"{name}" stops by "{label}". Run it with another metric in [stop] first.'
                    )
                for heuristic_id in heuristics.ids_named(connection, study_id, [label]):
                    heuristics.remove_heuristic(connection, study_id, heuristic_id)
        heuristics.delete_unused_scores(connection)
    inform(f'"{name}" is no longer scored by {listed(wanted)}.')
