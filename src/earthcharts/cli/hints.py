"""Give advice on options named as in other books, and write out the commands that messages suggest."""

import os
import shlex
from collections.abc import Sequence

import click

from earthcharts.core.case import State

_OTHER_OPTIONS = {
    "omega": "slope backslope backfill-slope ground-slope i",
    "alpha": "batter wall-batter rake alfa",
    "delta": "wall-friction interface-friction",
    "phi": "friction friction-angle fi",
    "unit_weight": "gamma density weight",
    "height": "h wall-height",
    "kh": "seismic seismic-kh k-h",
    "kv": "seismic-kv k-v",
}
_NAME_OF = {word: name for name, words in _OTHER_OPTIONS.items() for word in words.split()}
_MEANINGS = {
    "omega": "the slope of the ground that presses on the face, positive rising away from it",
    "alpha": "the back face's angle from the vertical, positive when soil rests on it",
    "delta": "the friction angle between the soil and the wall",
    "phi": "the friction angle of the soil itself",
    "unit_weight": "a weight in kN/m³ or pcf, not a density",
    "height": "the wall's vertical height",
    "kh": "the horizontal seismic coefficient, not the earth pressure coefficient K_H",
    "kv": "the vertical seismic coefficient, not the earth pressure coefficient K_V",
}
"""A hint gives the meaning with the name, since another book may measure the same word differently."""
_RESULTS = ("k", "ka", "kp", "k0", "ko", "k-a", "k-p", "k-0", "kae", "kpe")
_LOADS = {
    "surcharge": "surcharge",
    "q": "surcharge",
    "cohesion": "cohesion",
    "c": "cohesion",
    "water": "water_depth",
    "water-depth": "water_depth",
    "water-table": "water_depth",
    "gamma-sat": "saturated_unit_weight",
    "saturated-unit-weight": "saturated_unit_weight",
}
_GREEK = {"φ": "phi", "α": "alpha", "ω": "omega", "δ": "delta", "γ": "gamma", "β": "beta", "θ": "theta", "ψ": "psi"}
_ANGLES = (
    "Here the ground slope is {omega}, and the back face is {alpha}, measured from the vertical: "
    "for an angle from the horizontal, give 90 less that."
)


def option_hint(typed: str, command: click.Command) -> str | None:
    """Return advice on an option that the command does not have, or None if there is none."""
    word = typed.lstrip("-").lower().replace("_", "-")
    word = _GREEK.get(word, word)
    flags = {flag for parameter in command.params for flag in parameter.opts}

    def called(name: str) -> str:
        flag = "--" + name.replace("_", "-")
        return flag if flag in flags else f"`{name}`"

    if word in ("beta", "theta", "psi"):
        angles = _ANGLES.format(omega=called("omega"), alpha=called("alpha"))
        return f"Books disagree on {word}. {angles}" + ("" if "--omega" in flags else " Both go in the input file.")
    if word in list(State) and "--state" in flags:
        return f"Write --state {word}."
    if word in _RESULTS:  # the nearest options, --kh and --kv, mean something else
        return "An earth pressure coefficient is a result here, not an option."
    if word == "pga" and "--kh" in flags:
        return "Give --kh, the share of g that your design code takes from the peak ground acceleration."
    if word in _LOADS:
        other = (
            " The wedge method takes --cohesion-ratio, which is c / γH."
            if "--cohesion-ratio" in flags and word[0] == "c"
            else ""
        )
        if _LOADS[word] == "water_depth":
            other = " It is measured down from the top of the wall."
        return f"`{_LOADS[word]}` is a key of a file for `wall`, and a column for `batch`.{other}"
    name = _NAME_OF.get(word, word.replace("-", "_"))
    if name not in _OTHER_OPTIONS:
        return None
    if called(name) in flags:
        return f"Here that is {called(name)}, {_MEANINGS[name]}."
    if name in ("height", "unit_weight"):
        return (
            f"A coefficient does not depend on it. For forces, `lookup` takes --{name.replace('_', '-')}, and the "
            f"files of `batch` and `wall` take `{name}`."
        )
    return f"Here that is `{name}`, which this command does not take as an option. It is {_MEANINGS[name]}."


def command_line(words: Sequence[str]) -> str:
    """Return an earthcharts command with these arguments, quoted for the user's shell."""
    if os.name == "nt":
        import subprocess

        return subprocess.list2cmdline(["earthcharts", *words])
    return shlex.join(["earthcharts", *words])
