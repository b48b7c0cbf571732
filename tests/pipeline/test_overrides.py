"""`--code` and `--language`."""

import pytest

import atlas
from atlas import InputError
from atlas.pipeline.config import load_config, parse_config, shipped, stored_config
from atlas.pipeline.overrides import COUNTERPARTS
from atlas.pipeline.store.reader import Store
from tests.conftest import SMALL, command, written
from tests.paper import page_texts

TINY = SMALL.replace("[0, 10, 20]", "10")


def keys_of(config):
    return [block.key for book in config.plan().books for table in book.tables for block in table.blocks]


def test_a_build_under_another_code_is_that_of_an_edited_copy_and_leaves_the_original_alone(tmp_path):
    config, out = written(tmp_path, TINY.replace('"Small"', '"Columns to ENV 1992"')), tmp_path / "out"
    assert command("sweep", config, "--out", out, "--jobs", 1).status == 0
    original = (out / "config.h5").read_bytes()
    built = atlas.build(config, out, jobs=1, code="EN-2004-DE", language="de")
    assert [built.store.name, built.pdfs[0].name] == ["config-en-2004-de.h5", "config-en-2004-de.pdf"]
    assert (out / "config.h5").read_bytes() == original
    with Store(built.store) as store:
        assert store.books["small"].settings["code"] == "en-2004-de"
        assert keys_of(stored_config(store)) == keys_of(parse_config("a", TINY.replace("env-1992", "en-2004-de"), "a"))
    assert command("render", built.store, "--out", tmp_path, "--jobs", 1).status == 0
    title_page = page_texts(tmp_path / "config-en-2004-de.pdf")[0]
    assert "DIN EN 1992-1-1 + NA" in title_page and "Norm" in title_page and "ENV" not in title_page


@pytest.mark.parametrize(
    ("config", "code", "name", "books"),
    [
        ("quickstart", "ENV 1992", "quickstart", ["columns"]),
        ("en-2004", "en-2004-de", "en-2004-de", ["columns"]),
        ("en-2004", "aci-318", "aci-318", ["columns"]),
        ("en-2004-uk", "din-1045-1", "din-1045-1", ["columns"]),
        ("nominal-curvature", "en-2023", "nominal-curvature-en-2023", ["en-2023"]),
        ("comparison", "en-2004-uk", "comparison-en-2004-uk", ["eurocode"]),
        ("comparison", "aci-318", "comparison-aci-318", ["aci-318"]),
    ],
)
def test_a_shipped_config_gets_a_name_that_tells_its_code(config, code, name, books):
    loaded = load_config(config, code=code)
    assert (loaded.name, [book.name for book in loaded.books], loaded.edition.language) == (name, books, "en")


def test_an_atlas_gives_way_to_the_one_whose_lists_suit_the_code():
    assert load_config("en-2004", code="en-2004-de", language="de").text == load_config("en-2004-de").text
    assert {*COUNTERPARTS, *(name for by_code in COUNTERPARTS.values() for name in by_code.values())} <= {*shipped()}


def test_the_language_does_not_join_the_name_where_it_would_pass_for_an_annex():
    loaded = load_config("en-2004", language="de")
    assert (loaded.name, loaded.edition.language) == ("en-2004", "de")


def test_among_several_codes_the_defaults_follow_and_the_rest_is_chosen():
    books = load_config("standard", code="en-2004-uk").books
    assert [book.name for book in books][-2:] == ["circles", "uk"]
    assert {chart.column.code for book in books for chart in book.settings.charts.values()} == {"en-2004-uk"}


def test_a_book_without_the_key_stays_where_its_functions_are_those_of_the_code():
    depth, redistribution = load_config("beams", code="en-2004-de").books
    assert (depth.settings.settings["creep_code"], redistribution.settings.settings["code"]) == (
        "en-2004",
        "en-2004-de",
    )


@pytest.mark.parametrize(
    ("config", "code", "message"),
    [
        ("quickstart", "aci-318", "book columns: it is for the European codes.*atlas build aci-318"),
        ("quickstart", "en-2005", "did you mean 'en-2004'"),
        ("quickstart", "", "--code: give the name of a code"),
        ("quickstart", 'en-2004"\ngamma_c = "1', "--code: give the name of a code"),
        ("quickstart", "din-1045-88", "quickstart under --code din-1045-88: book columns: concrete: "),
        ("aci-318", "env-1992", "for ACI 318 alone"),
        ("slabs", "en-2004", "not those of en-2004"),
        ("plastic", "en-2023", "redistribution is not offered under en-2023"),
        ("comparison", "env-1992", "none of nominal-curvature.* is offered .* under env-1992"),
    ],
)
def test_a_code_that_a_book_cannot_have_is_refused(config, code, message):
    with pytest.raises(InputError, match=message):
        load_config(config, code=code)


@pytest.mark.parametrize(
    ("words", "stay"),
    [
        *[
            (words, False)
            for words in ("EC2", "to_EN1992", "ec2-columns", "uk", "DIN", "Eurocode", "Nationaler-Anhang")
        ],
        *[(words, True) for words in ("Stützen", "Dinslaken", "END-BAYS", "Duke-Street", "poteaux-en-béton")],
    ],
)
def test_no_title_or_name_tells_of_the_old_code(words, stay, tmp_path):
    text = TINY.replace('"Small"', f'"{words}"').replace('"small"', f'"{words}"\ntitle = "{words}"')
    loaded = load_config(written(tmp_path, text), code="en-2023")
    found = loaded.edition.title, loaded.books[0].settings.options.title, loaded.books[0].name
    assert found == ((words, words, words) if stay else ("", "", "book-1"))


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: text.replace('code = "env-1992"', ""),
        lambda text: text.replace('code = "env-1992"', "Code\u00a0= [\n  “env-1992”, # ]\n]"),
        lambda text: text.replace('code = "env-1992"', "") + '[ Defaults ]\n"code" = "env-1992"',
        lambda text: 'notice = """\n[[book]]\ncode = "x"\nlanguage = "en"\n"""' + text.replace("[[book]]", "[book]"),
    ],
)
def test_the_code_is_set_however_the_config_is_written(saved, tmp_path):
    loaded = load_config(written(tmp_path, saved(TINY)), code="en-2023", language="de")
    assert (loaded.books[0].settings.first.column.code, loaded.edition.language) == ("en-2023", "de")
    assert loaded.edition.notice in ("", '[[book]]\ncode = "x"\nlanguage = "en"\n')


def test_books_that_are_written_inline_are_refused_and_not_left_under_their_old_code(tmp_path):
    text = 'book = [{ code = "en-2004", concrete = "C30/37", layout = "corners", cover_z = 0.1, l0z_h = 0 }]'
    with pytest.raises(InputError, match=r"write \[\[book\]\]"):
        load_config(written(tmp_path, text), code="en-2023")


def test_init_writes_the_changed_config_with_its_comments(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert command("init", "quickstart", "--code", "en-2004-de", "--language", "de").status == 0
    loaded = load_config("quickstart-en-2004-de.toml")
    assert (loaded.books[0].settings.first.column.code, loaded.edition.language) == ("en-2004-de", "de")
    assert "# bar axis to face" in loaded.text
    assert command("init", "schedule", "--code", "en-2004").status == 2
    assert "holds its own code" in command("errors", "any.h5", "--code", "en-2004").err
