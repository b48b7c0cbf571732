"""What `atlas combine` refuses, and where it only speaks up."""

import pytest

from tests.design.loads.tables import ACI, LOADS, N, by_case, combine, loads_of

GROUPED = "case,category,action,cases,N [kN]"
DEAD = "G,permanent,,,-400"


def grouped(*rows):
    return loads_of(DEAD, *rows, header=GROUPED)


def with_case(case, category):
    return LOADS + f"C1,{case},{category},-10,0\n"


def case(loads, message, *options, **section):
    return pytest.param(loads, options, section, message, id=message)


@pytest.mark.parametrize(
    ("loads", "options", "section", "message"),
    [
        case(with_case("X", "office"), "row 7: category: 'office' is not known; write permanent, A to H"),
        case(with_case("X", ""), "row 7: category is missing"),
        case(with_case("X", "live"), "does not say the use"),
        case(with_case("X", "rain"), "EN 1990 has no ψ for 'rain'"),
        case(with_case("X", "seismic"), "case X reads as an earthquake"),
        case(with_case("Erdbeben x", "accidental"), "case Erdbeben x reads as an earthquake"),
        case(with_case("Q", "B"), "has the case 'Q' twice"),
        case(LOADS.replace("G,permanent", "G,D"), "column C1 has no permanent case"),
        case(LOADS.replace("-40,0", "-40,"), "row 4: My is missing"),
        case(LOADS.replace("My", "My_top"), "give either My, or both"),
        case(loads_of("G,-400", header="case,N [kN]"), "the column 'category' is missing"),
        case(LOADS.replace("-400", "400"), "row 2: N is positive"),
        case(LOADS.replace("-150", "150"), "row 3: N is positive"),
        case(LOADS.replace("-400", "0"), "row 5: N is positive"),
        case(LOADS + "C2,G,permanent,-400,0", "row 7: column C2 has no section"),
        case(grouped("Q,B,V,,-9", "S,snow,V,,-9"), "the action V is both B and snow"),
        case(grouped("Q1,B,Q,any,-9", "Q2,B,Q,exclusive,-9"), "both 'any' and 'exclusive'"),
        case(grouped("Q1,B,Q,some,-9"), "cases: 'some' is not known"),
        case(grouped("G1,permanent,P,any,-9", "G2,permanent,P,any,-9"), "always has all its cases"),
        case(grouped(*(f"Q{at},B,Q,any,-9" for at in range(12))), "over 5,000 combinations, since it has 1 permanent"),
        case(LOADS, "allows only Eq. 6.10", "--rule", "6.10ab", code="en-2004-de"),
        case(LOADS, "din-1045-1 has no rules for combinations", code="din-1045-1"),
        case(LOADS, "en-2004 here, and en-2004-uk by --code", "--code", "en-2004-uk"),
        case(LOADS, "--half-live belongs to ACI 318", "--half-live"),
        case(LOADS, "--imposed snow: give a letter", "--imposed", "snow"),
        case(LOADS, "would give the ordinary combinations", situation="außergewöhnlich"),
        case(LOADS, "remove N_qp", **{"N_qp [kN]": -400}),
        case(LOADS, "sections.csv: the cases and their forces come from", Lastfall="G"),
        case(LOADS, "sections.csv, row 2: concrete", concrete="good"),
        case(loads_of("G,permanent,-400,50", header="case,category,N [kN],h [cm]"), "has another h elsewhere"),
        case(loads_of("G,permanent,-400,2", header="case,category,N [kN],qy [kN/m]"), "needs its length"),
        case(loads_of("400,100", header="Gk [kN],Qk [kN]"), "or give --imposed B"),
        case(loads_of("400,-100,B", header="Gk [kN],Qk [kN],category"), "row 2: N is positive"),
        case(loads_of("400,100,permanent", header="Gk [kN],Qk [kN],category"), "none of an imposed load"),
        case(loads_of(",100", header="Gk [kN],Qk [kN]"), "Gk is missing"),
        case(loads_of("400,9", header="Gk [kN],My [kNm]"), "remove My [kNm]"),
        case(with_case("T", "temperature"), "has no factor for 'temperature'", **ACI),
        case(with_case("Ex", "E"), "'E' may mean earthquake", **ACI),
        case(loads_of("G,dead,-400,0", "SDL,D,-50,0"), "'D' may mean dead load", **ACI),
        case(loads_of("D,D,-400,0", "Soil,H,-50,0"), "'H' may mean earth pressure", **ACI),
        case(LOADS, "--rule chooses an equation of EN 1990", "--rule", "6.10", **ACI),
        case(LOADS, "has no combinations for fire", "--fire", **ACI),
    ],
)
def test_refusals(tmp_path, loads, options, section, message):
    ran = combine(tmp_path, loads, *options, section=section)
    assert (ran.status, ran.out) == (2, "") and message in ran.err, ran.err


def test_an_input_is_never_overwritten(tmp_path):
    ran = combine(tmp_path, LOADS, "--out", tmp_path / "loads.csv")
    assert ran.status == 2 and (tmp_path / "loads.csv").read_text() == LOADS


@pytest.mark.parametrize(
    ("loads", "options", "section", "message"),
    [
        case(grouped("Q1,B,,,-9", "Q2,B,,,-9"), "Q1, Q2 are separate actions"),
        case(grouped("S1,snow,,exclusive,-9", "S2,snow,,exclusive,-9"), "'cases' does nothing for S1, S2"),
        case(
            loads_of(
                "G,permanent,,-400,0",
                "T1,temperature,T,0,9",
                "T2,temperature,T,0,-9",
                header="case,category,action,N [kN],My [kNm]",
            ),
            "always act together",
        ),
        case(LOADS.replace("Q,B", "G2,G"), "G2 counts as heavy vehicles"),
        case(LOADS.replace("-400", "400"), "the permanent loads pull", "--compression", "negative"),
        case(LOADS.replace("N [", "NEd ["), "calls N a design value"),
    ],
)
def test_cautions(tmp_path, loads, options, section, message):
    ran = combine(tmp_path, loads, *options, section=section)
    assert ran.status == 0 and message in ran.err and ran.err.count("Caution") == 1, ran.err


def test_floors_of_one_action_lead_together_and_others_do_not(tmp_path):
    apart = combine(tmp_path, grouped("Q1,B,,,-100", "Q2,C,,,-100"))
    joined = combine(tmp_path, grouped("Q1,B,Q,,-100", "Q2,C,Q,,-100"))
    assert [min(by_case(ran, N).values()) for ran in (apart, joined)] == [(-795,), (-840,)]
    assert "Caution" not in joined.err
