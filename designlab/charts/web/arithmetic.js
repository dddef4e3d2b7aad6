// Small helpers for numbers.

/** @param {number[]} values */
export function sum(values) {
  return values.reduce((total, value) => total + value, 0);
}

/**
 * @param {number[]} a
 * @param {number[]} b
 */
export function dot(a, b) {
  return a.reduce((total, value, i) => total + value * b[i], 0);
}

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.min(high, Math.max(low, value));
}

/**
 * How far `x` lies along a range: 0 at its start, and 1 at its end.
 * @param {number} x
 * @param {number[]} range
 */
export function shareOf(x, [start, end]) {
  return (x - start) / (end - start);
}
