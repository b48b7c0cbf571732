"""The charts by nominal curvature, asked from Python."""

from math import nan

from numpy.typing import ArrayLike

from atlas.books.common.answering import OK
from atlas.books.common.omega_read import OmegaRead
from atlas.books.nominal_curvature.reading.tables import CurvatureTables
from atlas.tabular.records import Record
from atlas.tools.arrays import broadcast, checked


class CurvatureQueries(CurvatureTables):
    def required_omega(
        self,
        *,
        nu: ArrayLike,
        mu: ArrayLike,
        slenderness: ArrayLike,
        layout: str,
        cover_z: float,
        phi_ef: float,
        concrete: str,
    ) -> OmegaRead:
        """As `atlas query` reads it. The slenderness is l0/i."""
        given = {"nu": nu, "mu": mu, "slenderness": slenderness}
        loads = broadcast(**{key: checked(key, values, -1000, 1000) for key, values in given.items()})
        cases = zip(*(values.ravel().tolist() for values in loads.values()), strict=True)
        records = [Record("", dict(zip(loads, case, strict=True))) for case in cases]
        self._answer((layout, cover_z, phi_ef, concrete), records)
        rows = (
            (row["omega"], row["margin"], row["chart"], OK) if row["status"] == OK else (nan, nan, "", row["status"])
            for _, row in records
        )
        return OmegaRead.of(rows, loads["nu"].shape)
