"""What a PDF needs to be kept and cited: PDF/A-2b (ISO 19005-2), XMP metadata, and names for its pages."""

from collections.abc import Mapping
from functools import cache

import pikepdf
from pikepdf import Array, Dictionary, Name
from PIL import ImageCms

_PRINTED = 4
"""The flag of an annotation that PDF/A asks for."""
_DATE, _PLATFORM = slice(24, 36), slice(40, 44)
"""Where these stand in the header of a colour profile (ICC.1, 7.2)."""


def make_archival(pdf: pikepdf.Pdf, source: str) -> None:
    """`source` says what the pages were made from. No date is written, so that the same pages give the same bytes."""
    facts = {key: " ".join(str(pdf.docinfo.get(f"/{key}", "")).split()) for key in ("Title", "Author", "Creator")}
    del pdf.docinfo
    entries = {
        "pdfaid:part": "2",
        "pdfaid:conformance": "B",
        "dc:format": "application/pdf",
        "dc:title": facts["Title"],
        "dc:creator": [facts["Author"]] if facts["Author"] else "",
        "dc:language": {str(pdf.Root.Lang)},
        "dc:source": source,
        "pdf:Keywords": source,
        "xmp:CreatorTool": facts["Creator"],
    }
    with pdf.open_metadata(set_pikepdf_as_editor=False) as metadata:
        metadata.update({key: value for key, value in entries.items() if value})
    intent = Dictionary(Type=Name.OutputIntent, S=Name.GTS_PDFA1, OutputConditionIdentifier="sRGB")
    intent.DestOutputProfile = pdf.make_stream(_srgb(), N=3)
    pdf.Root.OutputIntents = Array([intent])
    for page in pdf.pages:
        for link in page.obj.get(Name.Annots, ()):
            link.F = _PRINTED


def name_pages(pdf: pikepdf.Pdf, anchors: Mapping[str, int]) -> None:
    """A link can then end in #nameddest=chart-12."""
    pages = [page.obj for page in pdf.pages]
    places = {f"/{name}": Array([pages[number - 1], Name.Fit]) for name, number in anchors.items()}
    pdf.Root.Dests = pdf.make_indirect(Dictionary(places))


@cache
def _srgb() -> bytes:
    profile = bytearray(ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes())
    profile[_DATE] = b"".join(part.to_bytes(2) for part in (2000, 1, 1, 0, 0, 0))
    profile[_PLATFORM] = bytes(4)
    return bytes(profile)
