// Places the label of each curve beside one of its ends, where it touches no curve and no other label.

import { path, textLabel } from "./shapes.js";

/** @import { Point } from "./shapes.js" */
/** @typedef {{text: string, style: string, line: Point[]}} Label It stands at one end of the line, the last if it can. */
/** @typedef {{at: Point, halfWidth: number}} Box */
/** @typedef {Box & {leader: Point[], gap: number}} Place */

/** Pixels. */
const LETTER_WIDTH = 6.6;
const HALF_HEIGHT = 7;
/** From the end of a curve to its label. The first is too short for its leader to be seen. */
const GAPS = [4, 13, 24];
const CELL = 4;
/** The share of a label's width behind which the grid is hidden. */
const BACKED = 0.85;
/** Radians from the curve's own direction, at which a label is tried. */
const TURNS = [0, 0.5, -0.5, 1, -1, 1.5, -1.5];

/**
 * Return a function that tells whether any of the lines passes through a box, to within a cell of a coarse grid.
 * @param {import("./axes.js").Axes} axes
 * @param {Point[][]} lines
 */
function crossingTest({ left, right, top, bottom }, lines) {
  const columns = Math.ceil(right / CELL) + 1;
  const inked = new Uint8Array(columns * (Math.ceil(bottom / CELL) + 1));
  /** @type {(x: number, y: number) => number} */
  const cell = (x, y) => Math.floor(y / CELL) * columns + Math.floor(x / CELL);
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      const [[x0, y0], [x1, y1]] = [line[i - 1], line[i]];
      const steps = Math.ceil(Math.min(Math.hypot(x1 - x0, y1 - y0), 4 * right) / CELL);
      for (let k = 0; k <= steps; k++) {
        const [x, y] = [x0 + ((x1 - x0) * k) / steps, y0 + ((y1 - y0) * k) / steps];
        if (x > left && x < right && y > top && y < bottom) inked[cell(x, y)] = 1;
      }
    }
  }
  /** @param {Box} box */
  return ({ at: [x, y], halfWidth }) => {
    for (let v = y - HALF_HEIGHT + 2; v < y + HALF_HEIGHT; v += CELL) {
      if (inked.subarray(cell(x - halfWidth, v), cell(x + halfWidth, v) + 1).includes(1)) return true;
    }
    return false;
  };
}

/**
 * Return places beyond the last point of a line, the nearest first, each with the leader that joins it to that point.
 * @param {Point[]} line
 * @param {number} halfWidth
 * @returns {Place[]}
 */
function placesBeyond(line, halfWidth) {
  const [x, y] = line[line.length - 1];
  const [fromX, fromY] = line[Math.max(line.length - 3, 0)];
  const heading = Math.atan2(y - fromY, x - fromX);
  return GAPS.flatMap((gap) =>
    TURNS.map((turn) => {
      const [dx, dy] = [Math.cos(heading + turn), Math.sin(heading + turn)];
      /** @type {Point} */
      const near = [x + dx * gap, y + dy * gap];
      // The label lies wholly to one side of that point, unless the way is nearly straight up, down or across.
      const [across, down] = [dx, dy].map((part) => (Math.abs(part) < 0.25 ? 0 : Math.sign(part)));
      /** @type {Point} */
      const at = [near[0] + across * halfWidth, near[1] + down * HALF_HEIGHT];
      return { at, halfWidth, leader: [[x, y], near], gap };
    }),
  );
}

/**
 * Return whether a label could be taken for that of a neighbouring curve. With no leader to speak of, it could if that
 * curve's end is the nearer to its middle; with a leader, if it stands directly above or below that end.
 * @param {Place} place
 * @param {Point[]} ends Those of the other curves of its family.
 */
function isAmbiguous({ at, halfWidth, leader: [own], gap }, ends) {
  /** @param {Point} end */
  const distance = ([x, y]) => Math.hypot(x - at[0], y - at[1]);
  if (gap === GAPS[0]) return ends.some((end) => distance(end) < distance(own));
  return ends.some(([x, y]) => Math.abs(x - at[0]) < halfWidth && Math.abs(y - at[1]) < 2 * HALF_HEIGHT);
}

/**
 * Return whether the far half of a leader runs under a label.
 * @param {Point[]} leader
 * @param {Box} box
 */
function isHidden([[fromX, fromY], [toX, toY]], { at, halfWidth }) {
  return [0.5, 0.75, 1].some((share) => {
    const [x, y] = [fromX + share * (toX - fromX), fromY + share * (toY - fromY)];
    return Math.abs(x - at[0]) < halfWidth + 1 && Math.abs(y - at[1]) < HALF_HEIGHT + 1;
  });
}

/**
 * Draw the labels, with a leader where one is needed. A label for which there is no room is left out.
 * @param {Label[]} labels
 * @param {{axes: import("./axes.js").Axes, lines: Point[][], boxes: Box[]}} around What is already drawn.
 */
export function drawLabels(labels, { axes, lines, boxes }) {
  const [isCrossed, taken] = [crossingTest(axes, lines), [...boxes]];
  /** @type {Point[][]} */
  const leaders = [];
  /** @param {Place} box */
  const isFree = (box) => {
    const [x, y] = box.at;
    const inFrame =
      Math.min(x - axes.left, axes.right - x) > box.halfWidth + 2 &&
      Math.min(y - axes.top, axes.bottom - y) > HALF_HEIGHT;
    /** @param {Box} other */
    const isClearOf = ({ at, halfWidth }) =>
      Math.abs(at[0] - x) > halfWidth + box.halfWidth + 4 || Math.abs(at[1] - y) > 2 * HALF_HEIGHT;
    if (!inFrame || !taken.every(isClearOf) || isCrossed(box)) return false;
    const isLed = box.gap === GAPS[0] || !taken.some((other) => isHidden(box.leader, other));
    return isLed && !leaders.some((leader) => isHidden(leader, box));
  };
  return labels.flatMap(({ text, style, line }) => {
    if (!line.length) return [];
    const halfWidth = (LETTER_WIDTH * text.length) / 2;
    const neighbours = labels.filter((other) => other.style === style && other.line !== line && other.line.length);
    const ends = neighbours.flatMap((other) => [other.line[0], other.line[other.line.length - 1]]);
    /** @param {Point[]} way */
    const firstPlace = (way) => placesBeyond(way, halfWidth).find((box) => !isAmbiguous(box, ends) && isFree(box));
    const place = firstPlace(line) ?? firstPlace([...line].reverse());
    if (!place) return [];
    taken.push(place);
    leaders.push(place.leader);
    // Between the letters, a grid line would read as a minus sign.
    const backing = [-1, 1].map(
      (side) => /** @type {Point} */ ([place.at[0] + side * halfWidth * BACKED, place.at[1]]),
    );
    return [path("backing", [backing]), path("leader", [place.leader]), textLabel(place.at, text, style)];
  });
}
