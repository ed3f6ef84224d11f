"""This module lists the design codes. To add one, write its file and add its line here."""

from earthcharts.core.errors import InputError
from earthcharts.walls.codes import aashto, eurocode
from earthcharts.walls.codes.factors import Code

CODES: list[Code] = [
    *eurocode.CODES,
    *aashto.CODES,
]


def find_code(name: str) -> Code:
    """Return the design code with this name. Raises `InputError`, with the choices, if there is none."""
    for code in CODES:
        if code.name == name:
            return code
    raise InputError(f"design.code: unknown code '{name:.40}'. Choose from: {', '.join(code.name for code in CODES)}.")
