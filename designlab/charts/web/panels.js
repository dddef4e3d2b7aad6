// The parts above the live figure's plot: the verdict, the legend and the switches.

import { element } from "./dom.js";
import { percent, sentence } from "./words.js";

/** @import { LiveData, View } from "./types.js" */
/** @import { Verdict } from "./verdict.js" */

export class VerdictBox {
  #box;
  #sentence;
  #numbers;

  /** @param {HTMLElement} parent */
  constructor(parent) {
    this.#box = element("div", "dl-verdict", parent);
    this.#sentence = element("div", "dl-sentence", this.#box);
    this.#sentence.role = "status";
    this.#numbers = element("div", "dl-numbers", this.#box);
  }

  /**
   * @param {LiveData} data
   * @param {Verdict} verdict
   * @param {boolean} keepHeight So that the bars hold still during a drag.
   */
  show(data, verdict, keepHeight) {
    if (keepHeight) this.#box.style.height ||= `${this.#box.offsetHeight}px`;
    else this.#box.style.height = "";
    this.#box.dataset.kind = verdict.kind;
    this.#sentence.textContent = sentence(data, verdict);

    const optimal = verdict.kind === "optimal";
    let numbers = `${data.criterion}-efficiency ${percent(verdict.efficiency, { optimal })}`;
    if (!data.hideGuarantee) {
      const guarantee = percent(verdict.guarantee, { optimal, atLeast: true });
      const formula = `${data.boundSymbol}\u00a0/\u00a0max\u00a0${data.symbol}`;
      numbers += ` · the theorem guarantees ${guarantee} (${formula})`;
    }
    this.#numbers.textContent = numbers;
  }
}

const MARKS = { dots: "● ", above: "▲ ", bound: "╍╍ ", ghostDots: "◇ " };

export class Legend {
  #entries;

  /** @param {HTMLElement} parent */
  constructor(parent) {
    const legend = element("span", "dl-legend", parent);
    this.#entries = Object.entries(MARKS).map(([role, symbol]) => {
      const item = element("span", "", legend);
      return { role, item, mark: element("b", "", item, symbol), text: element("span", "", item) };
    });
  }

  /**
   * @param {LiveData} data
   * @param {Verdict} verdict
   * @param {View} view
   */
  show(data, verdict, view) {
    const value = verdict.bound.toLocaleString("en-US", { maximumSignificantDigits: 7 });
    const bound = view.ratio ? "bound 1" : `bound ${data.boundSymbol} = ${value}`;
    for (const { role, item, mark, text } of this.#entries) {
      const trace = data.figure.data.find(({ meta }) => meta === role);
      mark.style.color = (trace?.marker ?? trace?.line)?.color ?? "";
      text.textContent = role === "bound" ? bound : (trace?.name ?? "");
      item.hidden = role === "ghostDots" && !view.ghost;
    }
  }
}

/** @type {(keyof View)[]} */
const SWITCHES = ["ratio", "ghost", "zoom"];

export class Switches {
  #switches;

  /**
   * @param {HTMLElement} parent
   * @param {(name: keyof View, on: boolean) => void} onChange
   */
  constructor(parent, onChange) {
    this.node = element("span", "dl-switches", parent);
    this.#switches = SWITCHES.map((name) => {
      const label = element("label", "", this.node);
      const input = element("input", "", label);
      input.type = "checkbox";
      input.onchange = () => onChange(name, input.checked);
      return { name, input, caption: element("span", "", label) };
    });
  }

  /** @param {LiveData} data */
  show({ view, symbol, boundSymbol }) {
    const captions = {
      ratio: `Show ${symbol} / ${boundSymbol}`,
      ghost: "Show the optimum",
      zoom: "Zoom on the bound",
    };
    for (const { name, input, caption } of this.#switches) {
      input.checked = view[name];
      caption.textContent = captions[name];
    }
  }
}
