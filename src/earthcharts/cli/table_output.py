"""Choose the format of a table and write it, for the commands that print one."""

import codecs
import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from earthcharts.cli import options
from earthcharts.cli.shell import echo_stderr
from earthcharts.core.errors import InputError, warn
from earthcharts.core.progress import progress_task

if TYPE_CHECKING:
    from earthcharts.tables.layout import AnyTable

_FORMATS = {
    ".txt": "text", ".csv": "csv", ".md": "markdown", ".tex": "latex",
    ".pdf": "pdf", ".svg": "svg", ".docx": "docx", ".xlsx": "xlsx",
}  # fmt: skip
_ON_PAPER = ("pdf", "svg", "docx", "xlsx")
_BINARY = ("pdf", "docx", "xlsx")
_NOT_WRITTEN = (".png", ".parquet", ".doc", ".xls", ".odt", ".ods")

output_options = options.combine(
    click.option(
        "--format",
        "form",
        type=click.Choice(list(_FORMATS.values()), case_sensitive=False),
        help="Default: by the extension of FILE, or text. csv is long form, one row a cell.",
    ),
    options.paper("For pdf, svg, docx and xlsx. Default a4."),
    click.option("-o", "--output", metavar="FILE", help="Where to write. Default, or -: standard output."),
)


def choose_format(form: str | None, output: str | None, paper: str | None) -> str:
    """Return the format that --format or the file's extension names, and report any fault in the output options."""
    from earthcharts.files.disk import STDIO, require_writable

    suffix = Path(output or "").suffix.lower()
    if suffix in _NOT_WRITTEN:
        raise InputError(f"a table can be {', '.join(_FORMATS)}, but not {suffix}. sweep and build write parquet")
    implied = _FORMATS.get(suffix)
    if form and implied and form != implied:
        if {form, implied} & set(_ON_PAPER):
            raise InputError(f"--format {form} does not suit a {suffix} file: leave it out, or change the extension")
        warn(f"'{output}' will hold {form}, as --format says, although its name suggests {implied}")
    if form in _BINARY and (output is None or (output == STDIO and sys.stdout.isatty())):
        raise InputError(f"the {form} format needs a file: add -o table.{form}")
    if output is not None and output != STDIO:
        require_writable(output)
    chosen = form or implied or "text"
    if paper and chosen not in _ON_PAPER:
        warn(f"--paper is not used: it sets the page of pdf, svg, docx and xlsx, and this is {chosen}")
    return chosen


@progress_task("Making the table")
def _content(table: "AnyTable", form: str, paper: str) -> bytes:
    if form == "docx":
        from earthcharts.tables.word import table_docx

        return table_docx(table, paper)
    if form == "xlsx":
        from earthcharts.tables.excel import table_xlsx

        return table_xlsx(table, paper)
    if form in _ON_PAPER:
        from earthcharts.tables.paper import table_pdf, table_svg

        return (table_pdf if form == "pdf" else table_svg)(table, paper)
    from earthcharts.tables.text import as_text

    return as_text(table, form).encode()


def write_table(table: "AnyTable", form: str, output: str | None, paper: str | None) -> None:
    """Write a table to the file that -o names, or to standard output."""
    from earthcharts.files.disk import STDIO, atomic_write

    if output is None or output == STDIO:
        content = _content(table, form, paper or "a4")
        click.echo(content if form in _BINARY else content.decode(), nl=False)
        return
    with atomic_write(output) as file:
        content = _content(table, form, paper or "a4")
        if form == "csv" and not content.isascii():
            file.write(codecs.BOM_UTF8)  # or Excel would read it in the local code page
        file.write(content)
    echo_stderr(f"Wrote {output}")
