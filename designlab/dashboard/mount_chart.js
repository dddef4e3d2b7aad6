// A plain chart. A click on a point reports its `customdata`.

function create(Plotly, parent, report) {
  const root = Object.assign(element("div", "dl-chart", parent), { role: "figure" });
  const plot = createPlot(Plotly, root);
  let name, listening, drawn;
  addSaveButtons(Plotly, root, plot, () => name);
  return (data) => {
    name = data.name;
    root.ariaLabel = data.description;
    const json = JSON.stringify(data.figure);
    if (json !== drawn) plot.draw(data.figure);
    drawn = json;
    if (data.clickable && !listening) {
      listening = true;
      root.classList.add("dl-clickable");
      plot.node.on("plotly_click", ({ points }) => report(points[0].customdata));
    }
  };
}
