// The live figure: verdict, variance curve and weight bars, redrawn in the browser on every move.

import { sum } from "./arithmetic.js";
import { element } from "./dom.js";
import { Handles } from "./handles.js";
import { Legend, Switches, VerdictBox } from "./panels.js";
import { Plot } from "./plot.js";
import { Sketch } from "./sketch.js";
import { liveFigure } from "./traces.js";
import { check } from "./verdict.js";
import { formatWeights } from "./weights.js";

/** @import { LiveData, Plotly, View } from "./types.js" */
/** @typedef {View & {w?: string}} Change The switches, and the weights as text. */

const REST_MS = 120; // without a move, after which plotly replaces the sketch

export class Live {
  #root;
  #verdictBox;
  #legend;
  #switches;
  #plot;
  #sketch;
  #handles;
  #report;
  /** @type {LiveData | undefined} As loaded, but with the visitor's changes since. */
  #data;
  #framePending = false;
  #restTimer = 0;

  /**
   * @param {Plotly} plotly
   * @param {HTMLElement} parent
   * @param {(change: Change) => void} report Hears of each finished change.
   */
  constructor(plotly, parent, report) {
    this.#report = report;
    this.#root = element("div", "dl-live", parent);
    this.#verdictBox = new VerdictBox(this.#root);
    const bar = element("div", "dl-bar", this.#root);
    this.#legend = new Legend(bar);
    this.#switches = new Switches(bar, (name, on) => this.#switch(name, on));
    const stage = element("div", "dl-stage", this.#root);
    this.#plot = new Plot(plotly, stage);
    this.#plot.addSaveButtons(this.#switches.node, () => "variance");
    this.#sketch = new Sketch(stage);
    this.#handles = new Handles(stage, (weights, finished) => this.#move(weights, finished));
  }

  get dragging() {
    return this.#handles.dragging;
  }

  /** @param {LiveData} data */
  load(data) {
    this.#data = { ...data };
    this.#switches.show(data);
    this.#handles.setModel(data);
    this.#draw();
  }

  /**
   * @param {keyof View} name
   * @param {boolean} on
   */
  #switch(name, on) {
    const data = this.#data;
    if (!data) return;
    data.view = { ...data.view, [name]: on };
    this.#draw();
    this.#report({ w: data.text, ...data.view });
  }

  /**
   * @param {number[]} weights Rounded, so their sum may be a little off 1.
   * @param {boolean} finished
   */
  #move(weights, finished) {
    const data = this.#data;
    if (!data) return;
    const total = sum(weights);
    data.weights = weights.map((w) => w / total);
    if (!this.#framePending) requestAnimationFrame(() => this.#draw(!finished));
    this.#framePending = true;
    if (finished) {
      data.text = formatWeights(weights, data.labels);
      this.#report({ w: data.text, ...data.view });
    }
  }

  #draw(moving = false) {
    const data = this.#data;
    if (!data) return;
    this.#framePending = false;
    clearTimeout(this.#restTimer);
    const verdict = check(data, data.weights);
    Object.assign(this.#root, { verdict }); // for the browser tests
    this.#verdictBox.show(data, verdict, this.dragging);
    this.#legend.show(data, verdict, data.view);
    this.#handles.show(data.weights, verdict.worst);

    const figure = liveFigure(data, data.weights, verdict, data.view);
    const axes = this.#plot.figure?.layout;
    const highest = Math.max(...(data.view.ratio ? verdict.ratio : verdict.variance));
    if (moving && axes && highest < axes.yaxis.range[1]) {
      this.#sketch.show(figure.data, axes);
      this.#restTimer = setTimeout(() => this.#draw(), REST_MS);
    } else {
      this.#plot.draw(figure);
      this.#sketch.hide();
    }
  }
}
