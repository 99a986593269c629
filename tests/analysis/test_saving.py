"""Saved models: the same results, and clear refusals."""

import datetime
import decimal
import enum
import hashlib
import json
import os
import tempfile
import uuid
from contextlib import nullcontext
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import nagshim
from nagshim import DataError

IRIS = nagshim.datasets.iris()
SAMPLE = Path(__file__).parents[1] / "data" / "iris-format-1.nagshim"
SAMPLE_2 = SAMPLE.with_name("iris-format-2.nagshim")


def reloaded(model, folder):
    model.save(folder / "model")
    return nagshim.load(folder / "model")


def results(model, x):
    variates = model.canonical_variates()
    found = [model.means, model.covariance(), variates.scores(x), variates.eigenvalues]
    found += [*model.linear_coefficients(), model.group_distances(), model.homogeneity()]
    for covariance in ("pooled", "separate"):
        result = model.classify(x, covariance=covariance, approach="predictive", atypicality=True)
        found += [result.log_posteriors, result.atypicality]
    return [np.asarray(part, float).tobytes() for part in found]


@pytest.mark.filterwarnings("ignore:every variable was selected")
@settings(max_examples=40, deadline=None, derandomize=True)
@given(
    st.integers(0, 10**6),
    st.sampled_from([0.0, 0.3, "auto"]),
    st.sampled_from(["plain", "single", "columns first", "merged", "selected"]),
)
def test_results_are_the_same_to_the_bit(tmp_path_factory, seed, shrinkage, kind):
    random = np.random.default_rng(seed)
    groups, width = np.arange(120) % 4, random.integers(1, 20)
    x = random.normal(1000, 1, (120, width)) + groups[:, None]
    x = {"single": x.astype(np.float32), "columns first": np.asfortranarray(x)}.get(kind, x)
    weights = random.uniform(0.5, 2, 120) if seed % 2 else None
    model = nagshim.fit(x, groups, weights=weights, shrinkage=shrinkage)
    if kind == "merged":
        model = model.add(x[:50] + 0.1, groups[:50])
    if kind == "selected":
        found = model.stepwise(enter=0.5, stay=0.5)
        model, x = found.model, x[:, found.selected]
    loaded = reloaded(model, tmp_path_factory.mktemp("saved"))
    assert results(loaded, x) == results(model, x)
    assert results(loaded.add(x, groups), x) == results(model.add(x, groups), x)


def test_a_file_of_format_1_opens():
    model = nagshim.load(SAMPLE)
    assert model.labels == ("setosa", "versicolor", "virginica")
    assert model.columns == tuple(IRIS.columns)
    assert round(model.manova().wilks.statistic, 8) == 0.02343863
    assert round(model.homogeneity().box_m, 3) == 146.663
    assert (np.asarray(model.classify(IRIS.x).groups) != IRIS.groups).sum() == 3
    with pytest.raises(DataError, match=r"needs the training rows, .* loaded from a file"):
        model.leave_one_out()


def test_a_file_of_format_2_opens():
    """It holds a stepwise model of the iris table, and two incomplete rows of a fourth group."""
    model, order = nagshim.load(SAMPLE_2), [2, 1, 3, 0]
    assert model.columns == tuple(IRIS.columns[at] for at in order)
    assert round(model.manova().wilks.statistic, 8) == 0.02343863
    with pytest.warns(nagshim.DataWarning, match="no column names"):
        assert (np.asarray(model.classify(IRIS.x[:, order]).groups) != IRIS.groups).sum() == 3
    assert "values: 2\nGroups that lost every row: ['hybrid']\nCaution: step" in model.summary()


@pytest.mark.parametrize(
    "labels",
    [
        ["é\n\ud800", "1"],
        [1, "1"],
        [False, True],
        [0.1, float("inf")],
        [2**70, -1],
        [(1, ("a", 2.0)), (2, ())],
        [b"\xff", b"a"],
        [datetime.date(2020, 1, 1), datetime.date(2021, 1, 1)],
        [datetime.datetime(2020, 1, day, tzinfo=datetime.timezone.utc) for day in (1, 2)],
        [datetime.time(1), datetime.timedelta(1, 2, 3)],
        [decimal.Decimal("1.10"), uuid.UUID(int=5)],
        [np.datetime64("2020-01"), np.datetime64("2020-02")],
        [np.timedelta64(1, "h"), np.timedelta64(2, "h")],
    ],
    ids=ascii,
)
@pytest.mark.filterwarnings("ignore:.*look alike")
def test_labels_keep_their_types(labels, tmp_path):
    model = nagshim.fit([1, 2, 4, 7], labels * 2)
    assert repr(reloaded(model, tmp_path).labels) == repr(model.labels)


def test_pandas_names_intervals_times_and_levels_are_kept(tmp_path):
    pd = pytest.importorskip("pandas")
    x = pd.DataFrame(IRIS.x, columns=pd.date_range("2020", periods=4, tz="UTC"))
    model = nagshim.fit(x, pd.cut(pd.Series(range(150)), 3))
    pd.testing.assert_frame_equal(reloaded(model, tmp_path).means, model.means)
    ordered = pd.Series(pd.Categorical(["low", "high"] * 75, ["low", "high"], ordered=True))
    with pytest.warns(nagshim.DataWarning, match="order"):
        reloaded(nagshim.fit(x, ordered), tmp_path).classify(x, priors=[0.9, 0.1])


