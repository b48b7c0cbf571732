"""Write the pages of a site: one for each book that has a form, and all books listed on each."""

import json
from collections.abc import Mapping, Sequence
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple
from urllib.parse import urlencode

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup

from atlas.paper.booklet.layout import Imprint
from atlas.paper.catalogues import decimal_mark, translated
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.paper.site import words
from atlas.paper.site.folder import SiteFolder
from atlas.paper.site.form import ByShape, Choice, Form
from atlas.paper.site.volumes import Volume
from atlas.version import __version__

_HERE = Path(__file__).parent
_ASSETS = _HERE / "assets"
_SCRIPTS = [_ASSETS / f"{name}.js" for name in ("text", "plot", "sketch", "answer", "fields", "address", "form")]
_TAGS = {"bold": "b", "italic": "i", -1: "sub", 1: "sup"}


class SiteBook(NamedTuple):
    """One book of a store."""

    name: str
    volumes: list[Volume]
    form: Form | None
    faults: Sequence[str]
    """What is known to be wrong in it, if an earlier version built it."""

    def outdated(self, edition: Edition) -> str:
        return edition.say(words.OUTDATED, faults="; ".join(self.faults)) if self.faults else ""


def write_site(folder: SiteFolder, books: Sequence[SiteBook], edition: Edition, imprint: Imprint) -> Path:
    """Returns the first page."""
    volumes = [volume for book in books for volume in book.volumes]
    with_forms = [book for book in books if book.form]
    pages = {f"form-{number}.html" if number > 1 else "index.html": book for number, book in enumerate(with_forms, 1)}
    common = {
        "edition": edition,
        "books": books,
        "pages": pages,
        "style": _copied(folder, _ASSETS / "site.css"),
        "words": words.PAGE,
        "fingerprint": imprint.fingerprint,
        "version": __version__,
    }
    template = _template()
    for number, (name, book) in enumerate(pages.items(), 1):
        assert book.form
        # The first script notices if any of the others does not arrive.
        scripts = [_copied(folder, _ASSETS / "start.js"), _written_data(folder, f"data/{number}", book, edition)]
        scripts += [_copied(folder, path) for path in (*_SCRIPTS, *book.form.scripts)]
        page = {"book": book, "scripts": scripts, "example": _address(book.form.example, edition)}
        folder.write(name, template.render(common | page))
    if not pages:
        folder.write("index.html", template.render(common, book=None, scripts=[]))
    folder.finish(volume.path for volume in volumes)
    return folder.path / "index.html"


def html_of(text: str) -> Markup:
    """Our markup as HTML. A user's text never comes here."""
    parts = []
    for run in runs_of(text):
        part = Markup.escape(run.text)
        for tag in (_TAGS[key] for key in (run.face, run.shift) if key in _TAGS):
            part = Markup("<{0}>{1}</{0}>").format(tag, part)
        parts.append(part)
    return Markup().join(parts)


def _address(values: Mapping[str, str | float], edition: Edition) -> str:
    return urlencode(
        {name: value if isinstance(value, str) else edition.number(value) for name, value in values.items()}
    )


def _template() -> Template:
    environment = Environment(
        loader=FileSystemLoader(_HERE), autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters["markup"] = html_of
    environment.tests["choice"] = lambda field: isinstance(field, Choice)
    environment.tests["by_shape"] = lambda text: isinstance(text, ByShape)
    return environment.get_template("page.html")


def _written_data(folder: SiteFolder, place: str, book: SiteBook, edition: Edition) -> str:
    """The data are written as scripts, because a page that is opened from a file may load nothing else."""
    form, language = book.form, edition.language
    assert form
    parts = {
        name: _written(folder, f"{place}/{name}.js", f"receivePart({_json(name)}, {_json(part)});\n")
        for name, part in form.parts
    }
    phrases = {**words.SCRIPTS, **form.words}
    site = {
        "book": form.data,
        "parts": parts,
        "charts": {name: [volume.url, page] for volume in book.volumes for name, page in volume.charts.items()},
        "words": {key: translated(language, phrase.text, phrase.context) for key, phrase in phrases.items()},
        "outdated": book.outdated(edition),
        "decimalMark": decimal_mark(language),
    }
    return _written(folder, f"{place}.js", f"const SITE = {_json(site)};\n")


def _json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"), allow_nan=False)


def _copied(folder: SiteFolder, source: Path) -> str:
    return _written(folder, f"assets/{source.name}", source.read_text("utf-8"))


def _written(folder: SiteFolder, name: str, text: str) -> str:
    """Its address changes with its content, so that a browser's cache cannot mix two editions."""
    folder.write(name, text)
    return f"{name}?{sha256(text.encode()).hexdigest()[:8]}"
