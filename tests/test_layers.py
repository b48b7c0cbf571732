"""Imports run one way."""

import ast
from pathlib import Path

import pytest

import atlas

PACKAGE = Path(atlas.__file__).parent
PAPER_AND_FILES = ("h5py", "matplotlib", "reportlab", "atlas.sweep", "atlas.store", "atlas.charts", "atlas.booklet")
MECHANICS = ("numba", "atlas.materials", "atlas.section", "atlas.member", "atlas.service", "atlas.ductility")
KINDS = ("atlas.columns", "atlas.deflection", "atlas.plastic")
ABOVE = (*KINDS, "atlas.families", "atlas.design", "atlas.pipeline", "atlas.cli")

FORBIDDEN = {
    "materials": (*PAPER_AND_FILES, *ABOVE, "numba", *MECHANICS[2:]),
    "section": (*PAPER_AND_FILES, *ABOVE, *MECHANICS[3:]),
    "member": (*PAPER_AND_FILES, *ABOVE),
    "service": (*PAPER_AND_FILES, *ABOVE, "atlas.member", "atlas.ductility"),
    "ductility": (*PAPER_AND_FILES, *ABOVE, "atlas.member"),
    "sweep": (*MECHANICS, *ABOVE, "atlas.store", "atlas.charts", "atlas.booklet"),
    "store": (*MECHANICS, *ABOVE, "atlas.charts", "atlas.booklet"),
    "charts": (*MECHANICS, *ABOVE, "atlas.booklet"),
    "booklet": (*MECHANICS, *ABOVE),
    "families": (*MECHANICS, *(name for name in ABOVE if name != "atlas.families")),
    **{kind: tuple(set(ABOVE) - {f"atlas.{kind}", "atlas.families"}) for kind in ("columns", "deflection", "plastic")},
    "pipeline": (*MECHANICS, *KINDS, "atlas.families", "atlas.design", "atlas.cli"),
}


@pytest.mark.parametrize("layer", FORBIDDEN)
def test_layer_imports_nothing_above_it(layer):
    nodes = [node for path in (PACKAGE / layer).rglob("*.py") for node in ast.walk(ast.parse(path.read_bytes()))]
    imported = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    imported |= {alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names}
    assert imported and not {name for name in imported if name.startswith(FORBIDDEN[layer])}
