"""Assemble the explorer's one HTML file from its markup, style, equations, data and script."""

import base64
import hashlib
import json
from importlib.resources import files
from string import Template

from earthcharts.core.version import __version__
from earthcharts.files.disk import PathLike, atomic_write, suffix_of
from earthcharts.pages import style
from earthcharts.reports.explorer.bundle import bundle
from earthcharts.reports.explorer.equations import equations_as_svg
from earthcharts.reports.explorer.facts import facts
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


def _csp_hash(text: str) -> str:
    """Return the hash by which the Content-Security-Policy allows this script or style, and no other."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"


def explorer_html() -> bytes:
    """Return the page. The same versions of earthcharts and matplotlib give the same bytes."""
    colours = "".join(f"  --{name}: {colour};\n" for name, colour in _COLOURS.items())
    stylesheet = f"\n:root {{\n{colours}}}\n\n{_source('page.css')}"
    script = "\n" + bundle("main.js", lambda path: _source(f"js/{path}"))
    equations = [method.equation_for(seismic) for method in methods() for seismic in (False, True)]
    page = Template(_source("page.html")).substitute(
        policy=f"default-src 'none'; img-src data:; style-src {_csp_hash(stylesheet)}; script-src {_csp_hash(script)}",
        style=f"<style>{stylesheet}</style>",
        version=__version__,
        equations=equations_as_svg(equations),
        facts=json.dumps(facts(), ensure_ascii=False, allow_nan=False).replace("<", r"\u003c"),
        script=f"<script>{script}</script>",
    )
    return page.encode()


def write_explorer(path: PathLike) -> None:
    """Write the page atomically to `path`, which must end in .html or .htm."""
    suffix_of(path, (".html", ".htm"))
    with atomic_write(path) as file:
        file.write(explorer_html())
