"""The tables of an ACI handbook, and the blocks behind them."""

from atlas.books.atlas.aci.computing.measure import example, example_case
from atlas.books.atlas.aci.plan import volume_tables
from atlas.books.atlas.aci_handbook.computing import lines, measure, surfaces
from atlas.books.atlas.aci_handbook.computing.checks import Section, sections_of
from atlas.books.atlas.aci_handbook.config import AciHandbookBook
from atlas.books.atlas.aci_handbook.pages import RATIOS, Volume
from atlas.books.atlas.aci_handbook.reading import points
from atlas.books.atlas.corrections import REVISION
from atlas.books.atlas.plan import measure_tables
from atlas.mechanics.section.block import compile_block
from atlas.pipeline.store.schema import Axis, BookPlan, Table, Variable, coordinates_of
from atlas.pipeline.sweep.blocks import Block, block

_SECONDS_A_RAY = 3e-5
_POINTS_A_CUT, _SECONDS_A_POINT = 2000, 4e-5
_OF_A_SECTION = {"fc_ksi": "f'c", "gamma_1": "z/h in direction 1", "gamma_2": "z/h in direction 2"}


def plan(book: AciHandbookBook) -> BookPlan:
    tables = []
    for volume in book.volumes:
        sections = list(dict.fromkeys(each for page in volume.pages for each in sections_of(volume, page)))
        strengths = _surfaces(volume, sections)
        tables += [strengths, _lines(volume, dict(zip(sections, strengths.blocks, strict=True)))]
        tables += volume_tables(volume.sections)
    tables += [
        *measure_tables(book, measure.OrdinaryColumns, tables),
        *measure_tables(book, measure.BuildingColumns, tables, "measure-building", "building columns"),
        _examples(book),
    ]
    settings = {"code": book.options.code, "fy_ksi": book.options.fy_ksi, "revision": REVISION}
    return BookPlan(book.name, "aci-handbook", settings, tables, len(book.charts), compile_block)


def _surfaces(volume: Volume, sections: list[Section]) -> Table:
    omegas, cuts = nodes = surfaces.nodes_of(volume)
    inner = (
        Axis("omega", omegas.tolist(), "A_st f_y/(f'c A_g)"),
        Axis("share", cuts.tolist(), "R_n2/(R_n1 + R_n2)"),
        Axis("ray", range(surfaces.RAYS), f"from pure compression; ray {surfaces.NOTCH} has the yield strain"),
    )
    names, rays = tuple(axis.name for axis in inner), len(omegas) * len(cuts) * surfaces.RAYS
    blocks = [
        block(surfaces.surface, volume.sections.column(*section), nodes, points=rays, seconds_a_point=_SECONDS_A_RAY)
        for section in sections
    ]
    variables = {"force": Variable(names, "phi K_n"), "moment": Variable(names, "phi R_n1 + phi R_n2, over the sides")}
    outer = (Axis("section", range(len(sections)), "one that can be the weakest of a page"),)
    records = [dict(zip(_OF_A_SECTION, section, strict=True)) for section in sections]
    coordinates = coordinates_of("section", records, _OF_A_SECTION, {"fc_ksi": "ksi"})
    definition = "the design strengths behind the pages, without P_n,max"
    return Table(f"{volume.letter}-surfaces", definition, outer, inner, variables, blocks, coordinates=coordinates)


def _lines(volume: Volume, strengths: dict[Section, Block]) -> Table:
    nodes, blocks = surfaces.nodes_of(volume), []
    for page in volume.pages:
        sections = sections_of(volume, page)
        blocks.append(
            block(
                lines.page_lines,
                *(volume.sections, sections, nodes, page.slenderness, volume.cuts, volume.omega_per_ratio(page)),
                needs=tuple(strengths[section] for section in sections),
                points=_POINTS_A_CUT * len(volume.cuts),
                seconds_a_point=_SECONDS_A_POINT,
            )
        )
    inner = (
        Axis("t", volume.cuts, "R_2/(R_1 + R_2) of the panel"),
        Axis("rho_g", RATIOS, "A_st/A_g in the strongest concrete of the page"),
        Axis("point", range(lines.POINTS_A_LINE), "along the line"),
    )
    names = tuple(axis.name for axis in inner)
    variables = {
        "force": Variable(names, "K = P_u/(f'c A_g)"),
        "moment": Variable(names, "R_1 + R_2, over the levers; between points, its root is straight"),
        "frame_force": Variable((), "where the scale of the force ends"),
        "frame_moment": Variable((), "where the scale of the moment ends"),
        "lack": Variable((), "the worst lack of omega that the study found, before it lowered the lines"),
    }
    outer = (Axis("chart", range(1, volume.chart_count + 1), "its number in the volume"),)
    coordinates = coordinates_of("chart", [*map(points.values_of, volume.pages)], points.DEFINITIONS, points.UNITS)
    return Table(
        f"{volume.letter}-pages", "the printed lines", outer, inner, variables, blocks, coordinates=coordinates
    )


def _examples(book: AciHandbookBook) -> Table:
    outer = (Axis("volume", [volume.letter for volume in book.volumes], "in whose layout it is worked"),)
    blocks = [block(example, example_case(volume.sections)) for volume in book.volumes]
    variables = {"ratio": Variable((), "A_st/A_g that the column needs")}
    return Table("examples", "the worked examples", outer, (), variables, blocks)
