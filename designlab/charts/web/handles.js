// The handles on the weight bars, moved by mouse, touch and keys.

import { shareOf } from "./arithmetic.js";
import { coverPlot, element } from "./dom.js";
import { withWeight } from "./weights.js";

/** @import { LiveData } from "./types.js" */

const FEW_BARS = 24; // with more, only one handle is a tab stop and only one shows its value

/** @type {Record<string, number | undefined>} The direction of each arrow key. */
const ARROWS = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 };
/** @type {Record<string, number | undefined>} */
const JUMPS = { PageUp: 0.1, PageDown: -0.1, End: 1, Home: -1 };

export class Handles {
  #panel;
  #onChange;
  /** @type {HTMLElement[]} */
  #handles = [];
  /** @type {number[]} Where each handle stands, as a share of the panel's width. */
  #places = [];
  /** @type {number[]} */
  #weights = [];
  /** @type {string[]} */
  #labels = [];
  #names = "";
  /** @type {{index: number, start: number[], offset: number, latest?: number[]} | undefined} */
  #drag;

  /**
   * @param {HTMLElement} parent
   * @param {(weights: number[], finished: boolean) => void} onChange Hears of every move.
   */
  constructor(parent, onChange) {
    this.#onChange = onChange;
    this.#panel = element("div", "dl-handles", parent);
    this.#panel.onpointerdown = (event) => this.#grab(event);
    this.#panel.onpointermove = (event) => this.#follow(event);
    this.#panel.onlostpointercapture = () => this.#release();
    this.#panel.onkeydown = (event) => this.#press(event);
  }

  get dragging() {
    return this.#drag !== undefined;
  }

  /** @param {LiveData} data */
  setModel({ figure: { layout }, names, labels, x, widths }) {
    coverPlot(this.#panel, layout, layout.yaxis2.domain[1]);
    if (this.#names === names.join()) return; // keeps the keyboard's focus
    this.#names = names.join();
    this.#labels = labels;
    this.#places = x.map((at) => shareOf(at, layout.xaxis.range));
    this.#panel.replaceChildren();
    this.#panel.classList.toggle("dl-many", x.length > FEW_BARS);
    this.#handles = names.map((name, d) => {
      const width = shareOf(x[d] + widths[d], layout.xaxis.range) - this.#places[d];
      return addHandle(this.#panel, name, this.#places[d], width);
    });
  }

  /**
   * @param {number[]} weights
   * @param {number} worst The orbit with the highest variance.
   */
  show(weights, worst) {
    this.#weights = weights;
    const few = this.#handles.length <= FEW_BARS;
    this.#handles.forEach((handle, d) => {
      const rounded = weights[d].toFixed(3);
      handle.tabIndex = few || d === worst ? 0 : -1;
      handle.ariaValueNow = String(weights[d]);
      if (handle.dataset.rounded === rounded) return;
      handle.dataset.rounded = rounded;
      handle.dataset.label = `${this.#labels[d]}: ${rounded}`;
      handle.style.bottom = `${100 * weights[d]}%`;
    });
  }

  /** @param {PointerEvent} event */
  #pointedAt(event) {
    const box = this.#panel.getBoundingClientRect();
    return {
      place: shareOf(event.clientX, [box.left, box.right]),
      weight: shareOf(event.clientY, [box.bottom, box.top]),
    };
  }

  /**
   * A handle is held where it was grabbed. Elsewhere, the nearest bar jumps to the pointer.
   * @param {PointerEvent} event
   */
  #grab(event) {
    if (event.button !== 0) return;
    event.preventDefault();
    const { place, weight } = this.#pointedAt(event);
    const distances = this.#places.map((at) => Math.abs(at - place));
    const index = distances.indexOf(Math.min(...distances));
    const onHandle = event.target !== this.#panel;
    const offset = onHandle ? this.#weights[index] - weight : 0;
    this.#drag = { index, start: this.#weights, offset };
    this.#panel.setPointerCapture(event.pointerId);
    this.#handles[index].focus({ preventScroll: true });
    if (!onHandle) this.#follow(event);
  }

  /** @param {PointerEvent} event */
  #follow(event) {
    const drag = this.#drag;
    if (!drag) return;
    const value = Math.round((this.#pointedAt(event).weight + drag.offset) * 1000) / 1000;
    drag.latest = withWeight(drag.start, drag.index, value);
    this.#onChange(drag.latest, false);
  }

  #release() {
    const weights = this.#drag?.latest;
    this.#drag = undefined;
    if (weights) this.#onChange(weights, true);
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const direction = ARROWS[event.key];
    const change = direction ? direction * (event.shiftKey ? 0.001 : 0.01) : JUMPS[event.key];
    if (!change || event.altKey || event.metaKey) return;
    event.preventDefault();
    const index = this.#handles.findIndex((handle) => handle === event.target);
    if (event.shiftKey && (event.key === "ArrowLeft" || event.key === "ArrowRight")) {
      this.#handles[index + Math.sign(change)]?.focus();
    } else {
      this.#onChange(withWeight(this.#weights, index, this.#weights[index] + change), true);
    }
  }
}

/**
 * @param {HTMLElement} panel
 * @param {string} name
 * @param {number} place
 * @param {number} width
 */
function addHandle(panel, name, place, width) {
  const handle = element("div", "dl-handle", panel);
  handle.role = "slider";
  handle.title = name;
  handle.ariaLabel = `Weight of ${name}`;
  handle.ariaValueMin = "0";
  handle.ariaValueMax = "1";
  handle.ariaOrientation = "vertical";
  handle.style.left = `${100 * place}%`;
  handle.style.width = `${100 * width}%`;
  return handle;
}
