// Keeps one figure for each of Streamlit's components, and passes data and events between them.

import { Chart } from "./chart.js";
import { Live } from "./live.js";

/** @import { LiveData, Plotly } from "./types.js" */

/** The live figure. The server echoes each change, and a late echo must not undo a newer move. */
class EchoedLive {
  #live;
  #origin = Math.random().toString(36).slice(2);
  #sent = 0;
  #names = "";

  /**
   * @param {Plotly} plotly
   * @param {HTMLElement} parent
   * @param {(event: unknown) => void} report
   */
  constructor(plotly, parent, report) {
    this.#live = new Live(plotly, parent, (change) => {
      this.#sent += 1;
      report({ ...change, id: this.#lastId });
    });
  }

  get #lastId() {
    return `${this.#origin}-${this.#sent}`;
  }

  /** @param {LiveData} data */
  load(data) {
    const late = data.echo?.startsWith(this.#origin) && data.echo !== this.#lastId;
    const sameModel = this.#names === data.names.join();
    if (sameModel && (late || this.#live.dragging)) return;
    this.#names = data.names.join();
    this.#live.load(data);
  }
}

const KINDS = { chart: Chart, live: EchoedLive };

/** @type {WeakMap<HTMLElement, {load: (data: any) => void}>} */
const figures = new WeakMap();
/** @type {WeakMap<HTMLElement, (event: unknown) => void>} Streamlit gives a new one each time. */
const reporters = new WeakMap();

/**
 * @param {Plotly} plotly
 * @param {HTMLElement} parent
 * @param {{kind: keyof typeof KINDS}} data And what that kind of figure loads.
 * @param {(event: unknown) => void} report
 */
export function mount(plotly, parent, data, report) {
  reporters.set(parent, report);
  let figure = figures.get(parent);
  if (!figure) {
    figure = new KINDS[data.kind](plotly, parent, (event) => reporters.get(parent)?.(event));
    figures.set(parent, figure);
  }
  figure.load(data);
}
