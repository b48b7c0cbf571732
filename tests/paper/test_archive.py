import json

import pikepdf

from atlas.paper.booklet.binding import bind
from atlas.paper.booklet.layout import Imprint
from atlas.paper.booklet.parts import Booklet
from atlas.paper.edition import Edition
from atlas.paper.site.volumes import volume_of
from atlas.pipeline.store.reader import Store
from atlas.tools.workers import Workers
from tests.conftest import command
from tests.paper import page_texts


def test_a_book_names_its_store_as_atlas_info_does(small, unequal):
    rows = json.loads(command("info", small.store, "--format", "json").out)
    (fingerprint,) = [row["value"] for row in rows if row["name"] == "fingerprint"]
    with pikepdf.open(small.pdfs[0]) as pdf, Store(unequal.store) as other:
        metadata = pdf.open_metadata()
        assert metadata["dc:source"] == str(pdf.docinfo.Keywords) == f"rc-atlas store {fingerprint}"
        assert metadata.pdfa_status == "2B" and not any("Date" in key for key in metadata)
        assert other.fingerprint != fingerprint


def test_a_book_without_facts_is_bound_and_its_title_stays_text(tmp_path):
    edition, booklet = Edition(title="</dc:title> & Söhne\a", author="A <b>"), Booklet("Subject", "", [], lambda _: [])
    (path,) = bind({tmp_path / "book.pdf": booklet}, edition, Imprint("1", "hash"), Workers(1))
    with pikepdf.open(path) as pdf:
        assert pdf.open_metadata()["dc:title"] == "</dc:title> & Söhne"
        assert pdf.open_metadata()["dc:creator"] == ["A <b>"]


def test_each_chart_has_a_name_that_leads_to_its_page(small):
    pages, texts = volume_of(Booklet("", "", [], list), small.pdfs[0]).charts, page_texts(small.pdfs[0])
    assert all(f"Chart {number} " in texts[pages[number] - 1] for number in "123")
