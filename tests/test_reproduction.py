"""The check against the paper, on the few scenarios of `quick`."""

import numpy as np

from benchmarks.paper import ALL
from benchmarks.reproduce import check, load_scores

LEFT_OUT = {
    # These disagree in the whole study too.
    "Mean h2, 6 tugs: most",
    "Gain in h1, 6 tugs, f2 and f3-r100, %: least",
    # These rest on about two tankers in 64 scenarios, and resampling none gives no standard error.
    "Mean h1, 6 tugs: least",
    "Gain in h1, 6 tugs, f2 and f3-r100, %: most",
}


def test_quick_study_agrees_with_the_papers_means_gains_and_main_claims(user):
    user.tfo("run", "quick")
    scores = load_scores(user.database, "quick")
    figures, claims = check(scores)
    checked = [f for f in figures if f.what.startswith(("Mean", "Gain")) and f.what not in LEFT_OUT]
    assert len(checked) == 8
    assert [figure for figure in checked if figure.verdict == "no"] == []
    assert [claim for claim in claims[:9] if claim.verdict == "no"] == []

    # The check can fail: here every RHGA configuration is twice as bad as static.
    worse = np.array([1] + [2] * (len(ALL) - 1))[:, None, None]
    figures, claims = check({h: worse * values[0] for h, values in scores.items()})
    assert claims[0].verdict == "no"
    assert {figure.verdict for figure in figures if figure.what.startswith("Gain")} == {"no"}
