"""What a reader takes from the helper charts is what `atlas design` works out."""

import numpy as np
import pytest

import atlas
from atlas.books.common.printing import aids
from atlas.mechanics.codes.ageing import final_creep
from atlas.paper.edition import Edition
from tests import paper
from tests.conftest import SMALL, command, written

BOOK = SMALL.replace("[0, 10, 20]", "0") + "helper_charts = true"


def read(curves, label, x):
    curve = next(curve for curve in curves if curve.label == label)
    return np.interp(x, curve.x, curve.y)


@pytest.mark.parametrize(("sways", "k2", "factor"), [(False, "1", 0.7066), (True, "1", 1.6364), (True, "∞", 2.1818)])
def test_lengths_worked_by_hand(sways, k2, factor):
    assert read(aids.length_curves(Edition(), sways=sways), k2, 0.1) == pytest.approx(factor, abs=1e-4)


@pytest.mark.parametrize("sways", [False, True])
def test_the_next_line_above_is_on_the_safe_side(sways):
    curves = aids.length_curves(Edition(), sways=sways)
    assert (np.diff([curve.y for curve in curves], axis=0) > 0).all()
    assert curves[-1].dashed.any() == sways and not curves[0].dashed.any()


@pytest.mark.parametrize("code", ["en-2004", "din-1045-1"])
@pytest.mark.parametrize(
    ("f_ck", "cement", "rh", "h0", "t0"), [(20, "S", 50, 110, 4), (30, "N", 50, 171, 28), (90, "R", 80, 480, 90)]
)
def test_the_product_of_both_readings_is_the_final_creep(code, f_ck, cement, rh, h0, t0):
    product = read(aids.size_curves(code, {"C": f_ck}, rh), "C", h0) * read(aids.age_curves(code), cement, t0)
    assert product == pytest.approx(final_creep(code, f_ck, cement, rh, h0, t0), rel=1e-3)


def test_a_column_book_has_them_only_on_request(tmp_path, small):
    book = atlas.build(written(tmp_path, BOOK.replace("env-1992", "en-2004")), tmp_path / "out", jobs=1)
    asked, plain = (" ".join(paper.page_texts(built.pdfs[0])) for built in (book, small))
    for words in ("Free to sway", "Outdoors"):
        assert words in asked and words not in plain


def test_a_code_without_these_rules_is_refused(tmp_path):
    ran = command("build", written(tmp_path, BOOK), "--out", tmp_path / "out")
    assert ran.status == 2 and "helper_charts needs one code" in ran.err
