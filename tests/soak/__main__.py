"""A long run of random faults on a team of several hosts: python -m tests.soak

Studies keep coming, so that every fault meets work under way, and after each the work must go on by
itself. At the end everything must be stored once, and equal to `tfo run` on SQLite. The seed fixes
the sequence of faults, their hosts and their lengths.
"""

import argparse
import shutil
import sys
import tempfile
import time
from pathlib import Path

from tests.soak import checks, report, sandbox
from tests.soak.faults import KINDS
from tests.soak.schedule import cause_all, draw
from tests.soak.team import Team
from tests.soak.workload import Workload


def parsed_options():
    parser = argparse.ArgumentParser(prog="python -m tests.soak", description=__doc__)
    add = parser.add_argument
    add("--faults", type=int, default=100, metavar="N")
    add("--seed", type=int, default=1, metavar="N")
    add("--only", nargs="+", choices=KINDS, metavar="KIND", help=f"of {', '.join(KINDS)}")
    add("--one-host", action="store_true", help="only the kinds that need no namespaces")
    add("--default-timeouts", action="store_true", help="leave the lease and all timeouts as given")
    add("--keep", action="store_true", help="keep the logs, as after a failure")
    add(sandbox.INSIDE, type=Path, help=argparse.SUPPRESS)
    options = parser.parse_args()
    possible = [name for name, kind in KINDS.items() if not (options.one_host and kind.needs_hosts)]
    if beyond := set(options.only or ()) - set(possible):
        parser.error(f"--one-host cannot cause {', '.join(sorted(beyond))}")
    options.only = options.only or possible
    return options


def soak(folder, options):
    began = time.monotonic()
    with Team(
        folder, has_hosts=not options.one_host, is_quick=not options.default_timeouts
    ) as team:
        workload = team.workload = Workload(team)
        faults = draw([KINDS[name] for name in options.only], options.faults, options.seed, team)
        workload.start()
        cause_all(faults, team)
        report.say("Finishing the studies and the reference.")
        workload.finish()
        database = team.databases.primary_url()
        findings = [
            *checks.findings(database, workload.reference.database, team.lost_runs),
            *team.crashes(),
        ]
        report.conclude(faults, team, time.monotonic() - began)
        for finding in findings:
            print(f"FAILED: {finding}")
    if not findings:
        print("Every run and score is stored once, and equals that of tfo run on SQLite.")
    return int(bool(findings))


def main():
    options = parsed_options()
    if options.inside:
        sandbox.furnish()
        return soak(options.inside, options)
    if not options.one_host and (lack := sandbox.lack()):
        return f"{lack}\nWith --one-host, the soak causes only the faults that need no such hosts."
    folder, status = Path(tempfile.mkdtemp(prefix="tfo-soak-")), 1
    folder.chmod(0o755)  # for PostgreSQL, which does not run as root
    print(f"The logs are in {folder}.", flush=True)
    try:
        status = soak(folder, options) if options.one_host else sandbox.run_again_inside(folder)
    except KeyboardInterrupt:
        status = 130
    finally:
        if status in (0, 130) and not options.keep:
            shutil.rmtree(folder)
        else:
            print(f"The logs are kept in {folder}.")
    return status


if __name__ == "__main__":
    sys.exit(main())
