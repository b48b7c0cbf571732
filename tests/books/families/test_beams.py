"""The books of EN 1992-1-1, and the symbols and worked examples of all books of beams."""

import re

import numpy as np
import pytest

import atlas
from atlas.books.deflection.computing import depths
from atlas.books.families.printing.chart_page import content_of, draw_page
from atlas.books.families.printing.symbols import listed_symbols
from atlas.books.plastic.computing import relations
from atlas.mechanics.codes.rotation import allowed_rotation
from atlas.mechanics.deflection.neighbours import span_factor, support_factor, support_moment
from atlas.mechanics.deflection.statics import Load, Statics
from atlas.mechanics.plastic.redistribution import redistributed, rule_of
from atlas.paper.booklet.parts import type_area
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.shapes import Lettering
from atlas.paper.edition import Edition
from atlas.pipeline.config import parse_config
from atlas.pipeline.store.reader import Store
from scripts.beam_coverage import Ordinary, Reader, exact_depth, suffices
from tests import paper
from tests.conftest import FAMILIES, built

BEAMS = """
[defaults]
concrete = "C30/37"

[[book]]
name = "depth"
kind = "deflection"
method = "en-1992"
charts = ["slabs", "beams", "tee-partitions", "neighbours"]
system = ["simple", "end"]
span = [4, 5, 6, 7, 8]
p = [2, 3]
design_ratio = [2, 3]
slab_d1 = 0.03
beam_system = "simple"
beam_span = [6, 7, 8]
beam_p = [100, 130]
beam_design_ratio = [1.6, 1.9]
as2_ratio = 0.25
b_f = 4

[[book]]
name = "rotation"
kind = "plastic"
code = "en-2004-de"
rules = "de-to-c50"
charts = ["R1", "R5", "R8", "R9"]
capacity = "code"
steel = "B"
e_su = 25
xi = [0.2, 0.25, 0.3]
"""
BOOKS = {book.name: book.settings for text in (FAMILIES, BEAMS) for book in parse_config("books", text, "").books}
EN, PLASTIC = atlas.DeflectionModel(concrete="C30/37", method="en-1992"), atlas.PlasticModel(code="en-2004")
GERMAN = Edition(language="de")


@pytest.fixture(scope="session")
def beams(tmp_path_factory):
    return built(tmp_path_factory, "beams", "language = 'de'\n" + BEAMS)


@pytest.fixture
def stored(name, request):
    with Store(request.getfixturevalue("beams" if name in ("depth", "rotation") else "families").store) as store:
        yield store.books[name]


def printed_symbols(canvas):
    """From the type itself: an italic or Greek letter, with the subscript that follows it."""
    for words in (shape.words for shape in canvas.shapes if isinstance(shape, Lettering)):
        for word, after in zip(words, [*words[1:], None], strict=True):
            is_script = after and after.size < word.size and after.text not in ("2", "3", "1/2", "2/3", "4")
            if word.size < max(other.size for other in words):
                continue
            letters = [word.text] if word.face == "italic" and re.fullmatch("[A-Za-z]{1,2}", word.text) else []
            letters += re.findall("[α-ωĒ]", word.text)
            if is_script and letters and word.text.endswith(letters[-1]):
                letters[-1] += f"_{{{after.text}}}"
            yield from letters


@pytest.mark.parametrize("name", BOOKS)
def test_every_symbol_on_a_page_is_listed_and_every_line_named(name, stored):
    book, edition, printed = BOOKS[name], Edition(), set()
    charts, examples = book.charts(edition), book.worked_examples(stored, edition).values()
    for chart in {(chart.form.number, chart.page.summary[0]): chart for chart in charts}.values():
        canvas = Canvas(*type_area(edition))
        assert draw_page(content_of(book, stored, edition, chart), canvas) == [], chart.number
        printed |= set(printed_symbols(canvas))
    canvas = Canvas(*type_area(edition))
    for worked in examples:
        canvas.text(0, 0, " ".join([worked.data, worked.verdict, *(line.step for line in worked.lines)]))
    listed = {
        symbol.replace("*", "").strip("Δ′")
        for symbol in listed_symbols(book, charts, book.preface(edition), examples, edition)
    }
    # A numeral after a letter may be a power, so it is not counted as a subscript.
    listed |= {re.sub(r"_\{[234]\}", "", symbol) for symbol in listed}
    assert len(printed) > 15 and (printed | set(printed_symbols(canvas))) - listed == set()


