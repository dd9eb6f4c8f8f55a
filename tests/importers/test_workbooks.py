"""Workbooks: what a sheet shows, in little memory; and other files for what they are."""

import io
import zipfile
from datetime import date

import pytest
from openpyxl import Workbook

from matchcli import InputError, import_table
from matchcli.files.tables.table import read_table
from matchcli.files.tables.workbooks import xlsx
from matchcli.files.text.source import Source
from tests.importers.test_kinds import KINDS, lists
from tests.importers.test_reading import saved

BOOKS = KINDS / "workbooks"


def test_ids_keep_their_zeros_beside_a_comment_and_in_a_run_of_equal_cells():
    assert list(lists(import_table(BOOKS / "padded.ods", BOOKS / "labs.csv"))) == ["007", "008", "S009"]
    assert lists(import_table(BOOKS / "padrep.ods", BOOKS / "padlabs.csv"))["001"] == ["001", "002"]


@pytest.mark.parametrize("name", ["stray-cell.xlsx", "stray-on-other-sheet.xlsx"])
def test_a_stray_cell_does_not_make_the_reader_lay_out_its_rectangle(name, monkeypatch):
    packed, read_packed = [], xlsx._read_packed
    monkeypatch.setattr(xlsx, "_read_packed", lambda *arguments: packed.append(read_packed(*arguments)))
    assert lists(import_table(BOOKS / name, BOOKS / "stray-labs.csv")) == {"ada": ["A", "B"], "ben": ["B", "A"]}
    assert len(packed) == 1


def test_a_packed_sheet_reads_as_it_would_have(monkeypatch):
    book = Workbook()
    for number in range(30):
        book.active.append([f" <{number}> & x ", 1.5, None, True, date(2026, 1, 5), "=A1", "#N/A"])
    plain = read_table(Source("b.xlsx", saved(book))).sheets
    monkeypatch.setattr(xlsx, "_is_dense", lambda *_: False)
    assert read_table(Source("b.xlsx", saved(book))).sheets == plain


def zipped(**parts):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, text in parts.items():
            archive.writestr(name, text)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ((BOOKS / "html.xls").read_bytes(), "web page"),
        (zipped(**{"xl/workbook.bin": ""}), ".xlsb"),
        (zipped(**{"[Content_Types].xml": "spreadsheetml", "book/workbook.xml": ""}), "not under xl/"),
        (zipped(**{"word/document.xml": ""}), "no .xlsx or .ods workbook"),
        (zipped(**{"xl/workbook.xml": "<"}), "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
    ],
    ids=["html", "xlsb", "elsewhere", "zip", "damaged", "encrypted"],
)
def test_other_files_are_refused_for_what_they_are(content, words):
    with pytest.raises(InputError) as caught:
        read_table(Source("book.xls", content))
    assert (words in str(caught.value), "password" in str(caught.value)) == (True, words == "password")


def test_a_tiny_preflib_file_cannot_stand_for_a_huge_market(cli, write):
    names = "".join(f"# ALTERNATIVE NAME {n}: {n}\n" for n in range(1, 10))
    assert (
        "above the limit"
        in cli("import", "preflib", write("t", names + "1999999: 1,2,3,4,5,6,7,8,9"), "--capacity", 1).err
    )
