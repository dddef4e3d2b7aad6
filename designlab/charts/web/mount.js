// The element <designlab-figure>, which passes data and events between a figure and Streamlit.

import { Chart } from "./chart.js";
import { Live } from "./live.js";
import { loadPlotly } from "./plotly.js";

/** @import { LiveData, PlotlyLoader } from "./types.js" */

/** The live figure. The server echoes each change, and a late echo must not undo a newer move. */
class EchoedLive {
  #live;
  #origin = Math.random().toString(36).slice(2);
  #sent = 0;
  #names = "";

  /**
   * @param {PlotlyLoader} plotlyLoader
   * @param {HTMLElement} parent
   * @param {(event: unknown) => void} report
   */
  constructor(plotlyLoader, parent, report) {
    this.#live = new Live(plotlyLoader, parent, (change) => {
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

/** @typedef {{kind: keyof typeof KINDS, plotly: string}} FigureData And what that kind loads. */

export class FigureElement extends HTMLElement {
  /** @type {{load: (data: any) => void} | undefined} */
  #figure;
  /** @type {((event: unknown) => void) | undefined} Streamlit gives a new one each time. */
  #report;
  /** @type {unknown} The latest event, if it came before there was anyone to tell. */
  #untold;

  /**
   * @param {FigureData} data
   * @param {(event: unknown) => void} [report]
   */
  show(data, report) {
    this.#report = report;
    if (this.#untold) {
      this.#tell(this.#untold); // it is newer than `data`
      return;
    }
    const plotlyLoader = () => loadPlotly(appAddress() + data.plotly);
    this.#figure ??= new KINDS[data.kind](plotlyLoader, this, (event) => this.#tell(event));
    this.#figure.load(data);
  }

  /** @param {unknown} event */
  #tell(event) {
    this.#untold = this.#report ? undefined : event;
    this.#report?.(event);
  }
}

/** Streamlit's own script shows where the app is mounted, also behind a proxy. */
function appAddress() {
  const script = [...document.scripts].find(({ src }) => src.includes("static/js/"));
  return script?.src.split("static/js/")[0] ?? "/";
}

if (!customElements.get("designlab-figure"))
  customElements.define("designlab-figure", FigureElement);
