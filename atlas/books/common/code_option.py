"""What `--code` means for a book of columns under the European codes."""

from atlas.mechanics.codes.grades import is_aci
from atlas.tools.problems import InputError


def check_european(code: str) -> None:
    """Left to its keys, such a book would only be told that ACI 318 has no classes of concrete."""
    if is_aci({"code": code}):
        raise InputError("it is for the European codes; the atlas to ACI 318 is 'atlas build aci-318'")
