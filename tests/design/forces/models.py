"""One small building, as ETABS and SAF would export it with its model."""

import numpy as np
import openpyxl

from tests.conftest import command

# N at the top, own weight, the moments about the strong and the weak axis at bottom and top, and an even load.
LOADS = {
    "Dead": (-900, 4.0, 40, -60, -8, 12, 0),
    "Finish": (-150, 0, 6, -9, 3, 2, 0),
    "Live": (-400, 0, -15, 35, 5, -7, 0),
    "Snow": (-40, 0, 2, -3, 0, 1, 0),
    "WindX": (60, 0, 55, -45, -2, 3, 0),
    "WindY": (-30, 0, -4, 2, 25, -20, 0),
}
COMBINATION = {"Dead": 1.35, "Finish": 1.35, "Live": 1.05, "Snow": 0.75, "WindX": 1.5}
LENGTH = 4.0


def stations(loads, *, is_downwards=False):
    """The name, x, N, and the slope and the moment about the strong and the weak axis; with the combination ULS."""
    together = sum(factor * np.array(loads[name]) for name, factor in COMBINATION.items())
    for name, (axial, weight, *moments, load) in (*loads.items(), ("ULS", together.tolist())):
        for x in (0.0, 1.0, 2.0, LENGTH):
            z, sense = (LENGTH - x, -1) if is_downwards else (x, 1)
            forces = [axial - weight * (LENGTH - z)]
            for (bottom, top), q in ((moments[:2], load), (moments[2:], 0)):
                slope = (top - bottom) / LENGTH
                forces += [sense * (slope + q * (LENGTH / 2 - z)), bottom + slope * z + q * z * (LENGTH - z) / 2]
            yield name, x, *forces


def saved(path, sheets):
    book = openpyxl.Workbook(write_only=True)
    for title, rows in sheets.items():
        if rows is not None:
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
    book.save(path)
    return path


def _table(title, header, units, *rows):
    return [[f"TABLE:  {title}"], header.split(","), [unit or None for unit in units.split(",")], *rows]


def etabs_forces(loads=LOADS, types=None):
    kinds = dict.fromkeys(loads, "LinStatic") | {"ULS": "Combination"} | (types or {})
    rows = [
        [*member, name, kinds[name], x, axial, -v2, -v3, 0, m2, m3]
        for member in (("Story1", "C1", 11), ("Story2", "C1", 21), ("Story1", "C2", 12), ("Story2", "C9", 29))
        for name, x, axial, v2, m3, v3, m2 in stations(loads)
    ]
    header = "Story,Column,Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3"
    return _table("Element Forces - Columns", header, ",,,,,m,kN,kN,kN,kN-m,kN-m,kN-m", *rows)


def etabs_materials(name="C30/37", strength=30, unit="MPa"):
    """Those of the rectangles."""
    title = "Frame Section Property Definitions - Concrete Rectangular"
    rectangles = ["K1", name, "No", 500, 300], ["K2", name, "No", 300, 400]
    return {
        "Frame Sec Def - Conc Rect": _table(title, "Name,Material,From File?,Depth,Width", ",,,mm,mm", *rectangles),
        "Mat Prop - Concrete Data": _table(
            "Material Properties - Concrete Data", "Material,Fc,LtWtConc", f",{unit},", [name, strength, "No"]
        ),
    }


def etabs_cases(*parts):
    own = [[name, "P-Delta", "Load", name, 1] for name in LOADS if name not in {part[0] for part in parts}]
    more = [[name, "P-Delta", "Load", pattern, factor] for name, pattern, factor in parts]
    header = "Name,Stiffness Type,Load Type,Load Name,Load SF"
    return {"Load Cases - Linear Static": _table("Load Case Definitions - Linear Static", header, "", *own, *more)}


