// How far the load of a column that has no answer lies beyond its limit. Each limit that is named has been tried.
"use strict";

/** The faults of as few of the greatest `moments` as must fall, or else of N. `hasAnswer` takes values. */
async function overloadFaults(values, moments, hasAnswer) {
  const acting = moments.filter((name) => values[name]).sort((one, other) => Math.abs(values[other]) - Math.abs(values[one]));
  for (let count = 1; count <= acting.length; count += 1) {
    const fields = acting.slice(0, count);
    if (await hasAnswer(withScaled(values, fields, 0))) return momentFaults(values, fields, hasAnswer);
  }
  const force = await lastThatHolds(values.N, (N) => hasAnswer({ ...withScaled(values, acting, 0), N }));
  return [{ field: "N", text: say("forceLimit", { limit: quantity(force, "kN") }) }];
}

/** The first of the fields holds the greatest moment, whose limit is found in tenths of a kNm. */
async function momentFaults(values, fields, hasAnswer) {
  const tenths = 10 * Math.abs(values[fields[0]]);
  const lowered = (to) => withScaled(values, fields, to / tenths);
  const limits = lowered(await lastThatHolds(tenths, (to) => hasAnswer(lowered(to))));
  return fields.map((field) => ({ field, text: say(fields.length > 1 ? "jointLimit" : "momentLimit", { limit: quantity(limits[field], "kNm") }) }));
}

function withScaled(values, fields, factor) {
  const scaled = (moment) => Math.sign(moment) * roundedDown(factor * Math.abs(moment), 1);
  return { ...values, ...Object.fromEntries(fields.map((name) => [name, scaled(values[name])])) };
}

/** A whole number, by bisection between zero, which holds, and `beyond`, which does not. */
async function lastThatHolds(beyond, holds) {
  let [low, high] = [0, Math.ceil(beyond)];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    [low, high] = (await holds(middle)) ? [middle, high] : [low, middle];
  }
  return low;
}

/** A remark on the first of `larger` that has an answer, if any has. They are values with ever larger sections. */
async function largerSection(larger, hasAnswer, nameOf) {
  for (const values of larger) if (await hasAnswer(values)) return say("largerSection", { section: nameOf(values) });
  return "";
}
