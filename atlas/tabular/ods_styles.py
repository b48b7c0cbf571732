"""What the styles of an OpenDocument spreadsheet tell that the text of a cell does not."""

from xml.etree.ElementTree import Element

from atlas.tabular.formats import meets

NUMBER, OFFICE, STYLE, TABLE, TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("datastyle", "office", "style", "table", "text")
)


class Styles:
    def __init__(self) -> None:
        self._properties: dict[str, dict[str, str]] = {}
        self._divisors: dict[str, float] = {}
        self._sections: dict[str, list[tuple[str, str]]] = {}
        """The conditions of each number format, each with the format that then holds."""

    def take(self, styles: Element) -> None:
        for style in styles:
            name = style.get(f"{STYLE}name", "")
            properties = {key: value for part in style.iter() for key, value in part.items()}
            if style.tag == f"{STYLE}style":
                inherited = self._properties.get(style.get(f"{STYLE}parent-style-name", ""), {})
                self._properties[name] = inherited | properties
            elif style.tag.startswith(NUMBER):
                self._divisors[name] = float(properties.get(f"{NUMBER}display-factor", 1))
                self._sections[name] = [
                    (section.get(f"{STYLE}condition", ""), section.get(f"{STYLE}apply-style-name", ""))
                    for section in style.iterfind(f"{STYLE}map")
                ]

    def is_struck(self, name: str) -> bool:
        return self._property(name, f"{STYLE}text-line-through-style") not in ("", "none")

    def is_hidden(self, name: str) -> bool:
        return self._property(name, f"{TABLE}display") == "false"

    def divisor(self, name: str, value: float) -> float:
        """The number by which a cell of this style divides the value before showing it."""
        form = self._property(name, f"{STYLE}data-style-name")
        form = next((other for condition, other in self._sections.get(form, ()) if meets(value, condition)), form)
        return self._divisors.get(form, 1.0)

    def _property(self, name: str, key: str) -> str:
        return self._properties.get(name, {}).get(key, "")
