"""Data flows one way, so imports do too."""

import ast
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

ROOT = Path(__file__).parent.parent
SOURCES = {
    ".".join(path.relative_to(ROOT / root).with_suffix("").parts): path
    for root in ("solver", "charts")
    for path in (ROOT / root).rglob("*.py")
}


def imports_of(module):
    """The project's modules that it imports, also inside functions."""
    found = set()
    for node in ast.walk(ast.parse(SOURCES[module].read_text("utf-8"))):
        if isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
            found |= {base, *(f"{base}.{name.name}" for name in node.names)}
    return found & SOURCES.keys()


def test_no_import_circle():
    order = list(TopologicalSorter({module: imports_of(module) for module in SOURCES}).static_order())
    assert len(order) == len(SOURCES)


def test_nothing_imports_from_above():
    drawing = ("torsion_charts.diagrams", "torsion_charts.figures", "torsion_charts.report", "torsion_charts.cli")
    above = {
        "torsion_solver": ("torsion_charts",),
        "torsion_charts.formats": (*drawing, "torsion_charts.results", "torsion_charts.tables"),
        "torsion_charts.results": (*drawing, "torsion_charts.validation"),
        "torsion_charts.validation": drawing,
    }
    for package, forbidden in above.items():
        for module in filter(lambda name: name.startswith(package), SOURCES):
            assert not [name for name in imports_of(module) if name.startswith(forbidden)], module
