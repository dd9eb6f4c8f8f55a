"""A workbook reads as the CSV of what it shows."""

from decimal import Decimal
from pathlib import Path

import pytest

from matchcli import InputError, import_table

CELLS = Path(__file__).parent / "cells"


def colleges(name):
    return import_table(CELLS / "st.csv", CELLS / name)


def students(name, colleges="ab.csv"):
    return import_table(CELLS / name, CELLS / colleges)


@pytest.mark.parametrize("name", ["pct_hours.csv", "pct_hours.xlsx", "general.xlsx"])
def test_hours_do_not_mix_with_a_percentage_or_with_money(name):
    with pytest.raises(InputError, match=r"different units, .*hours"):
        colleges(name)


def test_a_percent_sign_that_is_only_shown_counts():
    assert Decimal("0.5") in [
        wage for entry in colleges("litpct.xlsx").file["colleges"].values() for wage in entry["wages"]
    ]


def test_a_duration_is_hours():
    file = colleges("hours.xlsx").file
    assert file["unit"] == "hours" and 40 in [entry["budget"] for entry in file["colleges"].values()]


@pytest.mark.parametrize("name", ["ringgit.xlsx", "ringgit.ods"])
def test_a_currency_in_letters_is_a_currency(name):
    imported = students(name, "funds.csv")
    assert imported.file["unit"] == "RM" and "wage" in [column.role for column in imported.reading]


def test_an_id_has_the_letters_of_its_format():
    assert "S7" in students("general_id.xlsx").market.students


@pytest.mark.parametrize("name", ["zero_many.xlsx", "checkbox_col.xlsx", "bigdate.xls"])
def test_what_a_sheet_does_not_show_does_not_matter(name):
    imported = students(name)
    assert imported.market.students and not imported.totals.nowhere
