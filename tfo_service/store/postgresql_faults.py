"""Telling PostgreSQL's faults that may pass from those that will not."""

import ctypes
import re
import selectors
import sys
from collections.abc import Mapping
from contextlib import suppress

import psycopg
from psycopg.conninfo import make_conninfo
from psycopg.pq import PGconn, PollingStatus

from tfo_service.errors import InputError, TfoError, UnavailableError
from tfo_service.store.patience import CutOffError

# SQLSTATEs, or their classes, from appendix A of PostgreSQL's manual.
_PASSING = (
    "08",  # the connection
    "25006",  # read-only, as around a failover or on a full disk
    "25P03",  # a client that was idle in a transaction
    "40",  # a deadlock
    "53",  # disk, memory or connections are used up
    "55",  # a lock, or a database that is closed for the time being
    "57",  # shutting down or starting up
    "58",  # input and output
)
_CUT_OFF = "57014", "25P04", "53400"  # statement_timeout, transaction_timeout, temp_file_limit
_UNTRANSLATABLE = "22P05"

# libpq's own refusals have no SQLSTATE, and PgBouncer's all have 08P01. Both are in English.
_REFUSAL = re.compile(
    r"authentication (failed|method)|no password|does not exist|permission denied for|to log in"
    r"|pg_hba|no such (database|user)|not allowed|login rejected|unsupported startup|SSL required"
    r"|invalid .*(value|port)|could not (match|parse)|definition of service|channel binding"
    r"|certificate|private key|does not match host name|does not support SSL"
)
_SERVERS_WORDS = re.compile(r"failed: [^:\n]+:  ")  # a severity such as FATAL, in any language
_VERBOSE = 2  # PQERRORS_VERBOSE
_LOGIN_SECONDS = 10


def explain(error: BaseException, name: str, parameters: Mapping[str, str]) -> TfoError:
    """The error as ours. `name` and `parameters` are those of the database that gave it."""
    lines = str(error).strip().split("\n")
    state = getattr(error, "sqlstate", None)
    cause = " ".join(lines[0].split())
    if state == _UNTRANSLATABLE:
        return InputError(
            f"The encoding of the database at {name} cannot hold a name or a text: {cause}. "
            "Change that text, or use a database with the encoding UTF8."
        )
    if state in (None, "08P01") and (refusal := next(filter(_REFUSAL.search, lines), None)):
        cause, may_pass = " ".join(refusal.split()).removeprefix("- "), False
    elif state:
        may_pass = state.startswith(_PASSING)
    elif _SERVERS_WORDS.search(str(error)):
        may_pass = all(found.startswith(_PASSING) for found in _states_at_login(parameters))
    else:
        may_pass = isinstance(error, psycopg.OperationalError)
    if may_pass or state in _CUT_OFF:
        kind = CutOffError if state in _CUT_OFF else UnavailableError
        return kind(f"Cannot use the database at {name}: {cause}")
    return TfoError(f"The database at {name} reports: {cause}")


def is_servers_answer(error: BaseException) -> bool:
    """Whether it comes from a server, and not from a server's absence or silence."""
    return bool(getattr(error, "sqlstate", None) or _SERVERS_WORDS.search(str(error)))


def _states_at_login(parameters: Mapping[str, str]) -> list[str]:
    """The SQLSTATEs with which the servers turn down another login.

    libpq gives them only inside a verbose message, for which psycopg has no setting. Where its
    function is out of reach, as on Windows, there are none, and only English refusals are known.
    """
    with suppress(OSError, AttributeError, psycopg.Error), selectors.DefaultSelector() as selector:
        binding = sys.modules[PGconn.__module__]
        libpq = binding.impl.pq if hasattr(binding, "impl") else ctypes.CDLL(binding.__file__)
        login = PGconn.connect_start(make_conninfo("", **parameters).encode())
        try:
            libpq.PQsetErrorVerbosity(ctypes.c_void_p(login.pgconn_ptr), _VERBOSE)
            events = {
                PollingStatus.READING: selectors.EVENT_READ,
                PollingStatus.WRITING: selectors.EVENT_WRITE,
            }
            status = PollingStatus.WRITING
            while status in events:
                selector.register(login.socket, events[status])
                if not selector.select(_LOGIN_SECONDS):
                    break
                selector.unregister(login.socket)
                status = PollingStatus(login.connect_poll())
            return re.findall(r":  ([0-9A-Z]{5}): ", login.error_message.decode(errors="replace"))
        finally:
            login.finish()
    return []
