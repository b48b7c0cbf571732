"""How each program lays out its forces. A layout is one file in `programs/`, with the fields of `Layout`."""

import re
import tomllib
from collections.abc import Mapping
from functools import cache, cached_property
from importlib.resources import files
from typing import Literal

import pydantic

from atlas.tabular.fields import Field, keys_by_name
from atlas.tools.settings import Settings

FORCES = {"N": "force", "Vz": "force", "Vy": "force", "My": "moment", "Mz": "moment"}
"""The forces are named by our axes: My goes with the depth h and with Vz."""
QUANTITIES = FORCES | {"x": "length", "index": "number"}

Kind = Literal["ultimate", "combination", "load case", "service", "mode", "unknown"]
Subject = Literal["case", "member", "section", "material", "node", "level", "load", "pattern", "group"]
"""What a row of the model is about. It is also the role of its name. A load is one part of a load case."""


class HeadedTable(Settings):
    """A table that is known by its header. Patterns are regular expressions for a whole text, in any letter case."""

    headers: dict[str, tuple[str, ...]]
    """The program's words for each role. The roles of QUANTITIES are numbers, and the others texts:

    member, or else storey and label; case, or else load_case; variant, which tells rows of one case apart; point or
    node, where there is no x; type, category, standard and step, for `kinds` and `envelopes`; description, of a case;
    address, for `parts`; and those of the model:

    - of a member: use, length, nodes or start and end, segments, varying, section and material;
    - of a section: shape, depth, width, diameter, side, sizes, area, inertia_y, inertia_z and material;
    - of a material: substance, quality, fc and lightweight; of a node: X, Y and Z; of a level: height;
    - of a load: pattern and factor, or group; stiffness; and nature, purpose and cause, for `categories`; and relation.
    """
    needs: tuple[str, ...]
    """The roles by which it is recognised, beside any forces."""

    @cached_property
    def fields(self) -> dict[str, Field]:
        """The key is the first of the program's words, since our name of a role may be its word for another."""
        return {
            words[0]: Field(QUANTITIES.get(role, "text"), words[1:], required=role in QUANTITIES and role != "index")
            for role, words in self.headers.items()
        }

    @cached_property
    def names(self) -> dict[str, str]:
        return keys_by_name(self.fields)

    @cached_property
    def roles(self) -> dict[str, str]:
        return {words[0]: role for role, words in self.headers.items()}

    def word(self, role: str) -> str:
        return self.headers[role][0]


class Listing(HeadedTable):
    """A table of the model."""

    of: Subject
    title: str = ""
    """Its title or the name of its sheet or file, where the headers alone do not tell it."""
    gives: dict[str, str] = pydantic.Field(default_factory=dict)
    """What its title says of all its rows."""
    unless: str = ""
    """The title of another table that has the same headers."""


class Layout(HeadedTable):
    name: str
    table: str
    """What the program calls the table to export."""
    compression: Literal["negative", "positive"] = "negative"
    end_actions: bool = False
    """Whether a row gives what the node exerts on the member, so that the start has the opposite signs."""
    reversed: tuple[str, ...] = ()
    """The forces that change their sign, so that all programs agree and each shear is the slope of its moment."""
    depth_along: str = "z"
    end_offsets: bool = False
    """Whether the stations may stop at the face of a beam."""
    omits_repeats: bool = False
    """Whether an empty member or case means that of the row above."""
    title: str = ""
    """Finds roles in a row above the header, or in the name of the sheet or file."""
    parts: dict[str, str] = pydantic.Field(default_factory=dict)
    """Finds further roles in the cell of one."""
    points: dict[Literal["start", "end", "share", "distance"], str] = pydantic.Field(default_factory=dict)
    summary: str = ""
    """The label of a row of extremes, which is no station."""
    station_extreme: str = ""
    """The labels of `summary` that stand at each station of an envelope."""
    kinds: dict[Kind, dict[str, str]] = pydantic.Field(default_factory=dict)
    """The first kind holds of which one role matches."""
    envelopes: dict[str, str] = pydantic.Field(default_factory=dict)
    """Rows are extremes if one role matches; untyped_case is a case without a type. The groups max and min tell which
    extremes, and stem is the name of the case without them."""
    listings: tuple[Listing, ...] = ()
    sizes: tuple[str, ...] = ()
    """Each finds the roles of a section in its sizes."""
    has_sizes_in_remark: bool = False
    """Whether the remark that ends a member's first row names its section."""
    second_choice: str = ""
    """The name of a sheet that is read only if no other holds forces."""
    other_tables: dict[str, str] = pydantic.Field(default_factory=dict)
    """Why a similar table cannot be read, by the header that gives it away."""
    other_axes: str = ""
    """A line anywhere in the file which says that the depth may lie along the other axis."""
    turned_axes: str = ""
    """A line which says that the depth of the model's sections does lie along the other axis."""
    metric: str = ""
    """A line which says that numbers without a unit are in kN and m, and the sizes of a section in mm."""
    has_only_columns: bool = False
    upward: str = "Z"
    """The global axis that points up, unless a line matches `other_upward`."""
    other_upward: str = ""
    """The group axis names the vertical axis, and the group minus tells that it points down."""
    cylinder_strength: str = ""
    """A line which says that the strength of a concrete is that of cylinders."""
    second_order: str = ""
    """A line which says that all forces hold second-order effects."""
    not_linear: dict[str, str] = pydantic.Field(default_factory=dict)
    """A load case cannot be superposed if one role matches."""
    categories: dict[str, dict[str, str]] = pydantic.Field(default_factory=dict)
    """The first category of a load holds of which one role matches. 'unknown' leaves it to the user."""

    def kind_of(self, texts: Mapping[str, str]) -> Kind:
        return next((kind for kind, patterns in self.kinds.items() if any_matched(patterns, texts)), "unknown")

    def category_of(self, texts: Mapping[str, str]) -> str:
        return next((name for name, patterns in self.categories.items() if any_matched(patterns, texts)), "unknown")

    def extreme_of(self, texts: Mapping[str, str]) -> tuple[str, str]:
        """'max', 'min', 'both', or nothing for forces that act together; and any name that both extremes share."""
        texts = {**texts, "untyped_case": "" if "type" in texts else texts.get("case", "")}
        for role, pattern in self.envelopes.items():
            if matched(pattern, texts.get(role, "")):
                parts = parts_of(pattern, texts[role])
                return next((extreme for extreme in ("max", "min") if extreme in parts), "both"), parts.get("stem", "")
        return "", ""


def matched(pattern: str, text: str) -> re.Match[str] | None:
    return re.fullmatch(pattern, text, re.IGNORECASE) if pattern else None


def any_matched(patterns: Mapping[str, str], texts: Mapping[str, str]) -> bool:
    return any(matched(pattern, texts.get(role, "")) for role, pattern in patterns.items())


def parts_of(pattern: str, text: str) -> dict[str, str]:
    """The named groups of a pattern that have a text. There are none if it does not match."""
    found = matched(pattern, text)
    return {role: part.strip() for role, part in found.groupdict().items() if part} if found else {}


@cache
def layouts() -> list[Layout]:
    found = sorted((files(__package__) / "programs").iterdir(), key=lambda file: file.name)
    return [Layout(**tomllib.loads(file.read_text("utf-8"))) for file in found if file.name.endswith(".toml")]
