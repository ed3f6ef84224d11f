"""How an input is named."""

import pytest

from earthcharts import InputError
from earthcharts.core.case import input_named


@pytest.mark.parametrize(
    "word, name",
    [(" Phi", "phi"), ("ω", "omega"), ("seismic_kh", "kh"), ("k_v", "kv"), ("--slope-height", "slope_height")],
)
def test_an_input_is_known_by_its_name_symbol_column_or_flag(word, name):
    assert input_named(word, "rows") == name


def test_an_unknown_input_is_refused_with_the_nearest():
    with pytest.raises(InputError, match=r"rows: there is no input 'omgea'\. Did you mean 'omega'"):
        input_named("omgea", "rows")
