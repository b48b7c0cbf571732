"""The test of plausibility, applied to the load cases of a schedule."""

from collections import defaultdict

from atlas.members.case_names import characteristic_names
from atlas.members.load_case import LoadCase
from atlas.members.plausibility import Figures, Slip, slips_of


def with_slips(cases: list[LoadCase]) -> list[LoadCase]:
    """Moments are judged by the column: in one case among many they are often next to nothing."""
    moments: dict[str, tuple[float, float]] = defaultdict(lambda: (0.0, 0.0))
    for case in cases:
        about_y, about_z = moments[case.name]
        moments[case.name] = max(about_y, case.about_y.line.greatest), max(about_z, case.about_z.line.greatest)
    unfactored = set(characteristic_names(case.case for case in cases))

    def judged(case: LoadCase) -> LoadCase:
        lengths = case.about_y.l0, case.about_z.l0, case.length or 0.0
        slips = tuple(slips_of(Figures(case.b, case.h, case.force_unit, lengths, case.force, moments[case.name])))
        if case.case in unfactored:
            slips += (Slip("name"),)
        return case._replace(slips=slips) if slips else case

    return list(map(judged, cases))
