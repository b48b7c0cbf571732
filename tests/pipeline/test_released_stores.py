"""Each store that a release wrote opens whole: every array is read, and every book is printed."""

from pathlib import Path

import pytest

from atlas.pipeline.store.reader import Store
from tests import paper
from tests.conftest import command

DATA = Path(__file__).parents[1] / "data"


@pytest.mark.parametrize("kind", ["atlas", "aci", "catalogue", "simplified", "members", "slabs"])
def test_a_released_store_opens_whole(kind, tmp_path):
    path = DATA / f"format-1-{kind}.h5"
    before = path.read_bytes()
    assert command("info", path).status == 0
    with Store(path) as store:
        books = list(store.books)
        for stored in store.books.values():
            for name in stored.stages:
                table = stored.table(name)
                assert all(table.whole(variable).size for variable in table.variables)
    assert command("render", path, "--out", tmp_path, "--jobs", 1).status == 0
    printed = list(tmp_path.glob("*.pdf"))
    assert len(printed) >= len(books) and all(len(paper.page_texts(pdf)) > 2 for pdf in printed)
    assert path.read_bytes() == before
