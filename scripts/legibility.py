"""How far apart a handbook's lines lie beside real columns, and how far away their labels are.

    python -m scripts.legibility output/handbook/handbook.h5 --paper Letter --language de

The lengths are taken from the drawn pages. A column counts with the worst of its panels, and of both lines beside it.
"""

import argparse
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from joblib import Memory

from atlas.books.atlas.computing.measure import SEED
from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.handbook.computing.measure import BuildingColumns, OrdinaryColumns
from atlas.books.atlas.handbook.config import HandbookBook
from atlas.books.atlas.handbook.printing.booklets import HandbookPages
from atlas.books.atlas.handbook.reading.chart import Places
from atlas.books.atlas.reading.lookup import Point
from atlas.books.atlas.reading.regions import PAPER
from atlas.members.load_case import LoadCase
from atlas.paper.booklet.parts import type_area
from atlas.paper.charts import labels
from atlas.paper.charts.canvas import Box, Canvas
from atlas.paper.charts.shapes import Lettering
from atlas.paper.edition import Edition
from atlas.pipeline.library import open_store
from atlas.tools.arrays import Floats

LEAST_GAP, FARTHEST_LABEL = 3.0, 40.0
"""In mm."""
DRAWS = {"ordinary": OrdinaryColumns, "building": BuildingColumns}


class DrawnPanel(NamedTuple):
    box: Box
    labels: list[tuple[str, complex]]

    def millimetres(self, places: Places) -> Places:
        return self.box.left + self.box.width * places.real + 1j * (self.box.bottom + self.box.height * places.imag)


class Ruler:
    def __init__(self, pages: HandbookPages) -> None:
        self._pages, self._panels = pages, cache(self._drawn)

    def of_case(self, case: LoadCase) -> tuple[float, float] | None:
        """The least gap and the farthest label on the member's page. None if the pages have no answer."""
        readings, refusal = self._pages.atlas.answer(case, PAPER)
        if refusal:
            return None
        gaps, ways = zip(*self._of_point(readings[0].points[0]), strict=True)
        return min(gaps), max(ways)

    def _of_point(self, point: Point) -> Iterator[tuple[float, float]]:
        chart = self._pages.atlas.printed(point.chart)
        moment, cuts = chart.place_of(point.load)
        load = np.array([point.load.force]), np.array([moment])
        for cut in cuts:
            panel, lines = self._panels(point.chart)[cut], chart.crossing(np.array([cut]), *load).lines[:, 0]
            place = complex(panel.millimetres(chart.frame.place(*load))[0])
            gap = sum(_distance(panel.millimetres(chart.places[cut, line]), place) for line in lines)
            names = [self._pages.edition.number(chart.omegas[line]) for line in lines]
            ways = (
                min((abs(at - place) for text, at in panel.labels if text == name), default=np.inf) for name in names
            )
            yield gap if lines[0] != lines[1] else np.inf, max(ways)

    def _drawn(self, chart: ChartNumber) -> list[DrawnPanel]:
        self._pages.drawing(str(chart))(canvas := Canvas(*type_area(self._pages.edition)))
        words = [word for shape in canvas.shapes if isinstance(shape, Lettering) for word in shape.words]
        found = [(word.text, word.start) for word in words if word.size == labels.SIZE]
        return [
            DrawnPanel(box, [(text, at) for text, at in found if labels.within(np.array([at]), box, 0)[0]])
            for box, *_ in canvas.plots
        ]


def _distance(line: Places, place: complex) -> float:
    return float(np.abs(labels.evenly(np.column_stack([line.real, line.imag])) - place).min())


def drawn_columns(book: HandbookBook, draw: str, count: int, basis: str) -> list[LoadCase]:
    """They depend only on the code and the steel, which `basis` names for the cache."""
    return list(DRAWS[draw](book).columns(count, SEED))


def measured(pages: HandbookPages, cases: list[LoadCase]) -> Floats:
    """[gap or way to a label, column], of the columns that have an answer."""
    return np.transpose([*filter(None, map(Ruler(pages).of_case, cases))])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("store", type=Path)
    parser.add_argument("--paper", default="A4")
    parser.add_argument("--language", default="en")
    parser.add_argument("--columns", type=int, default=600, help="of each draw")
    parser.add_argument("--cache", type=Path, help="a folder that keeps the drawn columns")
    asked = parser.parse_args()
    columns = Memory(asked.cache, verbose=0).cache(drawn_columns, ignore=["book"])
    with open_store(asked.store) as store:
        pages = HandbookPages(store.tables(), Edition(paper=asked.paper, language=asked.language))
        print("| Columns | Read | Lines 3 mm apart | Labels within 4 cm | Both | Gap, 10th percentile | Label, 90th |")
        for draw in DRAWS:
            book = pages.atlas.book
            gaps, ways = measured(pages, columns(book, draw, asked.columns, repr(book.column)))
            apart, near = gaps >= LEAST_GAP, ways <= FARTHEST_LABEL
            shares = " | ".join(f"{100 * met.mean():.1f} %" for met in (apart, near, apart & near))
            lengths = (
                f"{np.percentile(gaps, 10, method='lower'):.1f} mm | {np.percentile(ways, 90, method='higher'):.0f} mm"
            )
            print(f"| {draw} | {len(gaps)} | {shares} | {lengths} |")


if __name__ == "__main__":
    main()
