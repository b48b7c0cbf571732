"""Build the thesis atlas, and save the pages that the README shows."""

from pathlib import Path

import pypdfium2

import atlas

IMAGES = Path(__file__).parent.parent / "docs" / "images"
PAGES = {"cuts": "Chart 3 Vertical cuts", "envelope": "Chart 1E Envelope", "errors": "Where the under-design lies"}


def main() -> None:
    IMAGES.mkdir(exist_ok=True)
    with pypdfium2.PdfDocument(atlas.build("thesis").pdfs[0]) as book:
        for name, words in PAGES.items():
            page = next(page for page in book if words in " ".join(page.get_textpage().get_text_range().split()))
            page.render(scale=1.8, grayscale=True).to_pil().quantize(16).save(IMAGES / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main()
