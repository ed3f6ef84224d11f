// Describes elements as plain objects, and updates the document to match a description.
// Text only ever becomes a text node, so nothing that is typed can become markup.

/** @typedef {Record<string, string | number>} Attributes */
/** @typedef {{namespace: string, tag: string, attributes: Attributes, children: VirtualNode[]}} VirtualElement */
/** @typedef {VirtualElement | string} VirtualNode An element or a text. */

const SUBSCRIPT = /(?<=(?<![A-Za-z_])\p{L})_([A-Za-z0-9γ]+)/u;

/** @type {Map<string, VirtualNode[]>} */
const shown = new Map();

/**
 * Describe an HTML element.
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {VirtualNode[]} children
 * @returns {VirtualElement}
 */
export function html(tag, attributes = {}, ...children) {
  return { namespace: "http://www.w3.org/1999/xhtml", tag, attributes, children };
}

/**
 * Describe an SVG element.
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {VirtualNode[]} children
 * @returns {VirtualElement}
 */
export function svg(tag, attributes = {}, ...children) {
  return { namespace: "http://www.w3.org/2000/svg", tag, attributes, children };
}

/**
 * Return the element with this id, or throw if there is none.
 * @param {string} id
 */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page has no #${id}`);
  return element;
}

/**
 * Build the element or text node of a description.
 * @param {VirtualNode} mark
 * @returns {Element | Text}
 */
export function create(mark) {
  if (typeof mark === "string") return document.createTextNode(mark);
  const element = document.createElementNS(mark.namespace, mark.tag);
  for (const name in mark.attributes) element.setAttribute(name, String(mark.attributes[name]));
  element.append(...mark.children.map(create));
  return element;
}

/**
 * Update one node from its old description to its new one.
 * @param {ChildNode} node
 * @param {VirtualNode} before What it is now.
 * @param {VirtualNode} after
 */
function patch(node, before, after) {
  if (typeof before === "string" && typeof after === "string") {
    if (before !== after) node.nodeValue = after;
    return;
  }
  if (typeof before === "string" || typeof after === "string" || before.tag !== after.tag) {
    node.replaceWith(create(after));
    return;
  }
  const element = /** @type {Element} */ (node);
  for (const name in before.attributes) {
    if (!(name in after.attributes)) element.removeAttribute(name);
  }
  for (const name in after.attributes) {
    if (after.attributes[name] !== before.attributes[name]) element.setAttribute(name, String(after.attributes[name]));
  }
  patchChildren(element, before.children, after.children);
}

/**
 * Update the children of an element, matching them by position.
 * @param {Element} parent
 * @param {VirtualNode[]} before
 * @param {VirtualNode[]} after
 */
function patchChildren(parent, before, after) {
  let node = parent.firstChild;
  for (let i = 0; node; i++) {
    const next = node.nextSibling;
    if (i < after.length) patch(node, before[i], after[i]);
    else node.remove();
    node = next;
  }
  if (after.length > before.length) parent.append(...after.slice(before.length).map(create));
}

/**
 * Make these marks the whole content of an element. Only what differs is touched, since laying all the text out again
 * would take longer than a frame.
 * @param {string} id
 * @param {VirtualNode[]} marks
 */
export function show(id, ...marks) {
  patchChildren(byId(id), shown.get(id) ?? [], marks);
  shown.set(id, marks);
}

/**
 * Split text into parts, of which every second one is a subscript, as the H of K_H.
 * @param {string} text
 */
export function splitSubscripts(text) {
  return text.includes("_") ? text.split(SUBSCRIPT) : [text];
}

/**
 * Return text as HTML nodes, with its subscripts.
 * @param {string} text
 */
export function typeset(text) {
  return splitSubscripts(text).map((part, i) => (i % 2 ? html("sub", {}, part) : part));
}

/**
 * Set a field or a choice, unless it already holds the value: that would move the caret.
 * @param {string} id
 * @param {string} value
 */
export function setValue(id, value) {
  const control = /** @type {HTMLInputElement} */ (byId(id));
  if (control.value !== value) control.value = value;
}
