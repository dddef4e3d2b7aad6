// A verdict in words. The numbers are written as core/words.py writes them.

/** @import { Advice } from "./advice.js" */
/** @import { Game } from "./game.js" */
/** @import { LiveData, View, Wording } from "../types.js" */
/** @import { Verdict } from "../math/verdict.js" */

/**
 * The verdict, with what to do next.
 * @param {Game} game
 */
export function advisedSentence(game) {
  if (game.verdict.kind === "optimal" && game.settled) {
    return "Optimal: the bars settled on the exact optimum, and no point is above the line.";
  }
  return verdictSentence(game, adviceInWords(game));
}

/** @param {Game} game */
export function verdictSentence(game, advice = "") {
  const { data, verdict } = game;
  if (verdict.kind === "optimal") return "Optimal: no point is above the line.";
  if (verdict.singular) {
    const missing = listed(missingEffects(data, verdict.missing));
    return `Singular: these pairs say nothing about ${missing}${advice ? `, so ${advice}` : ""}.`;
  }
  const cause = verdict.rounded && !game.move ? " but only by rounding," : "";
  const efficiency = `at ${percent(verdict.efficiency)} efficiency`;
  return `Not optimal,${cause} ${efficiency}${advice ? `: ${advice}` : ""}.`;
}

/** @param {Game} game */
function adviceInWords({ advice, move, weights, data, atTarget, optimumInReach }) {
  if (optimumInReach) return "let go, and the bars will settle on the optimum";
  if (!advice || (move && move.index !== advice.index)) return "";
  if (atTarget) return "let go here";
  const direction = advice.target > weights[advice.index] ? "up" : "down";
  const goal = {
    empty: "to zero, to empty it",
    line: "until its point meets the line",
    mark: "to the ring",
    full: "to the top, to empty the others",
  }[advice.kind];
  return `drag ${data.noun} ${data.labels[advice.index]} ${direction} ${goal}`;
}

/**
 * What the last move did to the efficiency, or else what it means, and the reason for the advice.
 * @param {Game} game
 */
export function progressInWords(game) {
  const { verdict, efficiencyBefore } = game;
  const before = percent(efficiencyBefore);
  let progress;
  if (verdict.singular) {
    progress = "Some effect cannot be estimated at all, so the efficiency is 0%.";
  } else if (verdict.rounded && game.text === "paper" && !game.move) {
    progress = "The paper's table has the optimal depths, and their weights to within 0.001.";
  } else if (before === percent(verdict.efficiency)) {
    const questions = Math.min(999, Math.round(1000 * verdict.efficiency));
    progress = `The best design needs ${questions} questions where this one needs 1,000.`;
  } else {
    progress = `${verdict.efficiency > efficiencyBefore ? "▲ Up" : "▼ Down"} from ${before}.`;
  }
  return `${progress} ${reasonForAdvice(game)}`;
}

/** @param {Game} game */
function reasonForAdvice(game) {
  const { advice, move, weights, verdict } = game;
  if (!advice || move) return "";
  if (advice.index !== verdict.worst) return reasonForAnotherBar(game, advice);
  if (verdict.singular || verdict.rounded) return "";
  if (advice.dips) return "The next drag lowers the efficiency, on the way to the optimum.";
  const raise = advice.target > weights[advice.index];
  const high = verdict.ratio[advice.index] > 1;
  if (raise && high) return "A high point needs more such pairs: raising its bar lowers it.";
  if (advice.kind === "mark") return "The ring looks ahead: later drags will level this point.";
  if (!raise && !high) return "A low point has pairs to spare, which would teach more elsewhere.";
  return "This drag looks ahead: the other bars will make up for it.";
}

/**
 * The verdict of Python and of the command line names the highest point, and the advice may not.
 * @param {Game} game
 * @param {Advice} advice
 */
