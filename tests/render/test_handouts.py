"""Any allocation of any market can be handed out, and the report's figures are those of the definitions."""

from fractions import Fraction

from hypothesis import given, settings

from matchcli import load_matching, report, to_html, to_xlsx
from matchcli.files.text.source import Source
from matchcli.render.page.scatter import amounts_against_scores
from tests.engine.test_promises import Case
from tests.markets import matching_file, rngs


@settings(max_examples=settings.default.max_examples // 2)
@given(rngs)
def test_a_report_agrees_with_the_definitions_and_its_workbook_reads_back(rng):
    case = Case(rng)
    whole = case.whole
    matching = {s: rng.choice(list(ranks)) for s, ranks in case.plain.rank.items() if ranks and rng.random() < 0.5}
    verdict, matching = case.plain.verdict(matching), matching | case.fixed
    result = report(case.market, matching_file(matching), anonymous=rng.random() < 0.5)
    assert result.coalitional.status == verdict
    assert result.ranks == {s: whole.rank_number(s, held) for s, held in matching.items() if held in whole.rank[s]}
    for use in result.allocation.colleges:
        assert use.spent == sum(whole.roster(matching, use.id).values())
    assert ("This allocation is stable" in to_html(result)) == (verdict == "stable")
    read = load_matching(case.market, Source("report.xlsx", to_xlsx(result)))
    assert {p.student: (p.college, Fraction(p.wage)) for p in read} == matching


def test_each_dot_stands_at_its_score_and_its_amount():
    students = {id_: {"applies_to": "all", "score": score} for id_, score in zip("abc", (60, 35, 10))}
    colleges = {"x": {"budget": 500, "wages": 500}, "y": {"budget": 100, "wages": 100}}
    data = {"rule": "order", "students": students, "colleges": colleges}
    chart = amounts_against_scores(report(data, {"matching": {"a": "x", "b": "y"}}))
    assert [tuple(tick) for tick in (chart.scores[0], chart.scores[-1])] == [(10, "0.0%"), (60, "100.0%")]
    assert set(map(tuple, chart.dots)) == {
        ("100.0%", "0.0%", 1, True),
        ("50.0%", "80.0%", 1, True),
        ("0.0%", "100.0%", 1, False),
    }
