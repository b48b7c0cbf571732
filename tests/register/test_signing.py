"""A sign-off is recorded, printed, and lapses with its rule."""

import datetime
import importlib.util
from pathlib import Path

import openpyxl
import pytest

from atlas.mechanics.codes import simplified
from atlas.mechanics.codes.editions import code_named
from atlas.register.entries import entries_of
from atlas.register.stamps import stamp_of
from tests import paper
from tests.conftest import SMALL, command, written
from tests.register.test_rules import ANNEX, designed, in_own_folder, listed  # noqa: F401

BY = "--by", "Büro *K* f_{x} =1+1 <b>", "--against", "EN 1992-1-1:2004+AC:2010", "--date", "2020-03-04"


def sign(*options, file="annex.toml"):
    return command("sign", file, *BY, *options)


def signed(file="annex.toml"):
    return {entry.rule.name for entry in entries_of(code_named(file)) if entry.sign_off}


def sheet(**row):
    ran = designed("--pdf", "sheet.pdf", code="annex.toml", **row)[1]
    return " ".join(paper.page_texts(Path("sheet.pdf"))), ran.err


@pytest.fixture
def annex(tmp_path):
    return written(tmp_path, "# Our remark\n" + ANNEX, "annex.toml")


def test_a_sheet_says_who_has_checked_and_lists_only_the_rest(annex):
    assert sign("--rules", "columns", "--except", "links, k_phi").status == 0
    assert annex.read_text("utf-8").startswith("# Our remark\n" + ANNEX)
    text, notes = sheet()
    assert "Büro *K* f_{x} =1+1 <b> checked" in text and "against EN 1992-1-1:2004+AC:2010, on 2020-03-04" in text
    assert "Links†" in text and "Factor for creep" not in text and "Basic tilt" not in text
    assert "are used: links." in notes
    row = listed("annex.toml")["tilt"]
    assert (row["checked"], row["mark"]) == ("Büro *K* f_{x} =1+1 <b>, 2020-03-04, EN 1992-1-1:2004+AC:2010", "")

    sign("--rules", "links")
    text, notes = sheet(alpha_cc=0.9, tension_stiffening="true")
    assert "printed standard" not in text and "†" not in text and "not known" not in notes
    assert "The input overrides the code in alpha_cc, tension_stiffening" in text


def test_a_changed_value_lets_its_own_sign_off_lapse_and_no_other(annex):
    sign("--rules", "all")
    everything = signed()
    annex.write_text(annex.read_text("utf-8").replace("Our annex", "New title").replace("= 0.85", "= 0.850"), "utf-8")
    assert signed() == everything
    annex.write_text(annex.read_text("utf-8").replace("= 0.850", "= 0.9"), "utf-8")
    assert everything - signed() == {"alpha_cc"} and listed("annex.toml")["alpha_cc"]["checked"] == "lapsed"
    text, notes = sheet()
    assert "sign-off has lapsed for alpha_cc." in notes and "sign-off lapsed" in text
    sign("--rules", "alpha_cc")
    assert signed() == everything and "lapsed" not in sheet()[1]


def test_a_sign_off_does_not_pass_to_another_standard(annex):
    sign("--rules", "all")
    annex.write_text(annex.read_text("utf-8").replace('"en-2004"', '"en-2004-uk"'), "utf-8")
    assert signed() == set()


@pytest.mark.parametrize(
    ("code", "change", "rules"),
    [
        ("en-2023", "strength_reduction = false", "strength_reduction"),
        ("en-2023", "least_reduced_moment = 0", "least_reduced_moment"),
        ("en-2004-de", "simplified.has_transition = false", "transition"),
        ("en-2004-uk", "links = false", "links cross_ties lap_links"),
        ("en-2004-de", "cover.durability_mm = false", "durability_cover structural_class nominal_cover"),
    ],
)
def test_a_rule_that_is_taken_away_lapses_and_stays_in_sight(code, change, rules):
    sign("--rules", "all", "--code", code)
    everything, path = signed(), Path("annex.toml")
    path.write_text(path.read_text("utf-8").replace("[rules]", f"[rules]\n{change}"), "utf-8")
    row = listed("annex.toml")[rules.split()[0]]
    assert everything - signed() == {*rules.split()} and (row["value"], row["evidence"], row["checked"]) == (
        "none",
        "own file",
        "lapsed",
    )


def test_a_check_of_the_recommended_values_does_not_hold_for_an_annex_on_them(tmp_path):
    sign("--rules", "all", "--code", "en-2004", file="plain.toml")
    written(tmp_path, 'extends = "plain.toml"\ntitle = "Italy"\nrules.alpha_cc = 0.85', "annex.toml")
    assert {"k_r", "wall"} < signed() and not {"least_steel_ratio", "gamma_c"} & signed()
    assert "least_steel_ratio" in sheet()[1]


def test_a_file_inherits_the_sign_offs_of_the_rules_that_it_leaves_alone(annex, tmp_path):
    sign("--rules", "all")
    written(tmp_path, 'extends = "annex.toml"\ntitle = "Job"\nrules.least_bar_mm = 16', "job.toml")
    assert signed() - signed("job.toml") == {"least_bar"}


