"""The folder of a site. It may hold other files too, and these are never replaced or removed."""

from collections.abc import Iterable
from pathlib import Path

from atlas.tools.files import check_output, remove, write_whole
from atlas.tools.problems import InputError

_LIST = ".rc-atlas-files"
"""Names the files of the site, and so marks the folder as one that has a site."""
_SITE_NAMES = ("index.html", "form-*.html", "assets", "data", "pdf")


class SiteFolder:
    def __init__(self, path: Path) -> None:
        check_output("--out", path)
        self.path, self._list = path, path / _LIST
        if not self._list.exists() and (taken := [found for name in _SITE_NAMES for found in path.glob(name)]):
            raise InputError(
                f"--out {path}: {taken[0]} is not from 'atlas site' and would be lost; choose another folder"
            )
        self.pdfs.mkdir(parents=True, exist_ok=True)
        self._list.touch()
        self._written: set[Path] = set()

    @property
    def pdfs(self) -> Path:
        return self.path / "pdf"

    def write(self, name: str, text: str) -> None:
        path = self.path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, text.encode())
        self._written.add(path)

    def finish(self, pdfs: Iterable[Path]) -> None:
        """Remove what is left of an earlier site, so that no outdated book stays on the web."""
        names = {self._name(path) for path in (*self._written, *pdfs)}
        outdated = set(self._list.read_text("utf-8").splitlines()) - names
        for path in [path for path in self.path.rglob("*") if self._name(path) in outdated]:
            remove(path)
        write_whole(self._list, "".join(f"{name}\n" for name in sorted(names)).encode())

    def _name(self, path: Path) -> str:
        return path.relative_to(self.path).as_posix()
