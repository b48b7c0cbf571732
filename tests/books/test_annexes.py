"""Every book follows the keys of a user's annex, and its store needs the file no longer."""

import csv
import io
import json
import shutil

import h5py
import numpy as np
import pytest

import atlas
from atlas.books.catalogue.computing.caged import CagedColumn
from atlas.books.common import code_rules, wording
from atlas.books.nominal_curvature.printing.chart_page import entry
from atlas.design.lookup import read_schedule
from atlas.mechanics.codes.eccentricities import LeastEccentricity
from atlas.mechanics.columns.column import Column
from atlas.paper.edition import Edition
from atlas.pipeline.config import load_config
from atlas.pipeline.store.reader import Store
from atlas.pipeline.store.schema import blocks_of
from atlas.tabular.fields import Dialect
from scripts import catalogue_measure
from tests.books.annexes import ANNEX
from tests.books.atlas.small import answers, schedule
from tests.conftest import command, once, written
from tests.paper import page_texts

TABLES = {
    "handbook": """kind = "handbook"
        classes = ["C40/50"]
        creep = [0]
        omega = [0.02, 0.2, 0.4, 0.7]
        slenderness = [9]
        volume = [{ layout = "corners" }]
        effort = 0.01
        draws = 0""",
    "catalogue": """kind = "catalogue"
        concrete = "C30/37"
        phi_ef = 0
        cover_mm = 30
        l0 = [2, 4]
        series = [{ sections = ["40 x 50 cm", "Ø 50 cm"], bars = ["8 Ø16"] }]""",
    "columns": """concrete = "C30/37"
        layout = "corners"
        cover_z = 0.1
        l0z_h = 0
        omega = [0, 0.5, 1]
        query_tolerance = 0.1""",
    "curvature": 'kind = "nominal-curvature"\nconcrete = "C30/37"\nlayout = "corners"\ncover_z = 0.1',
    "comparison": 'kind = "comparison"\nconcrete = "C30/37"\nlayout = "corners"\ncover_z = 0.1',
    "aci": 'kind = "aci-atlas"\nfc_ksi = 5\ngamma = 0.8\nslenderness = 40\nvolume = [{ layout = "corners" }]',
}
STOCKY = {"code": "annex.toml", "phi_ef": 0, "b [cm]": 50, "h [cm]": 50, "d1 [cm]": 5, "N [kN]": -6000}
STOCKY |= {"l0_about_y [m]": 3.9, "l0_about_z [m]": 3.9, "My_top [kNm]": 0, "My_bottom [kNm]": 0}
STOCKY |= {"Mz_top [kNm]": 0, "Mz_bottom [kNm]": 0}
POINT = "--nu=-0.5", "--mu=0.2", "--psi=0", "--l0y-b=0", "--l0z-h=0"


def table(name, code="annex.toml", more=""):
    return f'[[book]]\nname = "{name}"\ncode = {json.dumps(code)}\n{TABLES[name]}\n{more}\n'


def annex(folder, rules, base="en-2004", name="annex.toml"):
    return written(folder, f'extends = "{base}"\ntitle = "Ours"\n[rules]\n{rules}\n', name)


def book_of(folder, text):
    return load_config(written(folder, text)).books[0].settings


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """Its annex is gone."""

    def build(folder):
        file = written(folder, ANNEX, "annex.toml")
        text = table("handbook") + table("catalogue") + table("columns", ["en-2004", "annex.toml"])
        result = atlas.build(written(folder, text), folder / "out", jobs=1)
        file.unlink()
        return result

    return once(tmp_path_factory, "annex", build)


def queried(built, path, *options):
    return answers("query", built.store, "--book", "handbook", "--schedule", path, *options)


def pages(built, book):
    return " ".join(page_texts(next(built.store.parent.glob(f"*{book}.pdf"))))


def test_a_handbook_holds_the_least_eccentricity_and_steel_of_its_annex(built, tmp_path):
    written(tmp_path, ANNEX, "annex.toml")
    path = schedule(tmp_path, *(STOCKY | {"N [kN]": -force} for force in (3500, 5500, 6000, 7000)))
    exact = answers("design", path, "--jobs", 1)
    # 0.12 · 3500 kN/(35 kN/cm²), and then N l0/60.
    assert exact[0]["As_cm2"] == pytest.approx(12, abs=0.011) and "eccentricity" in exact[-1]["governs"]
    for options in (["--paper"], []):
        for read, needed in zip(queried(built, path, *options), exact, strict=True):
            assert read["As_cm2"] >= needed["As_cm2"]
    assert [len(row["charts"].split()) for row in queried(built, path, "--paper")] == [1] * 4


