"""The numbers of the handbook: which page a column is read from, and that the page never gives too little steel."""

import random

import numpy as np
import pytest
import xarray

import atlas
from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.handbook.computing import checks, lines
from atlas.books.atlas.handbook.computing.measure import BuildingColumns
from atlas.books.atlas.handbook.computing.softness import softness
from atlas.books.atlas.handbook.folding import printed_length_factors
from atlas.books.atlas.handbook.reading.chart import EnvelopeChart, Frame
from atlas.books.atlas.handbook.reading.lookup import Handbook
from atlas.design.reinforcing import design_cases
from atlas.members.checks import MEMBER
from atlas.pipeline.config import load_config, parse_config
from atlas.tools.problems import InputError
from scripts.shortfall import Search, volumes_of
from tests.books.atlas.small import answers, schedule
from tests.books.atlas.small_handbook import HANDBOOK
from tests.conftest import built

EQUAL_ENDS = {"My_top [kNm]": 60, "My_bottom [kNm]": 60, "Mz_top [kNm]": 25, "Mz_bottom [kNm]": 25}
SIGN = "--compression", "negative"
STOCKY = {"l0_about_y [m]": 2.5, "l0_about_z [m]": 2.3}


@pytest.fixture(scope="module")
def store(tmp_path_factory):
    return built(tmp_path_factory, "handbook", HANDBOOK).store


@pytest.fixture(scope="module")
def handbook(store):
    with atlas.open_store(store) as opened:
        yield opened.tables()


def on_paper(store, folder, *changes):
    rows = schedule(folder, *changes)
    read, exact = answers("query", store, "--paper", "--schedule", rows, *SIGN), answers("design", rows, *SIGN)
    assert all(row["As_cm2"] >= needed["As_cm2"] for row, needed in zip(read, exact, strict=True) if row["charts"])
    return read


def test_the_shipped_handbook_keeps_to_its_number_of_charts():
    for code in ("en-2004", "en-2004-de", "en-2004-uk", "en-2023"):
        volumes = load_config("handbook", code=code).books[0].settings.volumes
        assert [volume.column.code for volume in volumes] == [code] * 3
        assert all(volume.chart_count <= (80 if volume.column.is_round else 200) for volume in volumes)


def test_the_pages_and_k_stay_as_stores_have_them():
    """A store names neither. With other pages or another k, its lines would be read for the wrong columns."""
    corners, _, ring = load_config("handbook").books[0].settings.volumes
    pages = [*(corners.pages[at] for at in (2, 3, 76, 194)), *ring.pages[12:14]]
    assert [(*page.slenderness, page.least_side_cm) for page in pages] == [
        *((7, 7, 48), (7.5, 4.1, 44), (16.5, 11.5, 20), (50, 50, 20)),
        *((12, 12, 28), (12.5, 8.8, 27)),
    ]
    assert printed_length_factors(np.array([1.421]), (0, 1.5, 2.5)).tolist() == [[1.041, 1.253, 1.545]]


def test_a_column_stands_where_the_printed_rules_put_it(store, handbook, tmp_path):
    """30 x 40 cm in C40/50 with d1 = 4.8 cm: b is the more slender direction."""
    k = handbook.length_factors[1, 2]
    assert k == pytest.approx(1 + (1.264 * 3) ** 2 / 50, abs=0.01)
    assert 12 < k * 480 / 25.2 <= 26 and k * 480 / 35.2 <= 18.2
    squash, first, second = 30 * 40 * 4 / 1.5, 2500 / 20.4, 6000 / 30.4
    by_hand = handbook.printed(ChartNumber("A", 3)).steel(*np.array([[1500], [first], [second]]) / squash)
    (row,) = on_paper(store, tmp_path, EQUAL_ENDS)
    assert row["charts"] == "A3" and row["omega"] == pytest.approx(by_hand[0], abs=1e-4)


def test_the_page_of_the_ends_is_read_only_where_the_first_asks_for_it(store, tmp_path):
    turned = {"My_bottom [kNm]": -30, "Mz_bottom [kNm]": -12}
    small = {"My_top [kNm]": 20, "My_bottom [kNm]": -10, "Mz_top [kNm]": 10, "Mz_bottom [kNm]": -5}
    thin = {"b [cm]": 24, "l0_about_y [m]": 1.7, "l0_about_z [m]": 1.7}
    changes = STOCKY, STOCKY | turned, STOCKY | turned | {"system": "unbraced"}, small, thin, {"N [kN]": 300}
    rows = on_paper(store, tmp_path, *({"system": "braced"} | EQUAL_ENDS | change for change in changes))
    assert [row["charts"] for row in rows[:5]] == ["A2", "A2 A5", "A2", "A3", "A1 A5"]
    assert rows[5]["charts"] == "A7"


