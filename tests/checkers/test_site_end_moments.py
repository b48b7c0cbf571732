"""The catalogue's form, for braced columns with unequal end moments."""

import numpy as np
import pytest

import atlas
from tests.books.catalogue.test_catalogue import CONFIG
from tests.checkers.sites import CATALOGUE_COLUMN, answer, site_of


@pytest.mark.parametrize("code", ["en-2004", "en-2023"])
def test_the_site_reads_end_moments_as_the_query_does(page, tmp_path_factory, code):
    config = CONFIG.partition('[[book]]\nname = "de"')[0].replace("en-2004", code)
    path, folder = site_of(tmp_path_factory, f"ends-{code}", config)
    page.goto((folder / "index.html").as_uri())
    random, seen = np.random.default_rng(7), set()
    with atlas.open_store(path) as store:
        tables = store.tables()
        for outline in list(tables.book.sections) * 30:
            column = {"l0": round(random.uniform(2, 8), 1), "N": int(random.integers(100, 1000))}
            top, bottom = (random.normal(0, [30, 15], (2, 2)) * (random.random(2) < 0.8)).round(1).tolist()
            moments = dict(zip(("My", "Mz", "My_other", "Mz_other"), top + bottom, strict=True))
            shown = answer(page, CATALOGUE_COLUMN | column | moments | {"section": str(outline), "course": "ends"})
            section = {"shape": "circle" if outline.is_round else "rectangle", "b": outline.b, "h": outline.h}
            ends = dict(zip(("My_top", "Mz_top", "My_bottom", "Mz_bottom"), top + bottom, strict=True))
            row = tables.answer(**section, **ends, l0=column["l0"], N=-column["N"], system="braced")
            assert (shown["is_ok"], " ".join(shown["charts"])) == (row["status"] == "ok", row["charts"]), row
            assert shown["is_ok"] != bool(shown["faults"]), row
            if shown["is_ok"]:
                (cells,) = [cells for cells in shown["rows"] if cells[0] == row["bars"]]
                assert shown["verdict"].startswith(f"{row['bars']} are enough"), row
                assert float(cells[-1].split()[0]) == pytest.approx(row["used"] + 0.005, abs=0.0051), row
            seen.add((shown["is_ok"], "E" in row["charts"]))
    assert seen >= {(True, True), (True, False), (False, True)}
