// A formula's value and its derivatives, as in regression/formulas/derivatives.py.
// Tests hold the two equal.

/** @import { FormulaNode } from "./types.js" */

/**
 * A product in which zero beats infinity, as the limit does for x^h · log x at x = 0.
 * @param {number} a
 * @param {number} b
 */
function times(a, b) {
  return a === 0 || b === 0 ? 0 : a * b;
}

/** @type {Record<string, (u: number, v: number) => number>} */
const OPERATIONS = {
  "+": (u, v) => u + v,
  "-": (u, v) => u - v,
  "*": (u, v) => u * v,
  "/": (u, v) => u / v,
  "^": Math.pow,
  negative: (u) => -u,
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sqrt: Math.sqrt,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
};

/** @type {Record<string, (y: number, u: number, v: number) => number[]>} In each operand. */
const SLOPES = {
  "+": () => [1, 1],
  "-": () => [1, -1],
  "*": (_, u, v) => [v, u],
  "/": (y, _, v) => [1 / v, -y / v],
  "^": (y, u, v) => [times(v, u ** (v - 1)), times(y, Math.log(u))],
  negative: () => [-1],
  exp: (y) => [y],
  log: (_, u) => [1 / u],
  log10: (_, u) => [1 / (u * Math.LN10)],
  sqrt: (y) => [0.5 / y],
  sin: (_, u) => [Math.cos(u)],
  cos: (_, u) => [-Math.sin(u)],
  tan: (y) => [1 + y * y],
  atan: (_, u) => [1 / (1 + u * u)],
  sinh: (_, u) => [Math.cosh(u)],
  cosh: (_, u) => [Math.sinh(u)],
  tanh: (_, u) => [Math.cosh(u) ** -2],
};

/**
 * @param {FormulaNode[]} nodes Each after its operands.
 * @param {number[]} place A value for each factor.
 * @param {number[]} draw The parameters' values.
 */
function valuesOf(nodes, place, draw) {
  /** @type {number[]} */
  const values = [];
  for (const { kind, operands, value } of nodes) {
    if (kind === "number") values.push(value);
    else if (kind === "x") values.push(place[value]);
    else if (kind === "parameter") values.push(draw[value]);
    else values.push(OPERATIONS[kind](values[operands[0]], values[operands[1]]));
  }
  return values;
}

/**
 * @param {FormulaNode[]} nodes
 * @param {number[]} place
 * @param {number[]} draw
 */
export function valueOf(nodes, place, draw) {
  return valuesOf(nodes, place, draw)[nodes.length - 1];
}

/**
 * @param {FormulaNode[]} nodes
 * @param {number[]} place
 * @param {number[]} draw
 */
export function differentiate(nodes, place, draw) {
  const values = valuesOf(nodes, place, draw);
  const gradient = draw.map(() => 0);
  const slopes = nodes.map(() => 1);
  for (let i = nodes.length - 1; i >= 0; i--) {
    const { kind, operands, value } = nodes[i];
    if (kind === "parameter") gradient[value] += slopes[i];
    if (operands.length === 0) continue;
    const own = SLOPES[kind](values[i], values[operands[0]], values[operands[1]]);
    operands.forEach((operand, k) => (slopes[operand] = times(slopes[i], own[k])));
  }
  return { value: values[nodes.length - 1], gradient };
}