def etabs(folder, **changed):
    assigned = [
        ["Story1", "C1", 11, "Concrete Rectangular", "K1"],
        ["Story2", "C1", 21, "Concrete Rectangular", "K2"],
        ["Story1", "C2", 12, "Concrete Circle", "R1"],
        ["Story2", "C9", 29, "Steel I/Wide Flange", "HE200B"],
        ["Story1", "B1", 5, "Concrete Rectangular", "K1"],
    ]
    natures = dict(zip(LOADS, ("Dead", "Super Dead", "Live", "Snow", "Wind", "Wind"), strict=True))
    sheets = {
        "Program Control": _table("Program Control", "ProgramName,ConcFrmCode", "", ["ETABS", "Eurocode 2-2004"]),
        "Frame Assigns - Sect Prop": _table(
            "Frame Assignments - Section Properties", "Story,Label,UniqueName,Shape,Section Property", "", *assigned
        ),
        "Column Object Connectivity": _table(
            "Column Object Connectivity", "Unique Name,Story,ColumnBay,UniquePtI,UniquePtJ,Length", ",,,,,mm",
            *([number, storey, label, 1, 2, 1000 * LENGTH] for storey, label, number, *_ in assigned[:-1]),
        ),
        "Frame Sec Def - Conc Circle": _table(
            "Frame Section Property Definitions - Concrete Circle", "Name,Material,Diameter", ",,m",
            ["R1", "C35/45", 0.45],
        ),
        "Load Pattern Definitions": _table(
            "Load Pattern Definitions", "Name,Is Auto Load,Type,Self Weight Multiplier", "",
            ["~LLRF", "Yes", "Other", 0], *([name, "No", nature, 0] for name, nature in natures.items()),
        ),
        "Element Forces - Columns": etabs_forces(),
    }  # fmt: skip
    return saved(folder / "etabs.xlsx", sheets | etabs_materials() | etabs_cases() | changed)


SAF_MEMBERS = [
    ["Name", "Type", "Cross section", "Arbitrary definition", "Nodes", "Segments"],
    ["S1", "Column", "CS1", None, "N1; N2", "Line"],
    ["S2", "General", "CS2", None, "N3; N2", "Line"],
    ["B1", "General", "CS1", None, "N2; N4", "Line"],
    ["S3", "Column", "CS3", None, "N1; N2", "Line"],
]
SAF_SECTIONS = [
    ["Name", "Material", "Cross-section type", "Shape", "Parameters [mm]", "Iy [m4]", "Iz [m4]"],
    ["CS1", "MAT1", "Parametric", "Rectangle", "500; 300", 0.003125, 0.001125],
    ["CS2", "MAT1", "Parametric", "Circle", "400"],
    ["CS3", "MAT2", "Manufactured"],
]


def saf(folder, loads=LOADS, **changed):
    forces = [
        [member, *((None, name) if name == "ULS" else (name, None)), x, axial, vy, vz, my, mz]
        for member in ("S1", "S2", "B1", "S3")
        for name, x, axial, vz, my, vy, mz in stations(loads, is_downwards=member == "S2")
    ]
    groups = dict(zip(LOADS, ("G", "G", "Q", "S", "W", "W"), strict=True))
    sheets = {
        "Model": [["Global coordinate system", "Z vertical"], ["LCS of cross-section", "ZYX"]],
        "StructuralMaterial": [["Name", "Type", "Quality"], ["MAT1", "Concrete", "C30/37"], ["MAT2", "Steel", "S235"]],
        "StructuralCrossSection": SAF_SECTIONS,
        "StructuralPointConnection": [
            ["Name", "Coordinate X [m]", "Coordinate Y [m]", "Coordinate Z [m]"],
            ["N1", 0, 0, -4], ["N2", 0, 0, 0], ["N3", 0, 0, 4], ["N4", 4, 0, 0],
        ],
        "StructuralCurveMember": SAF_MEMBERS,
        "StructuralStorey": [["Name", "Height level [m]"], ["UG", -4], ["EG", 0], ["OG", 4]],
        "StructuralLoadGroup": [
            ["Name", "Load group type", "Relation", "Load type"],
            ["G", "Permanent", "Standard"], ["Q", "Variable", "Standard", "Offices"],
            ["S", "Variable", "Exclusive", "Snow"], ["W", "Variable", "Exclusive", "Wind"],
        ],
        "StructuralLoadCase": [["Name", "Load group", "Load type"], *([*pair, "Standard"] for pair in groups.items())],
        "ResultInternalForce1D": [
            ["Member", "Load case", "Load combination", "Section at [m]", "N [kN]", "Vy [kN]", "Vz [kN]", "My [kNm]",
             "Mz [kNm]"],
            *forces,
        ],
    }  # fmt: skip
    return saved(folder / "saf.xlsx", sheets | changed)


def alone(path, *options):
    """With no table of sections."""
    return command("import", path, "--set", "d1=5cm", "--format", "csv", *options)
