// Draws marks and axes as SVG, quickly enough to do so on every move of the pointer. All that the
// browser draws without plotly comes from here.

import { ticksWithin } from "./ticks.js";

/** @import { Frame } from "./frame.js" */
/** @import { Axis, Mark } from "./types.js" */

/**
 * @typedef {object} Layer The marks of one frame.
 * @property {Frame} frame
 * @property {Mark[]} marks From the back to the front.
 * @property {{x: Axis, y: Axis}} [axes] None are drawn without these.
 */

export const FONT = 0.82; // of the size of the page's text
const GRID = "rgba(128,128,128,0.18)";
const DASHES = { dash: [7, 6], dot: [2, 4] };
const CUT_OFF = ["line", "area", "bars"]; // at the axes. Other marks lie above, and may overlap them

/** @type {Record<string, (radius: number) => string>} Each starts at the marker's centre. */
const SHAPES = {
  circle: (r) => `m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`,
  "circle-open": (r) => SHAPES.circle(r),
  "triangle-up": (r) => `m0,${-r}l${1.15 * r},${1.5 * r}h${-2.3 * r}z`,
  "triangle-down-open": (r) => `m0,${r}l${1.15 * r},${-1.5 * r}h${-2.3 * r}z`,
  square: (r) => `m${-r},${-r}h${2 * r}v${2 * r}h${-2 * r}z`,
  diamond: (r) => {
    const half = 1.3 * r;
    return `m0,${-half}l${half},${half} ${-half},${half} ${-half},${-half}z`;
  },
  "diamond-open": (r) => SHAPES.diamond(r),
};

/** @type {WeakMap<number[][], {frame: Frame, outline: string}>} A map's shades share their rings. */
const ringOutlines = new WeakMap();

/**
 * An outer SVG with two empty groups for each layer, and the parts that go into each group.
 * The frames are all of one picture, and so have the same size.
 * @param {Layer[]} layers
 */
export function pictureSvg(layers) {
  const { width, height, em } = layers[0].frame;
  const size = `width="${width}" height="${height}" font-size="${FONT * em}"`;
  const skeletons = layers.map(skeleton).join("");
  return {
    outer: `<svg ${size} fill="currentColor" overflow="visible">${skeletons}</svg>`,
    groups: layers.flatMap(({ frame, marks }) => [
      marks.filter(({ kind }) => CUT_OFF.includes(kind)).map((mark) => markSvg(mark, frame)),
      marks.filter(({ kind }) => !CUT_OFF.includes(kind)).map((mark) => markSvg(mark, frame)),
    ]),
  };
}

/**
 * The same picture in one piece, to be saved.
 * @param {Layer[]} layers
 */
export function wholeSvg(layers) {
  const { outer, groups } = pictureSvg(layers);
  return outer.replaceAll("<g></g>", () => `<g>${groups.shift()?.join("")}</g>`);
}

/** @param {Layer} layer */
function skeleton({ frame, axes }) {
  const x = frame.left - 1;
  const y = frame.top - 1;
  const across = frame.right - frame.left + 2;
  const down = frame.bottom - frame.top + 2;
  const place = `x="${x}" y="${y}" width="${across}" height="${down}"`;
  const cutOff = `<svg ${place} viewBox="${x} ${y} ${across} ${down}"><g></g></svg>`;
  return `${axes ? yAxisSvg(axes.y, frame) + xAxisSvg(axes.x, frame) : ""}${cutOff}<g></g>`;
}

/**
 * @param {Mark} mark
 * @param {Frame} frame
 */
export function markSvg(mark, frame) {
  if (mark.rings) return ringsSvg(mark, mark.rings, frame);
  const points = mark.points.filter((point) => mark.kind !== "dots" || frame.holds(point));
  const pixels = points.map((point) => frame.toPixels(point));
  if (pixels.length === 0) return "";
  if (mark.kind === "text") {
    const [x, y] = pixels[0];
    const [right, up] = mark.shift ?? [0, 0];
    return textSvg(mark.text ?? "", x + right * frame.em, y - up * frame.em, mark.anchor);
  }
  const scale = frame.em / 16;
  const outline = outlineOf(mark, pixels, scale);
  return `<path d="${outline}" ${paintOf(mark, scale)} opacity="${mark.opacity ?? 1}"/>`;
}

/**
 * @param {Mark} mark
 * @param {number[][][]} rings
 * @param {Frame} frame
 */
function ringsSvg(mark, rings, frame) {
  const outlines = rings.map((ring) => ringOutline(ring, frame));
  const paint = `${paintOf(mark, frame.em / 16)} fill-rule="evenodd" stroke-linejoin="round"`;
  return `<path d="${outlines.join("")}" ${paint} opacity="${mark.opacity ?? 1}"/>`;
}

/**
 * @param {number[][]} ring
 * @param {Frame} frame
 */
function ringOutline(ring, frame) {
  const known = ringOutlines.get(ring);
  if (known?.frame === frame) return known.outline;
  const outline = `${polyline(ring.map((point) => frame.toPixels(point)))}z`;
  ringOutlines.set(ring, { frame, outline });
  return outline;
}

