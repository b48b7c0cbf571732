"""Build the books whose pages the README shows, and save those pages. Name the pictures to draw, or none for all."""

import sys
from pathlib import Path

import pypdfium2

import atlas

IMAGES = Path(__file__).parent.parent / "docs" / "images"
# Each picture's config, and the title of its chart with words that only that page has.
PAGES = {
    "handbook": ("sample", ("Chart A3", "Direction 1 has the greater")),
    "catalogue": ("sample", ("Chart 1", "Bending about either axis")),
    "beams": ("beams", ("Chart D1.5 ", "Depth of slabs", "Margin")),
    "slabs": ("slabs", ("Chart P2.9 ", "Margin")),
}


def draw(name: str) -> None:
    config, words = PAGES[name]
    for path in atlas.build(config).pdfs:
        with pypdfium2.PdfDocument(path) as book:
            for page in book:
                text = " ".join(page.get_textpage().get_text_range().split())
                if all(word in text for word in words):
                    picture = page.render(scale=1.8, grayscale=True).to_pil().quantize(16)
                    picture.save(IMAGES / f"{name}.png", optimize=True)
                    return
    raise LookupError(f"No page of {config} has the words {words}")


if __name__ == "__main__":
    for name in sys.argv[1:] or PAGES:
        draw(name)
