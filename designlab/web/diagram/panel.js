// One panel of a diagram on the page: its title, its picture and its handles.

import { element } from "../dom.js";
import { hasWebGl, SolidNode } from "../plotly/solid.js";
import { frameOf } from "./frame.js";
import { Knob } from "./knob.js";
import { Picture } from "./picture.js";
import { pictureSvg } from "./svg.js";
import { Tag } from "./tag.js";

/** @import { PlotlyLoader } from "../types.js" */
/** @import { Listener } from "./knob.js" */
/** @import { Panel } from "./types.js" */

export class PanelNode {
  #root;
  #title;
  #stage;
  #picture;
  #tag;
  #listener;
  #loadPlotly;
  /** @type {SolidNode | undefined} */
  #solid;
  /** @type {Panel<any> | undefined} */
  #shown;
  /** @type {Knob[]} */
  #knobs = [];

  /**
   * @param {HTMLElement} parent
   * @param {Listener} listener
   * @param {PlotlyLoader} [loadPlotly]
   */
  constructor(parent, listener, loadPlotly) {
    this.#loadPlotly = loadPlotly;
    this.#root = element("figure", "dl-panel", parent);
    this.#title = element("figcaption", "", this.#root);
    this.#stage = element("div", "dl-stage", this.#root);
    this.#picture = new Picture(this.#stage);
    this.#tag = new Tag(this.#stage);
    this.#listener = listener;
  }

  get dragging() {
    return this.#knobs.some((knob) => knob.dragging);
  }

  /**
   * @param {number} sixths
   * @param {string} rows
   */
  place(sixths, rows) {
    this.#root.style.gridColumn = `span ${sixths}`;
    this.#root.style.gridRow = rows;
    this.#root.style.alignSelf = rows.includes("span") ? "start" : "";
  }

  remove() {
    this.#root.remove();
  }

  /**
   * @param {Panel<any>} panel
   * @param {number} width
   * @param {number} em
   */
  show(panel, width, em) {
    const { handles = [] } = panel;
    const frame = frameOf(panel, width, em);
    this.#shown = panel;
    if (panel.solid && this.#loadPlotly && hasWebGl()) {
      this.#solid ??= new SolidNode(this.#loadPlotly, this.#stage, () => this.#showTitle());
    }
    this.#solid?.show(panel.solid, frame.height);
    this.#showTitle();
    // Behind the solid, the picture is needed only to be saved, which nobody does during a drag.
    if (!(this.#turns && document.querySelector(".dl-dragging"))) {
      this.#picture.show(pictureSvg([{ frame, marks: panel.marks, axes: panel }]));
    }
    this.#tag.show(handles, frame);
    this.#knobs.splice(handles.length).forEach((knob) => knob.node.remove());
    handles.forEach((handle, i) => {
      this.#knobs[i] ??= new Knob(this.#stage, this.#listener);
      this.#knobs[i].show(handle, frame);
    });
  }

  get #turns() {
    return Boolean(this.#shown?.solid && this.#solid?.isDrawn);
  }

  #showTitle() {
    if (!this.#shown) return;
    const { title, hint, solid } = this.#shown;
    const words = solid && this.#turns ? solid.title : [title, hint].filter(Boolean).join(": ");
    this.#stage.classList.toggle("dl-turns", this.#turns);
    if (this.#title.textContent !== words) this.#title.textContent = words;
    if (this.#title.dataset.title !== title) this.#title.dataset.title = title;
  }
}
