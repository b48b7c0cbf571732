"""What the scripts of a real column know of any book: its classes, its layouts and the figures of its code."""

from base64 import b64encode
from collections.abc import Mapping
from dataclasses import asdict

import numpy as np

from atlas.books.common import wording
from atlas.books.common.web import form as shared
from atlas.mechanics.columns.column import Column
from atlas.paper.charts.type import runs_of
from atlas.paper.edition import Edition
from atlas.tools.arrays import Floats

Data = dict[str, object]

_LIMITS = ("least_ratio", "greatest_ratio", "greatest_includes_laps", "greatest_aspect")
_RULES_OF_THE_ENDS = ("imperfect_ends", "waives_least_eccentricity", "least_reduced_moment")


def column_data(
    volumes: Mapping[Column, Mapping[str, object]],
    classes: Mapping[str, Mapping[str, object]],
    cover_symbol: str,
    edition: Edition,
) -> Data:
    """`volumes` and `classes` hold what the book's own scripts need of each."""
    charted = next(iter(volumes))
    return {
        **shared.DATA,
        "f_yd": charted.f_yd,
        "coverSymbol": plain(cover_symbol),
        "classes": {name: {**_class(charted.replace(concrete=name)), **more} for name, more in classes.items()},
        "volumes": {column.layout: {**_layout(column, edition), **more} for column, more in volumes.items()},
    }


def packed_line(force: Floats, moment: Floats) -> list[str]:
    """With the bits of the store, so that the site and a query agree to the last figure."""
    return [b64encode(values[np.isfinite(force)].astype("<f4").tobytes()).decode() for values in (force, moment)]


def plain(markup: str) -> str:
    """The scripts know subscripts and no other markup."""
    text = "".join(f"_{{{run.text}}}" if run.shift < 0 else run.text for run in runs_of(markup))
    return text.replace("∗", "*").replace(" = ", "\u00a0=\u00a0")


def _class(column: Column) -> Data:
    detailing = column.rules.detailing_for(column.concrete)
    rules = {key: getattr(detailing, key) for key in (*_LIMITS, *_RULES_OF_THE_ENDS)}
    rules["slenderness_limit"] = asdict(detailing.slenderness_limit)
    rules["least_eccentricity"] = detailing.least_eccentricity and asdict(detailing.least_eccentricity)
    rules["least_share"] = detailing.least_share(column.f_yd)
    rules["least_side"] = (column.situation == "precast" and detailing.least_precast_side) or detailing.least_side
    rules["least_precast_side"] = detailing.least_precast_side or detailing.least_side
    return {"f_cd": column.f_cd, "rules": rules}


def _layout(column: Column, edition: Edition) -> Data:
    return {
        "name": wording.section_name(edition, column),
        "isRound": column.is_round,
        "area": column.area,
        "radiusOfGyration": column.radius_of_gyration,
        "tilt": column.tilt_angle,
        "imperfection": column.imperfection,
    }
