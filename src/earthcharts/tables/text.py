"""Tables as plain text, CSV, Markdown and LaTeX."""

import re
import textwrap

from earthcharts.tables.layout import DAGGER, BodyRow, Layout, lay_out
from earthcharts.tables.spec import TableSpec

_LATEX = {
    "φ": r"$\varphi$", "α": r"$\alpha$", "β": r"$\beta$", "γ": r"$\gamma$", "δ": r"$\delta$", "θ": r"$\theta$",
    "ω": r"$\omega$", "°": r"$^\circ$", "′": "$'$", "²": "$^2$", "½": r"$\frac{1}{2}$", "−": "$-$", "—": "---",
    "†": r"$^\dagger$", "%": r"\%",
}  # fmt: skip


def _cells(row: BodyRow, unmarked: str = "") -> list[str]:
    return [cell + (DAGGER if marked else unmarked) for cell, marked in zip(row.cells, row.marked, strict=True)]


def _plain(table: TableSpec, layout: Layout) -> str:
    depth = len(layout.column_heads[0])
    heads = [
        [head[level + 2] if level >= -2 else "" for head in layout.stub_heads]
        + [lines[level] + " " if -level <= depth else "" for lines in layout.column_heads]
        for level in (-2, -1)
    ]
    groups = [[row.stubs + _cells(row, " ") for row in group] for group in layout.groups]
    widths = [max(map(len, column)) for column in zip(*heads, *(row for group in groups for row in group), strict=True)]

    def line(cells: list[str]) -> str:
        return "  ".join(cell.rjust(room) for cell, room in zip(cells, widths, strict=True)).rstrip()

    stubs, whole = (sum(part) + 2 * len(part) for part in (widths[: len(layout.stub_heads)], widths))
    rule = "─" * (whole - 2)
    body = "\n\n".join("\n".join(map(line, group)) for group in groups)
    spanner = (" " * stubs + layout.spanner.center(whole - stubs - 2)).rstrip()
    lines = [f"Table {table.number}  {table.title}", textwrap.fill(table.method, 100), rule, spanner, *map(line, heads)]
    return "\n".join([*lines, rule, body, rule, *(textwrap.fill(note, 100) for note in layout.notes)]) + "\n"


def _markdown(table: TableSpec, layout: Layout) -> str:
    head = [" ".join(stub) for stub in layout.stub_heads] + [", ".join(lines) for lines in layout.column_heads]
    body = [row.stubs + _cells(row) for group in layout.groups for row in group]
    grid = "\n".join(f"| {' | '.join(cells)} |" for cells in [head, ["---:"] * len(head), *body])
    parts = [f"**Table {table.number}: {table.title}**", table.method, f"Columns: {layout.spanner}.", grid]
    return "\n\n".join(parts + layout.notes) + "\n"


def _tex(text: str) -> str:
    text = re.sub(r"([A-Za-z])(′?)_(\w+)", lambda m: "$" + m[1] + "'" * len(m[2]) + "_{" + m[3] + "}$", text)
    return "".join(_LATEX.get(letter, letter) for letter in text).replace("$$", "")


def _latex(table: TableSpec, layout: Layout) -> str:
    stubs, columns = len(layout.stub_heads), len(layout.column_heads)

    def line(cells: list[str]) -> str:
        return " & ".join(cells) + r" \\"

    def figure(cell: str) -> str:
        return _tex(cell.replace("-", "−")).replace(_LATEX[DAGGER], rf"\rlap{{{_LATEX[DAGGER]}}}")

    head = [
        r"\toprule",
        line(
            [_tex(words) for words, _ in layout.stub_heads]
            + [rf"\multicolumn{{{columns}}}{{c}}{{{_tex(layout.spanner)}}}"]
        ),
        rf"\cmidrule(l){{{stubs + 1}-{stubs + columns}}}",
        *(
            line([_tex(symbol) if level == 0 else "" for _, symbol in layout.stub_heads] + list(map(_tex, labels)))
            for level, labels in enumerate(zip(*layout.column_heads, strict=True))
        ),
        r"\midrule",
    ]
    body = "\n\\addlinespace\n".join(
        "\n".join(line(row.stubs + list(map(figure, _cells(row)))) + ("" if row is group[-1] else "*") for row in group)
        for group in layout.groups
    )
    tight = r"\LTleft=0pt plus 1fil minus 1fil\LTright=\LTleft"  # stay centred even if wider than the text
    if columns > 8:
        tight += r"\footnotesize\setlength{\tabcolsep}{2.5pt}"
    return "\n".join([
        r"% Needs \usepackage{amsmath,booktabs,longtable}",
        rf"\noindent\textbf{{Table {table.number}\quad {_tex(table.title)}}}",
        rf"{{\footnotesize\[{table.equation}\]}}", _tex(table.method),
        rf"{{{tight}\begin{{longtable}}{{{'c' * stubs}{'r' * columns}}}",
        *head, r"\endhead", r"\bottomrule", r"\endfoot",
        body, r"\end{longtable}}", *(rf"{{\footnotesize\noindent {_tex(note)}\par}}" for note in layout.notes), "",
    ])  # fmt: skip


def as_file(table: TableSpec, suffix: str) -> bytes:
    """Long form, as .csv or .parquet."""
    from earthcharts.sweep.store import as_bytes

    return as_bytes(suffix, [table.long_form()])


def as_text(table: TableSpec, form: str) -> str:
    if form == "csv":
        return as_file(table, ".csv").decode()
    return {"text": _plain, "markdown": _markdown, "latex": _latex}[form](table, lay_out(table))
