// The theorem beyond pairs: where to measure, to fit a polynomial.

import { shares, sum } from "../arithmetic.js";
import {
  area,
  dots,
  graph,
  level,
  line,
  OPTIMUM,
  segment,
  text,
  VIOLATION,
  YOURS,
} from "../diagram/marks.js";
import { withWeight } from "../weights.js";
import { excess, fixed, listed, percent } from "../words.js";
import { PolynomialDesign, valueAt } from "./polynomial.js";
import { X_AXIS } from "./studies.js";

/** @import { Answer, Panel, Point, View } from "../diagram/types.js" */
/** @typedef {{points: number[], weights: number[], study?: number}} State */

/**
 * @typedef {object} Data
 * @property {State} best
 * @property {number[]} truth The true coefficients.
 * @property {number[]} noise
 * @property {number} tolerance
 */

const MEASUREMENTS = 60; // divisible by every p

/**
 * @param {State} state
 * @param {Data} data
 */
export function judge({ points, weights }, { best, tolerance }) {
  const p = points.length;
  const design = new PolynomialDesign(points, weights, p);
  const peak = design.singular ? { x: 0, height: Infinity } : design.peak();
  const gap = design.logDet - new PolynomialDesign(best.points, best.weights, p).logDet;
  const optimal = peak.height <= p * (1 + tolerance);
  return { design, peak, optimal, efficiency: Math.min(Math.exp(gap / p), 1) };
}

/** @typedef {ReturnType<typeof judge>} Judged */

/**
 * @param {State} state
 * @param {Data} data
 * @returns {View<State>}
 */
export function view(state, data) {
  const [judged, study] = [judge(state, data), state.study ?? 0];
  return {
    answer: answer(judged),
    buttons: [
      [
        { label: "Measure again", change: { study: study + 1 } },
        { label: "Jump to the optimum", change: judged.optimal ? undefined : data.best },
      ],
    ],
    panels: [variancePanel(judged), pointsPanel(state, data), fitPanel(judged.design, data, study)],
  };
}

/**
 * @param {State} state
 * @param {Data} data
 */
export function link(state, data) {
  if (judge(state, data).optimal) return { points: "optimal" };
  const { points, weights } = state;
  return { points: points.map((x, i) => `${x}:${Number(weights[i].toPrecision(10))}`).join() };
}

/**
 * @param {Judged} judged
 * @returns {Answer}
 */
function answer({ design: { p, points, singular }, peak, optimal, efficiency }) {
  let sentence =
    `Not optimal: at x = ${fixed(peak.x, 2)} the variance is ${excess(peak.height / p)} above ` +
    `p = ${p}, so measure more there.`;
  if (singular) sentence = `Singular: ${p} coefficients need weight at ${p} different points.`;
  if (optimal) sentence = `Optimal: the variance is nowhere above p = ${p}.`;
  const places = listed(points.map((x) => String(Number(x.toFixed(3))).replace("-", "−")));
  const detail = `The points are at ${places}. The efficiency is ${percent(efficiency, { optimal })}.`;
  return { sentence, detail, tone: optimal ? "good" : "bad" };
}

/**
 * @param {Judged} judged
 * @returns {Panel<State>}
 */
function variancePanel({ design, peak, optimal }) {
  const { p, points, singular } = design;
  const top = 2 * p;
  const marks = [...level(X_AXIS.range, p, ""), text([-1, p], "p", { shift: [0, -0.7] })];
  if (!singular) {
    const colour = optimal ? OPTIMUM : YOURS;
    const curve = graph((x) => design.variance(x), [-1, 1], 160);
    const highest = optimal ? [] : [[peak.x, Math.min(peak.height, top)]];
    marks.push(
      line(curve, { colour }),
      dots(
        points.map((x) => [x, design.variance(x)]),
        { colour },
      ),
      dots(highest, { colour: VIOLATION, symbol: "triangle-up", size: 14 }),
    );
  }
  return { title: "The variance v(x)", height: 10, x: X_AXIS, y: { range: [0, top] }, marks };
}

/**
 * @param {State} state
 * @param {Data} data
 * @returns {Panel<State>}
 */
function pointsPanel(state, { best }) {
  const { points, weights } = state;
  return {
    title: "Drag a point sideways for its place, and up or down for its weight",
    height: 8,
    x: X_AXIS,
    y: { range: [0, 1], ticks: [0, 0.5, 1].map((w) => [w, String(w)]) },
    marks: points.map((x, i) =>
      segment([x, 0], [x, weights[i]], { colour: YOURS, size: 5, opacity: 0.6 }),
    ),
    handles: points.map((x, i) => ({
      label: `Point ${i + 1}`,
      at: [x, weights[i]],
      x: { range: [-1, 1], step: 0.01 },
      y: { range: [0, 1], step: 0.01 },
      value: `at x = ${fixed(x, 2)}, with weight ${fixed(weights[i], 2)}`,
      move: (to, reach) => settled(moved(state, i, to), best, reach),
    })),
  };
}

/**
 * @param {State} state
 * @param {number} index
 * @param {Point} to
 */
function moved({ points, weights }, index, [x, weight]) {
  const same = weight === weights[index];
  return {
    points: points.map((old, i) => (i === index && x !== old ? Number(x.toFixed(2)) : old)),
    weights: same ? weights : shares(withWeight(weights, index, Number(weight.toFixed(2)))),
  };
}

/**
 * The optimum, if every point is within reach of one of its own. Each keeps its handle.
 * @param {State} state
 * @param {State} best
 * @param {Point} reach
 */
function settled(state, best, [across, up]) {
  const { points, weights } = state;
  const nearest = points.map((x) => best.points.findIndex((to) => Math.abs(to - x) <= across));
  const placed = !nearest.includes(-1) && new Set(nearest).size === points.length;
  if (!placed || weights.some((w, i) => Math.abs(w - best.weights[i]) > up)) return state;
  return { points: nearest.map((i) => best.points[i]), weights: best.weights };
}

/**
 * One study, with as many measurements at each point as its weight gives it.
 * @param {PolynomialDesign} design
 * @param {Data} data
 * @param {number} study
 * @returns {Panel<State>}
 */
function fitPanel(design, { truth, noise }, study) {
  const { points, weights } = design;
  const values = points.map((x, i) => {
    const count = weights[i] > 0 ? Math.max(1, Math.round(MEASUREMENTS * weights[i])) : 0;
    const first = (study * points.length + i) * MEASUREMENTS;
    return Array.from(
      { length: count },
      (_, j) => valueAt(truth, x) + noise[(first + j) % noise.length],
    );
  });
  const measured = points.flatMap((x, i) => values[i].map((y) => [x, y]));
  const marks = [
    line(
      graph((x) => valueAt(truth, x), [-1, 1]),
      { dash: "dash" },
    ),
    dots(measured, { size: 5, opacity: 0.6 }),
  ];
  if (!design.singular) {
    const fit = design.fit(values.map((ys) => sum(ys) / ys.length));
    const [lower, middle, upper] = [-2, 0, 2].map((errors) =>
      graph(
        (x) => valueAt(fit, x) + errors * Math.sqrt(design.variance(x) / MEASUREMENTS),
        [-1, 1],
      ),
    );
    marks.push(
      area([...lower, ...upper.reverse()], { colour: YOURS, opacity: 0.2 }),
      line(middle, { colour: YOURS }),
    );
  }
  return {
    title: `About ${MEASUREMENTS} measurements, the true curve (dashed), and the fit ± 2 standard errors`,
    height: 12,
    x: { ...X_AXIS, title: "place x" },
    y: { range: [-4.5, 4.5] },
    marks,
  };
}
