// The places that a map shows, and where each lies on it. The map runs from 0 to 1 both ways.

import { clamp, sum } from "../math/arithmetic.js";
import { valueOf } from "../regression/derivatives.js";
import { Scale, written } from "../regression/scale.js";

/** @import { Point } from "../diagram/types.js" */
/** @import { Place, PlaneAxis, PlaneData } from "./types.js" */

/** @typedef {(x: Place) => number} Wall It is at most 0 inside, and about 1 far outside. */

export const TRIANGLE_HEIGHT = Math.sqrt(3) / 2;
const ON_THE_WALL = 1e-10;
const DIFFERENCE = 1e-6; // on the map, over which a wall's slope is taken
const MAX_CORRECTIONS = 12;
const MOST_TICKED = 7; // values of a factor
const PLACE_DIGITS = 0.002; // on the map: a dragged place keeps only the digits that move it more

export class Plane {
  #data;
  /** @type {Wall[]} */
  #constraints;
  #widths;

  /** @param {PlaneData} data */
  constructor(data) {
    this.#data = data;
    this.factors = data.axes.map(({ factor }) => factor);
    this.scales = data.axes.map((axis) => scaleOf(axis, data.windows[axis.factor]));
    this.#widths = data.windows.map((windows) => Math.max(...windows.flat()) - windows[0][0]);
    this.#constraints = data.constraints.map(({ nodes, size }) => (x) => {
      const excess = valueOf(nodes, [], x) / size;
      return Number.isNaN(excess) ? Infinity : excess;
    });
  }

  /**
   * @param {Place} x
   * @returns {Point}
   */
  at(x) {
    const [across, up] = this.factors.map((j, i) => this.scales[i].along(x[j]));
    return this.#data.isTriangle ? [across + up / 2, up * TRIANGLE_HEIGHT] : [across, up];
  }

  /**
   * The place with these values of the two factors, whether or not it is allowed.
   * @param {number[]} values
   */
  place(values) {
    const { held, sum: fixedSum } = this.#data;
    const x = [...held];
    this.factors.forEach((j, i) => (x[j] = values[i]));
    if (fixedSum) x[fixedSum.filler] += fixedSum.total - sum(fixedSum.members.map((j) => x[j]));
    return x;
  }

  /** @param {Place} x */
  allows(x) {
    return this.#walls(x).every((wall) => wall(x) <= ON_THE_WALL);
  }

  /**
   * @param {Place} a
   * @param {Place} b
   */
  distance(a, b) {
    return distance(this.at(a), this.at(b));
  }

  /**
   * The allowed place that is nearest on the map, if one is found.
   * @param {Point} at
   * @returns {Place | undefined}
   */
  nearest(at) {
    const x = this.#placeAt(at);
    const walls = this.#walls(x);
    const broken = walls.filter((wall) => !(wall(x) <= ON_THE_WALL));
    if (broken.length === 0) return this.#within(x);
    const edges = broken.map((wall) => [wall]);
    return this.#nearestOn(edges, at) ?? this.#nearestOn(pairsOf(walls), at);
  }

  /**
   * @param {Wall[][]} borders Each is an edge, of one wall, or a corner, of two.
   * @param {Point} at
   */
  #nearestOn(borders, at) {
    const found = borders
      .map((walls) => this.#onto(walls, at))
      .filter((point) => point.every(Number.isFinite) && this.allows(this.#placeAt(point)))
      .sort((a, b) => distance(a, at) - distance(b, at));
    return found.length > 0 ? this.#within(this.#placeAt(found[0])) : undefined;
  }

  /**
   * The same, with few digits where no edge needs more.
   * @param {Point} at
   */
  nearestRound(at) {
    const x = this.nearest(at);
    if (!x) return undefined;
    const values = this.scales.map((scale, i) => {
      const value = x[this.factors[i]];
      const isAnEnd = this.#data.windows[this.factors[i]].flat().includes(value);
      return isAnEnd ? value : scale.round(scale.along(value), PLACE_DIGITS);
    });
    const round = this.place(values);
    const isOnAnEdge = distance(this.at(x), at) > DIFFERENCE && !this.#touchesAsMany(round, x);
    return this.allows(round) && !isOnAnEdge ? this.#within(round) : x;
  }

  /**
   * @param {Place} x
   * @param {Place} other
   */
  #touchesAsMany(x, other) {
    return this.#walls(x).every((wall) => wall(x) > -ON_THE_WALL || wall(other) < -ON_THE_WALL);
  }

  /** @param {Point} at */
  #placeAt([right, high]) {
    const up = this.#data.isTriangle ? high / TRIANGLE_HEIGHT : high;
    const alongs = [this.#data.isTriangle ? right - up / 2 : right, up];
    return this.place(this.scales.map((scale, i) => scale.unbounded(alongs[i])));
  }

  /**
   * The constraints, and the ends of the windows that are nearest to a place.
   * @param {Place} place
   * @returns {Wall[]}
   */
  #walls(place) {
    /** @type {Wall[]} */
    const ends = [];
    this.#data.windows.forEach((windows, j) => {
      const [low, high] = nearestWindow(windows, place[j]);
      ends.push((x) => (low - x[j]) / this.#widths[j]);
      ends.push((x) => (x[j] - high) / this.#widths[j]);
    });
    return ends.concat(this.#constraints);
  }

  /**
   * Without the rounding errors that would put it just past an end, or just short of one.
   * @param {Place} x
   */
  #within(x) {
    return x.map((value, j) => {
      const [low, high] = nearestWindow(this.#data.windows[j], value);
      const near = ON_THE_WALL * this.#widths[j];
      return [low, high].find((end) => Math.abs(value - end) <= near) ?? clamp(value, low, high);
    });
  }

  /**
   * Newton's steps onto one wall, or to where two of them meet.
   * @param {Wall[]} walls
   * @param {Point} start
   */
  #onto(walls, start) {
    let [right, up] = start;
    for (let step = 0; step < MAX_CORRECTIONS; step++) {
      const here = this.#placeAt([right, up]);
      const excesses = walls.map((wall) => wall(here));
      const [first, second = 0] = excesses;
      if (!(Math.hypot(first, second) > ON_THE_WALL / 100)) break;
      const beside = [
        this.#placeAt([right + DIFFERENCE, up]),
        this.#placeAt([right, up + DIFFERENCE]),
      ];
      const slopes = walls.map((wall, i) =>
        beside.map((x) => (wall(x) - excesses[i]) / DIFFERENCE),
      );
      const [a, b] = slopes[0];
      const [c, d] = slopes[1] ?? [-b, a]; // with one wall, nothing moves along it
      right -= (d * first - b * second) / (a * d - b * c);
      up -= (a * second - c * first) / (a * d - b * c);
    }
    return [right, up];
  }
}

/**
 * @param {Point} a
 * @param {Point} b
 */
export function distance(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}

/** @param {Wall[]} walls */
function pairsOf(walls) {
  return walls.flatMap((wall, i) => walls.slice(0, i).map((other) => [wall, other]));
}

/**
 * @param {number[][]} windows
 * @param {number} value
 */
function nearestWindow(windows, value) {
  return (
    windows.find(([, high], i) => value <= (high + (windows[i + 1]?.[0] ?? Infinity)) / 2) ??
    windows[0]
  );
}

/**
 * A factor that has only a few values gets its ticks at those.
 * @param {PlaneAxis} axis
 * @param {number[][]} windows
 */
function scaleOf(axis, windows) {
  const scale = new Scale(axis);
  if (windows.length <= MOST_TICKED && windows.every(([low, high]) => low === high)) {
    const shown = windows.filter(([x]) => x >= axis.range[0] && x <= axis.range[1]);
    scale.axis.ticks = shown.map(([x]) => [scale.along(x), written(x)]);
  }
  return scale;
}
