"""Find text that overlaps other text, or that leaves its page, in a finished PDF."""

import ctypes

import numpy as np
import pypdfium2
import pypdfium2.raw as pdfium
from matplotlib.path import Path
from scipy.spatial import KDTree

MM = 72 / 25.4


def page_texts(path):
    with pypdfium2.PdfDocument(path) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def glyphs(page):
    """Each glyph with its text object, its character, and the corners of a box well inside its ink."""
    text, matrix = page.get_textpage(), pdfium.FS_MATRIX()
    for index in range(text.count_chars()):
        character = chr(pdfium.FPDFText_GetUnicode(text, index))
        if character.isspace() or pdfium.FPDFText_IsGenerated(text, index):
            continue
        left, bottom, right, top = text.get_charbox(index)
        pdfium.FPDFText_GetMatrix(text, index, matrix)
        turn = complex(matrix.a, matrix.b) / abs(complex(matrix.a, matrix.b))
        # The box of a slanted label is that of its turned box, so take the square that fits inside.
        half = complex(right - left, top - bottom) / 2 / (abs(turn.real) + abs(turn.imag)) ** 2
        corners = complex(left + right, bottom + top) / 2 + 0.8 * np.array(
            [half, -half.conjugate(), -half, half.conjugate()]
        )
        owner = ctypes.cast(pdfium.FPDFText_GetTextObject(text, index), ctypes.c_void_p).value
        yield owner, character, np.column_stack([corners.real, corners.imag])


def faults(path):
    found = []
    with pypdfium2.PdfDocument(path) as document:
        for number, page in enumerate(document, 1):
            owners, characters, boxes = zip(*glyphs(page), strict=True)
            boxes, (width, height) = np.array(boxes), page.get_size()
            # Pages with a title block are printed on one side, and have margins of their own.
            is_framed = bool(document.get_page_label(0))
            left, bottom, top = (22, 8, 8) if is_framed else (22 if number % 2 else 12, 13, 10)
            low, high = (left * MM - 0.4, bottom * MM - 0.4), (width - (34 - left) * MM + 0.4, height - top * MM)
            outside = ((boxes < low) | (boxes > high)).any(axis=(1, 2))
            found += [
                f"page {number}: '{characters[at]}' is outside at {boxes[at, 0] / MM}" for at in np.flatnonzero(outside)
            ]
            for one, other in KDTree(boxes.mean(axis=1)).query_pairs(9):
                # Within a line, an italic letter may reach over its neighbour or its subscript.
                if (
                    owners[one] != owners[other]
                    and abs(one - other) > 1
                    and Path(boxes[one]).intersects_path(Path(boxes[other]))
                ):
                    found.append(
                        f"page {number}: '{characters[one]}' hits '{characters[other]}' at {boxes[one, 0] / MM}"
                    )
    return found
