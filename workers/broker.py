"""The broker, and the messages that wake workers."""

import hashlib
import re
from contextlib import suppress
from typing import Any
from urllib.parse import urlsplit

from celery import Celery
from kombu.exceptions import KombuError
from redis import RedisError

from tfo_service.core.addresses import escaped, scheme_of, shown
from tfo_service.errors import InputError, UnavailableError
from tfo_service.store.connection import Store
from tfo_service.store.progress import database_uuid

TASK = "tfo.work"
_SOCKET_SECONDS = 4
_MESSAGES_AT_SUBMIT = 16

SETTINGS: dict[str, Any] = {
    "task_serializer": "json",
    "accept_content": ["json"],
    # Results go to the database, and a message that is lost is replaced by a worker's keeper.
    "task_ignore_result": True,
    "task_publish_retry": False,
    "broker_connection_retry_on_startup": True,
    "broker_connection_max_retries": None,  # a worker waits for the broker for ever
    "broker_channel_error_retry": True,
    "broker_transport_options": {
        "socket_timeout": _SOCKET_SECONDS,
        "socket_connect_timeout": _SOCKET_SECONDS,
        "socket_keepalive": True,
    },
}


def checked_url(url: str) -> str:
    """The broker's URL as Celery needs it. There is no default: a team must agree on one."""
    if not url:
        raise InputError("Name the broker with --broker or TFO_BROKER_URL, as redis://host:6379/0.")
    if scheme_of(url) in ("redis", "rediss"):
        with suppress(ValueError):
            parts = urlsplit(escaped(url))
            if parts.hostname and parts.port != 0 and re.fullmatch(r"/?\d*", parts.path):
                return escaped(url)
    raise InputError("The broker's URL is not of the form redis://:password@host:6379/0.")


def configure(app: Celery, url: str) -> None:
    """Point the app at the broker, with the settings that senders and workers share."""
    # The read and write URLs outrank a CELERY_BROKER_URL that is set for some other program.
    app.conf.update(SETTINGS, broker_url=url, broker_read_url=url, broker_write_url=url)


def queue_name(uuid: str, abilities: str = "") -> str:
    """A database's queue, or the one for those of its workers that have the same planners."""
    if not abilities:
        return f"tfo-{uuid}"
    return f"tfo-{uuid}-{hashlib.sha256(abilities.encode()).hexdigest()[:8]}"


def top_up(app: Celery, queue: str, uuid: str, length: int) -> None:
    """Send messages until the queue holds this many."""
    connection: Any = app.connection_for_write()
    try:
        with connection:
            connection.ensure_connection(max_retries=0)
            channel = connection.default_channel
            producer = app.amqp.Producer(channel, auto_declare=False)
            # The queue is a Redis list. A message only means "look for work", so any one will do.
            for _ in range(length - channel.client.llen(queue)):
                app.send_task(TASK, [uuid], queue=queue, producer=producer, ignore_result=True)
    except (KombuError, RedisError, OSError) as error:
        cause = str(error).rstrip(".")
        place = shown(connection.as_uri())
        raise UnavailableError(f"Cannot use the broker at {place}: {cause}.") from None


def wake_workers(url: str, store: Store) -> None:
    """Send the first messages for newly submitted work, to the queue that all workers read."""
    with store.read() as connection:
        uuid = database_uuid(connection)
    with Celery(set_as_current=False) as app:
        configure(app, url)
        top_up(app, queue_name(uuid), uuid, _MESSAGES_AT_SUBMIT)
