"""The results of panels as rows. What is required is rounded up, and what is carried down."""

from math import nan

from atlas.design.slabs.panels import CheckedPanel
from atlas.design.words import rounded_up
from atlas.mechanics.deflection.verdict import OK
from atlas.mechanics.slabs.api import LAYERS, Verdict
from atlas.mechanics.slabs.flat import elastic_of
from atlas.tabular.output import Cell, Report, report_of

COEFFICIENTS = "mx_centre", "my_centre", "mx_max", "my_max", "mx_edge", "my_edge", "mxy_corner", "w_centre", "w_max"
"""Moments are over q a², and deflections over q a⁴/D."""

_NO_LAYERS = (nan,) * len(LAYERS)


def panel_report(panels: list[CheckedPanel]) -> Report:
    return report_of("slab", [_row(panel) for panel in panels])


def as_list(report: Report) -> Report:
    """One line for each result, since a row is too wide for a screen."""
    rows = [
        (row[0], key, value)
        for row in report.rows
        for key, value in zip(report.header[1:], row[1:], strict=True)
        if value == value and value != ""
    ]
    return Report(report.name, ("member", "result", "value"), rows)


def status_of(verdict: Verdict) -> str:
    return "; ".join(map(str, verdict.faults)) or OK


def coefficients_of(verdict: Verdict) -> dict[str, float]:
    """The coefficients of the elastic plate, with NaN for those that do not apply."""
    elastic = elastic_of(verdict.floor.panel, verdict.floor.poisson)
    return {key: getattr(elastic, key, nan) for key in COEFFICIENTS}


def rounded_down(value: float, decimals: int) -> float:
    return -rounded_up(-value, decimals)


def _row(panel: CheckedPanel) -> dict[str, Cell]:
    verdict = panel.verdict
    slab, steel, sag, usable = verdict.slab, verdict.steel, verdict.sag, verdict.usable
    worst = max(verdict.checks, key=lambda check: check.used, default=None)
    bottom, top = sag.cracked_shares if sag else (nan, nan)
    layers = [name.removeprefix("as_") for name in LAYERS]
    by_layer = {
        "m_{}_kNm": 1000 * steel.moments if steel else _NO_LAYERS,
        "As_{}_required_cm2": 1e4 * steel.required if steel else _NO_LAYERS,
        "As_{}_cm2": 1e4 * steel.provided if steel else _NO_LAYERS,
    }
    return {
        "member": panel.name,
        "edges": panel.edges,
        "h_cm": round(100 * slab.h, 2) if slab else nan,
        **{key: float(f"{value:.5g}") for key, value in coefficients_of(verdict).items()},
        **{
            key.format(layer): rounded_up(value, 2)
            for key, values in by_layer.items()
            for layer, value in zip(layers, values, strict=True)
        },
        "cracking": verdict.model.cracking,
        "phi": round(slab.phi, 2) if slab else nan,
        "eps_cs": round(slab.eps_cs, 3) if slab else nan,
        "w_mm": round(1000 * float(sag.w.max()), 2) if sag else nan,
        "allowed_mm": round(1000 * verdict.checks[0].allowed, 2) if sag else nan,
        "utilisation": rounded_up(worst.used, 3) if worst else nan,
        "w_lower_mm": round(1000 * verdict.band[0], 2),
        "w_upper_mm": round(1000 * verdict.band[1], 2),
        "w_lasting_mm": round(1000 * verdict.lasting, 2),
        "cracked_bottom": round(bottom, 2),
        "cracked_top": round(top, 2),
        "sigma_s": round(sag.sigma_s, 0) if sag else nan,
        "sigma_c": round(sag.sigma_c, 1) if sag else nan,
        "steel": verdict.ductility,
        "design_load_kPa": rounded_up(1000 * verdict.design_load, 2),
        "usable_load_kPa": rounded_down(1000 * usable.load, 2) if usable else nan,
        "yield_line_load_kPa": rounded_down(1000 * usable.yield_lines, 2) if usable else nan,
        "status": status_of(verdict),
        "caution": " ".join(map(str, verdict.cautions)),
    }
