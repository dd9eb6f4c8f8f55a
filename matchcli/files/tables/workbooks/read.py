"""Telling a workbook's format by its content, and naming those that are not read."""

import io
import zipfile
from collections.abc import Iterator

from matchcli.files.tables.workbooks.sheet import Choose, Sheet, TooManyCellsError
from matchcli.files.text.quoting import quote, suggest
from matchcli.files.text.size_limits import MAX_BYTES, TOO_MANY_CELLS
from matchcli.files.text.source import Source
from matchcli.model.errors import InputError, bad_input

_SAVE_AGAIN = "open it and save it as .xlsx"


def workbook_sheets(source: Source) -> tuple[dict[str, Sheet], list[str]]:
    """The sheet that the source names, or else every visible one; and the titles of the hidden ones."""
    hidden: list[str] = []

    def choose(visible: dict[str, bool]) -> list[str]:
        hidden.extend(title for title in visible if not visible[title])
        if source.sheet is None:
            return [title for title in visible if visible[title]]
        if source.sheet not in visible:
            raise bad_input(f"no sheet is named {quote(source.sheet)}{suggest(source.sheet, visible)}", source.name)
        return [source.sheet]

    try:
        return dict((_zipped if source.data.startswith(b"PK") else _old_excel)(source, choose)), hidden
    except TooManyCellsError:
        raise bad_input(TOO_MANY_CELLS, source.name) from None
    except (InputError, ImportError, MemoryError, KeyboardInterrupt):
        raise
    except BaseException as error:  # the readers pass on whatever their parts raise, and Rust's panics are no Exception
        cause = "it has a password; remove that" if "encrypted" in str(error) else f"it may be damaged; {_SAVE_AGAIN}"
        raise bad_input(f"not a readable workbook ({type(error).__name__}): {cause}", source.name) from None


def _old_excel(source: Source, choose: Choose) -> Iterator[tuple[str, Sheet]]:
    from matchcli.files.tables.workbooks import xls

    if "EncryptedPackage".encode("utf-16-le") in source.data:
        raise bad_input("this workbook has a password; remove that, and save it again", source.name)
    return xls.sheets(source.data, choose)


def _zipped(source: Source, choose: Choose) -> Iterator[tuple[str, Sheet]]:
    from matchcli.files.tables.workbooks import ods, xlsx

    archive = zipfile.ZipFile(io.BytesIO(source.data))
    if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
        raise bad_input(f"the workbook unpacks to more than the limit of {MAX_BYTES // 2**30} GiB", source.name)
    parts = {name.replace("\\", "/").lower() for name in archive.namelist()}
    if "xl/workbook.xml" in parts:
        return xlsx.sheets(source.data, archive, choose)
    if "content.xml" in parts and b"encryption-data" in xlsx.part_or_nothing(archive, "META-INF/manifest.xml"):
        raise bad_input("this workbook has a password; remove that, and save it again", source.name)
    if "content.xml" in parts:
        return ods.sheets(archive, choose)
    if any(part.endswith("workbook.bin") for part in parts):
        what = (
            f"this is a binary workbook (.xlsb), in which cells that show errors would pass for blanks; {_SAVE_AGAIN}"
        )
    elif b"spreadsheetml" in xlsx.part_or_nothing(archive, "[Content_Types].xml"):
        what = f"this workbook's parts are not under xl/, where Excel puts them; {_SAVE_AGAIN}"
    else:
        what = "this is a zip file, but no .xlsx or .ods workbook; unpack it, or export the table as .xlsx or .csv"
    raise bad_input(what, source.name)
