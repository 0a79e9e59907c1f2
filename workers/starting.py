"""Starting a worker from the `tfo` program."""

import os

from tfo_service.workers.broker_url import broker_address
from tfo_service.workers.unix import require_unix

from tfo_service.core.addresses import BROKER_VARIABLE, DATABASE_VARIABLE
from tfo_service.core.time_limits import RUN_LIMIT
from tfo_service.studies.plugins import MODULES_VARIABLE, PLANNER, named_plugins
from tfo_service.work.runner import cores


def start(
    location: str,
    broker: str,
    plugins: list[str],
    concurrency: int | None,
    time_limit: float | None,
) -> int:
    """Work until told to stop, and give the exit status.

    The Celery app and its pool's processes take their settings from the environment, so that
    `celery -A tfo_service.workers` starts the same worker.
    """
    require_unix()
    broker_address(broker)
    modules = ",".join([os.environ.get(MODULES_VARIABLE, ""), *plugins])
    os.environ.update(
        {
            DATABASE_VARIABLE: location,
            BROKER_VARIABLE: broker,
            RUN_LIMIT.variable: str(RUN_LIMIT.seconds(time_limit)),
            MODULES_VARIABLE: modules,
        }
    )
    named_plugins(PLANNER)  # so that a faulty one is refused now
    from tfo_service.workers.celery import start_worker

    return start_worker(concurrency or cores())
