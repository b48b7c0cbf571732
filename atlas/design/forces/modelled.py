"""One member as the model has it: whether it is a column, and its outline, length and storey."""

import math
import re
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from atlas.design.forces.layouts import matched, parts_of
from atlas.design.forces.model import FrameModel, Texts, amount
from atlas.tabular.numbers import UNITS
from atlas.tools.problems import InputError

_LEAST_SIDE = 0.02
_LEAST_LENGTH = 0.1
_UPRIGHT = math.cos(math.radians(15))
"""A member is upright if it rises by this share of its length."""
_SAME = 0.02
_OUTLINES = {"rectangle": r".*(rect|box|tube).*", "round": r".*(circle|circular|kreis|pipe).*"}
_SOLIDS = r"(concrete )?(rectangle|rectangular|circle|circular)|"
_COLUMN = r".*(column|stütze|poteau|pilar).*"
_UNSPECIFIC = r"(general|simple (bar|member)|none|)"
_FOREIGN = r"(filled )?(steel|timber|wood|aluminium|aluminum|masonry|cold ?formed)\b.*"
_STEEL_GRADE = r"S ?(235|275|355|420|460)\b.*"

Point = tuple[float, float, float]


class Profile(NamedTuple):
    """The outline of a section, as the program names its sides."""

    width: float
    depth: float
    shape: str
    """'rectangle', 'round', the program's word for another shape, or empty if the file does not say."""
    has_unit: bool
    """Whether the file gives a unit. The sides are then in m."""

    def turned(self) -> "Profile":
        return self._replace(width=self.depth, depth=self.width)


class ModelledMember:
    def __init__(self, model: FrameModel, texts: Texts) -> None:
        self.model, self.texts = model, texts

    @cached_property
    def profile(self) -> Profile | None:
        for role, shape in (("diameter", "round"), ("side", "rectangle")):
            if size := self._side(role):
                return Profile(size[0], size[0], shape, size[1])
        word = self.texts.get("shape", "")
        shape = next((shape for shape, pattern in _OUTLINES.items() if matched(pattern, word)), word)
        depth = self._side("depth")
        width = depth if shape == "round" else self._side("width")
        return Profile(width[0], depth[0], shape, depth[1]) if width and depth else None

    @property
    def has_section(self) -> bool:
        return bool(self.profile or self.texts.keys() & {"section", "shape"})

    @property
    def is_column(self) -> bool | None:
        """None if the files do not tell. Some programs call every member a beam, so an upright one always counts."""
        use = self.texts.get("use", "")
        if self.model.layout.has_only_columns or matched(_COLUMN, use):
            return True
        if self._points:
            return abs(self._rise) >= _UPRIGHT * math.dist(self._points[0], self._points[-1])
        return None if matched(_UNSPECIFIC, use) else False

    @property
    def is_of_another_material(self) -> bool:
        if substance := self.texts.get("substance"):
            return not matched("concrete|other", substance)
        material = self.texts.get("material", "")
        return bool(matched(_FOREIGN, self.texts.get("shape", "")) or matched(f"{_FOREIGN}|{_STEEL_GRADE}", material))

    @property
    def length(self) -> float | None:
        between_nodes = round(math.dist(self._points[0], self._points[-1]), 4) if self._points else None
        return self.model.metres(self.texts, "length", _LEAST_LENGTH) or between_nodes

    @property
    def starts_at(self) -> str | None:
        return ("bottom" if self._rise > 0 else "top") if self._points and self._rise else None

    @property
    def storey(self) -> str | None:
        """Without a name of its own, that of the highest level below its middle."""
        if "storey" in self.texts or not self._points:
            return self.texts.get("storey")
        middle = self._points[0][-1] + self._rise / 2
        levels = ((self.model.metres(texts, "height"), name) for name, texts in self.model.known["level"].items())
        below = [(height, name) for height, name in levels if height is not None and height < middle]
        return max(below)[1] if below else None

    def solid(self) -> Profile:
        """Its section, as a rectangle or a circle in m. Raises why it is neither, in words that follow its name."""
        texts, profile = self.texts, self.profile
        if "varying" in texts or matched(".*(non-?prismatic|tapered).*", texts.get("shape", "")):
            raise InputError("the section changes along the member")
        if self._is_bent:
            raise InputError("the member is not straight")
        if not matched(_SOLIDS, texts.get("shape", "")):
            raise InputError(f"the section has the shape '{texts['shape']}'")
        if profile is None:
            named = f" of the section '{texts['section']}'" if "section" in texts else ""
            raise InputError(f"the files do not give the sides{named}")
        if not profile.has_unit:
            raise InputError("the sides have no unit")
        self._check_inertia(profile)
        return profile if profile.shape else profile._replace(shape=self._shape_by_area(profile))

    def _shape_by_area(self, profile: Profile) -> str:
        """Empty for equal sides without an area, which a circle has too."""
        area = amount(self.texts.get("area", ""), UNITS["area"].get(self.texts.get("area_unit", "")), _LEAST_SIDE**2)
        if area is None:
            return "" if math.isclose(profile.width, profile.depth, rel_tol=_SAME) else "rectangle"
        for shape, share in (("rectangle", 1.0), ("round", math.pi / 4)):
            is_possible = shape == "rectangle" or profile.width == profile.depth
            if is_possible and math.isclose(area, share * profile.width * profile.depth, rel_tol=_SAME):
                return shape
        raise InputError("the area of the section is that of neither a rectangle nor a circle")

    def _check_inertia(self, profile: Profile) -> None:
        """The second moments tell whether the program that wrote the file put the depth first."""
        about_y, about_z = (amount(self.texts.get(f"inertia_{axis}", ""), 1.0) for axis in "yz")
        is_oblong = not math.isclose(profile.width, profile.depth, rel_tol=_SAME)
        has_usual_axes = not self.model.saying(self.model.layout.other_axes)
        if (
            about_y
            and about_z
            and is_oblong
            and has_usual_axes
            and (about_y > about_z) != (profile.depth > profile.width)
        ):
            raise InputError("Iy and Iz of the section contradict the order of its sides")

    def _side(self, role: str) -> tuple[float, bool] | None:
        """The length of a side, and whether that is in m."""
        factor = self.model.length_factor(self.texts, role)
        side = amount(self.texts.get(role, ""), factor or 1.0, _LEAST_SIDE)
        return (side, factor is not None) if side and side > 0 else None

    @cached_property
    def _points(self) -> list[Point]:
        """Its nodes, with the height last. There are none unless all are known."""
        layout, texts = self.model.layout, self.texts
        names = re.split(r"\s*;\s*", texts["nodes"].strip("; ")) if "nodes" in texts else []
        up = parts_of(layout.other_upward, self.model.saying(layout.other_upward))
        axes = sorted("XYZ", key=lambda axis: axis == up.get("axis", layout.upward).upper())
        points = []
        for name in names or [texts.get("start", ""), texts.get("end", "")]:
            first, second, height = (self.model.metres(self.model.known["node"].get(name, {}), axis) for axis in axes)
            if first is None or second is None or height is None:
                return []
            points.append((first, second, -height if "minus" in up else height))
        return points if points[0] != points[-1] else []

    @property
    def _rise(self) -> float:
        return self._points[-1][-1] - self._points[0][-1]

    @property
    def _is_bent(self) -> bool:
        path = sum(math.dist(*pair) for pair in pairwise(self._points))
        is_kinked = bool(self._points) and path > 1.0001 * math.dist(self._points[0], self._points[-1])
        return is_kinked or not matched(r"(line;? *)*|no", self.texts.get("segments", ""))
