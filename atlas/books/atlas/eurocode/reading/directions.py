"""A check in the terms of directions 1 and 2."""

from atlas.books.atlas.eurocode.series import MEMBERS, SECTIONS, TIES, ChartedMember
from atlas.books.atlas.reading.ruler import ChartLoad
from atlas.members.checks import MEMBER, Check


def form_of(check: Check) -> str:
    return MEMBERS if check.name == MEMBER else TIES if check.nu > 0 else SECTIONS


def in_directions(check: Check) -> tuple[ChartedMember, ChartLoad]:
    """The creep of the member is phi_ef, and not phi*."""
    column = check.column
    assert column.cover_z
    covers = column.cover_z, column.cover_y or column.cover_z
    # 4.8/0.4 and 3.6/0.3 are equal to a reader, so the cover must decide between them.
    slenderness = (round(value, 9) for value in check.slenderness)
    (s_1, c_1, mu_1), (s_2, c_2, mu_2) = sorted(zip(slenderness, covers, check.mu, strict=True))[::-1]
    return ChartedMember(s_1, s_2, c_1, c_2, column.phi_ef), ChartLoad(abs(check.nu), mu_1, mu_2)
