"""The printed handbook: its pages lead a reader to the number that `atlas query --paper` gives."""

import re
import shutil

import numpy as np
import pikepdf
import pytest

import atlas
from atlas.books.atlas.config import ChartNumber
from atlas.books.atlas.handbook.computing.examples import KINDS, Example
from atlas.books.atlas.handbook.printing.booklets import HandbookPages
from atlas.books.atlas.handbook.printing.form import filled_in, form_of
from atlas.books.atlas.handbook.printing.rules import rules_of
from atlas.books.atlas.reading.regions import PAPER
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.paper.booklet.parts import type_area
from atlas.paper.charts.canvas import Canvas
from atlas.paper.charts.shapes import Circle, Lettering, Polygon
from atlas.paper.charts.type import runs_of, width_of
from atlas.paper.edition import Edition
from atlas.pipeline.config import load_config
from atlas.tools.problems import InputError
from scripts.legibility import Ruler
from scripts.measure import row_of
from tests.books.atlas.small import answers, schedule
from tests.books.atlas.small_handbook import HANDBOOK
from tests.conftest import built, command, written
from tests.paper import faults, page_texts

SIGN = "--compression", "negative"
ENGLISH = Edition()


@pytest.fixture(scope="module")
def one_pdf(tmp_path_factory):
    return built(tmp_path_factory, "handbook", HANDBOOK)


@pytest.fixture(scope="module")
def in_volumes(one_pdf, tmp_path_factory):
    """With a measure and examples, and without the meeting. It takes its lines from the other store."""
    folder = tmp_path_factory.mktemp("in-volumes")
    shutil.copy(one_pdf.store, folder)
    config = re.sub("meeting = .*", "separate_volumes = true", HANDBOOK.replace("draws = 0", "draws = 20"))
    return atlas.build(written(folder, f'paper = "Letter"\n{config}', "handbook.toml"), folder, jobs=1)


@pytest.fixture(scope="module")
def pages(in_volumes):
    with atlas.open_store(in_volumes.store) as store:
        yield HandbookPages(store.tables(), ENGLISH)


def examples_of(handbook):
    for kind, stored in zip(KINDS.values(), handbook.blocks("examples"), strict=True):
        if (example := Example(**{field: float(value) for field, value in stored.items()})).among:
            yield example.case(handbook.book, kind)


def drawn(pages, chart, *loads):
    pages.drawn(chart, loads)(canvas := Canvas(*type_area(pages.edition)))
    return canvas


def text_of(path, chart):
    (text,) = (page for page in page_texts(path) if f"Chart {chart} " in page and "1 Chart Work in cm" in page)
    return text


def test_one_pdf_starts_with_the_meeting_and_has_five_rules_on_every_chart(one_pdf):
    (path,) = one_pdf.pdfs
    texts = page_texts(path)
    charts = [text for text in texts if "1 Chart Work in cm" in text]
    assert "M1" in texts[2] and "How to use this handbook" in texts[3]
    assert len(charts) == 12
    for text in charts:
        assert all(words in text for words in ("2 Entry", "3 Reading", "4 Ends", "5 Steel", "C40/50", "not checked"))


def test_each_tab_of_the_thumb_index_leads_to_the_first_chart_of_its_step(one_pdf):
    (path,) = one_pdf.pdfs
    texts = page_texts(path)
    with pikepdf.open(path) as pdf:
        page = pikepdf.Page(pdf.Root.Dests["/chart-A2"][0])
        tabs = [link for link in page.Annots if link.Rect[0] == 0 or link.Rect[2] > page.MediaBox[2] - 1]
        targets = [texts[pikepdf.Page(link.Dest[0]).index] for link in sorted(tabs, key=lambda link: -link.Rect[1])]
    assert [re.search(r"Chart (\w\d+)", text)[1] for text in targets] == ["A1", "B1", "A1", "A3", "A5", "A7"]


def test_a_foot_is_embedded_once_for_all_pages_that_have_it(one_pdf):
    with pikepdf.open(one_pdf.pdfs[0]) as pdf:
        of_a5, of_a6 = (
            {form.objgen for form in pdf.Root.Dests[f"/chart-{chart}"][0].Resources.XObject.values()}
            for chart in ("A5", "A6")
        )
    assert len(of_a5 & of_a6) == 1


