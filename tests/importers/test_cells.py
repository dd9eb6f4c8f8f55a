"""A workbook reads as the CSV of what it shows."""

from decimal import Decimal
from pathlib import Path

import pytest

from matchcli import InputError, import_table
from matchcli.files.tables.cells import StoredNumber
from matchcli.files.tables.quantities import read_quantity, without_sign_of_bound
from matchcli.files.tables.workbooks.number_formats import formatted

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


@pytest.mark.parametrize(
    ("number", "code", "cell", "unit"),
    [
        ("7", "000", "007", ""),
        ("7", "00", "07", ""),
        ("7", '"S"0', "S7", ""),
        ("7", "dd", "7", ""),
        ("1234", "#,##0.00", "1234", ""),
        ("0", "0;-0;", "", ""),
        ("0", "0;-0;0", "0", ""),
        ("0", "0;-0", "0", ""),
        ("2.5", '0.0 "h"', "2.5", "hours"),
        ("1200", "[$₮-450]#,##0", "1200", "₮"),
    ],
)
def test_a_number_is_read_as_its_format_shows_it(number, code, cell, unit):
    shown = formatted(StoredNumber(number), code)
    assert (shown, getattr(shown, "unit", "")) == (cell, unit)


@pytest.mark.parametrize(("cell", "hours"), [("7:30", "7.5"), ("7:03", "7.05"), ("0:45", "0.75")])
def test_minutes_are_a_share_of_an_hour(cell, hours):
    assert read_quantity(cell, None, False) == (Decimal(hours), "hours")


def test_minutes_that_have_no_decimal_are_refused():
    with pytest.raises(ValueError, match="7:20"):
        read_quantity("7:20", None, False)


@pytest.mark.parametrize(("cell", "end"), [("3.5+", "low"), (">= 3.5", "low"), ("<= 3.5", "high")])
def test_the_sign_of_a_bound_is_no_part_of_its_number(cell, end):
    assert without_sign_of_bound(cell, end) == "3.5"
