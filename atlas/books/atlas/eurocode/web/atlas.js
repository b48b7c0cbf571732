// The steel of a real column from the charts of an atlas, as in design/lookup.py, and how it is shown.
"use strict";

const MOMENT_FIELDS = ["My_top", "My_bottom", "Mz_top", "Mz_bottom"];
/** By how many cm both sides are enlarged in turn, to name a section that has an answer. */
const ENLARGEMENTS = [5, 10, 15, 20, 30, 40, 50];

function outlineFor({ layout, b, h, d1 }, book) {
  const steel = layout && (layout === "corners" ? "corners" : "around");
  return { isRound: book.volumes[layout]?.isRound, b, h, steel, cover: d1 };
}

async function answerFor(values, book) {
  const { column, faults, readings, worst, steel } = await caseReading(values, book);
  const always = { given: givenText(values, column), cautions: await cautionsOf(column, steel, book) };
  if (faults.length) {
    const reasons = [...new Set(faults.map(({ reason }) => reason).filter(Boolean))].map((reason) => say(reason));
    return { ...always, verdict: refusal(reasons), faults, remarks: [!reasons.length && say("useDesign")] };
  }
  return {
    ...always,
    ...(steel.isAllowed ? steelShown(column, worst, steel, book) : await overloadShown(values, steel, book)),
    table: {
      head: [say("check"), "M_{y} [kNm]", "M_{z} [kNm]", "ω\u00a0+\u00a0Δω"],
      rows: readings.map(({ name, moments, total }) => [say(name), ...moments.map((moment) => figure(moment, 1)), figure(total, 3)]),
      marked: readings.indexOf(worst),
    },
    sections: readings.map((reading) => checkSection(reading, book, reading === worst)),
  };
}

/** A column with faults is not read. */
async function caseReading(values, book) {
  const column = realColumn(values, book);
  const checks = checksOf(column).map((check) => ({ ...check, entry: entryOf(column, check) }));
  const faults = [...sideFaults(column), ...chartFaults(values, column, checks.map(({ entry }) => entry))];
  if (faults.length) return { column, faults };
  const readings = await Promise.all(checks.map((check) => checkReading(check, column, book)));
  const worst = readings.find(({ total }) => Number.isNaN(total)) ?? readings.reduce((one, other) => (other.total > one.total ? other : one));
  return { column, faults, readings, worst, steel: steelOf(column, worst.total, book) };
}

async function checkReading(check, column, book) {
  const stops = await Promise.all(
    routeOf(check.entry).map(async (stop) => {
      const chart = await loadedPart(stop.name);
      return { ...stop, values: chart.values, margins: chart.margins, ...rulerReading(chart, check.entry) };
    }),
  );
  const omega = stops.reduce((sum, stop) => sum + stop.weight * stop.omega, 0);
  const margin = marginOf(check.entry, stops.at(-1).margins[column.concrete.group], omega, book.edges);
  return { ...check, stops, omega, margin, total: omega + margin };
}

/** With the limits of design/designs.py. Areas are in cm², and NaN beyond the lines. */
function steelOf({ concrete, rules, area, compression }, omega, book) {
  const read = (1e4 * omega * area * concrete.f_cd) / book.f_yd;
  const least = Math.max(1e4 * rules.least_ratio * area, (10 * rules.least_force_share * compression) / book.f_yd);
  const greatest = 1e4 * rules.greatest_ratio * area;
  const needed = Math.max(read, least);
  return { read, least, greatest, needed, isAllowed: needed <= greatest * (1 + 1e-9) };
}

function steelShown({ concrete, rules, area, compression }, worst, { read, least, greatest, needed }, book) {
  const shown = (value) => figure(roundedUp(value, 2), 2);
  const factors = `${figure(worst.total, 3)} · ${figure(1e4 * area, 0)} cm² · ${figure(concrete.f_cd, 2)}/${figure(book.f_yd, 1)}`;
  return {
    verdict: `A_{s}\u00a0=\u00a0${shown(needed)}\u00a0cm²`,
    isOk: true,
    remarks: [
      say("placed", { ratio: figure(needed / area / 100, 2), check: say(read < least ? "leastSteel" : worst.name) }),
      `(ω + Δω) A_{c} f_{cd}/f_{yd} = ${factors} = ${shown(read)} cm²`,
      `A_{s,min} = ${shown(least)} cm²; A_{s,max} = ${figure(greatest, 1)} cm²`,
      compression > 0 && rules.imperfect_ends && say("ends"),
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

function givenText(values, { volume, planes }) {
  const isMember = values.sense === "compression";
  const lengths = planes.map((plane) => `${lengthText(plane)} (${say(plane.isBraced ? "braced" : "unbraced")})`);
  return listed([
    volume.name,
    sidesText(values, volume),
    `a = ${quantity(values.d1, "cm")}`,
    values.concrete,
    ...(isMember ? [...lengths, `φ_{ef} = ${figure(values.phi_ef)}`] : []),
    `N = ${quantity(values.N, "kN")} (${say(values.sense)})`,
  ]);
}

function checkSection({ name, moments, entry, stops, omega, margin, total }, book, isOpen) {
  const { series, side, coordinates, force, moment, t } = entry;
  const place = series.shown.map((at) => `${book.axes[at]} = ${figure(Number(coordinates[at].toPrecision(3)))}`);
  const load = [`${book.force} = ${figure(force, 3)}`, `${book.moment} = ${figure(moment, 3)}`, `t = ${figure(t, 2)}`];
  const terms = stops.map((stop) => `${figure(stop.weight, 2)} · ${figure(stop.omega, 3)}`);
  const sum = [`ω = ${stops.length > 1 ? `${terms.join(" + ")} = ` : ""}${figure(omega, 3)}`, `Δω = ${figure(margin, 3)}`];
  return {
    title: `${say(name)}: ${listed(moments.map((moment, axis) => `M_{${"yz"[axis]}} = ${figure(moment, 1)}\u00a0kNm`))}`,
    isOpen,
    texts: [listed([`h_{1} = ${side}`, ...place]), listed(load), !Number.isNaN(total) && listed(sum)],
    charts: stops.map((stop) => ({
      name: stop.name,
      text: `${stop.values}. ${say("weighted", { omega: figure(stop.omega, 3), weight: Math.round(100 * stop.weight) })}`,
      panels: stop.panels.map(({ title, lines, omega: read, beside }) => ({
        title: `${title}: ω = ${figure(read, 3)}`,
        x: book.force,
        y: book.moment,
        frame: [series.frame.force, series.frame.moment],
        point: [force, moment],
        // A line can end above the axis, where the column buckles sideways.
        lines: lines.map((line) => ({ label: figure(line.omega), xs: [...line.xs, line.xs.at(-1)], ys: [...line.ys, 0], isRead: beside.includes(line) })),
      })),
    })),
  };
}
