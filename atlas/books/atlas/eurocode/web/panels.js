// The panels of a chart on which a load stands, as in atlas/reading/ruler.py, and their lines as the site stores them.
"use strict";

/** The one or two panels beside t, and its share of the way from the first to the last. */
function panelsBeside(chart, given) {
  const t = chart.isSymmetric ? Math.min(given, 1 - given) : given;
  const before = chart.panels.findLast((panel) => panel.t <= t + 1e-9);
  const after = chart.panels.find((panel) => panel.t >= t - 1e-9);
  const share = before === after ? 0 : (t - before.t) / (after.t - before.t);
  return { beside: [...new Set([before, after])], share };
}

function floatsOf(base64) {
  return [...new Float32Array(Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)).buffer)];
}
