// What the eye takes from a page, as in reading/chart.py: omega between two lines, by the shortest way across.
// A place is [x, y] in a panel whose frame runs from 0 to 1 both ways.
"use strict";

/** The omega of the page, NaN if it has none, the one or two panels that were read, and the share of the second. */
function pageReading(chart, { nu, mu, t }, omegas) {
  const placeOf = (force, moment) => [Math.sqrt(moment / chart.frame.moment), force / chart.frame.force];
  const { beside, share } = panelsBeside(chart, t);
  const panels = beside.map((panel) => {
    // The search for a limit reads the same panel many times.
    panel.decoded ??= panel.lines.map((packed, at) => {
      const [forces, moments] = packed.map(floatsOf);
      return { omega: omegas[at], forces, moments, places: forces.map((force, point) => placeOf(force, moments[point])) };
    });
    return { title: panel.title, clear: panel.clear, lines: panel.decoded, ...crossingOf(panel.decoded, placeOf(nu, mu)) };
  });
  return { panels, share, omega: panels[0].omega + share * (panels.at(-1).omega - panels[0].omega) };
}

/** The omega at a place, and the lines beside it. */
function crossingOf(lines, load) {
  const at = lines.findLastIndex((line) => levelWay(line, load) < 0) + 1;
  if (at === lines.length) return { omega: NaN, beside: [] };
  if (at === 0) return { omega: lines[0].omega, beside: [lines[0]] };
  const beside = [lines[at - 1], lines[at]];
  const [inner, outer] = beside;
  const [toInner, toOuter] = beside.map(({ places }) => places.slice(1).map((end, piece) => distanceTo(places[piece], end, load)));
  // At the bottom of a panel, where the shortest way would leave it, the eye follows the edge.
  const isAtTheEdge = toOuter[0] === Math.min(...toOuter) && shareAlong(outer.places[0], outer.places[1], load) === 0;
  const [inward, outward] =
    isAtTheEdge && load[1] < inner.places.at(-1)[1]
      ? beside.map((line) => Math.abs(levelWay(line, load)))
      : [Math.min(...toInner), Math.min(...toOuter)];
  return { omega: inner.omega + (inward / Math.max(inward + outward, 1e-12)) * (outer.omega - inner.omega), beside };
}

/** From a place to a line at the same height. It is negative if the line passes inside, or ends below. */
function levelWay({ places }, [x, y]) {
  const [xs, ys] = [0, 1].map((axis) => places.map((place) => place[axis]));
  return ys[0] <= y && y <= ys.at(-1) ? interpolated(y, ys, xs) - x : -Infinity;
}

/** Where a straight piece comes nearest to a place, from 0 at its start to 1 at its end. */
function shareAlong(start, end, [x, y]) {
  const [across, up] = [end[0] - start[0], end[1] - start[1]];
  const share = ((x - start[0]) * across + (y - start[1]) * up) / Math.max(across ** 2 + up ** 2, 1e-24);
  return Math.min(Math.max(share, 0), 1);
}

function distanceTo(start, end, place) {
  const share = shareAlong(start, end, place);
  return Math.hypot(...[0, 1].map((axis) => place[axis] - start[axis] - share * (end[axis] - start[axis])));
}
