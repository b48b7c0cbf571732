"""A code is its file: a copy is as good as the original, a change acts, and a slip is refused."""

import pickle
from dataclasses import FrozenInstanceError

import numpy as np
import pytest

from atlas import Column, DeflectionModel, InputError, PlasticModel, creep_and_shrinkage, rotation_demand
from atlas.books.plastic.kind import KIND as PLASTIC_BOOK
from atlas.mechanics.codes.editions import CODES
from atlas.mechanics.codes.files import SHIPPED, read_codes
from atlas.mechanics.codes.slenderness import Loading
from atlas.paper.edition import Edition
from tests.conftest import command

ANNEX = 'extends = "en-2004"\ntitle = "Our annex"\n[rules]\n'
COLUMN = {
    "layout": "corners", "b": "40cm", "h": "40cm", "d1": "6cm", "l0_about_y": "5m", "l0_about_z": "4m", "N": "-1200kN",
    "My": "120kNm",
}  # fmt: skip


@pytest.fixture
def add_code(tmp_path, monkeypatch):
    """Adds a file to the shipped ones. Laws are cached by the name of their code, so each text needs its own name."""

    def add(name, text):
        (tmp_path / f"{name}.toml").write_text(text, encoding="utf-8")
        monkeypatch.setitem(CODES, name, read_codes(SHIPPED, tmp_path)[name])
        return name

    return add


@pytest.fixture
def copy_of(add_code):
    return lambda name: add_code(f"copy-of-{name}", (SHIPPED / f"{name}.toml").read_text(encoding="utf-8"))


def test_the_codes_keep_their_order_and_a_new_one_comes_last(tmp_path):
    (tmp_path / "annex.toml").write_text(ANNEX)
    assert list(read_codes(SHIPPED, tmp_path)) == [
        "env-1992", "din-1045-1", "din-1045-88", "en-2004", "en-2004-de", "en-2004-uk", "en-2023", "aci-318", "annex",
    ]  # fmt: skip


@pytest.mark.parametrize("name", CODES)
def test_a_copy_gives_the_same_design(name, copy_of):
    code, copy = CODES[name], copy_of(name)
    materials = {"fc": "5ksi", "fy": "60ksi"} if code.is_aci else {"concrete": list(code.classes)[3], "phi_ef": 1}
    settings = [f"--set={key}={value}" for key, value in (COLUMN | materials).items()]
    first, second = (command("design", "--code", used, *settings, "--format", "json") for used in (name, copy))
    assert first.status == 0 and first.out == second.out.replace(copy, name)
    assert CODES[copy].identity == code.identity


@pytest.mark.parametrize("name", [name for name, code in CODES.items() if code.creep_code])
def test_a_copy_gives_the_same_creep_and_modulus(name, copy_of):
    models = [
        DeflectionModel(concrete="C20/25", creep_code=code, modulus=code)
        for code in (CODES[name].creep_code, copy_of(name))
    ]
    first, second = (creep_and_shrinkage(model, rh=50, h0=200) for model in models)
    assert first == second and first.phi > 2
    assert models[0].secant_modulus == models[1].secant_modulus


@pytest.mark.parametrize("name", [name for name, code in CODES.items() if code.redistribution])
def test_a_copy_gives_the_same_rotation_and_plastic_book(name, copy_of):
    codes = name, copy_of(name)
    beam = {"span": 8, "b": 0.3, "h": 0.6, "d1": 0.05, "as1": 2e-3, "as_support": 1.2e-3, "q": 50, "m_support": 250}
    first, second = (rotation_demand(PlasticModel(code=code), concrete="C30/37", **beam).theta for code in codes)
    assert first == second > 0

    table = {"concrete": ["C30/37"], "charts": ["R1", "R4"], "rules": ["env-to-c35", "en-to-c50", "de-to-c50"]}
    books = [PLASTIC_BOOK.parse("plastic", table | {"code": code}) for code in codes]
    first, second = ([sheet.page.notes for sheet in book.charts(Edition())] for book in books)
    assert first == second
    first, second = (book.families["rotation-demand"].curves((0, 0, 0)).at(0.2, np.array([0.7]))[0] for book in books)
    assert first == second > 0


def test_a_copy_lacks_what_its_original_lacks(copy_of):
    with pytest.raises(InputError, match="choose from din-1045-1, en-2004"):
        DeflectionModel(concrete="C30/37", creep_code=copy_of("aci-318"))
    with pytest.raises(InputError, match="code: 'copy-of-en-2023' is not known"):
        PlasticModel(code=copy_of("en-2023"))
    with pytest.raises(InputError, match="R8"):
        PLASTIC_BOOK.parse("plastic", {"code": copy_of("env-1992"), "concrete": ["C30/37"], "charts": ["R8"]})


