import numpy as np
import pytest

from earthcharts.pages.flow import Flow


@pytest.mark.parametrize("text", ["Sliding", "A heading that is long enough to wrap " * 4])
def test_a_heading_keeps_room_for_what_follows(text):
    for start in np.arange(230, 278, 0.25):
        flow = Flow((210, 297))
        flow.y = start
        flow.heading(text, keep=18)
        assert flow.room >= 18
        assert sum(bool(page.lines) for page in flow.pages) == 1
