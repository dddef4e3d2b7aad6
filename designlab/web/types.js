// The shapes of the data that Python sends, for the type checker. Nothing here runs.

/**
 * The parts of plotly.js that are used.
 * @typedef {object} Plotly
 * @property {(node: HTMLElement, data: Trace[], layout: object, config: object) => void} react
 * @property {(node: HTMLElement) => void} purge
 * @property {(figure: object, options: object) => void} downloadImage
 * @property {{resize: (node: HTMLElement) => void}} Plots
 */

/**
 * @typedef {object} Trace
 * @property {string} type
 * @property {string} name
 * @property {number[]} x
 * @property {number[]} y
 * @property {string} [meta] Its role in the live figure.
 * @property {string} [yaxis]
 * @property {number} [opacity]
 * @property {number} [width] Of each bar.
 * @property {number[]} [base] Where each bar starts.
 * @property {unknown[]} [customdata] What a click on each point reports.
 * @property {{color: string, dash: string, width: number}} [line]
 * @property {{color: string, symbol: string, size: number}} [marker]
 */

/** @typedef {() => Promise<Plotly>} PlotlyLoader */

/**
 * @typedef {object} Axis
 * @property {number[]} range
 * @property {number[]} domain
 * @property {{text: string, standoff: number}} title
 * @property {number[]} tickvals
 * @property {string[]} ticktext
 * @property {number} [tickangle]
 * @property {boolean} [automargin]
 * @property {string} gridcolor
 */

/**
 * @typedef {object} Layout
 * @property {number} height
 * @property {number} [fontSize]
 * @property {{l: number, r: number, t: number, b: number}} margin
 * @property {Axis} xaxis
 * @property {Axis} yaxis
 * @property {Axis} yaxis2
 * @property {{camera: object}} [scene] Of a figure in three dimensions.
 */

/** @typedef {{data: Trace[], layout: Layout}} Figure */

/**
 * @typedef {object} Surroundings What the page around a figure gives it.
 * @property {PlotlyLoader} [loadPlotly] Without it, the figure draws everything itself.
 * @property {() => number} [room] The height that it should fit into, in pixels.
 */

/** @typedef {{figure: Figure, name: string, description: string}} ChartData */

/** @typedef {{ratio: boolean, ghost: boolean, zoom: boolean, terms: boolean}} View */

/** @typedef {"step" | "next" | "learn"} Action What the visitor asks of the page. */

/** @typedef {"optimal" | "violated" | "singular"} Kind */

/**
 * What the equivalence check needs. An index d is an orbit, and r a class of effects.
 * @typedef {object} Problem
 * @property {number} K
 * @property {number[][]} table The information h[d][r].
 * @property {number[]} sizes The parameters in each class, or 0 if it is of no interest.
 * @property {number} power 0 for the D-criterion, 1 for A.
 * @property {number[]} best The optimal weights.
 * @property {boolean} [unique] Whether no other weights are optimal.
 * @property {number} tolerance These four are the constants of core/verdict.py.
 * @property {number} tied
 * @property {number} rounded
 * @property {number} roundedEfficiency
 */

/**
 * @typedef {object} Wording
 * @property {string[]} names Of each orbit.
 * @property {number[]} degrees Of each class of effects.
 * @property {Record<string, string>} degreeNames
 * @property {string} noun "depth", or with mixed levels "orbit".
 * @property {string} criterion
 * @property {string} quantity
 * @property {string} symbol
 * @property {string} boundSymbol
 */

/**
 * @typedef {object} Drawing
 * @property {Figure} figure The frame, whose traces have no points yet.
 * @property {string[]} title The lines above a saved picture.
 * @property {View} view
 * @property {number[]} weights
 * @property {string[]} labels Of each orbit, as typed in a link.
 * @property {number[]} x Where each orbit's bar stands.
 * @property {number[]} curveX Depths between the whole ones.
 * @property {number[][]} curveTable The information at those.
 * @property {string} [text] The weights as the link has them.
 * @property {Guide} guide
 */

/**
 * See `guide_data` in charts/guide.py.
 * @typedef {object} Guide
 * @property {string[]} introduction
 * @property {boolean} advice Whether it says which bar to drag.
 * @property {boolean} hasStep Whether a server is there to run the algorithm.
 * @property {boolean} isTask Then nothing may give the optimum away.
 * @property {boolean} inLesson There, the theorem and its guarantee are yet to come.
 * @property {string} pointMeaning
 * @property {string} proof
 * @property {number | null} nextK
 * @property {{name: string, levels: string[], group: number}[]} attributes
 * @property {number[][]} shown By orbit and group, as are the depths.
 * @property {number[][]} depths
 */

/** @typedef {Problem & Wording & Drawing} LiveData See `live_data` in charts/live.py. */

export {};
