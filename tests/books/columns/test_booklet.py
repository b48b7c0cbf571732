import os
import re
import subprocess
import sys
from functools import partial

import numpy as np
import pikepdf
import pytest
from reportlab.platypus import PageBreak

import atlas
from atlas.paper.booklet.binding import _BATCH, write_pdf
from atlas.paper.booklet.layout import Document
from atlas.paper.booklet.parts import Drawing
from atlas.paper.charts.canvas import Box
from atlas.paper.charts.labels import Wish, place_labels
from atlas.paper.charts.scales import fitting_scale
from atlas.paper.edition import Edition
from atlas.tools.workers import Workers
from tests import paper
from tests.conftest import built, command

EVERY_FORM = """
title = '<b>Säulen</b> & $x_1$ **f_{c}** =1+1'
author = "Büro <i>Nord</i>"
notice = "© 100 % \\U0010FFFD"
[defaults]
concrete = "C30/37"
query_tolerance = 0.5
[[book]]
name = "forms"
code = "din-1045-1"
concrete = "C70/85"
layout = ["corners", "top-bottom"]
cover_z = 0.2
l0z_h = 0
omega = { start = 0, stop = 3, step = 0.1 }
charts = ["cuts", "envelope", "horizontal", "class", "surface", "curvature"]
tables = true
[[book]]
name = "slender"
code = "en-2023"
law = "nonlinear"
situation = "accidental"
shape = "annulus"
layout = "two-rings"
hole = 0.6
cover_z = 0.05
inner_cover = 0.04
first_order = "triangular"
phi_ef = 2
l0y_b = 60
l0z_h = 37.5
omega = [0, 0.25, 0.5, 1]
charts = ["cuts", "envelope", "horizontal", "surface"]
"""


@pytest.fixture(scope="module")
def every_form(tmp_path_factory):
    return built(tmp_path_factory, "every", EVERY_FORM)


def test_no_text_overlaps_or_is_clipped_in_english_on_a4(every_form, quickstart, unequal):
    assert [
        fault for book in (every_form, quickstart, unequal) for pdf in book.pdfs for fault in paper.faults(pdf)
    ] == []


def test_no_text_overlaps_or_is_clipped_in_german_on_letter(every_form, tmp_path):
    assert command("render", every_form.store, "--out", tmp_path, "--language", "de", "--paper", "letter").status == 0
    assert [fault for pdf in tmp_path.glob("*.pdf") for fault in paper.faults(pdf)] == []
    pages = paper.page_texts(tmp_path / "every-slender.pdf")
    assert "Vertikalschnitte" in pages[-6] and "37,5" in pages[-6]
    assert not re.search(r"\b0\.\d", " ".join(pages[:-1]))


def misprint(canvas):
    canvas.text(20, 20, "0.25", 7, angle=40)
    canvas.text(20.3, 20.2, "0.75", 7, angle=40)
    canvas.text(169, 20, "overhanging", 9)


def test_the_check_of_text_finds_faults(tmp_path):
    document = Document(Edition(), [], title_page=False)
    document.build([Drawing((176, 100), partial(lambda: misprint)), PageBreak()])
    found = " ".join(paper.faults(write_pdf(document, tmp_path / "bad.pdf", Workers(1))))
    assert "hits" in found and "is outside" in found


def test_a_users_text_stays_text(every_form):
    title_page = paper.page_texts(every_form.pdfs[0])[0]
    assert (
        "<b>Säulen</b> & $x_1$ **f_{c}** =1+1" in title_page
        and "Büro <i>Nord</i>" in title_page
        and "100 % [U+10FFFD]" in title_page
    )


def test_each_chart_page_stands_alone(quickstart):
    charts = [text.replace(" ", "") for text in paper.page_texts(quickstart.pdfs[0]) if "Scales:" in text]
    assert len(charts) == 5
    for number, text in enumerate(charts, 1):
        for fact in (
            f"Chart{number}",
            "ENV1992",
            "C12/15toC50/60",
            "parabola",
            "γc=1.5",
            "φef=0",
            "fcd=fck/γc",
            "As=ωAcfcd/fyd",
            "Δω=0.0",
        ):
            assert fact in text
    assert "λ=139" in charts[4] and "θi=1/200" in charts[4] and "notchecked" in charts[4]


def test_links_and_bookmarks_lead_to_their_charts(unequal):
    texts = paper.page_texts(unequal.pdfs[0])
    with pikepdf.open(unequal.pdfs[0]) as pdf, pdf.open_outline() as outline:
        charts = next(item for item in outline.root if item.title == "Charts").children[0].children
        pages = [pikepdf.Page(item.destination[0]).index for item in charts]
        assert all(f"Chart {number}" in texts[page] for number, page in enumerate(pages, 1)) and len(pages) == 6
        finder = pages[0] - 1
        assert re.findall(r"(\d+) \((\d)\)", texts[finder]) == [
            (str(page + 1), str(at)) for at, page in enumerate(pages, 1)
        ]
        assert {pikepdf.Page(link.Dest[0]).index for link in pdf.pages[finder].Annots} == set(pages)


