"""Where the at-rest correlation and the braced cut's spiral stop being answers."""

import numpy as np
import pytest

from earthcharts import coefficients
from earthcharts.theory.methods.log_spiral import braced_cut, moments


@pytest.mark.parametrize("ocr, marked", [(35, False), (37, True)])
def test_k_0_is_marked_from_rankines_passive_value_on(ocr, marked):
    # At φ = 30°, K_0 = ½ √OCR (Das eq. 7.4) reaches K_P = 3 at OCR = 36.
    assert coefficients(phi=30, ocr=ocr, state="at-rest", method="jaky").extras["exceeds_passive"] == marked


def test_a_spiral_whose_thrust_still_grows_at_a_right_angle_gives_no_value():
    # Terzaghi's spiral turns by at most 90° (Das section 7.8), so the largest thrust is not among those tried.
    weight, arm = moments(5, 5, 0.9, np.array([89.0, 90.0]))
    assert np.diff(weight / arm) > 0
    assert braced_cut(phi=5, delta=5, n_a=0.9).status == "no_wedge"
