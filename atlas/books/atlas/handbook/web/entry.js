// From a check to its page and its point there, as in folding.py, pages.py and reading/entry.py. Lengths are in m.
"use strict";

const ROUNDING = 1e-9;

/** The printed k, with the phi_ef of its column in the table. Beyond the table it is the last. */
function lengthFactor({ concrete, creep }, book) {
  const at = book.creep.findIndex((printed) => printed >= creep - ROUNDING);
  return { k: concrete.k.at(at), creep: book.creep.at(at) };
}

/** A plane with its depth d, its lever z, and S. A section has no k. */
function folded(plane, k, book) {
  const cover = Math.max(plane.cover, book.leastCover);
  const [depth, lever] = [1 - cover, 1 - 2 * cover].map((share) => share * plane.side);
  return { ...plane, depth, lever, S: Number(((k * plane.l0) / depth).toFixed(9)) };
}

/** The page of a check, its directions 1 and 2 with their forces F = M/z, and nu, mu and t. */
function entryOf(column, { name, moments }, book) {
  const { volume, planes, force, compression, forceUnit } = column;
  const factor = name === "member" ? lengthFactor(column, book) : undefined;
  const directions = planes
    .map((plane) => folded(plane, factor?.k ?? 0, book))
    .map((direction, axis) => ({ ...direction, moment: moments[axis], F: moments[axis] / direction.lever }))
    .sort((one, other) => other.S - one.S || other.cover - one.cover || other.F - one.F);
  const [first, second] = directions;
  const page = factor ? memberPage(volume, first.S, second.S) : endPage(force > compression ? volume.ties : volume.sections, planes, book);
  const isResultant = volume.isRound && page.S[0] === page.S[1];
  const moment = isResultant ? Math.hypot(first.F, second.F) : first.F + second.F;
  const t = isResultant ? 0 : moment && second.F / moment;
  return { page, factor, directions, isResultant, nu: force / forceUnit, mu: moment / forceUnit, t };
}

function memberPage({ members }, first, second) {
  return members.find(({ S }) => first - ROUNDING <= S[0] && second - ROUNDING <= S[1]);
}

function endPage(pages, planes, book) {
  const cover = Math.max(Math.min(...planes.map((plane) => plane.cover)), book.leastCover);
  return pages.findLast(({ leastCover }) => leastCover <= cover + ROUNDING);
}

/** For a round member whose end moments do not act in one plane. */
function inTwoPlanes({ planes }) {
  return planes.map(({ isBraced, top, bottom }) => (isBraced ? Math.max(Math.abs(top), Math.abs(bottom)) : Math.hypot(top, bottom)));
}

function isReduced({ planes }, moments) {
  return planes.some(({ top, bottom }, axis) => moments[axis] * (1 + ROUNDING) < Math.max(Math.abs(top), Math.abs(bottom)));
}

/** As `Handbook.point` refuses. The limit of a length holds once the creep and the cover are within theirs. */
function chartFaults(values, column, book) {
  const { planes, compression, creep, volume } = column;
  const thin = planes.reduce((one, other) => (other.side < one.side ? other : one));
  const faults = thin.cover > book.mostCover + ROUNDING ? [faultBySide("d1", values.d1, "cm", 100 * book.mostCover * thin.side, thin)] : [];
  if (!compression) return faults;
  if (creep > book.creep.at(-1) + ROUNDING) faults.push({ field: "phi_ef", text: say("endsAtCreep", { limit: figure(book.creep.at(-1)) }) });
  const { k } = lengthFactor(column, book);
  const greatest = volume.members.at(-1).S[0];
  const directions = planes.map((plane) => folded({ ...plane, cover: Math.min(plane.cover, book.mostCover) }, k, book));
  for (const direction of directions.filter(({ S }) => S - ROUNDING > greatest)) {
    const { axis, l0, depth } = direction;
    const neededDepth = (k * l0) / greatest;
    const neededSide = Math.max(neededDepth + values.d1 / 100, neededDepth / (1 - book.leastCover));
    faults.push(faultBySide(`l0_about_${axis}`, l0, "m", (greatest * depth) / k, direction, neededSide));
  }
  return faults;
}
