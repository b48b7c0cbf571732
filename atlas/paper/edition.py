"""How an atlas is published: its title, language and paper."""

from collections.abc import Callable
from decimal import Decimal
from typing import Annotated, Any

from pydantic import Field, PlainValidator, field_validator

from atlas.paper.catalogues import ENGLISH, decimal_mark, locale_of, translated
from atlas.paper.language_files import language_named
from atlas.tools.carried import KEEPS_FILE
from atlas.tools.phrases import Phrase, filled
from atlas.tools.settings import Settings, choice

PAPERS = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}
"""Width and height in mm."""


class Edition(Settings):
    title: str = Field("", max_length=200)
    author: str = Field("", max_length=300)
    notice: str = Field("", max_length=1500)
    language: Annotated[str, PlainValidator(language_named), KEEPS_FILE] = ENGLISH
    """A shipped language, or a user's file."""
    paper: str = "A4"
    font: str = Field("", max_length=500)
    """A font file or the name of an installed font, for the characters of names that the book's own fonts lack."""

    @field_validator("paper", mode="before")
    @classmethod
    def _known_paper(cls, value: Any) -> str:
        return choice(value, PAPERS)

    @property
    def locale(self) -> str:
        """The code of the language, such as pt_BR."""
        return locale_of(self.language)

    def say(self, words: "str | Words", /, *, context: str = "", **values: object) -> str:
        """`words` in this language, with `values` in place of their placeholders. A `str` must be a literal."""
        if callable(words):
            return words(self)
        if isinstance(words, Phrase):
            return filled(translated(self.language, words.text, words.context), dict(words.values) | values)
        return filled(translated(self.language, words, context), values)

    def number(self, value: float, decimals: int | None = None, *, signed: bool = False) -> str:
        """The number with a true minus sign and the language's decimal mark; by default as short as it can be."""
        if decimals is None:
            decimals = max(0, -int(Decimal(f"{value:.6g}").normalize().as_tuple().exponent))
        rounded = round(float(value), decimals) + 0.0
        text = f"{rounded:{'+' if signed and rounded else ''}.{decimals}f}".replace("-", "−")
        return text.replace(".", decimal_mark(self.language))

    def listing(self, items: list[str]) -> str:
        """Commas would be lost among decimal commas."""
        return ("; " if decimal_mark(self.language) == "," else ", ").join(items)


Words = Phrase | Callable[[Edition], str]
"""Words that wait for their edition. A function serves where they hold numbers."""
