"""kombu's transport for Redis, made safe for a worker that drops a connection and carries on."""

import os
from contextlib import suppress
from functools import cached_property, partial
from typing import Any

import kombu.transport
from kombu.transport import redis

_KombusChannel: Any = redis.Channel
_KombusTransport: Any = redis.Transport


class _Channel(_KombusChannel):  # type: ignore[misc]
    def _connparams(self, asynchronous: bool = False) -> dict[str, Any]:
        parameters: dict[str, Any] = super()._connparams(asynchronous)
        kombus_connection, cycle = parameters["connection_class"], self.connection.cycle

        class Connection(kombus_connection):  # type: ignore[misc,valid-type]
            def disconnect(self, *arguments: Any, **options: Any) -> None:
                # kombu does this only after closing. If the pool has forked meanwhile, its copy
                # keeps the socket in epoll, which then reports it for ever under a reused number.
                if self._sock and self.pid == os.getpid():
                    with suppress(AttributeError, OSError, ValueError):  # the loop has ended
                        cycle.poller.unregister(self._sock)
                super().disconnect(*arguments, **options)

        return {**parameters, "connection_class": Connection} if asynchronous else parameters

    @cached_property
    def subclient(self) -> Any:
        """For remote control. A read that blocks has no timeout, and would halt the worker."""
        client = super().subclient
        client.parse_response = partial(client.parse_response, block=False)
        return client


class Transport(_KombusTransport):  # type: ignore[misc]
    Channel = _Channel


def use_own_transport() -> None:
    """Before the first connection. Named in Celery's settings, it would show in the logged URL."""
    aliases = dict.fromkeys(("redis", "rediss"), f"{__name__}:Transport")
    kombu.transport.TRANSPORT_ALIASES.update(aliases)
