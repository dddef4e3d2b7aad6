// Draws a figure in the page's own text colour and font, and saves it for a slide.

import { element } from "../dom.js";

/** @import { Figure, Plotly, PlotlyLoader } from "../types.js" */

// A saved chart is dark on white and 16:9, with type large enough for a slide.
const SLIDE_SIZE = { width: 1280, height: 720 };
const SLIDE_LAYOUT = {
  font: { color: "#1B1F27", size: 20, family: "Helvetica, Arial, sans-serif" },
  paper_bgcolor: "white",
  margin: { l: 110, r: 30, t: 60, b: 80 },
  showlegend: true,
};

export class Plot {
  /** @type {Figure | undefined} The one last drawn. */
  figure;
  /** @type {Plotly | undefined} */
  #plotly;
  #loaded;

  /**
   * @param {PlotlyLoader} loadPlotly
   * @param {HTMLElement} parent
   * @param {() => void} onReady Called once plotly.js has come.
   */
  constructor(loadPlotly, parent, onReady) {
    this.#loaded = loadPlotly().then(
      (plotly) => {
        this.#plotly = plotly;
        onReady();
      },
      () => element("p", "", parent, "The charts could not be loaded in full. Reload the page."),
    );
    this.node = element("div", "dl-plot", parent);
    // The style sheet gives `color` a transition, so this fires when the theme changes.
    this.node.addEventListener("transitionend", (event) => {
      if (event.target === this.node && this.figure) this.draw(this.figure);
    });
    new ResizeObserver(() => {
      if (this.figure && this.node.offsetWidth > 0) this.#plotly?.Plots.resize(this.node);
    }).observe(this.node);
  }

  get ready() {
    return this.#plotly !== undefined;
  }

  /**
   * Holds the figure's place, so that the page does not jump when it is drawn.
   * @param {number} height
   */
  reserve(height) {
    this.node.style.height = `${height}px`;
  }

  /** @param {Figure} figure */
  draw(figure) {
    this.figure = figure;
    const { color, fontFamily } = getComputedStyle(this.node);
    const font = { color, family: fontFamily, size: figure.layout.fontSize ?? 13 };
    const layout = { ...structuredClone(figure.layout), font }; // plotly writes into its layout
    const camera = cameraOf(this.node);
    if (camera && layout.scene) layout.scene.camera = camera;
    this.reserve(layout.height);
    this.#plotly?.react(this.node, figure.data, layout, {
      displayModeBar: false,
      scrollZoom: false,
    });
  }

  erase() {
    this.figure = undefined;
    this.#plotly?.purge(this.node);
  }

  /**
   * @param {string} format
   * @param {string} filename
   */
  async save(format, filename) {
    await this.#loaded;
    if (!this.figure) return;
    const layout = { ...this.figure.layout, ...SLIDE_LAYOUT };
    layout.xaxis = { ...layout.xaxis, automargin: true }; // for long labels, in the larger type
    const slide = structuredClone({ data: this.figure.data, layout });
    const scale = format === "png" ? 1.5 : 1;
    this.#plotly?.downloadImage(slide, { format, filename, scale, ...SLIDE_SIZE });
  }
}

/**
 * The view that a figure in three dimensions has been turned to. Plotly's `uirevision` does not keep
 * it, and its events miss a turn that ends outside the figure, so this asks the scene itself.
 * @param {any} node
 * @returns {object | undefined}
 */
function cameraOf(node) {
  return node._fullLayout?.scene?._scene?.getCamera();
}
