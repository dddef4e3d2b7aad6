// The component that Streamlit calls with each new `data`. Streamlit takes this one file as text,
// so it imports the others by their addresses on the app's own server.

/**
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {(name: string, value: unknown) => void} setTriggerValue
 * @property {Data} data
 */

/**
 * @typedef {object} Data
 * @property {"chart" | "live"} kind
 * @property {import("./types.js").Figure} figure
 * @property {string} modules The path of this folder.
 * @property {string} plotly The path of plotly.js.
 */

/** @param {Component} component */
export default function ({ parentElement: parent, data, setTriggerValue }) {
  // Holds the figure's place while the scripts load, so that the page does not jump.
  if (!parent.querySelector(".dl-plot")) parent.style.minHeight = `${data.figure.layout.height}px`;
  load(data).then(
    ({ mount, plotly }) => {
      parent.style.minHeight = "";
      mount(plotly, parent, data, (event) => setTriggerValue("event", event));
    },
    () => {
      parent.textContent = "The charts could not be loaded. Reload the page.";
    },
  );
}

/** @param {Data} data */
async function load({ modules, plotly }) {
  const base = appAddress();
  /** @type {[typeof import("./mount.js"), import("./types.js").Plotly]} */
  const [{ mount }, library] = await Promise.all([
    import(`${base}${modules}/mount.js`),
    import(`${base}${modules}/plotly.js`).then(({ loadPlotly }) => loadPlotly(base + plotly)),
  ]);
  return { mount, plotly: library };
}

/** Streamlit's own script shows where the app is mounted, also behind a proxy. */
function appAddress() {
  const script = [...document.scripts].find(({ src }) => src.includes("static/js/"));
  return script?.src.split("static/js/")[0] ?? "/";
}
