"""Stepwise selection, against published steps and a selection by determinants."""

import re
import warnings

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy import stats
from support.strategies import (
    reals,
    samples,
)

import nagshim
from nagshim import DataError, DataWarning

IRIS = nagshim.datasets.iris()
IRIS_TABLE = nagshim.datasets.iris(as_frame=True).x


def wilks(x, groups, columns):
    x = x[:, columns]
    within = x - np.array([x[groups == label].mean(axis=0) for label in groups])
    total = x - x.mean(axis=0)
    return np.linalg.det(within.T @ within) / np.linalg.det(total.T @ total)


def by_determinants(x, groups, direction, level, include=()):
    n, g = len(x), len(set(groups))

    def partial(column, others):
        df2 = n - g - len(others)
        ratio = wilks(x, groups, others) / wilks(x, groups, [*others, column])
        f = (ratio - 1) * df2 / (g - 1)
        return f, stats.f.sf(f, g - 1, df2), column

    chosen, steps = list(include), []
    if direction == "backward":
        chosen += [at for at in range(x.shape[1]) if at not in include]
    while True:
        inside = [partial(at, [other for other in chosen if other != at]) for at in chosen]
        inside = inside[len(include) :]
        outside = [partial(at, chosen) for at in range(x.shape[1]) if at not in chosen]
        if direction != "forward" and inside and (test := min(inside))[1] > level:
            action = "remove"
            chosen.remove(test[2])
        elif direction != "backward" and outside and (test := max(outside))[1] <= level:
            action = "enter"
            chosen.append(test[2])
        else:
            return chosen, steps
        steps.append((action, test[2], test[0], test[1], wilks(x, groups, chosen)))


def correlated(seed, width=7):
    random = np.random.default_rng(seed)
    groups = np.arange(45) % 3
    x = random.normal(size=(45, width)) + 0.4 * random.normal(size=(3, width))[groups]
    return x @ (np.eye(width) + 0.6 * random.normal(size=(width, width))), groups


@st.composite
def correlated_samples(draw, width=7):
    """Draw 45 rows of correlated variables, and their three groups."""
    groups = np.arange(45) % 3
    x = draw(samples(45, width)) + draw(reals((3, width), -1, 1))[groups]
    mixing = np.eye(width) + draw(reals((width, width), -1, 1))
    assume(np.linalg.cond(mixing) < 1000)
    return x @ mixing, groups


def assert_as_by_determinants(x, groups, direction, units=1.0, include=()):
    found = nagshim.fit(x * units, groups).stepwise(direction, include=include)
    chosen, steps = by_determinants(x, groups, direction, 0.15, include)
    assert found.selected == chosen
    assert [step[:2] for step in found.steps] == [step[:2] for step in steps]
    for ours, theirs in zip(found.steps, steps, strict=True):
        assert (ours.f, ours.p_value, ours.wilks) == pytest.approx(theirs[2:], rel=1e-5, abs=1e-7)
    return found


def test_iris_has_the_published_steps():
    found = nagshim.fit(IRIS.x, IRIS.groups).stepwise()
    assert found.selected == [2, 1, 3, 0]
    assert [round(step.f, 4) for step in found.steps] == [1180.1612, 43.0355, 34.5687, 4.7212]
    lambdas = [0.05862828, 0.03688411, 0.02497554, 0.02343863]
    assert [round(step.wilks, 8) for step in found.steps] == lambdas
    assert (found.steps[3].df1, found.steps[3].df2) == (2, 144)
    assert round(found.steps[3].p_value, 4) == 0.0103
    assert "<td>1180.2</td>" in found._repr_html_()


@settings(max_examples=30, deadline=None, derandomize=True)
@given(correlated_samples(), st.sampled_from(["both", "forward", "backward"]))
def test_steps_are_those_of_determinants_in_any_units(sample, direction):
    assert_as_by_determinants(*sample, direction, 10.0 ** np.linspace(-120, 120, 7))


@settings(max_examples=20, deadline=None, derandomize=True)
@given(
    correlated_samples(),
    st.sampled_from(["both", "forward", "backward"]),
    st.lists(st.integers(0, 6), min_size=1, unique=True),
    st.integers(0, 3),
)
def test_included_variables_stay_and_max_steps_cuts_the_steps_short(
    sample, direction, include, most
):
    x, groups = sample
    whole = assert_as_by_determinants(x, groups, direction, include=include)
    short = nagshim.fit(x, groups).stepwise(direction, include=include, max_steps=most)
    assert short.steps == whole.steps[:most]
    assert short.selected[: len(include)] == include


