"""Files that a virus scanner holds for a moment, or a viewer for good."""

import errno
import os
import threading
from collections import Counter
from pathlib import Path

import pikepdf
import pytest

from atlas.tools import files
from tests import paper
from tests.conftest import SMALL, command, written
from tests.references import DATA


@pytest.fixture
def scanner(monkeypatch):
    """The first two attempts to rename or remove any file fail, as they would on Windows."""
    attempts = Counter()

    def hindered(action):
        def attempt(path, *arguments, **options):
            attempts[path] += 1
            if attempts[path] % 3:
                raise PermissionError(errno.EACCES, "The file is in use", str(path))
            return action(path, *arguments, **options)

        return attempt

    monkeypatch.setattr(files, "_PAUSE", 0)
    for name in ("replace", "unlink"):
        monkeypatch.setattr(Path, name, hindered(getattr(Path, name)))


@pytest.fixture
def viewer(monkeypatch):
    """Holds the files that are given to it."""
    held, replace = [], Path.replace

    def as_on_windows(source, target):
        if target in held:
            raise PermissionError(errno.EACCES, "The file is in use", str(source))
        return replace(source, target)

    monkeypatch.setattr(files, "_SHORT_WAIT", 0)
    monkeypatch.setattr(Path, "replace", as_on_windows)
    return held.append


def names_in(folder):
    return {path.name for path in folder.rglob("*") if path.is_file()} - {"lock"}


def test_a_build_outlasts_a_scanner(small, tmp_path, scanner):
    (out := tmp_path / "out").mkdir()
    (out / "small.h5").write_bytes(small.store.read_bytes()[:5000])
    ran = command("build", written(tmp_path, SMALL, "small.toml"), "--out", out, "--jobs", 1)
    assert ran.status == 0 and "another program" not in ran.err
    assert names_in(out) == names_in(small.store.parent) | {"small-old.h5-damaged"}
    assert (out / "small.pdf").read_bytes() == small.pdfs[0].read_bytes()


@pytest.mark.skipif(os.name != "nt", reason="only Windows refuses to rename an open file")
@pytest.mark.parametrize("or_beside", [False, True])
def test_a_draft_that_is_really_held_reaches_its_place(tmp_path, or_beside):
    with files.replacing(tmp_path / "result", or_beside=or_beside) as draft:
        draft.path.write_text("new")
        threading.Timer(0.5, draft.path.open("rb").close).start()
    assert draft.final.read_text() == "new" and names_in(tmp_path) == {"result"}


def test_a_draft_that_is_held_for_good_ends_in_a_message(tmp_path, monkeypatch, viewer):
    monkeypatch.setattr(files, "_LONG_WAIT", 0)
    viewer(target := tmp_path / "mine.toml")
    ran = command("init", target)
    assert ran.status == 2 and ran.err.startswith(f"{target}: ") and "close it elsewhere" in ran.err
    assert not names_in(tmp_path)


def linked_files(guide):
    with pikepdf.open(guide) as pdf:
        actions = [link.A for page in pdf.pages for link in page.obj.get("/Annots", ()) if "/A" in link]
        return {str(action.F) for action in actions}


@pytest.mark.parametrize(("stem", "has_links"), [("format-1-atlas", True), ("format-1-aci", False)])
def test_a_guide_leads_to_the_new_volume_while_a_viewer_holds_the_old(tmp_path, viewer, stem, has_links):
    guide, volume = tmp_path / f"{stem}.pdf", tmp_path / f"{stem}-A-new.pdf"
    viewer(tmp_path / f"{stem}-A.pdf")
    ran = command("render", DATA / f"{stem}.h5", "--out", tmp_path, "--jobs", 1)
    assert ran.err.splitlines()[-2:] == [f"Wrote {guide}", f"Wrote {volume}"]
    assert linked_files(guide) == ({volume.name} if has_links else set())
    assert volume.name in " ".join(paper.page_texts(guide))
