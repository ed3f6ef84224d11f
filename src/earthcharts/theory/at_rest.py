"""`at_rest`, the public way to K_0."""

from typing import Any

import numpy as np

from earthcharts.core.errors import InputError, suggestion
from earthcharts.theory.inputs import one_coefficient
from earthcharts.theory.methods import jaky, usace
from earthcharts.theory.result import Coefficient


def at_rest(
    *, phi: Any, ocr: Any = 1.0, method: str = "jaky", alpha: Any = 0.0, omega: Any = 0.0, smf: Any = None
) -> Coefficient:
    """The coefficient of earth pressure at rest, K_0.

    ``"jaky"``: K_0 = (1 − sin φ) OCR^sin φ (Jaky, 1944; Mayne and Kulhawy, 1982; Das eqs. 7.3 and 7.4). It is
    empirical, for a vertical wall and level ground.

    ``"usace"``: Coulomb's K_A for a smooth wall with tan φ reduced by the strength mobilisation factor `smf`, 2/3
    unless given (EM 1110-2-2502, paragraph 3-11). It takes `alpha` and `omega`, but no `ocr`.

    >>> round(at_rest(phi=30).K, 3), round(at_rest(phi=30, ocr=4).K, 3), round(at_rest(phi=30, method="usace").K, 3)
    (0.5, 1.0, 0.471)
    """
    if method == "jaky":
        if np.any(alpha) or np.any(omega) or smf is not None:
            raise InputError("the jaky method takes no alpha, omega or smf: use method='usace'")
        return one_coefficient(lambda **x: (jaky.level_coefficient(**x), np.zeros((), np.int8)), phi=phi, ocr=ocr)
    if method == "usace":
        if np.any(np.asarray(ocr) != 1):
            raise InputError("the usace method takes no ocr: use method='jaky'")
        mobilised = usace.MOBILISED if smf is None else smf
        return one_coefficient(usace.coefficient, phi=phi, alpha=alpha, omega=omega, smf=mobilised)
    raise InputError(f"unknown at-rest method '{method}'. {suggestion(str(method), ('jaky', 'usace'))}")
