"""A column's section as a user gives it, and the shapes and layouts of steel from which to choose."""

from collections.abc import Callable
from functools import lru_cache
from math import cos, pi, sin
from typing import Any, NamedTuple, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from atlas.mechanics.section.reinforcement import MOST_BARS, Bar, Reinforcement, Ring, Strip
from atlas.mechanics.section.shapes import ColumnOutline, Disc, Rectangle, Symmetry
from atlas.tools.problems import InputError
from atlas.tools.settings import Settings, choice


class Section(Settings):
    shape: str = "rectangle"
    layout: str
    cover_z: float | None = Field(None, ge=0.01, le=0.4)
    cover_y: float | None = Field(None, ge=0.01, le=0.4)
    hole: float | None = Field(None, ge=0.05, le=0.95)
    inner_cover: float | None = Field(None, ge=0.005, le=0.4)
    top_bottom_share: float | None = Field(None, ge=0, le=1)
    bars: int | None = Field(None, ge=4, le=MOST_BARS)
    bars_y: int | None = Field(None, ge=2, le=50)
    bars_z: int | None = Field(None, ge=2, le=50)
    bar_positions: tuple[tuple[float, ...], ...] | None = None
    net: bool = False

    @property
    def outline(self) -> ColumnOutline:
        return SHAPES[self.shape].outline(self)

    @property
    def symmetry(self) -> Symmetry:
        return SHAPES[self.shape].symmetry

    @property
    def is_round(self) -> bool:
        """True for a disc, and False for a rectangle. Callers know no third case, so any other outline is refused."""
        if not isinstance(outline := self.outline, Disc | Rectangle):
            raise InputError(f"shape: this works for rectangles and round sections only, and a {self.shape} is neither")
        return isinstance(outline, Disc)

    @property
    def area(self) -> float:
        """A_c / (b h)."""
        return self.outline.area

    @property
    def radius_of_gyration(self) -> float:
        """i / h."""
        return self.outline.radius_of_gyration

    @property
    def steel_gyration(self) -> tuple[float, float]:
        """i_s of all the steel: about y over h, and about z over b."""
        return self.reinforcement.gyration

    @property
    def reinforcement(self) -> Reinforcement:
        if self.bar_positions is not None:
            return _placed_bars(self.bar_positions)
        return SHAPES[self.shape].layouts[self.layout].arrange(self)

    @property
    def has_quarter_symmetry(self) -> bool:
        """Whether y and z can change places."""
        return self.symmetry >= Symmetry.DOUBLE and self.outline.has_like_axes and self.reinforcement.has_like_axes

    @property
    def is_axisymmetric(self) -> bool:
        """Whether the steel, too, looks the same from every side."""
        return self.symmetry == Symmetry.ROTATIONAL and bool(self.reinforcement.rings)

    def require_double_symmetry(self, method: str) -> None:
        """Call this before folding angles, moments or bars into one quadrant."""
        if self.symmetry < Symmetry.DOUBLE:
            raise InputError(f"shape: {method} needs symmetry about both axes, which a {self.shape} lacks")

    @field_validator("shape", "layout", mode="before")
    @classmethod
    def _known_geometry_name(cls, value: Any, info: ValidationInfo) -> str:
        layouts = dict.fromkeys(name for shape in SHAPES.values() for name in shape.layouts)
        return choice(value, SHAPES if info.field_name == "shape" else layouts)

    @model_validator(mode="after")
    def _complete_and_possible(self) -> Self:
        layouts = SHAPES[self.shape].layouts
        if self.layout not in layouts:
            raise ValueError(f"layout: a {self.shape} has no '{self.layout}'; choose from {', '.join(layouts)}")
        needed, optional = keys_of(self.shape, self.layout, placed=self.bar_positions is not None)
        for key in LAYOUT_KEYS:
            if key in needed and getattr(self, key) is None:
                raise ValueError(f"'{key}' is missing: the {self.shape} with layout '{self.layout}' needs it")
            if key not in needed | optional and getattr(self, key) is not None:
                raise ValueError(f"{key}: the {self.shape} with layout '{self.layout}' has no use for it; remove it")
        if self.symmetry == Symmetry.ROTATIONAL and self.cover_y not in (None, self.cover_z):
            raise ValueError("cover_y: a round section has one cover; give cover_z alone")
        self._check_steel()
        return self

    def _check_steel(self) -> None:
        bars, _, rings = steel = self.reinforcement
        outline, places = self.outline, [*((bar.y, bar.z) for bar in bars), *((ring.radius, 0.0) for ring in rings)]
        if not all(outline.contains(y, z) for y, z in places):
            raise ValueError("the steel lies outside the concrete: check the covers, the hole and bar_positions")
        if len(rings) == 2 and rings[1].radius >= rings[0].radius:
            raise ValueError("the inner ring reaches the outer one: lower cover_z, inner_cover or hole")
        if self.symmetry >= Symmetry.DOUBLE and not steel.has_mirrored_bars:
            raise ValueError(
                "the bars are not symmetric about both axes, and such sections are not solved: "
                "mirror bar_positions, or use an even number of bars"
            )
        if bars and not (any(abs(bar.y) > 0.01 for bar in bars) and any(abs(bar.z) > 0.01 for bar in bars)):
            raise ValueError("bar_positions: all bars lie on one axis; a column needs bars off both axes")


def _reach(section: Section) -> tuple[float, float]:
    """How far the outer steel lies from the centre, along y and along z."""
    assert section.cover_z is not None
    return 0.5 - (section.cover_y or section.cover_z), 0.5 - section.cover_z


