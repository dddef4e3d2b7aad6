// The equivalence check for a curve, as in equivalence/criteria.py. Browser tests hold them equal.

import { dot, sum } from "../arithmetic.js";
import { logDeterminant, solve, solveTransposed, triangularFactor } from "../triangular.js";
import { differentiate } from "./derivatives.js";
import { Scale } from "./scale.js";

/** @import { Data, Design } from "./types.js" */

/**
 * @typedef {object} Evaluation
 * @property {number} loss
 * @property {number[][][]} roots Each draw's R, with RᵀR = M.
 * @property {number} p
 * @property {number[]} kernels Each draw's p vectors k in a row, such that the ratio sums (k · g)².
 */

const EVEN_PLACES = 100;
const SINGULAR = 1e-13;
const MOST_REMEMBERED = 200;

/** @type {Problem | undefined} */
let latest;

/**
 * Its tables take a moment, and the server sends the same data again with each change.
 * @param {Data} data
 */
export function problemOf(data) {
  if (latest?.data.key !== data.key) latest = new Problem(data);
  return latest;
}

export class Problem {
  /** @type {Map<number, number[]>} */
  #remembered = new Map();

  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    this.p = data.parameters.length;
    this.scale = new Scale(data);
    const even = Array.from({ length: EVEN_PLACES }, (_, i) => this.scale.x(i / EVEN_PLACES));
    const all = [...data.places, ...even, ...data.best.points].sort((a, b) => a - b);
    // Between two places that differ only by rounding, the way up could not be told.
    this.places = all.filter(
      (x, i) => i === 0 || this.scale.along(x) - this.scale.along(all[i - 1]) > 1e-12,
    );
    this.along = this.places.map((x) => this.scale.along(x));
    this.table = this.places.map((x) => this.#computeRows(x));
    this.middle = this.places.map((x) => differentiate(data.nodes, x, data.middle));
    this.bestLoss = this.evaluate(data.best)?.loss ?? Infinity;
  }

  /**
   * g, such that a measurement has the information g gᵀ.
   * @param {number} x
   * @param {number[]} draw
   */
  row(x, draw) {
    const { value, gradient } = differentiate(this.data.nodes, x, draw);
    if (this.data.response === "normal") return gradient;
    const root = this.data.response === "binary" ? 0.5 / Math.cosh(value / 2) : Math.exp(value / 2);
    return gradient.map((slope) => root * slope);
  }

  /**
   * At each draw, one after another. During a drag, all points but one stay where they were.
   * @param {number} x
   */
  rows(x) {
    if (this.#remembered.size > MOST_REMEMBERED) this.#remembered.clear();
    const rows = this.#remembered.get(x) ?? this.#computeRows(x);
    this.#remembered.set(x, rows);
    return rows;
  }

  /**
   * None for a singular design.
   * @param {Design} design
   * @returns {Evaluation | undefined}
   */
  evaluate({ points, weights }) {
    const { prior, roots: targets } = this.data;
    const rows = points.map((x) => this.rows(x));
    const roots = prior.map((_, r) =>
      rootOf(
        rows.map((row) => row.slice(r * this.p, (r + 1) * this.p)),
        weights,
      ),
    );
    if (roots.some(isSingular)) return undefined;
    return targets ? trace(roots, prior, targets) : determinant(roots, prior);
  }

  /** @param {Design} design */
  efficiency(design) {
    return Math.min(Math.exp(this.bestLoss - (this.evaluate(design)?.loss ?? Infinity)), 1);
  }

  /** @param {number} x */
  #computeRows(x) {
    return this.data.draws.flatMap((draw) => this.row(x, draw));
  }
}

/**
 * @param {number[][]} rows
 * @param {number[]} weights
 */
export function rootOf(rows, weights) {
  return triangularFactor(rows.map((row, i) => row.map((g) => Math.sqrt(weights[i]) * g)));
}

/** @param {number[][]} R */
export function isSingular(R) {
  return R.some((row, j) => !(row[j] > SINGULAR * Math.hypot(...R.map((x) => x[j])) + 1e-150));
}

/**
 * The sensitivity over its bound.
 * @param {Evaluation} evaluation
 * @param {number[]} rows The g of each draw, one after another.
 */
export function ratioOf({ kernels, p }, rows) {
  let ratio = 0; // plain loops over flat arrays, since a frame can take half a million products
  for (let draw = 0, k = 0; draw < rows.length; draw += p) {
    for (let i = 0; i < p; i++) {
      let product = 0;
      for (let j = 0; j < p; j++) product += kernels[k++] * rows[draw + j];
      ratio += product * product;
    }
  }
  return ratio;
}

/**
 * @param {number[][][]} roots
 * @param {number[]} prior
 * @returns {Evaluation}
 */
function determinant(roots, prior) {
  const p = roots[0].length;
  const kernels = roots.map((R, r) =>
    R.map((_, i) =>
      solve(
        R,
        R.map((_row, j) => (i === j ? Math.sqrt(prior[r] / p) : 0)),
      ),
    ),
  );
  return { loss: -dot(prior, roots.map(logDeterminant)) / p, roots, p, kernels: kernels.flat(2) };
}

/**
 * @param {number[][][]} roots
 * @param {number[]} prior
 * @param {number[][][]} targets
 * @returns {Evaluation}
 */
function trace(roots, prior, targets) {
  const errors = roots.map((R, r) => targets[r].map((row) => solveTransposed(R, row)));
  const total = dot(
    prior,
    errors.map((rows) => sum(rows.map((z) => dot(z, z)))),
  );
  const kernels = roots.map((R, r) =>
    errors[r].map((z) =>
      solve(
        R,
        z.map((value) => value * Math.sqrt(prior[r] / total)),
      ),
    ),
  );
  return { loss: Math.log(total), roots, p: roots[0].length, kernels: kernels.flat(2) };
}
