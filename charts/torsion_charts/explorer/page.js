// The page's state, and what the reader can do to it.

const state = {
  entries: {}, // by field: its text; its value or error; and whether it was typed in the present units
  system: "si",
  unused: [], // keys of the address
  detached: null, // the sliders' fy and n, once they no longer follow the beam
  beam: null,
  sheet: { fy: 420, n: 1.5 }, // that of the last sound beam
  extent: EXTENTS[0],
  frame: null,
  lines: null,
};
const input = (name) => byId(`field-${name}`);

function setValue(name, value) {
  const text = value === null ? "" : String(significant(value / unitOf(FIELDS[name].kind, state.system).size, 6));
  state.entries[name] = { text, value };
  input(name).value = text;
}

/** Numbers are shown in other units, and keep their exact values. */
function setSystem(system) {
  state.system = byId("units").value = system;
  for (const [name, { text, value, error }] of Object.entries(state.entries)) {
    if (!error && (!readNotation(name, text.trim()) || inDoubt(name, text.trim(), system))) setValue(name, value);
    byId(`unit-${name}`).textContent = unitOf(FIELDS[name].kind, system).name;
  }
}

/** A number that is sound in both systems, such as a torque, gives no sign of which was meant. */
function doubt(name) {
  const { text, error } = state.entries[name];
  const [si, us] = ["si", "us"].map((system) => readField(name, text, system));
  if (error || si.error || us.error || si.value === us.value) return;
  const units = ["si", "us"].map((system) => unitOf(FIELDS[name].kind, system).name).join(" or ");
  state.entries[name] = { text, doubted: true, error: `Was that in ${units}? Type it again.` };
}

/** A beam in error may have been typed in the other units, so nothing that was typed is converted on trust. */
function switchSystem(system) {
  const entries = Object.entries(state.entries);
  const wrong = entries.filter(([, own]) => own.error && !own.doubted);
  if (!state.beam) for (const [name, { typed }] of entries) if (typed) doubt(name);
  for (const [name, { text }] of wrong) state.entries[name] = { text, ...readField(name, text, system) };
  setSystem(system);
}

function load() {
  const { texts, view, unused } = readAddress(location);
  const system = view.units ?? "si";
  for (const [name, text] of Object.entries(texts)) {
    const { value, error } = readField(name, text, "si", system);
    state.entries[name] = {
      text,
      value,
      error: error && (system === "us" ? `A link is always in SI units. ${error}` : error),
    };
    input(name).value = text;
  }
  const implausible = ({ text, error }) => error && NUMBER.test(text.trim());
  if (system === "us" && Object.values(state.entries).some(implausible)) doubt("T");
  Object.assign(state, { unused, detached: view.grade ? { fy: view.grade, n: view.n } : null });
  byId("extent").value = view.extent ?? "";
  byId("normalised").checked = view.axes !== "eta";
  byId("tests").checked = view.tests === "1";
  setSystem(system);
  state.entries.T.typed = true; // it may have been, before the page was loaded again
  update({ refit: true });
}

