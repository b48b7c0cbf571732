"""Vectors and symmetric matrices of three components: axial, about y, and about z."""

from math import sqrt
from typing import NamedTuple

from atlas.tools.compiler import small_kernel
from atlas.tools.lanes import fused


class Vector(NamedTuple):
    """Forces (-nu, mu_y, mu_z), or a strain plane: the strain is n + y * (z/h) + z * (y/b), in per mille."""

    n: float
    y: float
    z: float


class Matrix(NamedTuple):
    nn: float
    ny: float
    nz: float
    yy: float
    yz: float
    zz: float


@small_kernel
def dot(a: Vector, b: Vector) -> float:
    return fused(a.n, b.n, fused(a.y, b.y, a.z * b.z))


@small_kernel
def length(a: Vector) -> float:
    return sqrt(dot(a, a))


@small_kernel
def scale(a: Vector, factor: float) -> Vector:
    return Vector(factor * a.n, factor * a.y, factor * a.z)


@small_kernel
def plus(a: Vector, factor: float, b: Vector) -> Vector:
    """a + factor b."""
    return Vector(fused(factor, b.n, a.n), fused(factor, b.y, a.y), fused(factor, b.z, a.z))


@small_kernel
def matrix_plus(a: Matrix, factor: float, b: Matrix) -> Matrix:
    """a + factor b."""
    return Matrix(
        fused(factor, b.nn, a.nn),
        fused(factor, b.ny, a.ny),
        fused(factor, b.nz, a.nz),
        fused(factor, b.yy, a.yy),
        fused(factor, b.yz, a.yz),
        fused(factor, b.zz, a.zz),
    )


@small_kernel
def times(m: Matrix, a: Vector) -> Vector:
    return Vector(dot(Vector(m.nn, m.ny, m.nz), a), dot(Vector(m.ny, m.yy, m.yz), a), dot(Vector(m.nz, m.yz, m.zz), a))


@small_kernel
def invert(m: Matrix) -> tuple[Matrix, bool]:
    """The inverse, and whether the matrix is positive definite."""
    per_n = 1 / m.nn
    arm_y, arm_z = m.ny * per_n, m.nz * per_n
    yy, yz, zz = m.yy - arm_y * m.ny, m.yz - arm_y * m.nz, m.zz - arm_z * m.nz
    determinant = yy * zz - yz * yz
    per = 1 / determinant
    iyy, iyz, izz = zz * per, -yz * per, yy * per
    iny, inz = -(arm_y * iyy + arm_z * iyz), -(arm_y * iyz + arm_z * izz)
    inverse = Matrix(per_n - arm_y * iny - arm_z * inz, iny, inz, iyy, iyz, izz)
    return inverse, (m.nn > 0) & (yy > 0) & (determinant > 0)
