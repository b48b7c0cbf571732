// What looks like a slip in the figures of a real column, as in members/plausibility.py. Lengths are in m, forces in kN.
"use strict";

/** The cautions in words. `moments` are the greatest magnitudes about y and z, and `concreteForce` is A_c f_cd. */
function slipsOf({ b, h, concreteForce, lengths, force, moments }, limits) {
  const isTinyForce = force > 0 && force < limits.least_nu * concreteForce;
  const mu = Math.max(moments[0] / h, moments[1] / b) / concreteForce;
  const given = lengths.filter((length) => length > 0);
  const [shortest, longest] = [Math.min(...given), Math.max(...given)];
  const slips = [
    ["force", force, isTinyForce],
    ["moment", Math.max(...moments), !isTinyForce && limits.tiny_mu[0] < mu && mu < limits.tiny_mu[1]],
    ["side", Math.max(b, h), Math.max(b, h) > limits.greatest_side],
    ["short", shortest, shortest < Math.max(limits.least_length, limits.least_length_in_sides * Math.min(b, h))],
    ["long", longest, longest > limits.greatest_length],
  ];
  return slips.filter(([, , isFound]) => isFound).map(([kind, value]) => say(`slip-${kind}`, { value: figure(value) }));
}