def test_precision_and_tol_are_kept(tmp_path):
    shares = IRIS.x / IRIS.x.sum(axis=1, keepdims=True)
    for x, tol in ((shares.astype(np.float32), 0), (shares.round(7), 1e-3)):
        with pytest.raises(nagshim.SingularError):
            reloaded(nagshim.fit(x, IRIS.groups, tol=tol), tmp_path).classify(x)


def test_a_failed_save_leaves_the_earlier_file_and_nothing_else(tmp_path, monkeypatch):
    (path := tmp_path / "model").write_text("earlier")
    colour = enum.Enum("Colour", "RED BLUE")
    with pytest.raises(DataError, match="is a Colour, which a file cannot hold"):
        nagshim.fit([1, 2, 4, 7], list(colour) * 2).save(path)

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"No space left on device: .*model"):
        nagshim.load(SAMPLE).save(path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("model", "earlier")]


def test_saving_follows_a_link_and_keeps_permissions(tmp_path):
    (tmp_path / "real").touch(0o600)
    (tmp_path / "model").symlink_to("real")
    reloaded(nagshim.load(SAMPLE_2), tmp_path)
    assert (tmp_path / "real").read_bytes() == SAMPLE_2.read_bytes()
    assert (tmp_path / "real").stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("earlier", [b"short", b"long" * 10_000], ids=["short", "long"])
def test_saving_reaches_every_hard_link(tmp_path, earlier):
    (tmp_path / "other").write_bytes(earlier)
    os.link(tmp_path / "other", tmp_path / "model")
    nagshim.load(SAMPLE_2).save(tmp_path / "model")
    assert (tmp_path / "other").read_bytes() == SAMPLE_2.read_bytes()


def test_a_full_disk_leaves_a_linked_file_as_it_was(tmp_path, monkeypatch):
    (tmp_path / "other").write_text("earlier")
    os.link(tmp_path / "other", tmp_path / "model")

    def full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="No space"):
        nagshim.load(SAMPLE_2).save(tmp_path / "model")
    assert (tmp_path / "model").read_bytes() == b"earlier"


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_saving_keeps_the_owner(tmp_path):
    (path := tmp_path / "model").touch()
    os.chown(path, 12345, 12346)
    nagshim.load(SAMPLE_2).save(path)
    assert (path.stat().st_uid, path.stat().st_gid) == (12345, 12346)


@pytest.mark.parametrize(("folder", "file"), [(0o777, 0o444), (0o555, 0o666), (0o777, 0o666)])
def test_the_mode_of_the_file_decides_whether_it_can_be_saved(folder, file):
    model, user = nagshim.load(SAMPLE_2), os.geteuid()
    with tempfile.TemporaryDirectory() as place:
        (path := Path(place, "model")).write_text("earlier")
        path.chmod(file)
        os.chmod(place, folder)
        os.seteuid(user or 12345)  # Root may write anything.
        try:
            with pytest.raises(PermissionError) if file == 0o444 else nullcontext():
                model.save(path)
        finally:
            os.seteuid(user)
        assert path.read_bytes() == (b"earlier" if file == 0o444 else SAMPLE_2.read_bytes())
        assert (path.stat().st_uid, os.listdir(place)) == (user, ["model"])


def test_every_cut_and_every_changed_byte_is_refused(tmp_path):
    whole, path = SAMPLE.read_bytes(), tmp_path / "model"
    for at in range(len(whole)):
        for data in (whole[:at], whole[:at] + bytes([whole[at] ^ 1]) + whole[at + 1 :]):
            path.write_bytes(data)
            with pytest.raises(DataError, match=r"is damaged|is not a nagshim model"):
                nagshim.load(path)


@pytest.mark.parametrize(
    ("first", "changes", "message"),
    [
        (b"nagshim model 3", {}, "has format 3, .* upgrade"),
        (b"nagshim model 2", {"dropped": -1}, "dropped holds -1"),
        (b"nagshim model 2", {"positions": [0, 1]}, "positions are repeated, or not as many"),
        (b"nagshim model 2", {"positions": [0, 1, 2, "a"]}, "positions holds 'a'"),
        (b"nagshim model 1", {"variables": 10**12}, "but its header describes"),
        (b"nagshim model 1", {"factor_rows": -1}, "factor rows number"),
        (b"nagshim model 1", {"labels": ["a", "a", "b"]}, "labels are repeated"),
        (b"nagshim model 1", {"labels": [["eval", "1"], "a", "b"]}, "not as the format requires"),
        (b"nagshim model 1", {"columns": ["a"]}, "not as many"),
        (b"nagshim model 1", {"shrinkage": 2}, "shrinkage is 2"),
    ],
)
def test_a_wrong_header_with_a_right_checksum(first, changes, message, tmp_path):
    sample = SAMPLE if first.endswith(b"1") else SAMPLE_2
    _, header, body = sample.read_bytes()[:-32].split(b"\n", 2)
    data = b"\n".join([first, json.dumps(json.loads(header) | changes).encode(), body])
    (tmp_path / "model").write_bytes(data + hashlib.sha256(data).digest())
    with pytest.raises(DataError, match=message):
        nagshim.load(tmp_path / "model")


def test_a_pipe_is_refused_without_waiting(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    for use in (nagshim.load, nagshim.load(SAMPLE).save):
        with pytest.raises(DataError, match="not an ordinary file"):
            use(pipe)
