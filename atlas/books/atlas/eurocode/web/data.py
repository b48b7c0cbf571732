"""All that the scripts know of an atlas: the figures of its code, its finder, its margins and its lines."""

from base64 import b64encode
from collections.abc import Iterator
from dataclasses import asdict

import numpy as np

from atlas.books.atlas.eurocode.config import Volume
from atlas.books.atlas.eurocode.printing import words
from atlas.books.atlas.eurocode.reading import margins
from atlas.books.atlas.eurocode.reading.lookup import EurocodeAtlas
from atlas.books.atlas.eurocode.series import MOST_CHARTS, Series
from atlas.books.atlas.printing.parts import cut_title
from atlas.books.atlas.reading.regions import PAPER
from atlas.books.common import wording
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats

Data = dict[str, object]

_LIMITS = ("least_ratio", "least_force_share", "greatest_ratio", "greatest_includes_laps", "greatest_aspect")
_RULES_OF_THE_ENDS = ("imperfect_ends", "least_eccentricity", "waives_least_eccentricity", "least_reduced_moment")


def book_data(atlas: EurocodeAtlas, edition: Edition) -> Data:
    book = atlas.book
    return {
        "f_yd": book.column.f_yd,
        "classes": {name: _class(atlas, name) for name in book.classes},
        "volumes": {volume.column.layout: _volume(volume, edition) for volume in book.volumes},
        "edges": {"omega": margins.REGIONS.steel, "force": margins.REGIONS.force},
        "axes": [_plain(name) for name in words.AXES],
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
        {"t": t, "title": _plain(cut_title(edition, member.cuts, cut)), "lines": list(map(_line, *line))}
        for cut, (t, *line) in enumerate(zip(member.cuts, lines["force"], lines["moment"], strict=True))
    ]
    values = _plain(words.member_values(edition, series, member))
    return {"values": values, "isSymmetric": member.is_symmetric, "panels": panels}


def _class(atlas: EurocodeAtlas, name: str) -> Data:
    charted = atlas.book.column
    column = charted.replace(concrete=name)
    detailing = column.rules.detailing_for(name)
    rules = {key: getattr(detailing, key) for key in (*_LIMITS, *_RULES_OF_THE_ENDS)}
    rules["slenderness_limit"] = asdict(detailing.slenderness_limit)
    rules["least_side"] = detailing.least_precast_side if column.situation == "precast" else detailing.least_side
    rules["least_precast_side"] = detailing.least_precast_side
    group = margins.class_group(name, charted.concrete)
    return {"f_cd": column.f_cd, "g": atlas.g(name), "group": group, "rules": rules}


def _volume(volume: Volume, edition: Edition) -> Data:
    column = volume.column
    return {
        "name": wording.section_name(edition, column),
        "isRound": column.is_round,
        "area": column.area,
        "radiusOfGyration": column.radius_of_gyration,
        "tilt": column.tilt_angle,
        "imperfection": column.imperfection,
        **{series.form: _series(series) for series in volume.series},
    }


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


def _line(force: Floats, moment: Floats) -> list[str]:
    """With the bits of the store, so that the site and a query agree to the last figure."""
    return [b64encode(values[np.isfinite(force)].astype("<f4").tobytes()).decode() for values in (force, moment)]


def _plain(markup: str) -> str:
    """The scripts know subscripts and no other markup."""
    text = "".join(f"_{{{run.text}}}" if run.shift < 0 else run.text for run in runs_of(markup))
    return text.replace("∗", "*").replace(" = ", "\u00a0=\u00a0")
