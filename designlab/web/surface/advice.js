// The advice that leads to the optimum: first the places, and then the weights.

import { directionOf } from "../diagram/directions.js";
import { isSame, nameOf } from "../regression/game.js";
import { ratioOf } from "../regression/goal.js";
import { keepApart, letGo, matched, withPlace } from "./game.js";
import { partnersOf, SAME_PLACE } from "./symmetry.js";

/** @import { Guidance } from "../regression/answer.js" */
/** @import { Evaluation } from "../regression/goal.js" */
/** @import { Surface } from "./problem.js" */
/** @import { Advice, State } from "./types.js" */

const DIP = 1e-4; // of the efficiency, about which the advice warns
const LEAST_MOVE = 0.025; // on the map: about 7 pixels. A drag that is shorter moves nothing
const NUDGE = 0.02; // of the way to the ring, to see whether the sensitivity rises along it
const SAME_WEIGHT = 1e-4; // as a share of it

/**
 * Of the moves that are still needed and long enough to make, the one that leaves the best design.
 * @param {Surface} surface
 * @param {State} state
 * @param {number} efficiency
 * @returns {Advice | undefined}
 */
export function advise(surface, state, efficiency) {
  const { data, plane } = surface;
  const { points, weights } = state;
  if (points.length < data.best.points.length) {
    return { kind: "add", index: -1, x: [], weight: 0, dips: false };
  }
  const goals = matched(surface, points);
  const gaps = goals.map((goal, i) =>
    goal < 0 ? 0 : plane.distance(data.best.points[goal], points[i]),
  );
  const moves = goals.flatMap((goal, index) => {
    if (gaps[index] < LEAST_MOVE) return [];
    const x = data.best.points[goal];
    const after = withPlace(surface, state, index, x);
    return keepApart(surface, after.points) ? [{ index, x, after: surface.efficiency(after) }] : [];
  });
  if (moves.length === 0) {
    const onWeights = data.whole ? undefined : adviseOnWeights(surface, state, goals);
    if (!gaps.some((gap) => gap > SAME_PLACE && gap < LEAST_MOVE)) return onWeights;
    // These places have best weights of their own, so the optimum's are advised only if they gain.
    const wanted = goals.map((goal) => data.best.weights[goal] ?? 0);
    const gains = onWeights && surface.efficiency({ points, weights: wanted }) > efficiency + DIP;
    return gains ? onWeights : { kind: "jump", index: -1, x: [], weight: 0, dips: false };
  }
  const { index, x, after } = moves.reduce((a, b) => (b.after > a.after + 1e-12 ? b : a));
  return { kind: "move", index, x, weight: weights[index], dips: after < efficiency - DIP };
}

/**
 * Each weight goes into the optimum's proportion with that of the first point that is to stay.
 * @param {Surface} surface
 * @param {State} state
 * @param {number[]} goals
 * @returns {Advice | undefined}
 */
function adviseOnWeights(surface, state, goals) {
  const { points, weights } = state;
  const wanted = goals.map((goal) => surface.data.best.weights[goal] ?? 0);
  const anchor = wanted.findIndex(Boolean);
  const errors = wanted.map((w, i) =>
    Math.abs(weights[i] - (w * weights[anchor]) / wanted[anchor]),
  );
  const index = errors.indexOf(Math.max(...errors));
  if (errors[index] <= SAME_WEIGHT * weights[index]) return undefined;
  const partners = partnersOf(surface, state, index).map((partner) => partner.index);
  const group = [index, ...partners];
  const rest = weights.reduce((total, w, i) => (group.includes(i) ? total : total + w), 0);
  const odds = ((wanted[index] / wanted[anchor]) * weights[anchor]) / rest;
  const weight = partners.includes(anchor) ? weights[anchor] : odds / (1 + group.length * odds);
  return { kind: "weigh", index, x: points[index], weight, dips: false };
}

/**
 * @param {Surface} surface
 * @param {State} state
 * @param {Evaluation | undefined} evaluation
 * @param {Advice | undefined} advice
 * @returns {Guidance}
 */
export function guidance(surface, state, evaluation, advice) {
  // During a drag the advice is that of its start, and the reason may no longer be in sight.
  const fresh = state.drag ? undefined : advice;
  return {
    bound: "bound",
    move: adviceInWords(surface, state, advice),
    reason: fresh && evaluation ? reasonFor(surface, state, evaluation, fresh) : "",
    dips: fresh?.dips ?? false,
  };
}

/**
 * @param {Surface} surface
 * @param {State} state
 * @param {Advice | undefined} advice
 */
function adviceInWords(surface, state, advice) {
  const { data, plane } = surface;
  const { points, weights, drag } = state;
  if (drag && isSame(data.best, letGo(surface, state, drag.reach, drag.index))) {
    return data.whole ? "let go here" : "let go, and the points will settle on the optimum";
  }
  if (!advice || (drag && drag.index !== advice.index)) return "";
  if (advice.kind === "add") return "add a point";
  if (advice.kind === "jump") return `press “Jump to the ${data.whole ? "best runs" : "optimum"}”`;
  const name = nameOf(data, advice.index);
  if (advice.kind === "move") {
    const [from, to] = [points[advice.index], advice.x].map((x) => plane.at(x));
    const [right, up] = [to[0] - from[0], to[1] - from[1]];
    if (Math.hypot(right, up) <= SAME_PLACE) return "let go here";
    return `drag ${name} ${directionOf(right, up).words} to the ring`;
  }
  const words = way(advice.weight - weights[advice.index], "up", "down");
  if (!words) return "let go here";
  const byHand = `drag the bar of ${name} ${words} to ${advice.weight ? "the ring" : "zero"}`;
  return drag ? byHand : `press “Best weights”, or ${byHand}`;
}

/**
 * @param {number} change
 * @param {string} more
 * @param {string} less
 */
function way(change, more, less) {
  if (Math.abs(change) <= SAME_PLACE) return "";
  return change > 0 ? more : less;
}

/**
 * One sentence. It cites the sensitivity at the point only where that speaks for the move.
 * @param {Surface} surface
 * @param {State} state
 * @param {Evaluation} evaluation
 * @param {Advice} advice
 */
function reasonFor(surface, { points }, evaluation, { kind, index, x }) {
  const { data, plane } = surface;
  if (kind === "add") return "The optimum has more points than this design.";
  if (kind === "jump") return "The moves that are left are too small to drag.";
  if (kind === "weigh") return "No point needs dragging, but the weights are not right.";
  const name = nameOf(data, index);
  const own = points[index];
  const beside = plane.nearest(plane.at(own.map((value, j) => value + NUDGE * (x[j] - value))));
  const [here, there] = [own, beside ?? own].map((y) => ratioOf(evaluation, surface.rows(y)));
  if (there > here) return `The ${data.quantity} rises from ${name} towards the ring.`;
  const best = data.whole ? "best design has a run" : "optimum has a point";
  return `The ${best} at the ring, and can spare ${name} where it is.`;
}
