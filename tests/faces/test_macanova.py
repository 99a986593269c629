import numpy as np
import pytest
from numpy.testing import assert_allclose
from support.reference import Textbook, random_groups

from nagshim import DataError, SingularError, datasets
from nagshim.macanova import discrim, discrimquad, jackknife, probsquad

Y, GROUPS = random_groups(1)
BOOK = Textbook(Y, GROUPS)


def test_discrim():
    found, coefs = discrim(GROUPS, Y), np.linalg.solve(BOOK.pooled, BOOK.means.T)
    assert_allclose(found.coefs, coefs)
    assert_allclose(found.addcon, -np.diag(BOOK.means @ coefs) / 2)


def test_discrimquad_and_probsquad():
    found = discrimquad(GROUPS, Y)
    inverses, gaps = np.linalg.inv(BOOK.separate), BOOK.means - Y.mean(axis=0)
    slopes = np.einsum("gij,gj->gi", inverses, gaps)
    assert_allclose(found.grandmean, Y.mean(axis=0))
    assert_allclose(found.Q, -inverses / 2)
    assert_allclose(found.L, slopes)
    logs = np.linalg.slogdet(BOOK.separate)[1]
    assert_allclose(found.addcon, -(logs + (gaps * slopes).sum(axis=1)) / 2)
    for prior in (None, [0.1, 0.6, 0.3]):
        assert_allclose(probsquad(found, Y, prior), BOOK.posteriors(Y, False, priors=prior))


def test_jackknife_agrees_with_mass_on_iris():
    groups = np.repeat([1, 2, 3], 50)
    found = jackknife(groups, datasets.iris().x)
    assert np.flatnonzero(found[:, 3] != groups).tolist() == [70, 83, 133]
    assert_allclose(found[[70, 83, 133], 1], [0.177273, 0.099242, 0.787624], atol=5e-7)


def test_jackknife_with_priors():
    prior = [0.1, 0.6, 0.3]
    expected = Textbook(Y[1:], GROUPS[1:]).posteriors(Y[:1], True, priors=prior)[0]
    assert_allclose(jackknife(GROUPS, Y, prior)[0], [*expected, expected.argmax() + 1])


@pytest.mark.parametrize("function", [discrim, discrimquad, jackknife])
def test_refusals(function):
    with pytest.raises(DataError, match="nan in row 3, column 1"):
        function(GROUPS, np.where(Y[3, 1] == Y, np.nan, Y))
    with pytest.raises(DataError, match="groups is nan in row 0"):
        function([np.nan, *GROUPS[1:]], Y)
    with pytest.raises(DataError, match="group 1 has no cases"):
        function(GROUPS + 1, Y)
    with pytest.raises(SingularError, match="column 1"):
        function(GROUPS, Y[:, [0, 0]])
