"""What a module computes, spelled without its comments, docstrings, layout, messages and unread annotations.

Whatever is not named here counts, because a stale result is worse than a needless computation.
"""

import ast
from typing import Any

_MESSAGE_CALLS = {"Message", "Phrase", "say"}
# Any other decorator may read the annotations of its function, as pydantic's and typer's do.
_BLIND_DECORATORS = {
    *("cache", "cached_property", "classmethod", "contextmanager", "lru_cache", "property", "staticmethod", "wraps"),
    *("entry_point", "kernel", "pointwise", "replaceable", "replaces", "shared_kernel", "small_kernel"),
}

Import = ast.Import | ast.ImportFrom


class Computation:
    """`spelling` is equal for two sources that compute alike, on every version of Python."""

    def __init__(self, source: str | bytes) -> None:
        self.imports: list[Import] = []
        """All that can run, wherever they stand."""
        self.names: set[str] = set()
        """The variables and attributes that the computing code names."""
        self._idle_names: set[str] = set()
        self._messages: dict[str, int] = {}
        self._parts: list[str | Import] = []
        self._spell(ast.parse(source).body, in_class=False)
        self.spelling = " ".join(filter(None, map(self._text_of, self._parts)))

    def _spell(self, node: Any, in_class: bool) -> None:
        kind = type(node)
        if kind is ast.Name:
            self.names.add(node.id)
            self._parts.append(node.id)
        elif kind is ast.Constant:
            self._parts.append(f"({node.value!a})")
        elif kind is list:
            for item in node:
                self._spell(item, in_class)
        elif kind is ast.Import or kind is ast.ImportFrom:
            self.imports.append(node)
            self._parts.append(node)
        elif not isinstance(node, ast.AST):
            self._parts.append(ascii(node))
        elif (kept := self._computing_part(node, in_class)) is not node:
            self._spell(kept, in_class)
        else:
            self._spell_fields(node, kind is ast.ClassDef or (in_class and kind is not ast.FunctionDef))

    def _spell_fields(self, node: ast.AST, in_class: bool) -> None:
        self._parts.append(f"({type(node).__name__}")
        for field in node._fields:
            # Later versions of Python add fields, which are empty in code that the earlier ones accept.
            if field != "ctx" and (value := getattr(node, field, None)) is not None and value != []:
                self._parts.append(f"{field}=")
                self._spell(value, in_class)
        self._parts.append(")")

    def _computing_part(self, node: ast.AST, in_class: bool) -> Any:
        """The node itself, stripped in place, or else what stands for it."""
        match node:
            case ast.Attribute(attr=name):
                self.names.add(name)
            case ast.Call(func=function, args=[text, *_]) if _name_of(function) in _MESSAGE_CALLS:
                if _is_written_out(text) and _binds_nothing(node):
                    self._leave_out(node)
                    # Equal messages get equal numbers, since an enum or a dict would merge them.
                    return self._messages.setdefault(ast.dump(node), len(self._messages))
            case ast.Expr(value=ast.Constant()) | ast.Pass():
                return []
            case ast.Raise(exc=ast.Call(func=error, args=[message, *others]) as call):
                if _name_of(error).endswith("Error") and _binds_nothing(message):
                    self._leave_out(message)
                    call.args = others
            case ast.If(test=ast.Name(id="TYPE_CHECKING")):
                self._leave_out(node.test)
                return node.orelse
            # The annotations in a class declare fields: those of the kernels' records, for instance.
            case ast.AnnAssign() if not in_class:
                self._leave_out(node.annotation)
                return ast.Assign([node.target], node.value) if node.value else []
            case ast.FunctionDef(args=given) if _BLIND_DECORATORS.issuperset(map(_name_of, node.decorator_list)):
                for argument in (*given.posonlyargs, *given.args, given.vararg, *given.kwonlyargs, given.kwarg):
                    if argument:
                        self._leave_out(argument.annotation)
                        argument.annotation = None
                self._leave_out(node.returns)
                node.returns = None
        return node

    def _leave_out(self, node: ast.AST | None) -> None:
        """An import that serves only the nodes that are left out is not spelled either."""
        if node:
            self._idle_names.update(part.id for part in ast.walk(node) if isinstance(part, ast.Name))

    def _text_of(self, part: str | Import) -> str:
        if isinstance(part, str):
            return part
        origin = f"{'.' * part.level}{part.module or ''}" if isinstance(part, ast.ImportFrom) else ""
        counted = (alias for alias in part.names if not self._is_idle(alias))
        return " ".join(f"(import {origin}:{alias.name} as {alias.asname or alias.name})" for alias in counted)

    def _is_idle(self, alias: ast.alias) -> bool:
        """Other modules may compute with a name that is passed on, by `as` or by `__all__`."""
        may_be_passed_on = alias.asname or "__all__" in self.names
        return alias.name in self._idle_names and alias.name not in self.names and not may_be_passed_on


def _name_of(node: ast.expr) -> str:
    """'lru_cache' for `functools.lru_cache(maxsize=8)`."""
    named = node.func if isinstance(node, ast.Call) else node
    return getattr(named, "attr", getattr(named, "id", ""))


def _is_written_out(text: ast.expr) -> bool:
    """An empty text counts, since it may stand for "no fault"."""
    return isinstance(text, ast.JoinedStr) or (isinstance(text, ast.Constant) and bool(text.value))


def _binds_nothing(node: ast.AST) -> bool:
    return not any(isinstance(part, ast.NamedExpr) for part in ast.walk(node))
