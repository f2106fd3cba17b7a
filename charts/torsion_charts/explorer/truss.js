// The softened truss at failure, without dimensions. torsion_solver/truss/equations.py states the mathematics.
// tau = td pc/Ac; w is the strut force; u and v are the stretches of the bars and the stirrups; g is the shape.

/** `constants` are crushingStrain, peakStrain and steelModulus; `law` gives β from the principal tensile strain. */
function makeTruss(constants, law) {
  const mean = constants.crushingStrain / 2;
  const peakRatio = constants.crushingStrain / constants.peakStrain;
  const k1 = peakRatio - peakRatio ** 2 / 3;
  const AT_YIELD = 1 - 1e-9;

  // A law is checked up to a strain of 1, and the search for a root strays beyond that.
  const softening = (er) => (er <= 1 ? law(er) : Math.min(Math.max(law(er) || 0, law(1) / er ** 2, 1e-150), law(1)));
  const shape = (n) => n / (4 * (1 + n) ** 2);
  const area = (tau, g) => 1 + tau * (g * tau - 0.5);
  const perimeter = (tau, g) => 1 - 4 * g * tau;
  const angle = (u, v) => (Math.atan(Math.sqrt(u / v)) * 180) / Math.PI;

  /** The tau at which td p0/A0 has this value. */
  function thickness(slenderness, g) {
    const middle = 1 + slenderness / 2;
    return (2 * slenderness) / (middle + Math.sqrt(middle ** 2 - 4 * g * slenderness * (slenderness + 4)));
  }

  /** Steel takes the lower of its elastic and its yield stress, so the larger stretch holds. */
  const stretch = (yielded, yieldStrain) => Math.max(yielded, 0.5 + Math.sqrt(0.25 + (yielded * yieldStrain) / mean));

  /** The state for given steel. Softening fixes w for any tau, and equilibrium then fixes tau. */
  function solve(etaL, etaT, yieldL, yieldT, n) {
    const g = shape(n);
    const trial = (tau, w) => ({
      tau,
      w,
      u: stretch(w / etaL, yieldL),
      v: stretch(w / (etaT * perimeter(tau, g)), yieldT),
    });
    const softened = (tau) => {
      const tooStrong = ({ w, u, v }) => w > k1 * softening((u + v - 1) * mean) * area(tau, g);
      return trial(
        tau,
        whereItStarts((w) => tooStrong(trial(tau, w)), 1e-30, 1.1),
      );
    };
    const tooThick = ({ tau, u, v }) => (tau * perimeter(tau, g)) / area(tau, g) > 1 / u + 1 / v;
    const { tau, w, u, v } = softened(whereItStarts((own) => tooThick(softened(own)), 1e-30, thickness(2.01, g)));
    const yields = (own, yieldStrain) => own >= 1 + (yieldStrain * AT_YIELD) / mean;
    return {
      tau,
      torque: (2 * area(tau, g) * w) / (perimeter(tau, g) * Math.sqrt(u * v)),
      angle: angle(u, v),
      mode: 4 - yields(u, yieldL) - 2 * yields(v, yieldT),
    };
  }

  /** The model run backwards, which needs no search: the steel that fails at these multiples of its yield strain. */
  function fromStrains(ratioL, ratioT, yieldStrain, n) {
    const g = shape(n);
    const u = 1 + (ratioL * yieldStrain) / mean;
    const v = 1 + (ratioT * yieldStrain) / mean;
    const tau = thickness(1 / u + 1 / v, g);
    const force = (k1 * softening((u + v - 1) * mean) * tau) / (u + v);
    return {
      etaL: (force * v * perimeter(tau, g)) / Math.min(ratioL, 1),
      etaT: (force * u) / Math.min(ratioT, 1),
      torque: 2 * force * area(tau, g) * Math.sqrt(u * v),
    };
  }

  const balanced = (fy, n) => fromStrains(1, 1, fy / constants.steelModulus, n);
  return { ...constants, solve, fromStrains, balanced };
}

/** The positive number from which on `holds` is true, by halving its logarithm. */
function whereItStarts(holds, low, high, halvings = 52) {
  for (let step = 0; step < halvings; step++) {
    const middle = Math.sqrt(low * high);
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return Math.sqrt(low * high);
}
