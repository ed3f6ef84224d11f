"""The equations that pages print, in matplotlib's mathtext, which is also valid LaTeX."""

import re

COULOMB_ACTIVE = (
    r"K_A = \dfrac{\cos^2(\varphi-\alpha)}{\cos^2\alpha\;\cos(\alpha+\delta)\left[1+\sqrt{\dfrac{\sin(\varphi+\delta)"
    r"\,\sin(\varphi-\omega)}{\cos(\alpha+\delta)\,\cos(\alpha-\omega)}}\,\right]^2}"
)
SEISMIC_ACTIVE = (
    r"K_A = \dfrac{\cos^2(\varphi-\theta-\alpha)}{\cos\theta\;\cos^2\alpha\;\cos(\alpha+\delta+\theta)\left[1+\sqrt{"
    r"\dfrac{\sin(\varphi+\delta)\,\sin(\varphi-\theta-\omega)}{\cos(\alpha+\delta+\theta)\,\cos(\alpha-\omega)}}"
    r"\,\right]^2},\qquad\tan\theta=\dfrac{k_h}{1-k_v}"
)
COULOMB_PASSIVE = (
    r"K_P = \dfrac{\cos^2(\omega-\alpha)\;\cos(\delta-\alpha)}{\cos^2\alpha\;\cos^2(\varphi+\delta+\omega-\alpha)}"
    r"\left[1+\sqrt{\dfrac{\sin(\varphi+\delta)\,\sin(\varphi+\omega)}{\cos(\delta-\alpha)\,\cos(\omega-\alpha)}}"
    r"\,\right]^2"
)
SEISMIC_PASSIVE = (
    r"K_P = \dfrac{\cos^2(\omega-\alpha)\;\cos(\delta-\alpha+\theta)}{\cos\theta\;\cos^2\alpha\;\cos^2(\varphi+\delta"
    r"+\omega-\alpha)}\left[1+\sqrt{\dfrac{\sin(\varphi+\delta)\,\sin(\varphi+\omega-\theta)}{\cos(\delta-\alpha+"
    r"\theta)\,\cos(\omega-\alpha)}}\,\right]^2,\quad\tan\theta=\dfrac{k_h}{1-k_v}"
)
SLIP_LINE = (
    r"n^\prime=\cos(u-\omega)-3t,\qquad t^\prime=\sin(u-\omega)-2m+n,\qquad K_P=\dfrac{n_{\mathrm{wall}}}"
    r"{\cos\delta\;\cos^2\alpha}"
)


def _signs(state: str) -> tuple[str, str, str]:
    return ("A", "-", "+") if state == "active" else ("P", "+", "-")


def rankine_vertical(state: str) -> str:
    letter, top, bottom = _signs(state)
    root = r"\sqrt{\cos^2\omega-\cos^2\varphi}"
    return rf"K_{letter} = \cos\omega\;\dfrac{{\cos\omega{top}{root}}}{{\cos\omega{bottom}{root}}}"


def rankine_inclined(state: str) -> str:
    letter, top, bottom = _signs(state)
    return (
        rf"K_{letter} = \dfrac{{\cos(\omega-\alpha)\sqrt{{1+\sin^2\varphi{top}2\sin\varphi\,\cos\psi}}}}"
        rf"{{\cos^2\alpha\,\left(\cos\omega{bottom}\sqrt{{\sin^2\varphi-\sin^2\omega}}\,\right)}},\qquad"
        rf"\psi=\arcsin\dfrac{{\sin\omega}}{{\sin\varphi}}{top}\omega{bottom}2\alpha"
    )


def rankine_cohesive(state: str) -> str:
    letter, sign, _ = _signs(state)
    return (
        rf"K^\prime_{letter} = \dfrac{{2\cos^2\omega+2r\cos\varphi\,\sin\varphi{sign}\sqrt{{4\cos^2\omega\,"
        r"(\cos^2\omega-\cos^2\varphi)+4r^2\cos^2\varphi+8r\cos^2\omega\,\sin\varphi\,\cos\varphi}}{\cos^2\varphi}-1"
    )


def with_numbers(tex: str, **angles: float) -> str:
    """An equation with angles in degrees in place of the symbols named. The definition of θ is dropped."""
    tex = re.split(r",\\q+uad\\tan\\theta", tex)[0].replace(r"+2\alpha", r"+2\times\alpha")
    tex = tex.replace(r"-2\alpha", r"-2\times\alpha")
    for name, value in angles.items():
        number = rf"{round(value, 2):zg}^\circ"
        tex = tex.replace(f"\\{name}", f"({number})" if value < 0 else rf"\,{{{number}}}")
    return tex


def of_method(state: str, method: str, seismic: bool) -> tuple[str, str]:
    """A method's equation, and its source with what a reader needs to use it."""
    active = state == "active"
    if method == "coulomb" and seismic:
        return (SEISMIC_ACTIVE, "Mononobe-Okabe, Das eq. 7.43") if active else (SEISMIC_PASSIVE, "Mononobe-Okabe")
    if method == "coulomb":
        if active:
            return COULOMB_ACTIVE, "Coulomb, Das eq. 7.26"
        return COULOMB_PASSIVE, "Coulomb, Das eq. 7.71 with its root moved to the numerator"
    sign = "+" if active else "−"
    tilted = seismic * (
        f". Gravity is tilted by θ = atan[k_h / (1 − k_v)]: use α {sign} θ and ω {sign} θ, then multiply by "
        f"cos²(α {sign} θ) / (cos²α cos θ)"
    )
    if method == "rankine":
        return rankine_inclined(state), f"Rankine on an inclined face (Chu{', Das eq. 7.17' * active}){tilted}"
    return SLIP_LINE, (
        "Slip-line field (Caquot, Sokolovski), integrated numerically: γr times n, t and m are the hoop, shear and "
        f"radial stresses at failure, at radius r from the top of the wall and angle u below the ground{tilted}"
    )
