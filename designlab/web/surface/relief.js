// The sensitivity as a surface under the plane of its bound, or without plotly as a slice of that.

import {
  boundLine,
  dots,
  line,
  NEUTRAL,
  OPTIMUM,
  PEAK,
  VIOLATION,
  YOURS,
} from "../diagram/marks.js";
import { escaped } from "../diagram/svg.js";
import { TRIANGLE_HEIGHT } from "./plane.js";
import { boundOf, valueInWords } from "./words.js";

/** @import { Panel, Point } from "../diagram/types.js" */
/** @import { Landscape } from "./map.js" */
/** @import { Place } from "./types.js" */

/**
 * @typedef {object} Relief
 * @property {number[]} ratios At the grid's places. A singular design has none.
 * @property {(x: Place) => number} ratioAt
 * @property {Place} peak
 * @property {Place[]} points Of the design.
 * @property {boolean} isOptimal
 */

const HIGHEST_RATIO = 5; // that is drawn, unless too little lies below it
const CROWDED_TICKS = 10; // with a higher top, the label of 0 would touch the bound's
const SLICE_PIECES = 60;
const MOST_IN_A_SLICE = 1_500; // values of g, over all draws

/**
 * @param {Landscape} landscape
 * @param {Relief} relief
 * @param {number} draws Over which a ratio is a mean.
 * @returns {Panel<any>}
 */
export function reliefPanel(landscape, relief, draws) {
  const { data, plane } = landscape;
  const { ratios, ratioAt, peak, isOptimal } = relief;
  const bound = boundOf(data);
  const highest = ratios.length > 0 ? ratioAt(peak) : 1;
  const [scale] = plane.scales;
  const [across, up] = plane.factors;
  const pieces = Math.min(SLICE_PIECES, Math.ceil(MOST_IN_A_SLICE / draws));
  const stretches = ratios.length > 0 ? sliceThrough(landscape, peak, pieces) : [];
  const colour = isOptimal ? OPTIMUM : YOURS;
  /** @type {(x: Place) => Point} */
  const at = (x) => [scale.along(x[across]), ratioAt(x)];
  const curves = stretches.map((some) => some.map(at));
  const heights = curves.flat().map(([, ratio]) => ratio);
  const top = topFor(heights, highest);
  /** @type {(point: Point) => Point} */
  const cutOff = ([along, ratio]) => [along, Math.min(ratio, 2 * top)];
  const summit = ratios.length > 0 && !isOptimal ? [[at(peak)[0], Math.min(highest, top)]] : [];
  /** @type {[number, string][]} */
  const ticks = [
    [0, "0"],
    [1, bound.name],
  ];
  const where = `${data.factors[up]} = ${valueInWords(data, up, peak[up])}`;
  return {
    title: `A slice through the highest place${ratios.length > 0 ? `, at ${where}` : ""}`,
    height: 15,
    left: 3.2,
    x: { ...scale.axis, title: data.factors[across] },
    y: { range: [0, top], ticks: top > CROWDED_TICKS ? ticks.slice(1) : ticks },
    marks: [
      boundLine(scale.axis.range, 1),
      ...curves.map((some) => (some.length > 1 ? line : dots)(some.map(cutOff), { colour })),
      dots(summit, PEAK),
    ],
    solid:
      ratios.length > 0
        ? {
            title: `The same, as a surface under the plane ${data.boundIsP ? bound.name : "of its bound"}: drag to turn it`,
            figure: () => solidFigure(landscape, relief, topFor(ratios, highest)),
          }
        : undefined,
  };
}

/**
 * The top of the axis. It cuts off a high peak, but never all that there is to draw.
 * @param {number[]} ratios
 * @param {number} highest
 */
function topFor(ratios, highest) {
  const limit = Math.max(HIGHEST_RATIO, 2 * Math.min(...ratios));
  return Math.min(Math.ceil(2 * (highest + 0.1)) / 2, limit);
}

/**
 * The allowed places along the first factor, in stretches with no gap.
 * @param {Landscape} landscape
 * @param {Place} peak
 * @param {number} pieces
 */
function sliceThrough({ data, plane }, peak, pieces) {
  const [scale] = plane.scales;
  const [across, up] = plane.factors;
  const even = Array.from({ length: pieces + 1 }, (_, i) => scale.x(i / pieces));
  const values = new Set([...even, peak[across], ...data.plane.windows[across].flat()]);
  /** @type {Place[][]} */
  const stretches = [[]];
  for (const value of [...values].sort((a, b) => a - b)) {
    const x = plane.place([value, peak[up]]);
    if (plane.allows(x)) stretches[stretches.length - 1].push(x);
    else stretches.push([]);
  }
  return stretches.filter((some) => some.length > 0);
}

