"""The kinds of book, and the one interface at which they meet the pipeline."""

from importlib import import_module
from types import ModuleType

KINDS = {"columns": "atlas.columns"}
"""Each package has these modules. They are imported singly, so that a query loads no compiler.

config   parse(name, table) -> book
plan     plan(book) -> BookPlan;  warm_up(book), called once before workers start
booklet  booklet(book, stored, edition) -> Booklet
reports  reports(book, stored) -> list[Report]
query    Tables(book, stored)
figure   figure(book, stored, edition, number, loads) -> matplotlib Figure
"""


def part(kind: str, module: str) -> ModuleType:
    return import_module(f"{KINDS[kind]}.{module}")
