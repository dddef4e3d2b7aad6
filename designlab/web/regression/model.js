// The information of a run, as in regression/problem/model.py.

import { dot } from "../math/arithmetic.js";
import { differentiate, valueOf } from "./derivatives.js";
import { RESPONSES } from "./responses.js";

/** @import { Goal, Model } from "./types.js" */

/**
 * The formula's value, and the g whose g gᵀ is a run's information. `scale` is g over the formula's
 * derivatives.
 * @param {Model} data
 * @param {number | number[]} x
 * @param {number[]} draw
 */
export function evaluated(data, x, draw) {
  const place = Array.isArray(x) ? x : [standIn(data, x)];
  const { value, gradient } = differentiate(data.nodes, place, draw);
  const scale = scaleAt(data, place, value);
  return { value, scale, row: scale === 1 ? gradient : gradient.map((slope) => scale * slope) };
}

/**
 * The g of each of a goal's draws, one after another.
 * @param {Model} data
 * @param {Pick<Goal, "draws" | "basis">} goal
 * @param {number | number[]} x
 */
export function rowsAt(data, { draws, basis }, x) {
  return draws.flatMap((draw, r) => {
    const { row } = evaluated(data, x, draw);
    return basis ? basis[r].map((column) => dot(column, row)) : row;
  });
}

/**
 * @param {Model} data
 * @param {number[]} place
 * @param {number} value Of the formula.
 */
export function scaleAt({ noise, response }, place, value) {
  if (noise) return 1 / valueOf(noise, [...place, value], []);
  return RESPONSES[response].rootWeight(value);
}

/**
 * On the straight line between the rows of the two nearest places.
 * @param {number[]} places In order.
 * @param {number[][]} rows
 * @param {number} x
 */
export function interpolated(places, rows, x) {
  const next = places.findIndex((place) => place >= x);
  if (next <= 0) return rows[next === 0 ? 0 : rows.length - 1];
  const share = (x - places[next - 1]) / (places[next] - places[next - 1]);
  return rows[next].map((value, j) => share * value + (1 - share) * rows[next - 1][j]);
}

/**
 * The place at which the formula is evaluated: x itself, except next to a limit.
 * @param {Model} data
 * @param {number} x
 */
function standIn({ limits }, x) {
  const limit = limits.find(({ place, reach }) => Math.abs(x - place) < reach);
  if (!limit) return x;
  const { place, reach, isLast } = limit;
  return x < place || isLast ? place - reach : place + reach;
}
