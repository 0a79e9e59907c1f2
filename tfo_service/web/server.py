"""Listening on an address, if it is safe to."""

import ipaddress
import os
import socket
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import uvicorn

from tfo_service.core.text import Notify
from tfo_service.errors import InputError, TfoError
from tfo_service.store.connection import Store
from tfo_service.web.app import make_app
from tfo_service.web.guard import Guard, host_name

PASSWORD_VARIABLE = "TFO_DASHBOARD_PASSWORD"
_CLOSING_SECONDS = 2


def serve(location: str, host: str, port: int, names: Sequence[str], notify: Notify) -> None:
    """Serve the dashboard until it is interrupted.

    Port 0 takes any free one. `names` are further host names to answer to. An address that other
    machines can reach needs a password.
    """
    password = os.environ.get(PASSWORD_VARIABLE, "")
    family, address = _resolve(host)
    own = {_allowed(name) for name in names} | {host.lower()}
    if not ipaddress.ip_address(address).is_loopback:
        if not password:
            raise InputError(
                f"Other machines could reach the dashboard at {host}, so it needs a password. "
                f"Set {PASSWORD_VARIABLE}, or leave out --host."
            )
        own.add(socket.gethostname().lower())
    with Store.open(location, writable=False) as database:
        if database.is_placeholder:
            notify(f"There are no results in {database.name} yet.")
    server = _server(location, Guard(own, password))
    with _listen(family, address, port) as listener:
        notify(f"The dashboard of {database.name} is at {_url(listener)} until Ctrl-C.")
        server.run([listener])


@contextmanager
def serving(location: str, port: int) -> Iterator[str]:
    """Serve it to this machine alone, in a thread. Gives its address."""
    server = _server(location, Guard((), ""))
    with _listen(socket.AF_INET, "127.0.0.1", port) as listener:
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        url = _url(listener)
        thread.start()
        try:
            yield url
        finally:
            server.should_exit = True
            thread.join(_CLOSING_SECONDS)


def _server(location: str, guard: Guard) -> uvicorn.Server:
    app = make_app(location, guard)
    return uvicorn.Server(
        uvicorn.Config(app, log_level="warning", server_header=False, lifespan="off", ws="none")
    )


def _url(listener: socket.socket) -> str:
    address, port, *_ = listener.getsockname()
    return f"http://{f'[{address}]' if listener.family == socket.AF_INET6 else address}:{port}/"


def _allowed(name: str) -> str:
    if (found := host_name(name)) is None:
        raise InputError(f'--allow-host takes a name such as tugs.example.org, not "{name}".')
    return found


def _resolve(host: str) -> tuple[socket.AddressFamily, str]:
    """The check is of the address that will be bound, whatever it was called."""
    try:
        family, *_, place = socket.getaddrinfo(host.strip("[]"), 0, type=socket.SOCK_STREAM)[0]
    except (OSError, UnicodeError):
        raise InputError(f'--host "{host}" is neither an address nor a known name.') from None
    return family, str(place[0])


def _listen(family: socket.AddressFamily, address: str, port: int) -> socket.socket:
    try:
        listener = socket.create_server((address, port), family=family)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno else error
        raise TfoError(
            f"Cannot listen on {address}, port {port}: {cause}. Choose another --port or --host."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # connections inherit it
    return listener
