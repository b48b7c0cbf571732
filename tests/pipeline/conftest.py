"""A copy of the package, whose files the keys of blocks follow while a test edits them."""

import shutil
from functools import cache
from pathlib import Path

import pytest

import atlas
from atlas.tools import fingerprint
from atlas.tools.syntax import Computation

# An edit leaves most files as they are, and parsing them all again takes a second.
computation_of = cache(Computation)


def forget_sources():
    for cached in (fingerprint.source_hash, fingerprint._module, fingerprint._source, fingerprint._files):
        cached.cache_clear()


class Package:
    def __init__(self, folder):
        self.folder = folder

    def edit(self, name, change):
        path = self.folder / name
        source = path.read_text("utf-8") if path.exists() else ""
        changed = change(source)
        assert changed != source
        path.write_text(changed, "utf-8")
        forget_sources()


@pytest.fixture
def package(tmp_path, monkeypatch):
    skipped = shutil.ignore_patterns("__pycache__", "locale")
    folder = shutil.copytree(Path(atlas.__file__).parent, tmp_path / "copy" / "atlas", ignore=skipped)
    monkeypatch.setattr(fingerprint, "_ROOT", folder.parent)
    monkeypatch.setattr(fingerprint, "Computation", computation_of)
    forget_sources()
    yield Package(folder)
    forget_sources()
