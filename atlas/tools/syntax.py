"""What a module computes, spelled without its comments, docstrings, layout, messages and unread annotations.

Whatever is not named here counts, because a stale result is worse than a needless computation.
"""

import ast
from typing import Any

_MESSAGE_CALLS = {"Phrase", "say"}
_LOG_LEVELS = {"debug", "info", "warning", "error"}
_LOGGERS = {"log", "getLogger"}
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
        self._phrases: dict[str, int] = {}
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
            case ast.Call(func=function, args=[text, *_]) if _name_of(function) in _MESSAGE_CALLS and _is_words(node):
                # Equal phrases stay equal, since an enum or a dict would merge them.
                self._without(node)
                is_phrase = _name_of(function) == "Phrase"
                return self._phrases.setdefault(ast.dump(text), len(self._phrases)) if is_phrase else "said"
            case ast.Expr(value=ast.Constant()) | ast.Pass():
                return []
            case ast.Expr(value=ast.Call(func=ast.Attribute(value=logger, attr=level))):
                if _name_of(logger) in _LOGGERS and level in _LOG_LEVELS and _is_words(node):
                    return self._without(node)
            case ast.Raise(exc=ast.Call(func=error, args=[message, *others]) as call):
                if _name_of(error).endswith("Error") and _is_words(message):
                    call.args = [*self._without(message), *others]
            case ast.If(test=ast.Name(id="TYPE_CHECKING")):
                self._without(node.test)
                return node.orelse
            # The annotations in a class declare fields: those of the kernels' records, for instance.
            case ast.AnnAssign() if not in_class:
                self._without(node.annotation)
                return ast.Assign([node.target], node.value) if node.value else []
            case ast.FunctionDef(args=given) if _BLIND_DECORATORS.issuperset(map(_name_of, node.decorator_list)):
                for argument in (*given.posonlyargs, *given.args, given.vararg, *given.kwonlyargs, given.kwarg):
                    if argument:
                        self._without(argument.annotation)
                        argument.annotation = None
                self._without(node.returns)
                node.returns = None
        return node

    def _without(self, node: ast.AST | None) -> list[ast.expr]:
        """Nothing, in place of the node. An import that serves only such nodes is not spelled either."""
        if node:
            self._idle_names.update(part.id for part in ast.walk(node) if isinstance(part, ast.Name))
        return []

    def _text_of(self, part: str | Import) -> str:
        if isinstance(part, str):
            return part
        origin = f"{'.' * part.level}{part.module or ''}" if isinstance(part, ast.ImportFrom) else ""
        return " ".join(
            f"(import {origin}:{alias.name} as {bound})"
            for alias in part.names
            if (bound := alias.asname or alias.name) in self.names or bound not in self._idle_names
        )


def _name_of(node: ast.expr) -> str:
    """'getLogger' for `logging.getLogger("atlas")`."""
    named = node.func if isinstance(node, ast.Call) else node
    return getattr(named, "attr", getattr(named, "id", ""))


def _is_words(node: ast.AST) -> bool:
    """A message that binds a name is more than words."""
    return not any(isinstance(part, ast.NamedExpr) for part in ast.walk(node))
