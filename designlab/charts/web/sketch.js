// A redraw by plotly takes longer than a frame. While the pointer moves, the traces are copied
// over plotly's axes as one SVG path each, and plotly catches up as soon as the pointer rests.

const SHAPES = {
  circle: (r) => `m${-r},0a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`,
  "triangle-up": (r) => `m0,${-r}l${1.15 * r},${1.5 * r}h${-2.3 * r}z`,
  "diamond-open": (r) => `m0,${-1.3 * r}l${1.3 * r},${1.3 * r} ${-1.3 * r},${1.3 * r} ${-1.3 * r},${-1.3 * r}z`,
};
const DASHES = { solid: "", dash: "9,9", dot: "3,3" };

function tracePath(trace, toX, toY) {
  const at = (i) => `${toX(trace.x[i]).toFixed(1)},${toY(trace.y[i]).toFixed(1)}`;
  const each = (draw) => trace.x.map((_, i) => draw(i)).join("");
  const { line, marker } = trace;
  if (line) {
    const d = each((i) => (i ? "L" : "M") + at(i));
    return `d="${d}" fill="none" stroke="${line.color}" stroke-width="2" stroke-dasharray="${DASHES[line.dash]}"`;
  }
  if (trace.type === "bar") {
    const half = (i) => (toX(trace.width[i]) - toX(0)) / 2;
    return `d="${each((i) => `M${at(i)}h${half(i)}V${toY(0)}h${-2 * half(i)}V${toY(trace.y[i])}z`)}" fill="${marker.color}"`;
  }
  const paint = marker.symbol.endsWith("open") ? 'fill="none" stroke' : "fill";
  return `d="${each((i) => `M${at(i)}${SHAPES[marker.symbol](marker.size / 2)}`)}" ${paint}="${marker.color}"`;
}

// Returns a function that shows `traces` on the axes of `layout`, or nothing if called bare.
function createSketch(stage) {
  const layer = element("div", "dl-sketch", stage);
  let stageWidth;
  return (traces, layout) => {
    if (!stage.classList.contains("dl-sketching")) stageWidth = stage.clientWidth;
    stage.classList.toggle("dl-sketching", Boolean(traces));
    if (!traces) return layer.replaceChildren();
    const { margin, height, xaxis } = layout;
    const [width, tall] = [stageWidth - margin.l - margin.r, height - margin.t - margin.b];
    const scale = ([low, high], from, to) => (x) => from + ((to - from) * (x - low)) / (high - low);
    const panels = Object.entries({ y: layout.yaxis, y2: layout.yaxis2 }).map(([name, { domain, range }]) => {
      const high = tall * (domain[1] - domain[0]);
      const paths = traces
        .filter((trace) => (trace.yaxis ?? "y") === name)
        .map((trace) => `<path ${tracePath(trace, scale(xaxis.range, 0, width), scale(range, high, 0))} opacity="${trace.opacity ?? 1}"/>`);
      const place = `left:${margin.l}px;top:${margin.t + tall * (1 - domain[1])}px`;
      return `<svg style="${place}" width="${width}" height="${high}">${paths.join("")}</svg>`;
    });
    layer.innerHTML = panels.join("");
  };
}
