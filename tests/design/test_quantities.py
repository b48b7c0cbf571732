from math import hypot, pi

import pytest

from atlas.design.quantities import quantity_report
from atlas.paper.edition import Edition
from tests.design.drawing.designed import AREA_ONLY, US_TIED, designed


def rows_of(folder, *changes):
    report = quantity_report(designed(folder, *changes), Edition())
    return [dict(zip(report.header, row, strict=True)) for row in report.rows]


def test_a_column_has_the_quantities_that_were_worked_by_hand(tmp_path):
    one, three, total = rows_of(tmp_path, {}, {"count": 3})
    bars = 6 * 1.578 * (3 + 0.86)
    # The axis of the steel bends round the bars at a radius of 12 mm, and each hook has a tail of 80 mm.
    link, tie = 2 * (0.2 + 0.4) + 3 * pi * 0.012 + 0.16, 0.2 + 1.5 * pi * 0.012 + 0.16
    # 860 mm at 180, 1,640 mm at 250 and 500 mm at 180, and the last one.
    links = (5 + 7 + 3 + 1) * (link + tie) * 0.3946
    expected = {"concrete_m3": 0.45, "formwork_m2": 4.8, "bars_kg": bars, "links_kg": links, "steel_kg": bars + links}
    for row, count in ((one, 1), (three, 3), (total, 4)):
        assert (row["count"], row["steel_kg_per_m3"], row["remark"]) == (count, round((bars + links) / 0.45), "")
        assert [row[key] for key in expected] == pytest.approx([count * one for one in expected.values()], abs=0.1)


def test_a_us_column_with_a_spiral_is_counted_in_its_own_units(tmp_path):
    spiral = {"shape": "circle", "confinement": "spiral", "b": "20in", "bars_y": "", "bars_z": "", "bars": 6}
    row, _ = rows_of(tmp_path, US_TIED | spiral | {"link_spacing": "1.5in"})
    turn = pi * (15 + 1 + 0.375)
    pounds = 0.376 / 12 * (144 / 1.5 * hypot(turn, 1.5) + 3 * turn)
    assert (row["length_ft"], row["concrete_yd3"], row["formwork_ft2"]) == (12, 0.97, 62.8)
    assert row["links_lb"] == pytest.approx(pounds, rel=0.006)


def test_what_is_not_known_is_empty_and_the_total_says_so(tmp_path):
    changes = {}, {"length": "", "count": 2}, AREA_ONLY, {"N": "-5000kN"}, {"situation": "existing"}
    known, short, area, failing, existing, total = rows_of(tmp_path, *changes)
    assert short["concrete_m3"] is existing["concrete_m3"] is None and short["remark"] == "no length is given"
    assert all(row[key] is None for row in (short, area, failing, existing) for key in ("bars_kg", "links_kg"))
    assert (area["remark"], failing["remark"]) == ("the bars are not known", "overloaded")
    assert (total["count"], total["concrete_m3"], total["bars_kg"]) == (5, 1.35, known["bars_kg"])
    assert total["steel_kg"] is total["steel_kg_per_m3"] is None
    assert "formwork of 2 of 5 columns; lacks the bars of 4 of 5" in total["remark"]
