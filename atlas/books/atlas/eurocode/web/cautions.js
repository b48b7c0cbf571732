// The cautions of design/cautions.py and variants.py that the fields of the form can give rise to.
"use strict";

/** Of a column, over its greater side, less an allowance for rounding. */
const LEAST_HEIGHT = 3 * (1 - 0.005);
/** A length may have been rounded up from this share of it. */
const SLIGHTLY_SHORTER = 0.8;
const NOTABLY_MORE = 1.01;

/** `steel` is missing for a column that was not read. */
async function cautionsOf(column, steel, book) {
  const { planes, force, forceUnit } = column;
  const [y, z] = planes;
  const moments = planes.map(({ top, bottom }) => Math.max(Math.abs(top), Math.abs(bottom)));
  const slips = slipsOf({ b: z.side, h: y.side, concreteForce: forceUnit, lengths: [y.l0, z.l0], force, moments }, book.plausibility);
  const onSteel = steel?.isAllowed ? [onLaps(steel.needed / column.area / 1e4, column.rules), await onShorter(column, steel, book)] : [];
  return [...slips, onSway(column, y, z), onSway(column, z, y), onHeight(column), onThinSide(column), ...onSteel];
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

/** A direction that is only just slender enough is spared the least eccentricity, which a shorter column must carry. */
async function onShorter(column, { needed }, book) {
  const variants = await Promise.all(column.planes.flatMap((plane) => shorterVariants(column, plane, book)));
  const worstFirst = ({ steel }) => (Number.isNaN(steel) ? Number.MAX_VALUE : steel);
  const [worst] = variants.sort((one, other) => worstFirst(other) - worstFirst(one));
  if (!worst || worst.steel <= NOTABLY_MORE * needed) return "";
  const steel = Number.isNaN(worst.steel) ? say("beyondHolding") : `${figure(roundedUp(worst.steel, 2), 2)}\u00a0cm²`;
  return say("shorter", { lengths: lengthText(worst.plane), steel });
}

/** Each is a promise of {plane, steel}, for one check of the least eccentricity at the longest length that has it. */
function shorterVariants(column, given, book) {
  const longest = waivingLength(column, given);
  if (!(SLIGHTLY_SHORTER * given.l0 <= longest && longest < given.l0)) return [];
  const plane = { ...given, l0: Math.floor(100 * longest - 1e-6) / 100 };
  const shorter = { ...column, planes: column.planes.map((other) => (other === given ? plane : other)) };
  return checksOf(shorter)
    .filter(({ name }) => name === "eccentricity")
    .map(async (check) => {
      const { total } = await checkReading(check, shorter, book);
      return { plane, steel: steelOf(shorter, total, book).read };
    });
}
