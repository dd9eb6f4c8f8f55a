from decimal import Decimal

import pytest

from matchcli.files.text.numbers import read_amount


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1.50", Decimal("1.5")),
        ("1.000", 1),
        ("0,125", Decimal("0.125")),
        ("1234,567", Decimal("1234.567")),
        ("1,234.5", Decimal("1234.5")),
        ("1.234,5", Decimal("1234.5")),
        ("1,000,000", 10**6),
        ("1 000", 1000),
        ("1_000", 1000),
        ("-.5", Decimal("-0.5")),
        ("0e999999999999", 0),
    ],
)
def test_number_spellings(text, value):
    assert read_amount(text) == value
