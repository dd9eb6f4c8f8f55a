"""The answer of find-coalitional, and what to do when it is not `found`."""

from matchcli.model.amounts import spell
from matchcli.model.searches import Closest, Proof, Roster, SearchResult
from matchcli.render.headlines import headline
from matchcli.render.tables.page import Page
from matchcli.render.tables.solutions import (
    placement_words,
    show_allocation,
    show_choice,
    show_matching,
    show_trouble,
    suggest_least,
)
from matchcli.render.words import factor_words, trouble_words


def show_search(page: Page, result: SearchResult) -> None:
    page.headline(result.status, headline(result))
    if result.matchings:
        page.table(
            "Matchings",
            ">No.|Placements",
            list(enumerate(result.matchings, 1)),
            lambda m: (m[0], placement_words(page, m[1])),
        )
    elif result.matching is not None and result.summary:
        show_choice(page, result.ties_broken, result.goal)
        show_allocation(page, result, result.summary)
    elif result.proof:
        _show_proof(page, result.proof)
    if result.closest:
        _show_closest(page, result.closest, result.status == "unknown")


def _show_proof(page: Page, proof: Proof) -> None:
    def case(roster: Roster) -> str:
        if roster.any_of:
            return (
                f"{roster.college}, opened by any {roster.any_of:,} of "
                f"{page.some([m.student for m in roster.students])}"
            )
        if page.seats and roster.college:
            return f"{roster.college} with {' and '.join(m.student for m in roster.students)}"
        members = (
            f"{m.student} (wage {spell(m.wage)}{f' at {m.college}' if m.college else ''})" for m in roster.students
        )
        return f"{roster.college or roster.group} with {' and '.join(members)}"

    page.say(f"The conflict is among: {page.some(proof.colleges)}.")
    page.bullets("Every feasible matching is blocked by one of these rosters", proof.rosters, case)


def _show_closest(page: Page, closest: Closest, undecided: bool) -> None:
    page.has_csv = False
    factor = factor_words(closest.stability_factor, closest.stability_factor_kind)
    nearness = trouble_words(closest.trouble) if closest.trouble else factor
    show_matching(page, f"Closest matching, in which {nearness}", closest.matching)
    if closest.trouble:
        page.console.print()
        show_trouble(page, closest.trouble, closest.closed)
    page.heading("What to run next")
    page.command(
        f"Keep the {'limits' if closest.trouble else 'budgets'}, and get as near to stable as it can:",
        f"solve-near-stable {page.market}",
    )
    if page.budgets_can_move:
        suggest_least(page)
    page.command("Save the closest matching:", f"find-coalitional {page.market} --write-closest closest.csv")
    if undecided:
        page.command("Search for longer:", f"find-coalitional {page.market} --time-limit 600")