function save() {
  const view = {
    units: state.system === "us" && "us",
    grade: state.detached && significant(state.detached.fy, 6),
    n: state.detached && significant(state.detached.n, 6),
    extent: byId("extent").value,
    axes: !byId("normalised").checked && "eta",
    tests: byId("tests").checked && 1,
  };
  try {
    history.replaceState(null, "", location.href.split(/[?#]/)[0] + addressOf(state.entries, view, state.unused));
  } catch {
    // Some browsers refuse more than so many changes a second; the next one brings the address up to date.
  }
}

/** The beam, if every field is sound. Otherwise the messages are put beside their fields. */
function soundBeam() {
  const entries = Object.entries(state.entries);
  const beam = Object.fromEntries(entries.map(([name, own]) => [name, own.value]));
  const own = entries.filter(([, entry]) => entry.error).map(([name, entry]) => [name, entry.error]);
  const errors = own.length ? Object.fromEntries(own) : conflicts(beam);
  for (const [name] of entries) {
    byId(`error-${name}`).textContent = errors[name] ?? "";
    input(name).setAttribute("aria-invalid", name in errors);
  }
  return Object.keys(errors).length ? null : beam;
}

/** With `refit` the extent is chosen afresh. Without it, it only grows, so that the chart keeps still under a drag. */
function update({ refit = false, redraw = true } = {}) {
  const beam = (state.beam = soundBeam());
  const found = beam && assess(beam);
  showResults(beam, found, state.system, state.unused);
  byId("sketch").parentElement.hidden = !beam;
  drawSketch(byId("sketch"), beam, found?.plain.thickness);
  if (beam) {
    const { fy, n, phiL, phiT, etaL, etaT } = positionOf(beam);
    const reach = byId("normalised").checked ? Math.max(phiL, phiT) : Math.max(etaL, etaT) / ETA_PER_PHI;
    const needed = EXTENTS.find((own) => reach <= own) ?? EXTENTS.at(-1);
    Object.assign(state, { sheet: { fy, n }, extent: refit ? needed : Math.max(needed, state.extent) });
  }
  if (redraw) draw();
  placePoint();
}

function draw(width = Math.max(byId("chart").parentElement.clientWidth, 280)) {
  const { fy, n } = state.detached ?? state.sheet;
  const grade = state.system === "us" ? `${(fy / BUILD.psi / 1000).toFixed(1)} ksi` : `${fy.toFixed(0)} MPa`;
  [byId("grade").value, byId("grade-value").value] = [fy, grade];
  [byId("ratio").value, byId("ratio-value").value] = [n, n.toFixed(2)];
  byId("detached").hidden = !state.detached;
  const ghost = state.detached && state.beam && sheetLines(state.sheet.fy, state.sheet.n);
  const unequal = state.beam && state.beam.fyl !== state.beam.fyt;
  const caption = [
    `By stm, with ${BUILD.constantsText}. It overestimates strong concrete and thick cover. Not a building-code check.`,
    ...(ghost ? ["These lines are not those of the beam that is marked."] : []),
    ...(unequal && !ghost
      ? ["The lines are for the mean yield strength, and only approximate for unequal steels."]
      : []),
  ];
  state.lines = sheetLines(fy, n);
  const extent = Number(byId("extent").value) || state.extent;
  const switches = { normalised: byId("normalised").checked, tests: byId("tests").checked };
  state.frame = drawChart(byId("chart"), byId("drawing"), width, {
    lines: state.lines,
    extent,
    ghost,
    grade,
    caption,
    ...switches,
  });
  byId("reading").textContent = "Point at the chart to read it. Drag the diamond, or focus it and use the arrow keys.";
}

function start() {
  const on = (element, type, change, refit = true) =>
    element.addEventListener(type, (event) => {
      change(event);
      update({ refit });
      save();
    });
  for (const name of Object.keys(FIELDS)) {
    on(input(name), "input", ({ target }) => {
      state.entries[name] = { text: target.value, typed: true, ...readField(name, target.value, state.system) };
      state.unused = state.unused.filter(([key]) => key.toLowerCase() !== NOTATION_KEYS[name]);
    });
  }
  for (const [id, key] of [
    ["grade", "fy"],
    ["ratio", "n"],
  ]) {
    const slide = ({ target }) =>
      (state.detached = { ...(state.detached ?? state.sheet), [key]: Number(target.value) });
    on(byId(id), "input", slide, false);
  }
  on(byId("units"), "change", ({ target }) => switchSystem(target.value));
  on(byId("follow"), "click", () => (state.detached = null));
  for (const id of ["extent", "normalised", "tests"]) on(byId(id), "change", () => {});
  const point = byId("point");
  point.addEventListener("pointerdown", (event) => point.setPointerCapture(event.pointerId));
  point.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false }); // or the page would scroll
  point.addEventListener("pointermove", drag);
  point.addEventListener("lostpointercapture", save);
  point.addEventListener("pointerup", save);
  point.addEventListener("keydown", nudge);
  for (const type of ["pointermove", "pointerdown"]) byId("chart").addEventListener(type, hover);
  byId("save").addEventListener("click", saveChart);
  byId("print").addEventListener("click", () => window.print());
  byId("beam").addEventListener("submit", (event) => event.preventDefault());
  addEventListener("hashchange", load);
  for (const [type, width] of [["resize"], ["beforeprint", 640], ["afterprint"]]) {
    addEventListener(type, () => {
      draw(width);
      placePoint();
    });
  }
  load();
}

start();