def test_include_takes_a_name_or_several():
    model, names = nagshim.fit(IRIS_TABLE, IRIS.groups), list(IRIS_TABLE)
    for include in names[0], names[:1] * 2, IRIS_TABLE.columns[:1]:
        found = model.stepwise(include=include, max_steps=1)
        assert found.selected == [names[0], names[2]]
    assert f"Forced in: {names[:1]}\nStopped at max_steps=1" in repr(found)
    with pytest.raises(DataError, match="include holds 0; the model has the columns"):
        model.stepwise(include=[0])


def test_variables_that_cannot_be_included():
    x = np.column_stack([IRIS.x, 2 * IRIS.x[:, 0]])
    with pytest.raises(DataError, match=r"column 4 .* cannot be included"):
        nagshim.fit(x, IRIS.groups).stepwise(include=[0, 4])
    with pytest.raises(DataError, match="3 variables, but there are cases enough for only 2"):
        nagshim.fit(IRIS.x[:4], [0, 0, 1, 1]).stepwise(include=[0, 1, 2])


def test_the_chosen_columns_of_an_array_keep_their_names(tmp_path):
    first = nagshim.fit(IRIS.x, IRIS.groups).stepwise(max_steps=3).model
    model, x = first.stepwise(include=[2, 0], max_steps=0).model, IRIS.x[:, [3, 2]]
    model.add(x, IRIS.groups).save(tmp_path / "model")
    merged = nagshim.fit(x, IRIS.groups).merge(model)
    for one in model, merged, nagshim.load(tmp_path / "model"):
        assert one.columns is None
        assert re.findall(r"\bx\d", one.summary()) == ["x3", "x2"] * 7
        for result in one.univariate(), one.linear_coefficients(), one.quadratic_coefficients():
            assert re.findall(r"\bx\d", result._repr_html_()) == ["x3", "x2"]


def test_the_warning_of_order_survives_add_merge_save_and_load(tmp_path):
    table = nagshim.fit(IRIS_TABLE, IRIS.groups).stepwise().model
    table = table.add(IRIS_TABLE, IRIS.groups).merge(nagshim.fit(IRIS_TABLE, IRIS.groups))
    table.save(tmp_path / "table")
    loaded = nagshim.load(tmp_path / "table")
    with pytest.warns(DataWarning, match="no column names"):
        loaded.classify(IRIS.x)
    with pytest.warns(DataWarning, match="every variable was selected"):
        array = nagshim.fit(IRIS.x, IRIS.groups).stepwise().model
    array.add(IRIS.x[:, [2, 1, 3, 0]], IRIS.groups).merge(array).save(tmp_path / "array")
    with pytest.warns(DataWarning, match=r"x\[:, \[2, 1, 3, 0\]\]"):
        nagshim.load(tmp_path / "array")
    for other in IRIS.x, IRIS_TABLE:
        with pytest.warns(DataWarning, match="paired by position"):
            nagshim.fit(other, IRIS.groups).merge(array)


def test_merging_different_selections_of_an_array_warns():
    model = nagshim.fit(IRIS.x, IRIS.groups)
    first, second = (model.stepwise(include=at, max_steps=0).model for at in ([0, 1], [1, 2]))
    with pytest.warns(DataWarning, match=r"\['x0', 'x1'\] are paired .* \['x1', 'x2'\]"):
        first.merge(second)


