"""Names survive the code page in which a table was saved, and a guess is always told."""

from itertools import product

import pytest

from atlas.tools.text import decode
from tests.conftest import command
from tests.tables import HEADER, ROWS, as_text, notes, read


def read_name(folder, name, **dialect):
    (folder / "t.csv").write_bytes(as_text([HEADER, ["@", *ROWS[0][1:]]]).encode().replace(b"@", name))
    return read(folder / "t.csv", **dialect)


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        ("Stütze", "cp1252"),
        ("Poteau d’angle côté été", "cp1252"),
        ("Søjle på tværs", "cp1252"),
        # chardet alone misreads these.
        ("Bâtiment", "cp1252"),
        ("A–B", "cp1252"),
        # Each of these is kept from cp1252 by another sign that it is not Western.
        ("Giriş", "cp1254"),
        ("Węzeł", "cp1250"),
        ("Użytkowe", "cp1250"),
        ("Träger", "cp850"),
        ("Подвал", "cp1251"),
        # chardet would take this for Mac Roman, if it were offered that.
        ("Fidżi", "cp1250"),
        # Offered all code pages, chardet takes these for Chinese.
        ("Słup Żółć", "cp1250"),
        ("МПа", "cp1251"),
        # chardet needs the words without the numbers around them.
        ("Śnieg", "cp1250"),
        ("Słup 1", "cp1250"),
        ("Sloup příčný", "cp1250"),
        ("Колонна К1", "cp1251"),
        ("Υποστύλωμα Κ1", "cp1253"),
        ("Στύλος", "cp1253"),
        ("柱一", "gbk"),
        ("框架柱一层", "gbk"),
        ("柱はしら", "cp932"),
        ("柱一", "cp932"),
        ("기둥 1", "cp949"),
        ("Stütze Süd", "mac_roman"),
        ("Träger Größe", "mac_roman"),
        ("Träger Größe", "cp850"),
    ],
)
def test_code_pages_are_guessed_and_told(tmp_path, name, encoding):
    found = read_name(tmp_path, name.encode(encoding))
    assert found.values[0]["column"] == name
    assert "was read as" in found.notes and "--encoding" in found.notes


GERMAN = "Stütze Größe Fuß Ä Ö Ü ß äöüß ÄÖÜ Süd-Öl Maß Übergröße Ø20 8ø16 cm² m³ 45° ‰ 30×40 „Süd“ „Achse A–B kN·m µm "
GERMAN += "§5 ±0,00 € Müller’s Café ½ »Tür« … Fuß² Maß° „Übermaß“ S1"


def test_short_german_text_is_never_taken_for_another_code_page():
    pairs = [between.join(words) for words in product(GERMAN.split(), repeat=2) for between in " ;"]
    texts = [*GERMAN.split(), *pairs, "Maß\xa0A", "Ä\xa0Ä\xa0Stütze", "„Ä“", "Fuß² Maß° Stütze"]
    with notes():
        assert [text for text in texts if decode(text.encode("cp1252"), "text") != text] == []


@pytest.mark.parametrize("name", ["Süd", "Słup Żółć", "Колонна", "柱"])
def test_a_stray_byte_spoils_nothing_else(tmp_path, name):
    found = read_name(tmp_path, name.encode() + b" St\xfctze")
    assert found.values[0]["column"] == f"{name} Stütze" and "stray bytes" in found.notes


def test_a_byte_order_mark_outweighs_any_number_of_stray_bytes():
    with notes():
        assert decode("column\n".encode("utf-8-sig") + "Größe Süd".encode("cp1252"), "text") == "column\nGröße Süd"


def test_a_named_encoding_is_taken_without_a_note(tmp_path):
    found = read_name(tmp_path, "č1".encode("cp1250"), encoding="windows-1250")
    assert (found.values[0]["column"], found.notes) == ("č1", "")
    assert "not text in utf-8" in read_name(tmp_path, b"\xe81", encoding="utf-8").faults


@pytest.mark.parametrize("encoding", ["polish", "hex"])
def test_an_unknown_encoding_is_refused(tmp_path, encoding):
    (tmp_path / "t.csv").write_text("span")
    ran = command("deflection", tmp_path / "t.csv", "--encoding", encoding)
    assert ran.status == 2 and f"--encoding {encoding}: this is unknown" in ran.err
