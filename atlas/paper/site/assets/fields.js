// The fields of the form: their values, their faults, and which of them a case needs.
"use strict";

const form = document.querySelector("form");
const controls = [...form.querySelectorAll("input, select")];

/** {value} or {fault}. Both decimal marks are taken, but never a number that might hold a thousands separator. */
function checked(control) {
  const text = control.value.trim().replace("−", "-");
  if (control.tagName === "SELECT") return text ? { value: text } : { fault: say("unchosen") };
  if (!text) return { fault: say("missing") };
  if (!/^[+-]?(\d+[.,]?\d*|[.,]\d+)$/.test(text)) return { fault: say("notANumber") };
  const { unit, ifNegative } = control.dataset;
  const [value, low, high] = [text.replace(",", "."), control.dataset.low, control.dataset.high].map(Number);
  if (value < 0 && ifNegative) return { fault: ifNegative };
  if (/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text) && Math.abs(1000 * value) <= high) {
    return { fault: say("ambiguous", { small: figure(value), large: quantity(1000 * value, unit) }) };
  }
  return low <= value && value <= high ? { value } : { fault: say("outOfRange", { low: figure(low), high: quantity(high, unit) }) };
}

/** Those of the fields that the case needs, as {control, value} or {control, fault}. */
function entriesOfForm() {
  return controls.filter((control) => !control.disabled).map((control) => ({ control, ...checked(control) }));
}

function valuesOf(entries) {
  return Object.fromEntries(entries.map(({ control, value }) => [control.name, value]));
}

function showFault(control, fault = "") {
  control.setAttribute("aria-invalid", Boolean(fault));
  document.getElementById(`${control.id}-fault`).replaceChildren(...subscripted(fault));
}

/** Hide the fields that the choices make needless, and let the words and the sketch follow the section. */
function fitFormToChoices() {
  for (const field of form.querySelectorAll("[data-unless]")) {
    const [name, value] = field.dataset.unless.split("=");
    field.hidden = field.querySelector("input, select").disabled = form.elements[name].value === value;
  }
  const outline = outlineFor(valuesOf(entriesOfForm()), SITE.book);
  for (const words of form.querySelectorAll("[data-shape]")) words.hidden = (words.dataset.shape === "round") !== Boolean(outline.isRound);
  document.getElementById("sketch").replaceChildren(sketchOf(outline));
}
