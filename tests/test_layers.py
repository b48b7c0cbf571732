"""Imports run one way."""

import ast
from pathlib import Path

import pytest

import atlas

PACKAGE = Path(atlas.__file__).parent
PAPER_AND_FILES = ("h5py", "matplotlib", "reportlab", "atlas.sweep", "atlas.store", "atlas.charts", "atlas.booklet")
MECHANICS = ("numba", "atlas.materials", "atlas.section", "atlas.member")
ABOVE = ("atlas.columns", "atlas.design", "atlas.pipeline", "atlas.cli")

FORBIDDEN = {
    "materials": (*PAPER_AND_FILES, *ABOVE, "numba", "atlas.section", "atlas.member"),
    "section": (*PAPER_AND_FILES, *ABOVE, "atlas.member"),
    "member": (*PAPER_AND_FILES, *ABOVE),
    "sweep": (*MECHANICS, *ABOVE, "atlas.store", "atlas.charts", "atlas.booklet"),
    "store": (*MECHANICS, *ABOVE, "atlas.charts", "atlas.booklet"),
    "charts": (*MECHANICS, *ABOVE, "atlas.booklet"),
    "booklet": (*MECHANICS, *ABOVE),
    "columns": ABOVE[1:],
    "pipeline": (*MECHANICS, "atlas.columns", "atlas.design", "atlas.cli"),
}


@pytest.mark.parametrize("layer", FORBIDDEN)
def test_layer_imports_nothing_above_it(layer):
    nodes = [node for path in (PACKAGE / layer).rglob("*.py") for node in ast.walk(ast.parse(path.read_bytes()))]
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    imported |= {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    assert imported and not {name for name in imported if name.startswith(FORBIDDEN[layer])}
