// Shows every method's value for the current case on one axis, with the safe and the unsafe side marked.

import { describesAnotherWall, safeBound } from "../alternatives.js";
import { facts } from "../core/facts.js";
import { fixed, formatAngle } from "../core/numbers.js";
import { SECOND_SLIP_PLANE } from "../theory/coulomb.js";
import { OK } from "../theory/status.js";
import { byId, html, show, svg, typeset } from "./dom.js";

/** @import { Alternative } from "../alternatives.js" */

/** The axis spans at least this share of the largest value, so that a small difference looks small. */
const NARROWEST_SPAN = 0.25;
/** The room beyond the smallest and the largest value, as a share of the span. */
const MARGIN = 0.2;

/**
 * Return a function from K to its place on the axis, in per cent.
 * @param {number[]} values
 */
function makeScale(values) {
  const [min, max] = [Math.min(...values), Math.max(...values)];
  const span = Math.max(max - min, NARROWEST_SPAN * max) * (1 + 2 * MARGIN) || 1;
  return (/** @type {number} */ K) => 50 + (100 * (K - (min + max) / 2)) / span;
}

/**
 * Return what must be said beside a method's value, in a few words.
 * @param {Alternative} alternative
 * @param {"K" | "K_H"} part The coefficient that is compared.
 * @param {number | undefined} boundK The value on the dividing line, from which the difference is given.
 */
function remarkOn({ values, ignored, otherDelta }, part, boundK) {
  if (!values) return "an input is unreadable";
  if (values.status !== OK) return "no solution";
  if (ignored.length) return `without ${ignored.map((name) => facts.inputs[name].symbol.replace("_", "")).join(", ")}`;
  if (otherDelta !== null) return `for δ = ${formatAngle(otherDelta, 1)}`;
  const percent = boundK ? 100 * (values[part] / boundK - 1) : 0;
  const size = fixed(Math.abs(percent), Math.abs(percent) < 10 ? 1 : 0);
  const difference = Number(size) ? `${percent > 0 ? "+" : "−"}${size}%` : "";
  return [values.caution && "caution", difference].filter(Boolean).join(", ");
}

/**
 * Show the comparison. Each row is a button that switches to its method.
 * @param {import("../calculation.js").Calculation} calculation
 * @param {Alternative[]} alternatives
 */
export function showComparison({ found }, alternatives) {
  byId("comparison-figure").hidden = !found;
  if (!found) return show("comparison");
  // Where a second slip plane forms, it is K_H that is too low. The whole thrust may well be too high.
  const part = alternatives.some(({ values }) => values?.caution === SECOND_SLIP_PLANE) ? "K_H" : "K";
  const place = makeScale(alternatives.flatMap(({ values }) => (values?.status === OK ? [values[part]] : [])));
  const bound = safeBound(alternatives);
  const isPassive = found.method.state === "passive";

  /** @type {import("./dom.js").VirtualNode[]} */
  const zones = [];
  if (bound) {
    const [left, right] = isPassive ? ["safe", "unsafe"] : ["unsafe", "safe"];
    const x = place(bound.values[part]);
    zones.push(
      svg("rect", { class: left, width: `${x}%`, height: "100%" }),
      svg("rect", { class: right, x: `${x}%`, width: `${100 - x}%`, height: "100%" }),
      svg("line", { x1: `${x}%`, x2: `${x}%`, y2: "100%" }),
    );
  }
  /** @param {Alternative} alternative */
  const isOtherWall = (alternative) => alternative.values?.status === OK && describesAnotherWall(alternative);
  byId("comparison-key").hidden = !alternatives.some(isOtherWall);
  const rows = alternatives.map((alternative) => {
    const { method, values } = alternative;
    const isHollow = isOtherWall(alternative);
    const K = values?.status === OK ? values[part] : null;
    const x = K === null ? 0 : place(K);
    const marks = [
      svg(
        "text",
        { x: `${x}%`, y: "50%", dx: x > 50 ? -9 : 9, dy: 4, "text-anchor": x > 50 ? "end" : "start" },
        remarkOn(alternative, part, bound?.values[part]),
      ),
    ];
    if (K !== null) marks.push(svg("circle", { class: isHollow ? "hollow" : "", cx: `${x}%`, cy: "50%", r: 4 }));
    return html(
      "button",
      { type: "button", "data-method": method.name, "aria-pressed": String(method === found.method) },
      html("span", {}, method.title),
      svg("svg", {}, svg("g", {}, ...(isHollow ? [] : zones)), ...marks),
      html("span", { class: "value" }, K === null ? "" : fixed(K, K < 100 ? 4 : 1)),
    );
  });

  // Without a stress field there is no dividing line, but the direction is still known.
  let unsafe = "less safe";
  if (bound) unsafe = bound.isExact ? "unsafe" : "may be unsafe";
  const sides = [
    html("b", { class: "unsafe" }, isPassive ? `${unsafe} →` : `← ${unsafe}`),
    html("b", { class: "safe" }, isPassive ? `← ${bound ? "safe" : "safer"}` : `${bound ? "safe" : "safer"} →`),
  ];
  const heading = html(
    "div",
    {},
    html("h2", {}, "All methods"),
    html("span", { class: "sides" }, ...(isPassive ? sides.reverse() : sides)),
    html("b", { class: "value" }, ...typeset(part === "K" ? found.method.symbol : part)),
  );
  show("comparison", heading, ...rows);
}
