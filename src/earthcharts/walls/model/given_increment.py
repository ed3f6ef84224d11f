"""This module reads the seismic increment of a soils report, which takes the place of the theory's."""

from enum import Enum
from typing import NamedTuple

from earthcharts.core.errors import InputError
from earthcharts.walls.model.file import WallFile


class IncrementForm(Enum):
    """The ways in which a report gives the increment. The values are the keys under [seismic]."""

    UNIFORM = "uniform_pressure_per_height"
    INVERTED_TRIANGLE = "inverted_fluid_pressure"
    UPRIGHT_TRIANGLE = "fluid_pressure"
    TOTAL_K = "K"


class GivenIncrement(NamedTuple):
    """A report's number: a pressure per unit of height or depth, or the total K_AE."""

    form: IncrementForm
    value: float

    @property
    def key(self) -> str:
        return f"seismic.{self.form.value}"


def given_increment(file: WallFile) -> GivenIncrement | None:
    """Return the increment that the file gives, if any. Raises `InputError` if it contradicts the rest of the file."""
    given = [GivenIncrement(form, value) for form in IncrementForm if (value := getattr(file.seismic, form.value))]
    if not given:
        return None
    if len(given) > 1:
        raise InputError(f"{given[0].key} and {given[1].key} both give the seismic increment: keep one")
    if file.seismic.pervious:
        raise InputError(f"seismic.pervious adds to the theory's thrust, and {given[0].key} replaces that: keep one")
    return given[0]
