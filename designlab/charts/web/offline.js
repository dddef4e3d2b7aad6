// Starts the live figure in the page that needs no server.

import { element } from "./dom.js";
import { Live } from "./live.js";
import { loadedPlotly } from "./plotly.js";

/**
 * @param {HTMLElement} parent
 * @param {import("./types.js").LiveData} data
 */
export function start(parent, data) {
  let view = data.view;
  const live = new Live(loadedPlotly(), parent, ({ ratio, ghost, zoom }) => {
    view = { ratio, ghost, zoom };
  });
  const buttons = element("p", "dl-buttons", parent);
  const choices = { "Start again": data.weights, "Jump to the optimum": data.best };
  for (const [label, weights] of Object.entries(choices)) {
    element("button", "", buttons, label).onclick = () => live.load({ ...data, view, weights });
  }
  live.load(data);
}
