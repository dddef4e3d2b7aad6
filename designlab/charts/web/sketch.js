// A redraw by plotly takes longer than a frame. While the pointer moves, the traces are copied
// over plotly's axes as one SVG path each, and plotly catches up as soon as the pointer rests.

import { shareOf } from "./arithmetic.js";
import { element } from "./dom.js";

/** @import { Layout, Trace } from "./types.js" */
/** @typedef {(value: number) => number} Scale From an axis to pixels. */

/** @type {Record<string, (radius: number) => string>} Each starts at the marker's centre. */
const SHAPES = {
  circle: (r) => `m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`,
  "triangle-up": (r) => `m0,${-r}l${1.15 * r},${1.5 * r}h${-2.3 * r}z`,
  "diamond-open": (r) => {
    const half = 1.3 * r;
    return `m0,${-half}l${half},${half} ${-half},${half} ${-half},${-half}z`;
  },
};

/** @type {Record<string, string>} */
const DASHES = { solid: "", dash: "9,9", dot: "3,3" };

/**
 * The attributes of an SVG path that looks like the trace.
 * @param {Trace} trace
 * @param {Scale} toX
 * @param {Scale} toY
 */
export function tracePath({ x, y, line, marker, width }, toX, toY) {
  const points = x.map((_, i) => `${toX(x[i]).toFixed(1)},${toY(y[i]).toFixed(1)}`);
  if (line) {
    const path = points.length > 0 ? `M${points.join("L")}` : "";
    const stroke = `stroke="${line.color}" stroke-width="2" stroke-dasharray="${DASHES[line.dash]}"`;
    return `d="${path}" fill="none" ${stroke}`;
  }
  if (!marker) return "";
  if (width) {
    const bars = points.map((top, i) => {
      const half = (toX(width[i]) - toX(0)) / 2;
      return `M${top}h${half}V${toY(0)}h${-2 * half}V${toY(y[i])}z`;
    });
    return `d="${bars.join("")}" fill="${marker.color}"`;
  }
  const shape = SHAPES[marker.symbol](marker.size / 2);
  const paint = marker.symbol.endsWith("open") ? 'fill="none" stroke' : "fill";
  return `d="${points.map((point) => `M${point}${shape}`).join("")}" ${paint}="${marker.color}"`;
}

export class Sketch {
  #stage;
  #layer;
  /** @type {number | undefined} Measured once for each drag, since measuring forces a layout. */
  #stageWidth;

  /** @param {HTMLElement} stage */
  constructor(stage) {
    this.#stage = stage;
    this.#layer = element("div", "dl-sketch", stage);
  }

  /**
   * @param {Trace[]} traces
   * @param {Layout} layout That of the axes which plotly has drawn.
   */
  show(traces, layout) {
    this.#stageWidth ??= this.#stage.clientWidth;
    this.#stage.classList.add("dl-sketching");
    const width = this.#stageWidth - layout.margin.l - layout.margin.r;
    const upper = traces.filter((trace) => trace.yaxis !== "y2");
    const lower = traces.filter((trace) => trace.yaxis === "y2");
    this.#layer.innerHTML =
      panel(upper, layout, layout.yaxis, width) + panel(lower, layout, layout.yaxis2, width);
  }

  hide() {
    this.#stageWidth = undefined;
    this.#stage.classList.remove("dl-sketching");
    this.#layer.replaceChildren();
  }
}

/**
 * An SVG element over the area of one y axis.
 * @param {Trace[]} traces
 * @param {Layout} layout
 * @param {import("./types.js").Axis} yaxis
 * @param {number} width
 */
function panel(traces, { margin, height, xaxis }, { domain, range }, width) {
  const plotHeight = height - margin.t - margin.b;
  const panelHeight = plotHeight * (domain[1] - domain[0]);
  /** @type {Scale} */
  const toX = (x) => width * shareOf(x, xaxis.range);
  /** @type {Scale} */
  const toY = (y) => panelHeight * (1 - shareOf(y, range));
  const paths = traces.map(
    (trace) => `<path ${tracePath(trace, toX, toY)} opacity="${trace.opacity ?? 1}"/>`,
  );
  const place = `left:${margin.l}px;top:${margin.t + plotHeight * (1 - domain[1])}px`;
  return `<svg style="${place}" width="${width}" height="${panelHeight}">${paths.join("")}</svg>`;
}
