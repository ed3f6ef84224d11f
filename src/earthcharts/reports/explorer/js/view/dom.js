// Making elements. Text only ever becomes a text node, so nothing that is typed can become markup.

/** @typedef {Record<string, string | number>} Attributes */
/** @typedef {[number, number]} Point */

const SVG = "http://www.w3.org/2000/svg";
const SUBSCRIPT = /(?<=(?<![A-Za-z_])\p{L})_([A-Za-z0-9γ]+)/u;

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function html(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return filled(document.createElementNS(SVG, tag), attributes, children);
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * The package's wording, with K_H set with a subscript.
 * @param {string} text
 */
export function typeset(text) {
  return text.split(SUBSCRIPT).map((part, i) => (i % 2 ? html("sub", {}, part) : part));
}

/**
 * Text in a picture, with its subscripts.
 * @param {Point} at The middle of its height, and its start, middle or end.
 * @param {string} text
 */
export function lettering([x, y], text, style = "", anchor = "middle") {
  const parts = text.split(SUBSCRIPT).map((part, i) => {
    if (i === 0) return part;
    return svg("tspan", i % 2 ? { dy: 3, "font-size": "75%" } : { dy: -3 }, part);
  });
  return svg("text", { x: x.toFixed(1), y: (y + 4).toFixed(1), class: style, "text-anchor": anchor }, ...parts);
}

/**
 * Several lines in one style. A line of one point is a dot, if the style has round ends.
 * @param {string} style
 * @param {Point[][]} lines
 */
export function path(style, lines, closed = false) {
  const drawn = lines.map((line) => {
    const points = line.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L");
    return `M${points}${closed || line.length === 1 ? "Z" : ""}`;
  });
  return svg("path", { class: style, d: drawn.join("") });
}

/** @typedef {{width: number, height: number}} Size In pixels. */

/**
 * @param {Size} size
 * @param {string} description
 * @param {Node[]} marks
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