def test_every_perfect_separator_is_named():
    x = np.column_stack([IRIS.x, np.arange(150) // 50, np.arange(150) // 100])
    with pytest.warns(DataWarning, match="each of columns 4 and 5"):
        nagshim.fit(x, IRIS.groups).stepwise()


def test_a_variable_can_leave_again():
    random = np.random.default_rng(1)
    groups = np.arange(200) % 2
    first, second, noise = random.normal(size=(3, 200))
    first, second = first + groups, second + groups
    x = np.column_stack([first, second, first + second + 0.8 * noise])
    found = assert_as_by_determinants(x, groups, "both")
    assert found.steps[0][:2] == ("enter", 2)
    assert found.steps[-1][:2] == ("remove", 2)


@pytest.mark.parametrize("tol", [None, 0])
@pytest.mark.parametrize("direction", ["both", "forward", "backward"])
def test_collinear_and_constant_variables_never_enter(direction, tol):
    x = np.column_stack([IRIS.x, IRIS.x[:, 2] * 3, IRIS.x[:, 0] - IRIS.x[:, 1], np.full(150, 0.1)])
    found = nagshim.fit(x, IRIS.groups, tol=tol).stepwise(direction, enter=1, stay=1)
    assert len(found.selected) == 4
    assert round(found.model.manova().wilks.statistic, 8) == 0.02343863


def test_a_model_that_only_reorders_unnamed_variables_warns():
    with pytest.warns(DataWarning, match=r"in the order \[2, 1, 3, 0\]"):
        model = nagshim.fit(IRIS.x, IRIS.groups).stepwise().model
    assert (model.classify(IRIS.x[:, [2, 1, 3, 0]]).groups != IRIS.groups).sum() == 3


@pytest.mark.parametrize("lazily", [False, True])
@pytest.mark.parametrize(
    "use",
    [
        lambda model, x: model.classify(x).posteriors,
        lambda model, x: model.distances(x),
        lambda model, x: model.stepwise().model.distances(x),
        lambda model, x: model.merge(nagshim.fit(x, IRIS.groups)).means,
        lambda model, x: nagshim.fit(x, IRIS.groups).merge(model).distances(IRIS_TABLE),
        lambda model, x: model.canonical_variates().scores(x),
        lambda model, x: model.add(x, IRIS.groups).means,
    ],
)
def test_a_model_that_only_reorders_a_table_warns_of_its_bare_values(use, lazily):
    found = nagshim.fit(IRIS_TABLE, IRIS.groups).stepwise()
    values = IRIS_TABLE[found.selected].to_numpy()
    values = pytest.importorskip("dask.array").from_array(values, 50) if lazily else values
    with pytest.warns(DataWarning, match="no column names.*pass a table"):
        bare = np.asarray(use(found.model, values))
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        np.testing.assert_allclose(use(found.model, IRIS_TABLE), bare, atol=1e-10)


def test_a_perfect_separator_is_named():
    x = np.column_stack([IRIS.x, np.arange(150) // 50])
    with pytest.warns(DataWarning, match="column 4 .* separates these cases perfectly"):
        assert nagshim.fit(x, IRIS.groups).stepwise().selected == [2, 1, 3, 0]


def test_the_reduced_model_is_a_refit_of_the_selected_columns():
    data = nagshim.datasets.iris(as_frame=True)
    found = nagshim.fit(data.x, data.groups, shrinkage=0.2).stepwise(enter=0.001, stay=0.001)
    assert found.selected == [data.columns[at] for at in (2, 1, 3)]
    refit = nagshim.fit(data.x[found.selected], data.groups, shrinkage=0.2)
    for use in (lambda model: model.classify(data.x), lambda model: model.leave_one_out()):
        np.testing.assert_allclose(use(found.model).posteriors, use(refit).posteriors, atol=1e-12)


def test_frequencies_and_merged_summaries_select_as_repeated_rows_do():
    x, groups = correlated(3)
    times = np.arange(45) % 4 + 1
    first, second = (
        nagshim.fit(x[part], groups[part], frequencies=times[part], keep_data=False)
        for part in (slice(20), slice(20, None))
    )
    chosen, steps = by_determinants(x.repeat(times, axis=0), groups.repeat(times), "both", 0.15)
    found = first.merge(second).stepwise()
    assert found.selected == chosen
    assert [step.f for step in found.steps] == pytest.approx([step[2] for step in steps])


def test_nothing_selected_gives_no_model():
    found = nagshim.fit([1, 2, 3, 1, 2, 3], list("aaabbb")).stepwise()
    assert (found.selected, found.steps, found.model) == ([], (), None)


def test_more_variables_than_cases():
    model = nagshim.fit(np.random.default_rng(0).normal(size=(8, 30)), [0, 1] * 4, tol=0)
    with pytest.warns(DataWarning, match="noise passes the F tests too"):
        assert len(model.stepwise("forward", enter=1).selected) == 6
    with pytest.raises(DataError, match="all 30 variables, but there are only 6 degrees"):
        model.stepwise("backward")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"direction": "up"}, "direction is 'up'"),
        ({"include": [4]}, "include holds 4; the model has the positions 0 to 3"),
        ({"include": [True, False, False, False]}, "include holds True"),
        ({"max_steps": -1}, "max_steps is -1"),
        ({"max_steps": 1.5}, "max_steps is 1.5"),
        ({"enter": 15}, "enter is 15"),
        ({"stay": float("nan")}, "stay is nan"),
        ({"enter": 0.2}, "enter is 0.2, above stay=0.15"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(DataError, match=message):
        nagshim.fit(IRIS.x, IRIS.groups).stepwise(**options)
