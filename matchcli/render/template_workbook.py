"""The workbook that an office fills in: empty tables with drop-down lists, the settings, and a page of instructions."""

import io
from datetime import datetime

from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from matchcli.model import template
from matchcli.model.template import COLLEGES, CRITERIA, GROUPS, HEADINGS, INSTRUCTIONS, SETTINGS, STUDENTS

_LAST_ROW = 20_000  # that has a drop-down list; any below are read all the same
_WHOLE = ("Seats", "Minimum", "Most places")
_NUMBERS = ("Budget", "Award", "Score", "Cost", "Least cost", "Most in all")
_WORDS_TO_PICK = {"Test": template.TESTS, "Kind": template.KINDS}
_TITLE = "How to fill in this workbook"
_STEPS = (
    "A college is whatever students apply to: a fund, a project, a club. Leave empty any column or sheet that you do "
    "not need, and do not change the headings or the names of the sheets.",
    "1. In Colleges, write a row for each. College is a short code or name. Give Seats (the most students), a Budget "
    "(the most money or hours), or both. Award is what it pays each student: beside Seats and no Budget, it gives so "
    "many awards of that size. With fewer students than its Minimum, a college does not run.",
    "2. If several colleges share a limit, such as a supervisor's, write a row for that in Groups, and pick it as "
    "their Group. Such a college needs no limit of its own.",
    "3. In Students, write a row for each. Student is a number or a name that nobody else has. Pick their choices, "
    "best first. For more choices, add columns headed Choice 6, Choice 7 and so on. If nobody has any choices, "
    "everyone applies to all, and a larger award is better.",
    "4. Score is what colleges choose by. If you give any scores, a student without one is not accepted. With no "
    "scores, all students are equal, and --seed draws a lottery. If each college scores its own applicants, fill in "
    "the sheet Scores instead.",
    "5. Cost is what a student takes of a Budget that has no Award. If there are costs but no budgets or awards, they "
    "come out of the Seats. With a Least cost, a student may get a part. Most places is how many places a student may "
    "have, if more than one, and Most in all is what their awards may add up to.",
    "6. If a college is only for some, add columns such as Major or GPA to Students. Then write a row in Criteria for "
    "each test of such a column. Put ; between several values. Students who meet what is only preferred come first.",
    "7. If students cost different amounts, pick the Rule in Settings.",
    "8. Save the workbook, and run: matchcli import table --students office.xlsx -o market.yaml",
)
_EXAMPLE: dict[str, list[tuple[str | float, ...]]] = {
    COLLEGES: [HEADINGS[COLLEGES][:4], ("RG", "Research Grant", "", 6000), ("TB", "Travel Bursary", 2, 4000)],
    STUDENTS: [
        (*HEADINGS[STUDENTS][:5], "Score", "Cost"),
        ("1041", "Ana", "ana@example.org", "RG", "TB", 95, 4000),
        ("1042", "Bo", "bo@example.org", "TB", "", 88, 3000),
    ],
    CRITERIA: [
        HEADINGS[CRITERIA],
        ("RG", "Major", template.IS_ONE_OF, "Biology; Physics", ""),
        ("RG", "GPA", template.AT_LEAST, 3.5, template.PREFERRED),
    ],
}


def template_workbook() -> bytes:
    stream = io.BytesIO()
    with Workbook(stream, {"in_memory": True}) as book:
        book.set_properties({"created": datetime(2000, 1, 1)})  # so that every copy has the same bytes
        _write_instructions(book)
        for title, headings in HEADINGS.items():
            sheet = book.add_worksheet(title)
            sheet.write_row(0, 0, headings, book.add_format({"bold": True, "bg_color": "#E8EDF2", "bottom": 1}))
            sheet.freeze_panes(1, 0)
            if title == SETTINGS:
                _write_settings(book, sheet)
            else:
                _prepare_columns(book, sheet, title)
    return stream.getvalue()


def _write_instructions(book: Workbook) -> None:
    sheet, prose = book.add_worksheet(INSTRUCTIONS), book.add_format({"text_wrap": True, "valign": "top"})
    bold, plain = book.add_format({"bold": True}), book.add_format({"align": "left"})
    sheet.hide_gridlines(2)
    sheet.set_column(0, 6, 16)
    sheet.fit_to_pages(1, 1)
    sheet.write_string(0, 0, _TITLE, book.add_format({"bold": True, "font_size": 14}))
    for row, step in enumerate(_STEPS, 2):
        sheet.merge_range(row, 0, row, 6, step, prose)
        sheet.set_row(row, 15 * (len(step) // 110 + 1) + 6)
    row = len(_STEPS) + 3
    for title, rows in _EXAMPLE.items():
        sheet.write_string(row, 0, f"An example of {title}, which is not read from this page", bold)
        for below, cells in enumerate(rows, 1):
            sheet.write_row(row + below, 0, cells, bold if below == 1 else plain)
        row += len(rows) + 2


def _prepare_columns(book: Workbook, sheet: Worksheet, title: str) -> None:
    """Give each column its width and its check. Ids are text, so that 007 keeps its zeros."""
    for at, heading in enumerate(HEADINGS[title]):
        is_a_number = heading in (*_WHOLE, *_NUMBERS)
        sheet.set_column(
            at, at, 11 if is_a_number else 22, None if is_a_number else book.add_format({"num_format": "@"})
        )
        listed_in = {"Choice": COLLEGES, "College": COLLEGES, "Group": GROUPS, "Student": STUDENTS}.get(
            heading.split()[0]
        )
        if is_a_number:
            kind = "integer" if heading in _WHOLE else "decimal"
            check = {"validate": kind, "criteria": ">=", "value": 0, "error_message": "Type a number of 0 or more."}
        elif heading in _WORDS_TO_PICK:
            check = {"validate": "list", "source": list(_WORDS_TO_PICK[heading])}
        elif heading == "Column":
            message = f"Pick one of the headings of the sheet {STUDENTS}."
            check = {"validate": "list", "source": f"={STUDENTS}!$A$1:$CZ$1", "error_message": message}
        elif listed_in and listed_in != title:
            message = f"Pick one from the first column of the sheet {listed_in}."
            check = {"validate": "list", "source": f"={listed_in}!$A$2:$A${_LAST_ROW}", "error_message": message}
        else:
            continue
        sheet.data_validation(1, at, _LAST_ROW - 1, at, check)


def _write_settings(book: Workbook, sheet: Worksheet) -> None:
    prose, to_fill = (
        book.add_format({"text_wrap": True, "valign": "top"}),
        book.add_format({"border": 1, "valign": "top", "num_format": "@"}),
    )
    sheet.set_column(0, 1, 22)
    sheet.set_column(2, 2, 80)
    for row, setting in enumerate(template.ALL_SETTINGS, 1):
        sheet.write_string(row, 0, setting.label, prose)
        sheet.write_blank(row, 1, None, to_fill)
        sheet.write_string(row, 2, setting.meaning, prose)
        if setting.choices:
            sheet.data_validation(row, 1, row, 1, {"validate": "list", "source": list(setting.choices)})
