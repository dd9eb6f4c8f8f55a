"""The answer of find-coalitional, and what to do when it is not `found`."""

from matchcli.model.amounts import spell
from matchcli.model.searches import Closest, Proof, Roster, SearchResult
from matchcli.render.tables.page import Page, count, factor_words
from matchcli.render.tables.solutions import placed_words, placement_words, show_allocation, show_matching
from matchcli.render.tables.verdicts import WHY_UNKNOWN, size_words


def show_search(page: Page, result: SearchResult) -> None:
    stable = "coalitionally stable" if result.max_size is None else "stable"
    scope = "" if result.max_size is None else f" against coalitions{size_words(result.max_size)}"
    if result.matchings:
        more = "there are no others" if result.complete else "there are more (see --limit)"
        if result.reason:
            more = f"there may be more, but {WHY_UNKNOWN[result.reason]}"
        page.headline("found", f"{count(len(result.matchings), f'{stable} matching')}{scope}; {more}.")
        page.table(
            "Matchings",
            ">No.|Placements",
            list(enumerate(result.matchings, 1)),
            lambda m: (m[0], placement_words(page, m[1])),
        )
    elif result.matching is not None and result.summary:
        page.headline("found", f"{placed_words(result.summary)}; the matching is {stable}{scope}.")
        show_allocation(page, result.matching, result.unmatched or [], result.colleges or [], result.summary)
    elif result.proof:
        page.headline("none", f"this market has no matching that is {stable}{scope}.")
        _show_proof(page, result.proof)
    elif result.reason:
        page.headline("unknown", f"{WHY_UNKNOWN[result.reason]} before the market was decided.")
    if result.closest:
        _show_closest(page, result.closest, result.status == "unknown")


def _show_proof(page: Page, proof: Proof) -> None:
    def case(roster: Roster) -> str:
        return f"{roster.college} with " + " and ".join(f"{m.student} (wage {spell(m.wage)})" for m in roster.students)

    page.say(f"The conflict is among: {page.some(proof.colleges)}.")
    page.bullets("Every feasible matching is blocked by one of these rosters", proof.rosters, case)


def _show_closest(page: Page, closest: Closest, undecided: bool) -> None:
    factor = factor_words(closest.stability_factor, closest.stability_factor_kind)
    show_matching(page, f"Closest matching, with stability factor {factor}", closest.matching)
    page.heading("What to run next")
    page.command("Keep the budgets, and get as near to stable as it can:", f"solve-near-stable {page.market}")
    page.command(
        "Be exactly stable, with slightly higher (up) or lower (down) budgets:",
        f"solve-near-stable {page.market} --budgets up",
    )
    if undecided:
        page.command("Search for longer:", f"find-coalitional {page.market} --time-limit 600")
