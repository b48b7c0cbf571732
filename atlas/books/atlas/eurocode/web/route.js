// From a check to its charts, as in reading/lookup.py and series.py.
"use strict";

/** A check in the terms of a series: the side of direction 1, its place on the axes, |nu|, mu_1 + mu_2 and t. */
function entryOf(column, { name, moments }) {
  const { volume, concrete, planes, force, compression, forceUnit } = column;
  const isMember = name === "member";
  const [first, second] = planes
    .map(({ side, l0, cover }, axis) => ({ axis, s: isMember ? Number((l0 / side).toFixed(9)) : 0, c: cover, mu: moments[axis] / side / forceUnit }))
    .sort((one, other) => other.s - one.s || other.c - one.c || other.mu - one.mu);
  const cover = Math.max(first.c, second.c);
  const creep = isMember ? Math.max(concrete.g * (1 + column.creep) - 1, 0) : 0;
  const moment = first.mu + second.mu;
  return {
    series: isMember ? volume.members : force > compression ? volume.ties : volume.sections,
    side: volume.isRound ? "h" : "hb"[first.axis],
    coordinates: [first.s, first.s ? second.s / first.s : 1, cover, second.c / cover, creep],
    force: force / forceUnit,
    moment,
    t: moment && second.mu / moment,
  };
}

/** On each axis, the place at or below the entry, and its way to the next in hundredths, rounded up. The last axis is creep, which counts by the stiffness lost. */
function sharesOf({ series, coordinates }) {
  return series.axes.map((axis, at) => {
    const scaled = (value) => (at === series.axes.length - 1 ? value / (1 + value) : value);
    const hundredths = Math.ceil(100 * interpolated(scaled(coordinates[at]), axis.map(scaled), [...axis.keys()]) - 1e-6);
    return { start: Math.floor(hundredths / 100), share: hundredths % 100 };
  });
}

function levelsOf(shares) {
  return [...new Set([100, ...shares])].filter(Boolean).sort((one, other) => other - one);
}

/** Each level of the shares costs a chart. While there are too many, the one nearest below another joins it. */
function raisedShares(shares, mostCharts) {
  const levels = levelsOf(shares);
  if (levels.length <= mostCharts) return shares;
  const gaps = levels.slice(1).map((level, at) => levels[at] - level);
  const at = gaps.indexOf(Math.min(...gaps));
  return raisedShares(shares.map((share) => (share === levels[at + 1] ? levels[at] : share)), mostCharts);
}

/** The charts with their weights: for each level, step on along the axes whose share reaches it. */
function routeOf(entry) {
  const places = sharesOf(entry);
  const shares = raisedShares(places.map(({ share }) => share), entry.series.mostCharts);
  return levelsOf(shares).map((level, at, levels) => ({
    name: entry.series.letter + places.reduce((finder, { start }, axis) => finder[start + (shares[axis] >= level)], entry.series.finder),
    weight: (level - (levels[at + 1] ?? 0)) / 100,
  }));
}

/** From the margins of the last chart, by the region on it. */
function marginOf(entry, margins, omega, edges) {
  const region = (value, bounds) => bounds.filter((edge) => edge < value).length;
  return margins[region(omega, edges.omega)][region(entry.force, edges.force)];
}

/** As `excess` in series.py. The two axes of ratios end at 1, which no column exceeds. */
function chartFaults(values, column) {
  const { planes, concrete } = column;
  const entries = checksOf(column).map((check) => entryOf(column, check));
  const [slenderness, , cover, , creep] = [0, 1, 2, 3, 4].map((at) => {
    const beyond = entries.filter(({ series, coordinates }) => coordinates[at] > series.axes[at].at(-1) + 1e-9);
    return Math.min(...beyond.map(({ series }) => series.axes[at].at(-1)));
  });
  const thin = planes.reduce((one, other) => (other.side < one.side ? other : one));
  const tooLong = planes.filter(({ l0, side }) => l0 / side > slenderness + 1e-9);
  return [
    ...(Number.isFinite(cover) ? [faultBySide("d1", values.d1, "cm", 100 * cover * thin.side, thin)] : []),
    ...(Number.isFinite(creep) ? [creepFault(values, (1 + creep) / concrete.g - 1)] : []),
    ...tooLong.map((plane) => faultBySide(`l0_about_${plane.axis}`, plane.l0, "m", slenderness * plane.side, plane)),
  ];
}

function creepFault({ concrete }, limit) {
  if (limit < 0) return { field: "concrete", text: say("endsBelowClass") };
  return { field: "phi_ef", text: say("endsByClass", { concrete, limit: figure(roundedDown(limit, 2)) }) };
}
