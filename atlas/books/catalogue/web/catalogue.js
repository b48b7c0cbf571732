// The lightest bars of a catalogue that carry a load case, by the rule on its pages. Forces are in kN and kNm.
"use strict";

function outlineFor(values, book) {
  const section = book.sections[values.section];
  return section ? { isRound: section.isRound, b: 100 * section.b, h: 100 * section.h } : {};
}

async function answerFor(values, book) {
  const reading = await caseReading(values, book);
  const always = { given: givenText(values, book), cautions: cautionsOf(values, reading.chosen, book) };
  if (!reading.l0) {
    const text = say("tooLong", { limit: quantity(reading.lengths.at(-1), "m") });
    return { ...always, verdict: say("noAnswer"), faults: [{ field: "l0", text }] };
  }
  const verdict = reading.chosen ? barsShown(reading) : await overloadShown(values, book);
  return { ...always, ...verdict, ...chartsShown(reading, values.N) };
}

/** `l0` is the printed length that is read. Without one there are no readings. */
async function caseReading(values, book) {
  const charts = book.charts[`${values.section} ${values.concrete}`];
  const entry = await loadedPart(charts[0]);
  const both = [values.My, values.Mz].map(Math.abs);
  const acting = both.some(Boolean) ? (entry.isRound ? [Math.hypot(...both)] : both) : [];
  const lengths = acting.length ? entry.charted : entry.lengths;
  const l0 = lengths.find((length) => length >= values.l0 - 1e-9);
  const readings = l0 ? entry.arrangements.map((bars) => readingOf(entry, bars, l0, values.N, acting)) : [];
  return { charts, entry, acting, lengths, l0, readings, chosen: readings.find(({ used }) => used <= 1) };
}

function barsShown({ chosen: { bars }, l0, acting }) {
  const [b, h] = bars.along;
  return {
    verdict: say("take", { bars: bars.name, area: figure(bars.area, 1) }),
    isOk: true,
    remarks: [b && say("arrangement", { b, h }), say("readAt", { length: figure(l0) }), acting.filter(Boolean).length > 1 && say("skew")],
  };
}

async function overloadShown(values, book) {
  const hasAnswer = async (tried) => Boolean((await caseReading(tried, book)).chosen);
  const faults = await overloadFaults(values, ["My", "Mz"], hasAnswer);
  const areaOf = ({ section }) => book.sections[section].area;
  const others = Object.keys(book.sections).map((section) => ({ ...values, section }));
  const larger = others.filter((other) => areaOf(other) >= areaOf(values)).sort((one, other) => areaOf(one) - areaOf(other));
  const cure = await largerSection(larger, hasAnswer, ({ section }) => book.sections[section].name);
  return { verdict: say("noBars"), faults, remarks: [cure] };
}

function givenText({ section, concrete, l0, phi_ef, N, My, Mz }, book) {
  const { name, isRound } = book.sections[section];
  const member = [isRound ? name : `b × h = ${name}`, concrete, `l_{0} = ${quantity(l0, "m")}`, `φ_{ef} = ${figure(phi_ef)}`];
  const load = [`N = ${quantity(N, "kN")} (${say("compression")})`, `M_{y} = ${quantity(My, "kNm")}`, `M_{z} = ${quantity(Mz, "kNm")}`];
  return listed([...member, ...load]);
}

function cautionsOf({ section, concrete, l0, N, My, Mz }, chosen, book) {
  const { b, h, area } = book.sections[section];
  const { f_cd, rules } = book.classes[concrete];
  const figures = { b, h, concreteForce: 1000 * area * f_cd, lengths: [l0], force: N, moments: [My, Mz].map(Math.abs) };
  return [...slipsOf(figures, book.plausibility), chosen && onLaps(chosen.bars.area / area / 1e4, rules)];
}

function chartsShown({ charts, entry, acting, l0, readings, chosen }, force) {
  const axes = acting.length ? (entry.isRound ? [""] : ["y", "z"]) : [];
  const panels = axes.map((name, axis) => ({
    title: `l_{0} ≤ ${figure(l0)} m`,
    x: `${name ? `M_{${name}}` : "M"} [kNm]`,
    y: "N [kN]",
    point: [acting[axis], force],
    lines: readings.map((reading) => {
      const { forces, moments } = lineOf(entry, reading.bars, l0, axis);
      return { label: reading.bars.name, xs: [...moments, 0], ys: [...forces, forces.at(-1)], isRead: reading === chosen };
    }),
  }));
  return {
    table: {
      head: [say("bars"), "N_{Rd} [kN]", ...axes.map((name) => `M_{Rd${name && ","}${name}} [kNm]`), say("used")],
      rows: readings.map(rowOf),
      marked: readings.indexOf(chosen),
    },
    sections: [{ charts: charts.map((name, axis) => ({ name, panels: charts.length > 1 ? panels.slice(axis, axis + 1) : panels })) }],
  };
}

function lineOf(entry, bars, l0, axis) {
  const greatest = bars.forces[entry.lengths.indexOf(l0)];
  return { forces: entry.shares.map((share) => share * greatest), moments: bars.moments[entry.charted.indexOf(l0)][axis] };
}

/** Above N_Rd no moment is carried, and `used` is NaN. */
function readingOf(entry, bars, l0, force, acting) {
  const greatest = bars.forces[entry.lengths.indexOf(l0)];
  const carried = acting.map((_, axis) => {
    const { forces, moments } = lineOf(entry, bars, l0, axis);
    return force <= greatest ? Math.floor(10 * interpolated(force, forces, moments)) / 10 : NaN;
  });
  const bending = acting.reduce((sum, moment, axis) => sum + (moment && moment / carried[axis]), 0);
  return { bars, greatest, carried, used: acting.length ? bending : force / greatest };
}

function rowOf({ bars, greatest, carried, used }) {
  const verdict = `${figure(roundedUp(used, 2), 2)} ${used <= 1 ? "✓" : "✗"}`;
  const cells = [bars.name, figure(greatest, 0), ...carried.map((moment) => figure(moment, 1)), verdict];
  return cells.map((cell) => cell.replace(" ", "\u00a0"));
}
