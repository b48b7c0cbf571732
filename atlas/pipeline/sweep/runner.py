"""Compute the blocks that are missing. Workers compute, and one loop writes."""

from collections.abc import Callable, Iterable
from functools import partial

from atlas.pipeline.sweep.blocks import Block
from atlas.pipeline.sweep.results import Results
from atlas.tools.arrays import Arrays
from atlas.tools.fingerprint import source_hash
from atlas.tools.problems import AtlasError
from atlas.tools.registry import only_rules
from atlas.tools.workers import Workers


def missing(blocks: Iterable[Block], results: Results) -> list[Block]:
    """The distinct blocks that are still to compute, with those that they need."""
    found: dict[str, Block] = {}
    waiting = list(blocks)
    while waiting:
        block = waiting.pop()
        if block.key not in found and not results.has(block.key):
            found[block.key] = block
            waiting += block.needs
    # The longest go first, so that no worker is left alone with one at the end.
    return sorted(found.values(), key=lambda block: (block.depth, -block.seconds))


def compute(blocks: list[Block], results: Results, workers: Workers, advance: Callable[[float], None]) -> None:
    held: dict[str, Arrays] = {}

    def task_of(block: Block) -> Callable[[], Arrays]:
        # Several tasks wait at a time, and neighbours often need the same large tables. They share one copy.
        nonlocal held
        held = {need.key: held.get(need.key) or results.load(need.key) for need in block.needs}
        needed = [[held[need.key] for need in block.needs]] if block.needs else []
        return partial(_run, block.function, block.sources, block.rules, *needed, *block.arguments)

    for depth in sorted({block.depth for block in blocks}):
        for block, arrays in workers.run((block for block in blocks if block.depth == depth), task_of):
            results.save(block.key, arrays)
            advance(block.seconds)


def _run(function: Callable[..., Arrays], sources: dict[str, str], rules: frozenset[str], *arguments: object) -> Arrays:
    if any(source_hash(module) != expected for module, expected in sources.items()):
        raise AtlasError("a worker runs another version of rc-atlas: install the same one on every machine")
    with only_rules(rules):
        return function(*arguments)
