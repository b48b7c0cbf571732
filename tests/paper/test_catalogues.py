"""The catalogues hold what the source says, and a new language needs nothing but its catalogue."""

import os

import pytest

from atlas.paper import catalogues
from atlas.paper.edition import Edition
from atlas.paper.mo import compile_catalogue
from atlas.tabular.output import Report, write_csv
from atlas.tools.phrases import Phrase
from scripts import translations

TEXTS = translations.source_texts()


@pytest.mark.parametrize("language", catalogues.languages()[1:])
def test_a_catalogue_is_complete_current_and_in_order(language):
    path = catalogues.FOLDER / f"{language}.po"
    found = translations.read(path)
    assert translations.faults(TEXTS, found) == []
    assert path.read_text("utf-8") == translations.written(language, found), "run python -m scripts.translations"


def test_each_fault_of_a_catalogue_is_found():
    texts = {("absent", ""), ("empty", ""), ("f_{ck} on {page}", ""), ("good {page}", "")}
    found = {"empty": "", "gone": "fort", "f_{ck} on {page}": "f_{ck} auf {seite}", "good {page}": "{page} f_{ck}"}
    assert translations.faults(texts, {(text, ""): german for text, german in found.items()}) == [
        "missing: absent",
        "missing: empty",
        "placeholders differ: f_{ck} on {page}",
        "stale: gone",
    ]


@pytest.mark.parametrize("source", ["say(f'on {page}')", "say('a' + b)", "Phrase(text)", "edition.say('on {page}')"])
def test_a_text_that_cannot_be_translated_is_refused(source):
    with pytest.raises(ValueError, match="line 1"):
        list(translations.texts_in(source))


def test_languages_stand_side_by_side_and_values_stay_as_given():
    english, german, case = Edition(), Edition(language="de"), Phrase("Case {case}", case="{case}")
    assert [german.say(case), english.say(case), str(case)] == ["Fall {case}", "Case {case}", "Case {case}"]
    assert (german.say("Steel"), german.say("Steel", context="reinforcement")) == ("Stahl", "Bewehrung")
    assert german.say(Phrase("")) == ""


@pytest.fixture
def french(tmp_path, monkeypatch):
    monkeypatch.setattr(catalogues, "FOLDER", tmp_path)
    for name in ("_translator", "catalogue_of"):
        monkeypatch.setattr(catalogues, name, getattr(catalogues, name).__wrapped__)
    path = tmp_path / "fr.po"
    path.write_text(translations.written("fr", {("Concrete", ""): "Béton", ("Steel", ""): ""}), "utf-8")
    return path


def test_a_catalogue_alone_adds_a_language(french, tmp_path):
    edition = Edition(language="FR")
    assert [edition.say("Concrete"), edition.say("Steel")] == ["Béton", "Steel"]
    assert edition.listing([edition.number(-1.5), edition.number(1200)]) == "−1,5; 1200"
    table = write_csv(Report("r", ["a", "b"], [[1.5, 2.5]]), tmp_path / "r.csv", edition.locale)
    assert table.read_text("utf-8-sig").split() == ["a;b", "1,5;2,5"]


@pytest.mark.parametrize(("lead", "word"), [(10, "Béton"), (0, "Béton armé"), (-10, "Béton armé")])
def test_a_compiled_catalogue_serves_only_while_it_is_the_newer(french, lead, word):
    french.with_suffix(".mo").write_bytes(compile_catalogue(french))
    french.write_text(french.read_text("utf-8").replace("Béton", "Béton armé"), "utf-8")
    os.utime(french, (1e9, 1e9))
    os.utime(french.with_suffix(".mo"), (1e9 + lead, 1e9 + lead))
    assert Edition(language="fr").say("Concrete") == word
