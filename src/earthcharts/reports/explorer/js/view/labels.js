// The label of each curve, beside one of its ends, where it touches no curve and no other label.

import { lettering, path } from "./marks.js";

/** @import { Point } from "./marks.js" */
/** @typedef {{text: string, style: string, line: Point[]}} Label It stands at the line's last point, or else its first. */
/** @typedef {{at: Point, halfWidth: number}} Box */

/** Pixels. */
const LETTER_WIDTH = 6.6;
const HALF_HEIGHT = 7;
const GAPS = [4, 11];
const CELL = 4;
/** Radians from the curve's own direction, at which a label is tried. */
const TURNS = [0, 0.5, -0.5, 1, -1, 1.5, -1.5];

/**
 * Whether any of the lines passes through a box, to within a cell of a coarse grid.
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
 * Places beyond the last point of a line, the nearest first, each with the leader that joins it to that point.
 * @param {Point[]} line
 * @param {number} halfWidth
 * @returns {(Box & {leader: Point[]})[]}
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
      return { at: [near[0] + across * halfWidth, near[1] + down * HALF_HEIGHT], halfWidth, leader: [[x, y], near] };
    }),
  );
}

/**
 * A label for which there is no room is left out.
 * @param {Label[]} labels
 * @param {{axes: import("./axes.js").Axes, lines: Point[][], boxes: Box[]}} around What is already drawn.
 */
export function drawLabels(labels, { axes, lines, boxes }) {
  const [isCrossed, taken] = [crossingTest(axes, lines), [...boxes]];
  /** @param {Box} box */
  const isFree = (box) => {
    const [x, y] = box.at;
    const inFrame =
      Math.min(x - axes.left, axes.right - x) > box.halfWidth + 2 &&
      Math.min(y - axes.top, axes.bottom - y) > HALF_HEIGHT;
    /** @param {Box} other */
    const isClearOf = ({ at, halfWidth }) =>
      Math.abs(at[0] - x) > halfWidth + box.halfWidth + 4 || Math.abs(at[1] - y) > 2 * HALF_HEIGHT;
    return inFrame && taken.every(isClearOf) && !isCrossed(box);
  };
  return labels.flatMap(({ text, style, line }) => {
    if (!line.length) return [];
    const halfWidth = (LETTER_WIDTH * text.length) / 2;
    const place =
      placesBeyond(line, halfWidth).find(isFree) ?? placesBeyond([...line].reverse(), halfWidth).find(isFree);
    if (!place) return [];
    taken.push(place);
    return [path("major", [place.leader]), lettering(place.at, text, style)];
  });
}
