// Show an answer: {verdict, isOk, cautions, given, faults, remarks, table, sections}. All but the verdict may be left out.
// A fault is {field, text}: the name of a field to change, and its limit. `given` repeats what the answer is for.
// A table is {head, rows, marked}. A section is {title, working, charts, isOpen}, where `working` has texts and tables.
// A chart is {name, text, panels}.
"use strict";

function answerNodes({ verdict, isOk = false, cautions = [], given, faults = [], remarks = [], table, sections = [] }) {
  return [
    html("p", { class: `verdict ${isOk ? (cautions.length ? "doubted" : "") : "refused"}` }, subscripted(verdict)),
    ...cautions.map((text) => html("p", { class: "caution" }, html("b", {}, say("caution")), " ", subscripted(text))),
    ...(given ? [html("p", { class: "given" }, subscripted(given))] : []),
    ...faults.map(({ field, text }) => html("p", { class: "change" }, linkTo(field), ": ", subscripted(text))),
    ...remarks.filter(Boolean).map(paragraphOf),
    ...(table ? [tableOf(table)] : []),
    ...sections.map(sectionOf),
  ];
}

/** In the words of the field's label. */
function linkTo(field) {
  const label = document.getElementById(field).labels[0].cloneNode(true);
  for (const words of label.querySelectorAll("[hidden]")) words.remove();
  for (const words of label.querySelectorAll("[data-shape]")) words.replaceWith(...words.childNodes);
  return html("a", { href: `#${field}` }, [...label.childNodes]);
}

function paragraphOf(text) {
  return text && html("p", {}, subscripted(text));
}

function tableOf({ head, rows, marked }) {
  const rowOf = ([first, ...others], at) =>
    html(
      "tr",
      at === marked ? { class: "marked" } : {},
      html("th", { scope: "row" }, subscripted(first)),
      others.map((cell) => html("td", {}, subscripted(cell))),
    );
  const heads = html("tr", {}, head.map((cell) => html("th", { scope: "col" }, subscripted(cell))));
  // The keyboard can scroll a wide table only if it can reach it.
  return html("div", { class: "wide", tabindex: 0 }, html("table", {}, html("thead", {}, heads), html("tbody", {}, rows.map(rowOf))));
}

/** One without a title is always shown. */
function sectionOf({ title, working = [], charts, isOpen }) {
  const steps = working.map((step) => (step?.rows ? tableOf(step) : paragraphOf(step)));
  const content = [...steps, html("div", { class: "charts" }, charts.map(chartOf))];
  if (!title) return html("div", {}, content);
  return html("details", isOpen ? { open: "" } : {}, html("summary", {}, subscripted(title)), content);
}

function chartOf({ name, text, panels }) {
  const [address, page] = SITE.charts[name];
  const figureOf = (panel) => html("figure", {}, html("figcaption", {}, subscripted(panel.title)), plotOf(panel));
  return html(
    "article",
    { class: "chart", "data-chart": name },
    html("h3", {}, say("chart", { name })),
    html("a", { href: `${address}#page=${page}`, target: "_blank" }, say("openPage", { page })),
    paragraphOf(text),
    html("div", { class: "panels" }, panels.map(figureOf)),
  );
}
