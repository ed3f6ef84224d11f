"""The explorer's one file: its markup, style, equations, facts and script."""

import base64
import hashlib
import json
from importlib.resources import files
from string import Template

from earthcharts.core.version import __version__
from earthcharts.files.disk import PathLike, atomic_write, suffix_of
from earthcharts.pages import style
from earthcharts.reports.explorer.equations import drawings
from earthcharts.reports.explorer.facts import facts
from earthcharts.reports.explorer.modules import join
from earthcharts.theory.registry import methods

_COLOURS = {
    "ink": style.INK,
    "grey": style.GREY,
    "rule": style.RULE,
    "blue": style.BLUE,
    "red": style.RED,
    "green": style.GREEN,
    "soil": style.SOIL,
    "concrete": style.CONCRETE,
    "shade": style.SHADE,
}


def _source(path: str) -> str:
    return files("earthcharts.reports.explorer").joinpath(path).read_text("utf-8")


def _fingerprint(text: str) -> str:
    """By which the page's security policy allows its own script and style, and nothing else."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def explorer_html() -> bytes:
    """The same versions of earthcharts and matplotlib give the same bytes."""
    colours = "".join(f"  --{name}: {colour};\n" for name, colour in _COLOURS.items())
    sheet = f"\n:root {{\n{colours}}}\n\n{_source('page.css')}"
    script = "\n" + join("main.js", lambda path: _source(f"js/{path}"))
    equations = [method.equation_for(seismic) for method in methods() for seismic in (False, True)]
    page = Template(_source("page.html")).substitute(
        policy=f"default-src 'none'; img-src data:; style-src {_fingerprint(sheet)}; script-src {_fingerprint(script)}",
        style=f"<style>{sheet}</style>",
        version=__version__,
        equations=drawings(equations),
        facts=json.dumps(facts(), ensure_ascii=False, allow_nan=False, indent=1).replace("<", r"\u003c"),
        script=f"<script>{script}</script>",
    )
    return page.encode()


def write_explorer(path: PathLike) -> None:
    suffix_of(path, (".html", ".htm"))
    with atomic_write(path) as file:
        file.write(explorer_html())
