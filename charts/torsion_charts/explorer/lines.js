// The lines of the design sheet, as lists of [φL, φt]. All come from the model run backwards, so they are quick
// enough to follow a slider.

/** Strain over yield strain, from the origin of the chart to far beyond its frame, with 1 exactly among them. */
const STRAIN_RATIOS = Array.from({ length: 241 }, (_, k) => 10 ** (k <= 140 ? 5 * (1 - k / 140) ** 2 : (140 - k) / 33));

function sheetLines(fy, n) {
  const yieldStrain = fy / TRUSS.steelModulus;
  const balanced = TRUSS.balanced(fy, n);
  const state = (ratioL, ratioT) => TRUSS.fromStrains(ratioL, ratioT, yieldStrain, n);
  const point = (ratioL, ratioT) => {
    const { etaL, etaT } = state(ratioL, ratioT);
    return [etaL / balanced.etaL, etaT / balanced.etaT];
  };

  /** Along a path of rising strain the strength falls. The strains at which it is `level`, or null if it never is. */
  function crossing(level, strains) {
    const weaker = (size) => state(...strains(size)).torque < level * balanced.torque;
    return weaker(1e-6) || !weaker(1e6) ? null : strains(whereItStarts(weaker, 1e-6, 1e6, 24));
  }

  function contour(level) {
    const spreads = Array.from({ length: 121 }, (_, k) => Math.exp(0.6 * Math.sinh((k - 60) / 25)));
    const paths = spreads.map((spread) => (size) => [size * spread, size / spread]);
    const corners = [(size) => [1, size], (size) => [size, 1]]; // where a steel just yields
    const found = [...paths, ...corners].map((path) => crossing(level, path)).filter(Boolean);
    return found.sort((p, q) => p[0] / p[1] - q[0] / q[1]).map((strains) => point(...strains));
  }

  /** tan²α = (εL + εd)/(εt + εd). */
  function angleLine(degrees) {
    const spread = Math.tan((Math.max(degrees, 90 - degrees) * Math.PI) / 180) ** 2;
    const mean = TRUSS.crushingStrain / 2 / yieldStrain;
    const corner = (1 + mean) / spread - mean;
    const lessers = [...STRAIN_RATIOS, corner].filter((ratio) => ratio > 0).sort((p, q) => q - p);
    const greater = (lesser) => spread * (lesser + mean) - mean;
    return lessers.map((own) => (degrees > 45 ? point(greater(own), own) : point(own, greater(own))));
  }

  function read(phiL, phiT) {
    const found = TRUSS.solve(phiL * balanced.etaL, phiT * balanced.etaT, yieldStrain, yieldStrain, n);
    return { ...found, phiS: found.torque / balanced.torque };
  }

  const bars = STRAIN_RATIOS.map((ratio) => point(1, ratio));
  const stirrups = STRAIN_RATIOS.map((ratio) => point(ratio, 1));
  return { fy, n, balanced, bars, stirrups, middle: STRAIN_RATIOS.indexOf(1), contour, angleLine, read };
}