def test_its_pages_print_the_rules_of_the_annex(built):
    text = pages(built, "handbook").replace(" ", "")
    assert all(words in text for words in ("max(hi/20;l0,i/60)≥2.5cm", "l0,i/300", "atleast0.15ν", "(0.4%Ac)"))
    assert "hi/30" not in text


def test_columns_at_the_limit_of_a_catalogue_pass_their_design(built):
    with atlas.open_store(built.store) as store:
        tables = store.tables("catalogue")
        assert catalogue_measure.check_limit(tables, np.random.default_rng(1), 40)
    outline, (bars,) = next(iter(tables.book.sections.items()))
    caged = CagedColumn(outline, bars, tables.book.column(outline, "C30/37", bars))
    assert caged.force_of_least_steel == pytest.approx(1000 * bars.area * 350 / 0.12)


def test_a_schedule_is_matched_by_its_rules_and_not_by_the_name_of_its_code(built, tmp_path):
    written(tmp_path, ANNEX.replace("Our annex", "Renamed"), "renamed.toml")
    written(tmp_path, ANNEX.replace("1.6", "1.4"), "annex.toml")
    path = schedule(tmp_path, *(STOCKY | {"code": code} for code in ("renamed.toml", "annex.toml", "en-2004")))
    same, edited, other = (row["status"] for row in queried(built, path))
    assert same == "ok" and other.endswith("it is for annex.toml, not en-2004")
    assert edited.endswith("annex.toml had other values of gamma_c; build it again")


def test_the_stored_file_stands_in_for_one_that_a_schedule_lacks(built, tmp_path):
    with Store(built.store) as store:
        stored = list(store.files.values())
    (record,) = read_schedule(schedule(tmp_path, STOCKY), Dialect(), stored).records
    assert record.values["code"].text == ANNEX
    with pytest.raises(atlas.InputError, match=r"row 2: code: .*other\.toml"):
        read_schedule(schedule(tmp_path, STOCKY | {"code": "other.toml"}), Dialect(), stored)


def test_a_query_chooses_on_an_axis_of_codes(built, tmp_path, monkeypatch):
    def chart(code):
        return answers("query", built.store, "--book", "columns", *POINT, "--set", f"code={code}")[0]["chart"]

    monkeypatch.chdir(tmp_path)
    annex(tmp_path, "", name="signed.toml")
    assert chart("en-2004") == chart("signed.toml") != chart("annex.toml")
    annex(tmp_path, "gamma_c = 1.3")
    ran = command("query", built.store, "--book", "columns", *POINT, "--set", "code=annex.toml")
    assert ran.status == 2 and "had other values of gamma_c" in ran.err


def test_info_names_the_file(built):
    rows = answers("info", built.store)
    assert [row["value"] for row in rows if row["name"] == "file"] == ["annex.toml"]


@pytest.mark.parametrize("damage", ["edited", "files", "files_sha256"])
def test_a_store_whose_files_are_damaged_or_missing_is_refused(built, tmp_path, damage):
    with h5py.File(path := shutil.copy(built.store, tmp_path), "r+") as root:
        if damage == "edited":
            root.attrs["files"] = root.attrs["files"].replace("1.6", "1.1")
        else:
            del root.attrs[damage]
    ran = command("info", path)
    assert ran.status == 2 and "corrupt" in ran.err


@pytest.mark.parametrize(("name", "base"), [(name, "aci-318" if name == "aci" else "en-2004") for name in TABLES])
def test_only_an_edited_value_is_computed_again(tmp_path, name, base):
    def keys(title, ratio):
        written(tmp_path, f'extends = "{base}"\ntitle = "{title}"\nrules.greatest_steel_ratio = {ratio}', "annex.toml")
        return {block.key for block in blocks_of(load_config(written(tmp_path, table(name))).plan().books)}

    first = keys("Ours", 0.05)
    assert keys("Another title", 0.05) == first and not keys("Ours", 0.06) & first


@pytest.mark.parametrize(
    ("base", "rules", "text", "message"),
    [
        ("aci-318", "least_steel_ratio = 0.005", table("aci"), "the lines run from 0.01 to 0.08"),
        ("aci-318", "steel_modulus = 210000", table("aci"), "remove steel_modulus"),
        ("en-2004", "", table("aci"), "for ACI 318 alone"),
        ("en-2004-nl", "", table("curvature", more='first_order = "triangular"'), "only for braced"),
        ("en-2004-nl", "", table("comparison", more='first_order = "triangular"'), "only for braced"),
        ("en-2004", 'highest_class = "C40/50"', table("handbook").replace("draws = 0", ""), "set draws = 0"),
        (
            "en-2004",
            'by_class."C35/45".least_steel_ratio = 0.005',
            table("handbook").replace('["C40/50"]', '["C30/37", "C40/50"]'),
            "gives C35/45 other rules than C30/37",
        ),
        (
            "en-2004",
            'by_class."C35/45".least_force_share = 0.2',
            table("catalogue").replace('"C30/37"', '["C30/37", "C35/45"]'),
            "gives C35/45 other rules than C30/37",
        ),
        ("en-2004", "", '[[book]]\nkind = "slabs"\nconcrete = "C30/37"\ncode = "annex.toml"', "not those of annex"),
    ],
)
def test_a_book_refuses_what_it_cannot_follow(tmp_path, base, rules, text, message):
    annex(tmp_path, rules, base)
    with pytest.raises(atlas.InputError, match=message):
        book_of(tmp_path, text)


