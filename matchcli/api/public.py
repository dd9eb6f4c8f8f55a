"""The public names, gathered from their modules. The package hands them out on first use."""

from matchcli.api.checking import check_coalitional, check_pairwise
from matchcli.api.handouts import compare, explain, report, to_html, to_xlsx
from matchcli.api.inputs import load_market, load_matching, market_notes, with_fixed
from matchcli.api.solving import find_coalitional, solve_near_stable, solve_sda
from matchcli.api.validating import validate
from matchcli.generate.foundation import foundation_market
from matchcli.generate.random_markets import random_market
from matchcli.generate.reductions import forall_exists_market, subset_sum_market, subset_sum_matching
from matchcli.importers.jobs import (
    import_allocation_dicts,
    import_dicts,
    import_glasgow,
    import_matrix,
    import_preflib,
    import_recipe,
    import_table,
    import_template,
)
from matchcli.model.errors import InputError, Problem
from matchcli.model.explanations import AllExplanations, CollegeExplanation, StudentExplanation
from matchcli.model.handouts import Comparison, InputFile, Report
from matchcli.model.imports import Imported
from matchcli.model.market import Market, Placement
from matchcli.model.progress import Progress
from matchcli.model.searches import Closest, SearchResult
from matchcli.model.solutions import NearStableResult, SdaResult, Solution
from matchcli.model.validations import ValidateResult
from matchcli.model.verdicts import CoalitionalResult, Deviation, PairwiseResult
from matchcli.render.as_json import to_json

__all__ = [
    "AllExplanations",
    "Closest",
    "CoalitionalResult",
    "CollegeExplanation",
    "Comparison",
    "Deviation",
    "Imported",
    "InputError",
    "InputFile",
    "Market",
    "NearStableResult",
    "PairwiseResult",
    "Placement",
    "Problem",
    "Progress",
    "Report",
    "SdaResult",
    "SearchResult",
    "Solution",
    "StudentExplanation",
    "ValidateResult",
    "check_coalitional",
    "check_pairwise",
    "compare",
    "explain",
    "find_coalitional",
    "forall_exists_market",
    "foundation_market",
    "import_allocation_dicts",
    "import_dicts",
    "import_glasgow",
    "import_matrix",
    "import_preflib",
    "import_recipe",
    "import_table",
    "import_template",
    "load_market",
    "load_matching",
    "market_notes",
    "random_market",
    "report",
    "solve_near_stable",
    "solve_sda",
    "subset_sum_market",
    "subset_sum_matching",
    "to_html",
    "to_json",
    "to_xlsx",
    "validate",
    "with_fixed",
]
