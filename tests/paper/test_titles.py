import tomllib

from atlas.paper.titles import SHIPPED_TITLES
from atlas.pipeline.config import parse_config, shipped
from tests.conftest import built, command
from tests.paper import page_texts
from tests.paper.test_site import CONFIG, NAME


def test_each_english_title_of_a_shipped_config_can_be_translated():
    configs = [tomllib.loads(path.read_text("utf-8")) for path in shipped().values()]
    tables = [
        table for config in configs if config.get("language", "en") == "en" for table in (config, *config["book"])
    ]
    assert {table["title"] for table in tables if "title" in table} == SHIPPED_TITLES


def test_the_titles_of_the_sample_follow_the_language_of_its_config():
    config = parse_config("sample", 'language = "de"\n' + shipped()["sample"].read_text("utf-8"), "sample")
    assert [config.edition.title, *(book.settings.options.title for book in config.books)] == [
        "Eine Probe von rc-atlas",
        "Ein Ausschnitt aus dem Handbuch",
        "Ein Ausschnitt aus dem Atlas",
        "",
        "Die übrigen Tafelformen",
    ]


def test_a_users_title_stays_even_if_the_pages_have_the_same_words():
    assert parse_config("a", 'language = "de"' + CONFIG.replace(NAME, "Column"), "a").edition.title == "Column"


def test_a_store_takes_the_titles_of_the_language_that_it_is_published_in(tmp_path_factory, tmp_path):
    store = built(
        tmp_path_factory, "titled", CONFIG.replace(NAME, "A sample of rc-atlas", 1).replace(NAME, "Circular columns")
    ).store
    assert command("site", store, "--out", tmp_path, "--language", "de", "--jobs", 1).status == 0
    for text in ((tmp_path / "index.html").read_text("utf-8"), page_texts(tmp_path / "pdf" / "titled.pdf")[0]):
        assert "Eine Probe von rc-atlas" in text and "Kreisstützen" in text and "A sample" not in text
