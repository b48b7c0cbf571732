"""What differs between two records of scripts/unchanged.py: in stores, PDFs, text files and lists of files."""

import re
from collections.abc import Iterator
from contextlib import closing
from difflib import unified_diff
from hashlib import sha256
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import h5py
import numpy as np
import pikepdf
import pypdfium2

# It is absolute for numbers up to 1, and relative above.
TOLERANCE = 1e-9
DIFFERS, CLOSE, DRAWING = "differs", "differs within 1e-9", "is drawn differently"

_SHOWN = 12
_NUMBER = re.compile(r"(-?\d+\.\d+(?:e[-+]?\d+)?)")
# A block's key holds a hash of the source. The two attributes hold addresses in the file; `_axes` names their targets.
_BLOCK_KEY = "block_key"
_ADDRESSES = ("DIMENSION_LIST", "REFERENCE_LIST")


class Difference(NamedTuple):
    sort: str
    place: str
    detail: str = ""
    size: float = 0.0


def compare(before: Path, after: Path) -> bool:
    """Prints the differences in each part of the second record, and returns whether all of them are the same."""
    earlier, later = ({path.name for path in record.glob("[!.]*") if path.is_dir()} for record in (before, after))
    is_same = bool(later)
    for part in sorted(later):
        found = list(differences(before / part, after / part)) if part in earlier else [_lone(part, False)]
        _report(part, found)
        is_same &= not found
    if lacking := sorted(earlier - later):
        print(f"Not compared, since {after} lacks them: {', '.join(lacking)}")
    if not later:
        print(f"{after} holds no part of a record.")
    return is_same


def _report(part: str, found: list[Difference]) -> None:
    if not found:
        print(f"{part}: the same")
    for sort in (DIFFERS, CLOSE, DRAWING):
        if listed := sorted((one for one in found if one.sort == sort), key=lambda one: -one.size):
            greatest = f", by at most {listed[0].size:.3g}" if listed[0].size else ""
            print(f"{part}: {sort} in {len(listed)} place(s){greatest}")
            for one in listed[:_SHOWN]:
                print(f"  {one.place}: {one.detail}".removesuffix(": "))


def differences(before: Path, after: Path) -> Iterator[Difference]:
    """Compares two folders of one part. In their subfolders, such as a site, only the names of the files count."""
    earlier, later = (
        {path.relative_to(part).as_posix() for path in part.rglob("*") if path.is_file()} for part in (before, after)
    )
    yield from (_lone(name, name in earlier) for name in sorted(earlier ^ later))
    for name in sorted(earlier & later):
        old, new = before / name, after / name
        if "/" in name or old.read_bytes() == new.read_bytes():
            continue
        compare_files = {".h5": _stores, ".pdf": _books}.get(old.suffix, _text_files)
        yield from compare_files(name, old, new)


def _lone(place: str, is_earlier: bool) -> Difference:
    return Difference(DIFFERS, place, "only before" if is_earlier else "only after")


def _stores(name: str, before: Path, after: Path) -> Iterator[Difference]:
    with h5py.File(before) as old, h5py.File(after) as new:
        earlier, later = _contents(old), _contents(new)
        yield from (_lone(f"{name} {key}", key in earlier) for key in sorted(earlier.keys() ^ later.keys()))
        for key in sorted(earlier.keys() & later.keys()):
            yield from _arrays(f"{name} {key}", np.asarray(earlier[key]), np.asarray(later[key]))


def _contents(store: h5py.File) -> dict[str, Any]:
    """The datasets by their paths, and the attributes as PATH@NAME."""
    nodes = [store]
    store.visititems(lambda _, node: nodes.append(node))
    contents: dict[str, Any] = {}
    for node in nodes:
        contents |= {f"{node.name}@{key}": node.attrs[key] for key in node.attrs if key not in _ADDRESSES}
        if isinstance(node, h5py.Dataset):
            contents[node.name] = node.shape if node.name.endswith(f"/{_BLOCK_KEY}") else node
            contents[f"{node.name}@axes"] = _axes(node)
    return contents