/** @param {number[][]} pixels */
function polyline(pixels) {
  const corners = simplified(pixels).map(([x, y]) => `${toATenth(x)},${toATenth(y)}`);
  return `M${corners.join("L")}`;
}

/**
 * @param {Mark} mark
 * @param {number[][]} pixels
 * @param {number} scale
 */
function outlineOf({ kind, symbol = "circle", size = 10 }, pixels, scale) {
  if (kind === "dots") {
    const shape = SHAPES[symbol]((size * scale) / 2);
    return pixels.map((centre) => `M${rounded(centre)}${shape}`).join("");
  }
  if (kind === "bars") {
    const corners = pixels.map(rounded);
    return corners
      .map(([x, y], i) => (i % 2 ? `V${y}H${x}V${corners[i - 1][1]}z` : `M${x},${y}`))
      .join("");
  }
  const path = polyline(pixels);
  if (kind === "area") return `${path}z`;
  return kind === "arrow" ? path + arrowHead(pixels[0], pixels[1], 9 * scale) : path;
}

/** @param {number[]} pixel */
function rounded(pixel) {
  return pixel.map(toATenth);
}

/** @param {number} value */
function toATenth(value) {
  return Math.round(10 * value) / 10;
}

/**
 * @param {Mark} mark
 * @param {number} scale
 */
function paintOf({ kind, colour = "currentColor", symbol = "circle", size = 2, dash }, scale) {
  const stroke = `fill="none" stroke="${colour}"`;
  if (kind === "line" || kind === "arrow") {
    const lengths = typeof dash === "string" ? DASHES[dash] : dash;
    const dashes = lengths?.map((length) => length * scale) ?? "none";
    return `${stroke} stroke-width="${size * scale}" stroke-dasharray="${dashes}"`;
  }
  return symbol.endsWith("open") ? `${stroke} stroke-width="${1.5 * scale}"` : `fill="${colour}"`;
}

/**
 * Without the corners that lie too near a straight line to be seen. Each one costs time to paint.
 * @param {number[][]} pixels
 */
function simplified(pixels) {
  let last = pixels[0];
  return pixels.filter((here, i) => {
    if (i === 0 || i === pixels.length - 1) return true;
    const ax = here[0] - last[0];
    const ay = here[1] - last[1];
    const bx = pixels[i + 1][0] - here[0];
    const by = pixels[i + 1][1] - here[1];
    const straight = ax * bx + ay * by >= 0 && Math.abs(ax * by - ay * bx) < 0.5;
    if (!straight) last = here;
    return !straight;
  });
}

/**
 * @param {number[]} from
 * @param {number[]} to
 * @param {number} longest
 */
function arrowHead([fromX, fromY], [x, y], longest) {
  const angle = Math.atan2(y - fromY, x - fromX);
  const length = Math.min(longest, Math.hypot(x - fromX, y - fromY));
  return [angle - 0.5, angle + 0.5]
    .map((side) => `M${x},${y}l${-length * Math.cos(side)},${-length * Math.sin(side)}`)
    .join("");
}

/**
 * @param {Axis} axis
 * @param {Frame} frame
 */
function yAxisSvg(axis, frame) {
  const { left, right, top, bottom, em } = frame;
  const rows = ticksOf(axis).map(([value, label]) => {
    const [, down] = frame.toPixels([0, value]);
    const grid = `<path d="M${left},${down}H${right}" stroke="${GRID}"/>`;
    return grid + textSvg(label, left - 0.35 * em, down, "end");
  });
  const title = axis.title ? uprightSvg(axis.title, 0.75 * em, (top + bottom) / 2, "middle") : "";
  return rows.join("") + title;
}

/**
 * @param {Axis} axis
 * @param {Frame} frame
 */
function xAxisSvg(axis, frame) {
  const { left, right, bottom, height, em } = frame;
  const columns = ticksOf(axis).map(([value, label]) => {
    const [across] = frame.toPixels([value, 0]);
    if (axis.upright) return uprightSvg(label, across, bottom + 0.3 * em, "end");
    return textSvg(label, across, bottom + em);
  });
  const title = axis.title ? textSvg(axis.title, (left + right) / 2, height - 0.6 * em) : "";
  return columns.join("") + title;
}

/**
 * @param {Axis} axis
 * @returns {[number, string][]}
 */
function ticksOf({ range, ticks }) {
  if (ticks) return ticks;
  const { tickvals, ticktext } = ticksWithin(range);
  return tickvals.map((value, i) => [value, ticktext[i].replace("-", "−")]);
}

/**
 * @param {string} words
 * @param {number} x
 * @param {number} y
 */
function textSvg(words, x, y, anchor = "middle") {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}" dominant-baseline="central">${escaped(words)}</text>`;
}

/** @param {string} words */
export function escaped(words) {
  return words.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

/**
 * Text that reads from the bottom up.
 * @param {string} words
 * @param {number} x
 * @param {number} y
 * @param {string} anchor
 */
function uprightSvg(words, x, y, anchor) {
  return textSvg(words, x, y, anchor).replace("<text", `<text transform="rotate(-90 ${x} ${y})"`);
}
