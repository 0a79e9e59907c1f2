"""A TCP proxy on loopback that can lose its connections without closing them."""

import selectors
import socket
import threading
from contextlib import ExitStack, suppress


class Middlebox:
    def __init__(self, port):
        self._behind, self._listener = port, socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        self.accepted, self.is_mute = 0, False
        self._partners, self._leaving = {}, threading.Event()
        self._thread = threading.Thread(target=self._serve)

    def __enter__(self):
        self._thread.start()
        return self

    def __exit__(self, *_):
        self._leaving.set()
        self._thread.join()

    def before(self, url):
        return url.replace(f":{self._behind}/", f":{self.port}/")

    def forget(self):
        """From now on, what comes on the present connections is acknowledged and dropped."""
        self._partners = {}

    def _serve(self):
        with ExitStack() as sockets, selectors.DefaultSelector() as selector:
            selector.register(sockets.enter_context(self._listener), selectors.EVENT_READ)
            while not self._leaving.is_set():
                for key, _ in selector.select(0.05):
                    if key.fileobj is self._listener:
                        for end in self._accept():
                            selector.register(sockets.enter_context(end), selectors.EVENT_READ)
                    elif not self._pass_on(key.fileobj):
                        selector.unregister(key.fileobj)

    def _accept(self):
        near = self._listener.accept()[0]
        self.accepted += 1
        if self.is_mute:
            return [near]
        far = socket.create_connection(("127.0.0.1", self._behind))
        self._partners.update({near: far, far: near})
        return [near, far]

    def _pass_on(self, end):
        data = b""
        with suppress(OSError):
            data = end.recv(65536)
        if partner := self._partners.get(end):
            with suppress(OSError):
                partner.sendall(data) if data else partner.shutdown(socket.SHUT_WR)
        return data
