// The beam's point on the chart: placing it, moving it, and reading the chart under the pointer.

function placePoint() {
  const position = state.beam && positionOf(state.beam);
  const place = position && state.frame.place([position.phiL, position.phiT], position.balanced);
  const visible = Boolean(place) && state.frame.holds(place, -0.01);
  byId("point").setAttribute("display", visible ? "inline" : "none");
  byId("beyond").hidden = visible || !place;
  if (!visible) return;
  byId("point").setAttribute("transform", `translate(${place[0].toFixed(2)} ${place[1].toFixed(2)})`);
  byId("point").setAttribute(
    "aria-label",
    `The beam, at ${position.phiL.toFixed(2)} and ${position.phiT.toFixed(2)}. Arrow keys move it.`,
  );
}

/** Give the beam the steel of another point. The stirrups keep their spacing. */
function moveTo(phiL, phiT, redraw) {
  const [now, range] = [positionOf(state.beam), steelRange(state.beam)];
  for (const [name, change] of [
    ["Al", phiL / now.phiL],
    ["At", phiT / now.phiT],
  ]) {
    const value = Math.min(Math.max(state.beam[name] * change, range[name][0]), range[name][1]);
    const { size } = unitOf("area", state.system);
    if (change !== 1) setValue(name, significant(value / size, 5) * size);
  }
  update({ redraw });
}

/** In the chart's own pixels. */
function pointerPlace({ clientX, clientY }) {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(byId("chart").getScreenCTM().inverse());
  return [x, y];
}

function drag(event) {
  if (!byId("point").hasPointerCapture(event.pointerId) || !state.beam) return;
  const { x, y, width } = state.frame.box;
  const within = pointerPlace(event).map((own, k) => Math.min(Math.max(own, [x, y][k] + 1), [x, y][k] + width - 1));
  moveTo(...state.frame.indices(within, positionOf(state.beam).balanced), false);
}

function nudge(event) {
  const way = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] }[event.key];
  if (!way || !state.beam || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  const { phiL, phiT, balanced } = positionOf(state.beam);
  const next = [phiL, phiT].map((own, k) => own + way[k] * (event.shiftKey ? 0.1 : 0.01));
  if (byId("extent").value && !state.frame.holds(state.frame.place(next, balanced))) return;
  moveTo(...next, true);
  save();
}

function hover(event) {
  const place = pointerPlace(event);
  if (!state.frame.holds(place, 0.5)) return;
  const [phiL, phiT] = state.frame.indices(place);
  const { phiS, angle, mode } = state.lines.read(phiL, phiT);
  const at = `At φL = ${phiL.toFixed(2)}, φt = ${phiT.toFixed(2)}`;
  byId("reading").textContent = `${at}: φs = ${phiS.toFixed(3)}, α = ${angle.toFixed(1)}°, mode ${NUMERALS[mode]}`;
  const gap = (mark) => Math.hypot(mark.cx.baseVal.value - place[0], mark.cy.baseVal.value - place[1]);
  const [nearest] = [...document.querySelectorAll("#test-marks circle")].sort((p, q) => gap(p) - gap(q));
  if (nearest && gap(nearest) < 8) byId("reading").textContent += `. ${nearest.textContent}`;
}
