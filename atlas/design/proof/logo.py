"""An office's logo, for the title block."""

from pathlib import Path

from PIL import Image, ImageOps

from atlas.tools.problems import InputError

_MOST_PIXELS = 900
"""Along its longer side, which is over 700 dpi in the title block."""


def check_logo(path: Path) -> None:
    """Refuse a file that cannot be printed, before any work is done."""
    read_logo(path)


def read_logo(path: Path) -> Image.Image:
    """Upright, in RGB and on white, as PDF/A wants it."""
    try:
        with Image.open(path, formats=("PNG", "JPEG")) as file:
            picture = (ImageOps.exif_transpose(file) or file).convert("RGBA")
    except FileNotFoundError:
        raise InputError(f"--logo: there is no file {path}; check its name and its folder") from None
    except Image.DecompressionBombError:
        raise InputError(f"--logo: {path} has too many pixels; save it smaller") from None
    except (OSError, SyntaxError, ValueError):
        raise InputError(f"--logo: {path} cannot be read as a PNG or JPEG picture; save it as one of these") from None
    picture.thumbnail((_MOST_PIXELS, _MOST_PIXELS))
    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture).convert("RGB")
