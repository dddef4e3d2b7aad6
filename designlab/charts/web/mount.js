// Joins the figures to Streamlit: loads plotly.js once per tab, from this app's own server.

function loadPlotly(path) {
  // Streamlit's own script shows where the app is mounted, also behind a proxy.
  const base = document.querySelector('script[src*="static/js/"]').src.split("static/js/")[0];
  return (window.designlabPlotly ??= new Promise((resolve, reject) => {
    const onerror = () => {
      window.designlabPlotly = undefined;
      reject(new Error("The charts could not be loaded. Reload the page."));
    };
    const script = { src: base + path, onload: () => resolve(window.Plotly), onerror };
    document.head.append(Object.assign(document.createElement("script"), script));
  }));
}

// Streamlit calls this again with each new `data`. `create` comes from the script joined after.
export default function ({ parentElement: parent, data, setTriggerValue }) {
  parent.report = (value) => setTriggerValue("event", value);
  if (!parent.load) parent.style.minHeight = `${data.figure.layout.height}px`;
  loadPlotly(data.plotly).then(
    (Plotly) => {
      parent.load ??= create(Plotly, parent, (value) => parent.report(value));
      parent.style.minHeight = "";
      parent.load(data);
    },
    (error) => (parent.textContent = error.message),
  );
}
