"""What to say of an option that another book's notation suggests, and the command line that settles a sheet."""

import os
import shlex
from collections.abc import Sequence

import click

_OTHER_OPTIONS = {
    "omega": "slope backslope backfill-slope ground-slope i",
    "alpha": "batter wall-batter rake alfa psi",
    "delta": "wall-friction interface-friction",
    "phi": "friction friction-angle fi",
    "unit_weight": "gamma density weight",
    "height": "h wall-height",
    "kh": "seismic seismic-kh k-h",
    "kv": "seismic-kv k-v",
}
_NAME_OF = {word: name for name, words in _OTHER_OPTIONS.items() for word in words.split()}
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
_GREEK = {"φ": "phi", "α": "alpha", "ω": "omega", "δ": "delta", "γ": "gamma", "β": "beta", "θ": "theta"}
_ANGLES = (
    "Here the ground slope is {omega}, and the back face is {alpha}, measured from the vertical: "
    "for an angle from the horizontal, give 90 less that."
)


def option_hint(typed: str, command: click.Command) -> str | None:
    """For an option that the command does not have."""
    word = typed.lstrip("-").lower().replace("_", "-")
    word = _GREEK.get(word, word)
    flags = {flag for parameter in command.params for flag in parameter.opts}

    def called(name: str) -> str:
        flag = "--" + name.replace("_", "-")
        return flag if flag in flags else f"`{name}`"

    if word in ("beta", "theta"):
        angles = _ANGLES.format(omega=called("omega"), alpha=called("alpha"))
        return f"Books disagree on {word}. {angles}" + ("" if "--omega" in flags else " Both go in the input file.")
    if word in ("active", "passive", "at-rest") and "--state" in flags:
        return f"Write --state {word}."
    if word == "pga" and "--kh" in flags:
        return "Give --kh, the share of g that your design code takes from the peak ground acceleration."
    if word in _LOADS:
        other = " The wedge method takes --cohesion-ratio." if "--cohesion-ratio" in flags and word[0] == "c" else ""
        return f"`{_LOADS[word]}` is a key of a file for `wall`, and a column for `batch`.{other}"
    name = _NAME_OF.get(word, word.replace("-", "_"))
    if name not in _OTHER_OPTIONS:
        return None
    if called(name) in flags:
        return f"Here that is {called(name)}."
    if name in ("height", "unit_weight"):
        return (
            f"A coefficient does not depend on it. For forces, `lookup` takes --{name.replace('_', '-')}, and the "
            f"files of `batch` and `wall` take `{name}`."
        )
    return f"Here that is `{name}`, which this command does not take as an option."


def command_line(words: Sequence[str]) -> str:
    """Quoted for the user's shell."""
    if os.name == "nt":
        import subprocess

        return subprocess.list2cmdline(["earthcharts", *words])
    return shlex.join(["earthcharts", *words])
