// How the charts of an atlas are read and shown. column.js says what these functions are for.
"use strict";

function readingsOf(column, book) {
  return Promise.all(checksOf(column).map((check) => checkReading(check, column, book)));
}

async function checkReading(check, column, book) {
  const entry = entryOf(column, check);
  const stops = await Promise.all(
    routeOf(entry).map(async (stop) => {
      const chart = await loadedPart(stop.name);
      return { ...stop, values: chart.values, margins: chart.margins, ...rulerReading(chart, entry) };
    }),
  );
  const omega = stops.reduce((sum, stop) => sum + stop.weight * stop.omega, 0);
  const margin = marginOf(entry, stops.at(-1).margins[column.concrete.group], omega, book.edges);
  return { ...check, entry, stops, omega, margin, total: omega + margin };
}

function workingOf({ column, worst }, book) {
  const factors = `${figure(worst.total, 3)} · ${figure(1e4 * column.area, 0)} cm² · ${figure(column.concrete.f_cd, 2)}/${figure(book.f_yd, 1)}`;
  return { formula: `(ω + Δω) A_{c} f_{cd}/f_{yd} = ${factors}`, ends: onImperfectEnds(column) };
}

function readingsShown({ readings, worst }, book) {
  return {
    table: {
      head: [say("check"), "M_{y} [kNm]", "M_{z} [kNm]", "ω\u00a0+\u00a0Δω"],
      rows: readings.map(({ name, moments, total }) => [say(name), ...moments.map((moment) => figure(moment, 1)), figure(total, 3)]),
      marked: readings.indexOf(worst),
    },
    sections: readings.map((reading) => checkSection(reading, book, reading === worst)),
  };
}

function checkSection(reading, book, isOpen) {
  const { entry, stops, omega, margin, total } = reading;
  const { series, side, coordinates, force, moment, t } = entry;
  const place = series.shown.map((at) => `${book.axes[at]} = ${figure(Number(coordinates[at].toPrecision(3)))}`);
  const load = [`${book.force} = ${figure(force, 3)}`, `${book.moment} = ${figure(moment, 3)}`, `t = ${figure(t, 2)}`];
  const terms = stops.map((stop) => `${figure(stop.weight, 2)} · ${figure(stop.omega, 3)}`);
  const sum = [`ω = ${stops.length > 1 ? `${terms.join(" + ")} = ` : ""}${figure(omega, 3)}`, `Δω = ${figure(margin, 3)}`];
  return {
    title: checkTitle(reading),
    isOpen,
    working: [listed([`h_{1} = ${side}`, ...place]), listed(load), !Number.isNaN(total) && listed(sum)],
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
