"""Load cases are written so that they can be superposed, and those that cannot be are refused."""

import numpy as np
import pytest

from tests.conftest import command
from tests.design.forces.models import COMBINATION, LOADS, alone, etabs, etabs_cases, etabs_forces, saf
from tests.design.forces.test_import import FORCES, STRAIGHT, forces_in, import_rows, line, rows_of

OFFICES = "--characteristic", "--category", "Live=B"
WINDY = LOADS | {"WindX": (60, 0, 55, -45, -2, 3, 12.0)}
DEAD = line(STRAIGHT, case="G", kind="LinStatic")
BY_HAND = "--characteristic", "--category", "G=permanent", "--category", "Q*=b"


def forces_of(rows, column, titles=FORCES):
    return {row["case"]: np.array([float(row[key]) for key in titles]) for row in rows if row["column"] == column}


def classes_of(ran):
    return {row["case"]: " ".join(row[key] for key in ("category", "action", "cases")) for row in rows_of(ran)}


@pytest.mark.parametrize(
    ("model", "options", "titles"),
    [
        (etabs, [], FORCES),
        (saf, [], FORCES),
        (saf, ["--depth-along", "y"], FORCES),
        (lambda folder: saf(folder, WINDY), ["--set", "method=member"], [*FORCES, "qz [kN/m]"]),
        (lambda folder: saf(folder, WINDY), ["--set", "method=member", "--set", "system=cantilever"], FORCES),
    ],
)
def test_the_cases_add_up_to_the_combination_of_the_program(tmp_path, model, options, titles):
    path = model(tmp_path)
    cases, combinations = rows_of(alone(path, *OFFICES, *options)), rows_of(alone(path, *options))
    for column in (row["column"] for row in combinations):
        forces = forces_of(cases, column, titles)
        summed = sum(factor * forces[name] for name, factor in COMBINATION.items())
        assert summed == pytest.approx(forces_of(combinations, column, titles)["ULS"], abs=1e-3)


@pytest.mark.parametrize("model", [etabs, saf, lambda folder: saf(folder, WINDY)])
def test_atlas_combine_finds_the_combination_of_the_program(tmp_path, model):
    path, loads = model(tmp_path), tmp_path / "loads.xlsx"
    assert alone(path, *OFFICES, "--out", loads).status == 0
    combined = rows_of(command("combine", loads, "--format", "csv"))
    for row in rows_of(alone(path)):
        own = pytest.approx(forces_in([row]), abs=1e-3)
        (found,) = (each for each in combined if each["column"] == row["column"] and forces_in([each]) == own)
        assert all(found[title] == cell for title, cell in row.items() if title not in ("case", *FORCES))


def test_etabs_gives_all_categories_but_that_of_an_imposed_load(tmp_path):
    path = etabs(tmp_path)
    refused, ran = alone(path, "--characteristic"), alone(path, *OFFICES)
    assert refused.status == 2 and 'category of Live (Live). Give it as in --category "Live=B"' in refused.err
    assert classes_of(ran) == {
        "Dead": "permanent Dead together",
        "Finish": "permanent Finish together",
        "Live": "B imposed any",
        "Snow": "snow snow any",
        "WindX": "wind wind exclusive",
        "WindY": "wind wind exclusive",
    }
    assert "Left out as combinations: ULS." in ran.err and "wind acts only in the sense of WindX, WindY" in ran.err
    assert classes_of(alone(path, "--characteristic", "--code", "aci-318", "--set", "fy=60ksi"))["Live"][:4] == "live"


def test_saf_gives_the_categories_and_relations_of_its_groups(tmp_path):
    assert classes_of(alone(saf(tmp_path), "--characteristic", "--category", "Snow=snow-high")) == {
        "Dead": "permanent G together",
        "Finish": "permanent G together",
        "Live": "B Q any",
        "Snow": "snow-high S exclusive",
        "WindX": "wind W exclusive",
        "WindY": "wind W exclusive",
    }


