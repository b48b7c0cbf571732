"""A link to another PDF carries its name in a form that any system reads."""

import pikepdf
import pytest

from atlas.paper.booklet.binding import bind
from atlas.paper.booklet.layout import Imprint
from atlas.paper.booklet.marks import Link, Links
from atlas.paper.booklet.parts import Booklet
from atlas.paper.booklet.text import paragraph
from atlas.paper.charts.canvas import Box
from atlas.paper.edition import Edition
from atlas.tools.workers import Workers


@pytest.mark.parametrize("name", ["Słupy-A.pdf", "Stützen (neu)-A.pdf", "柱-A.pdf"])
def test_a_name_beyond_ascii_is_given_as_unicode(tmp_path, name):
    story = [paragraph("Finder"), Links([Link(Box(0, 0, 10, 10), "chart-1", name)])]
    booklet = Booklet("Subject", "", [("Code", "none")], lambda _: list(story))
    (guide,) = bind({tmp_path / "guide.pdf": booklet}, Edition(), Imprint("1", "hash"), Workers(1))
    with pikepdf.open(guide) as pdf:
        (file,) = (link.A.F for page in pdf.pages for link in page.obj.get("/Annots", ()) if "/A" in link)
        assert (str(file.UF), bytes(file.F)) == (name, name.encode())
