"""Hatch runs this while it builds a wheel, and so also for an install from git: it compiles the catalogues."""

import runpy
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class Catalogues(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        self.scratch = TemporaryDirectory()
        if version == "editable":
            return
        # By its path, because the package's dependencies are not installed yet.
        paper = Path(self.root, "atlas", "paper")
        compile_catalogue = runpy.run_path(str(paper / "mo.py"))["compile_catalogue"]
        for source in paper.glob("locale/*.po"):
            compiled = Path(self.scratch.name, f"{source.stem}.mo")
            compiled.write_bytes(compile_catalogue(source))
            build_data["force_include"][str(compiled)] = f"atlas/paper/locale/{compiled.name}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
