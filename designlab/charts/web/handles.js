// The handles on the weight bars, moved by mouse, touch and keys.

const FEW_BARS = 24; // with more, only one handle is a tab stop and only one shows its value

// Sets one weight. The others keep their proportions, and all are rounded as the link will be.
function withWeight(weights, index, value) {
  if (weights.length === 1) return [1];
  const chosen = Math.min(1, Math.max(0, value));
  let others = weights.map((w, d) => (d === index ? 0 : w));
  if (!sum(others)) others = weights.map((_, d) => Number(d !== index));
  const scale = (1 - chosen) / sum(others);
  return others.map((w, d) => Number((d === index ? chosen : w * scale).toPrecision(6)));
}

// Lays a panel over the bars. `change(weights, done)` hears of every move.
function createHandles(parent, change) {
  const panel = element("div", "dl-handles", parent);
  let model, weights, drag;
  let knobs = [];
  const across = (x) => {
    const [left, right] = model.figure.layout.xaxis.range;
    return (x - left) / (right - left);
  };
  const pointed = (event) => {
    const box = panel.getBoundingClientRect();
    return { x: (event.clientX - box.left) / box.width, w: (box.bottom - event.clientY) / box.height };
  };
  const follow = (event) => {
    const value = Math.round((pointed(event).w + drag.offset) * 1000) / 1000;
    drag.now = withWeight(drag.start, drag.index, value);
    change(drag.now, false);
  };

  panel.onpointerdown = (event) => {
    if (event.button) return;
    event.preventDefault();
    const { x, w } = pointed(event);
    const distances = model.x.map((at) => Math.abs(across(at) - x));
    const index = distances.indexOf(Math.min(...distances));
    const onKnob = event.target !== panel;
    drag = { index, start: weights, offset: onKnob ? weights[index] - w : 0 };
    panel.setPointerCapture(event.pointerId);
    knobs[index].focus({ preventScroll: true });
    if (!onKnob) follow(event);
  };
  panel.onpointermove = (event) => drag && follow(event);
  panel.onlostpointercapture = () => {
    const moved = drag?.now;
    drag = undefined;
    if (moved) change(moved, true);
  };
  panel.onkeydown = (event) => {
    const index = knobs.indexOf(event.target);
    const sideways = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    const step = event.shiftKey ? 0.001 : 0.01;
    const steps = { ArrowUp: step, ArrowRight: step, PageUp: 0.1, End: 1 };
    const by = { ...steps, ArrowDown: -step, ArrowLeft: -step, PageDown: -0.1, Home: -1 }[event.key];
    if (!by || event.altKey || event.metaKey) return;
    event.preventDefault();
    if (event.shiftKey && sideways) knobs[index + sideways]?.focus();
    else change(withWeight(weights, index, weights[index] + by), true);
  };

  function setModel(next) {
    const same = model && model.names.join() === next.names.join();
    model = next;
    const { margin, height, yaxis2 } = model.figure.layout;
    Object.assign(panel.style, {
      left: `${margin.l}px`,
      right: `${margin.r}px`,
      bottom: `${margin.b}px`,
      height: `${(height - margin.t - margin.b) * yaxis2.domain[1]}px`,
    });
    if (same) return; // keeps the keyboard's focus
    panel.replaceChildren();
    panel.classList.toggle("dl-many", model.x.length > FEW_BARS);
    knobs = model.x.map((x, d) => {
      const knob = element("div", "dl-knob", panel);
      Object.assign(knob, { role: "slider", ariaLabel: `Weight of ${model.names[d]}`, title: model.names[d] });
      Object.assign(knob, { ariaValueMin: 0, ariaValueMax: 1, ariaOrientation: "vertical" });
      knob.style.left = `${100 * across(x)}%`;
      knob.style.width = `${100 * (across(x + model.widths[d]) - across(x))}%`;
      return knob;
    });
  }

  function show(next, worst) {
    weights = next;
    const few = knobs.length <= FEW_BARS;
    knobs.forEach((knob, d) => {
      const value = weights[d].toFixed(3);
      knob.tabIndex = few || d === worst ? 0 : -1;
      knob.ariaValueNow = weights[d];
      if (knob.dataset.rounded === value) return;
      knob.dataset.rounded = value;
      knob.dataset.label = `${model.labels[d]}: ${value}`;
      knob.style.bottom = `${100 * weights[d]}%`;
    });
  }

  return { setModel, show, dragging: () => Boolean(drag) };
}
