// The live figure: verdict, variance curve and weight bars, redrawn in the browser on every move.

const REST_MS = 120;

// The variance axis, in multiples of the bound.
function ratioRange(verdict, zoom) {
  const highest = Math.max(1, ...verdict.ratio.filter(Number.isFinite));
  if (!zoom || verdict.singular) return [0, Math.ceil(highest * 4.3) / 4];
  const span = verdict.kind === "optimal" ? 0.01 : highest - 1;
  return [Math.max(0, 1 - 3 * span), 1 + 1.5 * span];
}

function liveFigure(model, weights, verdict, view) {
  const { best, singular } = verdict;
  const bound = Number.isFinite(verdict.bound) ? verdict.bound : best.bound;
  const unit = view.ratio ? 1 : bound;
  const [low, high] = ratioRange(verdict, view.zoom).map((y) => y * unit);
  const ceiling = high - 0.05 * (high - low);
  const y = verdict.variance.map((v) => (v === Infinity ? ceiling : (v / bound) * unit));
  const above = verdict.ratio.map((ratio) => ratio > 1 + model.tolerance);
  const curve = (of) => model.curveTable.map((row) => (dot(row, of.slopes) / of.bound) * unit);
  const points = (values, keep) => ({
    x: model.x.filter((_, d) => keep(d)),
    y: values.filter((_, d) => keep(d)),
    text: model.names.filter((_, d) => keep(d)),
  });
  const infinite = { mode: "markers+text", texttemplate: "∞", textposition: "bottom center" };
  const traces = {
    ghostCurve: view.ghost && { x: model.curveX, y: curve(best) },
    ghostDots: view.ghost && points(best.ratio.map((ratio) => ratio * unit), () => true),
    ghostBars: view.ghost && points(model.best, (d) => model.best[d] > 0),
    bound: verdict.bound === bound && { x: model.figure.layout.xaxis.range, y: [unit, unit] },
    curve: !singular && { x: model.curveX, y: curve(verdict) },
    dots: points(y, (d) => !above[d]),
    above: { ...points(y, (d) => above[d]), ...(singular && { ...infinite, hovertemplate: "%{text}: ∞<extra></extra>" }) },
    bars: { x: model.x, y: weights },
  };
  const { layout, data } = model.figure;
  const title = view.ratio ? `${model.symbol} / ${model.boundSymbol}` : `${model.quantity} ${model.symbol}(d, ξ)`;
  return {
    data: data.map((trace) => ({ ...trace, ...traces[trace.meta] })),
    layout: { ...layout, yaxis: { ...layout.yaxis, range: [low, high], title: { text: title, standoff: 6 } } },
  };
}

function createLegend(parent) {
  const key = (mark) => {
    const item = element("span", "", parent);
    return { item, mark: element("b", "", item, mark), text: element("span", "", item) };
  };
  const keys = { dots: key("● "), above: key("▲ "), bound: key("╍╍ "), ghostDots: key("◇ ") };
  return (model, verdict, view) => {
    for (const trace of model.figure.data.filter(({ meta }) => meta in keys)) {
      keys[trace.meta].mark.style.color = (trace.marker ?? trace.line).color;
      keys[trace.meta].text.textContent = trace.name;
    }
    const value = verdict.bound.toLocaleString("en-US", { maximumSignificantDigits: 7 });
    keys.bound.text.textContent = `bound ${view.ratio ? 1 : `${model.boundSymbol} = ${value}`}`;
    keys.ghostDots.item.hidden = !view.ghost;
  };
}

// `report({w, ratio, ghost, zoom})` hears of each finished change. Returns the way to load data.
function createLive(Plotly, parent, report) {
  const root = element("div", "dl-live", parent);
  const box = element("div", "dl-verdict", root);
  const status = Object.assign(element("div", "dl-sentence", box), { role: "status" });
  const numbers = element("div", "dl-numbers", box);
  const bar = element("div", "dl-bar", root);
  const showLegend = createLegend(element("span", "dl-legend", bar));
  const switches = element("span", "dl-switches", bar);
  const stage = element("div", "dl-stage", root);
  const plot = createPlot(Plotly, stage);
  const sketch = createSketch(stage);
  let model, weights, view, text, frame, resting;

  const handles = createHandles(stage, (next, done) => {
    weights = next.map((w) => w / sum(next));
    frame ??= requestAnimationFrame(() => draw(!done));
    if (!done) return;
    text = next.flatMap((w, d) => (w ? [`${model.labels[d]}:${w}`] : [])).join();
    report({ w: text, ...view });
  });
  const boxes = ["ratio", "ghost", "zoom"].map((name) => {
    const label = element("label", "", switches);
    const input = Object.assign(element("input", "", label), { type: "checkbox" });
    input.onchange = () => {
      view = { ...view, [name]: input.checked };
      draw();
      report({ w: text, ...view });
    };
    return { name, input, caption: element("span", "", label) };
  });
  addSaveButtons(Plotly, switches, plot, () => "variance");

  function draw(moving = false) {
    frame = undefined;
    clearTimeout(resting);
    const verdict = judge(model, weights);
    const optimal = verdict.kind === "optimal";
    root.verdict = verdict; // for the tests
    box.style.height = handles.dragging() ? box.style.height || `${box.offsetHeight}px` : "";
    box.dataset.kind = verdict.kind;
    status.textContent = sentence(model, verdict);
    const guarantee =
      ` · the theorem guarantees ${percent(verdict.guarantee, optimal, true)} ` +
      `(${model.boundSymbol}\u00a0/\u00a0max\u00a0${model.symbol})`;
    numbers.textContent = `${model.criterion}-efficiency ${percent(verdict.efficiency, optimal)}${model.plain ? "" : guarantee}`;
    showLegend(model, verdict, view);
    handles.show(weights, verdict.worst);
    const figure = liveFigure(model, weights, verdict, view);
    const axes = plot.figure()?.layout;
    if (moving && !verdict.singular && Math.max(...verdict.variance) / (view.ratio ? verdict.bound : 1) < axes.yaxis.range[1]) {
      sketch(figure.data, axes);
      resting = setTimeout(draw, REST_MS);
    } else {
      plot.draw(figure);
      sketch();
    }
  }

  function load(data) {
    ({ weights, view, text } = model = data);
    const ratio = `Show ${model.symbol} / ${model.boundSymbol}`;
    const captions = { ratio, ghost: "Show the optimum", zoom: "Zoom on the bound" };
    for (const { name, input, caption } of boxes) {
      input.checked = view[name];
      caption.textContent = captions[name];
    }
    handles.setModel(model);
    draw();
  }

  return { load, dragging: handles.dragging };
}
