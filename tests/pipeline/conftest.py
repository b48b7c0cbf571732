"""Edits of the package, which the keys of blocks follow. They lie in a folder of the test, over the real files."""

from functools import cache
from pathlib import Path

import pytest

import atlas
from atlas.tools import fingerprint
from atlas.tools.syntax import Computation

SOURCE = Path(atlas.__file__).parent

# An edit leaves most files as they are, and parsing them all again takes a second.
computation_of = cache(Computation)
real_files = fingerprint._files


def forget_sources():
    for cached in (fingerprint.source_hash, fingerprint._module, fingerprint._source, real_files):
        cached.cache_clear()


class Package:
    def __init__(self, folder):
        self.folder, self._modules = folder, dict(real_files("atlas"))

    def files(self, top):
        return self._modules if top == "atlas" else real_files(top)

    def edit(self, name, change):
        path = self.folder / name
        source = next((file.read_text("utf-8") for file in (path, SOURCE / name) if file.exists()), "")
        changed = change(source)
        assert changed != source
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(changed, "utf-8")
        if path.suffix == ".py":
            self._modules[".".join(["atlas", *Path(name).with_suffix("").parts]).removesuffix(".__init__")] = path
        forget_sources()


@pytest.fixture
def package(tmp_path, monkeypatch):
    package = Package(tmp_path / "edited")
    monkeypatch.setattr(fingerprint, "_files", package.files)
    monkeypatch.setattr(fingerprint, "Computation", computation_of)
    forget_sources()
    yield package
    forget_sources()