def _bar_grid(section: Section, along_y: int, along_z: int) -> Reinforcement:
    reach_y, reach_z = _reach(section)
    return _grid_of((reach_y, along_y), (reach_z, along_z))


@lru_cache(maxsize=256)
def _grid_of(*sides: tuple[float, int]) -> Reinforcement:
    """Each side is given as its reach and its number of bars, first along y and then along z."""
    ys, zs = ([round(reach * (2 * i / (count - 1) - 1), 12) for i in range(count)] for reach, count in sides)
    places = [(y, z) for y in ys for z in (zs if y in (ys[0], ys[-1]) else (zs[0], zs[-1]))]
    return Reinforcement(bars=tuple(Bar(y, z, 1 / len(places)) for y, z in places))


def _sides(section: Section, top_bottom: float) -> Reinforcement:
    y, z = _reach(section)
    strips = [Strip(-y, side * z, 2 * y, 0.0, top_bottom / 2) for side in (-1, 1)]
    strips += [Strip(side * y, -z, 0.0, 2 * z, (1 - top_bottom) / 2) for side in (-1, 1)]
    return Reinforcement(strips=tuple(strip for strip in strips if strip.share))


def _perimeter(section: Section) -> Reinforcement:
    return _sides(section, 0.5 if section.top_bottom_share is None else section.top_bottom_share)


def _rings(section: Section) -> Reinforcement:
    radii = [_reach(section)[1]]
    if section.inner_cover and section.hole:
        radii.append(section.hole / 2 + section.inner_cover)
    return Reinforcement(rings=tuple(Ring(radius, radius / sum(radii)) for radius in radii))


def _bar_ring(section: Section) -> Reinforcement:
    assert section.bars is not None
    radius = _reach(section)[1]
    angles = (2 * pi * index / section.bars for index in range(section.bars))
    return _placed_bars(tuple((radius * sin(angle), radius * cos(angle)) for angle in angles))


@lru_cache(maxsize=256)
def _placed_bars(positions: tuple[tuple[float, ...], ...]) -> Reinforcement:
    if not 4 <= len(positions) <= MOST_BARS or any(len(bar) not in (2, 3) for bar in positions):
        raise ValueError(f"bar_positions: give 4 to {MOST_BARS} bars, each as [y/b, z/h] or [y/b, z/h, area]")
    areas = [bar[2] if len(bar) == 3 else 1.0 for bar in positions]
    if min(areas) <= 0 or len({len(bar) for bar in positions}) > 1:
        raise ValueError("bar_positions: give a positive area for every bar, or for none")
    total = sum(areas)
    bars = (Bar(round(bar[0], 12), round(bar[1], 12), area / total) for bar, area in zip(positions, areas, strict=True))
    return Reinforcement(bars=tuple(bars))


class Layout(NamedTuple):
    arrange: Callable[[Section], Reinforcement]
    needs: tuple[str, ...] = ()
    takes: tuple[str, ...] = ()


class Shape(NamedTuple):
    """All that the program knows of a shape. Nothing is derived from its name."""

    outline: Callable[[Section], ColumnOutline]
    symmetry: Symmetry
    layouts: dict[str, Layout]
    needs: tuple[str, ...] = ()
    """The keys that describe its outline."""


_RECTANGULAR = {
    "corners": Layout(lambda section: _bar_grid(section, 2, 2)),
    "perimeter": Layout(_perimeter, takes=("top_bottom_share",)),
    "top-bottom": Layout(lambda section: _sides(section, 1.0)),
    "left-right": Layout(lambda section: _sides(section, 0.0)),
    "bars": Layout(lambda s: _bar_grid(s, s.bars_y or 0, s.bars_z or 0), needs=("bars_y", "bars_z")),
}
_ROUND = {"ring": Layout(_rings), "bars": Layout(_bar_ring, needs=("bars",))}
_HOLLOW = _ROUND | {"two-rings": Layout(_rings, needs=("inner_cover",))}

SHAPES = {
    "rectangle": Shape(lambda section: Rectangle(), Symmetry.DOUBLE, _RECTANGULAR),
    "circle": Shape(lambda section: Disc(), Symmetry.ROTATIONAL, _ROUND),
    "annulus": Shape(lambda section: Disc(section.hole or 0.0), Symmetry.ROTATIONAL, _HOLLOW, needs=("hole",)),
}

LAYOUT_KEYS = tuple(key for key in Section.model_fields if key not in ("shape", "layout", "net"))


def keys_of(shape: str, layout: str, *, placed: bool) -> tuple[set[str], set[str]]:
    """The keys that a layout needs, and those that it may have. `placed` means bars by coordinates."""
    if placed and layout == "bars":
        return {*SHAPES[shape].needs, "bar_positions"}, set()
    entry = SHAPES[shape].layouts[layout]
    return {*SHAPES[shape].needs, "cover_z", *entry.needs}, {"cover_y", *entry.takes}


def has_diameter(shape: object) -> bool:
    """Whether a name that is not yet validated is that of a shape with one diameter in place of two sides."""
    declared = SHAPES.get(str(shape).strip().lower())
    return declared is not None and declared.symmetry == Symmetry.ROTATIONAL


def usual_shape(layout: object) -> str:
    """The first shape that offers a layout. An unknown layout gets the default shape, and is refused with it."""
    offering = (name for name, shape in SHAPES.items() if str(layout).strip().lower() in shape.layouts)
    return next(offering, Section.model_fields["shape"].default)
