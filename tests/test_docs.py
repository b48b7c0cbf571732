"""The examples of the docs run, and the docs name every key."""

import doctest
import re
import shlex
import shutil
from pathlib import Path

import pytest

import atlas
from atlas.books.atlas.eurocode import config as atlas_config
from atlas.books.columns.config import Options
from atlas.design.beams.table import FIELDS
from atlas.design.slabs import panels
from atlas.paper.edition import Edition
from atlas.pipeline.config import load_config, parse_config
from tests.books.atlas.small_handbook import HANDBOOK
from tests.conftest import built, command, written

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").glob("*.md"))]
SLAB_KEYS = panels.FIELDS.keys() - atlas.DeflectionModel.model_fields.keys()


def examples(language):
    found = {page: re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL) for page in PAGES}
    return [pytest.param(blocks, id=page.name) for page, blocks in found.items() if blocks]


@pytest.fixture
def handbook(tmp_path_factory):
    return built(tmp_path_factory, "handbook", HANDBOOK)


@pytest.fixture
def after_quickstart(blocks, request, tmp_path, monkeypatch):
    """A folder with the stores that the examples name. The small store of both other books stands in for theirs."""
    monkeypatch.chdir(tmp_path)
    shutil.copytree(ROOT / "docs" / "examples", "docs/examples")
    fixtures = {"quickstart": "quickstart", "deflection": "families", "plastic": "families", "slabs": "slabs"}
    for name, fixture in (fixtures | {"sample": "handbook"}).items():
        if f"output/{name}/" in "".join(blocks):
            Path("output", name).mkdir(parents=True)
            shutil.copy(request.getfixturevalue(fixture).store, f"output/{name}/{name}.h5")


@pytest.mark.parametrize("blocks", examples("console"))
def test_commands(blocks, after_quickstart):
    for line in "".join(blocks).splitlines():
        ran = command(*shlex.split(line.removeprefix("$ atlas ")))
        assert ran.status == 0, f"{line}\n{ran.err}"


@pytest.mark.parametrize("blocks", examples("pycon"))
def test_python(blocks, after_quickstart):
    text = "".join(blocks)
    failed, tried = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, "docs", None, 0))
    assert tried and not failed


@pytest.mark.parametrize("blocks", examples("toml"))
def test_configs(blocks):
    assert all(parse_config("example", text, "example").books for text in blocks)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r'\]\(([^)#:]+)[)#]|src="(.+?)"', page.read_text("utf-8"))
    assert [target for target in map("".join, targets) if not (page.parent / target).exists()] == []


def test_the_index_lists_every_page():
    index = (ROOT / "docs" / "README.md").read_text("utf-8")
    assert [page.name for page in PAGES if page.name != "README.md" and f"{page.name})" not in index] == []


def test_the_schedule_of_the_manual_can_be_designed(tmp_path):
    (schedule,) = re.findall(r"```text\n(column,.*?)```", (ROOT / "docs" / "design.md").read_text("utf-8"), re.DOTALL)
    assert command("design", written(tmp_path, schedule, "schedule.csv")).status == 0


def test_the_whole_job_has_the_results_that_its_page_shows(tmp_path):
    loads, sections = (ROOT / "docs" / "examples" / f"building-{name}.csv" for name in ("loads", "sections"))
    command("combine", loads, "--sections", sections, "--code=en-2004", "--out", tmp_path / "s.csv")
    rows = sorted(atlas.design(tmp_path / "s.csv", diameters="12 16 20 25"), key=lambda row: row["utilisation"])
    page, worst = (ROOT / "docs" / "job.md").read_text("utf-8"), {row["column"]: row for row in rows}
    shown = "| {} | {} | {:.3f} |".format
    lines = [
        shown(row["bars"].split(" (")[0], row["links"].split(" mm")[0], row["utilisation"]) for row in worst.values()
    ]
    assert len(rows) == 6 * 42 and [line for line in lines if line not in page] == []


def test_every_key_and_public_name_is_documented():
    config, python = ((ROOT / "docs" / name).read_text("utf-8") for name in ("config.md", "python.md"))
    assert [
        key for model in (Edition, Options, atlas.Column) for key in model.model_fields if f"`{key}`" not in config
    ] == []
    assert [name for name in atlas.__all__ if name not in python and name != "__version__"] == []


def test_the_atlas_documents_every_key():
    page = (ROOT / "docs" / "atlas.md").read_text("utf-8")
    keys = [*atlas_config.Options.model_fields, *atlas_config.Grid.model_fields]
    assert [key for key in keys if f"`{key}`" not in page] == []


@pytest.mark.parametrize(("kind", "member_keys"), [("deflection", FIELDS), ("plastic", ()), ("slabs", SLAB_KEYS)])
def test_the_other_books_document_every_key_and_table(kind, member_keys):
    book, page = load_config(kind).books[0].settings, (ROOT / "docs" / f"{kind}.md").read_text("utf-8")
    inputs = (series.key for family in book.families.values() for series in family.inputs)
    own = book.settings.keys() - (atlas.DeflectionModel.model_fields if kind == "slabs" else ())
    page += (ROOT / "docs" / "beams.md").read_text("utf-8") * (kind == "deflection")
    assert [key for key in (*own, *book.families, *inputs, *member_keys) if f"`{key}`" not in page] == []


def test_the_books_of_beams_document_every_table():
    text = "".join((ROOT / "docs" / f"{name}.md").read_text("utf-8") for name in ("beams", "deflection", "plastic"))
    families = [family for book in load_config("beams").books for family in book.settings.families.values()]
    names = {name for family in families for name in (family.name, *(series.key for series in family.inputs))}
    assert len(families) > 20 and [name for name in names if f"`{name}`" not in text] == []