CLASSES_ALONE = """
[[book]]
code = "env-1992"
law = "parabola"
concrete = ["C25/30", "C30/37"]
layout = ["corners", "top-bottom"]
cover_z = 0.1
l0z_h = 0
psi = 0
omega = [0, 1]
query_tolerance = 1
charts = ["class"]
"""


def test_the_pages_of_single_classes_stand_under_their_variant(tmp_path_factory):
    book = built(tmp_path_factory, "classes", CLASSES_ALONE)
    with pikepdf.open(book.pdfs[0]) as pdf, pdf.open_outline() as outline:
        variants = next(item for item in outline.root if item.title == "Charts").children
        listed = {variant.title: [page.title.split()[0] for page in variant.children] for variant in variants}
    assert listed == {
        "Corner bars, h1/h = 0.10, C25/30, C30/37": ["1K.1", "1K.2"],
        "Steel at top and bottom, h1/h = 0.10, C25/30, C30/37": ["2K.1", "2K.2"],
    }


def test_the_pdf_is_sound_small_and_all_vector_with_embedded_fonts(every_form):
    with pikepdf.open(every_form.pdfs[0]) as pdf:
        assert pdf.check_pdf_syntax() == []
        objects = [item for item in pdf.objects if isinstance(item, pikepdf.Dictionary | pikepdf.Stream)]
        assert not any(item.get("/Subtype") in ("/Image", "/Type1", "/Type3") for item in objects)
        assert all("/FontFile2" in item for item in objects if item.get("/Type") == "/FontDescriptor")
    assert every_form.pdfs[0].stat().st_size < 150_000 * 16


def test_the_same_store_gives_the_same_bytes(small, tmp_path):
    (tmp_path / "matplotlibrc").write_text("font.size: 30\nlines.dash_capstyle: round\npdf.compression: 0")
    arguments = [sys.executable, "-m", "atlas", "render", small.store, "--out", tmp_path, "--jobs", "1"]
    subprocess.run(arguments, check=True, env=os.environ | {"PYTHONHASHSEED": "7", "MATPLOTLIBRC": str(tmp_path)})
    assert (tmp_path / "small.pdf").read_bytes() == small.pdfs[0].read_bytes()


def test_the_bytes_do_not_depend_on_the_workers(tmp_path):
    def bound(jobs):
        document = Document(Edition(), [], title_page=False)
        document.build([Drawing((176, 100), partial(lambda: misprint)) for _ in range(2 * _BATCH + 1)])
        return write_pdf(document, tmp_path / f"{jobs}.pdf", Workers(jobs)).read_bytes()

    assert bound(1) == bound(2)


def test_the_worked_example_reads_this_book_safely(quickstart):
    text = next(text for text in paper.page_texts(quickstart.pdfs[0]) if "dotted lines" in text)
    with_margin, exact = (
        float(re.search(pattern, text)[1]) for pattern in (r"Margin.*?\+ [\d.]+ = ([\d.]+)", r"Exact ω = ([\d.]+)")
    )
    assert exact <= with_margin <= exact + 0.05


@pytest.mark.parametrize(("low", "high"), [(0, 0.003), (0, 0.93), (-2.69, 2), (-0.41, 0), (0, 137)])
@pytest.mark.parametrize("room", [48, 80, 190])
def test_scales_are_round_and_fill_their_room(low, high, room):
    scale = fitting_scale(low, high, room)
    assert scale.start <= low and scale.end >= high and scale.length <= room
    assert np.ptp(scale.millimetres([low, high])) > 0.78 * room
    assert f"{scale.coarse:.0e}"[0] in "125" and 0 in scale.ticks(coarse=True)


def test_labels_keep_off_the_frame_and_off_lines_that_are_too_close():
    wishes = [Wish(np.array([[0, y], [60, y]]), "0.5", essential=False) for y in (0.3, 10, 10.6, 20, 22)]
    assert [label.centre.imag for label in place_labels(wishes, Box(0, 0, 60, 40), [], 0.5)] == pytest.approx([20, 22])


@pytest.mark.parametrize(("suffix", "start"), [("pdf", b"%PDF"), ("svg", b"<?xml"), ("png", b"\x89PNG")])
def test_one_chart_as_a_file(small, tmp_path, suffix, start):
    assert command("chart", small.store, 2, "--out", tmp_path / f"c.{suffix}", "--load=-0,4:0,1:20:S1").status == 0
    assert (tmp_path / f"c.{suffix}").read_bytes().startswith(start)


def test_one_chart_as_a_figure_with_loads_in_their_true_place(small):
    with atlas.open_store(small.store) as store:
        figure = store.figure(2, loads=[(-0.4, 0.1, 70, "$a_1$"), (-3, 0.9, 45)])
        with pytest.raises(atlas.InputError, match="no chart '9'"):
            store.figure(9)
    assert [artist.get_text() for artist in figure.artists if hasattr(artist, "get_text")].count("$a_1$") == 2
    dots = [artist.get_window_extent() for artist in figure.artists if getattr(artist, "radius", 0) == 0.3]
    for dot, axes, point in zip(dots, figure.axes[1:], [(0.1, -0.4), (0.1, -0.4), (0.9, -3)], strict=True):
        assert axes.transData.inverted().transform((dot.p0 + dot.p1) / 2) == pytest.approx(point, abs=1e-6)