/**
 * @param {Landscape} landscape
 * @param {Relief} relief
 * @param {number} top The highest ratio that is drawn.
 */
function solidFigure(landscape, { ratios, ratioAt, points, isOptimal }, top) {
  const { data, plane, grid } = landscape;
  const { height } = boundOf(data);
  const colour = isOptimal ? OPTIMUM : YOURS;
  const [x, y] = [0, 1].map((axis) => grid.points.map((point) => point[axis]));
  const [i, j, k] = triangles(landscape);
  const z = grid.points.map((_, n) => height * Math.min(ratios[n], 2 * top)); // the axis cuts it off
  const edge = (1 + 1e-3) / top; // so that where it only touches the plane, it is not orange
  const above = isOptimal ? colour : VIOLATION; // plotly's scale has steps, which blur that edge
  const colorscale = [
    [0, "#DCE6F2"],
    [edge, colour],
    [edge, above],
    [1, above],
  ];
  const mesh = { type: "mesh3d", x, y, i, j, k, hoverinfo: "skip", showscale: false };
  const far = data.plane.isTriangle ? TRIANGLE_HEIGHT : 1;
  const sheet = { x: [0, 1, 1, 0], y: [0, 0, far, far], i: [0, 0], j: [1, 2], k: [2, 3] };
  const lighting = { ambient: 0.85, diffuse: 0.35, specular: 0.05 };
  const own = points.map((place) => plane.at(place));
  return {
    data: [
      { ...mesh, z, intensity: z, colorscale, cmin: 0, cmax: height * top, lighting },
      { ...mesh, ...sheet, z: Array(4).fill(height), color: NEUTRAL, opacity: 0.4 },
      {
        type: "scatter3d",
        mode: "markers",
        x: own.map(([right]) => right),
        y: own.map(([, up]) => up),
        z: points.map((place) => height * Math.min(ratioAt(place), top)),
        marker: { color: colour, size: 5, line: { color: "white", width: 1 } },
        hoverinfo: "skip",
      },
    ],
    layout: {
      margin: { l: 0, r: 0, t: 0, b: 0 },
      paper_bgcolor: "rgba(0,0,0,0)",
      showlegend: false,
      scene: scene(landscape, height * top),
    },
  };
}

/**
 * The three corners of each triangle, as plotly lists them.
 * @param {Landscape} landscape
 */
function triangles({ grid: { numbers, columns } }) {
  const found = [...numbers.keys()].flatMap((node) => {
    const cell = [node, node + 1, node + columns + 1, node + columns].map((k) => numbers[k]);
    const [a, b, c, d] = cell.filter((number) => number >= 0);
    return [
      [a, b, d ?? c],
      [b, c, d],
    ].filter((corners) => !corners.some((corner) => corner === undefined));
  });
  return [0, 1, 2].map((corner) => found.map((corners) => corners[corner]));
}

/**
 * @param {Landscape} landscape
 * @param {number} top
 */
function scene({ data, plane }, top) {
  const { isTriangle } = data.plane;
  const bound = boundOf(data);
  const everyOther = (/** @type {[number, string][]} */ ticks) =>
    ticks.filter((_, i) => i % 2 === 0);
  const look = {
    gridcolor: "rgba(128,128,128,0.3)",
    zeroline: false,
    showspikes: false,
    tickfont: { size: 11 },
    tickangle: 0,
  };
  const [xaxis, yaxis] = plane.scales.map(({ axis: { ticks = [] } }, i) => ({
    ...look,
    visible: !isTriangle,
    title: { text: escaped(data.factors[plane.factors[i]]) },
    tickvals: everyOther(ticks).map(([along]) => along),
    ticktext: everyOther(ticks).map(([, label]) => label),
  }));
  return {
    xaxis,
    yaxis,
    zaxis: {
      ...look,
      tickvals: [bound.height],
      ticktext: [bound.name],
      range: [0, top],
      title: { text: "" },
    },
    aspectratio: { x: 1.3, y: 1.3 * (isTriangle ? TRIANGLE_HEIGHT : 1), z: 0.75 },
    camera: { eye: { x: -0.8, y: -1.9, z: 1.1 }, center: { x: 0, y: 0, z: -0.4 } },
  };
}
