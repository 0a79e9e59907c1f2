"""Hosts in network namespaces, and the router between them.

The router is the soak's own namespace, from `sandbox`. Faults act on the packets that it forwards,
so neither end is told of them, and the soak's own connections to the servers are spared.
"""

import itertools
import re
import secrets
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from tests.soak.relay import Relay
from tests.soak.sandbox import run

DROP, RESET = "drop", "meta l4proto tcp reject with tcp reset"
_RELAYED = "100"  # a routing table
_HOOK = "type filter hook forward priority 0;"
_SENDER = "{ ip saddr . tcp sport }"
_FORGETTING = f"""table ip router {{
    set forgotten {{ type ipv4_addr . inet_service; flags dynamic; size 65535; }}
    chain forgetting {{
        type filter hook forward priority -1;
        tcp flags == syn delete @forgotten {_SENDER} comment "a new connection on an old port"
        ip saddr . tcp sport @forgotten drop
        ip daddr . tcp dport @forgotten drop
    }}
}}"""


class Host(NamedTuple):
    name: str
    address: str = "127.0.0.1"
    namespace: str | None = None

    @property
    def prefix(self):
        """Put before a command, it runs that on this host, with the same process id."""
        if not self.namespace:
            return []
        named = "unshare", "--uts", "sh", "-c", 'hostname "$0" && exec "$@"', self.name
        return ["ip", "netns", "exec", self.namespace, *named]

    def ports_to(self, others):
        """Its own ports of the connections that it has with these hosts."""
        lines = run("ss", "-N", self.namespace, "-Htn", "state", "connected").splitlines()
        ends = [[end.rsplit(":", 1) for end in line.split()[-2:]] for line in lines]
        return [int(own[1]) for own, far in ends if far[0] in {host.address for host in others}]


class Network:
    def __init__(self):
        self._suffix, self._numbers = secrets.token_hex(3), itertools.count(1)
        run("ip", "link", "set", "dev", "lo", "up")
        for setting, value in {
            "ip_forward": 1,
            "conf/all/rp_filter": 0,  # packets come back from the relay by another way in
            "conf/default/rp_filter": 0,
        }.items():
            Path("/proc/sys/net/ipv4", setting).write_text(str(value))
        self._relay = Relay("relay")
        run("ip", "link", "set", "dev", "relay", "up")
        run("ip", "route", "add", "default", "dev", "relay", "table", _RELAYED)
        run("ip", "rule", "add", "iif", "relay", "lookup", "main", "priority", 1)
        _nft(_FORGETTING)

    def add_host(self, name):
        subnet, namespace = f"10.77.{next(self._numbers)}", f"tfo-{self._suffix}-{name}"
        run("ip", "netns", "add", namespace)
        run("ip", "link", "add", "name", name, "type", "veth", "peer", "eth0", "netns", namespace)
        run("ip", "address", "add", f"{subnet}.1/24", "dev", name)
        run("ip", "link", "set", "dev", name, "up")
        inside = f"""address add {subnet}.2/24 dev eth0
            link set dev eth0 up
            link set dev lo up
            route add default via {subnet}.1"""
        run("ip", "-n", namespace, "-batch", "-", input=inside)
        return Host(name, f"{subnet}.2", namespace)

    @contextmanager
    def rules(self, *rules):
        """A chain of nftables rules. They may use the set @forgotten."""
        chain = f"ip router fault{next(self._numbers)}"
        _nft(f"add chain {chain} {{ {_HOOK} }}", *(f"add rule {chain} {rule}" for rule in rules))
        try:
            yield
        finally:
            _nft(f"flush chain {chain}", f"delete chain {chain}")

    def parted(self, host, others, verdict):
        """No packet passes between the host and the others."""
        ends = host.address, f"{{ {', '.join(other.address for other in others)} }}"
        return self.rules(*(f"ip saddr {a} ip daddr {b} {verdict}" for a, b in (ends, ends[::-1])))

    def isolated(self, host, verdict):
        return self.rules(*(f"ip {end} {host.address} {verdict}" for end in ("saddr", "daddr")))

    def forget(self, host, ports):
        """Drop all packets of these connections for good, as a NAT does that has forgotten them."""
        _nft(*(f"add element ip router forgotten {{ {host.address} . {port} }}" for port in ports))

    def has_forgotten(self, host, port):
        listed = run("nft", "list", "set", "ip", "router", "forgotten")
        return bool(re.search(rf"{host.address} \. {port}\b", listed))

    def forgetting_at_commit(self, host, port, verdict):
        """Forget the connection when it sends COMMIT. The verdict is on that packet itself."""
        commit = b"Q\0\0\0\x0bCOMMIT"
        match = f"tcp sport {port} @ih,0,{8 * len(commit)} 0x{commit.hex()}"
        return self.rules(f"ip saddr {host.address} {match} add @forgotten {_SENDER} {verdict}")

    @contextmanager
    def slowed(self, host, link):
        """Send the host's packets, both ways, through the relay."""
        self._relay.links[host.address] = link
        rules = [(end, host.address, "lookup", _RELAYED, "priority", 2) for end in ("from", "to")]
        for rule in rules:
            run("ip", "rule", "add", *rule)
        try:
            yield
        finally:
            for rule in rules:
                run("ip", "rule", "delete", *rule)


def _nft(*lines):
    run("nft", "-f", "-", input="\n".join([*lines, ""]))
