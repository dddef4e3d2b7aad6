// Loads plotly.js once for each tab. It is no module: it leaves itself in `window.Plotly`.

/** @import { Plotly } from "./types.js" */

/** @type {Promise<Plotly> | undefined} */
let loading;

/** @returns {Plotly} */
export function loadedPlotly() {
  return Reflect.get(window, "Plotly");
}

/** @param {string} address */
export function loadPlotly(address) {
  loading ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = address;
    script.onload = () => resolve(loadedPlotly());
    script.onerror = () => {
      loading = undefined;
      reject(new Error(`${address} could not be loaded.`));
    };
    document.head.append(script);
  });
  return loading;
}
