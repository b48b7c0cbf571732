"""The hash of a module follows what it computes, through every import, and nothing else."""

import pytest

from atlas.tools.fingerprint import UntraceableError, hashed_modules, source_hash
from atlas.tools.syntax import Computation
from tests.pipeline.conftest import package  # noqa: F401

ALIKE = {
    "comment": ("x = 1", "# Why.\nx = 1  # And how."),
    "layout": ("x = f(1_000, 'a')", 'x = (f(\r\n    1000,\r\n    "a",\r\n))'),
    "docstrings": ("class A:\n x: int", '"""M."""\nclass A:\n """C."""\n x: int\n """F."""'),
    "signature": ("@kernel\ndef f(x, *y): return x", "@kernel\ndef f(x: float, *y: int) -> float: return x"),
    "local annotation": ("class A:\n def f(s): x = []", "class A:\n def f(s): x: list[int] = []"),
    "import for an annotation": ("def f(x): return x", "from typing import Any\ndef f(x: Any): return x"),
    "type checking": ("x = 1", "from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n import a\nx = 1"),
    "error": ("raise InputError('bad')", "raise InputError(f'{x} is bad: ' + cure(x))"),
    "phrase": ("x = Phrase('a')", "x = Phrase('b {n}', n=3)"),
    "translation": ("x = edition.say('a')", "x = edition.say('b')"),
    "message": ("x = Message('a')", "x = Message(f'{y} is b')"),
}
UNLIKE = {
    "number": ("x = 0.85", "x = 0.8500000000000001"),
    "type of a number": ("x = 1", "x = 1.0"),
    "zero": ("f(x=0)", "f(x=None)"),
    "operator": ("x = a < b", "x = a <= b"),
    "brackets": ("x = a + b + c", "x = a + (b + c)"),
    "string": ("x = a == 'ring'", "x = a == 'ring '"),
    "name or string": ("f(a)", "f('a')"),
    "formatted string": ("x = d[f'{a}_y']", "x = d[f'{a}_z']"),
    "indentation": ("if a:\n b()\n c()", "if a:\n b()\nc()"),
    "slice": ("x = a[1:]", "x = a[:1]"),
    "default": ("def f(*, x=1, y): ...", "def f(*, x, y=1): ..."),
    "field": ("class A:\n x: Annotated[Floats, 8]", "class A:\n x: Annotated[Floats, 9]"),
    "field of a local class": ("def f():\n class A:\n  x: int", "def f():\n class A:\n  x: float"),
    "annotation that may be read": ("@checked\ndef f(x: int): ...", "@checked\ndef f(x: float): ..."),
    "annotated value": ("x: int = 1", "x: int = 2"),
    "origin": ("from math import exp\ndef f(x: exp): exp(x)", "from numpy import exp\ndef f(x: exp): exp(x)"),
    "name that is only passed on": ("from a import x", "from b import x"),
    "annotation that is passed on": tuple(f"from {at} import x\n__all__ = ['x']\ndef f(y: x): ..." for at in "ab"),
    "annotation that is renamed": tuple(f"from {at} import x as x\ndef f(y: x): ..." for at in "ab"),
    "class of an error": ("raise InputError('a')", "raise ConvergenceError('a')"),
    "data of an error": ("raise LimitError('a', 1)", "raise LimitError('a', 2)"),
    "signal": ("raise Found('left')", "raise Found('right')"),
    "binding in a message": ("say('a', n=(x := 1))", "say('a', n=(x := 2))"),
    "binding in an error": ("raise InputError(x := 1)", "raise InputError(x := 2)"),
    "empty message": ("x = Message('a')", "x = Message('')"),
    "computed message": ("x = Message(a)", "x = Message(b)"),
    "phrases merged by context": ("Phrase('a'), Phrase('a', context='b')", "Phrase('a'), Phrase('a')"),
    "merged phrases": ("a, b = Phrase('a'), Phrase('b')", "a, b = Phrase('a'), Phrase('a')"),
    "not type checking": ("if TYPE_CHECKING: ...\nelse: x = 1", "if TYPE_CHECKING: ...\nelse: x = 2"),
}


@pytest.mark.parametrize("change", ALIKE)
def test_what_computes_nothing_does_not_count(change):
    before, after = ALIKE[change]
    assert Computation(before).spelling == Computation(after).spelling


@pytest.mark.parametrize("change", UNLIKE)
def test_all_else_counts(change):
    before, after = UNLIKE[change]
    assert Computation(before).spelling != Computation(after).spelling


def test_every_version_of_python_spells_alike():
    assert Computation("def f(x): return f'γ{x:{2}g}'").spelling == (
        "(FunctionDef name= 'f' args= (arguments args= (arg arg= 'x' ) ) body= (Return value= (JoinedStr values= "
        "('\\u03b3') (FormattedValue value= x conversion= -1 format_spec= (JoinedStr values= "
        "(FormattedValue value= (2) conversion= -1 ) ('g') ) ) ) ) )"
    )


def test_every_form_of_import_is_followed(package):  # noqa: F811
    forms = [
        "from atlas.tools.a import x",
        "from atlas.tools import b",
        "import atlas.tools.c as c",
        "from ..tools.d import *",
        "def f():\n from ..tools import e",
        "try:\n from atlas.tools.f import x\nexcept ImportError:\n if x:\n  from atlas.tools.g import x",
        "if TYPE_CHECKING:\n from atlas.tools.unused import x",
    ]
    for name in "abcdefgh":
        package.edit(f"tools/{name}.py", lambda _: "x = 1")
    package.edit("tools/__init__.py", lambda _: "from .h import x")
    package.edit("members/probe.py", lambda _: "\n".join(forms))
    expected = {"atlas.members", "atlas.members.probe", "atlas.tools", *(f"atlas.tools.{name}" for name in "abcdefgh")}
    assert hashed_modules("atlas.members.probe") == expected

    before = source_hash("atlas.members.probe")
    package.edit("tools/h.py", lambda _: "x = 2")
    assert source_hash("atlas.members.probe") != before


def test_what_cannot_be_followed_is_refused(package):  # noqa: F811
    for source in [
        "import atlas.tools.arrays",
        "from atlas import Column",
        "from atlas.mechanics import codes",
        "from atlas.tools import *",
        "from atlas.tools.absent import x",
        "x = importlib.import_module(name)",
        "from importlib import import_module as load",
        "x = len(f.__doc__)",
    ]:
        package.edit("members/probe.py", lambda _, source=source: source)
        with pytest.raises(UntraceableError):
            source_hash("atlas.members.probe")