def _axes(dataset: h5py.Dataset) -> str:
    return " ".join(scale.name for axis in dataset.dims for scale in axis.values())


def _arrays(place: str, old: np.ndarray, new: np.ndarray) -> Iterator[Difference]:
    if old.dtype.kind in "OSU" and new.dtype.kind in "OSU" and old.shape == new.shape:
        yield from _texts(place, *("\n".join(map(str, array.flat)) for array in (old, new)))
    elif (old.dtype, old.shape) != (new.dtype, new.shape):
        yield Difference(DIFFERS, place, f"{old.dtype} {old.shape} became {new.dtype} {new.shape}")
    elif old.tobytes() != new.tobytes():
        yield _numbers(place, old.astype(float).ravel(), new.astype(float).ravel())


def _numbers(place: str, old: np.ndarray, new: np.ndarray) -> Difference:
    """A NaN in place of a number is an infinite difference. Another sign of zero or of NaN is a difference of zero."""
    with np.errstate(invalid="ignore"):
        gaps = np.abs(new - old) / np.maximum(1, np.abs(old))
    gaps[np.isnan(gaps)] = np.inf
    gaps[(old == new) | (np.isnan(old) & np.isnan(new))] = 0
    worst = gaps.argmax()
    detail = f"{np.count_nonzero(gaps)} of {gaps.size} numbers; at worst, {old[worst]} became {new[worst]}"
    return Difference(CLOSE if gaps[worst] <= TOLERANCE else DIFFERS, place, detail, float(gaps[worst]))


def _text_files(name: str, before: Path, after: Path) -> Iterator[Difference]:
    yield from _texts(name, *(path.read_bytes().decode("utf-8", "backslashreplace") for path in (before, after)))


def _texts(place: str, old: str, new: str) -> Iterator[Difference]:
    if old == new:
        return
    # The split leaves the words at the even places, and the decimal numbers at the odd ones.
    earlier, later = _NUMBER.split(old), _NUMBER.split(new)
    if earlier[::2] == later[::2]:
        found = _numbers(place, np.array(earlier[1::2], float), np.array(later[1::2], float))
        # The same number with other digits, such as 0.50 for 0.5, is a change of the text.
        if found.size:
            yield found
            return
    lines = islice(unified_diff(old.splitlines(), new.splitlines(), n=0, lineterm=""), 2, 2 + _SHOWN)
    yield Difference(DIFFERS, place, "".join(f"\n    {line[:200]}" for line in lines) or "the ends of its lines")


def _books(name: str, before: Path, after: Path) -> Iterator[Difference]:
    earlier, later = _pages(before), _pages(after)
    if len(earlier) != len(later):
        yield Difference(DIFFERS, name, f"{len(earlier)} pages became {len(later)}")
    for number, ((old_text, old_drawing), (new_text, new_drawing)) in enumerate(zip(earlier, later, strict=False), 1):
        yield from _texts(f"{name} page {number}", old_text, new_text)
        if old_drawing != new_drawing:
            yield Difference(DRAWING, f"{name} page {number}")


def _pages(path: Path) -> list[tuple[str, bytes]]:
    """The text of each page, and the hash of its drawing."""
    with closing(pypdfium2.PdfDocument(path)) as document, pikepdf.open(path) as pdf:
        texts = [page.get_textpage().get_text_range() for page in document]
        for page in pdf.pages:
            page.contents_coalesce()
        return [(text, _drawing(page.obj)) for text, page in zip(texts, pdf.pages, strict=True)]


def _drawing(node: pikepdf.Object) -> bytes:
    """Hashes a page or a form, with the forms and images in it. They count by content, as their names can be random."""
    stream = node.get("/Contents", node)
    content = stream.read_raw_bytes() if stream.get("/Subtype") == "/Image" else stream.read_bytes()
    for name, inner in node.get("/Resources", pikepdf.Dictionary()).get("/XObject", pikepdf.Dictionary()).items():
        content = content.replace(f"{name} Do".encode(), _drawing(inner))
    return sha256(content).digest()
