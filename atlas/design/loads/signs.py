"""Which sign of N means compression in a table of loads."""

import logging
from collections.abc import Sequence

from atlas.design.loads.columns import LoadedColumn
from atlas.members.combinations import IMPOSED, PERMANENT, RAIN, SNOW
from atlas.tools.problems import InputError

_WEIGHTS = (PERMANENT, *IMPOSED, *SNOW, RAIN)

log = logging.getLogger("atlas")


def sign_of(columns: Sequence[LoadedColumn], compression: str | None, *, is_take_down: bool) -> int:
    """The factor that makes compression negative. Without the user's word, all weights must bear out the usual sign."""
    if compression:
        return -1 if compression == "positive" else 1
    rows = [(category, force, row.place) for column in columns for category, force, row in column.axial_forces]
    if not (positive := [place for _, force, place in rows if force > 0]):
        return 1
    weights = [force for category, force, _ in rows if category in _WEIGHTS]
    if is_take_down and min(weights) >= 0:
        log.info("Assumed: the positive loads of the take-down press on the columns.")
        return -1
    if max(weights) <= 0 and all(column.permanent_force < 0 for column in columns):
        log.info("Assumed: compression is negative, as under the permanent loads, so a positive N is tension.")
        return 1
    place = next((place for category, force, place in rows if force > 0 and category in _WEIGHTS), positive[0])
    raise InputError(
        f"{place}: N is positive, which may mean tension or compression; give --compression negative or "
        "--compression positive"
    )
