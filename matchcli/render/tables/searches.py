"""The answer of find-coalitional, and what to do when it is not `found`."""

from matchcli.model.searches import Closest, Proof, Roster, SearchResult
from matchcli.model.solutions import Member
from matchcli.render.headlines import headline
from matchcli.render.phrases import TRY_A_LINE, factor_words, trouble_words
from matchcli.render.tables.screen import Screen
from matchcli.render.tables.solutions import (
    placement_words,
    show_allocation,
    show_choice,
    show_matching,
    show_trouble,
    suggest_least,
)


def show_search(screen: Screen, result: SearchResult) -> None:
    screen.headline(result.status, headline(result, screen.labels))
    if result.matchings:
        screen.table(
            "Matchings",
            ">No.|Placements",
            list(enumerate(result.matchings, 1)),
            lambda m: (m[0], placement_words(screen, m[1])),
        )
    elif result.matching is not None and result.summary:
        show_choice(screen, result)
        show_allocation(screen, result, result.summary)
    elif result.proof:
        _show_proof(screen, result.proof)
    if result.closest:
        _show_closest(screen, result.closest, result.reason)


def _show_proof(screen: Screen, proof: Proof) -> None:
    labels = screen.labels

    def member(one: Member, college: str) -> str:
        at = f" at {labels.college(one.college)}" if one.college else ""
        wage = f"{labels.words('wage')} {labels.words.amount(one.wage, one.college or college)}"
        return labels.student(one.student) + (at if screen.seats else f" ({wage}{at})")

    def case(roster: Roster) -> str:
        where = labels.college(roster.college) if roster.college else labels.group(roster.group or "")
        members = [member(one, roster.college or "") for one in roster.students]
        if roster.any_of:
            return f"{where}, opened by any {roster.any_of:,} of {screen.some(members)}"
        return f"{where} with {' and '.join(members)}"

    screen.say(f"The conflict is among: {screen.some(list(map(labels.college, proof.colleges)))}.")
    screen.bullets("Every feasible matching is blocked by one of these rosters", proof.rosters, case)


def _show_closest(screen: Screen, closest: Closest, reason: str | None) -> None:
    screen.has_csv = False
    factor = factor_words(closest.stability_factor, closest.stability_factor_kind)
    nearness = trouble_words(closest.trouble) if closest.trouble else factor
    show_matching(screen, f"Closest matching, in which {nearness}", closest.matching)
    if closest.trouble:
        screen.console.print()
        show_trouble(screen, closest.trouble, closest.closed)
    screen.heading("What to run next")
    if screen.advice.use_line:
        screen.say(screen.words(TRY_A_LINE))
    screen.command(
        f"Keep the {'limits' if closest.trouble else 'budgets'}, and get as near to stable as it can:",
        f"solve-near-stable {screen.market}",
    )
    if screen.advice.move_budgets:
        suggest_least(screen)
    screen.command("Save the closest matching:", f"find-coalitional {screen.market} --write-closest closest.csv")
    if reason in ("time_limit", "interrupted"):
        screen.command("Search for longer:", f"find-coalitional {screen.market} --time-limit 600")
