"""What import-linter cannot keep: no circle, one scheme of folders, and no test of a code's or a shape's name."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import grimp
import pytest

import atlas
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.section.geometry import SHAPES
from atlas.pipeline.kinds import KINDS

PACKAGE = Path(atlas.__file__).parent


def test_no_import_runs_in_a_circle_even_inside_a_function_or_for_types():
    graph = grimp.build_graph("atlas", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(graph.modules)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_has_the_same_scheme_of_folders(kind):
    folder = PACKAGE.joinpath(*KINDS[kind].split(".")[1:-1])
    folders = {path.parent.name for path in folder.glob("*/__init__.py")}
    assert {"computing", "printing"} <= folders <= {"computing", "reading", "printing", "web"}
    assert (folder / "config.py").exists() and (folder / "kind.py").exists()


def comparisons_with(names, source):
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Compare | ast.MatchValue):
            parts = [part for side in ast.iter_child_nodes(node) for part in getattr(side, "elts", [side])]
            if any(isinstance(part, ast.Constant) and part.value in names for part in parts):
                yield ast.unparse(node)


@pytest.mark.parametrize(
    ("names", "homes"),
    [
        (set(CODES), ["mechanics/codes"]),
        # The shapes of a frame program's sections and of the sketch of a beam are not those of a column.
        (set(SHAPES), ["mechanics/section", "design/forces", "books/families"]),
    ],
)
def test_only_its_home_tests_the_name_of_a_code_or_a_shape(names, homes):
    assert list(comparisons_with(names, f"if name in ({min(names)!r}, other): pass"))
    paths = [path for path in PACKAGE.rglob("*.py") if not any(PACKAGE / home in path.parents for home in homes)]
    assert [found for path in paths for found in comparisons_with(names, path.read_bytes())] == []
