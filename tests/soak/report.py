"""What the soak prints."""

import time
from statistics import median


def say(line):
    print(f"{time.strftime('%H:%M:%S')} {line}\n", end="", flush=True)


def conclude(faults, team, seconds):
    print(f"\n{'Kind':28}{'Faults':>7}{'Median recovery, s':>20}{'Longest, s':>12}")
    for name in sorted({fault.kind.name for fault in faults}):
        times = [fault.recovery_seconds for fault in faults if fault.kind.name == name]
        print(f"{name:28}{len(times):7}{median(times):20.1f}{max(times):12.1f}")
    ((studies, runs, scores),) = team.query(
        "SELECT (SELECT count(*) FROM study_progress), (SELECT count(*) FROM tfo_runs), "
        "(SELECT count(*) FROM tfo_run_scores)"
    )
    print(f"\n{len(faults):,} faults in {seconds / 60:.1f} minutes.")
    counts = {"studies": studies, "runs": runs, "scores by plug-in heuristics": scores}
    ((counts["batches taken back"],),) = team.query("SELECT sum(lost_leases) FROM tfo_studies")
    ((counts["losses of one batch at most"],),) = team.query("SELECT max(losses) FROM tfo_batches")
    for what, count in (*counts.items(), *sorted(team.tally.items())):
        print(f"{count:9,} {what}")
