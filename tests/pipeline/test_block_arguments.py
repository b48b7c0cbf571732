"""A block's key covers all of its arguments, or the block is refused."""

from functools import partial

import numpy as np
import pytest

from atlas.books.families.computing.tracing import exact
from atlas.books.families.family import Curves, Quantity, Series
from atlas.paper.charts.scales import Scale, fitting_scale
from atlas.pipeline.sweep.blocks import block
from atlas.tools.phrases import Phrase

SERIES = Series(Quantity("x", "x", Phrase("x")), (0.0, 1.0))
SCALE = Scale(0.0, 0.1, 10, 10, 20)


def curves_of(function):
    return Curves(function, None, {}, SERIES, SERIES)


def test_a_key_covers_the_source_of_each_object_class_and_function_among_the_arguments(package):
    arguments = [1.0, {"deep": [SCALE]}, Scale, curves_of(fitting_scale)]
    before = [block(exact, argument).key for argument in arguments]
    package.edit("paper/charts/scales.py", lambda source: source.replace("1.4", "1.5"))
    assert [block(exact, argument).key in before for argument in arguments] == [True, False, False, False]


def test_a_key_covers_the_last_bit_of_each_number_of_a_long_array_within_another_object():
    values = np.linspace(0, 1, 1500)
    before = block(exact, {"table": values}).key
    values[700] = np.nextafter(values[700], 1)
    assert block(exact, {"table": values}).key != before


@pytest.mark.parametrize("function", [lambda: 1, SCALE.ticks], ids=["lambda", "method"])
def test_a_function_that_its_name_does_not_define_is_refused(function):
    for arguments in [(function,), (exact, curves_of(function))]:
        with pytest.raises(TypeError, match="top level of a module"):
            block(*arguments)


@pytest.mark.parametrize("argument", [object(), partial(fitting_scale, 0)], ids=["object", "partial"])
def test_an_argument_that_shows_only_its_address_is_refused(argument):
    with pytest.raises(TypeError, match="repr shows its content"):
        block(exact, [argument])
