"""What the scripts know of an atlas: its finder, its margins and its lines."""

from collections.abc import Iterator

from atlas.books.atlas.eurocode.printing import words
from atlas.books.atlas.eurocode.reading import margins
from atlas.books.atlas.eurocode.reading.lookup import EurocodeAtlas
from atlas.books.atlas.eurocode.series import MOST_CHARTS, Series
from atlas.books.atlas.eurocode.web.column_data import Data, column_data, packed_line, plain
from atlas.books.atlas.printing.parts import cut_title
from atlas.books.atlas.reading.regions import PAPER
from atlas.paper.edition import Edition


def book_data(atlas: EurocodeAtlas, edition: Edition) -> Data:
    book = atlas.book
    classes = {
        name: {"g": atlas.g(name), "group": margins.class_group(name, book.column.concrete)} for name in book.classes
    }
    volumes = {volume.column: {series.form: _series(series) for series in volume.series} for volume in book.volumes}
    return {
        **column_data(volumes, classes, "a", edition),
        "edges": {"omega": margins.REGIONS.steel, "force": margins.REGIONS.force},
        "axes": [plain(name) for name in words.AXES],
        "force": words.FORCE,
        "moment": words.MOMENT,
    }


def chart_data(atlas: EurocodeAtlas, edition: Edition) -> Iterator[tuple[str, Data]]:
    """The margins are read at once, so that a store without them is refused before anything is written."""
    charts = [
        (series, number, atlas.margins_of(series, number)[PAPER].tolist())
        for series in atlas.book.series
        for number in series.charts
    ]
    return (
        (str(series.chart(number)), _chart(atlas, series, number, edition) | {"margins": on_paper})
        for series, number, on_paper in charts
    )


def _chart(atlas: EurocodeAtlas, series: Series, number: int, edition: Edition) -> Data:
    member, lines = series.charts[number], atlas.lines(series, number)
    panels = [
        {"t": t, "title": plain(cut_title(edition, member.cuts, cut)), "lines": list(map(packed_line, *line))}
        for cut, (t, *line) in enumerate(zip(member.cuts, lines["force"], lines["moment"], strict=True))
    ]
    values = plain(words.member_values(edition, series, member))
    return {"values": values, "isSymmetric": member.is_symmetric, "panels": panels}


def _series(series: Series) -> Data:
    return {
        "letter": series.letter,
        "axes": series.axes,
        "shown": words.shown_axes(series),
        "finder": series.finder.tolist(),
        "mostCharts": MOST_CHARTS[series.form],
        "omegas": series.omegas,
        "frame": series.frame._asdict(),
    }
