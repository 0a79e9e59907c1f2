"""Every process lacks what Python lacks on Windows."""

from tests.support.trial import trial_study

SITECUSTOMIZE = """
import os, select, signal, socket, sys
import asyncio, subprocess, multiprocessing.connection, sysconfig, psutil, filelock

# Those above choose their code by the platform's name, and are loaded while Unix is still there.
for module in "fcntl", "resource", "pwd", "grp", "termios", "tty", "pty":
    sys.modules[module] = None
for module, names in {
    os: "fork forkpty register_at_fork sched_getaffinity setsid killpg getpgid nice getloadavg "
    "mkfifo wait3 wait4",
    signal: "SIGHUP SIGPIPE SIGALRM SIGCHLD SIGQUIT SIGUSR1 SIGUSR2 SIGSTOP SIGCONT alarm "
    "setitimer pause pthread_kill pthread_sigmask siginterrupt",
}.items():
    for name in names.split():
        delattr(module, name)
# Popen.kill has its own way on Windows.
subprocess.Popen.kill = lambda self: self.send_signal(9)
del signal.SIGKILL
"""


def test_run_needs_no_unix_and_a_worker_says_that_it_does(user, broker, undisturbed):
    (user.folder / "sitecustomize.py").write_text(SITECUSTOMIZE)
    user.environment |= {"PYTHONPATH": str(user.folder), "TFO_BROKER_URL": broker.url}
    assert "Error" not in user.tfo("run", trial_study(user), "-j", 2).stderr
    assert user.results() == undisturbed
    own = {"poison": {"planner": "poison", "does": "hang"}}
    stuck = user.study("stuck", 1, ["poison"], [3], configuration=own)
    assert "time limit" in user.tfo("run", stuck, "--time-limit", 0.2, status=1).stderr
    assert "A worker needs Linux or macOS" in user.tfo("worker", status=1).stderr
