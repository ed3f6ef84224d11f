"""Translate the number styles of an OpenDocument spreadsheet into Excel's number formats."""

from typing import Any, NamedTuple

from earthcharts.files.sheets.number_formats import meets_condition

_NUMBER_STYLES = "//number:number-style | //number:percentage-style | //number:currency-style"
_LONGEST_INHERITANCE = 20


class _NumberStyle(NamedTuple):
    number_format: str
    alternatives: list[tuple[str, str]]
    """Each is a condition on the value, and the name of the style that then applies instead."""


def _fraction_code(part: Any) -> str:
    places = max(
        len(part.get_attribute_string("number:max-denominator-value") or "9"),
        int(part.get_attribute_string("number:min-denominator-digits") or 1),
    )
    return "# ?/" + (part.get_attribute_string("number:denominator-value") or "?" * min(places, 9))


def _code(part: Any, is_percentage: bool) -> str:
    """Return Excel's code for one part of a style: the digits, or some text beside them."""
    if part.tag == "number:fraction":
        return _fraction_code(part)
    if part.tag in ("number:number", "number:scientific-number"):
        factor = part.get_attribute_string("number:display-factor") or "1"
        thousands = (len(str(int(float(factor)))) - 1) // 3
        return "0.00" + "," * thousands if is_percentage or thousands else "General"
    if part.tag in ("number:text", "number:currency-symbol"):
        text = part.text.replace("−", "-").replace('"', '"\\""')
        return (f'"{text}"'.replace("%", '"%"') if is_percentage else f'"{text}"').removeprefix('""').removesuffix('""')
    return ""


def _number_style(style: Any) -> _NumberStyle:
    codes = [_code(part, style.tag == "number:percentage-style") for part in style.children]
    alternatives = [
        (
            (choice.get_attribute_string("style:condition") or "").removeprefix("value()"),
            choice.get_attribute_string("style:apply-style-name"),
        )
        for choice in style.get_elements("style:map")
    ]
    return _NumberStyle("".join(codes) or "General", alternatives)


class NumberStyles:
    """The number styles of one document, found by the name of a cell's style."""

    def __init__(self, document: Any) -> None:
        self._cell_styles: dict[str, tuple[str | None, str | None]] = {}
        self._number_styles: dict[str, _NumberStyle] = {}
        has_shared_styles = "styles.xml" in document.container.parts
        for part in (document.styles, document.content) if has_shared_styles else (document.content,):
            for style in part.get_elements("//style:style[@style:family='table-cell']"):
                self._cell_styles[style.get_attribute_string("style:name")] = (
                    style.get_attribute_string("style:data-style-name"),
                    style.get_attribute_string("style:parent-style-name"),
                )
            for style in part.get_elements(_NUMBER_STYLES):
                self._number_styles[style.get_attribute_string("style:name")] = _number_style(style)

    def number_format(self, cell_style: str | None, value: float) -> str | None:
        """Return the format in which a cell of this style shows the value, or None if the style has none."""
        for _ in range(_LONGEST_INHERITANCE):
            if cell_style not in self._cell_styles:
                break
            name, cell_style = self._cell_styles[cell_style]
            if name in self._number_styles:
                style = self._number_styles[name]
                for condition, other in style.alternatives:
                    if meets_condition(value, condition) and other in self._number_styles:
                        return self._number_styles[other].number_format
                return style.number_format
        return None
