"""Starting a worker from the `tfo` program."""

import os
import socket

from tfo_service.workers.broker_url import broker_address
from tfo_service.workers.unix import require_unix

from tfo_service.core.addresses import BROKER_VARIABLE, DATABASE_VARIABLE
from tfo_service.core.log_formats import LOG_FORMAT_VARIABLE, LogFormat
from tfo_service.core.time_limits import RUN_LIMIT
from tfo_service.errors import TfoError
from tfo_service.studies.plugins import MODULES_VARIABLE, PLANNER, named_plugins
from tfo_service.work.idleness import IDLE_VARIABLE, idle_limit
from tfo_service.work.runner import cores


def start(
    location: str,
    broker: str,
    plugins: list[str],
    concurrency: int | None,
    time_limit: float | None,
    idle_seconds: float | None,
    log_format: LogFormat | None,
) -> int:
    """Work until told to stop, and give the exit status.

    The Celery app and its pool's processes take their settings from the environment, so that
    `celery -A tfo_service.workers` starts the same worker.
    """
    require_unix()
    from tfo_service.workers import ending, json_log

    name = f"tfo-{os.getpid()}@{socket.gethostname()}"
    modules = ",".join([os.environ.get(MODULES_VARIABLE, ""), *plugins])
    os.environ |= {DATABASE_VARIABLE: location, BROKER_VARIABLE: broker, MODULES_VARIABLE: modules}
    if log_format:
        os.environ[LOG_FORMAT_VARIABLE] = log_format
    json_log.begin(name)
    try:
        broker_address(broker)
        os.environ[RUN_LIMIT.variable] = str(RUN_LIMIT.seconds(time_limit))
        os.environ[IDLE_VARIABLE] = str(idle_limit(idle_seconds) or "")
        named_plugins(PLANNER)  # so that a faulty one is refused now
    except TfoError as error:
        if json_log.is_on():
            ending.refuse(error)
        raise
    from tfo_service.workers.celery import start_worker

    return start_worker(name, concurrency or cores())
