"""The default start for EM: of several partitions, the one that fits best after a short run."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress

import numpy as np

from ..numerics.arrays import Floats, Integers, Rows
from ..numerics.scatter import Scatter, principal_components, scatter_of
from .fitting import Breakdown, Fit, expect, fit
from .model import Mixture, Structure
from .partitions import halvings, partitions
from .sampling import covering_samples
from .trials import TrialFit, TrialRunner, WeightedRows, fewest_members, memberships_of

# Every partition is screened by a few EM iterations, and the best few get a longer trial. The
# numbers here are judgements, which trade time against the chance of missing the best maximum.
_SAMPLE_ROWS = 512
_SCREENING_STEPS, _FINALISTS, _TRIAL_STEPS = 2, 3, 25
# Log-likelihoods within the first are tied; a gain of the second earns another split and merge.
_TIE, _WORTH_A_MOVE = 1e-2, 10.0
# A trial that converges in this many iterations is safely within NAG's default limit of 15.
_FEW_ITERATIONS = 10
# Equal slices along the principal axis are preferred if they converge that quickly, unless another
# fit is 20 times as likely, which is the usual bar for strong evidence.
_SLICES_BONUS = math.log(20)
# Groups overlap if their memberships have this cosine: a judgement of where it stops being noise.
_OVERLAP = 0.01


def _principal_scores(rows: Rows, scatter: Scatter, count: int) -> Floats:
    """Return scores on the first principal component of the correlations of `count` rows."""
    axis = principal_components(scatter, scatter.spreads, count).loadings[:, 0]
    spreads = np.where(scatter.spreads > 0, scatter.spreads, np.inf)
    scores = np.empty(rows.count)
    for span, block in rows.scan():
        # Not by the BLAS, which may round equal rows differently and so break their tie.
        scores[span] = (np.subtract(block, scatter.mean, order="C") / spreads * axis).sum(axis=1)
    return scores


def _slices(scores: Floats, n_groups: int) -> Integers:
    labels = np.empty(len(scores), np.intp)
    labels[scores.argsort(kind="stable")] = np.arange(len(scores)) * n_groups // len(scores)
    return labels


def _distinct(starts: Iterable[Integers], scores: Floats) -> list[Integers]:
    """Return the distinct partitions, with groups numbered in order of their mean scores."""
    found = {}
    for labels in starts:
        means = np.bincount(labels, scores) / np.bincount(labels)
        ordered = means.argsort(kind="stable").argsort()[labels]
        found[ordered.tobytes()] = ordered
    return list(found.values())


def _best_of(
    runner: TrialRunner, starts: list[Integers], screening: int, count: int
) -> Iterator[TrialFit]:
    """Yield EM fits, best first after `screening` iterations, until `count` are not spurious."""
    screened = [(trial.merit, trial.labels) for trial in runner.trials(starts, screening)]
    screened.sort(key=lambda pair: pair[0], reverse=True)
    for trial in runner.trials([labels for _, labels in screened], _TRIAL_STEPS):
        yield trial
        if not trial.spurious:
            count -= 1
        if count == 0:
            return


def _closest_pair(trial: TrialFit) -> tuple[int, int]:
    """Return the two groups that overlap most or, if none do, the closest by Ward's criterion."""
    shared = trial.memberships @ trial.memberships.T
    lengths = np.sqrt(shared.diagonal())
    closeness = shared / np.outer(lengths, lengths)
    np.fill_diagonal(closeness, 0.0)
    if closeness.max() < _OVERLAP:
        metric, sizes = trial.fit.mixture.metric, trial.fit.mixture.sizes
        closeness = -metric.distances(metric.means) / np.add.outer(1 / sizes, 1 / sizes)
        np.fill_diagonal(closeness, -np.inf)
    return divmod(int(closeness.argmax()), len(closeness))