def test_the_lines_hold_the_least_eccentricity_of_the_thinnest_side_that_they_name(store, handbook, tmp_path):
    side = handbook.page(ChartNumber("A", 2)).least_side_cm
    column = dict.fromkeys(EQUAL_ENDS, 0) | {"b [cm]": side, "h [cm]": side, "d1 [cm]": side / 4, "N [kN]": -2200}
    column |= {"l0_about_y [m]": 0.5, "l0_about_z [m]": 0.5, "phi_ef": 0}
    (row,), (exact,) = on_paper(store, tmp_path, column), answers("design", tmp_path / "schedule.csv")
    assert exact["governs"].startswith("least eccentricity") and row["charts"] == "A1"


def test_the_lines_hold_an_end_section_that_governs_only_just_below_their_tips():
    """Here the least eccentricity acts across the thin side, whose cover is the greatest, and the moment along it."""
    book = load_config("handbook", code="en-2023").books[0].settings
    volume, lines_of = book.volumes[0], book.options.omega
    page, classes = volume.member_page(7.5, 6.4), [softness(book.column, book.classes)]
    chart = EnvelopeChart.stored(
        page.cuts, lines_of, lines.page_lines(classes, page, volume.column, book.classes, 2.5, lines_of)
    )
    section = atlas.Column(
        code="en-2023", concrete="C30/37", law="parabola", layout="corners", cover_z=0.25, cover_y=0.1
    )
    nu, across, along = 0.989, 0.989 * 2 / page.least_side_cm, 0.8 * 0.018 + 0.989 * 5.6 / 400
    exact = atlas.required_omega(
        section, nu=-nu, mu=np.hypot(across, along), psi=np.degrees(np.arctan2(along, across)), l0y_b=0, l0z_h=0
    ).omega
    assert exact == pytest.approx(0.142, abs=0.002) and exact < chart.steel(*np.array([[nu], [0], [0.018]]))[0] < 0.15


def test_a_round_column_of_one_length_has_no_axes(store, tmp_path):
    ring = {"shape": "circle", "layout": "ring", "b [cm]": 40, "l0_about_y [m]": 4, "l0_about_z [m]": 4}
    moments = (
        {f"M{axis}_{end} [kNm]": moment for axis, moment in zip("yz", pair, strict=True) for end in ("top", "bottom")}
        for pair in ((100, 0), (60, 80), (0, 100))
    )
    rows = on_paper(store, tmp_path, *(ring | turned for turned in moments))
    assert {(row["charts"], row["As_cm2"]) for row in rows} == {("B2", rows[0]["As_cm2"])}


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"phi_ef": 2.1}, "phi_ef is 2.1, and the pages end at 2"),
        ({"d1 [cm]": 7.8}, "d1/h is 0.26, and the pages end at 0.25"),
        ({"l0_about_z [m]": 9}, "and the pages end at 26"),
        ({"N [kN]": -6000}, "beyond the last line"),
        ({"concrete": "C50/60"}, "it is for C30/37 to C40/50, not C50/60"),
        ({"layout": "perimeter"}, "no volume for the shape 'rectangle' with the layout 'perimeter'"),
        ({"code": "en-2004-uk"}, "it is for en-2004, not en-2004-uk"),
    ],
)
def test_nothing_is_read_beyond_the_book(store, tmp_path, change, reason):
    for way in ((), ("--paper",)):
        (row,) = answers("query", store, *way, "--schedule", schedule(tmp_path, change))
        assert row["As_cm2"] is None and reason in row["status"]


def test_the_store_never_gives_more_than_the_page(store, tmp_path):
    rows = schedule(tmp_path, *({"N [kN]": force} | STOCKY for force in (200, -300, -1500, -2800)), {})
    ways = [answers("query", store, *way, "--schedule", rows, *SIGN) for way in ((), ("--paper",))]
    steel = np.array([[row["As_cm2"] for row in way] for way in (answers("design", rows, *SIGN), *ways)])
    assert (np.diff(steel, axis=0) >= 0).all() and (steel[1] < steel[2]).any()


def test_lines_nest_and_a_more_slender_page_carries_no_more(handbook):
    force, moment = (values.ravel() for values in np.meshgrid(np.linspace(0.05, 1, 20), np.linspace(0.002, 0.3, 20)))
    pages = {number: handbook.printed(ChartNumber("A", number)) for number in (5, 2, 3, 4)}
    need = [np.nan_to_num(page.steel(force, 0.6 * moment, 0.4 * moment), nan=9) for page in pages.values()]
    # Each page has its own reserve, and that of the sections is the greater.
    assert (np.diff(need, axis=0) >= -0.015).all() and (np.diff(np.mean(need, axis=1)) > 0).all()
    assert all((np.diff(page.places[..., -1].imag) > 0).all() for page in pages.values())


