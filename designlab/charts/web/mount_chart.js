// A plain chart. It reports the `customdata` of a clicked point, or the move of a knob.

function create(Plotly, parent, report) {
  const root = Object.assign(element("div", "dl-chart", parent), { role: "figure" });
  const stage = element("div", "dl-stage", root);
  const plot = createPlot(Plotly, stage);
  const showKnobs = createKnobs(stage, report);
  let name, drawn;
  addSaveButtons(Plotly, root, plot, () => name);
  return (data) => {
    name = data.name;
    root.ariaLabel = data.description;
    const json = JSON.stringify([data.figure.data, data.figure.layout]);
    if (json !== drawn) plot.draw(data.figure);
    showKnobs(data.figure);
    if (!drawn && data.figure.data.some((trace) => trace.customdata)) {
      root.classList.add("dl-clickable");
      plot.node.on("plotly_click", ({ points }) => report(points[0].customdata));
    }
    drawn = json;
  };
}
