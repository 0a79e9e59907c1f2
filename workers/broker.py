"""The broker, and the messages that wake workers."""

import hashlib
import re
import ssl
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import redis
from celery import Celery
from kombu.exceptions import KombuError
from tfo_service.workers.broker_url import BrokerAddress

from tfo_service.core.addresses import shown
from tfo_service.errors import TfoError, UnavailableError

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
}
_TRANSPORT = {
    "socket_timeout": _SOCKET_SECONDS,
    "socket_connect_timeout": _SOCKET_SECONDS,
    "socket_keepalive": True,
    "ack_emulation": False,  # it would take Lua scripts, and keys that all teams share
}
# Replies that may pass, besides those for which redis-py has a class.
_PASSING = re.compile(r"\b(BUSY|MISCONF|NOREPLICAS|UNBLOCKED|MASTER)")


def configure(app: Celery, address: BrokerAddress) -> None:
    """Point the app at the broker, with the settings that senders and workers share."""
    transport = {**_TRANSPORT, **address.transport}
    # No socket's timeout covers the wait for a message. kombu gives up a silent one at this check.
    transport.setdefault("health_check_interval", transport["socket_timeout"])
    app.conf.update(
        SETTINGS,
        broker_url=address.url,
        # These two outrank a CELERY_BROKER_URL that is set for some other program.
        broker_read_url=address.url,
        broker_write_url=address.url,
        broker_use_ssl=address.tls,
        broker_transport_options=transport,
    )


def queue_name(uuid: str, abilities: str = "") -> str:
    """A database's queue, or the one for those of its workers that have the same planners."""
    if not abilities:
        return f"tfo-{uuid}"
    return f"tfo-{uuid}-{hashlib.sha256(abilities.encode()).hexdigest()[:8]}"


def top_up(app: Celery, queue: str, uuid: str, length: int) -> None:
    """Send messages until the queue holds this many."""
    with _channel(app) as channel:
        producer = app.amqp.Producer(channel, auto_declare=False)
        # The queue is a Redis list. A message only means "look for work", so any one will do.
        for _ in range(length - channel.client.llen(queue)):
            app.send_task(TASK, [uuid], queue=queue, producer=producer, ignore_result=True)


def wake_workers(address: BrokerAddress, uuid: str) -> None:
    """Send the first messages for newly submitted work, to the queue that all workers read."""
    with Celery(set_as_current=False) as app:
        configure(app, address)
        try:
            top_up(app, queue_name(uuid), uuid, _MESSAGES_AT_SUBMIT)
        except UnavailableError:
            raise
        except TfoError as error:
            raise TfoError(f"{error} The study is in the queue, but no worker was told.") from None


def has_channels(app: Celery) -> bool:
    """Whether we may publish and subscribe, as Celery's events and remote control do."""
    with _channel(app) as channel, suppress(redis.ResponseError), channel.client.pubsub() as ear:
        channel.client.publish("tfo-probe", "")
        ear.psubscribe("*")
        ear.get_message(timeout=_SOCKET_SECONDS)
        return True
    return False


@contextmanager
def _channel(app: Celery) -> Iterator[Any]:
    """On a connection of its own. Errors leave it as `TfoError`s."""
    connection: Any = app.connection_for_write()
    try:
        with connection:
            connection.ensure_connection(max_retries=0)
            yield connection.default_channel
    except (KombuError, redis.RedisError, OSError) as error:
        raise explain(error, app) from None


def explain(error: BaseException, app: Celery) -> TfoError:
    """The error as ours: an `UnavailableError` if it may pass."""
    place = shown(app.conf.broker_write_url)
    link: BaseException | None = error
    while link:  # kombu and redis-py each wrap what they catch
        if isinstance(link, ssl.SSLCertVerificationError):
            return TfoError(
                f"The certificate of the broker at {place} is refused: "
                f"{link.verify_message.rstrip('.')}. It must be made out to that host, and "
                "?ssl_ca_certs=FILE in the URL names an authority of your own."
            )
        if _is_refusal(link):
            return TfoError(f"The broker at {place} refuses us: {str(link).rstrip('.')}.")
        link = link.__cause__ or link.__context__
    return UnavailableError(f"Cannot use the broker at {place}: {str(error).rstrip('.')}.")


def _is_refusal(error: BaseException) -> bool:
    if isinstance(error, ssl.SSLError):
        return error.errno == ssl.SSL_ERROR_SSL and "EOF" not in str(error)
    if isinstance(error, redis.exceptions.ExecAbortError):  # most often it follows the real error
        return "NOPERM" in str(error)
    if isinstance(error, redis.ResponseError):
        passing = redis.ReadOnlyError, redis.OutOfMemoryError
        return not (isinstance(error, passing) or _PASSING.search(str(error)))
    return isinstance(error, redis.AuthenticationError | redis.InvalidResponse)
