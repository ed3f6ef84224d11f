"""Hold an equation for print, in matplotlib's mathtext, which is also valid LaTeX."""

from typing import NamedTuple

from earthcharts.core.case import Case, State


class Equation(NamedTuple):
    """An equation is a formula in LaTeX, with its source and the definitions of its symbols."""

    formula: str
    source: str
    """With what a reader needs to use it."""
    auxiliary: str = ""
    """The definition of a symbol in the formula, to be worked out with it."""
    given: str = ""
    """The definition of a symbol whose value is given elsewhere."""
    closed: bool = True
    """Whether K follows from putting φ, α, ω, δ and θ into it."""

    @property
    def tex(self) -> str:
        return self.formula + self.auxiliary + self.given

    def with_numbers(self, case: Case, K: float) -> str:
        """Return the formula with a case's angles in place of their symbols, and K if the formula stands alone."""
        tex = (self.formula + self.auxiliary).replace(r"2\alpha", r"2\times\alpha")
        tex = tex.replace(r"^2\times\alpha", r"^2\alpha")
        for name, value in zip(("varphi", "alpha", "omega", "delta", "theta"), case.angles, strict=True):
            number = rf"{round(float(value), 2):zg}^\circ"
            tex = tex.replace(f"\\{name}", f"({number})" if value < 0 else rf"\,{{{number}}}")
        return tex if self.auxiliary else f"{tex}={K:.4f}"

    def tilted(self, state: str) -> "Equation":
        """Return a static equation with the recipe for an earthquake, which turns gravity through θ."""
        sign = "+" if State(state).is_active else "−"
        recipe = (
            f"Gravity is tilted by θ = atan[k_h / (1 − k_v)]: use α {sign} θ and ω {sign} θ, then multiply by "
            f"cos²(α {sign} θ) / (cos²α cos θ)"
        )
        return self._replace(source=f"{self.source}. {recipe}", closed=False)
