// Which fields put a column outside its code or beyond the last chart, in the words and units of the form.
// A fault is {field, text}, and has a `reason` where the code refuses the column.
"use strict";

/** As in design/designs.py. */
function sideFaults({ rules, planes }) {
  const [thin, thick] = [...planes].sort((one, other) => one.side - other.side);
  const tooThin = new Set(planes.filter(({ side }) => side < rules.least_side).map(({ sideName }) => sideName));
  const faults = [...tooThin].map((field) => ({ field, reason: "tooThin", text: say("leastSide", { limit: quantity(100 * rules.least_side, "cm") }) }));
  if (thick.side > rules.greatest_aspect * thin.side * (1 + 1e-9)) {
    const limit = quantity(roundedDown(100 * rules.greatest_aspect * thin.side, 1), "cm");
    const text = say("greatestSide", { side: thin.sideName, size: quantity(100 * thin.side, "cm"), limit });
    faults.push({ field: thick.sideName, reason: "wall", text });
  }
  return faults;
}

/** As `excess` in series.py. The two axes of ratios end at 1, which no column exceeds. */
function chartFaults(values, { planes, concrete }, entries) {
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

/** Of a value whose limit grows in proportion to a side. */
function faultBySide(field, value, unit, limit, { sideName, side }) {
  const [size, needed] = [100 * side, roundedUp((100 * side * value) / limit, 0)].map((length) => quantity(length, "cm"));
  return { field, text: say("endsBySide", { side: sideName, size, needed, limit: quantity(roundedDown(limit, 2), unit) }) };
}

function creepFault({ concrete }, limit) {
  if (limit < 0) return { field: "concrete", text: say("endsBelowClass") };
  return { field: "phi_ef", text: say("endsByClass", { concrete, limit: figure(roundedDown(limit, 2)) }) };
}
