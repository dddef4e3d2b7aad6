// The − and + of a number. The answer to one click puts its number into the field, though the
// visitor may have clicked again since. A click that went on from that old number would be lost.

import { isOutOfDate } from "./runs.js";
import { ELEMENT } from "./selectors.js";

/** @type {WeakMap<Element, string[]>} By field: the numbers that its latest clicks have left. */
const numbersLeft = new WeakMap();

/** @param {Element} stepper */
export function noteStep(stepper) {
  const field = fieldOf(stepper);
  const earlier = isOutOfDate(stepper) ? (numbersLeft.get(field) ?? []) : [];
  numbersLeft.set(field, [...earlier, field.value]);
}

/** @param {Element} stepper */
export function wouldStepFromAnOldNumber(stepper) {
  const field = fieldOf(stepper);
  return numbersLeft.get(field)?.includes(field.value) ?? false;
}

/** @param {Element} stepper */
function fieldOf(stepper) {
  return /** @type {HTMLInputElement} */ (stepper.closest(ELEMENT)?.querySelector("input"));
}
