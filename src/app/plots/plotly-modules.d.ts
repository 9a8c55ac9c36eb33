// Plotly ships types for its root import only.
declare module "plotly.js/lib/core" {
  const Plotly: typeof import("plotly.js");
  export default Plotly;
}

declare module "plotly.js/lib/*" {
  const trace: import("plotly.js").PlotlyModule;
  export default trace;
}