def test_an_annex_changes_what_it_names_and_inherits_the_rest(add_code):
    changes = "alpha_cc = 0.85\nleast_steel_ratio = 0.003\nleast_bar_mm = 12\ngamma_s = 1.2\nlambda_lim.factor = 10"
    column = Column(code=add_code("changed", ANNEX + changes), concrete="C30/37", layout="corners", cover_z=0.1)
    detailing = column.rules.detailing
    assert (column.f_cd, column.f_yd, column.rules.title) == (pytest.approx(17), 500 / 1.2, "Our annex")
    assert (detailing.least_ratio, detailing.least_bar, detailing.greatest_ratio) == (0.003, 0.012, 0.04)
    assert detailing.slenderness_limit(Loading(n=0.25, omega=0, phi_ef=0, moment_ratio=1)) == pytest.approx(14)


def test_a_plastic_book_points_to_no_page_of_a_rule_that_its_annex_has_changed(add_code):
    def entry(code):
        book = PLASTIC_BOOK.parse("plastic", {"code": code, "concrete": ["C30/37"], "charts": ["R1", "R4"]})
        return dict(book.charts(Edition())[-1].page.notes)["Entry"]

    assert "chart R1.3" in entry(add_code("thicker-bars", ANNEX + "least_bar_mm = 12"))
    other_factor = entry(add_code("other-factor", ANNEX + "gamma_c = 1.4"))
    assert "chart R1" not in other_factor and "f_{ck}/1.4" in other_factor


def test_the_identity_follows_the_rules_and_not_the_words(add_code):
    reworded = 'source = "from our copy"\nrecalled = []\nf_cd_formula = "f"\n' + ANNEX + "alpha_cc = 1  # As it was."
    assert CODES[add_code("reworded", reworded)].identity == CODES["en-2004"].identity
    changes = "alpha_cc = 0.9", "least_bar_mm = 9", "redistribution.k5 = 0.8", "by_class.B15.least_bar_mm = 9"
    changed = [CODES[add_code(f"change-{at}", ANNEX + change)] for at, change in enumerate(changes)]
    assert len({code.identity for code in (*CODES.values(), *changed)}) == len(CODES) - 1


@pytest.mark.parametrize("code", CODES.values(), ids=CODES)
def test_a_code_is_frozen_and_travels_to_a_worker(code):
    sent = pickle.loads(pickle.dumps(code))
    assert (sent, sent.identity) == (code, code.identity)
    with pytest.raises(FrozenInstanceError):
        code.alpha_cc = 0.5


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (ANNEX + "alpha_c = 0.85", "unknown key 'alpha_c': did you mean 'alpha_cc'"),
        (ANNEX + "least_bar = 12", "did you mean 'least_bar_mm'"),
        (ANNEX + "redistribution.k7 = 1", "unknown key 'redistribution.k7'"),
        (ANNEX + "lambda_lim.factors = 1", "unknown key 'lambda_lim.factors'"),
        (ANNEX + "by_class.B15.alpha_cc = 1", "unknown key 'by_class.B15.alpha_cc'"),
        (ANNEX + "by_class.B15 = 1", "by_class holds a table for each class"),
        ("alpha_cc = 0.85\n" + ANNEX, "unknown key 'alpha_cc'"),
        (ANNEX + "alpha_cc = 85", "alpha_cc: input should be less than or equal to 1"),
        (ANNEX + "alpha_cc = 0", "alpha_cc: input should be greater than or equal to 0.5"),
        (ANNEX + "alpha_cc = true", "alpha_cc: input should be a valid number"),
        (ANNEX + "gamma_c = nan", "gamma_c: input should be"),
        (ANNEX + 'tilt = "1/0"', "tilt: write a number, or a fraction"),
        (ANNEX + "least_steel_ratio = 0.3", "least_steel_ratio must lie below greatest_steel_ratio"),
        (ANNEX + 'creep_code = "en-2023"', "creep_code: did you mean 'en-2004'"),
        (ANNEX + "gamma_ce = false", "simplified.methods need a nonlinear_law and gamma_ce"),
        ('position = "first"\n' + ANNEX, "position is the place in the list of codes"),
        (ANNEX + "alpha_cc = 0,85", "is not TOML"),
        (ANNEX.replace("en-2004", "en2004"), "did you mean 'en-2004'"),
        (ANNEX.replace("en-2004", "annex"), "extends itself"),
        ('extends = "en-2004"', "'title' is missing"),
        ('title = "Our code"', "'steel_modulus' is missing"),
        ('extends = "aci-318"\ntitle = "Ours"\nrules.family = "european"', "a European code needs"),
    ],
)
def test_a_faulty_file_is_refused_with_its_name_and_key(tmp_path, text, complaint):
    (tmp_path / "annex.toml").write_text(text)
    with pytest.raises(InputError, match=f"annex.toml.*{complaint}"):
        read_codes(SHIPPED, tmp_path)