def test_an_independent_search_finds_too_little_steel_only_on_pages_for_one_cover(handbook, tmp_path, monkeypatch):
    def least_ratio(searched, volume):
        search = Search(searched, volume, tmp_path / "columns.csv", random.Random(0), ["paper"])
        search.draw(200)
        search.climb(120)
        return min(outcome.ratio for outcome in search.outcomes["paper"])

    volumes, book = [*volumes_of(handbook)], handbook.book
    assert min(least_ratio(handbook, volume) for volume in volumes) >= 1

    def with_one_cover(name):
        if name != "B-lines":
            return handbook.blocks(name)
        given = book.volumes[1].column, book.classes, book.options.creep[-1], book.options.omega
        return [lines.page_lines(handbook.blocks("classes"), page, *given) for page in book.volumes[1].pages]

    monkeypatch.setattr(checks.PageColumns, "_cover_grid", lambda *_: [(0.25, 0.25)])
    assert least_ratio(Handbook(book, with_one_cover), volumes[1]) < 0.97


def test_the_eye_reads_by_the_shortest_way_across_the_lines():
    """Quarter circles on paper, so that omega is the distance from the origin."""
    omegas, arc = np.array([0.2, 0.4, 0.9]), np.exp(1j * np.linspace(0, np.pi / 2, 200))
    chart = EnvelopeChart((0.0,), omegas, Frame(2.0, 0.5), (omegas[:, None] * arc)[None])
    radii = np.array([0.1, 0.25, 0.4, 0.7, 0.95])
    for angle in (0, 0.3, 1.2, np.pi / 2):
        force, moment = chart.frame.load(radii * np.exp(1j * angle))
        assert chart.steel(force, moment, 0 * moment) == pytest.approx(
            [0.2, *radii[1:4], np.nan], abs=1e-4, nan_ok=True
        )


def test_building_columns_are_fully_used_at_a_small_eccentricity(handbook):
    cases = [*BuildingColumns(handbook.book).columns(12, 3)]
    for case, design in zip(cases, design_cases(cases), strict=True):
        member = next(check for check in design.checks if check.name == MEMBER)
        assert np.hypot(*member.mu) <= 0.151 * -member.nu and case.about_y.l0 == case.about_z.l0 <= 4.5
        assert 0.0099 <= design.member_omega * case.steel_per_omega / case.area <= 0.0401


def test_the_lines_come_with_their_real_values(store, handbook):
    with atlas.open_store(store) as opened:
        points, table = opened.export(chart="A3", t=0.35, omega=0.4), opened.export(chart="M1")
    assert {*points["S_1"], *points["S_2"]} == {26, 18.2} and table["N_Rd_kN"].min() > 0
    loads = np.array([-points["nu"], points["mu_1"], points["mu_2"]])[:, :-1]
    assert handbook.printed(ChartNumber("A", 3)).steel(*loads) == pytest.approx(0.4, abs=1e-3)
    with xarray.open_dataset(store, group="handbook/A-lines", engine="h5netcdf") as stored:
        assert stored.S_1.values.tolist() == [12, 12, 26, 26, 0, 0, 0]


def test_python_reads_dimensionless_loads_on_the_safe_side(handbook):
    keys = {"layout": "corners", "concrete": "C30/37", "cover_y": 0.16, "cover_z": 0.12, "phi_ef": 1}
    loads = {"nu": [-0.4, -0.8], "mu": 0.12, "psi": 30, "l0y_b": 16, "l0z_h": 12}
    exact = atlas.required_omega(atlas.Column(code="en-2004", **keys), **loads).omega
    tables, paper = (handbook.required_omega(**loads, **keys, paper=way).omega for way in (False, True))
    assert (exact <= tables).all() and (tables <= paper).all()


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("effort", 'concrete = "C30/37"\neffort', "list them under 'classes'"),
        ("[0.7, 1]", "[0.7, 0.9]", "slenderness_ratio must hold 1"),
        ("[0.1, 0.15]", "[0.12, 0.15]", "section_cover must start at 0.1"),
        ('"ring"', '"corners"', "a layout stands twice"),
        ('"C40/50"]', '"C70/85"]', "their sections follow different laws"),
        ("[0.02, 0.1,", "[0, 0.1,", "omega"),
    ],
)
def test_a_faulty_config_names_its_cause(old, new, message):
    with pytest.raises(InputError, match=message):
        parse_config("faulty", HANDBOOK.replace(old, new, 1), "faulty.toml")
