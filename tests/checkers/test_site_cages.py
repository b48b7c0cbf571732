"""The form of a catalogue names cages of two diameters, and cautions of their cover as the query does."""

import atlas
from tests.checkers.sites import CATALOGUE_COLUMN, answer, site_of

CONFIG = """
[[book]]
name = "cages"
kind = "catalogue"
code = "en-2004"
concrete = "C30/37"
phi_ef = 2
cover_mm = 30
l0 = [3]
series = [{ sections = ["40 x 40 cm"], bars = ["8 Ø12", "4 Ø32 + 4 Ø20"] }]
"""


def test_a_cage_of_two_diameters_has_its_remark_and_its_caution(page, tmp_path_factory):
    path, site = site_of(tmp_path_factory, "site-cages", CONFIG)
    page.goto((site / "index.html").as_uri())
    column = CATALOGUE_COLUMN | {"section": "40 x 40 cm", "Mz": 0}
    assert answer(page, column | {"My": 50})["cautions"] == []
    shown = answer(page, column | {"My": 280})
    with atlas.open_store(path) as store:
        row = store.tables().answer(b=0.4, h=0.4, l0=column["l0"], N=-column["N"], My=280, Mz=0)
    assert shown["verdict"].startswith("4 Ø32 + 4 Ø20 are enough") and shown["cautions"] == [row["caution"]]
    assert "42 mm" in row["caution"] and page.get_by_text("the thicker bars stand in the corners").is_visible()
