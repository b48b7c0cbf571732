"""Workbooks follow the language, and all else that scripts read stays English."""

from pathlib import Path

import openpyxl
import pytest

import atlas
from atlas.design.workbook import messages
from atlas.paper.retelling import Retelling
from atlas.tools.phrases import PLACEHOLDER
from tests.books.atlas.small_handbook import HANDBOOK
from tests.conftest import built, command, written
from tests.paper.test_language_files import COLUMN, catalogue

SCHEDULE = """\
column,case,code,concrete,layout,b [cm],h [cm],d1 [cm],l0y [m],l0z [m],N [kN],My [kNm],Mz [kNm],system_y,system_z
ok,member,en-2004,C30/37,perimeter,30,40,5,4,4,-1200,170,20,braced,unbraced
member,1.10,env-1992,C30/37,corners,30,30,5,3,3,-0.9,1,0,braced,braced
"""
BEAM = "deflection --concrete C30/37 --span 6m --h 18cm --d1 3cm --as1 7cm2 --g 2kN/m --q 3kN/m --psi2 0.3 --rh 50"
SLAB = "slab --edges 2-1 --a 5m --b 6m --h 13cm --d1 3cm --concrete C30/37 --g 2kN/m2 --q 3kN/m2 --psi2 0.3 --rh 50"


@pytest.fixture(autouse=True)
def in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def sheets(path):
    return {sheet.title: list(sheet.values) for sheet in openpyxl.load_workbook(path)}


def in_german(*arguments):
    """The rows of each sheet by their headers. The arguments end with the option for the workbook."""
    english, german = command(*arguments, "en.xlsx"), command(*arguments, "de.xlsx", "--language", "de")
    assert german == english._replace(err=english.err.replace("en.xlsx", "de.xlsx"))
    for (keys, *rows), (heads, *translated) in zip(sheets("en.xlsx").values(), sheets("de.xlsx").values(), strict=True):
        assert len(set(heads)) == len(keys)
        for row, other in zip(rows, translated, strict=True):
            for key, cell, translation in zip(keys, row, other, strict=True):
                if (
                    cell and key in ("status", "governs", "caution", "links", "laps", "not_checked", "remark")
                ) or cell == "Total":
                    assert translation != cell and " the " not in translation
                elif key not in ("system", "bars", "failure"):
                    assert translation == cell
    return {
        name: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for name, rows in sheets("de.xlsx").items()
    }


def test_a_design_in_german(tmp_path):
    found = in_german("design", written(tmp_path, SCHEDULE, "s.csv"), "--compare", "--jobs", 1, "--xlsx")
    assert list(found) == ["Stützen", "Lastfälle", "Mengen"]
    first, second = found["Lastfälle"]
    assert [first[head] for head in ("Stütze", "Lastfall", "Ergebnis", "Maßgebend")] == [
        "ok",
        "member",
        "erfüllt",
        "Stab",
    ]
    assert first["System"] == "unverschieblich in y, verschieblich in z" and "along" not in first["Stäbe"]
    assert {"As [cm²]", "My gesamt [kNm]", "As, Nennkrümmung [cm²]"} < first.keys()
    assert second["Maßgebend"] == "Mindestbewehrung" and second["Achtung"]


def test_a_beam_and_a_slab_in_german():
    beam = in_german(*BEAM.split(), "--out")["Durchbiegung"][0]
    assert f"erforderlich ist As1 = {beam['As1 erf. [cm²]']:.2f} cm²".replace(".", ",") in beam["Ergebnis"]
    (slab,) = in_german(*SLAB.split(), "--out")["Platte"]
    assert slab["as,req unten, in Richtung a [cm²/m]"] > slab["as,req unten, in Richtung b [cm²/m]"]


def test_a_query_in_german(tmp_path_factory, tmp_path):
    store = built(tmp_path_factory, "handbook", HANDBOOK).store
    rows = in_german("query", store, "--schedule", written(tmp_path, SCHEDULE, "s.csv"), "--out")["Lastfälle"]
    assert rows[1]["Ergebnis"].startswith("außerhalb des Atlas: ")


def test_an_export_is_translated_only_on_request(small):
    assert in_german("export", small.store, "--chart", 1, "--omega", 1, "--psi", 0, "--out")["Linien"][0]["ω"] == 1


@pytest.mark.parametrize(("first", "second"), [("'Poteaux: [N/M] *?", "History"), ("P" * 40 + "1", "p" * 40 + "2")])
def test_names_of_sheets_stay_valid_and_csv_stays_english(tmp_path, first, second):
    written(tmp_path, catalogue({"Columns": first, "Load cases": second, "ok": "=bon"}), "fr.po")
    assert command(*COLUMN, "--xlsx", "r.xlsx", "--out", "r.csv", "--language", "fr.po").status == 0
    found = sheets("r.xlsx")
    assert len({name.lower() for name in found} - {"history"}) == 3
    assert all(len(name) <= 31 and not {*name} & {*"[]:*?/'"} for name in found)
    assert all("=bon" in rows[1] for rows in list(found.values())[:2])
    assert Path("r.csv").read_text("utf-8-sig").startswith("column;case;") and ";ok;" in Path("r.csv").read_text(
        "utf-8"
    )


def test_what_is_not_known_stays_english():
    retold = Retelling("de")
    assert retold("outside the tables: nu runs from -1.5 to 0") == "außerhalb der Tabellen: nu reicht von -1,5 bis 0"
    assert retold("no answer: it is for some other use, not 1.5") == "keine Antwort: it is for some other use, not 1.5"


def test_the_listed_messages_are_still_those_of_the_source():
    paths = [path for path in Path(atlas.__file__).parent.rglob("*.py") if path != Path(messages.__file__)]
    source = "".join(path.read_text("utf-8") for path in paths)
    pieces = {piece.strip() for phrase in messages.MESSAGES for piece in PLACEHOLDER.split(phrase.text)[::2]}
    # The program joins these from two parts.
    pieces = {piece.removeprefix("the load lies beyond ").removeprefix("cm2 ") for piece in pieces}
    assert {piece for piece in pieces if piece not in source} == set()