def _split_merge_moves(runner: TrialRunner, trial: TrialFit) -> Iterator[Integers]:
    """Yield the partitions made by merging the two closest groups and then splitting one group."""
    structure, x = runner.structure, runner.sample.rows.block(slice(None))
    labels, n_groups = trial.memberships.argmax(axis=0), len(trial.memberships)
    kept, freed = _closest_pair(trial)
    labels[labels == freed] = kept
    for group in np.unique(labels):
        members = np.flatnonzero(labels == group)
        for halves in halvings(x[members], fewest_members(structure, x.shape[1]), structure):
            moved = labels.copy()
            moved[members[halves == 1]] = freed
            if np.bincount(moved, minlength=n_groups).all():
                yield moved


def _finalists(runner: TrialRunner, scores: Floats, n_groups: int) -> list[TrialFit]:
    """Return trial fits, best first, from equal slices (never screened out) and other starts."""
    structure, x = runner.structure, runner.sample.rows.block(slice(None))
    starts = partitions(x, n_groups, fewest_members(structure, x.shape[1]), structure)
    sliced = list(runner.trials([_slices(scores, n_groups)], _TRIAL_STEPS))
    fits = [*sliced, *_best_of(runner, _distinct(starts, scores), _SCREENING_STEPS, _FINALISTS)]
    if not fits:
        return []
    best = max(fits, key=lambda trial: trial.merit)
    for _ in range(n_groups - 2):
        fits += _best_of(
            runner, _distinct(_split_merge_moves(runner, best), scores), screening=1, count=1
        )
        before, best = best, max(fits, key=lambda trial: trial.merit)
        if best.merit < (not before.spurious, before.fit.log_likelihood + _WORTH_A_MOVE):
            break

    def rank(trial: TrialFit) -> tuple[bool, float, int]:
        found = trial.fit
        shortfall = best.fit.log_likelihood - found.log_likelihood
        if (
            sliced
            and trial is sliced[0]
            and found.converged
            and found.iterations <= _FEW_ITERATIONS
        ):
            shortfall -= _SLICES_BONUS
        return trial.spurious, max(shortfall, _TIE), max(found.iterations, _FEW_ITERATIONS)

    return sorted(fits, key=rank)


def _starts(
    rows: Rows, scatter: Scatter, n_groups: int, structure: Structure
) -> list[Integers | Mixture]:
    """Return starts, best first: labels or, if the rows are many, mixtures fitted to a sample."""
    least = fewest_members(structure, rows.width)
    size = max(_SAMPLE_ROWS, 2 * n_groups * least, 0 if structure.diagonal else 2 * rows.width)
    if rows.count <= 2 * size:
        whole = Rows(rows.gather(np.arange(rows.count)))
        runner = TrialRunner(structure, WeightedRows(whole, np.ones(rows.count)))
    else:
        deviations = scatter.spreads / math.sqrt(rows.count)
        runner = TrialRunner(
            structure, *covering_samples(rows, deviations, n_groups, size, least + 5)
        )
    scores = _principal_scores(runner.sample.rows, scatter, rows.count)
    finalists = _finalists(runner, scores, n_groups)
    return [trial.fit.mixture if runner.check else trial.labels for trial in finalists]


def fit_from_own_start(
    rows: Rows, n_groups: int, structure: Structure, limit: int, round_at: int, tol: float
) -> tuple[Fit, Floats]:
    """The fit and its (k, n) memberships, from the best start that does not break down."""
    scatter = scatter_of(rows, None)
    has_choice = n_groups > 1 and scatter.spreads.any()
    starts = _starts(rows, scatter, n_groups, structure) if has_choice else []
    for start in starts[:_FINALISTS]:
        if isinstance(start, Mixture):
            memberships = np.empty((n_groups, rows.count))
            expect(rows, start, memberships)
        else:
            memberships = memberships_of(start, n_groups)
        with suppress(Breakdown):
            return fit(rows, memberships, structure, limit, round_at, tol), memberships
        del memberships  # So that two sets are never held.
    labels = _slices(_principal_scores(rows, scatter, rows.count), n_groups)
    memberships = memberships_of(labels, n_groups)
    return fit(rows, memberships, structure, limit, round_at, tol), memberships
