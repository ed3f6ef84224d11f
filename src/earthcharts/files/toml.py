"""Load TOML files and check them against a model, with errors that name the key."""

import os
import re
import tomllib
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, TypeVar, get_args, get_origin

import numpy as np
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from earthcharts.core.errors import InputError
from earthcharts.files.disk import PathLike, read_bytes
from earthcharts.files.encoding import decode
from earthcharts.files.spelling import is_misspelling

MAX_BYTES = 1_000_000
_LONGEST_LINE = 80


class Table(BaseModel):
    """The base of every model of a TOML table: it is frozen, strictly typed, and refuses unknown keys."""

    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, strict=True, frozen=True)
    keys_of_other_files: ClassVar[Mapping[str, str]] = {}
    """Top-level keys that only another kind of file has, each with what to say."""
    portable_keys: ClassVar[frozenset[str]] = frozenset(
        ("title", "project", "author", "revision", "units", "paper", "kh", "kv")
    )
    """Keys that mean the same in this table as where they belong, so that an error may send them there."""

    @model_validator(mode="before")
    @classmethod
    def _none_is_absent(cls, content: Any) -> Any:
        """Drop the keys whose value is None, which TOML does not have. A misspelt key is still refused."""
        if not isinstance(content, dict):
            return content
        return {key: value for key, value in content.items() if value is not None or key not in cls.model_fields}


TitleText = Annotated[
    str, BeforeValidator(lambda x: x if isinstance(x, str | list | dict) else str(x)), Field(max_length=200)
]
"""A line of a title block. A revision may be typed as a number or a date."""
Lowercase = BeforeValidator(lambda x: x.strip().lower() if isinstance(x, str) else x)
UnitSystem = Annotated[Literal["SI", "US"], BeforeValidator(lambda x: x.strip().upper() if isinstance(x, str) else x)]
T = TypeVar("T", bound=Table)


def _table_in(annotation: Any) -> type[Table] | None:
    """Return the model of a table that a field's annotation contains, if any."""
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return annotation
    return next(filter(None, map(_table_in, get_args(annotation))), None)


def _places_of(root: type[Table], key: str) -> list[str]:
    """Return each place in the file that takes this key, in words."""
    if key in root.model_fields:
        return ["at the top of the file, above the first [table]"]
    return [
        f"under [[{name}]]" if get_origin(field.annotation) is list else f"under [{name}]"
        for name, field in root.model_fields.items()
        if (table := _table_in(field.annotation)) and key in table.model_fields
    ]


def _unknown_key_hint(root: type[Table], location: tuple[str | int, ...]) -> str:
    """Return advice on an unknown key that, if followed, cannot change what the key means.

    Most keys take their meaning from their table: a slope typed under [foundation] is not the slope of [ground].
    """
    model, key = root, str(location[-1])
    for part in location[:-1]:
        if isinstance(part, str) and part in model.model_fields:  # or else it is a name of the user's own
            model = _table_in(model.model_fields[part].annotation) or model
    places = _places_of(root, key)
    if places and (len(location) == 1 or key in model.portable_keys):
        return f"It belongs {' or '.join(places)}."
    intended = [known for known in model.model_fields if is_misspelling(key, known)]
    if len(intended) == 1:
        return f"Did you mean '{intended[0]}'?"
    return f"The keys here are: {', '.join(model.model_fields)}."


def _error_message(model: type[Table], error: Mapping[str, Any]) -> str:
    """Reword one of pydantic's errors for the author of the file."""
    key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in error["loc"]).lstrip(".")
    kind = error["type"]
    if kind == "extra_forbidden":
        return f"unknown key '{key}'. {_unknown_key_hint(model, error['loc'])}"
    if kind == "missing":
        return f"the key '{key}' is missing"
    if kind == "value_error":
        return f"{key}: {error['ctx']['error']}"
    if kind in ("model_type", "dict_type"):
        return f"{key} should be a table, headed [{key}]"
    if kind == "list_type" and isinstance(error["input"], dict):
        return f"{key} should be headed [[{key}]], with double brackets"
    message = re.sub(r"^\w+ ", "", error["msg"]).replace("valid ", "").replace(" after validation", "")
    return f"{key} {message}" + ("" if kind in ("too_long", "too_short") else f", not {error['input']!r:.60}")


def _as_toml(value: Any) -> Any:
    """Convert Python's and NumPy's containers and numbers to the dicts, lists and numbers that TOML would give."""
    if isinstance(value, Mapping):
        for key in value:
            if not isinstance(key, str):
                raise InputError(f"a key should be text, not {key!r:.60}")
        return {str(key): _as_toml(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_as_toml(item) for item in value]
    if isinstance(value, np.floating):
        return float(value)
    if hasattr(value, "tolist"):  # NumPy's arrays and other scalars, and pandas' columns
        return _as_toml(value.tolist())
    return value


def _syntax_hint(line: str) -> str:
    """Quote a line that TOML cannot parse, with a correction if the mistake is a common one."""
    if not line:
        return ""
    shown = f": {line}" if len(line) <= _LONGEST_LINE else f": {line[:_LONGEST_LINE]}…"
    value = line.partition("=")[2].partition("#")[0].strip()[:_LONGEST_LINE]
    if "\\" in line:
        return f"{shown}. Text with a backslash goes in 'single quotes'"
    if re.fullmatch(r"[+-]?\d+,\d+", value):
        return f"{shown}. Write a decimal point, and no thousands separator"
    if re.fullmatch(r"[+-]?\.\d+", value):
        return f"{shown}. Write a 0 before the decimal point"
    if re.fullmatch(r"[\d.]+\s*(?:[/:%]|[HVhv]\s*:|in\s)[^\"']*|[^\W\d][^\"']*", value):
        return f'{shown}. Text, a fraction, a slope or a range goes in quotes: "{value}"'
    return shown


def load_toml(source: PathLike | Mapping[str, Any], model: type[T]) -> T:
    """Read a TOML file, or a mapping with the same content, and return it as a validated `model`."""
    if isinstance(source, Mapping):
        try:
            content, where = _as_toml(source), ""
        except RecursionError:
            raise InputError("the mapping contains itself, or is nested too deeply") from None
    elif not isinstance(source, str | bytes | os.PathLike):
        raise InputError(f"give the name of a TOML file, or a mapping with the same keys, not {source!r:.60}")
    else:
        text, where = decode(read_bytes(source, MAX_BYTES), str(source), "save it as UTF-8"), f"{source}: "
        text = text.replace("\r\n", "\n").replace("\r", "\n")
        try:
            content = tomllib.loads(text)
        except (ValueError, RecursionError) as error:
            at = re.search(r"line (\d+)", str(error))
            line = text.split("\n")[int(at[1]) - 1].strip() if at else ""
            raise InputError(f"{where}not valid TOML: {error}{_syntax_hint(line)}") from None
    try:
        return model.model_validate(content)
    except ValidationError as failure:
        if stranger := next((key for key in model.keys_of_other_files if key in content), None):
            raise InputError(f"{where}unknown key '{stranger}'. {model.keys_of_other_files[stranger]}") from None
        # A misspelt key also shows up as a missing one; the misspelling is the cause.
        first = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
        raise InputError(where + _error_message(model, first)) from None