@pytest.mark.parametrize(
    ("old", "new", "lapses"),
    [
        ("_N_BALANCED = 0.4", "_N_BALANCED = 0.45", True),
        ("_N_BALANCED), 0.0, 1.0)", "_N_BALANCED), 0.1, 1.0)", True),
        ("(1 + omega - n) /", "(1 + n - omega) /", True),
        ("Beyond the squash load", "Past the squash load", False),
        ("f_ck / 200", "f_ck / 250", False),
    ],
)
def test_a_stamp_follows_what_its_function_computes(tmp_path, old, new, lapses):
    source = Path(simplified.__file__).read_text("utf-8")
    assert old in source
    spec = importlib.util.spec_from_file_location("edited", written(tmp_path, source.replace(old, new), "edited.py"))
    spec.loader.exec_module(edited := importlib.util.module_from_spec(spec))
    assert (stamp_of([], [edited.k_r]) != stamp_of([], [simplified.k_r])) == lapses


def ticked(ticks, language="en"):
    command("rules", "annex.toml", "--xlsx", "list.xlsx", "--language", language)
    book = openpyxl.load_workbook("list.xlsx")
    for row in book.active.iter_rows(min_row=2):
        row[0].value = ticks.get(row[-2].value, row[0].value)
    book.save("list.xlsx")


@pytest.mark.parametrize("language", ["en", "de"])
def test_the_ticks_of_a_workbook_are_signed(annex, language):
    ticked(
        {"tilt": "x", "k_r": " X", "links": "☐x", "wall": True, "k_phi": "nein", "gamma_c": None, "gamma_s": 1},
        language,
    )
    ran = sign("--checklist", "list.xlsx")
    assert signed() == {"tilt", "k_r", "links", "wall", "gamma_s"}, ran.err
    assert "may hold your ticks" in command("rules", "annex.toml", "--xlsx", "list.xlsx").err


def test_an_unclear_tick_and_an_outdated_checklist_are_refused(annex):
    ticked({"alpha_cc": "x", "tilt": "x?"})
    assert "'x?' is not a clear tick" in sign("--checklist", "list.xlsx").err
    Path("list.xlsx").unlink()
    ticked({"alpha_cc": "x"})
    text = ANNEX.replace("0.85", "0.9")
    annex.write_text(text, "utf-8")
    ran = sign("--checklist", "list.xlsx")
    assert ran.status == 2 and "for alpha_cc" in ran.err and annex.read_text("utf-8") == text


def test_a_shipped_code_is_signed_in_a_new_file_that_computes_the_same():
    assert command("sign", "office.toml", *BY[:4], "--code", "en-2004-de", "--rules", "tilt").status == 0
    code = code_named("office.toml")
    assert code.identity == code_named("en-2004-de").identity and code.title == "DIN EN 1992-1-1 + NA"
    assert code.files[0].sign_off[0].date == datetime.date.today()


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (("en-2004", "--rules", "all"), "atlas sign office.toml --code en-2004"),
        (("new.toml", "--rules", "all"), "does not exist"),
        (("annex.toml",), "say which rules"),
        (("annex.toml", "--rules", "tlit"), "did you mean 'tilt'"),
        (("annex.toml", "--rules", "tilt", "--except", "tilt"), "no rule is left"),
        (("annex.toml", "--rules", "all", "--code", "en-2023"), "does not extend en-2023"),
        (("annex.toml", "--rules", "all", "--date", "4.3.2020"), "write the year, the month and the day"),
        (("annex.toml", "--rules", "all", "--date", "2999-01-01"), "in the future"),
        (("annex.toml", "--rules", "all", "--by", " "), "--by: give 1 to 200"),
    ],
)
def test_a_faulty_sign_off_is_refused_and_nothing_is_written(annex, arguments, complaint):
    before = annex.read_bytes()
    ran = command("sign", *BY, *arguments)
    assert ran.status == 2 and complaint in ran.err and annex.read_bytes() == before and not Path("new.toml").exists()


def test_a_key_that_is_added_below_a_sign_off_is_not_lost(annex):
    sign("--rules", "tilt")
    annex.write_text(annex.read_text("utf-8") + 'tilt = "1/100"\n', "utf-8")
    assert "move it right below the heading [rules]" in command("rules", "annex.toml").err


def test_a_book_follows_a_sign_off_without_computing_again(annex, tmp_path):
    annex.write_text(ANNEX.replace("Our annex", "*Nasz* załącznik_{1}"), "utf-8")
    config = written(tmp_path, SMALL.replace("env-1992", "annex.toml").replace("0, 10, 20", "0, 10"))

    def build():
        ran = command("build", config, "--out", "out", "--jobs", 1)
        return paper.page_texts(Path("out/config.pdf")), ran.err

    pages, notes = build()
    charts = [page for page in pages if "national values not known" in page]
    assert charts and all("*Nasz* załącznik_{1} (rules not checked" in page for page in charts) and "not known" in notes
    sign("--rules", "all")
    pages, notes = build()
    assert "Sweep: 0 of" in notes and "not known" not in notes + "".join(pages)
    assert sum("(rules signed off by Büro" in page for page in pages) == len(charts)
    annex.unlink()
    assert command("render", "out/config.h5", "--out", "again", "--jobs", 1).status == 0
    assert paper.page_texts(Path("again/config.pdf")) == pages and any("2020-03-04" in page for page in pages)