def test_two_files_of_one_name_are_refused_in_a_list(tmp_path):
    for folder, rules in (("a", "gamma_c = 1.4"), ("b", "gamma_c = 1.6")):
        (tmp_path / folder).mkdir()
        annex(tmp_path / folder, rules)
    for name in ("columns", "comparison"):
        with pytest.raises(atlas.InputError, match=r"two files are named annex\.toml"):
            book_of(tmp_path, table(name, ["a/annex.toml", "b/annex.toml"]))


def test_the_short_cuts_follow_what_the_annex_allows(tmp_path):
    both = 'first_order = ["constant", "triangular"]'
    columns = book_of(tmp_path, table("comparison", ["en-2004", "en-2004-nl"], both)).columns
    assert [column.code for column in columns if column.first_order == "triangular"] == ["en-2004"]
    assert "braced in both directions" in entry(columns[-1], Edition())[1]
    # The page for a constant moment takes unbraced columns too.
    annex(tmp_path, "simplified.c_unbraced = 8")
    book = book_of(tmp_path, table("curvature"))
    assert book.c(book.columns[0]) == 8


@pytest.mark.parametrize(
    ("config", "base"), [("aci-318", "aci-318"), ("aci-handbook", "aci-318"), ("beams", "en-2004")]
)
def test_a_book_that_needs_no_code_learns_of_the_file_from_the_option(tmp_path, config, base):
    path = annex(tmp_path, "", base)
    assert load_config(config, code=base).text == load_config(config).text
    for book in load_config(config, code=str(path)).books:
        assert book.kind.plan(book.settings).settings["code"].text == path.read_text()


@pytest.mark.parametrize(
    ("rule", "words"),
    [
        ({"length": 0.02, "share_of_side": 1 / 30}, "h/30 ≥ 20 mm"),
        ({"share_of_side": 0.03, "share_of_l0": 1 / 200}, "max(h/33.3; l/200)"),
        ({"length": 0.025}, "25 mm"),
    ],
)
def test_the_least_eccentricity_is_printed_with_the_terms_that_it_has(rule, words):
    assert code_rules.least_eccentricity(Edition(), LeastEccentricity(**rule), "h", ["l"], "mm") == words


def test_the_printed_strengths_and_least_steel_follow_the_code(tmp_path):
    def column(code):
        return Column(code=code, concrete="C30/37", layout="corners", cover_z=0.1)

    spain = column("en-2004-es").rules.detailing
    assert code_rules.least_steel(Edition(), spain, 435) == "max(0.2 % A_{c}; 0.1 |*N*|/(400 MPa))"
    assert code_rules.least_steel(Edition(), spain, 348).endswith("|*N*|/f_{yd})")
    reduced = column(annex(tmp_path, 'strength_reduction = "eta_cc"'))
    assert wording.strengths(Edition(), reduced).startswith("f_{cd} = η_{cc} α_{cc} f_{ck}/γ_{c}")


def test_an_imported_schedule_finds_the_annex_of_its_sections_from_any_folder(tmp_path):
    (tmp_path / "model").mkdir()
    written(tmp_path / "model", ANNEX, "annex.toml")
    sections = "column,code,b [cm],h [cm],d1 [cm],concrete,length [m]\nA,annex.toml,50,50,5,C30/37,3\n"
    forces = "Frame,Station [m],OutputCase,CaseType,P [kN],V2 [kN],V3 [kN],M2 [kNm],M3 [kNm]\n"
    forces += "".join(f"A,{station},ULS,Combination,-3500,0,0,0,0\n" for station in (0, 1.5, 3))
    inputs = written(tmp_path, forces, "forces.csv"), "--sections", written(tmp_path / "model", sections, "s.csv")
    ran = command("import", *inputs, "--out", tmp_path / "schedule.csv")
    assert ran.status == 0, ran.err
    ran = command("design", tmp_path / "schedule.csv", "--format", "csv", "--jobs", 1)
    assert float(next(csv.DictReader(io.StringIO(ran.out)))["As_cm2"]) == pytest.approx(12, abs=0.011)
