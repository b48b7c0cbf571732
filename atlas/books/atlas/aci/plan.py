"""The tables of an ACI atlas, and the blocks behind them."""

from itertools import product
from math import prod

from atlas.books.atlas.aci.computing import measure, strengths, study
from atlas.books.atlas.aci.config import RATIOS, TENSION, AciBook, Volume
from atlas.books.atlas.aci.reading.lines import cuts_of
from atlas.books.atlas.aci.reading.margins import REGIONS, STRENGTH_EDGES
from atlas.books.atlas.aci.reading.points import DEFINITIONS, values_of
from atlas.books.atlas.aci.reading.tables import ARM, nodes_of
from atlas.books.atlas.corrections import REVISION
from atlas.books.atlas.plan import WAY, axes_of, measure_tables
from atlas.mechanics.section.block import compile_block
from atlas.pipeline.store.schema import Axis, BookPlan, Coordinate, Table, Variable, coordinates_of
from atlas.pipeline.sweep.blocks import block

_SECONDS_A_POINT = 3e-5


def plan(book: AciBook) -> BookPlan:
    tables = [table for volume in book.volumes for table in volume_tables(volume)]
    tables += measure_tables(book, measure.AciYardstick, tables)
    variables = {"ratio": Variable((), "A_st/A_g that the column needs")}
    work = block(measure.example, measure.example_case(book.volumes[0]))
    tables.append(Table("example", "the worked example", (), (), variables, [work]))
    settings = {"code": book.options.code, "fy_ksi": book.options.fy_ksi, "revision": REVISION}
    return BookPlan(book.name, "aci-atlas", settings, tables, len(book.charts), compile_block)


def volume_tables(volume: Volume) -> list[Table]:
    lines, sections = _lines(volume), _tables(volume)
    return [lines, sections, _margins(volume, lines, sections)]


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
    outer = (Axis("chart", [volume.numbers[chart].number for chart in volume.stored], "its number in the volume"),)
    coordinates = coordinates_of("chart", [*map(values_of, volume.stored)], DEFINITIONS, {"fc_ksi": "ksi"})
    shares = [cuts_of(volume, chart) for chart in volume.stored]
    coordinates["t"] = Coordinate(("chart", "cut"), shares, "R_n2/(R_n1 + R_n2)")
    definition = "the lines of the charts for sections"
    return Table(f"{volume.letter}-lines", definition, outer, inner, variables, blocks, coordinates=coordinates)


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
    axes = axes_of(nodes, definitions)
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
        for f_c, *gammas in product(*(values.tolist() for values in nodes[:3]))
    ]
    return Table(f"{volume.letter}-tables", "the strengths that queries read", axes[:3], axes[3:], variables, blocks)


def _margins(volume: Volume, lines: Table, sections: Table) -> Table:
    trials, needs, seconds = volume.options.trials, (*lines.blocks, *sections.blocks), 2 * _SECONDS_A_POINT
    work = block(study.study, volume, trials, needs=needs, points=trials * study.LOADS, seconds_a_point=seconds)
    edges = {"fc_above": STRENGTH_EDGES, "ratio_above": REGIONS.steel, "force_above": REGIONS.force}
    regions = (Axis(name, (0.0, *values), "where the region starts") for name, values in edges.items())
    inner, names = (WAY, *regions), ("way", *edges)
    variables = {
        "worst": Variable(names, "the worst lack found"),
        "margin": Variable(names, "of the tables, a share of the strength; of the charts, A_st/A_g to add"),
    }
    return Table(f"{volume.letter}-margins", "the error study", (), inner, variables, [work], "errors")
