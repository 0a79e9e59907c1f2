"""Delay and loss, by a relay of packets on a TUN device. Not every kernel has netem."""

import fcntl
import heapq
import os
import random
import select
import socket
import struct
import threading
import time
from dataclasses import dataclass

_TUNSETIFF, _IFF_TUN, _IFF_NO_PI = 0x400454CA, 0x1, 0x1000  # from linux/if_tun.h


@dataclass
class Link:
    delay_seconds: float
    """Each way. It varies by a quarter, so packets also overtake each other."""
    loss_share: float
    packets: int = 0


class Relay:
    """Hands each packet that is routed to its device back to the kernel, later or never."""

    def __init__(self, device):
        self.links = {}  # by the address of a host
        self._tun = os.open("/dev/net/tun", os.O_RDWR)
        request = struct.pack("16sH22x", device.encode(), _IFF_TUN | _IFF_NO_PI)
        fcntl.ioctl(self._tun, _TUNSETIFF, request)
        threading.Thread(target=self._relay, daemon=True).start()

    def _relay(self):
        held = []
        while True:
            seconds = max(held[0][0] - time.monotonic(), 0) if held else None
            if select.select([self._tun], [], [], seconds)[0]:
                packet = os.read(self._tun, 65536)
                if (link := self._link_of(packet)) and random.random() >= link.loss_share:
                    link.packets += 1
                    delay = link.delay_seconds * random.uniform(0.75, 1.25)
                    heapq.heappush(held, (time.monotonic() + delay, packet))
            while held and held[0][0] <= time.monotonic():
                os.write(self._tun, heapq.heappop(held)[1])

    def _link_of(self, packet):
        source, destination = (socket.inet_ntoa(packet[at : at + 4]) for at in (12, 16))
        return self.links.get(source) or self.links.get(destination)
