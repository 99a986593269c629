"""Our own start: the partition that does best in a short trial of EM."""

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
from .trials import Contest, TrialFit, WeightedRows, fewest_members, memberships_of

_SAMPLE_ROWS = 512
# Every partition has a few iterations, and the finalists have more.
_HEAT, _FINALISTS, _FINAL = 2, 3, 25
# Gains in the log-likelihood: one that sets two trials apart, and one that earns another move.
_CLEARLY, _WORTH_A_MOVE = 1e-2, 10.0
# A start that settles in so many iterations does so well within NAG's default limit.
_PROMPT = 10
# Users hold results that came from equal slices. These stand unless another fit is 20 times as
# likely, which is the usual bar for strong evidence.
_LEAD = math.log(20)
# Two groups overlap if their memberships have at least this cosine.
_OVERLAP = 0.01


def _principal_scores(rows: Rows, scatter: Scatter, count: int) -> Floats:
    """The rows' places on the first principal axis of `count` standardised rows."""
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
    """Each partition once, with its groups numbered in the order of their mean scores."""
    found = {}
    for labels in starts:
        means = np.bincount(labels, scores) / np.bincount(labels)
        ordered = means.argsort(kind="stable").argsort()[labels]
        found[ordered.tobytes()] = ordered
    return list(found.values())


def _best_of(contest: Contest, starts: list[Integers], heat: int, count: int) -> Iterator[TrialFit]:
    """Full trials of the starts that lead after `heat` iterations, until `count` are sound."""
    heats = [(trial.merit, trial.labels) for trial in contest.trials(starts, heat)]
    heats.sort(key=lambda pair: pair[0], reverse=True)
    for trial in contest.trials([labels for _, labels in heats], _FINAL):
        yield trial
        if not trial.spurious:
            count -= 1
        if count == 0:
            return


def _closest_pair(trial: TrialFit) -> tuple[int, int]:
    """The groups that overlap most or, if none do, those whose merger Ward's rule would choose."""
    shared = trial.memberships @ trial.memberships.T
    lengths = np.sqrt(shared.diagonal())
    closeness = shared / np.outer(lengths, lengths)
    np.fill_diagonal(closeness, 0.0)
    if closeness.max() < _OVERLAP:
        metric, sizes = trial.fit.mixture.metric, trial.fit.mixture.sizes
        closeness = -metric.distances(metric.means) / np.add.outer(1 / sizes, 1 / sizes)
        np.fill_diagonal(closeness, -np.inf)
    return divmod(int(closeness.argmax()), len(closeness))


def _moves(contest: Contest, trial: TrialFit) -> Iterator[Integers]:
    """Partitions in which the two closest groups have become one, and a group has become two."""
    structure, x = contest.structure, contest.sample.rows.block(slice(None))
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


def _finalists(contest: Contest, scores: Floats, n_groups: int) -> list[TrialFit]:
    """The best first. Equal slices always reach the final, and have a lead if they are prompt."""
    structure, x = contest.structure, contest.sample.rows.block(slice(None))
    starts = partitions(x, n_groups, fewest_members(structure, x.shape[1]), structure)
    sliced = list(contest.trials([_slices(scores, n_groups)], _FINAL))
    finals = [*sliced, *_best_of(contest, _distinct(starts, scores), _HEAT, _FINALISTS)]
    if not finals:
        return []
    best = max(finals, key=lambda trial: trial.merit)
    for _ in range(n_groups - 2):
        finals += _best_of(contest, _distinct(_moves(contest, best), scores), heat=1, count=1)
        before, best = best, max(finals, key=lambda trial: trial.merit)
        if best.merit < (not before.spurious, before.fit.log_likelihood + _WORTH_A_MOVE):
            break

    def rank(trial: TrialFit) -> tuple[bool, float, int]:
        found = trial.fit
        shortfall = best.fit.log_likelihood - found.log_likelihood
        if sliced and trial is sliced[0] and found.converged and found.iterations <= _PROMPT:
            shortfall -= _LEAD
        return trial.spurious, max(shortfall, _CLEARLY), max(found.iterations, _PROMPT)

    return sorted(finals, key=rank)


def _starts(
    rows: Rows, scatter: Scatter, n_groups: int, structure: Structure
) -> list[Integers | Mixture]:
    """Labels for all the rows or, if they are many, mixtures that fit a sample. The best first."""
    least = fewest_members(structure, rows.width)
    size = max(_SAMPLE_ROWS, 2 * n_groups * least, 0 if structure.diagonal else 2 * rows.width)
    if rows.count <= 2 * size:
        whole = Rows(rows.gather(np.arange(rows.count)))
        contest = Contest(structure, WeightedRows(whole, np.ones(rows.count)))
    else:
        deviations = scatter.spreads / math.sqrt(rows.count)
        contest = Contest(structure, *covering_samples(rows, deviations, n_groups, size, least + 5))
    scores = _principal_scores(contest.sample.rows, scatter, rows.count)
    finalists = _finalists(contest, scores, n_groups)
    return [trial.fit.mixture if contest.check else trial.labels for trial in finalists]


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
