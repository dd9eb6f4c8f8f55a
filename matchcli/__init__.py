"""Two-sided matching when colleges have budgets instead of seats.

The names below load on first use, so that the command line pays only for what it runs.
"""

from matchcli.model.version import VERSION

TYPE_CHECKING = False  # `typing` would take milliseconds, in which Ctrl-C is not yet handled
__version__ = VERSION

__all__ = [
    "Imported",
    "InputError",
    "InputFile",
    "Market",
    "Placement",
    "Progress",
    "check_coalitional",
    "check_pairwise",
    "compare",
    "explain",
    "find_coalitional",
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
    "report",
    "solve_near_stable",
    "solve_sda",
    "to_html",
    "to_json",
    "to_xlsx",
    "validate",
    "with_fixed",
]

if TYPE_CHECKING:
    from matchcli.api import (
        Imported,
        InputError,
        InputFile,
        Market,
        Placement,
        Progress,
        check_coalitional,
        check_pairwise,
        compare,
        explain,
        find_coalitional,
        import_allocation_dicts,
        import_dicts,
        import_glasgow,
        import_matrix,
        import_preflib,
        import_recipe,
        import_table,
        import_template,
        load_market,
        load_matching,
        market_notes,
        report,
        solve_near_stable,
        solve_sda,
        to_html,
        to_json,
        to_xlsx,
        validate,
        with_fixed,
    )
else:

    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'matchcli' has no attribute {name!r}")
        from matchcli import api

        return getattr(api, name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
