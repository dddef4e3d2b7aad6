// A figure in three dimensions, which can be turned. Drawing it takes far longer than a frame, so
// that waits until nothing is being moved.

import { element } from "../dom.js";
import { Plot } from "./plot.js";

/** @import { Solid } from "../diagram/types.js" */
/** @import { Figure, PlotlyLoader } from "../types.js" */

const REST = 250; // milliseconds

/** @type {boolean | undefined} */
let isWebGlThere;

export function hasWebGl() {
  isWebGlThere ??= document.createElement("canvas").getContext("webgl") !== null;
  return isWebGlThere;
}

export class SolidNode {
  #plot;
  #onChange;
  /** @type {{solid: Solid, height: number} | undefined} */
  #wanted;
  #drawn = "";
  #timer = 0;

  /**
   * @param {PlotlyLoader} loadPlotly
   * @param {HTMLElement} parent
   * @param {() => void} onChange Called when it has been drawn, or erased.
   */
  constructor(loadPlotly, parent, onChange) {
    const root = element("div", "dl-solid", parent);
    root.ariaHidden = "true"; // the answer says in words what it shows
    this.#plot = new Plot(loadPlotly, root, () => this.#drawAtRest());
    this.#onChange = onChange;
    new ResizeObserver(() => {
      if (root.offsetWidth === 0) this.#erase();
      else if (!this.isDrawn) this.#drawAtRest();
    }).observe(root);
  }

  get isDrawn() {
    return this.#drawn !== "";
  }

  /**
   * @param {Solid | undefined} solid
   * @param {number} height
   */
  show(solid, height) {
    this.#wanted = solid && { solid, height };
    this.#drawAtRest();
  }

  /** Out of sight, plotly would still work on it in every frame, and keep its WebGL context. */
  #erase() {
    this.#plot.erase();
    this.#drawn = "";
    this.#onChange();
  }

  #drawAtRest() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#draw(), REST);
  }

  #draw() {
    if (!this.#wanted || !this.#plot.ready || this.#plot.node.offsetWidth === 0) return;
    if (document.querySelector(".dl-dragging")) {
      this.#drawAtRest();
      return;
    }
    const { data, layout } = this.#wanted.solid.figure();
    const figure = { data, layout: { ...layout, height: this.#wanted.height } };
    const json = JSON.stringify(figure);
    if (json === this.#drawn) return;
    this.#plot.draw(/** @type {Figure} */ (figure));
    this.#drawn = json;
    this.#onChange();
  }
}
