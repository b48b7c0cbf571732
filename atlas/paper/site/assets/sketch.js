// The section as it was entered, with its axes, so that a reader sees which side goes with which moment.
"use strict";

const SKETCH = { width: 280, height: 168, x: 140, y: 90, room: 96 };

/** An outline is {isRound, b, h, steel, cover}, in cm. `steel` is "corners" or "around". Any may be unknown. */
function sketchOf({ isRound, b, h, steel, cover }) {
  const { x, y, room } = SKETCH;
  const sides = isRound ? [h ?? 40, h ?? 40] : b && h ? [b, h] : [30, 45];
  const scale = room / Math.max(...sides);
  const [across, up] = sides.map((side) => (scale * side) / 2);
  const inset = Math.min(scale * (cover ?? 5), 0.8 * across, 0.8 * up);
  const [width, depth] = [["b", b], ["h", h]].map(([name, side]) => (side ? `${name} = ${quantity(side, "cm")}` : name));
  const figureWithin = (gap, attributes) =>
    svg("rect", { ...attributes, x: x - across + gap, y: y - up + gap, width: 2 * (across - gap), height: 2 * (up - gap), rx: isRound ? room : 0 });
  const corners = [-1, 1].flatMap((right) => [-1, 1].map((down) => `M${x + right * (across - inset)} ${y + down * (up - inset)}h0`));
  const [left, below, right, above] = [x - across - 9, y + up + 9, x + across + 26, y - up - 26];
  return svg(
    "svg",
    { viewBox: `0 0 ${SKETCH.width} ${SKETCH.height}`, role: "img", "aria-label": say("sketch", { sides: listed([!isRound && width, depth]) }) },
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
  );
}
