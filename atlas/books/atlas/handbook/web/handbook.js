// How the pages of a handbook are read, as in reading/lookup.py, and shown. column.js says what these functions are for.
"use strict";

/** Of the curve that a ray of mu over nu makes on the scales of a panel. */
const RAY_POINTS = 30;

/** One page for the member, and one more for the ends if the first asks for it. */
async function readingsOf(column, book) {
  const read = (checks) => Promise.all(checks.map((check) => checkReading(check, column, book)));
  const checks = checksOf(column);
  const members = checks.filter(({ name }) => name === "member");
  if (members.length > 1) members[0] = { ...members[0], moments: inTwoPlanes(column) };
  const readings = await read(members);
  const isBeyond = readings.some(({ total }) => Number.isNaN(total));
  if (isBeyond || !endsRuling(column, readings[0]).areRead) return readings;
  return [...readings, ...(await read(checks.filter(({ name }) => name !== "member")))];
}

async function checkReading(check, column, book) {
  const entry = entryOf(column, check, book);
  const chart = await loadedPart(entry.page.name);
  const { panels, share, omega } = pageReading(chart, entry, book.omegas);
  return { ...check, entry, chart, panels, share, total: omega };
}

/** Whether the ends are read, and the key of the words that say why. `first` is the member's reading, if there is one. */
function endsRuling(column, first) {
  if (first?.name !== "member") return { areRead: true, reason: "onlyEnds" };
  const { page, nu, mu } = first.entry;
  const isThin = (plane) => plane.side + ROUNDING < page.leastSide / 100 && leastEccentricity(column, plane) > 0;
  if (column.planes.some(isThin)) return { areRead: true, reason: "thinForEnds" };
  if (!isReduced(column, first.moments)) return { areRead: false, reason: "endsInLines" };
  const areRead = first.panels.some(({ clear }) => mu > clear * nu);
  return { areRead, reason: areRead ? "reducedForEnds" : "endsClear" };
}

function workingOf({ column, readings, worst }, book) {
  const { areRead, reason } = endsRuling(column, readings[0]);
  const ruling = say(reason, { page: readings.at(-1).entry.page.name, side: quantity(readings[0].entry.page.leastSide, "cm") });
  return {
    formula: `ω N_{0}/f_{yd} = ${figure(worst.total, 3)} · ${figure(column.forceUnit, 0)}\u00a0kN/(${figure(book.f_yd / 10, 2)}\u00a0kN/cm²)`,
    ends: areRead ? `${ruling} ${onImperfectEnds(column)}`.trim() : ruling,
  };
}

/** A round member has a second reading, about its worst axes. The paper form has none, so it shows only if it governs. */
function readingsShown({ column, readings: all, worst }, book) {
  const readings = all.filter((reading, at) => at === 0 || reading.name !== "member" || reading === worst);
  const rowOf = ({ name, entry: { page, nu, mu, t, isResultant }, total }) =>
    [say(name), page.name, figure(nu, 3), figure(mu, 3), figure(isResultant ? NaN : t, 2), figure(total, 3)];
  return {
    table: { head: [say("check"), say("page"), "ν", "μ", "t", "ω"], rows: readings.map(rowOf), marked: readings.indexOf(worst) },
    sections: readings.map((reading, at) => ({
      title: checkTitle(reading),
      isOpen: reading === worst || (at === 0 && reading.name === "member"),
      working: [directionsTable(reading.entry), ...entryTexts(column, reading.entry, book), readingText(reading)],
      charts: [{ name: reading.entry.page.name, text: reading.chart.values, panels: reading.panels.map((panel) => panelShown(panel, reading)) }],
    })),
  };
}

/** The lines of the paper form that each direction has. */
function directionsTable({ directions, factor }) {
  const row = (name, valueOf) => [name, ...directions.map(valueOf)];
  const inCentimetres = (key) => (direction) => figure(100 * direction[key], 1);
  const ofMember = factor ? [row("h_{i} − d_{1} [cm]", inCentimetres("depth")), row("l_{0,i} [cm]", ({ l0 }) => figure(100 * l0, 0))] : [];
  return {
    head: row(say("direction"), ({ axis }, at) => `${at + 1}: ${say("about", { axis })}`),
    rows: [
      row("h_{i} [cm]", inCentimetres("side")),
      ...ofMember,
      row("h_{i} − 2 d_{1} [cm]", inCentimetres("lever")),
      row("M_{i} [kNcm]", ({ moment }) => figure(100 * moment, 0)),
      row("F_{i} [kN]", ({ F }) => figure(F, 1)),
    ],
  };
}

function entryTexts({ forceUnit, planes }, { factor, directions, isResultant, nu, mu, t }, book) {
  // Rounded to the nearest, an S could seem to fit the page before its own.
  const slenderness = directions.map(({ S }, at) => `S_{${at + 1}} = ${figure(roundedUp(S, 2), 2)}`);
  const sum = isResultant ? "√(F_{1}²\u00a0+\u00a0F_{2}²)" : "(F_{1}\u00a0+\u00a0F_{2})";
  return [
    planes.some(({ cover }) => cover < book.leastCover) && say("leastCover"),
    factor && listed([`k = ${figure(factor.k, 3)} (φ_{ef}\u00a0≤\u00a0${figure(factor.creep)})`, ...slenderness]),
    listed([
      `N_{0} = A_{c} f_{cd} = ${figure(forceUnit, 0)}\u00a0kN`,
      `ν = |N|/N_{0} = ${figure(nu, 3)}`,
      `μ = ${sum}/N_{0} = ${figure(mu, 3)}`,
      !isResultant && `t = F_{2}/${sum} = ${figure(t, 2)}`,
    ]),
  ];
}

function readingText({ panels, share, total }) {
  if (Number.isNaN(total)) return "";
  const [first, second] = panels.map(({ omega }) => figure(omega, 3));
  return `ω = ${second ? `${figure(1 - share, 2)} · ${first} + ${figure(share, 2)} · ${second} = ` : ""}${figure(total, 3)}`;
}

function panelShown({ title, clear, lines, omega, beside }, { entry, chart }) {
  return {
    title: `${entry.isResultant ? "" : `${title}: `}ω = ${figure(omega, 3)}`,
    x: "μ",
    y: "ν",
    hasRootScale: true,
    frame: [chart.frame.moment, chart.frame.force],
    point: [entry.mu, entry.nu],
    lines: lines.map((line) => ({ label: figure(line.omega), xs: line.moments, ys: line.forces, isRead: beside.includes(line) })),
    zone: clear && clearZone(clear, lines.at(-1)),
  };
}

/** Up to the ray mu/nu = `clear`, the ends cannot govern. */
function clearZone(clear, lastLine) {
  const top = lastLine.forces.at(-1);
  const forces = Array.from({ length: RAY_POINTS + 1 }, (_, at) => top * (at / RAY_POINTS) ** 2);
  return { xs: [...forces.map((force) => clear * force), 0], ys: [...forces, top] };
}
