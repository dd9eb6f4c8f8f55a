"""Rules of the package's layout that import-linter cannot state."""

import ast
from collections import Counter

from tests.conftest import ROOT

PACKAGE = ROOT / "matchcli"
TREES = {path.relative_to(PACKAGE): ast.parse(path.read_text("utf-8")) for path in PACKAGE.rglob("*.py")}


def test_no_two_classes_share_a_name():
    classes = [node for tree in TREES.values() for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]
    names = Counter(node.name.lstrip("_") for node in classes)
    assert [name for name, times in names.items() if times > 1] == []


def test_no_set_of_literals_is_spelt_in_two_orders():
    """Python would keep whichever it met first, so a schema would depend on the order of imports."""
    orders = {
        tuple(map(ast.unparse, node.slice.elts))
        for tree in TREES.values()
        for node in ast.walk(tree)
        if isinstance(node, ast.Subscript)
        and ast.unparse(node.value) == "Literal"
        and isinstance(node.slice, ast.Tuple)
    }
    assert [set(values) for values, times in Counter(map(frozenset, orders)).items() if times > 1] == []


def test_no_text_is_read_or_written_without_an_encoding():
    """Windows would take its own. Ruff forbids that too, but only where it can tell that something is a path."""
    faults = []
    for path in [*PACKAGE.rglob("*.py"), *(ROOT / "tests").rglob("*.py")]:
        tree = TREES.get(path.relative_to(PACKAGE)) if PACKAGE in path.parents else ast.parse(path.read_bytes())
        for call in (node for node in ast.walk(tree) if isinstance(node, ast.Call)):
            name, keywords = getattr(call.func, "attr", ""), {keyword.arg for keyword in call.keywords}
            lacks_it = {"read_text": 0, "write_text": 1}.get(name) == len(call.args)
            if "encoding" not in keywords and (lacks_it or (name in ("run", "Popen") and "text" in keywords)):
                faults.append(f"{path.name}:{call.lineno}")
    assert faults == []


def test_in_the_engine_only_the_limits_and_the_figures_of_results_read_head_counts():
    folders = {
        path.parts[1]
        for path, tree in TREES.items()
        for node in ast.walk(tree)
        if path.parts[0] == "engine"
        and isinstance(node, ast.Attribute)
        and node.attr in ("max_students", "min_students")
    }
    assert folders == {"limits", "results"}


def test_the_algorithms_read_nothing_of_applications_or_of_several_places():
    kept_from_them = {"applications", "more_fixed", "max_places", "max_total", "has_several_places", "fixed_places"}
    folders = {
        path.parts[1]
        for path, tree in TREES.items()
        for node in ast.walk(tree)
        if path.parts[0] == "engine" and isinstance(node, ast.Attribute) and node.attr in kept_from_them
    }
    assert "rounds" in folders and folders.isdisjoint({"search", "goals", "limits", "mechanisms"})
