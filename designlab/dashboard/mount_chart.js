// A plain chart. A click on a point reports its `customdata`.

function create(Plotly, parent, report) {
  const root = Object.assign(element("div", "dl-chart", parent), { role: "figure" });
  const plot = createPlot(Plotly, root);
  let name, listening;
  addSaveButtons(Plotly, root, plot, () => name);
  return (data) => {
    name = data.name;
    root.ariaLabel = data.description;
    plot.draw(data.figure);
    if (data.clickable && !listening) {
      listening = true;
      root.classList.add("dl-clickable");
      plot.node.on("plotly_click", ({ points }) => report(points[0].customdata));
    }
  };
}