def test_a_case_may_act_in_both_senses(tmp_path):
    ran = alone(etabs(tmp_path), *OFFICES, "--reverse", "Wind*")
    forces = forces_of(rows_of(ran), "Story1 C1")
    assert list(forces["WindX reversed"]) == list(-forces["WindX"]) == [-60, -45, 55, 3, -2]
    assert "acts only in the sense" not in ran.err


@pytest.mark.parametrize(
    ("sheets", "options", "message"),
    [
        ({"Element Forces - Columns": etabs_forces(types={"Snow": "NonStatic"})}, [], "Snow: nonlinear cases, spectra"),
        ({"Element Forces - Columns": etabs_forces(types={"Snow": "LinRespSpec"})}, [], "cannot be superposed"),
        ({"P-Delta Option Definition": [["Automation Method"], ["Iterative Based on Loads"]]}, [], "second-order"),
        (etabs_cases(("Snow", "Snow", 1.5)), [], "category of Snow (Snow, with factors)"),
        (etabs_cases(("Snow", "Snow", 1), ("Snow", "WindX", 1)), [], "category of Snow (Snow + Wind)"),
        (etabs_cases(("Finish", "Finish", 1), ("Finish", "Dead", 1)), [], "Dead is part of Dead, Finish"),
        ({}, ["--skip-case", "Dead", "--skip-case", "Fin*"], "no case is permanent"),
        ({}, ["--category", "Snow=sleet"], "--category Snow: 'sleet' is not known"),
        ({}, ["--category", "Rain=snow"], "no case is called 'Rain'"),
        ({}, ["--category", "Snow"], "write a name and its meaning"),
        ({}, ["--reverse", "Live"], "Live would act with its own reverse"),
        ({}, ["--set", "aggregate=1m"], "check its unit"),
    ],
)
def test_what_cannot_be_combined_is_refused(tmp_path, sheets, options, message):
    ran = alone(etabs(tmp_path, **sheets), *OFFICES, *options)
    assert (ran.status, ran.out) == (2, "") and message in ran.err


def test_a_load_case_that_was_not_exported_gets_a_caution(tmp_path):
    assert "were not exported: Crane." in alone(etabs(tmp_path, **etabs_cases(("Crane", "Crane", 1))), *OFFICES).err


def test_cases_that_pull_keep_their_signs_and_their_station(tmp_path):
    pulls = [line([(0, 30, 0, 0), (4, 31, 0, 0)], case=f"Q{number}", kind="LinStatic") for number in (1, 2)]
    ran = import_rows(tmp_path, DEAD + "".join(pulls), *BY_HAND[:-1], "Q*=b, exclusive")
    assert [row["N [kN]"] for row in rows_of(ran)] == ["-520", "30", "30"]
    assert classes_of(ran)["Q2"] == "B imposed exclusive" and "'atlas combine' --compression negative" in ran.err


@pytest.mark.parametrize(
    ("stations", "message"),
    [
        ([(0, -9, 20, 0), (2, -9, 20, 40), (2, -9, -20, 40), (4, -9, -20, 0)], "a transverse load that is not even"),
        ([(0, -9, 20, 0), (4, -9, -20, 0)], "--transverse-load even"),
        ([(0, -100, 0, 0), (2, -100, 0, 0), (2, -160, 0, 0), (4, -160, 0, 0)], "60 kN greater elsewhere"),
    ],
)
def test_a_line_that_its_ends_cannot_stand_for_is_refused(tmp_path, stations, message):
    ran = import_rows(tmp_path, DEAD + line(stations, case="Q", kind="LinStatic"), *BY_HAND)
    assert ran.status == 2 and "case Q" in ran.err and message in ran.err


def test_the_other_sign_of_compression_is_noticed_in_the_permanent_loads(tmp_path):
    pulled = line([(0, 520, 0, 0), (4, 500, 0, 0)], case="G", kind="LinStatic")
    pushed = "".join(line(STRAIGHT, case=name, kind="LinStatic") for name in ("Q1", "Q2"))
    assert "give --compression" in import_rows(tmp_path, pulled + pushed, *BY_HAND).err


def test_an_import_that_finds_only_load_cases_names_the_way_on(tmp_path):
    assert "give --characteristic, and its table to 'atlas combine'" in import_rows(tmp_path, DEAD).err
