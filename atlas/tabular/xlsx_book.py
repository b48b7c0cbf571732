"""What the sheets of an Excel workbook share: their names, texts and styles.

Nothing else is read, so that a flaw in a print range or a fill does no harm. Tags are matched in any namespace, since
Strict Open XML differs only in those.
"""

import posixpath
from collections.abc import Iterator
from datetime import datetime
from typing import NamedTuple
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from openpyxl.utils.escape import unescape

from atlas.tabular.formats import NumberFormat, number_format
from atlas.tabular.formulas import Calculation

_ASIAN_DATES = dict.fromkeys((*range(27, 37), *range(50, 59)), "yyyy-mm-dd")


class Style(NamedTuple):
    format: NumberFormat = number_format("General")
    is_struck: bool = False


class Worksheet(NamedTuple):
    name: str
    is_hidden: bool
    part: str
    """The path of its XML in the archive."""


class Workbook(NamedTuple):
    sheets: list[Worksheet]
    texts: list[str]
    styles: dict[int, Style]
    conditional_units: set[int]
    """The conditional styles that may show a number with a unit or a scale."""
    epoch: datetime
    calculation: Calculation


def workbook_in(archive: ZipFile) -> Workbook:
    main = next((part for _, kind, part in _links(archive, "") if kind == "officeDocument"), "xl/workbook.xml")
    root, links = fromstring(archive.read(main)), list(_links(archive, main))
    worksheets = {key: part for key, kind, part in links if kind == "worksheet"}
    usual = [("", kind, f"xl/{kind}.xml") for kind in ("sharedStrings", "styles")]
    parts = {kind: part for _, kind, part in usual + links if part in archive.namelist()}
    sheets = [
        Worksheet(unescaped(sheet.attrib["name"]), sheet.get("state", "visible") != "visible", worksheets[key])
        for sheet in root.iterfind("{*}sheets/{*}sheet")
        for attribute, key in sheet.items()
        if attribute.endswith("}id") and key in worksheets
    ]
    settings = {
        key: value
        for tag in ("workbookPr", "calcPr")
        for part in root.iterfind("{*}" + tag)
        for key, value in part.items()
    }
    calculation = Calculation(
        is_pending=is_true(settings.get("fullCalcOnLoad")),
        is_manual=settings.get("calcMode") == "manual" or not is_true(settings.get("calcCompleted", "1")),
        is_by_excel="calcChain" in parts,
        rounds_as_shown=not is_true(settings.get("fullPrecision", "1")),
    )
    styles = fromstring(archive.read(parts["styles"])) if "styles" in parts else Element("styleSheet")
    return Workbook(
        sheets,
        list(_shared_texts(archive, parts["sharedStrings"])) if "sharedStrings" in parts else [],
        _styles(styles),
        _conditional_units(styles),
        MAC_EPOCH if is_true(settings.get("date1904")) else WINDOWS_EPOCH,
        calculation,
    )


def is_true(attribute: str | None) -> bool:
    return attribute in ("1", "true")


def _tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def text_of(element: Element) -> str:
    """Join the runs of a shared or inline text, which differ in their fonts. A phonetic reading is left out."""
    runs = (run for part in element for run in (part if _tag_of(part) == "r" else [part]))
    return "".join(run.text or "" for run in runs if _tag_of(run) == "t")


def unescaped(text: str) -> str:
    """_x000D_ is a carriage return, and a pair of such escapes may be one character of UTF-16."""
    if "_x" not in text:
        return text
    whole: str = unescape(text).encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    return whole.replace("\r\n", "\n").replace("\r", "\n")


def _links(archive: ZipFile, part: str) -> Iterator[tuple[str, str, str]]:
    """The key, the kind and the path of each part that this one refers to."""
    folder, name = posixpath.split(part)
    # The names of parts hold in any letter case.
    stored = {path.lower(): path for path in archive.namelist()}
    for link in fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels"))):
        path = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
        yield link.attrib["Id"], posixpath.basename(link.attrib["Type"]), stored.get(path.lower(), path)


def _shared_texts(archive: ZipFile, part: str) -> Iterator[str]:
    with archive.open(part) as xml:
        for _, element in iterparse(xml):
            if _tag_of(element) == "si":
                yield text_of(element)
                element.clear()


def _conditional_units(root: Element) -> set[int]:
    return {
        index
        for index, style in enumerate(root.iterfind("{*}dxfs/*"))
        for code in style.iterfind("{*}numFmt")
        if number_format(code.get("formatCode", "")).may_change_the_amount
    }


def _styles(root: Element) -> dict[int, Style]:
    codes = BUILTIN_FORMATS | _ASIAN_DATES
    codes |= {int(code.attrib["numFmtId"]): code.get("formatCode", "") for code in root.iterfind("{*}numFmts/*")}
    struck = {
        index
        for index, font in enumerate(root.iterfind("{*}fonts/*"))
        if any(is_true(strike.get("val", "1")) for strike in font.iterfind("{*}strike"))
    }
    return {
        index: Style(number_format(codes.get(int(style.get("numFmtId", 0)), "")), int(style.get("fontId", 0)) in struck)
        for index, style in enumerate(root.iterfind("{*}cellXfs/*"))
    }
