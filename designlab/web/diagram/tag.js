// The tag that names the advised handle, and points the way to its ring.

import { element } from "../dom.js";
import { directionOf } from "./directions.js";

/** @import { Frame } from "./frame.js" */
/** @import { Handle } from "./types.js" */

const THERE = 0.5; // pixels from the ring
const CLEARANCE = 0.85; // in lines, from the handle's centre, if it has no disc that is larger
const EDGE = 0.2; // of the panel's width. Nearer to an edge, the tag leans inwards

export class Tag {
  #node;

  /** @param {HTMLElement} parent */
  constructor(parent) {
    this.#node = element("div", "dl-advised dl-tag", parent);
    this.#node.ariaHidden = "true"; // the verdict says the same
  }

  /**
   * It stands above the handle, or below if the ring is above.
   * @param {Handle<any>[]} handles
   * @param {Frame} frame
   */
  show(handles, frame) {
    const handle = handles.find(({ ring }) => ring);
    this.#node.hidden = !handle;
    if (!handle?.ring) return;
    const [left, top] = frame.toPixels(handle.at);
    const [ringLeft, ringTop] = frame.toPixels(handle.ring);
    const words = `${arrowFor(ringLeft - left, top - ringTop)} ${handle.label}`;
    if (this.#node.textContent !== words) this.#node.textContent = words;
    const clearance = frame.em * Math.max(CLEARANCE, (handle.covers ?? 0) / 32);
    const isBelow = ringTop < top - THERE;
    const y = isBelow ? `${top + clearance}px` : `calc(${top - clearance}px - 100%)`;
    this.#node.style.translate = `calc(${left}px - ${overhang(left / frame.width)}%) ${y}`;
  }
}

/**
 * @param {number} right
 * @param {number} up
 */
function arrowFor(right, up) {
  if (Math.hypot(right, up) < THERE) return "✓";
  return directionOf(right, up).arrow;
}

/**
 * The percentage of the tag that lies to the left of its handle.
 * @param {number} place The handle's, as a share of the panel's width.
 */
function overhang(place) {
  if (place < EDGE) return 25;
  return place > 1 - EDGE ? 80 : 50;
}
