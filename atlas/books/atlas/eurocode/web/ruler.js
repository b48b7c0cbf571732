// What a reader with a ruler takes from one chart, as in reading/ruler.py. Its lines give mu_1 + mu_2 over |nu|.
"use strict";

/** The omega of the chart, NaN if it has none, and the one or two panels that were read. */
function rulerReading(chart, entry) {
  const { beside, share } = panelsBeside(chart, entry.t);
  const panels = beside.map((panel) => {
    // The search for a limit reads the same panel many times.
    panel.decoded ??= panel.lines.map(([xs, ys], at) => ({ omega: entry.series.omegas[at], xs: floatsOf(xs), ys: floatsOf(ys) }));
    return { title: panel.title, lines: panel.decoded, ...onPanel(panel.decoded, entry) };
  });
  return { panels, omega: panels[0].omega + share * (panels.at(-1).omega - panels[0].omega) };
}

/** Linear between the two lines beside the point. NaN beyond the last line, and where the outer one has left the frame. */
function onPanel(lines, { series, force, moment }) {
  const carried = ({ xs, ys }) => (force <= xs.at(-1) ? interpolated(force, xs, ys) : NaN);
  const at = lines.findIndex((line) => carried(line) >= moment);
  const [inner, outer] = [lines[Math.max(at - 1, 0)], lines[at]];
  if (!outer || force > series.frame.force || carried(outer) > series.frame.moment) return { omega: NaN, beside: [] };
  if (inner === outer) return { omega: outer.omega, beside: [outer] };
  // Where the inner line ends short of the ruler, the nu axis stands in for it, read between the two ends.
  const low = interpolated(force, [inner.xs.at(-1), outer.xs.at(-1)], [inner.omega, outer.omega]);
  const [start, from] = Number.isNaN(carried(inner)) ? [low, 0] : [inner.omega, carried(inner)];
  const share = (moment - from) / Math.max(carried(outer) - from, 1e-12);
  return { omega: start + share * (outer.omega - start), beside: [inner, outer] };
}
