// Write a beam's results into the page.

const MODE_WORDS = ["", "both steels yield", "only the stirrups yield", "only the bars yield", "neither steel yields"];
const byId = (id) => document.getElementById(id);

/** Each output also holds its value unrounded, in N and mm. `found` is null if there is no beam. */
function showResults(beam, found, system, unused) {
  for (const output of document.querySelectorAll("#results output, #steel")) {
    output.textContent = "–";
    delete output.dataset.value;
  }
  byId("findings").replaceChildren();
  byId("level").hidden = true;
  byId("Tn-us").hidden = system === "si" || !found;
  showStatus(beam, found, unused);
  if (!found) return;
  const { plain, corrected } = found;
  const { phiL, phiT } = positionOf(beam);
  const moment = (value, own = system) => [value, shown(value, "moment", own)];
  const upwards = (value) => [value, value === null ? "–" : (Math.ceil(value * 1000 - 1e-9) / 1000).toFixed(3)];
  const factored = beam.factor * corrected.torque;
  const rate = shown(beam.At / beam.s, "area per length", system);
  const outputs = {
    Tn: moment(plain.torque, "si"),
    "Tn-us": moment(plain.torque, "us"),
    Tn_calibrated: moment(corrected.torque),
    factored: [factored, shown(factored, "moment", system, Math.floor)],
    Tcr: moment(crackingTorque(beam)),
    utilisation: upwards(found.utilisation),
    utilisation_calibrated: upwards(found.calibratedUtilisation),
    mode: [plain.mode, `${NUMERALS[plain.mode]} (${MODE_WORDS[plain.mode]})`],
    alpha: [plain.angle, `${plain.angle.toFixed(1)}°`],
    td: [plain.thickness, shown(plain.thickness, "length", system)],
    indices: [plain.phiS, [phiL, phiT, plain.phiS].map((own) => own.toFixed(3)).join(", ")],
    steel: [beam.Al, `${shown(beam.Al, "area", system)} of bars, and stirrups of ${rate}. ${realSteel(beam, system)}`],
  };
  for (const [id, [value, text]] of Object.entries(outputs)) {
    byId(id).textContent = text;
    if (value !== null) byId(id).dataset.value = value;
  }
  const isReason = (code) => ["failure", "unverified"].includes(BUILD.findings[code].severity);
  for (const code of [...found.findings].sort((p, q) => isReason(q) - isReason(p))) {
    const item = byId("findings").appendChild(document.createElement("li"));
    const { severity, text } = BUILD.findings[code];
    Object.assign(item, { className: severity, textContent: text }).dataset.code = code;
  }
  byId("level").hidden = corrected.torque !== BUILD.calibration.floor * crackingTorque(beam);
  byId("brief").textContent += ` Factored, calibrated: ${outputs.factored[1]}.`;
}

function unusedText(unused) {
  const pairs = unused.map(([key, text]) => `${key}=${text}`.slice(0, 24));
  const listed = pairs.slice(0, 8).join(", ") + (pairs.length > 8 ? " and more" : "");
  return listed && `The link holds ${listed}, which is not used.`;
}

/** Never "ok": the page sees torsion alone. */
function showStatus(beam, found, unused) {
  const has = (severity) => found.findings.some((code) => BUILD.findings[code].severity === severity);
  const [kind, text] = !found
    ? ["failure", "No result: mend the marked fields."]
    : has("failure")
      ? ["failure", "Too weak for this torque."]
      : unused.length
        ? ["failure", "Not verified."]
        : has("unverified")
          ? ["failure", "Not verified: see the first point below."]
          : !beam.T
            ? ["", "No torque is given."]
            : [
                "",
                `Within both factored strengths, in torsion alone${beam.cover ? "" : " and with no allowance for cover"}.`,
              ];
  Object.assign(byId("status"), { className: kind, textContent: `${text} ${unusedText(unused)}`.trim() });
  byId("brief").textContent = text.replace(/:.*/, ".");
}

/** Standard steel that gives at least this much and suits the section, if there is any. */
function realSteel(beam, system) {
  const { bars, stirrups, step } = BUILD.catalogues[system];
  const { perimeter } = outlineOf(beam);
  const [width, depth] = [beam.b, beam.h].map((side) => side - 2 * coverOf(beam) - 35); // between the corner bars
  const fewest = 2 * Math.max(Math.ceil(width / BUILD.widestSpacing) + Math.ceil(depth / BUILD.widestSpacing), 2);
  const cost = ({ area, count }) => area * count * (1 + 0.05 * count);
  const [set] = bars
    .map(([name, area]) => ({ name, area, count: Math.max(2 * Math.ceil(beam.Al / area / 2 - 1e-3), fewest) }))
    .filter(({ area, count }) => Math.min(width, (2 * (width + depth)) / count) >= 25 + 1.5 * Math.sqrt(area))
    .sort((p, q) => cost(p) - cost(q));
  const widest = Math.min(BUILD.widestSpacing, beam.b, beam.h, perimeter / 8 - coverOf(beam) - 10);
  const spaced = ([bar, area]) => [bar, Math.floor(Math.min((area * beam.s) / beam.At + 0.1, widest) / step) * step];
  const [bar, spacing] =
    stirrups.map(spaced).find(([, own]) => own >= Math.max(0.66 * Math.min(beam.s, widest), 50)) ?? [];
  if (!set || !bar) return "No standard steel of that much suits this section.";
  const length = significant(spacing / unitOf("length", system).size, 4);
  return `${set.count}${set.name} with ${bar}@${length}${system === "us" ? "in" : ""} gives at least that.`;
}
