// The cautions of design/cautions.py and steel_cautions.py that the fields of the form can give rise to.
"use strict";

/** Of a column, over its greater side, less an allowance for rounding. */
const LEAST_HEIGHT = 3 * (1 - 0.005);

/** `steel` is missing for a column that was not read. */
function cautionsOf(column, steel, book) {
  const { planes, force, forceUnit } = column;
  const [y, z] = planes;
  const moments = planes.map(({ top, bottom }) => Math.max(Math.abs(top), Math.abs(bottom)));
  const slips = slipsOf({ b: z.side, h: y.side, concreteForce: forceUnit, lengths: [y.l0, z.l0], force, moments }, book.plausibility);
  return [...slips, onSway(column, y, z), onSway(column, z, y), onHeight(column), onThinSide(column), onLaps(column, steel)].filter(Boolean);
}

function onSway({ compression }, plane, other) {
  return compression && other.isBraced && !plane.isBraced && plane.l0 < other.l0 && say("sway", { moment: `M_{${plane.axis}}` });
}

/** The form has no real length, so the greater effective one stands in. */
function onHeight({ planes }) {
  const [length, side] = ["l0", "side"].map((key) => Math.max(...planes.map((plane) => plane[key])));
  return length > 0 && length < LEAST_HEIGHT * side && say("squat", { length: quantity(length, "m"), side: quantity(100 * side, "cm") });
}

function onThinSide({ planes, rules }) {
  const side = Math.min(...planes.map((plane) => plane.side));
  return rules.least_precast_side <= side && side < rules.least_side && say("precast", { side: quantity(100 * rules.least_precast_side, "cm") });
}

/** Where all bars are lapped at one level, the section holds twice the steel. */
function onLaps({ rules, area }, steel) {
  if (!rules.greatest_includes_laps || !steel?.isAllowed || steel.needed * (1 - 1e-9) <= steel.greatest / 2) return "";
  return say("laps", { ratio: figure(roundedUp(steel.needed / area / 100, 1), 1), limit: figure(100 * rules.greatest_ratio) });
}
