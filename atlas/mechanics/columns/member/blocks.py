"""Matrices of two rows and two columns. Their rows belong to bending about y and about z."""

from typing import NamedTuple

from atlas.tools.compiler import small_kernel
from atlas.tools.lanes import fused, zero_like


class Block(NamedTuple):
    """The rows are (a, b) and (c, d)."""

    a: float
    b: float
    c: float
    d: float


@small_kernel
def diagonal(y: float, z: float) -> Block:
    return Block(y, zero_like(y), zero_like(y), z)


@small_kernel
def transposed(m: Block) -> Block:
    return Block(m.a, m.c, m.b, m.d)


@small_kernel
def scaled(m: Block, factor: float) -> Block:
    return Block(factor * m.a, factor * m.b, factor * m.c, factor * m.d)


@small_kernel
def added(m: Block, factor: float, n: Block) -> Block:
    """m + factor n."""
    return Block(fused(factor, n.a, m.a), fused(factor, n.b, m.b), fused(factor, n.c, m.c), fused(factor, n.d, m.d))


@small_kernel
def product(m: Block, n: Block) -> Block:
    return Block(
        fused(m.a, n.a, m.b * n.c), fused(m.a, n.b, m.b * n.d), fused(m.c, n.a, m.d * n.c), fused(m.c, n.b, m.d * n.d)
    )


@small_kernel
def less_product(first: Block, m: Block, n: Block) -> Block:
    return added(first, -1.0, product(m, n))


@small_kernel
def inverted(m: Block) -> tuple[Block, bool]:
    """The inverse of a symmetric block, and whether it is positive definite."""
    determinant = m.a * m.d - m.b * m.b
    return scaled(Block(m.d, -m.b, -m.b, m.a), 1 / determinant), (m.a > 0) & (determinant > 0)
