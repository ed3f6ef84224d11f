import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from earthcharts.files.sheets.writer import Dialect, csv_pieces


@given(st.lists(st.floats(allow_infinity=False) | st.floats(-1e5, 1e5), min_size=1))
def test_numbers_are_written_as_python_writes_them(numbers):
    written = b"".join(csv_pieces(lambda: [[np.array(numbers)]], Dialect())).decode()
    expected = ["" if math.isnan(number) else repr(number + 0.0).removesuffix(".0") for number in numbers]
    assert written.splitlines() == expected
