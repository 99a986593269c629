"""Labels and inputs that come out of files in a form that was probably not meant."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr

import nagshim
from nagshim import mv

X = np.random.default_rng(0).normal(size=(12, 2))
DAYS = ["2020-01-01", "2020-02-01"] * 6


def test_dates_as_text_are_not_silently_added_to_dates():
    text, dates = pd.Series(DAYS), pd.Series(pd.to_datetime(DAYS))
    for first, second in (text, dates), (dates, text):
        with pytest.warns(nagshim.DataWarning, match="2020-01-01.*give labels one type"):
            nagshim.fit(X, first).add(X, second)


@pytest.mark.parametrize("blank", ["", " ", "NA"])
def test_a_label_that_files_use_for_a_missing_value_is_doubted(blank):
    with pytest.warns(nagshim.DataWarning, match=f"{blank!r} is taken as a group"):
        model = nagshim.fit(X, [blank, *["male", "female"] * 5, "male"], missing="drop")
    assert blank in model.labels


def test_a_dataset_is_told_how_to_become_a_table():
    with pytest.raises(nagshim.DataError, match=r"x\.to_dataframe\(\)"):
        nagshim.fit(xr.Dataset({"a": ("row", X[:, 0])}), DAYS)


def test_mv_names_the_column_of_a_missing_value():
    table = pd.DataFrame(X, columns=["length", "room"])
    table.loc[3, "room"] = None
    with pytest.raises(mv.NagValueError, match=r"x\[3, 1\] = nan \(row 4, column 2, 'room'\)"):
        mv.prin_comp("C", "Z", table, [1, 1], None, 2)
