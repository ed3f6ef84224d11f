"""Bundle JavaScript modules into one script, since a page that is opened from disk may not import any.

Each module becomes a function that runs once, after those that it imports, and leaves its exports in `modules`. Only
the forms below are understood, and any other is refused:

    import { a, b } from "./x.js";        export function a, or function* a
    import * as x from "./x.js";          export const b
"""

import posixpath
import re
from collections.abc import Callable

_IMPORT = re.compile(r'^import (?:\* as (?P<whole>\w+)|(?P<names>\{[\w\s,]*\})) from "(?P<path>\.[^"]+)";\n', re.M)
_EXPORT = re.compile(r"^export (?=(?:function\*?|const) (\w+))", re.M)
_LEFT_OVER = re.compile(r"^(?:import|export)\b.*|.*(?:</script|<!--).*", re.M | re.I)


def bundle(entry: str, read: Callable[[str], str]) -> str:
    """Return one script with the module `entry` and all that it imports. `read` returns a module's source."""
    joined: dict[str, str] = {}

    def add(path: str, importers: tuple[str, ...]) -> None:
        if path in importers:
            raise ValueError(f"the modules import in a circle: {' > '.join((*importers, path))}")
        if path in joined:
            return

        def bind(found: re.Match[str]) -> str:
            needed = posixpath.normpath(posixpath.join(posixpath.dirname(path), found["path"]))
            add(needed, (*importers, path))
            return f'const {found["whole"] or found["names"]} = modules["{needed}"];\n'

        source = _IMPORT.sub(bind, read(path))
        exports, body = ", ".join(_EXPORT.findall(source)), _EXPORT.sub("", source)
        if line := _LEFT_OVER.search(body):
            raise ValueError(f"{path} cannot be joined into a page: {line[0]}")
        joined[path] = f'modules["{path}"] = (() => {{\n{body}return {{ {exports} }};\n}})();\n'

    add(entry, ())
    return "\n".join(['"use strict";\nconst modules = {};\n', *joined.values()])