def test_rule_4_names_the_side_and_the_chart_that_the_query_goes_by(one_pdf, tmp_path):
    side, ends = re.search(r"under (\d+) cm ?, or .*?: chart (A\d+)", text_of(one_pdf.pdfs[0], "A2")).groups()
    column = {"l0_about_y [m]": 1.9, "l0_about_z [m]": 1.9, "d1 [cm]": 3, "N [kN]": -1200}
    column |= {"My_top [kNm]": 20, "My_bottom [kNm]": 20, "Mz_top [kNm]": 10, "Mz_bottom [kNm]": 10}
    rows = schedule(tmp_path, *(column | {"b [cm]": b, "h [cm]": b} for b in (int(side), int(side) - 0.5)))
    read = answers("query", one_pdf.store, "--paper", "--schedule", rows, *SIGN)
    assert [row["charts"] for row in read] == ["A2", f"A2 {ends}"]


def test_a_point_stands_where_the_numbers_of_both_scales_say(pages):
    canvas = drawn(pages, ChartNumber("A", 1), ChartLoad(0.8, 0.05, 0.0))
    box = canvas.plots[0].box
    (mark,) = (shape for shape in canvas.shapes if isinstance(shape, Circle) and shape.radius == 0.85)
    words = [word for shape in canvas.shapes if isinstance(shape, Lettering) for word in shape.words]
    below = [word for word in words if word.text == "0.05" and 0 < box.bottom - word.start.imag < 4]
    (beside,) = (
        w for w in words if w.text == "0.8" and w.start.real < box.left and box.bottom < w.start.imag < box.top
    )
    assert mark.x == pytest.approx(below[0].start.real + width_of(runs_of("0.05"), below[0].size) / 2)
    assert mark.y == pytest.approx(beside.start.imag + 0.84, abs=0.02)


def test_the_axes_of_a_figure_have_the_scale_of_square_roots(one_pdf):
    with atlas.open_store(one_pdf.store) as store:
        axes = store.figure("A1").axes[0]
        share = (axes.transData + axes.transAxes.inverted()).transform((axes.get_xlim()[1] / 4, 0))[0]
        assert share == pytest.approx(0.5)
        assert store.figure("m1")
        with pytest.raises(InputError, match="real columns only"):
            store.figure("A1", loads=[(-0.5, 0.1, 0)])


def test_the_grey_zone_ends_at_the_eccentricity_that_the_query_goes_by(pages):
    chart = next(chart for chart in pages.atlas.book.charts if pages.atlas.clear_eccentricities(chart)[0])
    canvas, frame = drawn(pages, chart), pages.atlas.printed(chart).frame
    box = canvas.plots[0].box
    zone = next(shape for shape in canvas.shapes if isinstance(shape, Polygon) and len(shape.points) > 4)
    x, y = ((zone.points[1:] - (box.left, box.bottom)) / (box.width, box.height)).T
    force, moment = frame.load(x + 1j * y)
    assert np.max(moment / force) == pytest.approx(pages.atlas.clear_eccentricities(chart)[0], rel=1e-3)


def test_the_boxes_of_the_form_add_up_in_at_most_25_steps(pages):
    assert len(form_of(ENGLISH).numbers) <= 25
    cases = [case for case in examples_of(pages.atlas) if not case.column.is_round]
    assert len(cases) == 3
    for case in cases:
        readings = pages.atlas.answer(case, PAPER).readings
        texts = filled_in(pages.atlas, readings[0], readings, ENGLISH)
        plain = {key: text.strip("*").replace("−", "-") for key, text in texts.items()}
        box = {key: float(text) for key, text in plain.items() if re.fullmatch(r"-?[\d.]+", text)}
        forces = {i: box[f"M_{i}"] / (box[f"h_{i}"] - 2 * box[f"d1_{i}"]) for i in "ab"}
        n_0 = box["h_a"] * box["h_b"] * box["f_cd"]
        by_hand = {
            "nu": box["N"] / n_0,
            "mu": sum(forces.values()) / n_0,
            "t": 1 - forces[texts["first"]] / sum(forces.values()),
            "omega": box["before"] + box.get("share", 0) * (box.get("after", 0) - box["before"]),
        }
        assert {key: box[key] for key in by_hand} == pytest.approx(by_hand, abs=0.002)
        assert box[f"S_{texts['first']}"] == max(box["S_a"], box["S_b"])
        assert box["A_s"] == pytest.approx(box["greatest"] * n_0 / box["f_yd"], rel=0.01)


