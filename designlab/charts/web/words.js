// A verdict in words, as core/words.py has them.

/** @import { Wording } from "./types.js" */
/** @import { Verdict } from "./verdict.js" */

/**
 * @param {Wording} wording
 * @param {Verdict} verdict
 */
export function sentence(wording, verdict) {
  /** @type {Record<string, string>} */
  const parts = {
    worst: wording.names[verdict.worst],
    excess: excess(verdict.ratio[verdict.worst]),
    missing: listed(missingEffects(wording, verdict.missing)),
  };
  return wording.sentences[verdict.kind].replace(/\{(\w+)\}/g, (_, name) => parts[name]);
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
function listed(items) {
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
  const rounded = Math.floor(above * 10 ** digits + 0.5 + 1e-9) / 10 ** digits;
  return `${rounded.toLocaleString("en-US", { minimumFractionDigits: digits })}%`;
}
