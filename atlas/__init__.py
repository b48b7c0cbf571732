"""Design-chart atlases for reinforced concrete. The names in __all__ are the public API; docs/python.md has them."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from atlas.tools.problems import AtlasError, ConvergenceError, InputError, StoreError
from atlas.version import __version__

if TYPE_CHECKING:
    from atlas import design
    from atlas.cli.scripting import query
    from atlas.mechanics.columns.column import Column
    from atlas.mechanics.columns.curvature import moment_curvature
    from atlas.mechanics.columns.resistance import capacity, capacity_at_eccentricity, required_omega
    from atlas.mechanics.columns.states import deflected_shape
    from atlas.mechanics.deflection.api import creep_and_shrinkage, member_deflection, required_depth
    from atlas.mechanics.deflection.continuous import continuous_deflection
    from atlas.mechanics.deflection.model import DeflectionModel
    from atlas.mechanics.deflection.precast import topped_deflection
    from atlas.mechanics.plastic.api import load_path, rotation_demand
    from atlas.mechanics.plastic.model import PlasticModel
    from atlas.pipeline.build import build
    from atlas.pipeline.library import open_store

# Imported on first use, so that reading a store never loads the compiler.
_HOMES = {
    "Column": "atlas.mechanics.columns.column",
    "capacity": "atlas.mechanics.columns.resistance",
    "capacity_at_eccentricity": "atlas.mechanics.columns.resistance",
    "required_omega": "atlas.mechanics.columns.resistance",
    "deflected_shape": "atlas.mechanics.columns.states",
    "moment_curvature": "atlas.mechanics.columns.curvature",
    "DeflectionModel": "atlas.mechanics.deflection.model",
    "member_deflection": "atlas.mechanics.deflection.api",
    "continuous_deflection": "atlas.mechanics.deflection.continuous",
    "required_depth": "atlas.mechanics.deflection.api",
    "creep_and_shrinkage": "atlas.mechanics.deflection.api",
    "topped_deflection": "atlas.mechanics.deflection.precast",
    "PlasticModel": "atlas.mechanics.plastic.model",
    "rotation_demand": "atlas.mechanics.plastic.api",
    "load_path": "atlas.mechanics.plastic.api",
    "build": "atlas.pipeline.build",
    "open_store": "atlas.pipeline.library",
    "query": "atlas.cli.scripting",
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
    "continuous_deflection",
    "creep_and_shrinkage",
    "deflected_shape",
    "design",
    "load_path",
    "member_deflection",
    "moment_curvature",
    "open_store",
    "query",
    "required_depth",
    "required_omega",
    "rotation_demand",
    "topped_deflection",
]


def __getattr__(name: str) -> Any:
    if name == "design":
        return import_module("atlas.design")
    if name not in _HOMES:
        raise AttributeError(f"module 'atlas' has no attribute '{name}'")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
