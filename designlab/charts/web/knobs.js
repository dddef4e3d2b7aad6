// Points laid over a chart and moved in two directions, by pointer or arrow keys.

import { clamp, shareOf } from "./arithmetic.js";
import { coverPlot, element } from "./dom.js";

/** @import { Figure, Knob } from "./types.js" */

const STEP = 0.01;
const STEADY_PIXELS = 5; // a sideways drag that strays less leaves the height exactly as it was

/** @type {Record<string, number[] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

/**
 * The nearest whole step from `low` to 1.
 * @param {number} value
 * @param {number} low
 */
function snapped(value, low) {
  return clamp(Math.round(value * 100) / 100, low, 1);
}

export class Knobs {
  #panel;
  #onMove;
  /** @type {Knob[]} */
  #knobs = [];
  /** @type {HTMLElement[]} */
  #nodes = [];
  #range = [0, 1];
  #grabbed = { y: 0, clientY: 0 };
  #moving = false;

  /**
   * @param {HTMLElement} stage
   * @param {(move: {index: number, x: number, y: number}) => void} onMove Hears of finished moves.
   */
  constructor(stage, onMove) {
    this.#panel = element("div", "dl-knobs", stage);
    this.#onMove = onMove;
  }

  /** @param {Figure} figure */
  show({ knobs, layout }) {
    if (!knobs || this.#moving) return;
    coverPlot(this.#panel, layout, layout[knobs[0].axis].domain?.[1] ?? 1);
    this.#knobs = structuredClone(knobs);
    this.#range = layout.xaxis.range;
    if (this.#nodes.length !== knobs.length) {
      this.#panel.replaceChildren();
      this.#nodes = knobs.map((knob, index) => this.#add(knob, index));
    }
    knobs.forEach(({ x, y }, index) => this.#place(index, x, y));
  }

  /**
   * @param {Knob} knob
   * @param {number} index
   */
  #add({ label, left }, index) {
    const node = element("div", "dl-knob", this.#panel);
    node.role = "slider";
    node.tabIndex = 0;
    node.ariaLabel = label;
    node.ariaValueMin = String(left);
    node.ariaValueMax = "1";
    node.onpointerdown = (event) => {
      this.#grabbed = { y: this.#knobs[index].y, clientY: event.clientY };
      node.setPointerCapture(event.pointerId);
    };
    node.onpointermove = (event) => {
      if (node.hasPointerCapture(event.pointerId)) this.#follow(index, event);
    };
    node.onkeydown = (event) => this.#press(index, event);
    node.onkeyup = () => this.#finish(index);
    node.onlostpointercapture = () => this.#finish(index);
    return node;
  }

  /**
   * @param {number} index
   * @param {PointerEvent} event
   */
  #follow(index, event) {
    const box = this.#panel.getBoundingClientRect();
    const [left, right] = this.#range;
    const x = left + (right - left) * shareOf(event.clientX, [box.left, box.right]);
    const rise = this.#grabbed.clientY - event.clientY;
    let y = this.#grabbed.y;
    if (Math.abs(rise) > STEADY_PIXELS) y = snapped(y + rise / box.height, 0);
    this.#moving = true;
    this.#place(index, snapped(x, this.#knobs[index].left), y);
  }

  /**
   * @param {number} index
   * @param {KeyboardEvent} event
   */
  #press(index, event) {
    const direction = ARROWS[event.key];
    if (!direction) return;
    event.preventDefault();
    const [right, up] = direction;
    const { x, y, left } = this.#knobs[index];
    this.#moving = true;
    this.#place(index, snapped(x + right * STEP, left), up ? snapped(y + up * STEP, 0) : y);
  }

  /** @param {number} index */
  #finish(index) {
    if (this.#moving) this.#onMove({ index, x: this.#knobs[index].x, y: this.#knobs[index].y });
    this.#moving = false;
  }

  /**
   * @param {number} index
   * @param {number} x
   * @param {number} y
   */
  #place(index, x, y) {
    Object.assign(this.#knobs[index], { x, y });
    const node = this.#nodes[index];
    node.style.left = `${100 * shareOf(x, this.#range)}%`;
    node.style.bottom = `${100 * y}%`;
    node.ariaValueNow = String(x);
    node.ariaValueText = `${x.toFixed(2)} across, ${y.toFixed(2)} up`;
  }
}
