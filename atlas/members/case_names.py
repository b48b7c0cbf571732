"""Which names of load cases look as if their forces had no partial factors. English and German names are known."""

import re
from collections.abc import Iterable

_ULTIMATE = re.compile(
    r"\b(uls|gzt|elu|slu|str|geo|equ|lrfd|ultimate|design|factored|bemessung\w*|tragf\w+|leading|dominant|leit\w*"
    r"|accidental|aussergew\w+|fire|brand\w*|seismic|erdbeben|transient|max|min)(?![a-z])|vorübergehend"
)
_SERVICE = re.compile(
    r"\b(sls|gzg|els|sle|asd|qp|char|charakt\w*|characteristic|service\w*|gebrauch\w*|unfactored|frequent|häufig\w*"
    r"|rare|selten\w*|quasi[ -]?(permanent|ständig\w*))(?![a-z])"
)
_FACTOR = re.compile(r"\d[.,]\d")
_UNIT_FACTOR = re.compile(r"\b1[.,]0+(?!\d) ?[*·×]? ?")
_NUMBERING = re.compile(r"^((lf|lc|lastfall|load case|case) ?)?\d+ ?[ :=-]+")
_SUFFIX = r"([ ,]?(\d{1,2}|[+-]?[xy][+-]?))?"
_LOAD = re.compile(
    rf"([gq]k?|[sw]k|[gqsw] k|s?dl|ll|sw|eg){_SUFFIX}"
    r"|(dead|super ?(imposed )?dead|self[ -]?weight|permanent|live|imposed|eigen(gewicht|last)|ausbau|st(ä|ae)ndig"
    r"|nutzlast|verkehr|veränderlich).*"
)
"""Names that are rarely given to a combination."""
_SYMBOL = re.compile(rf"([dlsw])[lr]?{_SUFFIX}")
"""Letters of ACI 318 and EN 1990, which may also just number the cases."""
_CLIMATIC = re.compile(r"(wind|snow|schnee|temp).*")
"""A combination is often named after its leading action."""


def characteristic_names(names: Iterable[str]) -> list[str]:
    """Those of one column's, or one model's, cases that look like single actions or like service combinations."""
    plain = {name: _plain(name) for name in names}
    service = {name for name, text in plain.items() if _SERVICE.search(text) and not _ULTIMATE.search(text)}
    bare = {name: text for name, text in plain.items() if not (_ULTIMATE.search(text) or _FACTOR.search(text))}
    sums = {name for name, text in bare.items() if _is_plain_sum(text)}
    single = {name: text for name, text in bare.items() if not re.search(r"\+ ?(?![xy]\b)\w", text)}
    loads = {name for name, text in single.items() if _LOAD.fullmatch(text)}
    symbols = {match[1] for text in single.values() if (match := _SYMBOL.fullmatch(text))}
    if loads or len(symbols) > 1:
        loads = {name for name, text in single.items() if _is_action(text)}
    return [name for name in plain if name in service | sums | loads]


def _plain(name: str) -> str:
    text = " ".join(re.sub(r"[_()\[\]]", " ", name.casefold()).split())
    return _UNIT_FACTOR.sub("", _NUMBERING.sub("", text))


def _is_action(text: str) -> bool:
    return any(pattern.fullmatch(text) for pattern in (_LOAD, _SYMBOL, _CLIMATIC))


def _is_plain_sum(text: str) -> bool:
    terms = [term.strip() for term in text.split("+")]
    return len(terms) > 1 and all(map(_is_action, terms))
