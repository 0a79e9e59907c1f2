"""Scoring a stored study by users' own heuristics, and taking one off it again."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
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
from tfo_service.store.deleting import delete_unused_scores
from tfo_service.store.progress import failures_of
from tfo_service.store.scoring import lacks_scores
from tfo_service.store.studies import definition_of, publish
from tfo_service.store.sweeps import study_ids
from tfo_service.studies.configurations import stored_heuristic
from tfo_service.studies.lookup import Order, stored_order
from tfo_service.studies.plugins import is_own_class
from tfo_service.work.stopping import follow_up

_Held = Mapping[StoredHeuristic, bool]
"""A study's heuristics, each with whether it has scored all the stored runs."""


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


def heuristics_by_study(connection: sa.Connection, name: str) -> dict[int, _Held]:
    """What `settle` needs to know of a study's or a sweep's heuristics before they change."""
    return {
        study_id: {
            own: not lacks_scores(connection, study_id, heuristic_id)
            for heuristic_id, own in heuristics.heuristics_of(connection, study_id).items()
        }
        for study_id in study_ids(connection, name)
    }


def settle(access: Access, name: str, wanted: Sequence[str], before: Mapping[int, _Held]) -> None:
    """End a scoring. If a score failed, raise, and leave the study with the heuristics it had."""
    with _changing(access, name) as (connection, ids):
        own = [h for id_ in ids for h in heuristics.ids_named(connection, id_, wanted)]
        failed = records_of(*Table.fetched(failures_of(connection, ids, 1, own)))
        undone = [_undo(connection, id_, wanted, before.get(id_, {})) for id_ in ids if failed]
    if failed:
        raise TfoError(failure_in_words(failed[0]) + f'\n"{name}" is left as it was.' * any(undone))
    if not own:
        raise TfoError(f'Someone has taken the heuristic off "{name}" meanwhile.')
    inform(f'The stored runs of "{name}" are scored by {listed(wanted)}.')


def _undo(connection: sa.Connection, study_id: int, wanted: Sequence[str], before: _Held) -> bool:
    """Take the new heuristics off and put back those that they replaced. Gives whether it did.

    One that replaced an unfinished one stays, since the old source may be gone.
    """
    unfinished = {old.name for old, is_finished in before.items() if not is_finished}
    study = definition_of(connection, study_id)
    new = {
        label
        for label, own in study.heuristics.items()
        if label in wanted and own not in before and label not in unfinished
    }
    kept = {label: own for label, own in study.heuristics.items() if label not in new}
    if new:
        old = {own.name: own for own in before if own.name in new}
        publish(connection, study_id, replace(study, heuristics=kept | old))
    return bool(new)


@contextmanager
def _changing(access: Access, name: str) -> Iterator[tuple[sa.Connection, list[int]]]:
    """A transaction in which to change these studies' heuristics, and then all that follows."""
    with Store.open(access.location) as store:
        with store.write(catalogue=True) as connection:
            yield connection, (ids := study_ids(connection, name))
        follow_up(store, ids)
        delete_unused_scores(store)


def remove(access: Access, name: str, wanted: Sequence[str]) -> None:
    """Take heuristics off a study, and delete their scores unless another study has them."""
    access.ask(study_ids, name)  # a database that has gone is not made anew
    with _changing(access, name) as (connection, ids):
        studies = {id_: definition_of(connection, id_) for id_ in ids}
        known = [label for study in studies.values() for label in study.heuristics]
        for label in wanted:
            if label not in known:
                raise InputError(f'"{name}" has no heuristic "{label}". {suggest(label, known)}')
            for study in studies.values():
                if study.stop and study.stop.metric in StoredHeuristic(label, 0, "").metrics:
                    raise InputError(
                        f'"{name}" stops by "{label}". Run it with another metric in [stop] first.'
                    )
        for study_id, study in studies.items():
            kept = {label: own for label, own in study.heuristics.items() if label not in wanted}
            publish(connection, study_id, replace(study, heuristics=kept))
    inform(f'"{name}" is no longer scored by {listed(wanted)}.')
