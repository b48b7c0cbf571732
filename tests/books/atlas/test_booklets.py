import pikepdf
import pypdfium2
import pytest

import atlas
from atlas.books.atlas.eurocode.printing.page_data import page_data
from atlas.books.atlas.eurocode.printing.panels import scales_of
from atlas.books.atlas.eurocode.series import PAGES_IN_FRONT
from atlas.design.words import rounded_up
from atlas.paper.edition import Edition
from atlas.tools.problems import InputError
from tests.books.atlas.small import answers, schedule, small_atlas
from tests.conftest import command
from tests.paper import faults, page_texts


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return small_atlas(tmp_path_factory)


def test_the_links_of_the_finder_lead_to_the_pages_that_it_promises(small):
    guide, volume = small.pdfs
    texts = page_texts(volume)
    with pikepdf.open(volume) as pdf:
        targets = {pikepdf.Page(link.Dest[0]).index for link in pdf.pages[2].Annots}
        names = set(dict(pdf.Root.Dests))
        with pdf.open_outline() as outline:
            assert sum(len(item.children) for item in outline.root) == len(targets) == 10
    assert all(f"Chart A{index + 1 - PAGES_IN_FRONT} " in texts[index] for index in targets)
    with pikepdf.open(guide) as pdf:
        far = [link.A for page in pdf.pages for link in page.get("/Annots", []) if "/A" in link]
        assert {(str(link.F), str(link.D) in names) for link in far} == {(volume.name, True)}


def test_the_worked_example_is_what_the_commands_answer(small, tmp_path):
    (text,) = (page for page in page_texts(small.pdfs[0]) if "Two shares" in page and "kNm" in page)
    (read,), (exact,) = (
        answers(*arguments, schedule(tmp_path))
        for arguments in (("query", small.store, "--paper", "--schedule"), ("design",))
    )
    assert all(name in text for name in read["charts"].split())
    assert all(f"= {rounded_up(row['As_cm2'], 1)} cm²" in text for row in (read, exact))
    assert "4 Ø" in text


def test_the_preface_gives_the_measure(small):
    median = small.reports[0].read_text("utf-8-sig").splitlines()[-1].split(",")[3]
    assert any("30 ordinary columns" in page and median in page for page in page_texts(small.pdfs[0]))


def test_every_scale_is_round(small):
    with atlas.open_store(small.store) as store:
        built = store.tables()
        pages = [page_data(built, chart, Edition()) for chart in built.book.charts]
    assert {round(float(scale.millimetres(0.1)), 9) for page in pages for scale in scales_of(page)} <= {10, 20, 25}


def test_no_text_collides_in_german_on_letter_paper(small, tmp_path):
    assert command("render", small.store, "--out", tmp_path, "--language", "de", "--paper", "Letter").status == 0
    guide, volume = (tmp_path / path.name for path in small.pdfs)
    assert faults(guide) == []
    with pypdfium2.PdfDocument(volume) as german, pypdfium2.PdfDocument(small.pdfs[1]) as english:
        assert len(german) == len(english)


def test_a_load_outside_the_frame_is_not_drawn_silently(small):
    with atlas.open_store(small.store) as store:
        assert store.figure("A3", loads=[(-0.4, 0.1, 20, "S1")])
        with pytest.raises(InputError, match="shows nu"):
            store.figure("A3", loads=[(-2.4, 0.1, 20)])


def test_info_gives_the_numbers_of_many_charts_as_a_range(small):
    ranges = [row["value"] for row in answers("info", small.store) if row["name"] == "chart"]
    assert ranges[0] == "1 to 8"