@pytest.mark.parametrize("name", BOOKS)
def test_every_form_has_an_example_that_a_ruler_can_read(name, stored):
    book, examples = BOOKS[name], BOOKS[name].worked_examples(stored, GERMAN)
    assert list(examples) == [form.number for form in book.forms]
    for worked in examples.values():
        assert worked.data and worked.verdict and not re.search(r"\d\.\d+\s", worked.data + worked.verdict)
        for family, inputs, value in worked.readings:
            curves = family.curves(next(family.places()))
            curves = curves._replace(fixed=curves.fixed | {key: inputs[key] for key in curves.fixed if key in inputs})
            exact = curves.at(inputs[family.lines.key], np.array([float(inputs[family.x.key])]))[0][0]
            assert value == pytest.approx(exact, rel=0.06), family.name
            assert family.x.is_table or value == float(f"{value:.3g}"), family.name


@pytest.mark.parametrize("name", ["plastic"])
def test_no_example_takes_a_model_for_a_proof(name, stored):
    verdicts = {number: worked.verdict for number, worked in BOOKS[name].worked_examples(stored, Edition()).items()}
    assert all("By the model" in verdicts[number] for number in ("R5", "S3", "S4", "S5")) and "is met" in verdicts["R4"]


def test_the_new_pages_have_no_overlap_in_german(beams):
    assert [fault for pdf in beams.pdfs for fault in paper.faults(pdf)] == []


SLAB = {"g": 1.6, "q": 2.8, "psi2": 0.3, "rh": 50, "d1": 0.03}
BEAM = {"b": 0.3, "g": 31, "q": 14, "psi2": 0.3, "rh": 50, "d1": 0.055, "as2_ratio": 0.25}
TEE = BEAM | {"b_f": 1.2, "h_f": 0.16, "g": 26, "increment_limit": 500, "t_partitions": 60, "g_before": 14}


@pytest.mark.parametrize("name", ["depth"])
@pytest.mark.parametrize(
    ("shape", "system", "spans", "keys", "most"),
    [
        ("slab", "simple", [5.3], SLAB, 1.03),
        ("slab", "continuous", [6, 4.8], SLAB, 1.06),
        ("beam", "simple", [7.4], BEAM, 1.04),
        ("tee", "simple", [7.4], TEE, 1.15),
    ],
)
def test_a_reader_gets_the_exact_depth_or_a_little_more(name, stored, shape, system, spans, keys, most):
    member = Ordinary(shape, system, "C30/37", spans, keys)
    read, exact = Reader(BOOKS[name], stored).depth(member), exact_depth(member)
    assert 1 <= read / exact < most and suffices(member, read) and not suffices(member, 0.99 * exact)


@pytest.mark.parametrize(
    ("kind", "spans", "keys"),
    [
        ("slab", [7, 7], SLAB),
        ("slab", [7, 5, 7], SLAB | {"q": 7.5, "psi2": 0.8}),
        ("slab", [4, 7, 4], SLAB | {"increment_limit": 500}),
        ("beam", [8, 6, 5], BEAM),
        ("beam", [9, 6], BEAM | {"g": 12, "q": 6, "as2_ratio": 0.5}),
        ("beam-partitions", [8, 6, 8], TEE),
    ],
)
def test_the_single_spans_of_the_rule_need_a_little_more_than_the_whole_member(kind, spans, keys):
    (short, long), shape = sorted(spans[:2]), "slab" if kind == "slab" else "beam"
    member = Ordinary(shape, "continuous", "C30/37", spans, keys)
    for_strength = float(atlas.required_depth(EN, system="end", span=long * support_factor(short / long), **keys).h)
    g = keys["g"] + member.flange_weight + 25 * keys.get("b", 1) * (for_strength - keys.get("h_f", 0))
    position = "end-of-two" if len(spans) == 2 else "inner" if spans[1] == long else "end-of-more"
    k = span_factor(kind, position, np.array(short / long), np.array(g / (g + keys["psi2"] * keys["q"])))
    h = max(for_strength, float(atlas.required_depth(EN, span=k * long, **keys).h))
    assert suffices(member, 1.001 * h) and not suffices(member, 0.8 * h)


