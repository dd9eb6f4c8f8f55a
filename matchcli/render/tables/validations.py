"""The output of validate."""

import os
from itertools import takewhile

from matchcli.model.text import count, naturally
from matchcli.model.validations import FileReport, ValidateResult
from matchcli.render.headlines import headline
from matchcli.render.tables.screen import Screen, status_text


def show_validation(screen: Screen, result: ValidateResult) -> None:
    screen.headline(result.status, headline(result, screen.labels))
    reports = sorted(result.files, key=lambda report: (report.status == "valid", naturally(report.file)))
    folders = [report.file.split(os.sep)[:-1] for report in reports]
    folder = "".join(names[0] + os.sep for names in takewhile(lambda names: len(set(names)) == 1, zip(*folders)))
    title, columns = f"Files in {folder}" if folder else "Files", "File|Class|>Students|>Colleges|>Contracts|SDA"
    screen.table(title, columns, reports, lambda report: (report.file.removeprefix(folder), *_facts(report)))
    refused = [f"{r.file.removeprefix(folder)}: {r.sda.why_not}." for r in result.files if r.sda and not r.sda.applies]
    screen.bullets("Why SDA does not apply", refused, str)
    if result.skipped:
        screen.console.print()
        screen.say(
            f"Skipped {count(len(result.skipped), 'file')} with a matching, a result, a recipe or a schema.", "dim"
        )


def _facts(report: FileReport) -> tuple[object, ...]:
    sizes = report.sizes
    counts = (sizes.students, sizes.colleges, sizes.contracts) if sizes else (None, None, None)
    kind = report.class_.replace("_", " ") if report.class_ and report.status == "valid" else status_text("invalid")
    return kind, *counts, report.sda and ("yes" if report.sda.applies else "no")
