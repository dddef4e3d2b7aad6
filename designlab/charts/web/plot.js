// Draws a figure in the page's own text colour and font, with buttons to save it.

function element(tag, className, parent, text = "") {
  const node = Object.assign(document.createElement(tag), { className, textContent: text });
  parent.append(node);
  return node;
}

// Returns a function that draws a figure into `parent`.
function createPlot(Plotly, parent) {
  const node = element("div", "dl-plot", parent);
  let current;
  const draw = (figure) => {
    current = figure;
    const { color, fontFamily } = getComputedStyle(node);
    const layout = { ...structuredClone(figure.layout), font: { color, family: fontFamily, size: 13 } };
    node.style.height = `${layout.height}px`;
    return Plotly.react(node, figure.data, layout, { displayModeBar: false });
  };
  // The style sheet gives `color` a transition, so this fires when the theme changes.
  node.addEventListener("transitionend", (event) => event.target === node && current && draw(current));
  new ResizeObserver(() => current && node.offsetWidth && Plotly.Plots.resize(node)).observe(node);
  return { node, draw, figure: () => current };
}

// A saved chart is dark on white and 16:9, with type large enough for a slide.
function addSaveButtons(Plotly, parent, plot, name) {
  const row = element("span", "dl-save", parent);
  for (const format of ["svg", "png"]) {
    const button = element("button", "", row, `↓ ${format.toUpperCase()}`);
    button.setAttribute("aria-label", `Save this chart as ${format.toUpperCase()}`);
    button.onclick = () => {
      const { data, layout } = structuredClone(plot.figure());
      Object.assign(layout, {
        font: { color: "#1B1F27", size: 20, family: "Helvetica, Arial, sans-serif" },
        paper_bgcolor: "white",
        margin: { l: 110, r: 30, t: 60, b: 80 },
        showlegend: true,
      });
      const size = { width: 1280, height: 720, scale: format === "png" ? 1.5 : 1 };
      Plotly.downloadImage({ data, layout }, { format, filename: name(), ...size });
    };
  }
}