@pytest.mark.parametrize("system", ["simple", "end", "inner", "cantilever"])
def test_the_charts_depth_and_steel_are_those_of_the_real_member(system):
    span = np.array([4.0, 7, 10]) * (0.4 if system == "cantilever" else 1)
    inputs = {"span": span, "p": 120, "design_ratio": 1.8, "rh": 50, "t0": 28, "d1": 0.05, "b": 0.25, "limit": 250}
    inputs = {key: value + 0 * span for key, value in inputs.items()} | {"system": system, "concrete": "C30/37"}
    d, _ = depths.depth(EN, **inputs)
    # 1.35 * 24 + 1.5 * 14.4 = 1.8 * 30, and 24 + 14.4 psi2 = 30.
    exact = atlas.required_depth(EN, system=system, span=span, b=0.25, d1=0.05, g=24, q=14.4, psi2=6 / 14.4, rh=50)
    place = "at_support" if system == "cantilever" else "in_span"
    assert d == pytest.approx(100 * exact.h - 5, rel=5e-4)
    assert depths.presumed_steel(EN, d, place=place, **inputs) == pytest.approx(1e4 * exact.as1 / (0.25 * d), rel=0.003)


def test_a_depth_is_found_where_the_steel_jumps_and_it_suffices():
    """Around these spans the least depth is that at which compression steel sets in."""
    span = np.linspace(11, 11.3, 60)
    beam = {"rh": 50, "t0": 28, "d1": 0.04, "b": 0.25, "as2_ratio": 0.4597, "t_partitions": 60}
    inputs = beam | {"span": span, "p": 192.7, "design_ratio": 1.4386, "limit": 250, "increment_limit": 500}
    inputs = {key: value + 0 * span for key, value in inputs.items()}
    d, _ = depths.depth(EN, concrete="C35/45", system="simple", before=0.5, **inputs)
    loads = {"g": 48.175, "q": 2.8455, "psi2": 0, "g_before": 24.09}
    found = atlas.member_deflection(EN.replace(concrete="C35/45"), span=span, h=d / 100 + 0.04, **beam, **loads)
    assert (found.w_increment <= span / 500).all() and (found.w_increment > 0.9 * span / 500).all()


def test_under_partitions_a_longer_span_never_needs_less_depth():
    inputs = {"p": 1, "design_ratio": 2.2, "rh": 50, "t0": 28, "d1": 0.025, "b": 1, "limit": 250, "t_partitions": 60}
    span = np.linspace(4.5, 10, 200)
    inputs = {key: value + 0 * span for key, value in (inputs | {"span": span, "increment_limit": 500}).items()}
    assert (np.diff(depths.depth(EN, concrete="C30/37", system="end", **inputs)[0]) > 0).all()


@pytest.mark.parametrize(
    ("system", "keys"), [("end", {}), ("inner", {}), ("one-spring", {"spring": 9000, "as_support": 8e-4})]
)
def test_the_closed_form_agrees_with_the_gauss_points(system, keys):
    """Without a variable load, case A cracks as case B does, but takes the general way."""
    member = {"span": np.linspace(3, 8, 9), "h": 0.22, "d1": 0.03, "g": 4, "q": 0, "psi2": 0, "rh": 50} | keys
    closed, general = (atlas.member_deflection(EN.replace(cracking=case), system=system, **member) for case in "BA")
    assert closed.w == pytest.approx(general.w, rel=1e-4) and closed.cracked.min() == 0 < closed.cracked.max()


@pytest.mark.parametrize(("position", "count", "joint"), [("end-of-two", 2, 1), ("end-of-more", 3, 1), ("inner", 5, 2)])
def test_the_neighbours_moment_is_that_of_the_whole_beam(position, count, joint):
    statics = Statics(np.resize([1, 0.7], count), ("pin", "pin"))
    forces = statics.spans * np.resize([1, 0.6], count)
    loads = [Load(*load) for load in zip(statics.joints[:-1], statics.joints[1:], forces, strict=True)]
    moment = np.interp(statics.joints[joint], statics.x, statics.elastic(statics.released(loads).sum(axis=0)))
    assert support_moment(position, np.array(0.7), np.array(0.6)) == pytest.approx(-moment, rel=1e-3)


@pytest.mark.parametrize("ratio", [0.5, 0.6, 0.7, 0.85, 1])
def test_the_span_for_a_support_has_its_moment_however_the_neighbour_ends(ratio):
    def moment(far_end):
        statics = Statics(np.array([1, ratio]), ("pin", far_end))
        released = statics.released([Load(0, 1, 1), Load(1, 1 + ratio, ratio)]).sum(axis=0)
        return -np.interp(1, statics.x, statics.elastic(released))

    assert 0.999 <= support_factor(ratio) ** 2 / 8 / max(moment("pin"), moment("clamp")) < 1.03