function reasonForAnotherBar({ data, weights, verdict }, { index, target, dips }) {
  const worst = `${data.noun} ${data.labels[verdict.worst]}`;
  if (verdict.singular) return `Weight at ${worst} would help too, but this drag looks ahead.`;
  const highest = `The highest point is at ${worst}`;
  if (dips) return `${highest}, but this drag takes a loss on the way to the optimum.`;
  const spare = target < weights[index] && verdict.ratio[index] <= 1;
  return `${highest}, but ${spare ? "this low one has pairs to spare" : "this drag looks ahead"}.`;
}

/**
 * Empty for a design that is optimal or singular.
 * @param {LiveData} data
 * @param {Verdict} verdict
 */
export function highestPointInWords({ noun, labels, quantity }, { kind, worst, ratio }) {
  if (kind === "optimal" || kind === "singular") return "";
  return `At ${noun} ${labels[worst]} the ${quantity} is ${excess(ratio[worst])} above the line`;
}

/**
 * @param {Wording} wording
 * @param {Verdict} verdict
 */
export function guaranteeInWords({ symbol, boundSymbol }, { guarantee, kind }) {
  const atLeast = percent(guarantee, { optimal: kind === "optimal", atLeast: true });
  return `the theorem guarantees an efficiency of ${atLeast} (${boundSymbol}\u00a0/\u00a0max\u00a0${symbol})`;
}

/**
 * @param {Wording} wording
 * @param {Verdict} verdict
 * @param {View} view
 */
export function boundInWords({ boundSymbol }, { bound }, view) {
  const value = bound.toLocaleString("en-US", { maximumSignificantDigits: 7 });
  return view.ratio ? "1" : `${boundSymbol} = ${value}`;
}

/**
 * With a true minus sign, and none before a zero.
 * @param {number} value
 * @param {number} digits
 */
export function fixed(value, digits) {
  const size = Math.abs(value) === Infinity ? "∞" : Math.abs(value).toFixed(digits);
  return value < 0 && Number(size) !== 0 ? `−${size}` : size;
}

/**
 * @param {number} value
 * @param {number} digits
 */
export function signed(value, digits) {
  const written = fixed(value, digits);
  return value > 0 && Number(written) !== 0 ? `+${written}` : written;
}

/** @param {number} value */
export function rounded(value) {
  return value.toLocaleString(
    "en-US",
    value < 1000 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}

/**
 * By degree, as in "the main effects" and "some two-factor interactions".
 * @param {Wording} wording
 * @param {boolean[]} missing
 */
function missingEffects({ degreeNames, degrees }, missing) {
  return Object.entries(degreeNames).flatMap(([degree, name]) => {
    const ofDegree = missing.filter((_, r) => degrees[r] === Number(degree));
    if (!ofDegree.includes(true)) return [];
    return ofDegree.includes(false) ? [`some ${name}`] : [`the ${name}`];
  });
}

/** @param {string[]} items */
export function listed(items) {
  if (items.length < 2) return items.join("");
  return `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/**
 * An efficiency. Only the optimum shows as 100%, and a guarantee is rounded down.
 * @param {number} efficiency
 */
export function percent(efficiency, { optimal = false, atLeast = false } = {}) {
  if (optimal) return "100%";
  if (efficiency === 0) return "0%";
  const hundredths = Math.floor(efficiency * 1e4 + (atLeast ? 0 : 0.5) + 1e-9);
  return `${(Math.min(hundredths, 9999) / 100).toFixed(2)}%`;
}

/**
 * How far a ratio is above 1, to two significant digits at least: 0.39%, 127%.
 * @param {number} ratio
 */
export function excess(ratio) {
  const above = 100 * (ratio - 1);
  if (above > 1e5) return "over 100,000%";
  const digits = above > 0 ? Math.max(0, 1 - Math.floor(Math.log10(above) + 0.002)) : 0;
  const nearest = Math.floor(above * 10 ** digits + 0.5 + 1e-9) / 10 ** digits;
  // With options, toLocaleString would build a formatter on each move of the pointer.
  return `${digits > 0 ? nearest.toFixed(digits) : nearest.toLocaleString("en-US")}%`;
}
