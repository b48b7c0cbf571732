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

/** Of a value whose limit grows with a side. `neededSide` would allow the value; by default the two are in proportion. */
function faultBySide(field, value, unit, limit, { sideName, side }, neededSide = (side * value) / limit) {
  const [size, needed] = [100 * side, roundedUp(100 * neededSide, 0)].map((length) => quantity(length, "cm"));
  return { field, text: say("endsBySide", { side: sideName, size, needed, limit: quantity(roundedDown(limit, 2), unit) }) };
}
