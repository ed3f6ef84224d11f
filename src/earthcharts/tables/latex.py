"""Write a table as LaTeX, to be included in a document."""

import math
import re
import unicodedata

from earthcharts.core.errors import warn
from earthcharts.tables.layout import AnyTable, BodyRow, TableCell, TableLayout, with_minus_signs

_MATH = {
    "α": r"\alpha", "β": r"\beta", "γ": r"\gamma", "δ": r"\delta", "ε": r"\varepsilon", "η": r"\eta", "θ": r"\theta",
    "λ": r"\lambda", "μ": r"\mu", "ν": r"\nu", "π": r"\pi", "ρ": r"\rho", "σ": r"\sigma", "τ": r"\tau",
    "φ": r"\varphi", "ϕ": r"\phi", "ψ": r"\psi", "ω": r"\omega", "Δ": r"\Delta", "Σ": r"\Sigma",
    "°": r"{}^\circ", "′": "{}'", "²": "{}^2", "³": "{}^3", "½": r"\frac{1}{2}", "⅓": r"\frac{1}{3}",
    "⅔": r"\frac{2}{3}", "−": "-", "±": r"\pm", "∓": r"\mp", "×": r"\times", "≤": r"\leq", "≥": r"\geq",
    "√": r"\surd", "<": "<", ">": ">", "|": "|", "†": r"{}^\dagger", "‡": r"{}^\ddagger",
    "·": r"\cdot", "¶": r"{}^\P",
}  # fmt: skip
_LETTERS = {letter: f"${command}$" for letter, command in _MATH.items()} | {
    "§": r"\S{}", "—": "---", "–": "--", "é": r"\'e", "\\": r"\textbackslash{}", "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}", "`": r"\`{}", '"': r'\texttt{"}', **{sign: "\\" + sign for sign in "%&#$_{}"},
}  # fmt: skip
_SUBSCRIPTED = re.compile(r"([A-Za-zΔα-ω])(′?)_([A-Za-z0-9]+)")
_NEXT_DEFINITION = re.compile(r",\s*\\q?quad(?![a-z])")
_LONG_RADICAND = re.compile(r"\\sqrt\{([^{}]{80,})\}")
_PLAIN_LINE, _SMALL_LINE, _GAP = 70, 88, 2
"""The digits that fit across an article's text, at its own size and at that of footnotes; and between two columns."""


def _literal(text: str) -> str:
    return "".join(_LETTERS.get(letter, letter) for letter in text)


def _tex(text: str) -> str:
    """Convert our own text to LaTeX, setting names such as K_A with a subscript."""
    parts, done = [], 0
    for found in _SUBSCRIPTED.finditer(text):
        letter, prime, subscript = found.groups()
        symbol = _MATH.get(letter, letter) + prime.replace("′", "'")
        parts += [_literal(text[done : found.start()]), f"${symbol}_{{{subscript}}}$"]
        done = found.end()
    return "".join([*parts, _literal(text[done:])])


def _typed(text: str) -> str:
    """Convert a user's text to LaTeX, letter for letter."""
    title = unicodedata.normalize("NFC", text)
    foreign = [
        x for x in title if not (x.isascii() or x in _LETTERS or x in "‘’“”…" or "LATIN" in unicodedata.name(x, ""))
    ]
    if foreign:
        warn(f"pdflatex may have no '{foreign[0]}' for a title: use xelatex or lualatex, with a font that has it")
    return "-{}".join(map(_literal, title.split("-")))  # two hyphens would join into a dash


def _signed(text: str) -> str:
    return _tex(with_minus_signs(text))


def _raised(marks: str) -> str:
    """Convert a cell's footnote marks to LaTeX. Only #, § and letters need raising: the others are raised already."""
    if marks.isalpha():
        return rf"\textsuperscript{{{marks}}}"
    return _tex(marks).replace(r"\#", r"\textsuperscript{\#}").replace(r"\S{}", r"\textsuperscript{\S}")


def _cell(cell: TableCell) -> str:
    return _signed(cell.figure) + (rf"\rlap{{{_raised(cell.marks)}}}" if cell.marks else "")


def _line(cells: list[str]) -> str:
    return " & ".join(cells) + r" \\"