def test_the_worked_examples_are_what_the_commands_answer(in_volumes, pages, tmp_path):
    (edge,) = (case for case in examples_of(pages.atlas) if case.about_y.top != case.about_y.bottom)
    row = {"column": "edge", **row_of(edge)}
    lines = row, row.values()
    path = written(tmp_path, "".join(",".join(map(str, line)) + "\n" for line in lines), "edge.csv")
    (read,) = answers("query", in_volumes.store, "--paper", "--schedule", path, *SIGN)
    (exact,) = answers("design", path, *SIGN)
    member, ends = (page for page in page_texts(in_volumes.pdfs[0]) if "An edge column" in page and "Given" in page)
    printed = re.search(r"Read: ([\d.]+) cm². Exact: ([\d.]+) cm²", member).groups()
    assert [*map(float, printed)] == pytest.approx([read["As_cm2"], exact["As_cm2"]], abs=0.06)
    assert all(f"Chart {chart}" in text for chart, text in zip(read["charts"].split(), (member, ends), strict=True))


def test_labels_lie_within_4_cm_of_the_examples(pages):
    ruler = Ruler(pages)
    assert max(ruler.of_case(case)[1] for case in examples_of(pages.atlas)) < 40


def test_volumes_for_binding_have_their_own_charts_and_the_guide_gives_both_measures(in_volumes):
    guide, *volumes = (" ".join(page_texts(path)) for path in in_volumes.pdfs)
    assert [re.findall(r"Chart (\w)1 ", text) for text in volumes] == [["A"], ["B"]]
    assert all(report.read_text("utf-8-sig").splitlines()[-1].split(",")[3] in guide for report in in_volumes.reports)
    assert in_volumes.pdfs[2].name in guide


def test_no_text_collides_in_german(in_volumes, tmp_path):
    assert command("render", in_volumes.store, "--out", tmp_path, "--language", "de", "--jobs", "1").status == 0
    for path in in_volumes.pdfs[::2]:
        assert [fault for fault in faults(tmp_path / path.name) if "hits" in fault] == []


@pytest.mark.parametrize(
    ("code", "printed", "absent"),
    [
        ("en-2004", "at least 0.1\u00a0ν and ω_{min}", "may omit"),
        ("en-2004-de", "> 25 (ν < 0.41: 16/ν^{1/2})", "ω_{min}"),
        ("en-2004-de", "under 60 cm and has λ = 3.46 l_{0,i}/h_{i} ≤ 25", "It may not"),
        ("en-2023", "It may not if M_{02} < 0.05", "may omit"),
    ],
)
def test_the_rules_are_those_of_the_code(code, printed, absent):
    volume = load_config("handbook", code=code).books[0].settings.volumes[0]
    both = volume.pages[0], volume.end_page(0.1, in_tension=False)
    text = " ".join(rule for page in both for _, rule in rules_of(volume, page, ENGLISH, has_zone=False))
    assert printed in text and absent not in text


def test_the_pdf_of_a_query_lists_the_entry_values_and_shows_the_charts(one_pdf, tmp_path):
    rows, path = schedule(tmp_path, {}, {"l0_about_y [m]": 30}), tmp_path / "read.pdf"
    read, _ = answers("query", one_pdf.store, "--paper", "--schedule", rows, "--pdf", path, *SIGN)
    summary, *charts = page_texts(path)
    assert re.search(r"member A\d 1\.288 24\.53 17\.56 0\.469 ", summary) and "outside the atlas" in summary
    assert [re.search(r"Chart (\w+)", text)[1] for text in charts] == read["charts"].split()
    assert all("S1 LC1" in text for text in charts)
