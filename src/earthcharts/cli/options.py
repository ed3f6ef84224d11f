"""Define the options that several commands take."""

from collections.abc import Callable
from typing import Any

import click

from earthcharts.core.terms import parse_term
from earthcharts.theory.method import SYMBOLS
from earthcharts.theory.registry import find_method, method_names

Decorator = Callable[[Any], Any]
ANGLE_HELP = {
    "phi": "Friction angle of the soil, 0 to 90",
    "alpha": "Back face from the vertical, positive when soil rests on it; degrees or 1H:10V",
    "omega": "Ground slope, positive rising away from the wall; degrees, 2H:1V, 18% or 0.5phi",
    "delta": "Wall friction, in degrees or as a share such as 2/3phi",
}


class MethodName(click.ParamType):
    """The name of a method, from the register as it stands when the command runs."""

    name = "method"

    def _choice(self) -> "click.Choice[str]":
        return click.Choice(method_names(), case_sensitive=False)

    def get_metavar(self, param: click.Parameter, ctx: click.Context) -> str | None:
        return self._choice().get_metavar(param, ctx)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        name = str(value).strip().lower()
        if name not in method_names():
            find_method(None, name)  # for its advice
        return name

    def shell_complete(self, ctx: click.Context, param: click.Parameter, incomplete: str) -> list[Any]:
        return self._choice().shell_complete(ctx, param, incomplete)


def combine(*options: Decorator) -> Decorator:
    """Return one decorator that adds all these options, in this order."""

    def apply(command: Any) -> Any:
        for option in reversed(options):
            command = option(command)
        return command

    return apply


def number(name: str, text: str | None) -> float:
    """Parse an option that takes one number, which is 0 if it was not given."""
    return 0.0 if text is None else parse_term(name, text).fixed


def angle(name: str, metavar: str = "DEG") -> Decorator:
    """Return the option for one of the four angles. Only --phi is required."""
    if name == "phi":
        return click.option("--phi", metavar=metavar, required=True, help=f"{ANGLE_HELP[name]}.")
    return click.option(f"--{name}", metavar=metavar, default="0", help=f"{ANGLE_HELP[name]}. Default 0.")


def theory(metavar: str = "NUMBER") -> Decorator:
    """Return the options --state, --method, --kh and --kv.

    Each is None unless given, so that a stored file can supply it.
    """
    return combine(
        click.option("--state", type=click.Choice(list(SYMBOLS), case_sensitive=False), help="Default active."),
        click.option(
            "--method",
            type=MethodName(),
            help="Default coulomb, or jaky at rest.",
        ),
        click.option("--kh", metavar=metavar, help="Horizontal seismic coefficient. Default 0."),
        click.option(
            "--kv", metavar=metavar, help="Vertical seismic coefficient; positive lightens the soil. Default 0."
        ),
    )


def special(metavar: str = "NUMBER") -> Decorator:
    """Return the options for the inputs that only some methods take."""
    return combine(
        click.option("--ocr", metavar=metavar, help="Overconsolidation ratio, for jaky. Default 1."),
        click.option("--cohesion-ratio", metavar=metavar, help="Cohesion / (unit weight × H), for wedge. Default 0."),
        click.option(
            "--slope-height", metavar=metavar, help="The slope's rise / H, for wedge. Default: it has no end."
        ),
    )


def units(text: str) -> Decorator:
    """Return the option --units, with `text` as its help."""
    return click.option("--units", type=click.Choice(["SI", "US"], case_sensitive=False), metavar="[SI|US]", help=text)


def paper(text: str) -> Decorator:
    """Return the option --paper, with `text` as its help."""
    return click.option("--paper", type=click.Choice(["a4", "letter"], case_sensitive=False), help=text)


reading = combine(
    click.option(
        "--map",
        "mapping",
        metavar="HEADING=NAME",
        multiple=True,
        help="Say what a column holds: phi, alpha, 90-alpha, omega, delta, delta/phi, height, unit_weight, "
        "surcharge, cohesion, water_depth, water_height, saturated_unit_weight, seismic_kh, seismic_kv, ocr, "
        "cohesion_ratio, slope_height, state, method, or keep for none of these. Repeatable.",
    ),
    click.option("--encoding", metavar="NAME", help="Code page of a CSV file that is not Unicode, such as cp1251."),
    click.option("--sheet", metavar="NAME", help="The worksheet to read, if several hold cases or it is hidden."),
)
as_json = click.option("--json", "as_json", is_flag=True, help="Print everything as JSON.")
