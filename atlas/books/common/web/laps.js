// The caution of members/laps.py. Where all bars are lapped at one level, the section holds twice the steel.
"use strict";

/** `ratio` is A_s/A_c, and within the greatest one. */
function onLaps(ratio, { greatest_ratio, greatest_includes_laps }) {
  if (!greatest_includes_laps || ratio * (1 - 1e-9) <= greatest_ratio / 2) return "";
  return say("laps", { ratio: figure(roundedUp(100 * ratio, 1), 1), limit: figure(100 * greatest_ratio) });
}
