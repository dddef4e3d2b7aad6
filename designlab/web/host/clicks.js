// Holds a click back until the page has caught up, so that it acts on what the visitor typed.

import { expectRun, isOutOfDate, whileTrue } from "./runs.js";
import {
  APPLY,
  BUTTON,
  DOWNLOAD,
  FORM_REFUSAL,
  FROM_RESULT,
  LINK_TO_FOLLOW,
  MENU_ITEM,
  OTHER_OPTION,
  OUT_OF_RANGE,
  PAGE_LINK,
  REFUSAL,
  SHARE,
  STEPPER,
  TICK,
  UNAPPLIED,
} from "./selectors.js";
import { noteStep, wouldStepFromAnOldNumber } from "./steppers.js";
import { sendTyping } from "./typing.js";

const PICTURE = ".dl-save button";
// These give the page's result away or go on from it, and so need all of its input to be in force.
const RESULTS = [DOWNLOAD, PICTURE, SHARE, FROM_RESULT].join();
const HELD = [RESULTS, BUTTON, PAGE_LINK].join();
const CAUSES_A_RUN = [BUTTON, MENU_ITEM, OTHER_OPTION].join();
const HANDOVER = 300; // milliseconds
const STILL = 5; // pixels that a pointer may move within one click

/** @type {{control: HTMLElement, x: number, y: number} | undefined} */
let pressed;
/** @type {HTMLElement | undefined} */
let released;

export function watchClicks() {
  document.addEventListener("pointerdown", notePress, { capture: true });
  document.addEventListener("click", holdBack, { capture: true });
  document.addEventListener("change", (event) => {
    const widget = closest(event, TICK);
    if (widget) expectRun(widget);
  });
  // page.css starts an animation on it, which tells of its arrival at no cost to other changes.
  document.addEventListener("animationstart", (event) => closest(event, LINK_TO_FOLLOW)?.click());
}

/**
 * @param {Event} event
 * @param {string} selector
 * @returns {HTMLElement | null}
 */
function closest({ target }, selector) {
  return target instanceof Element ? target.closest(selector) : null;
}

/** @param {PointerEvent} event */
function notePress(event) {
  const control = closest(event, HELD);
  pressed = control ? { control, x: event.clientX, y: event.clientY } : undefined;
}

/**
 * The press leaves a field, and the server's answer to that may move the control from under it.
 * @param {MouseEvent} event
 */
function controlMeant(event) {
  const press = pressed;
  if (!event.isTrusted) return closest(event, HELD);
  pressed = undefined;
  const isStill = press && Math.hypot(event.clientX - press.x, event.clientY - press.y) <= STILL;
  return isStill ? press.control : closest(event, HELD);
}

/** @param {MouseEvent} event */
function holdBack(event) {
  const control = controlMeant(event);
  const opensATab = event.ctrlKey || event.metaKey || event.shiftKey;
  if (control && control !== released && !opensATab) {
    sendTyping();
    if (control !== closest(event, HELD) || mustWait(control)) {
      postpone(event, control);
      return;
    }
  }
  const stepper = closest(event, STEPPER);
  if (stepper && stepper !== released && wouldStepFromAnOldNumber(stepper))
    postpone(event, stepper);
  else noteChange(event);
}

/**
 * @param {MouseEvent} event
 * @param {HTMLElement} control
 */
function postpone(event, control) {
  event.preventDefault();
  event.stopPropagation();
  clickWhenReady(control);
}

/** @param {MouseEvent} event */
function noteChange(event) {
  const stepper = closest(event, STEPPER);
  if (stepper) {
    noteStep(stepper);
    expectRun(stepper);
  } else if (closest(event, CAUSES_A_RUN)) expectRun();
}

/** @param {HTMLElement} control */
function mustWait(control) {
  if (isBehind(control) || faultBefore(control)) return true;
  return control.matches(RESULTS) && document.querySelector(UNAPPLIED) !== null;
}

/** @param {HTMLElement | undefined} control */
function isBehind(control) {
  if (!control) return isOutOfDate(null);
  const form = control.matches(RESULTS) ? document.querySelector(APPLY) : null;
  return isOutOfDate(control) || isOutOfDate(form);
}

/**
 * What shows that some input is not in force, if the control needs all of it.
 * @param {HTMLElement} control
 * @returns {HTMLElement | null}
 */
function faultBefore(control) {
  const needsAll = control.matches(`${RESULTS}, ${APPLY}`);
  return needsAll ? document.querySelector(`${OUT_OF_RANGE}, ${REFUSAL}`) : null;
}

/** @param {HTMLElement} control */
function showWhyNot(control) {
  const fault = faultBefore(control) ?? document.querySelector(FORM_REFUSAL);
  fault?.scrollIntoView({ block: "center" });
  fault?.focus({ preventScroll: true });
}

/** @param {HTMLElement} control */
async function clickWhenReady(control) {
  const page = location.pathname;
  const find = () => (location.pathname === page ? current(control) : undefined);
  control.ariaBusy = "true";
  await whileTrue(() => isBehind(find()));
  /** @type {HTMLElement | null} */
  const apply = document.querySelector(APPLY);
  if (control.matches(RESULTS) && document.querySelector(UNAPPLIED) && !faultBefore(control)) {
    if (apply && find()) release(apply);
    await whileTrue(() => isBehind(find()));
  }
  if (control.matches(`${PICTURE}, ${STEPPER}`)) {
    await handedOver();
    await whileTrue(() => isBehind(find()));
  }
  control.ariaBusy = null;
  const found = find();
  if (found && !mustWait(found)) release(found);
  else if (found) showWhyNot(found);
}

/** Streamlit hands a figure or a field its data a moment after it has marked it as current. */
async function handedOver() {
  await new Promise(requestAnimationFrame);
  await new Promise((resolve) => setTimeout(resolve, HANDOVER));
  await new Promise(requestAnimationFrame);
}

/**
 * The control, or the one that a run has put in its place.
 * @param {HTMLElement} control
 */
function current(control) {
  if (control.isConnected) return control;
  const controls = /** @type {HTMLElement[]} */ ([...document.querySelectorAll(HELD)]);
  const alike = controls.filter((other) => other.textContent === control.textContent);
  const shown = alike.filter((other) => other.checkVisibility());
  return shown.length === 1 ? shown[0] : undefined;
}

/** @param {HTMLElement} control */
function release(control) {
  released = control;
  control.click();
  released = undefined;
}
