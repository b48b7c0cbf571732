"""A user's own language, as one file."""

import pickle
from pathlib import Path

import pikepdf
import pytest

import atlas
from atlas.paper import catalogues, po
from atlas.paper.edition import Edition
from atlas.pipeline.config import load_config
from tests.conftest import SMALL, command, written
from tests.paper import page_texts

_SECTION = "--code en-2004 --concrete C30/37 --layout corners --b 30cm --h 40cm --d1 5cm --l0y 0m --l0z 0m"
COLUMN = f"design {_SECTION} --n=-900kN --set My=120kNm --set Mz=0kNm --jobs 1".split()
TINY = SMALL.replace("[0, 10, 20]", "[0]")


def catalogue(texts, language="fr", charset="utf-8"):
    header = f'msgid ""\nmsgstr ""\n"Language: {language}\\n"\n"Content-Type: text/plain; charset={charset}\\n"\n'
    return header + "".join(f'\nmsgid "{text}"\nmsgstr "{translation}"\n' for text, translation in texts.items())


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_a_store_keeps_the_language_that_its_config_names(tmp_path):
    (office := tmp_path / "office").mkdir()
    file = written(office, catalogue({"Contents": "Sommaire", "Colophon": "Achevé d’imprimer"}, "fr-CA"), "ours.po")
    ran = command("build", written(office, 'language = "ours.po"' + TINY), "--out", "out", "--jobs", 1)
    count = len(catalogues.all_texts())
    assert ran.status == 0 and ran.err.count(f"{count - 2} of {count} texts stay English") == 1
    assert all(";" in table.read_text("utf-8") for table in Path("out").glob("*.csv"))

    file.unlink()
    assert command("site", "out/config.h5", "--out", "site", "--jobs", 1).status == 0
    assert '<html lang="fr-CA">' in Path("site/index.html").read_text("utf-8")
    (book,) = Path("site").rglob("*.pdf")
    assert "Sommaire" in page_texts(book)[1] and "Achevé d’imprimer" in page_texts(book)[-1]
    with pikepdf.open(book) as pdf:
        assert pdf.Root.Lang == "fr-CA"


def test_an_option_names_the_file_from_the_working_folder(small, tmp_path):
    written(tmp_path, catalogue({"Concrete": "Béton"}), "fr.po")
    (tmp_path / "office").mkdir()
    assert command("init", "office/ours.toml", "--language", "fr.po").status == 0
    for loaded in load_config("office/ours.toml"), load_config("en-2004-de", language=Path("fr.po")):
        assert pickle.loads(pickle.dumps(loaded.edition)).say("Concrete") == "Béton"
    assert command("chart", small.store, 1, "--out", "page.pdf", "--language", "fr.po").status == 0
    assert "Béton" in page_texts(Path("page.pdf"))[0]
    with atlas.open_store(small.store) as store, pytest.raises(atlas.InputError, match=r"it\.po: cannot be read"):
        store.figure(1, language="it.po")


