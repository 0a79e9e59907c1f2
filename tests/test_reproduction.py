"""The check against the paper, on the few scenarios of `quick`."""

import numpy as np

from benchmarks.paper import ALL
from benchmarks.reproduce import check, load_scores


def test_quick_study_agrees_with_the_papers_means_gains_and_main_claims(user):
    user.tfo("run", "quick")
    scores = load_scores(user.database, "quick")
    figures, claims = check(scores)
    # The paper's greatest h2 with 6 tugs is below the static strategy's closed form.
    checked = [
        figure
        for figure in figures
        if figure.what.startswith(("Mean", "Gain")) and figure.what != "Mean h2, 6 tugs: most"
    ]
    assert len(checked) == 11
    assert [figure for figure in checked if figure.verdict == "no"] == []
    assert [claim for claim in claims[:9] if claim.verdict == "no"] == []

    # The check can fail: here the RHGA is no better than staying put, and static is the best f2.
    order = np.zeros(len(ALL), int)
    order[0] = ALL.index("f2-e1-r50")
    figures, claims = check({h: values[order] for h, values in scores.items()})
    assert claims[0].verdict == "no"
    assert {figure.verdict for figure in figures if figure.what.startswith("Gain")} == {"no"}
