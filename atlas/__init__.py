"""Design-chart atlases for reinforced concrete. The names in __all__ are the public API; docs/python.md has them."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from atlas.problems import AtlasError, ConvergenceError, InputError, StoreError
from atlas.version import __version__

if TYPE_CHECKING:
    from atlas.ductility.model import PlasticModel
    from atlas.ductility.real import load_path, rotation_demand
    from atlas.member.column import Column
    from atlas.member.curvature import moment_curvature
    from atlas.member.resistance import capacity, capacity_at_eccentricity, required_omega
    from atlas.member.states import deflected_shape
    from atlas.pipeline.build import build
    from atlas.pipeline.library import open_store
    from atlas.service.model import DeflectionModel
    from atlas.service.precast import topped_deflection
    from atlas.service.real import creep_and_shrinkage, member_deflection, required_depth

# Imported on first use, so that reading a store never loads the compiler.
_HOMES = {
    "Column": "atlas.member.column",
    "capacity": "atlas.member.resistance",
    "capacity_at_eccentricity": "atlas.member.resistance",
    "required_omega": "atlas.member.resistance",
    "deflected_shape": "atlas.member.states",
    "moment_curvature": "atlas.member.curvature",
    "DeflectionModel": "atlas.service.model",
    "member_deflection": "atlas.service.real",
    "required_depth": "atlas.service.real",
    "creep_and_shrinkage": "atlas.service.real",
    "topped_deflection": "atlas.service.precast",
    "PlasticModel": "atlas.ductility.model",
    "rotation_demand": "atlas.ductility.real",
    "load_path": "atlas.ductility.real",
    "build": "atlas.pipeline.build",
    "open_store": "atlas.pipeline.library",
}

__all__ = [
    "AtlasError",
    "Column",
    "ConvergenceError",
    "DeflectionModel",
    "InputError",
    "PlasticModel",
    "StoreError",
    "__version__",
    "build",
    "capacity",
    "capacity_at_eccentricity",
    "creep_and_shrinkage",
    "deflected_shape",
    "load_path",
    "member_deflection",
    "moment_curvature",
    "open_store",
    "required_depth",
    "required_omega",
    "rotation_demand",
    "topped_deflection",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'atlas' has no attribute '{name}'")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
