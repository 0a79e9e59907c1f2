"""Giving up a connection on which no answer will come.

TCP notices a host that has gone. It does not notice a frozen server, or a proxy that has lost its
far side, since their hosts acknowledge all that they are sent. A limit on the wait would end slow
statements too. So a second connection asks whether the server is still at work on the statement.
"""

import socket
import time
from collections.abc import Callable, Generator, Mapping
from contextlib import suppress
from typing import Any, Self, TypeVar

import psycopg

from tfo_service.store.postgresql_faults import is_servers_answer
from tfo_service.store.postgresql_url import KEEPALIVES

Answer = TypeVar("Answer")
_DOUBTS = 2  # in a row. At the first, the answer may be on its way, or the server briefly swamped
_IS_AT_WORK = """
    SELECT FROM pg_stat_get_activity(%s)
    WHERE coalesce(wait_event, '') NOT IN ('ClientRead', 'ClientWrite')"""
# A server that keeps the session of a client that has gone keeps its locks and its place too. By
# default that lasts for two hours. A pooler makes up the process id that it gives at login.
_GREETING = """
    SELECT pg_is_in_recovery(), CASE WHEN pg_backend_pid() = %s THEN ARRAY(
        SELECT set_config(name, value, false) FROM unnest(%s::text[], %s::text[]) AS _(name, value)
    ) END IS NOT NULL"""


class WatchedConnection(psycopg.Connection[Any]):
    is_standby = False
    is_direct = False
    """Whether no pooler is in between, so that the session is ours alone."""
    is_stand_in = False
    """Whether it is to a standby only because no primary answered."""
    _silence_seconds = 0.0
    _parameters: Mapping[str, str] | None = None

    @classmethod
    def open(cls, parameters: Mapping[str, str], *, writable: bool, **options: Any) -> Self:
        """The parameters are those of `parameters_of`."""
        connection = cls._logged_in(parameters, **options)
        settings = {f"tcp_{key}": parameters[key] for key in KEEPALIVES}
        if writable:  # it would also cut off a reader whose rows wait for a pager
            settings["tcp_user_timeout"] = parameters["tcp_user_timeout"]
        try:
            values = connection.info.backend_pid, list(settings), list(settings.values())
            ((connection.is_standby, connection.is_direct),) = connection.execute(_GREETING, values)
            connection.autocommit = False
        except BaseException:
            connection.close()
            raise
        if not connection.is_direct:  # prepared statements belong to a session
            connection.prepare_threshold = None
        info = connection.info
        place = {"host": info.host, "hostaddr": info.hostaddr, "port": str(info.port)}
        connection._parameters = {**parameters, **place, "target_session_attrs": "any"}
        return connection

    @classmethod
    def _logged_in(cls, parameters: Mapping[str, str], **options: Any) -> Self:
        connection = cls.connect(**{**options, **parameters, "autocommit": True})
        with suppress(ValueError):  # libpq reads it only for TCP
            connection._silence_seconds = int(parameters["tcp_user_timeout"]) / 1000
        return connection

    def wait(self, gen: Any, *arguments: Any, **options: Any) -> Any:
        """psycopg does all its waiting for the server here."""
        if self._silence_seconds > 0:
            gen = _watched(gen, self._silence_seconds / _DOUBTS, self._is_in_doubt, self._hang_up)
        return super().wait(gen, *arguments, **options)

    def _is_in_doubt(self) -> bool:
        if self._parameters is None:  # it has been asked nothing that could take long
            return True
        try:
            with self._logged_in(self._parameters) as other:
                # Behind a pooler, or an address that standbys share, our session cannot be found.
                if not self.is_direct or self.is_standby:
                    return False
                return other.execute(_IS_AT_WORK, [self.info.backend_pid]).fetchone() is None
        except psycopg.Error as error:
            return not is_servers_answer(error)

    def _hang_up(self) -> None:
        """libpq then finds the connection closed, and all goes on as after any other loss."""
        own = socket.socket(fileno=self.pgconn.socket)
        try:
            with suppress(OSError):
                own.shutdown(socket.SHUT_RDWR)
        finally:
            own.detach()


def _watched(
    steps: Generator[Any, Any, Answer],
    seconds: float,
    is_in_doubt: Callable[[], bool],
    give_up: Callable[[], None],
) -> Generator[Any, Any, Answer]:
    """The same steps. They are sent what the socket is ready for, or now and then nothing."""
    due, doubts = time.monotonic() + seconds, 0
    try:
        wanted = next(steps)
        while True:
            if ready := (yield wanted):
                due, doubts = time.monotonic() + seconds, 0
            elif time.monotonic() > due:
                doubts = doubts + 1 if is_in_doubt() else 0
                due = time.monotonic() + seconds
                if doubts == _DOUBTS:
                    give_up()
            wanted = steps.send(ready)
    except StopIteration as end:
        answer: Answer = end.value
        return answer
