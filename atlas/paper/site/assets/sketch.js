// The section as it was entered, with its axes, so that a reader sees which side goes with which moment.
"use strict";

const SKETCH = { width: 280, height: 168, x: 140, y: 90, room: 96 };
/** Of the diagram of a moment along the column. */
const DIAGRAM = { height: 76, top: 20, length: 40, reach: 26 };

/**
 * An outline is {isRound, b, h, steel, cover, coverSymbol, moments}, in cm. `steel` is "corners" or "around", and each
 * moment is {axis, top, bottom}, in kNm. Any may be unknown.
 */
function sketchOf({ isRound, b, h, steel, cover, coverSymbol, moments = [] }) {
  const { x, y, room } = SKETCH;
  const sides = isRound ? [h ?? 40, h ?? 40] : b && h ? [b, h] : [30, 45];
  const scale = room / Math.max(...sides);
  const [across, up] = sides.map((side) => (scale * side) / 2);
  const inset = Math.min(scale * (cover ?? 5), 0.8 * across, 0.8 * up);
  const [width, depth, toBars] = [["b", b], ["h", h], [coverSymbol, cover]].map(([name, size]) => (size ? `${name} = ${quantity(size, "cm")}` : name));
  const figureWithin = (gap, attributes) =>
    svg("rect", { ...attributes, x: x - across + gap, y: y - up + gap, width: 2 * (across - gap), height: 2 * (up - gap), rx: isRound ? room : 0 });
  const corners = [-1, 1].flatMap((right) => [-1, 1].map((down) => `M${x + right * (across - inset)} ${y + down * (up - inset)}h0`));
  const [left, below, right, above] = [x - across - 9, y + up + 9, x + across + 26, y - up - 26];
  const height = SKETCH.height + (moments.length ? DIAGRAM.height : 0);
  const greatest = Math.max(...moments.flatMap(({ top, bottom }) => [top, bottom].map((moment) => Math.abs(moment ?? 0))));
  return svg(
    "svg",
    { viewBox: `0 0 ${SKETCH.width} ${height}`, role: "img", "aria-label": say("sketch", { sides: listed([!isRound && width, depth]) }) },
    figureWithin(0, { class: "concrete" }),
    steel === "around" && figureWithin(inset, { class: "steel" }),
    steel === "corners" && svg("path", { class: "bars", d: corners.join("") }),
    // Each axis ends in the double arrow of the moment about it.
    svg("path", { class: "axis", d: `M${x} ${y}H${right}m-6 -4l6 4l-6 4m-6 -8l6 4l-6 4M${x} ${y}V${above}m-4 6l4 -6l4 6m-8 6l4 -6l4 6` }),
    lettering("y, M_{y}", { class: "start", x: right + 5, y: y + 4 }),
    lettering("z, M_{z}", { class: "start", x: x + 9, y: above + 7 }),
    svg("path", { class: "dimension", d: `M${left - 3} ${y - up}h6m-3 0V${y + up}m-3 0h6` }),
    lettering(depth, { class: "end", x: left - 6, y: y + 4 }),
    !isRound && svg("path", { class: "dimension", d: `M${x - across} ${below - 3}v6m0 -3H${x + across}m0 -3v6` }),
    !isRound && lettering(width, { x, y: below + 16 }),
    toBars && svg("path", { class: "dimension", d: `M${isRound ? x : x + across - inset} ${y + up - inset}H${x + across + 12}m-3 0v${inset}m3 0H${isRound ? x : x + across}` }),
    toBars && lettering(toBars, { class: "start", x: x + across + 15, y: Math.max(y + up, y + 22) }),
    moments.map((moment, at) => diagramOf(moment, greatest, ((at + 0.6) * SKETCH.width) / moments.length)),
  );
}

/** The moment along the column, which shows at a glance whether the signs mean single or double curvature. */
function diagramOf({ axis, top, bottom }, greatest, x) {
  const [head, foot] = [0, DIAGRAM.length].map((down) => SKETCH.height + DIAGRAM.top + down);
  const [above, below] = [top, bottom].map((moment) => x + (DIAGRAM.reach * (moment ?? 0)) / (greatest || 1));
  return svg(
    "g",
    { "data-moment": axis },
    svg("path", { class: "moment", d: `M${x} ${head}H${above}L${below} ${foot}H${x}z` }),
    svg("path", { class: "member", d: `M${x} ${head}V${foot}` }),
    lettering(`M_{${axis}}`, { class: "end", x: x - DIAGRAM.reach - 8, y: (head + foot) / 2 - 2 }),
    lettering("kNm", { class: "end", x: x - DIAGRAM.reach - 4, y: (head + foot) / 2 + 13 }),
    top !== undefined && lettering(figure(top), { x: above, y: head - 3 }),
    bottom !== undefined && lettering(figure(bottom), { x: below, y: foot + 12 }),
  );
}
