"""Counts the fits on public data whose criterion is better than the peer's, equal or worse."""

from __future__ import annotations

import shutil
from collections import Counter

from ..measure import print_heading, print_row
from ..quality import factors, kmeans, mixtures, scaling
from ..workbench import Workbench

_CONTESTS = (
    ("g03ca", "factanal", factors),
    ("g03ef", "kmeans", kmeans),
    ("g03fc", "isoMDS", scaling),
    ("g03ga", "GaussianMixture", mixtures),
)


def run(bench: Workbench) -> None:
    if not shutil.which("Rscript"):
        print("\nThe quality section is not available: it reads its data sets from R.")
        return
    columns = ["Routine", "Peer", "Fits", "Better", "Equal", "Worse", "Worse in silence"]
    print_heading("Quality of the answers", columns)
    losses = []
    for routine, peer, contest in _CONTESTS:
        outcomes = contest.compare(bench)
        counts = Counter(outcome.verdict for outcome in outcomes)
        worse = [outcome for outcome in outcomes if outcome.verdict == "worse"]
        silent = sum(not outcome.warned for outcome in worse)
        print_row(
            routine, peer, len(outcomes), counts["better"], counts["equal"], len(worse), silent
        )
        losses += [(routine, outcome) for outcome in worse]

    print_heading("The worse fits", ["Routine", "Job", "nagshim", "Peer", "Warned"])
    for routine, outcome in losses:
        criteria = f"{outcome.ours:.6g}", f"{outcome.theirs:.6g}"
        print_row(routine, outcome.job, *criteria, "yes" if outcome.warned else "no")
