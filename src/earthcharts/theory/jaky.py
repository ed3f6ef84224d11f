"""Earth pressure at rest."""

from typing import Any

import numpy as np

from earthcharts.core.angles import Array, atan2, cos, sin
from earthcharts.core.errors import InputError, suggestion
from earthcharts.theory import coulomb
from earthcharts.theory.inputs import one_coefficient
from earthcharts.theory.result import Coefficient

USACE_SMF = 2 / 3


def developed_friction(phi: Any, smf: Any = USACE_SMF) -> Any:
    """φ_d = atan(SMF · tan φ), USACE EM 1110-2-2502 eq. 3-10."""
    return atan2(smf * sin(phi), cos(phi))


def _jaky(phi: Array, ocr: Array) -> tuple[Array, Array]:
    return (1 - sin(phi)) * ocr ** sin(phi), np.zeros((), np.int8)


def _usace(phi: Array, alpha: Array, omega: Array, smf: Array) -> tuple[Array, Array]:
    found = coulomb.active(developed_friction(phi, smf), alpha, omega, np.zeros(()), np.zeros(()))
    return found.K, found.status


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
        return one_coefficient(_jaky, phi=phi, ocr=ocr)
    if method == "usace":
        if np.any(np.asarray(ocr) != 1):
            raise InputError("the usace method takes no ocr: use method='jaky'")
        return one_coefficient(_usace, phi=phi, alpha=alpha, omega=omega, smf=USACE_SMF if smf is None else smf)
    raise InputError(f"unknown at-rest method '{method}'. {suggestion(str(method), ('jaky', 'usace'))}")
