// Points laid over a chart and moved in two directions, by pointer or arrow keys.

// `report({index, x, y})` hears of each finished move. Returns a function that takes a figure.
function createKnobs(stage, report) {
  const panel = element("div", "dl-points", stage);
  const clamp = (value, low) => Math.min(1, Math.max(low, Math.round(value * 100) / 100));
  let points, range, held, startY, grabbedAt;

  function place(index, x, y) {
    Object.assign(points[index], { x, y });
    const node = panel.children[index];
    node.style.left = `${(100 * (x - range[0])) / (range[1] - range[0])}%`;
    node.style.bottom = `${100 * y}%`;
    Object.assign(node, { ariaValueNow: x, ariaValueText: `${x.toFixed(2)} across, ${y.toFixed(2)} up` });
  }
  const move = (index, x, y) => place(index, clamp(x, points[index].left), y === undefined ? startY : clamp(y, 0));
  const finish = (index) => report({ index, x: points[index].x, y: points[index].y });

  function addKnob({ label, left }, index) {
    const node = element("div", "dl-point", panel);
    Object.assign(node, { role: "slider", ariaLabel: label, tabIndex: 0, ariaValueMin: left, ariaValueMax: 1 });
    node.onpointerdown = (event) => {
      [startY, grabbedAt] = [points[index].y, event.clientY];
      node.setPointerCapture(event.pointerId);
    };
    node.onpointermove = (event) => {
      if (!node.hasPointerCapture(event.pointerId)) return;
      const box = panel.getBoundingClientRect();
      const x = range[0] + ((range[1] - range[0]) * (event.clientX - box.left)) / box.width;
      held = true;
      const rise = grabbedAt - event.clientY; // a sideways move leaves the height exactly as it was
      move(index, x, Math.abs(rise) > 5 ? startY + rise / box.height : undefined);
    };
    node.onkeydown = (event) => {
      const by = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] }[event.key];
      if (!by) return;
      event.preventDefault();
      held = true;
      startY = points[index].y;
      move(index, points[index].x + by[0] / 100, by[1] ? startY + by[1] / 100 : undefined);
    };
    node.onlostpointercapture = node.onkeyup = () => {
      if (held) finish(index);
      held = false;
    };
  }

  return ({ knobs, layout }) => {
    if (!knobs || held) return;
    const { margin, height } = layout;
    const share = layout[knobs[0].axis].domain?.[1] ?? 1;
    const inset = { left: margin.l, right: margin.r, bottom: margin.b, height: (height - margin.t - margin.b) * share };
    for (const side in inset) panel.style[side] = `${inset[side]}px`;
    [points, range] = [structuredClone(knobs), layout.xaxis.range];
    if (panel.children.length !== points.length) {
      panel.replaceChildren();
      points.forEach(addKnob);
    }
    points.forEach(({ x, y }, index) => place(index, x, y));
  };
}
