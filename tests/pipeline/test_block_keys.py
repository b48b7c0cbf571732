"""What only shapes pages computes nothing, in any kind of book."""

import re

import pytest

from atlas.pipeline.config import parse_config, shipped
from atlas.pipeline.store.schema import blocks_of
from tests.books.aci.test_atlas import CONFIG as ACI


def keys_of(text):
    return {block.key for block in blocks_of(parse_config("any", text, "any").plan().books)}


def with_other_pages(text):
    """Each book and the whole edition get new words, and are printed in another language on other paper."""
    text = re.sub(r"(?m)^(title|author|notice|language|paper) *=.*$", "", text)
    text = re.sub(r'(?m)^name *= *"', 'name = "new-', text).replace("[[book]]", '[[book]]\ntitle = "Office"')
    return f'title = "New"\nauthor = "Office"\nnotice = "Draft"\nlanguage = "de"\npaper = "Letter"\n{text}'


@pytest.mark.parametrize("name", shipped())
def test_names_titles_language_and_paper_compute_nothing(name):
    text = shipped()[name].read_text(encoding="utf-8")
    assert keys_of(with_other_pages(text)) == keys_of(text)


def test_a_volume_of_an_aci_atlas_is_studied_alike_without_the_others():
    both = ACI.replace("draws = 10", "draws = 0")
    assert keys_of(both.replace(', {layout = "ring", confinement = "spiral"}', "")) < keys_of(both)
