"""The order of the guide and of each volume, and one chart alone."""

from collections.abc import Mapping, Sequence
from functools import partial
from math import cos, radians, sin
from typing import TYPE_CHECKING, Any

from reportlab.platypus import PageBreak

from atlas.books.atlas.eurocode.config import Volume
from atlas.books.atlas.eurocode.printing import panels, words
from atlas.books.atlas.eurocode.printing.chart_page import draw_chart
from atlas.books.atlas.eurocode.printing.example import worked_example
from atlas.books.atlas.eurocode.printing.finder import finder
from atlas.books.atlas.eurocode.printing.page_data import Load, Plate, plate_of
from atlas.books.atlas.eurocode.printing.preface import assumptions, preface
from atlas.books.atlas.eurocode.printing.rules import rules_page
from atlas.books.atlas.eurocode.series import MEMBERS, TIES, Series
from atlas.books.atlas.reading.lookup import Shelf
from atlas.books.common import wording
from atlas.books.common.aids import aids
from atlas.mechanics.columns.column import RANGES
from atlas.paper.booklet.marks import Thumb
from atlas.paper.booklet.parts import Anchor, Booklet, Draw, Drawing, type_area
from atlas.paper.booklet.sheets import figure_of, in_order, numbered
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.pipeline.kinds import Loads
from atlas.tools.arrays import checked
from atlas.tools.problems import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def booklets(shelf: Shelf, edition: Edition, stem: str) -> dict[str, Booklet]:
    """The guide under `stem`, and each volume with its letter added."""
    book, subject = shelf.book, edition.say("Atlas of reinforced concrete columns")
    stems = {volume.letter: f"{stem}-{volume.letter}" for volume in book.volumes}

    def booklet(part: str, volumes: Sequence[Volume], story: Any) -> Booklet:
        subtitle = " · ".join(filter(None, (book.options.title, part)))
        return Booklet(subject, subtitle, _facts(shelf, volumes, edition), lambda _: story())

    def guide(real_names: Mapping[str, str]) -> Booklet:
        files = {letter: real_names.get(f"{name}.pdf", f"{name}.pdf") for letter, name in stems.items()}
        return booklet(edition.say("Guide"), book.volumes, partial(_guide, shelf, edition, files))

    found = {stem: guide({})._replace(leading_to=guide)}
    for volume in book.volumes:
        story = partial(_volume, shelf, volume, edition)
        found[stems[volume.letter]] = booklet(words.volume_title(edition, volume), [volume], story)
    return found


def chart_page(shelf: Shelf, series: Series, number: int, edition: Edition, loads: Sequence[Load] = ()) -> Drawing:
    def prepare() -> Draw:
        return partial(draw_chart, plate_of(shelf, series, number, edition, loads))

    return Drawing(type_area(edition), prepare)


def figure(shelf: Shelf, edition: Edition, name: str, loads: Loads) -> "Figure":
    charts = {series.chart_name(own): (series, own) for series in shelf.book.series for own in series.charts}
    plate = plate_of(shelf, *numbered(charts, name, shelf.book.name, most_offered=20), edition)
    return figure_of(partial(draw_chart, plate._replace(loads=[_load(load, plate) for load in loads])), edition)


def _load(values: Sequence[Any], plate: Plate) -> Load:
    """psi turns from direction 1. A load that the page cannot show is refused: it would pass for a safe one."""
    if len(values) not in (3, 4):
        raise InputError(f"a load is nu, mu, psi and perhaps a name, not {values!r}")
    nu, mu, psi = (
        float(checked(key, own, *RANGES[key])) for key, own in zip(("nu", "mu", "psi"), values, strict=False)
    )
    force, mu_1, mu_2 = plate.series.sign * nu, mu * abs(cos(radians(psi))), mu * abs(sin(radians(psi)))
    x, y = panels.scales_of(plate)
    if not (0 <= force <= x.end and mu_1 + mu_2 <= y.end):
        raise InputError(
            f"chart {plate.series.chart_name(plate.number)} shows nu from 0 to {plate.series.sign * x.end:g} and "
            f"mu_1 + mu_2 up to {y.end:g}, and a load has {nu:g} and {mu_1 + mu_2:g}"
        )
    return Load(force, mu_1, mu_2, str(values[3]) if len(values) == 4 else "")


def _heading(anchor: str, title: str) -> Anchor:
    return Anchor(anchor, runs_of(title, "bold"))


def _rules(shelf: Shelf, edition: Edition) -> list[Any]:
    return [_heading("rules", edition.say("From a column to its steel")), *rules_page(shelf, edition)]


def _guide(shelf: Shelf, edition: Edition, files: dict[str, str]) -> list[Any]:
    finders = [
        [
            _heading(f"finder-{volume.letter}", f"{edition.say('Finder')} {volume.letter}"),
            *finder(volume, edition, files[volume.letter]),
        ]
        for volume in shelf.book.volumes
    ]
    classes = [shelf.book.column.replace(concrete=name) for name in shelf.book.classes]
    chapters = [preface(shelf, edition, files), _rules(shelf, edition), *aids(classes, edition), *finders]
    return in_order([*chapters, worked_example(shelf, edition), assumptions(shelf, edition)], [], edition, listed=False)


def _volume(shelf: Shelf, volume: Volume, edition: Edition) -> list[Any]:
    story = [_heading("finder", edition.say("Finder")), *finder(volume, edition), PageBreak(), *_rules(shelf, edition)]
    charts = [(series, number) for series in volume.series for number in series.charts]
    groups = [_group(series, number, edition) for series, number in charts]
    distinct = list(dict.fromkeys(groups))
    for at, ((series, number), (title, tab)) in enumerate(zip(charts, groups, strict=True)):
        story.append(PageBreak())
        if not at or groups[at] != groups[at - 1]:
            story.append(_heading(f"group-{number}", title))
        values = words.member_values(edition, series, series.charts[number])
        entry = runs_of(f"{series.chart_name(number)} · {values}")
        story += [
            Anchor(words.chart_anchor(series, number), entry, 1, listed=False),
            Thumb(f"{volume.letter} {tab}", distinct.index((title, tab)), len(distinct), edition),
            chart_page(shelf, series, number, edition),
        ]
    return story


def _group(series: Series, number: int, edition: Edition) -> tuple[str, str]:
    """The heading under which a chart stands, and the text of its thumb mark."""
    form = edition.say(words.FORMS[series.form])
    if series.form != MEMBERS:
        return form, "+" if series.form == TIES else "0"
    slenderness = edition.number(series.charts[number].slenderness_1)
    return f"{form}, s_{{1}} = {slenderness}", slenderness


def _facts(shelf: Shelf, volumes: Sequence[Volume], edition: Edition) -> list[tuple[str, str]]:
    say, number, book = edition.say, edition.number, shelf.book
    slenderness = max(volume.members.axes.slenderness[-1] for volume in volumes)
    return [
        (say("Code"), book.column.rules.title),
        (say("Concrete"), words.class_range(edition, book.classes)),
        (say("Sections"), "; ".join(wording.section_name(edition, volume.column) for volume in volumes)),
        (say("Slenderness"), f"l_{{0}}/*h* ≤ {number(slenderness)}"),
        (say("Steel", context="reinforcement"), f"ω ≤ {number(book.options.omega[-1])}"),
        (say("Chart pages"), str(sum(volume.ties.last for volume in volumes))),
    ]
