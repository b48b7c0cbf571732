// The checks of a real column, as in members/checks.py and members/moments.py. Lengths are in m, forces in kN.
// Each pair is about y, with h, and about z, with b. A check is {name, moments}, with the magnitudes of its moments.
"use strict";

function realColumn(values, book) {
  const volume = book.volumes[values.layout];
  const concrete = book.classes[values.concrete];
  const metres = (centimetres) => Number((centimetres / 100).toPrecision(14));
  const planes = [["y", "h"], ["z", volume.isRound ? "h" : "b"]].map(([axis, sideName]) => ({
    axis,
    sideName,
    side: metres(values[sideName]),
    cover: Number((values.d1 / values[sideName]).toFixed(12)),
    l0: values[`l0_about_${axis}`] ?? 0,
    isBraced: values[`system_about_${axis}`] === "braced",
    top: values[`M${axis}_top`],
    bottom: values[`M${axis}_bottom`],
  }));
  const area = volume.area * planes[0].side * planes[1].side;
  return {
    volume,
    concrete,
    rules: concrete.rules,
    planes,
    area,
    creep: values.phi_ef,
    force: values.N,
    compression: values.sense === "compression" ? values.N : 0,
    forceUnit: 1000 * area * concrete.f_cd,
  };
}

/** No two checks of the ends have the same moments. */
function checksOf(column) {
  const ends = new Map();
  const add = (name, all) => all.forEach((moments) => ends.has(`${moments}`) || ends.set(`${moments}`, { name, moments }));
  for (const end of ["top", "bottom"]) add(end, withImperfection(column, column.planes.map((plane) => Math.abs(plane[end]))));
  for (const { moments } of [...ends.values()]) add("eccentricity", withLeastEccentricity(column, moments));
  const members = column.compression ? memberMoments(column) : [];
  return [...members.map((moments) => ({ name: "member", moments })), ...ends.values()];
}

/** Those of each direction; and for a round column the worst that any pair of axes would give. */
function memberMoments(column) {
  const [y, z] = column.planes;
  const base = column.planes.map((plane) => baseMoment(column, plane, plane.top, plane.bottom));
  if (!column.volume.isRound || y.isBraced !== z.isBraced || y.top * z.bottom === z.top * y.bottom) return [base];
  const [top, bottom] = endResultants(column.planes);
  const apart = Math.atan2(z.bottom, y.bottom) - Math.atan2(z.top, y.top);
  const resultants = Array.from({ length: 90 }, (_, degrees) => {
    const turn = (degrees * Math.PI) / 180;
    return Math.hypot(...[Math.cos, Math.sin].map((part) => baseMoment(column, y, top * part(turn), bottom * part(turn + apart))));
  });
  return [base, withResultant(base, Math.max(Math.hypot(...base), ...resultants))];
}

function baseMoment(column, plane, top, bottom) {
  const [greater, lesser] = Math.abs(top) >= Math.abs(bottom) ? [top, bottom] : [bottom, top];
  const greatest = Math.max(...endResultants(column.volume.isRound ? column.planes : [plane]));
  const isReduced = plane.isBraced && greatest >= column.rules.least_reduced_moment * column.compression * plane.side;
  return isReduced ? Math.max(Math.abs(0.6 * greater + 0.4 * lesser), 0.4 * Math.abs(greater)) : Math.abs(greater);
}

function endResultants(planes) {
  return ["top", "bottom"].map((end) => Math.hypot(...planes.map((plane) => plane[end])));
}

function withImperfection({ rules, volume, planes, compression }, moments) {
  if (!rules.imperfect_ends) return [moments];
  const [y, z] = planes.map(({ l0 }) => compression * ((volume.tilt * l0) / 2));
  const both = volume.imperfection === "both";
  if (volume.isRound) return [withResultant(moments, Math.hypot(...moments) + (both ? Math.hypot(y, z) : Math.max(y, z)))];
  return (both ? [[y, z]] : [[y, 0], [0, z]]).map((way) => [moments[0] + way[0], moments[1] + way[1]]);
}

function withLeastEccentricity(column, moments) {
  const [y, z] = column.planes.map((plane) => column.compression * leastEccentricity(column, plane));
  if (column.volume.isRound) return Math.hypot(...moments) < Math.max(y, z) ? [withResultant(moments, Math.max(y, z))] : [];
  return [[Math.max(moments[0], y), moments[1]], [moments[0], Math.max(moments[1], z)]];
}

function leastEccentricity(column, plane) {
  const rule = column.rules.least_eccentricity;
  if (!rule || plane.l0 > waivingLength(column, plane)) return 0;
  return Math.max(rule.length, rule.share_of_side * plane.side, rule.share_of_l0 * plane.l0);
}

/** The effective length above which the code waives the least eccentricity. */
function waivingLength({ rules, volume, compression, forceUnit, creep }, { side }) {
  if (!rules.waives_least_eccentricity) return Infinity;
  return slendernessLimit(rules.slenderness_limit, compression / forceUnit, creep) * volume.radiusOfGyration * side;
}

/** As in mechanics/codes/slenderness.py, without steel. r_m = -1 gives the greatest limit, which waives least. */
function slendernessLimit({ factor, abc, plateau, plateau_from }, n, creep) {
  if (plateau && n >= plateau_from) return plateau;
  return (factor * (abc ? (abc[2] + 1) / (1 + abc[0] * creep) : 1)) / Math.sqrt(n);
}

function withResultant(moments, resultant) {
  const size = Math.hypot(...moments);
  return size ? moments.map((moment) => (moment * resultant) / size) : [resultant, 0];
}
