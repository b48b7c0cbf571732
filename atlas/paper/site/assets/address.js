// The values of the form stand in the address after #, so that a case can be bookmarked and is never sent to a host.
// Each case that was read keeps its entry in the browser's history. Values that were only typed are a draft, whose
// entry is written over until they are read.
"use strict";

function givenInAddress() {
  return new URLSearchParams(location.hash.slice(1));
}

function addressHasValues() {
  return controls.some((control) => givenInAddress().has(control.name));
}

function addressIsDraft() {
  return Boolean(history.state?.isDraft) || !addressHasValues();
}

function keepInAddress({ isDraft }) {
  const given = givenInAddress();
  const isSame = controls.every((control) => control.value === (given.get(control.name) ?? ""));
  if (isSame && !addressIsDraft()) return;
  const values = controls.filter((control) => control.value).map((control) => [control.name, control.value]);
  history[addressIsDraft() ? "replaceState" : "pushState"]({ isDraft }, "", `#${new URLSearchParams(values)}`);
}

function fillFromAddress() {
  const given = givenInAddress();
  form.reset();
  for (const control of controls) if (given.has(control.name)) control.value = given.get(control.name);
}

/** A link to a place on the page would put that place's name into the address, in place of the case. */
function jumpWithinPage(event) {
  const place = document.getElementById(event.target.closest("a[href^='#']")?.hash.slice(1));
  if (!place) return;
  event.preventDefault();
  // Back returns from the books to where the reader was.
  if (!form.contains(place)) history.pushState(history.state, "");
  place.focus({ preventScroll: true });
  (place.closest(".field") ?? place).scrollIntoView();
}
