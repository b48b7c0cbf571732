"""A user's words within our markup, such as the title of their code. It loads no fonts, so queries may use it."""

import unicodedata

FENCE = "\ue000"
"""A user's word stands between two of these, with stand-ins for the characters that would act as markup."""

_ACTIVE, _STAND_INS = "*_^ ", "\ue001\ue002\ue003\ue004"
_LAST_OF_LATIN_1 = "ÿ"


def verbatim(text: str) -> str:
    """Markup that prints the text as it stands. It may break between words, unless it runs from right to left."""
    words = text.replace(FENCE, "").split()
    if any(unicodedata.bidirectional(character) in ("R", "AL") for character in text):
        words = [" ".join(words)]
    return " ".join(word if _is_harmless(word) else _fenced(word) for word in words)


def unfenced(word: str) -> str:
    return word.translate(str.maketrans(_STAND_INS, _ACTIVE))


def _is_harmless(word: str) -> bool:
    return max(word) <= _LAST_OF_LATIN_1 and not {*word} & {*_ACTIVE}


def _fenced(word: str) -> str:
    return FENCE + word.translate(str.maketrans(_ACTIVE, _STAND_INS)) + FENCE
