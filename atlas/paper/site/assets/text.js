// Words, numbers and elements. Text only ever enters the page as text nodes.
"use strict";

/** The book's words for `key`, with `values` in their placeholders. Braces after _ are a subscript. */
function say(key, values = {}) {
  return SITE.words[key].replace(/(_?)\{(\w+)\}/g, (whole, isSubscript, name) => (isSubscript ? whole : values[name]));
}

/** By default as short as it can be. */
function figure(value, decimals) {
  if (!Number.isFinite(value)) return "–";
  const text = decimals === undefined ? String(Number(value.toPrecision(6))) : value.toFixed(decimals);
  return text.replace("-", "−").replace(".", SITE.decimalMark);
}

function roundedUp(value, decimals) {
  return Math.ceil(value * 10 ** decimals - 1e-6) / 10 ** decimals;
}

function roundedDown(value, decimals) {
  return Math.floor(value * 10 ** decimals + 1e-9) / 10 ** decimals;
}

function quantity(value, unit) {
  return unit ? `${figure(value)}\u00a0${unit}` : figure(value);
}

/** A line breaks between the items rather than at their signs. */
function listed(items) {
  return items.filter(Boolean).map((item) => item.replace(/ ([=×]) /g, "\u00a0$1\u00a0")).join("; ");
}

/** Linear between rising `xs`, and level beyond their ends. */
function interpolated(x, xs, ys) {
  const after = xs.findIndex((knot) => knot > x);
  if (after <= 0) return after ? ys.at(-1) : ys[0];
  return ys[after - 1] + ((ys[after] - ys[after - 1]) * (x - xs[after - 1])) / (xs[after] - xs[after - 1]);
}

function filled(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children.flat().filter(Boolean));
  return node;
}

function html(tag, attributes, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

function svg(tag, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** The nodes of a text in which x_{y} has a subscript. */
function subscripted(text) {
  return text.split(/_\{(.+?)\}/).map((part, at) => (at % 2 ? html("sub", {}, part) : part));
}
