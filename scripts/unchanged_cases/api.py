"""Writes the public API of the `atlas` on the path into api.txt, and the results of some calls into results.h5.

Its argument is the folder of the released stores. Annotations are left out, because they name internal modules.
"""

import inspect
import sys
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from typing import Any

import h5py
import numpy as np
import pydantic

import atlas

CODES = ("env-1992", "din-1045-1", "din-1045-88", "en-2004", "en-2004-de", "en-2004-uk", "en-2023", "aci-318")
STRENGTHS: dict[str, dict[str, Any]] = {"din-1045-88": {"concrete": "B35"}, "aci-318": {"f_ck": 34.474, "f_yk": 413.69}}
SECTIONS: dict[str, dict[str, Any]] = {
    "corners": {"layout": "corners", "cover_y": 0.1, "phi_ef": 0.6},
    "perimeter": {"layout": "perimeter", "first_order": "triangular", "net": True},
    "top-bottom": {"layout": "top-bottom", "imperfection": "worse"},
    "left-right": {"layout": "left-right", "law": "parabola"},
    "bars": {"layout": "bars", "bars_y": 3, "bars_z": 4, "steel": "hardening"},
    "whole-member": {"layout": "corners", "end_ratio": -0.5},
    "ring": {"shape": "circle", "layout": "ring", "imperfection": "worse", "phi_ef": 0.6},
    "round-bars": {"shape": "circle", "layout": "bars", "bars": 6},
    "annulus": {"shape": "annulus", "layout": "two-rings", "hole": 0.5, "inner_cover": 0.04},
}


def column_calls() -> Iterator[tuple[str, Any]]:
    draw = np.random.default_rng(0).uniform
    for code, (section, keys) in product(CODES, SECTIONS.items()):
        name = f"{code}/{section}"
        omega, nu = draw(0, 1.5, 30), draw(-1.2, 0.2, 30)
        case = {"psi": draw(0, 90, 30), "l0y_b": draw(-5, 35, 30).clip(0), "l0z_h": draw(-5, 35, 30).clip(0)}
        try:
            column = atlas.Column(code=code, cover_z=0.125, **STRENGTHS.get(code, {"concrete": "C35/45"}), **keys)
            yield f"{name}/strengths", [column.f_cd, column.f_yd]
            yield f"{name}/capacity", atlas.capacity(column, omega=omega, nu=nu, **case)
            yield f"{name}/omega", atlas.required_omega(column, nu=nu, mu=0.15, **case)
            yield f"{name}/eccentric", atlas.capacity_at_eccentricity(column, omega=omega, eccentricity=0.3, **case)
            yield f"{name}/shape", atlas.deflected_shape(column, omega=omega, nu=nu, mu=0.05, **case)
            yield f"{name}/curvature", atlas.moment_curvature(column, omega=0.5, nu=-0.3)
        except atlas.AtlasError as error:
            yield f"{name}/refusal", f"{type(error).__name__}: {error}"


def beam_calls() -> Iterator[tuple[str, Any]]:
    loads: dict[str, Any] = {"g": 1.6, "q": 2, "psi2": 0.3, "phi": 2.5, "eps_cs": -0.5, "d1": 0.03}
    for method, cement in product(("strohbusch", "en-1992"), "SNR"):
        name, model = f"{method}/{cement}", atlas.DeflectionModel(concrete="C25/30", method=method, cement=cement)
        yield f"{name}/creep", atlas.creep_and_shrinkage(model, rh=[50, 80], h0=[[100], [400]])
        yield f"{name}/deflection", atlas.member_deflection(model, span=5, h=[0.2, 0.24], as1=6e-4, **loads)
        yield f"{name}/depth", atlas.required_depth(model, span=[4, 7], **loads)
        yield f"{name}/continuous", atlas.continuous_deflection(model, span=[5, 6], **loads)
    units: dict[str, Any] = {"b": 1, "h_precast": 0.06, "h_topping": 0.16, "phi_precast": 2, "eps_cs_precast": -0.3}
    yield "topped", atlas.topped_deflection(model, precast="C35/45", propped=True, span=5, as1=7e-4, **units, **loads)
    beam: dict[str, Any] = {"concrete": "C30/37", "span": 8, "b": 1, "h": 0.3, "d1": 0.04}
    beam |= {"as1": 12e-4, "as_support": 12e-4}
    for code in ("env-1992", "en-2004", "en-2004-de", "en-2004-uk"):
        yield f"{code}/load-path", atlas.load_path(atlas.PlasticModel(code=code), steel="B", **beam)
        yield f"{code}/rotation", atlas.rotation_demand(atlas.PlasticModel(code=code), q=22, m_support=125, **beam)


def store_calls(data: Path) -> Iterator[tuple[str, Any]]:
    case: dict[str, Any] = {"nu": [-0.2, -0.6], "psi": 20, "l0y_b": [15, 50], "l0z_h": [15, 50]}
    with atlas.open_store(data / "format-1.h5") as store:
        yield "store/members", [*members(store, "store"), *members(store.tables(), "tables of columns")]
        yield "store/omega", store.tables().required_omega(mu=0.15, **case)
        yield "store/capacity", store.tables().capacity(omega=0.7, **case)
        yield "store/panels", [panel.get_xlim() + panel.get_ylim() for panel in store.figure(1).axes]
    with atlas.open_store(data / "format-1-families.h5") as store:
        yield "families/members", [*store.books, *members(store.tables("slabs"), "tables of families")]
        yield "families/read", store.tables("slabs").read("yield-line", ratio=[1.1, 1.4], fixity=1.5)


def signature(function: Any) -> str:
    parameters = inspect.signature(function).parameters.values()
    return str(inspect.Signature([parameter.replace(annotation=parameter.empty) for parameter in parameters]))


def public_names(thing: Any) -> list[str]:
    inherited = dir(pydantic.BaseModel) + dir(tuple) + dir(Exception)
    return [name for name in dir(thing) if not name.startswith("_") and name not in inherited]


def members(thing: Any, title: str) -> Iterator[str]:
    for name in public_names(thing):
        member = inspect.getattr_static(thing, name)
        yield f"{title}.{name}{signature(member) if inspect.isfunction(member) else ''}"


def declarations() -> Iterator[str]:
    for name in sorted(atlas.__all__):
        thing = getattr(atlas, name)
        yield name + (signature(thing) if inspect.isfunction(thing) else "")
        if inspect.isclass(thing):
            yield from (f"{name} is an {base.__name__}" for base in thing.__mro__[1:] if issubclass(base, Exception))
            yield from members(thing, name)
            for key, field in sorted(getattr(thing, "model_fields", {}).items()):
                yield f"{name}({key}{'' if field.is_required() else f'={field.default!r}'})"


def write(results: h5py.File, name: str, value: Any) -> None:
    """Writes an array, or each field of a result under its name."""
    if isinstance(value, dict):
        for key, item in value.items():
            write(results, f"{name}/{key}", item)
    elif type(value).__module__.startswith("atlas."):
        results[f"{name}/order"] = " ".join(getattr(value, "_fields", ()))
        write(results, name, {key: getattr(value, key) for key in public_names(value)})
    elif callable(value):
        results[name] = signature(value)
    else:
        array = np.asarray(value)
        results[name] = "\n".join(map(str, array.flat)) if array.dtype.kind in "OU" else array


if __name__ == "__main__":
    Path("api.txt").write_text("\n".join(declarations()), "utf-8")
    with h5py.File("results.h5", "w") as file:
        for place, result in (*column_calls(), *beam_calls(), *store_calls(Path(sys.argv[1]))):
            write(file, place, result)
