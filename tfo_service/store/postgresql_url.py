"""From a postgresql:// URL to the parameters of a connection."""

import re
from urllib.parse import parse_qsl, quote

import psycopg
from psycopg.conninfo import conninfo_to_dict

from tfo_service.core.addresses import escaped
from tfo_service.errors import InputError, suggest

_MALFORMED = "The database URL is not of the form postgresql://user:password@host:port/database."

# A server that has gone silent is noticed in about half a minute. The URL can set others.
_DEFAULTS = {
    "connect_timeout": "10",
    "keepalives_idle": "10",
    "keepalives_interval": "5",
    "keepalives_count": "4",
    "application_name": "tfo",
}
KEEPALIVES = "keepalives_idle", "keepalives_interval", "keepalives_count"
_MOST_SECONDS = 2**31 // 1000


def parameters_of(url: str) -> dict[str, str]:
    """What libpq is to connect with. Raises `InputError` for a URL or an option that is wrong."""
    place, _, query = escaped(url).partition("://")[2].partition("?")
    try:
        parts = conninfo_to_dict(f"postgresql://{quote(place, safe='%:@/,[]')}")
    except (psycopg.Error, UnicodeError):  # its message may quote the password
        raise InputError(_MALFORMED) from None
    given = {key: str(value) for key, value in parts.items()} | _options(query)
    if not re.fullmatch(r"[0-9,]*", given.get("port", "")):
        raise InputError(_MALFORMED)
    chosen = _DEFAULTS | given
    # Keepalives are not sent while data waits to be acknowledged, for up to a quarter of an hour.
    chosen.setdefault("tcp_user_timeout", str(1000 * _keepalive_seconds(chosen)))
    # The server converts from its own encoding, whatever PGCLIENTENCODING says.
    return {**chosen, "client_encoding": "UTF8"}


def _keepalive_seconds(parameters: dict[str, str]) -> int:
    """After which keepalives end a silent connection. It is 0 if they are off or the system's."""
    try:
        idle, interval, count = (int(parameters[key]) for key in KEEPALIVES)
        is_on = int(parameters.get("keepalives", 1)) and min(idle, interval, count) > 0
    except ValueError:  # which libpq refuses
        return 0
    return min(idle + interval * count, _MOST_SECONDS) if is_on else 0


def _options(query: str) -> dict[str, str]:
    pairs = parse_qsl(query)
    options = dict(pairs)
    known = [option.keyword.decode() for option in psycopg.pq.Conninfo.get_defaults()]
    for key in options:
        if key not in known:
            raise InputError(f'A PostgreSQL URL has no option "{key}". {suggest(key, known)}')
    # SQLAlchemy's way to name several servers is host=a:1&host=b:2.
    if hosts := [value for key, value in pairs if key == "host"]:
        found = [re.fullmatch(r"([^:]*):(\d+)|.*", host, re.DOTALL) for host in hosts]
        options["host"] = ",".join(match[1] or match[0] for match in found if match)
        if any(ports := [match[2] or "" for match in found if match]):
            options["port"] = ",".join(ports)
    return options
