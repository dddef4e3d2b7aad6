// A design for fitting a polynomial on [−1, 1]. Browser tests hold it equal to Python's.

import { clamp, dot, lastTrue, sum } from "../arithmetic.js";
import { logDeterminant, solve, solveTransposed, triangularFactor } from "../triangular.js";

const NEGLIGIBLE = 1e-9; // a weight, or the gap between two points
const PIECES = 200;

/**
 * f(x) = (1, x, x², …)
 * @param {number} x
 * @param {number} p
 */
function powers(x, p) {
  return Array.from({ length: p }, (_, j) => x ** j);
}

/**
 * @param {number[]} coefficients
 * @param {number} x
 */
export function valueAt(coefficients, x) {
  return dot(coefficients, powers(x, coefficients.length));
}

export class PolynomialDesign {
  /**
   * @param {number[]} points
   * @param {number[]} weights They sum to 1.
   * @param {number} p The number of coefficients.
   */
  constructor(points, weights, p) {
    const used = points.filter((_, i) => weights[i] >= NEGLIGIBLE).sort((a, b) => a - b);
    this.points = points;
    this.weights = weights;
    this.p = p;
    this.singular = used.filter((x, i) => i === 0 || x - used[i - 1] >= NEGLIGIBLE).length < p;
    this.R = triangularFactor(
      points.map((x, i) => powers(x, p).map((f) => Math.sqrt(weights[i]) * f)),
    );
    this.logDet = this.singular ? -Infinity : logDeterminant(this.R);
  }

  /**
   * v(x) = f(x)ᵀ M⁻¹ f(x)
   * @param {number} x
   */
  variance(x) {
    const z = solveTransposed(this.R, powers(x, this.p));
    return dot(z, z);
  }

  /** Where v is highest, and how high. Of equal peaks, it is the rightmost. */
  peak() {
    const grid = Array.from({ length: PIECES + 1 }, (_, i) => (2 * i) / PIECES - 1);
    const v = grid.map((x) => this.variance(x));
    const summits = grid.filter((_, i) => v[i] >= (v[i - 1] ?? 0) && v[i] >= (v[i + 1] ?? 0));
    const peaks = summits
      .map((x) => this.#summitNear(x))
      .map((x) => ({ x, height: this.variance(x) }));
    return peaks.reduce((best, peak) => (peak.height >= best.height * (1 - 1e-12) ? peak : best));
  }

  /**
   * The least-squares coefficients.
   * @param {number[]} means Of the measurements at each point.
   */
  fit(means) {
    const { points, weights, p, R } = this;
    const moments = Array.from({ length: p }, (_, j) =>
      sum(points.map((x, i) => weights[i] * x ** j * means[i])),
    );
    return solve(R, solveTransposed(R, moments));
  }

  /** @param {number} x */
  #summitNear(x) {
    const [low, high] = [-1, 1].map((side) => clamp(x + (2 * side) / PIECES, -1, 1));
    /** @param {number} share */
    const at = (share) => low + share * (high - low);
    return at(lastTrue((t) => this.variance(at(t) + 1e-6) > this.variance(at(t) - 1e-6)));
  }
}
