// A surface with its goal, at the places where its sensitivity is drawn.

import { ratioOf } from "../regression/goal.js";
import { GoalProblem, remembering } from "../regression/judging.js";
import { rowsAt } from "../regression/model.js";
import { Grid } from "./grid.js";
import { Plane } from "./plane.js";
import { placeInWords } from "./words.js";

/** @import { Evaluation } from "../regression/goal.js" */
/** @import { Data, Place } from "./types.js" */

const MAY_LEAD = 0.98; // of the highest ratio. A peak may hide a little more between the nodes
const MOST_CLIMBED = 4;
const STRIDES = [0.02, 0.005, 0.00125, 0.0003125]; // on the map
const MAX_STRIDES = 30;
const TIED = 1e-9;
const COMPASS = [0, 1, 2, 3, 4, 5, 6, 7].map((eighths) =>
  [Math.cos, Math.sin].map((part) => part((eighths * Math.PI) / 4)),
);

/** @type {Surface | undefined} */
let latest;

/**
 * Its tables take a moment, and the server sends the same data again with each change.
 * @param {Data} data
 */
export function surfaceOf(data) {
  if (latest?.data.key !== data.key) latest = new Surface(data);
  return latest;
}

/**
 * The optimum's own places are among those that are listed. A design whose sensitivity is under the
 * bound at all of them is as good as the optimum, so no verdict here rests on finding every peak.
 * @extends {GoalProblem<Place, Data>}
 */
export class Surface extends GoalProblem {
  /** @param {Data} data */
  constructor(data) {
    super(data, (goal, x) => rowsAt(data, goal, x));
    this.plane = new Plane(data.plane);
    this.grid = new Grid(this.plane, data.plane);
    this.places = [...this.grid.places, ...data.optimum.points];
    this.table = this.places.map((x) => this.rowsOf(data.guide, x));
    // During a drag the peaks hardly move, so each climb looks at much the same places as the last.
    this.neighbours = STRIDES.map((stride) =>
      remembering((/** @type {Place} */ x) => this.#around(x, stride)),
    );
    this.bestLoss = this.lossOf(data.optimum);
  }

  /** @param {Place} x */
  written(x) {
    return placeInWords(this.data, x);
  }

  /**
   * @param {Place} x
   * @param {Place} y
   */
  distance(x, y) {
    return this.plane.distance(x, y);
  }

  /**
   * The allowed place that is nearest to this share of the way from x to y.
   * @param {Place} x
   * @param {Place} y
   * @param {number} share
   */
  between(x, y, share) {
    const mean = x.map((value, j) => value + share * (y[j] - value));
    return this.plane.nearest(this.plane.at(mean)) ?? x;
  }

  /** @param {Place} x */
  rounded(x) {
    return this.plane.nearestRound(this.plane.at(x)) ?? x;
  }

  /**
   * @param {Evaluation} evaluation
   * @param {number[]} ratios
   */
  peak(evaluation, ratios) {
    const { grid } = this;
    const highest = super.peak(evaluation, ratios);
    const summits = [];
    for (let node = 0; node < grid.numbers.length; node++) {
      const ratio = ratios[grid.numbers[node]];
      if (!(ratio >= MAY_LEAD * highest.ratio)) continue;
      if (grid.around(node).some((k) => ratios[grid.numbers[k]] > ratio + TIED)) continue;
      summits.push({ x: grid.places[grid.numbers[node]], ratio });
    }
    const climbed = summits
      .sort((a, b) => Math.round((b.ratio - a.ratio) / TIED))
      .slice(0, MOST_CLIMBED)
      .map((summit) => this.climbed(evaluation, summit.x));
    return [...climbed, highest].reduce((a, b) => (b.ratio > a.ratio + TIED ? b : a));
  }

  /**
   * The top of the nearest peak, by a compass search.
   * @param {Evaluation} evaluation
   * @param {Place} start
   */
  climbed(evaluation, start) {
    let top = { x: start, ratio: ratioOf(evaluation, this.rows(start)) };
    let level = 0;
    for (let count = 0; count < MAX_STRIDES && level < STRIDES.length; count++) {
      const best = this.neighbours[level](top.x)
        .map(({ x, rows }) => ({ x, ratio: ratioOf(evaluation, rows) }))
        .reduce((a, b) => (b.ratio > a.ratio + TIED ? b : a), top);
      if (best === top) level++;
      top = best;
    }
    return top;
  }

  /**
   * The allowed places that lie a stride away in each direction, with their rows.
   * @param {Place} centre
   * @param {number} stride
   */
  #around(centre, stride) {
    const [right, up] = this.plane.at(centre);
    return COMPASS.flatMap(([across, along]) => {
      const x = this.plane.nearest([right + stride * across, up + stride * along]);
      return x ? [{ x, rows: this.rowsOf(this.data.guide, x) }] : [];
    });
  }
}
