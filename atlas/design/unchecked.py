"""The checks that a column did not get, for lack of an input or of a rule."""

from collections.abc import Iterator

from atlas.design.designs import Built, ColumnDesign
from atlas.members.load_case import LoadCase
from atlas.members.shear import can_check_shear
from atlas.paper.edition import Edition


def not_checked(column: ColumnDesign, edition: Edition) -> list[str]:
    """Each with its cause. A column that has got no bars fails, and lacks nothing besides."""
    case, built, say = column.governing.case, column.built, edition.say
    if not built:
        return []
    if not built.bars:
        return [say("cover, links, laps and shear (only the area of the steel is given)")]
    found = [] if case.wishes.surroundings.is_known else [say("cover for durability (no exposure is given)")]
    return [*found, *_of_links_and_laps(case, built, edition), *_of_shear(case, edition)]


def _of_links_and_laps(case: LoadCase, built: Built, edition: Edition) -> Iterator[str]:
    say = edition.say
    if case.existing and not case.wishes.link_diameter:
        yield say("links (none are given)")
    elif not built.links:
        yield say("links (we have no rule under this code)")
    if not built.lap:
        yield (
            say("laps (the column stands already)") if case.existing else say("laps (we have no rule under this code)")
        )


def _of_shear(case: LoadCase, edition: Edition) -> Iterator[str]:
    if can_check_shear(case):
        return
    if can_check_shear(case._replace(length=1.0)):
        yield edition.say("shear (no length is given)")
    else:
        yield edition.say("shear (we have no rule for this code and section)")
