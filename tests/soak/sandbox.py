"""Namespaces around the whole soak, so that it changes nothing on the machine.

When the first process in them ends, however it ends, the kernel kills the others. Their mounts,
their shared memory and the hosts' network namespaces go with them.
"""

import os
import shutil
import signal
import subprocess
import sys

from tests.support import programs
from tests.support.processes import tree

INSIDE = "--inside"
_UNSHARE = "unshare", "--net", "--mount-proc", "--ipc", "--uts", "--pid", "--kill-child"
_PACKAGES = {"ip": "iproute2", "nft": "nftables", "unshare": "util-linux", "setpriv": "util-linux"}


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, f"{command}\n{done.stderr}"
    return done.stdout


def lack():
    """Why this machine cannot have hosts in namespaces, if it cannot."""
    if sys.platform != "linux" or os.geteuid() != 0:
        return "Hosts in network namespaces need Linux, and the rights of root."
    missing = {package for name, package in _PACKAGES.items() if not shutil.which(name)}
    if missing := missing | (set() if programs.faketime() else {"libfaketime"}):
        return f"Hosts in network namespaces need these packages: {', '.join(sorted(missing))}."
    trial = "ip link add type veth && ip tuntap add mode tun && nft add table trial"
    tried = subprocess.run([*_UNSHARE, "sh", "-c", trial], capture_output=True, text=True)
    if tried.returncode:
        return f"This machine does not allow hosts in network namespaces: {tried.stderr.strip()}"
    return None


def run_again_inside(folder):
    """Give the exit status of this same command in new namespaces."""
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    # The first process inherits the orphans, and gets only the signals that it has a handler for.
    reaper = "sh", "-c", 'trap "exit 130" TERM; "$@" & wait $!', "sh"
    again = sys.executable, "-m", "tests.soak", *sys.argv[1:], INSIDE, folder
    command = "setpriv", "--pdeathsig", "KILL", *_UNSHARE, *reaper, *again
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, start_new_session=True) as inside:
        try:
            return inside.wait()
        except KeyboardInterrupt:
            for first in tree(inside.pid)[1:2] or [inside]:
                first.terminate()
            inside.wait()  # which lasts until the kernel has ended them all
            raise


def furnish():
    """Keep the names of the hosts' namespaces, and the servers' shared memory, to ourselves."""
    assert os.getppid() == 1, f"{INSIDE} is for the soak's own use."
    for folder in "/run", "/dev/shm":
        run("mount", "--no-mtab", "-t", "tmpfs", "soak", folder)
