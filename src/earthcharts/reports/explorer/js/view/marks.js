// The marks of a picture, in pixels.

import { html, splitSubscripts, svg, typeset } from "./dom.js";

/** @import { Mark } from "./dom.js" */
/** @typedef {[number, number]} Point */
/** @typedef {{width: number, height: number}} Size */

/** A path is written in whole tenths of a pixel, as 1234e-1, which is quicker than writing decimals. */
const TENTHS = 10;

/**
 * Text in a picture, with its subscripts.
 * @param {Point} at The middle of its height, and its start, middle or end.
 * @param {string} text
 */
export function lettering([x, y], text, style = "", anchor = "middle") {
  const parts = splitSubscripts(text).map((part, i) => {
    if (i === 0) return part;
    return svg("tspan", i % 2 ? { dy: 3, "font-size": "75%" } : { dy: -3 }, part);
  });
  return svg("text", { x: Math.round(x), y: Math.round(y + 4), class: style, "text-anchor": anchor }, ...parts);
}

/**
 * Several lines in one style. A line of one point is a dot, if the style has round ends.
 * @param {string} style
 * @param {Point[][]} lines
 */
export function path(style, lines, closed = false) {
  let d = "";
  for (const line of lines) {
    for (let i = 0; i < line.length; i++) {
      d += `${i ? "L" : "M"}${Math.round(line[i][0] * TENTHS)}e-1 ${Math.round(line[i][1] * TENTHS)}e-1`;
    }
    if (line.length === 1) d += "h.1"; // a line of no length is not printed
    if (closed && line.length) d += "Z";
  }
  return svg("path", { class: style, d });
}

/**
 * Marks whose number varies. In a group, they do not displace those that follow, which then need no mending.
 * @param {Mark[]} marks
 */
export function group(marks) {
  return svg("g", {}, ...marks);
}

/**
 * @param {Size} size
 * @param {string} description
 * @param {Mark[]} marks
 */
export function picture({ width, height }, description, marks) {
  return svg("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": description }, ...marks);
}

/**
 * In place of a picture.
 * @param {string} why
 */
export function emptyPicture(why) {
  return html("div", { class: "empty" }, html("p", {}, ...typeset(why)));
}

/**
 * An entry in the key to a picture.
 * @param {string} style That of a line or an area.
 * @param {string} meaning
 */
export function keyEntry(style, meaning) {
  const sample = ["shade", "void"].includes(style) ? "M0 2H28V14H0Z" : "M0 8H28";
  const swatch = svg("svg", { "aria-hidden": "true" }, svg("path", { class: style, d: sample }));
  return html("li", {}, swatch, html("span", {}, ...typeset(meaning)));
}
