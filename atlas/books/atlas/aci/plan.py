"""The tables of an ACI atlas, and the blocks behind them."""

from itertools import product
from math import prod

from atlas.books.atlas.aci.computing import measure, strengths, study
from atlas.books.atlas.aci.config import RATIOS, TENSION, AciBook, Volume
from atlas.books.atlas.aci.reading.lines import cuts_of
from atlas.books.atlas.aci.reading.margins import FORCE_EDGES, RATIO_EDGES, STRENGTH_EDGES
from atlas.books.atlas.aci.reading.tables import ARM, nodes_of
from atlas.books.atlas.aci.real import example_column
from atlas.books.atlas.corrections import REVISION
from atlas.books.atlas.eurocode.reading.margins import WAYS
from atlas.mechanics.codes import aci
from atlas.mechanics.section.block import compile_block
from atlas.pipeline.store.schema import Axis, BookPlan, Table, Variable
from atlas.pipeline.sweep.blocks import block

KIND = "aci-atlas"

_SECONDS_A_POINT, _SECONDS_A_DRAW = 3e-5, 0.04


def plan(book: AciBook) -> BookPlan:
    tables = []
    for volume in book.volumes:
        lines, sections = _lines(volume), _tables(volume)
        tables += [lines, sections, _margins(volume, lines, sections)]
    tables += [_measure(book, tables)] if book.options.draws else []
    variables = {"ratio": Variable((), "A_st/A_g that the column needs")}
    work = block(measure.example, example_column(book.volumes[0]))
    tables.append(Table("example", "the worked example", (), (), variables, [work]))
    pages = sum(len(volume.numbers) for volume in book.volumes)
    settings = {"code": aci.CODE, "fy_ksi": book.options.fy_ksi, "revision": REVISION}
    return BookPlan(book.name, KIND, settings, tables, pages, compile_block)


def _lines(volume: Volume) -> Table:
    cuts = cuts_of(volume, volume.stored[0])
    inner = (
        Axis("cut", range(len(cuts)), "the panels of the page"),
        Axis("ratio", RATIOS, "A_st/A_g"),
        Axis("point", range(strengths.POINTS), "along the line, from pure bending"),
    )
    points, names = len(cuts) * len(RATIOS) * strengths.POINTS, tuple(axis.name for axis in inner)
    blocks = [
        block(
            strengths.lines,
            *(volume.column(*chart[1:4]), cuts_of(volume, chart), chart.form == TENSION),
            points=points,
            seconds_a_point=_SECONDS_A_POINT,
        )
        for chart in volume.stored
    ]
    variables = {
        "force": Variable(names, "|phi K_n|"),
        "moment": Variable(names, "phi R_n1 + phi R_n2"),
        "strain": Variable(names, "of the outermost steel, positive in tension", "per mille"),
    }
    outer = (Axis("chart", [volume.numbers[chart] for chart in volume.stored], "its number in the volume"),)
    return Table(f"{volume.letter}-lines", "the lines of the charts for sections", outer, inner, variables, blocks)


def _tables(volume: Volume) -> Table:
    nodes = nodes_of(volume)
    definitions = (
        "f'c in ksi",
        "the distance of the outer bars over the side; each block has the lesser one in direction 1",
        "the same in the other direction; a round section has gamma_1",
        "A_st/A_g",
        "atan(R_n2 / R_n1), in degrees",
        f"atan2(R_n / {ARM}, K_n), in degrees",
    )
    axes = tuple(
        Axis(name, at.tolist(), text) for name, at, text in zip(nodes._fields, nodes, definitions, strict=True)
    )
    variables = {
        "strength": Variable(nodes._fields[3:], f"hypot(K_n, R_n / {ARM})"),
        "depth": Variable(nodes._fields[3:], "c/(c + d_t)"),
    }
    blocks = [
        block(
            strengths.table,
            volume.column(f_c, *(gammas if volume.is_round else sorted(gammas))),
            *nodes[3:],
            points=prod(map(len, nodes[3:])),
            seconds_a_point=_SECONDS_A_POINT,
        )
        for f_c, *gammas in product(*(own.tolist() for own in nodes[:3]))
    ]
    return Table(f"{volume.letter}-tables", "the strengths that queries read", axes[:3], axes[3:], variables, blocks)


def _margins(volume: Volume, lines: Table, sections: Table) -> Table:
    trials, needs = volume.options.trials, (*lines.blocks, *sections.blocks)
    size = {"points": trials * study.LOADS, "seconds_a_point": 2 * _SECONDS_A_POINT}
    work = block(study.study, volume, trials, needs=needs, **size)  # type: ignore[arg-type]
    edges = {"fc_above": STRENGTH_EDGES, "ratio_above": RATIO_EDGES, "force_above": FORCE_EDGES}
    regions = (Axis(name, (0.0, *own), "where the region starts") for name, own in edges.items())
    inner, names = (Axis("way", WAYS, "what is read"), *regions), ("way", *edges)
    variables = {
        "worst": Variable(names, "the worst lack found"),
        "margin": Variable(names, "of the tables, a share of the strength; of the charts, A_st/A_g to add"),
    }
    return Table(f"{volume.letter}-margins", "the error study", (), inner, variables, [work], "errors")


def _measure(book: AciBook, tables: list[Table]) -> Table:
    needs, draws = tuple(own for table in tables for own in table.blocks), book.options.draws
    sizes = [(table.name, len(table.blocks)) for table in tables]
    work = block(measure.measure, book, sizes, needs=needs, points=draws, seconds_a_point=_SECONDS_A_DRAW)
    inner = Axis("way", WAYS, "what is read"), Axis("draw", range(draws), "an ordinary column")
    variables = {"ratio": Variable(("way", "draw"), "steel read over exact steel; NaN without an answer")}
    return Table("measure", "ordinary columns", (), inner, variables, [work], "errors")
