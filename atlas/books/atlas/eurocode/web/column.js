// From the values of a real column to its steel or its refusal, as in design/lookup.py, whichever book is read.
// A reading is a check with its `total` omega, which is NaN beyond the lines. The book's own scripts define:
// - `chartFaults(values, column, book)`: the fields that put the column beyond its charts, as limits.js describes them.
// - `async readingsOf(column, book)`: the readings that its rules ask for. `async checkReading(check, column, book)` gives one.
// - `readingsShown(found, book)`: the table and the sections of the answer, from what `caseReading` found.
// - `workingOf(found, book)`: {formula, ends}, in words: how omega became steel, and what there is to say of the ends.
"use strict";

const MOMENT_FIELDS = ["My_top", "My_bottom", "Mz_top", "Mz_bottom"];
/** By how many cm both sides are enlarged in turn, to name a section that has an answer. */
const ENLARGEMENTS = [5, 10, 15, 20, 30, 40, 50];

function outlineFor(values, { volumes, coverSymbol }) {
  const { layout, b, h, d1 } = values;
  const steel = layout && (layout === "corners" ? "corners" : "around");
  const moments = ["y", "z"].map((axis) => ({ axis, top: values[`M${axis}_top`], bottom: values[`M${axis}_bottom`] }));
  return { isRound: volumes[layout]?.isRound, b, h, steel, cover: d1, coverSymbol, moments };
}

async function answerFor(values, book) {
  const found = await caseReading(values, book);
  const { column, faults, steel } = found;
  const always = { given: givenText(values, column, book), cautions: await cautionsOf(column, steel, book) };
  if (faults.length) {
    const reasons = [...new Set(faults.map(({ reason }) => reason).filter(Boolean))].map((reason) => say(reason));
    return { ...always, verdict: refusal(reasons), faults, remarks: [!reasons.length && say("useDesign")] };
  }
  const verdict = steel.isAllowed ? steelShown(found, book) : await overloadShown(values, steel, book);
  return { ...always, ...verdict, ...readingsShown(found, book) };
}

/** A column with faults is not read. */
async function caseReading(values, book) {
  const column = realColumn(values, book);
  const faults = [...sideFaults(column), ...chartFaults(values, column, book)];
  if (faults.length) return { column, faults };
  const readings = await readingsOf(column, book);
  const worst = readings.find(({ total }) => Number.isNaN(total)) ?? readings.reduce((one, other) => (other.total > one.total ? other : one));
  return { column, faults, readings, worst, steel: steelOf(column, worst.total, book) };
}

/** With the limits of design/designs.py. Areas are in cm², and NaN beyond the lines. */
function steelOf({ concrete, rules, area, compression }, omega, book) {
  const read = (1e4 * omega * area * concrete.f_cd) / book.f_yd;
  const least = Math.max(1e4 * rules.least_ratio * area, (10 * rules.least_share * compression) / book.f_yd);
  const greatest = 1e4 * rules.greatest_ratio * area;
  const needed = Math.max(read, least);
  return { read, least, greatest, needed, isAllowed: needed <= greatest * (1 + 1e-9) };
}

function steelShown(found, book) {
  const { read, least, greatest, needed } = found.steel;
  const { formula, ends } = workingOf(found, book);
  const shown = (value) => figure(roundedUp(value, 2), 2);
  return {
    verdict: `A_{s}\u00a0=\u00a0${shown(needed)}\u00a0cm²`,
    isOk: true,
    remarks: [
      say("placed", { ratio: figure(needed / found.column.area / 100, 2), check: say(read < least ? "leastSteel" : found.worst.name) }),
      `${formula} = ${shown(read)}\u00a0cm²`,
      `A_{s,min} = ${shown(least)} cm²; A_{s,max} = ${figure(greatest, 1)} cm²`,
      ends,
    ],
  };
}

async function overloadShown(values, { needed }, book) {
  const hasAnswer = async (tried) => Boolean((await caseReading(tried, book)).steel?.isAllowed);
  const faults = await overloadFaults(values, MOMENT_FIELDS, hasAnswer);
  const larger = ENLARGEMENTS.map((more) => ({ ...values, b: values.b + more, h: values.h + more }));
  const cure = await largerSection(larger, hasAnswer, (tried) => sidesText(tried, book.volumes[values.layout]));
  if (Number.isNaN(needed)) return { verdict: refusal([say("beyondLines")]), faults, remarks: [cure, say("useDesign")] };
  return { verdict: refusal([say("tooMuch")]), faults, remarks: [cure] };
}

function refusal(reasons) {
  return reasons.length ? say("refused", { reason: reasons.join("; ") }) : say("noAnswer");
}

function sidesText({ b, h }, { isRound }) {
  return listed([`${isRound ? "Ø\u00a0" : `b × h = ${figure(b)} × `}${quantity(h, "cm")}`]);
}

function lengthText({ axis, l0 }) {
  return say("lengthAbout", { axis, l0: quantity(l0, "m") });
}

function givenText(values, { volume, planes }, book) {
  const isMember = values.sense === "compression";
  const lengths = planes.map((plane) => `${lengthText(plane)} (${say(plane.isBraced ? "braced" : "unbraced")})`);
  return listed([
    volume.name,
    sidesText(values, volume),
    `${book.coverSymbol} = ${quantity(values.d1, "cm")}`,
    values.concrete,
    ...(isMember ? [...lengths, `φ_{ef} = ${figure(values.phi_ef)}`] : []),
    `N = ${quantity(values.N, "kN")} (${say(values.sense)})`,
  ]);
}

function checkTitle({ name, moments }) {
  return `${say(name)}: ${listed(moments.map((moment, axis) => `M_{${"yz"[axis]}} = ${figure(moment, 1)}\u00a0kNm`))}`;
}

/** For a column whose end sections were read. */
function onImperfectEnds({ compression, rules }) {
  return compression > 0 && rules.imperfect_ends ? say("ends") : "";
}
