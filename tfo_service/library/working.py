"""Getting a study's work done: here, or by the workers. Runs and scores go the same two ways."""

import threading
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from typing import Any

from tfo_service.core.limits import MAX_JOBS, MAX_PRIORITY
from tfo_service.core.settings import check_whole
from tfo_service.core.time_limits import RUN_LIMIT
from tfo_service.errors import UnavailableError
from tfo_service.library.access import Access
from tfo_service.library.interrupts import deferred_interrupts
from tfo_service.library.messages import alert, inform, warn
from tfo_service.library.progress_bar import progress_bar, show_work, when_slow
from tfo_service.reporting.wording import counted
from tfo_service.store.connection import Store
from tfo_service.store.patience import patiently
from tfo_service.store.progress import Progress, database_uuid, together
from tfo_service.studies.lookup import Order
from tfo_service.studies.plugins import HEURISTIC, PLANNER, refuse_unloadable
from tfo_service.work.child import Child
from tfo_service.work.registering import register
from tfo_service.work.runner import cores, run_studies
from tfo_service.work.shipping import packed_plugins

_REGISTERING_SECONDS = 30  # of waiting. No work is in hand yet, and someone is at the terminal.


def work_here(
    access: Access,
    order: Order,
    jobs: int | None,
    time_limit: float | None,
    is_shown: bool,
    scoring: Collection[str] | None = None,
    *,
    replace: bool = False,
) -> Progress:
    """Store the order and work on it with the plug-ins in use. `scoring` is as for `register`."""
    check_whole("jobs", jobs := cores() if jobs is None else jobs, 1, MAX_JOBS)
    new_child = partial(Child, packed_plugins(), RUN_LIMIT.seconds(time_limit))
    things = "runs" if scoring is None else "scores"
    with Store.open(access.location) as store:
        stored = _register(store, order, is_shown, scoring=scoring, replace=replace)
        studies: Sequence[Progress] = list(stored.values())
        try:
            if any(study.state != "done" for study in studies):
                with deferred_interrupts() as check, progress_bar(is_shown) as bar:
                    show = partial(show_work, bar, is_scoring=scoring is not None)
                    studies = run_studies(
                        store, stored, scoring, jobs, new_child, alert, show, check
                    )
        except KeyboardInterrupt:
            alert(f"Interrupted. The finished {things} are stored, and running it again resumes.")
            raise
    return together(order.name, studies)


def hand_to_workers(
    access: Access,
    order: Order,
    broker: str,
    priority: int | None,
    scoring: Collection[str] | None = None,
    *,
    replace: bool = False,
) -> str:
    """Store the order and queue it. Gives why the workers could not be woken, if they could not."""
    from tfo_service.workers.broker import wake_workers  # loads Celery
    from tfo_service.workers.broker_url import broker_address

    address = broker_address(broker)
    if priority is not None:
        check_whole("priority", priority, -MAX_PRIORITY, MAX_PRIORITY)
    studies = [request.definition for request in order.requests]
    if scoring is None:
        refuse_unloadable(PLANNER, {c.planner for s in studies for c in s.configurations.values()})
    refuse_unloadable(HEURISTIC, scoring or {name for s in studies for name in s.heuristics})
    with Store.open(access.location) as store:
        options = {"priority": priority and int(priority), "scoring": scoring, "replace": replace}
        with store.read() as connection:
            uuid = database_uuid(connection)
        stored = _register(store, order, is_shown=True, submit=True, **options)
        try:
            if any(study.state != "done" for study in stored.values()):
                wake_workers(address, uuid)
        except UnavailableError as error:
            return f"{error} The study stays queued, and starts when the broker is back."
    return ""


@contextmanager
def _mentioned_if_slow() -> Iterator[None]:
    timer = threading.Timer(3, inform, ["Storing the study, or waiting for a turn to do so..."])
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


def _register(store: Store, order: Order, is_shown: bool, **options: Any) -> Mapping[int, Progress]:
    with _mentioned_if_slow(), when_slow("scenarios stored", is_shown) as show:
        stored = patiently(
            partial(register, store, order, show, **options), alert, _REGISTERING_SECONDS
        )
    state, asked = together(order.name, list(stored.values())), order.requests[0].definition
    is_sweep = asked.name != order.name
    title = (
        f'Sweep "{order.name}" of {counted(len(stored), "point")}'
        if is_sweep
        else f'Study "{order.name}"'
    )
    if options["scoring"] is not None:
        inform(
            f"{title}: {state.scores_done:,} scores are stored, "
            f"and {state.scores_left:,} are to compute."
        )
        return stored
    if state.total > sum(request.definition.runs for request in order.requests):
        warn(f'The stored study "{state.study}" is larger than what was asked for, and stays so.')
    inform(
        f"{title}: {state.total:,} runs, of which {state.done:,} are reused "
        f"and {state.total - state.done:,} are to compute."
        + " More follow until it is precise enough."
        * (state.stop_reason == "pending")
    )
    return stored