@pytest.mark.parametrize(
    ("word", "stated", "real"),
    [
        ("Béton", "utf-8", "utf-8-sig"),
        ("Béton", "CHARSET", "utf-16"),
        ("Béton d’œuvre", "ISO-8859-1", "cp1252"),
        ("Żelbet śląski", "ISO-8859-2", "iso8859-2"),
        ("Бетон", "KOI8-R", "koi8-r"),
        ("Бетон", "KOI8-R", "utf-8"),
    ],
)
def test_a_file_is_read_as_editors_save_it(word, stated, real):
    text = catalogue({"Concrete": word}, "", stated) + (
        '\n#, fuzzy\n#| msgid "Steels"\nmsgid "Steel"\nmsgstr "Aciers {wrong}"\n'
        '\n#, fuzzy\n#~ msgid "Code"\n#~ msgstr "Norme"\n'
        '\nmsgctxt "reinforcement"\nmsgid "Steel"\nmsgstr ""\n"\\"Arma"  \n"ture\\""\n'
    )
    Path("pl.po").write_bytes(text.replace("\n", "\r\n").encode(real))
    edition = Edition(language="pl.po")
    assert [edition.say(text) for text in ("Concrete", "Steel", "Code")] == [word, "Steel", "Code"]
    assert (edition.say("Steel", context="reinforcement"), edition.number(1.5)) == ('"Armature"', "1,5")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (catalogue({"Case {case}": "Cas {cas}"}), "line 7: the translation lacks {case} and has {cas}"),
        (catalogue({"Steel": 'l"acier'}), 'line 7: \'msgstr "l"acier"\' cannot be read'),
        (catalogue({}) + 'msgid "Steel"\nmsgstr Acier\n', "line 6: 'msgstr Acier' cannot be read"),
        (catalogue({}) + 'msgid "Steel"\nmsgid "Code"\nmsgstr ""', "line 6: a msgstr is missing"),
        (catalogue({}) + 'msgid "Steel"\n', "line 5: the file ends"),
        (catalogue({"Steel": "Acier"}) + 'msgid "Steel"\nmsgstr "Fer"', "line 9: line 7 translates the same text"),
        (catalogue({"Steel": "Acier"}, "French"), "neither its header nor its name"),
        ("", "it holds no texts"),
    ],
    ids=range(8),
)
def test_a_fault_is_refused_before_any_work(tmp_path, text, message):
    written(tmp_path, text, "ours.po")
    for arguments in ("build", "quickstart", "--out", "out"), (*COLUMN, "--xlsx", "r.xlsx"):
        ran = command(*arguments, "--language", "ours.po")
        assert (ran.status, ran.out) == (2, "") and "ours.po" in ran.err and message in ran.err
    assert [path.name for path in tmp_path.iterdir()] == ["ours.po"]


def test_letters_print_or_are_named(tmp_path):
    words = {"Overview": "Żółć ğışİ", "Method": "Μέθοδος Щиї", "Bars": "Barres\u202f:", "Status": "Reușit"}
    written(tmp_path, catalogue(words), "fr.po")
    ran = command(*COLUMN, "--pdf", "sheet.pdf", "--language", "fr.po")
    assert "font lacks 'ș' (line 16) of fr.po" in ran.err
    assert all(word in page_texts(Path("sheet.pdf"))[0] for word in ("Żółć ğışİ", "Μέθοδος Щиї"))


def test_init_writes_all_texts_and_takes_over_those_of_another_file(tmp_path):
    assert "for French" in command("init", "fr.po").err
    empty = po.entries_of(text := Path("fr.po").read_text("utf-8"), "fr.po")
    assert empty.keys() - {po.HEADER} == catalogues.all_texts() and not any(
        empty[key].printed for key in empty if key[0]
    )
    assert "exists already" in command("init", "fr.po").err
    assert "code of its language" in command("init", "office.po").err

    text = text.replace('msgid "Concrete"\nmsgstr ""', '#, fuzzy\nmsgid "Concrete"\nmsgstr "Béton ?"')
    written(
        tmp_path, text.replace('"Code"\nmsgstr ""', '"Code"\nmsgstr "Norme"') + 'msgid "Gone"\nmsgstr "Parti"', "fr.po"
    )
    assert "for French" in command("init", "updated.po", "--language", "fr.po").err
    updated = Path("updated.po").read_text("utf-8")
    assert '#, fuzzy\nmsgid "Concrete"\nmsgstr "Béton ?"' in updated and '#~ msgstr "Parti"' in updated
    assert Edition(language="updated.po").say("Code") == "Norme"


def test_a_copy_of_the_german_is_complete_and_takes_its_own_decimal_mark(caplog):
    assert command("init", "de_CH.po", "--language", "de").status == 0
    swiss = Edition(language="de_CH.po")
    assert catalogues.translations_of(swiss.language) == catalogues.translations_of("de")
    assert swiss.number(1.5) == "1.5"
