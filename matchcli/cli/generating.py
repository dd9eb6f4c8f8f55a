"""The command generate, and its subcommands."""

from typing import Annotated, NoReturn

import typer
from typer import Argument, Option

from matchcli.cli import formats, options
from matchcli.cli.help import Command
from matchcli.cli.options import FileFormat
from matchcli.cli.run import Run
from matchcli.files.text.numbers import INT_LIMIT, read_amount
from matchcli.files.text.size_limits import TOO_LONG
from matchcli.generate import reductions
from matchcli.generate.random_markets import Family, random_market
from matchcli.model.errors import bad_input

group = typer.Typer(
    no_args_is_help=True,
    rich_markup_mode=None,
    help="Make a random market, or one of the paper's reductions.\n\n"
    "\b\nExample:\n  matchcli generate typed 200 10 --seed 1 -o market.json",
)

Students = Annotated[int, Argument(min=0, max=10**7, metavar="STUDENTS", help="How many students.")]
Colleges = Annotated[int, Argument(min=1, max=10**6, metavar="COLLEGES", help="How many colleges.")]
MarketSeed = Annotated[int, Option("--seed", metavar="N", help="The same seed gives the same market.")]
Target = Annotated[int, Option("--target", min=1, metavar="N", help="The sum to hit.")]

_FAMILIES: dict[Family, str] = {
    "classic": "A random market with seats only and strict rankings.",
    "typed": "A random market with three types and two wages for each.",
    "weighted": "A random market in which abler students cost more.",
    "doubles": "A random market in which a quarter take two places.",
    "hours": "A random market of assistants who work 5 to 20 hours.",
    "scales": "A random market with three levels of stipend.",
    "grants": "A random market of grants from 1,000 to 10,000.",
    "supervisors": "A random market of projects under supervisors' limits.",
    "funds": "A random market of projects paid from supervisors' budgets.",
    "departments": "A random market of courses that share budgets of hours.",
    "desks": "A random market with a number of desks beside each budget.",
    "teams": "A random market of projects that run only with enough students.",
    "theses": "A random market with supervisors, minimums and tied scores.",
    "capstones": "As theses, but with larger teams that all have minimums.",
    "one-sided-supervisors": "As supervisors, but only the students rank.",
    "one-sided-teams": "As teams, but only the students rank.",
    "one-sided-theses": "As theses, but only the students rank.",
}


def _add_family(family: Family, summary: str) -> None:
    @group.command(
        family, cls=Command, help=f"{summary}\n\n\b\nExample:\n  matchcli generate {family} 200 10 --list 5 --seed 1"
    )
    def command(
        students: Students,
        colleges: Colleges,
        length: Annotated[int, Option("--list", min=0, metavar="N", help="Colleges on each student's list.")] = 10,
        seed: MarketSeed = 0,
        rule: options.StatedRule = None,
        format_: options.MarketFormat = FileFormat.auto,
        output: options.Output = None,
    ) -> None:
        with Run(format_, output, formats=formats.MARKET) as run:
            run.check_paths()
            run.stage("generating")
            run.finish(random_market(family, students, colleges, length, seed, options.stated(rule)))


for _family, _summary in _FAMILIES.items():
    _add_family(_family, _summary)


@group.command("foundation", cls=Command)
def foundation(
    students: Students,
    colleges: Colleges,
    length: Annotated[
        int | None, Option("--list", min=0, metavar="N", help="Funds to which each student applies; all by default.")
    ] = None,
    places: Annotated[int, Option("--places", min=1, metavar="N", help="The most awards for one student.")] = 1,
    seed: MarketSeed = 0,
    rule: options.StatedRule = None,
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
) -> None:
    """A random scholarship round with donors' criteria.

    Nobody ranks anything, and the rule is order unless you state another.

    \b
    Example:
      matchcli generate foundation 150 60 --seed 1
    """
    from matchcli.generate.foundation import foundation_market

    with Run(format_, output, formats=formats.MARKET) as run:
        run.check_paths()
        run.stage("generating")
        run.finish(foundation_market(students, colleges, length, seed, options.stated(rule) or "order", places))


@group.command("subset-sum", cls=Command)
def subset_sum(
    numbers: Annotated[list[str], Argument(metavar="NUMBERS...", help="Whole numbers, apart or joined by commas.")],
    target: Target,
    write_matching: Annotated[
        str | None, Option("--write-matching", metavar="FILE", help="Save the matching to check.")
    ] = None,
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
) -> None:
    """SubsetSum as a market and a matching (Theorem 2).

    The matching, which holds only 'incumbent', is blocked exactly when some numbers sum to the target.

    \b
    Example:
      matchcli generate subset-sum 3 5 9 --target 14 --write-matching held.json
    """
    with Run(format_, output, formats=formats.MARKET) as run:
        matching_file = run.side_file(write_matching, formats.MARKET)
        run.check_paths()
        market = reductions.subset_sum_market(_numbers(" ".join(numbers)), _within_limit(target))
        if matching_file:
            run.save(matching_file, reductions.subset_sum_matching(target))
        else:
            run.tell("note: the matching to check is {incumbent: c}; --write-matching FILE saves it")
        run.finish(market)


@group.command("forall-exists", cls=Command)
def forall_exists(
    forall: Annotated[str, Option("--forall", metavar="N,N,...", help="The numbers that the adversary picks from.")],
    exists: Annotated[str, Option("--exists", metavar="N,N,...", help="The numbers that complete the sum.")],
    target: Target,
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
) -> None:
    """A for-all-exists SubsetSum formula as a market (Lemma 3).

    It has no stable matching exactly when every choice from the first list can be completed to the target.

    \b
    Example:
      matchcli generate forall-exists --forall 1,2 --exists 1,2,4 --target 5
    """
    with Run(format_, output, formats=formats.MARKET) as run:
        run.check_paths()
        _finish_formula(run, _numbers(forall), _numbers(exists), target)


@group.command("qdimacs", cls=Command)
def qdimacs(
    file: Annotated[str, Argument(metavar="FILE", help="A formula in QDIMACS, or - for standard input.")],
    format_: options.MarketFormat = FileFormat.auto,
    output: options.Output = None,
) -> None:
    """A for-all-exists 3CNF formula as a market (Lemmas 2 and 3).

    It has no stable matching exactly when the formula is true.

    \b
    Example:
      matchcli generate qdimacs formula.qdimacs | matchcli find-coalitional -
    """
    from matchcli.generate.qdimacs import read_qdimacs

    with Run(format_, output, formats=formats.MARKET) as run:
        (source,) = run.read(file)
        _finish_formula(run, *reductions.formula_numbers(*read_qdimacs(source)))


def _finish_formula(run: Run, forall: list[int], exists: list[int], target: int) -> NoReturn:
    if sum(forall) > target:
        run.tell("note: the --forall numbers alone exceed the target, so this is the smallest false instance")
    run.finish(reductions.forall_exists_market(forall, exists, _within_limit(target)))


def _within_limit(target: int) -> int:
    if target + 1 >= INT_LIMIT:
        raise bad_input(f"the target is too long for a market file: {TOO_LONG}")
    return target


def _numbers(text: str) -> list[int]:
    numbers = []
    for word in text.replace(",", " ").split():
        try:
            number = read_amount(word)
        except ValueError as error:
            raise bad_input(str(error)) from None
        if not isinstance(number, int) or number < 0:
            raise bad_input(f"expected whole numbers of at least 0, found {word}")
        numbers.append(number)
    return numbers
