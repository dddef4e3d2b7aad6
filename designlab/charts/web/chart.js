// A plain chart. It reports the `customdata` of a clicked point, or the move of a knob.

import { element } from "./dom.js";
import { Knobs } from "./knobs.js";
import { Plot } from "./plot.js";

/** @import { ChartData, Plotly } from "./types.js" */

export class Chart {
  #root;
  #plot;
  #knobs;
  #report;
  #name = "";
  #drawn = "";

  /**
   * @param {Plotly} plotly
   * @param {HTMLElement} parent
   * @param {(event: unknown) => void} report
   */
  constructor(plotly, parent, report) {
    this.#report = report;
    this.#root = element("div", "dl-chart", parent);
    this.#root.role = "figure";
    const stage = element("div", "dl-stage", this.#root);
    this.#plot = new Plot(plotly, stage);
    this.#knobs = new Knobs(stage, report);
    this.#plot.addSaveButtons(this.#root, () => this.#name);
  }

  /** @param {ChartData} data */
  load({ figure, name, description }) {
    this.#name = name;
    this.#root.ariaLabel = description;
    const json = JSON.stringify([figure.data, figure.layout]);
    if (json !== this.#drawn) this.#plot.draw(figure);
    this.#knobs.show(figure);
    if (!this.#drawn && figure.data.some((trace) => trace.customdata)) this.#reportClicks();
    this.#drawn = json;
  }

  #reportClicks() {
    this.#root.classList.add("dl-clickable");
    const node = /** @type {any} */ (this.#plot.node); // plotly gives it `on` at the first draw
    /** @param {{points: {customdata: unknown}[]}} click */
    const report = ({ points }) => this.#report(points[0].customdata);
    node.on("plotly_click", report);
  }
}
