"""A wall's results in a few rows, for the terminal and the sheet."""

from typing import Any

from earthcharts.core.units import UNITS, figures
from earthcharts.walls.scope import wall_method


def headline(values: dict[str, Any]) -> str:
    shaken = any(values["inputs"]["seismic"].values())
    scope = wall_method(values["state"], values["method"]).wall
    method = scope.seismic_title if shaken and scope.seismic_title else scope.title
    return f"{values['state'].capitalize()} earth pressure{' in an earthquake' * shaken}: {method}"


def _weight(weight: float | None, unit: str) -> str:
    return "no weight is enough" if weight is None else f"{figures(weight)} {unit}"


def _narrowest_rows(found: dict[str, Any], length: str) -> list[tuple[str, str]]:
    if found["base_width"] is not None:
        text = f"{found['base_width']:.2f} {length}"
        if found["governed_by"]:
            text += f", governed by {' and '.join(found['governed_by'])}"
    elif found["analysed"]:
        text = f"none passes from {found['analysed']['from']:.2f} to {found['analysed']['to']:.2f} {length}"
    else:
        text = "no width could be analysed"
    rows = [("Narrowest base", text)]
    for gap in found["not_analysed"]:
        rows.append(("Widths not analysed", f"{gap['from']:.2f} to {gap['to']:.2f} {length}; see the caution"))
    return rows


def result_rows(values: dict[str, Any]) -> list[tuple[str, str]]:
    u = UNITS[values["units"]]
    known = (
        ("thrust", "Thrust", u.force),
        ("thrust_h", "Horizontal", u.force),
        ("thrust_v", "Vertical, downward", u.force),
        ("height_of_action", "Height above the foot", u.length),
        ("thrust_water", "Water's part", u.force),
        ("slip_angle", "Slip plane to the horizontal", "°"),
        ("crack_depth", "Depth of the tension crack", u.length),
        ("thrust_before_crack", "Thrust before the crack", u.force),
        ("toe_pressure", "Pressure at the toe", u.pressure),
        ("heel_pressure", "Pressure at the heel", u.pressure),
    )
    rows = [
        (label, f"{figures(values[key], 3 if unit in (u.length, '°') else 4)} {unit}".replace(" °", "°"))
        for key, label, unit in known
        if values.get(key) is not None and (values[key] or key != "thrust_water")
    ]
    if worse := values.get("kv_reversed"):
        thrust = "no solution" if worse["thrust"] is None else f"{figures(worse['thrust'], 4)} {u.force}"
        rows.append((f"Thrust with kv = {worse['kv']:g}", f"{thrust}, which is worse"))
    if "checks" in values:
        rows.append(("Sliding factor without passive", _number(values["fs_sliding_without_passive"])))
    for name, case in values.get("richards_elms", {}).items():
        rows.append((f"Weight needed, {name.replace('_', ' ')}", _weight(case["weight"], u.force)))
        if worse := case.get("kv_reversed"):
            rows.append((f"The same with kv = {worse['kv']:g}", _weight(worse["weight"], u.force)))
    if limits := values.get("filter"):
        rows.append(
            (
                "Filter",
                f"D15 from {limits['d15_min']:.3g} to {limits['d15_max']:.3g} mm; D50 below {limits['d50_max']:.3g} mm",
            )
        )
    if found := values.get("narrowest_base"):
        rows += _narrowest_rows(found, u.length)
    return rows


def _number(value: float | None, decimals: int = 2) -> str:
    return "no limit" if value is None else f"{value:,.{decimals}f}"


def check_rows(values: dict[str, Any]) -> list[tuple[str, str, str, str]]:
    """Name, value, requirement and verdict."""
    u, rows = UNITS[values["units"]], []
    for check in values.get("checks", ()):
        unit = {"eccentricity": f" {u.length}", "earthquake weight": f" {u.force}"}.get(check["name"], "")
        decimals = 2
        while (
            decimals < 6
            and not check["passes"]
            and _number(check["value"], decimals) == _number(check["limit"], decimals)
        ):
            decimals += 1  # a failure must not read as 3.00 against 3.00
        value, limit = (
            "—" if x is None and unit else _number(x, decimals) + unit for x in (check["value"], check["limit"])
        )
        rows.append(
            (
                check["name"].capitalize(),
                value,
                f"{'≤' if check['at_most'] else '≥'} {limit}",
                "OK" if check["passes"] else "FAILS",
            )
        )
    return rows
