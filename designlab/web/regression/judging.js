// What a curve and a surface have in common: a goal, by which designs are judged.

import { sum } from "../math/arithmetic.js";
import { asProof, evaluate, ratioOf } from "./goal.js";

/** @import { Evaluation } from "./goal.js" */
/** @import { Design, Goal, ProblemData } from "./types.js" */

const MOST_REMEMBERED = 200;

/**
 * A subclass lists its places, searches them for the highest peak, and then sets `bestLoss`.
 * @template Place A number, or with several factors a list.
 * @template {ProblemData<Place>} Data
 */
export class GoalProblem {
  /** @type {Place[]} At which the sensitivity is drawn. */
  places = [];
  /** @type {number[][]} The guide's rows at those. */
  table = [];
  bestLoss = NaN;

  /**
   * @param {Data} data
   * @param {(goal: Goal, x: Place) => number[]} rowsOf The g of each draw, one after another.
   */
  constructor(data, rowsOf) {
    this.data = data;
    this.p = data.parameters.length;
    this.rowsOf = rowsOf;
    this.rows = remembering((/** @type {Place} */ x) => rowsOf(data.guide, x));
    this.trueRows = remembering((/** @type {Place} */ x) => rowsOf(data.truth ?? data.guide, x));
  }

  /**
   * The highest of the listed places. A subclass looks between them too, at up to `most` peaks.
   * @type {(evaluation: Evaluation, ratios: number[], most?: number) => {x: Place, ratio: number}}
   */
  peak(_, ratios) {
    const ratio = Math.max(...ratios);
    return { x: this.places[ratios.indexOf(ratio)], ratio };
  }

  /**
   * The design's sensitivity, with its true loss. None if it cannot estimate what is wanted.
   * @param {Design<Place>} design
   */
  evaluate(design) {
    const free = this.freePart(design);
    const guided = evaluate(this.data.guide, free.points.map(this.rows), free.weights);
    const loss = guided && this.data.truth ? this.lossOf(free) : guided?.loss;
    if (!guided || loss === undefined || loss === Infinity) return undefined;
    // For G with nothing fixed, the theorem is that of D, whose variance needs no scaling.
    return this.data.boundIsP ? { ...guided, loss } : asProof(guided, loss);
  }

  /** @param {Design<Place>} design */
  efficiency(design) {
    return Math.min(Math.exp(this.bestLoss - this.lossOf(this.freePart(design))), 1);
  }

  /**
   * Under the goal itself, at each of its draws.
   * @param {Design<Place>} free
   */
  trueEvaluation({ points, weights }) {
    return evaluate(this.data.truth ?? this.data.guide, points.map(this.trueRows), weights);
  }

  /**
   * Whole runs may give a place more than its minimum share. That surplus is free weight too.
   * @param {Design<Place>} design
   * @returns {Design<Place>}
   */
  freePart(design) {
    const surplus = this.data.whole?.surplus;
    return surplus?.points.length ? joined(surplus, design) : design;
  }

  /**
   * The design of all the new runs.
   * @param {Design<Place>} design
   */
  withMinimum(design) {
    return joined(this.data.fixed.atLeast, this.freePart(design));
  }

  /** @param {Design<Place>} free */
  lossOf(free) {
    const { truth } = this.data;
    const evaluation = this.trueEvaluation(free);
    if (!evaluation || truth?.measure !== "variance") return evaluation?.loss ?? Infinity;
    const ratios = this.table.map((rows) => ratioOf(evaluation, rows));
    return Math.log(this.p * this.peak(evaluation, ratios).ratio) + truth.shifts[0];
  }
}

/**
 * During a drag, all points but one stay where they were.
 * @template Place, Result
 * @param {(x: Place) => Result} compute
 */
export function remembering(compute) {
  /** @type {Map<Place, Result>} */
  const known = new Map();
  return (/** @type {Place} */ x) => {
    if (known.size > MOST_REMEMBERED) known.clear();
    const result = known.get(x) ?? compute(x);
    known.set(x, result);
    return result;
  };
}

/**
 * The first keeps its weights, and the second shares out the rest.
 * @template Place
 * @param {Design<Place>} first
 * @param {Design<Place>} second
 * @returns {Design<Place>}
 */
function joined(first, second) {
  const rest = 1 - sum(first.weights);
  return {
    points: [...first.points, ...second.points],
    weights: [...first.weights, ...second.weights.map((weight) => rest * weight)],
  };
}