def test_the_allowed_rotation_has_the_recalled_values():
    xi = np.array([0.12, 0.15, 0.2, 0.3, 0.45])
    assert 1000 * allowed_rotation("B", xi) == pytest.approx([12.6, 13.9, 12.2, 9.3, 5.7], abs=0.06)
    assert 500 * allowed_rotation("C", xi, 12) == pytest.approx([28.1, 25.2, 21.6, 16.4, 10.1], abs=0.06)


@pytest.mark.parametrize(
    ("code", "f_cd", "delta"),
    [("en-2004", 20, 0.44 + 1.25 * 0.35), ("en-2004-de", 17, 0.64 + 0.8 * 0.35), ("en-2004-uk", 17, 0.4 + 0.35)],
)
def test_each_annex_permits_its_own_redistribution(code, f_cd, delta):
    rule, moment = rule_of(code, "C30/37"), 0.8095 * 0.35 * (1 - 0.416 * 0.35)
    found, section = redistributed(rule, "high", np.array(moment / delta))
    assert (found, section.xi, rule.f_cd) == pytest.approx((delta, 0.35, f_cd), abs=1e-3)


@pytest.mark.parametrize(("system", "support"), [("two-span", 1 / 8), ("inner", 1 / 12)])
def test_at_the_greatest_slenderness_the_demand_uses_up_the_capacity(system, support):
    case = {
        "concrete": "C30/37",
        "system": system,
        "delta": np.array([0.7]),
        "xi": np.array([0.2]),
        "d_h": np.array([0.9]),
    }
    l_d, _ = relations.allowed_slenderness(PLASTIC, steel="B", **case)
    moment = 0.7 * support * l_d**2
    shear = l_d / 2 + moment / l_d * (system == "two-span")
    demand, _ = relations.demand(PLASTIC, load="uniform", **case)
    assert demand * l_d == pytest.approx(1000 * allowed_rotation("B", case["xi"], moment / shear))


def test_unequal_spans_agree_with_equal_ones_and_with_a_fine_integration():
    case = {"concrete": "C30/37", "delta": np.full(2, 0.75), "xi": np.full(2, 0.25), "d_h": np.full(2, 0.9)}
    equal, unequal = relations.unequal_demand(PLASTIC, span_ratio=np.array([1, 0.8]), **case)[0]
    assert equal == pytest.approx(relations.demand(PLASTIC, system="two-span", load="uniform", **case)[0][0])

    rule, s, one = rule_of("en-2004", "C30/37"), (np.arange(20_000) + 0.5) / 20_000, np.ones(1)
    support = 0.8095 * 0.25 * (1 - 0.416 * 0.25) * 20
    load, theta = support / 0.75 * 8 * 1.8 / 1.512, 0

    def curvature(moments):
        steel = rule.design(moments.max() * one / 20).omega * 20 / (500 / 1.15)
        law = relations.mean_law(PLASTIC.mean_values("C30/37"), relations.rectangle(one, one / 0.9), one, steel)
        return law.curvature(moments.clip(0), "full")

    for length in (1, 0.8):
        moments = load * length**2 * s * (1 - s) / 2 - support * s
        theta += length * np.mean((curvature(moments) - curvature(-moments)) * s)
    assert unequal == pytest.approx(1000 * theta, rel=0.003)


@pytest.mark.parametrize(
    ("kind", "keys", "complaint"),
    [
        ("deflection", "charts = 'tees'", "add method = 'en-1992'"),
        ("deflection", "method = 'en-1992'\nt0 = 90", "t_partitions must not lie before t0"),
        ("plastic", "charts = 'R8'", "add code = 'en-2004'"),
        ("plastic", "code = 'en-2004'\ncapacity = 'code'\nsteel = 'A'", "only for B and C"),
        ("plastic", "code = 'en-2004'\ncapacity = 'code'\nrotation_capacity = [[0.1, 0.01], [0.3, 0.01]]", "not both"),
    ],
)
def test_a_bad_config_is_refused(kind, keys, complaint):
    with pytest.raises(atlas.InputError, match=complaint):
        parse_config("bad", f"[[book]]\nkind = '{kind}'\nconcrete = 'C30/37'\n{keys}", "bad.toml")
