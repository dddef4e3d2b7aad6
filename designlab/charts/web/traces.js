// Fills the live figure's frame with the points of a design.

import { dot } from "./arithmetic.js";

/** @import { Figure, LiveData, View } from "./types.js" */
/** @import { Verdict } from "./verdict.js" */

const INFINITE = {
  mode: "markers+text",
  texttemplate: "∞",
  textposition: "bottom center",
  hovertemplate: "%{text}: ∞<extra></extra>",
};

/**
 * The variance axis, in multiples of the bound.
 * @param {Verdict} verdict
 * @param {boolean} zoom
 */
export function ratioRange(verdict, zoom) {
  const highest = Math.max(1, ...verdict.ratio.filter(Number.isFinite));
  // With 7.5% of room above the highest point, in steps of a quarter so that it seldom moves.
  if (!zoom || verdict.singular) return [0, Math.ceil(highest * 1.075 * 4) / 4];
  const span = verdict.kind === "optimal" ? 0.01 : highest - 1;
  return [Math.max(0, 1 - 3 * span), 1 + 1.5 * span];
}

/**
 * @param {LiveData} data
 * @param {number[]} weights
 * @param {Verdict} verdict
 * @param {View} view
 * @returns {Figure}
 */
export function liveFigure(data, weights, verdict, view) {
  // A singular design has an infinite bound under A, and is then drawn against the optimum's.
  const bound = Number.isFinite(verdict.bound) ? verdict.bound : verdict.best.bound;
  const boundHeight = view.ratio ? 1 : bound;
  const range = ratioRange(verdict, view.zoom).map((ratio) => ratio * boundHeight);
  const nearTheTop = range[1] - 0.05 * (range[1] - range[0]);
  const heights = verdict.variance.map((v) =>
    v === Infinity ? nearTheTop : (v / bound) * boundHeight,
  );
  const above = verdict.ratio.map((ratio) => ratio > 1 + data.tolerance);
  const { layout } = data.figure;

  /** @type {Record<string, object>} By the role of each trace. The others stay empty. */
  const filled = {
    dots: points(data, heights, (d) => !above[d]),
    above: { ...points(data, heights, (d) => above[d]), ...(verdict.singular ? INFINITE : {}) },
    bars: { x: data.x, y: weights },
  };
  if (Number.isFinite(verdict.bound)) {
    filled.bound = { x: layout.xaxis.range, y: [boundHeight, boundHeight] };
  }
  if (!verdict.singular) filled.curve = curve(data, verdict, boundHeight);
  if (view.ghost) {
    const bestHeights = verdict.best.ratio.map((ratio) => ratio * boundHeight);
    filled.ghostCurve = curve(data, verdict.best, boundHeight);
    filled.ghostDots = points(data, bestHeights, () => true);
    filled.ghostBars = points(data, data.best, (d) => data.best[d] > 0);
  }

  const title = { text: axisTitle(data, view), standoff: 6 };
  return {
    data: data.figure.data.map((trace) => ({ ...trace, ...filled[trace.meta ?? ""] })),
    layout: { ...layout, yaxis: { ...layout.yaxis, range, title } },
  };
}

/**
 * @param {LiveData} data
 * @param {number[]} heights
 * @param {(orbit: number) => boolean} keep
 */
function points({ x, names }, heights, keep) {
  return {
    x: x.filter((_, d) => keep(d)),
    y: heights.filter((_, d) => keep(d)),
    text: names.filter((_, d) => keep(d)),
  };
}

/**
 * @param {LiveData} data
 * @param {{slopes: number[], bound: number}} design
 * @param {number} boundHeight
 */
function curve({ curveX, curveTable }, { slopes, bound }, boundHeight) {
  return { x: curveX, y: curveTable.map((row) => (dot(row, slopes) / bound) * boundHeight) };
}

/**
 * @param {LiveData} data
 * @param {View} view
 */
function axisTitle({ quantity, symbol, boundSymbol }, view) {
  return view.ratio ? `${symbol} / ${boundSymbol}` : `${quantity} ${symbol}(d, ξ)`;
}