def _row(row: BodyRow) -> str:
    line = _line([*map(_signed, row.stubs), *map(_cell, row.cells)])
    if not row.title:
        return line
    # The title has no width of its own, so that a long one does not stretch the last column.
    title = rf"\rlap{{\parbox[t]{{0.96\linewidth}}{{\raggedright\textbf{{{_typed(row.title)}}}\strut}}}}"
    return rf"\multicolumn{{{len(row.stubs) + len(row.cells)}}}{{@{{}}l}}{{{title}}} \\*" + "\n" + line


def _marks(layout: TableLayout) -> int:
    """Return the most footnote marks that any cell has. They hang into the gap between columns, which is widened."""
    return max(len(cell.marks) for row in layout.rows for cell in row.cells)


def _panel(layout: TableLayout, small: bool) -> list[str]:
    stubs, columns = len(layout.stub_heads), len(layout.column_heads)
    spanners = [rf"\multicolumn{{{span.columns}}}{{c}}{{{_tex(span.text)}}}" for span in layout.spans]
    head = [
        r"\toprule",
        _line([*(_tex(words) for words, _ in layout.stub_heads), *spanners]),
        *(rf"\cmidrule(l){{{stubs + span.first + 1}-{stubs + span.first + span.columns}}}" for span in layout.spans),
    ]
    for level, labels in enumerate(zip(*layout.column_heads, strict=True)):
        symbols = [_tex(symbol) if level == 0 else "" for _, symbol in layout.stub_heads]
        head.append(_line([*symbols, *map(_signed, labels)]))
    # A star after a row forbids a page break there.
    body = "\n\\addlinespace\n".join("*\n".join(_row(row) for row in layout.shown(group)) for group in layout.groups)
    setting = r"\LTleft=0pt plus 1fil minus 1fil\LTright=\LTleft"  # stay centred even if wider than the text
    specification = "c" * stubs + "r" * columns
    if layout.has_word_stubs:  # as wide as the text, for the titles that run across it
        setting, specification = r"\LTleft=0pt\LTright=0pt", r"@{\extracolsep{\fill}}" + "l" * stubs + "r" * columns
    if small:
        setting += r"\footnotesize\setlength{\tabcolsep}{4.5pt}"
    if _marks(layout):
        setting += rf"\addtolength{{\tabcolsep}}{{{2 * _marks(layout)}pt}}"
    return [
        rf"{{{setting}\begin{{longtable}}{{{specification}}}",
        *head,
        r"\midrule",
        r"\endhead",
        r"\bottomrule",
        r"\endfoot",
        body,
        r"\end{longtable}}",
    ]


def _display(equation: str) -> str:
    """Set an equation, with its definitions and any long radicand on lines of their own, to fit an article's width."""
    lines = _NEXT_DEFINITION.split(equation)
    if radicand := _LONG_RADICAND.search(lines[0]):
        lines[:1] = [lines[0].replace(radicand[0], r"\sqrt{D}"), f"D={radicand[1]}"]
    body = lines[0] if len(lines) == 1 else r"\begin{gathered}" + r",\\ ".join(lines) + r"\end{gathered}"
    return rf"{{\footnotesize\[{body}\]}}"


def as_latex(table: AnyTable, layout: TableLayout) -> str:
    """Return a table as LaTeX: its title, equation, method, panels that fit an article's width, and notes."""
    stubs = sum(
        max(*map(len, head), *(len(row.stubs[i]) for row in layout.rows)) + _GAP
        for i, head in enumerate(layout.stub_heads)
    )
    labels = [line for lines in layout.column_heads for line in lines]
    column = max(*map(len, labels), *(len(cell.figure) for row in layout.rows for cell in row.cells)) + _GAP
    column += _marks(layout)
    if layout.has_word_stubs:
        column = max(column, *(math.ceil((len(span.text) + _GAP) / span.columns) for span in layout.spans))
    panels = layout.panels((_SMALL_LINE - stubs) // column)
    small = stubs + column * len(panels[0].column_heads) > _PLAIN_LINE
    number = rf"Table {table.number}\quad " if table.number else ""
    title = _typed(table.title) if table.title_is_typed else _tex(table.title)
    lines = [
        r"% Needs \usepackage{amsmath,booktabs,longtable}",
        rf"\noindent\textbf{{{number}{title}}}",
        _display(table.equation) if table.equation else r"\par\smallskip\noindent",
        _tex(table.method),
        *(line for panel in panels for line in _panel(panel, small)),
        *(rf"{{\footnotesize\noindent {_tex(note)}\par}}" for note in layout.notes),
    ]
    return "\n".join(lines) + "\n"
