// From the form to its answer. A book's own scripts define two functions of the values by name and the book's data:
// - `async answerFor(values, book)` gets checked values, may call `loadedPart`, and returns what answer.js shows.
// - `outlineFor(values, book)` gets the values as far as they are valid, and returns what sketch.js draws.
"use strict";

const result = document.getElementById("result");
const waiting = document.getElementById("reading");
const parts = new Map();
/** Counts the changes of the form, so that a late answer to earlier values is dropped. */
let revision = 0;
/** The fields that the answer asks to change. Their limits hold only as long as all other values do. */
let refusedControls = [];

function receivePart(name, part) {
  parts.set(name, part);
}

async function loadedPart(name) {
  if (!parts.has(name)) {
    await new Promise((resolve) => {
      const script = html("script", { src: SITE.parts[name] });
      script.onload = script.onerror = resolve;
      document.head.append(script);
    });
  }
  if (!parts.has(name)) throw new Error(say("notLoaded", { name: SITE.parts[name].split("?")[0] }));
  return parts.get(name);
}

/** An answer never stands beside values that it is not for. */
function noteChange() {
  revision += 1;
  result.hidden = waiting.hidden = true;
  for (const control of refusedControls.splice(0)) showFault(control);
  fitFormToChoices();
}

async function answer() {
  noteChange();
  const entries = entriesOfForm();
  for (const { control, fault } of entries) showFault(control, fault);
  const faulty = entries.find((entry) => entry.fault);
  if (faulty) return faulty.control.focus();

  const asked = revision;
  waiting.hidden = false;
  waiting.scrollIntoView({ block: "nearest" });
  const found = await answerFor(valuesOf(entries), SITE.book)
    .then((reply) => ({ ...reply, nodes: answerNodes({ ...reply, cautions: [SITE.outdated, ...reply.cautions].filter(Boolean) }) }))
    .catch((error) => ({ nodes: answerNodes({ verdict: error.message }) }));
  if (asked === revision) showAnswer(found);
}

function showAnswer({ nodes, faults = [] }) {
  for (const { field, text } of faults) showFault(form.elements[field], text);
  refusedControls = faults.map(({ field }) => form.elements[field]);
  document.getElementById("answer").replaceChildren(...nodes);
  waiting.hidden = true;
  result.hidden = false;
  result.focus({ preventScroll: true });
  result.scrollIntoView();
}

function followAddress() {
  fillFromAddress();
  for (const control of controls) showFault(control);
  return addressIsDraft() ? noteChange() : answer();
}

function startForm() {
  // Without values in the address, what was typed while the scripts were loading stays.
  if (addressHasValues()) fillFromAddress();
  noteChange();
  form.addEventListener("input", (event) => {
    showFault(event.target);
    noteChange();
  });
  form.addEventListener("change", () => keepInAddress({ isDraft: true }));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    keepInAddress({ isDraft: false });
    answer();
  });
  // A click on the link to the present address changes no address, but should still give its answer.
  document.getElementById("example").addEventListener("click", ({ target }) => target.hash === location.hash && answer());
  addEventListener("click", jumpWithinPage);
  addEventListener("hashchange", followAddress);
  form.querySelector("button").disabled = false;
  if (!addressIsDraft()) answer();
}
