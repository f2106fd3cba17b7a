// A solid rectangular beam in pure torsion, in N, mm and MPa: its two strengths, and what `check` would say of it.

const TRUSS = makeTruss(BUILD.constants, BUILD.law);
const PAPER_TRUSS = makeTruss(BUILD.paperConstants, BUILD.paperLaw);
const NUMERALS = ["", "I", "II", "III", "IV"];

function outlineOf({ b, h }) {
  return { area: b * h, perimeter: 2 * (b + h), n: Math.max(b, h) / Math.min(b, h) };
}

/** Where a beam lies on the chart: each η from its own yield strength, and only the grade from their mean. */
function positionOf(beam, truss = TRUSS) {
  const { area, perimeter, n } = outlineOf(beam);
  const fy = (beam.fyl + beam.fyt) / 2;
  const etaL = (beam.Al * beam.fyl) / (area * beam.fc);
  const etaT = (beam.At * perimeter * beam.fyt) / (beam.s * area * beam.fc);
  const balanced = truss.balanced(fy, n);
  return { fy, n, etaL, etaT, phiL: etaL / balanced.etaL, phiT: etaT / balanced.etaT, balanced };
}

function solveBeam(beam) {
  const { area, perimeter, n } = outlineOf(beam);
  const { etaL, etaT, balanced } = positionOf(beam);
  const state = TRUSS.solve(etaL, etaT, beam.fyl / TRUSS.steelModulus, beam.fyt / TRUSS.steelModulus, n);
  return {
    torque: (state.torque * beam.fc * area ** 2) / perimeter,
    phiS: state.torque / balanced.torque,
    thickness: (state.tau * area) / perimeter,
    angle: state.angle,
    mode: state.mode,
  };
}

function crackingTorque(beam) {
  const { area, perimeter } = outlineOf(beam);
  return ((5 * area ** 2) / perimeter) * Math.sqrt(beam.fc * BUILD.psi);
}

/** stm-calibrated: weaker concrete and a smaller outline, but not below a floor. No cover given, none is lost. */
function calibrated(beam, whole) {
  const fit = BUILD.calibration;
  const cover = beam.cover ?? 0;
  const lost = Math.min(Math.max(fit.spalling_rate * (cover - fit.sound_cover * outlineOf(beam).perimeter), 0), cover);
  const fc = beam.fc * Math.min(1, (fit.full_strength / beam.fc) ** fit.power);
  const reduced = solveBeam({ ...beam, b: beam.b - 2 * lost, h: beam.h - 2 * lost, fc });
  const torque = Math.max(reduced.torque, fit.floor * crackingTorque(beam));
  return whole.torque <= torque ? whole : { ...reduced, torque };
}

/** Both strengths, their utilisations (null without a torque), and the codes of the findings that apply. */
function assess(beam) {
  const plain = solveBeam(beam);
  const corrected = calibrated(beam, plain);
  const used = ({ torque }) => (beam.T === null ? null : Math.abs(beam.T) / (beam.factor * torque));
  const applies = {
    overloaded: used(plain) > 1,
    "fails-calibrated": used(corrected) > 1 && used(plain) <= 1,
    "less-ductile": plain.mode === 1 && corrected.mode > 1 && corrected.torque < plain.torque,
    ...Object.fromEntries([2, 3, 4].map((mode) => [`mode-${NUMERALS[mode].toLowerCase()}`, plain.mode === mode])),
    "strut-angle": plain.angle < BUILD.angleLimits[0] || plain.angle > BUILD.angleLimits[1],
    "below-cracking": plain.torque < crackingTorque(beam),
    ...ofDetailing(beam, plain.thickness),
    ...ofRange(beam),
  };
  const findings = Object.keys(applies).filter((code) => applies[code]);
  return { plain, corrected, utilisation: used(plain), calibratedUtilisation: used(corrected), findings };
}

const stirrupDiameter = (beam) => Math.sqrt((4 * beam.At) / Math.PI);
const coverOf = (beam) => beam.cover ?? Math.min(40, Math.min(beam.b, beam.h) / 8);

function ofDetailing(beam, thickness) {
  const { perimeter } = outlineOf(beam);
  const over = (...limits) => beam.s > Math.min(...limits) * (1 + 1e-6);
  return {
    "stirrups-miss-cracks": over(perimeter / 8, beam.b, beam.h, BUILD.widestTrussSpacing),
    "wide-spacing": over(BUILD.widestSpacing, perimeter / 8 - coverOf(beam) - stirrupDiameter(beam) / 2),
    "thick-cover": beam.cover !== null && beam.cover + stirrupDiameter(beam) > 0.75 * thickness,
    "untested-cover": beam.cover > BUILD.thickestTestedCover * perimeter * (1 + 1e-9),
    "no-cover": beam.cover === null,
  };
}

function ofRange(beam) {
  const { n, phiL, phiT } = positionOf(beam, PAPER_TRUSS);
  const given = { fc: [beam.fc], fy: [beam.fyl, beam.fyt], "aspect-ratio": [n], "steel-index": [phiL, phiT] };
  const outside = ([name, values]) => {
    const [low, high] = BUILD.tested[name];
    return [`untested-${name}`, values.some((value) => value < low || value > high)];
  };
  return {
    "strong-concrete": beam.fc > BUILD.strongConcrete,
    "other-constants": BUILD.otherConstants,
    ...Object.fromEntries(Object.entries(given).map(outside)),
  };
}
