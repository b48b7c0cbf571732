"""The one table of a catalogue: a block for each section and class."""

import logging

from atlas.books.catalogue.computing.lines import LEVELS, resistances
from atlas.books.catalogue.config import Catalogue
from atlas.books.catalogue.corrections import REVISION
from atlas.books.catalogue.reading.tables import chart_numbers
from atlas.books.catalogue.sections import Outline
from atlas.mechanics.columns.cases import compile_solver
from atlas.pipeline.store.schema import Axis, BookPlan, Table, Variable
from atlas.pipeline.sweep.blocks import Block, block
from atlas.tools.problems import InputError

_SECONDS_A_POINT = 5e-4

_VARIABLES = {
    "number": Variable(("arrangement",), "of the bars"),
    "diameter": Variable(("arrangement",), "of the bars", "m"),
    "d1": Variable(("arrangement",), "from the face to the axis of the bars", "m"),
    "along_b": Variable(("arrangement",), "bars along b, corners included; 0 in a ring"),
    "along_h": Variable(("arrangement",), "bars along h, corners included; 0 in a ring"),
    "N_Rd": Variable(("arrangement", "table_l0"), "the greatest compression without a moment of first order", "kN"),
    "M_Rd": Variable(("arrangement", "l0", "axis", "point"), "the greatest moment of first order", "kNm"),
    "share": Variable(("point",), "the compression at a point of M_Rd, over N_Rd"),
}


def plan(book: Catalogue) -> BookPlan:
    # A stored catalogue must open even if a later rule refuses all its bars, so this is no fault of the config.
    if empty := [outline for outline, bars in book.sections.items() if not bars]:
        raise InputError(
            "\n".join(
                f"book {book.name}: section {outline}: no bars fit it ({_left_out(book, outline)}); add others"
                for outline in empty
            )
        )
    options = book.options
    outer = (
        Axis("section", [str(outline) for outline in book.sections], "b x h, or the diameter"),
        Axis("concrete", options.concrete, "the class"),
    )
    inner = (
        Axis("arrangement", None, "of the bars, the lightest first"),
        Axis("table_l0", book.lengths, "the effective length in both directions", "m"),
        Axis("l0", options.l0, "the effective length in both directions", "m"),
        Axis("axis", ["y", "z"], "of bending"),
        Axis("point", None, "along a line"),
    )
    blocks = [_block(book, outline, concrete) for outline in book.sections for concrete in options.concrete]
    table = Table("resistance", "of real sections under all checks", outer, inner, _VARIABLES, blocks)
    settings = book.settings | options.model_dump(include={"cover_mm", "link_mm"}) | {"revision": REVISION}
    return BookPlan(book.name, "catalogue", settings, [table], len(chart_numbers(book)), compile_solver)


def note_left_out(book: Catalogue) -> None:
    if lines := [f"  {outline}: {_left_out(book, outline)}" for outline, bars in book.left_out.items() if bars]:
        logging.getLogger("atlas").info("\n".join([f"Note: the book '{book.name}' leaves out these bars.", *lines]))


def _left_out(book: Catalogue, outline: Outline) -> str:
    return "; ".join(f"{bars}: {reason}" for bars, reason in book.left_out[outline].items())


def _block(book: Catalogue, outline: Outline, concrete: str) -> Block:
    cages = [(bars, book.column(outline, concrete, bars)) for bars in book.sections[outline]]
    points = len(cages) * len(book.options.l0) * outline.axes * len(LEVELS)
    arguments = outline, cages, book.lengths, book.options.l0
    return block(resistances, *arguments, points=points, seconds_a_point=_SECONDS_A_POINT)
