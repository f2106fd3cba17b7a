// Draw the design sheet. Lengths are in the SVG's own pixels.

const TINTS = ["#FFF9E3", "#EAF4FB", "#EBF7F0", "#F4EEF2"];
const PENS = {
  contour: { stroke: INK.blue, "stroke-width": 1.2 },
  minor: { stroke: INK.pale, "stroke-width": 0.5 },
  angle: { stroke: INK.orange, "stroke-width": 1, "stroke-dasharray": "6 3" },
  limit: { stroke: INK.orange, "stroke-width": 1.7, "stroke-dasharray": "11 3 2 3" },
  boundary: { stroke: "black", "stroke-width": 2.2 },
  ghost: { stroke: "#666666", "stroke-width": 1.4, "stroke-dasharray": "2 3" },
};
const TEST_MARK = { r: 2.6, fill: "white", stroke: "#00805E", "stroke-width": 1.1 };
const ETA_PER_PHI = 1 / 6; // the extent of the plain axes, against that of the normalised ones

/**
 * `view` holds the `lines`, the `extent` in φ, whether the axes are `normalised`, whether `tests` are shown, the beam's
 * own `ghost` lines if those differ, and a `caption`. The plot's frame is returned.
 */
function drawChart(svg, layer, width, view) {
  layer.replaceChildren();
  const size = width < 480 ? 12 : 14;
  const paper = add(layer, "rect", { width, fill: "white" });
  const frame = makeFrame(drawHeader(layer, width, size, view), width, size, view);
  add(add(layer, "clipPath", { id: "frame" }), "rect", frame.box);
  const plot = add(layer, "g", { "clip-path": "url(#frame)", fill: "none", "stroke-linejoin": "round" });
  drawRegions(plot, frame, view.lines);
  drawAxes(layer, plot, frame, size, view.normalised);
  drawLines(plot, frame, makeLabeller(add(layer, "g"), frame, size), view);
  if (view.tests) drawTests(plot, frame);
  const notes = view.caption.flatMap((text) => wrapped(text, width / (0.45 * (size - 1))));
  const below = frame.box.y + frame.box.height + 4.4 * size;
  notes.forEach((line, row) => addText(layer, 4, below + row * 1.25 * size, line, { "font-size": size - 1 }));
  const height = Math.ceil(below + (notes.length - 0.5) * 1.25 * size);
  paper.setAttribute("height", height);
  for (const [key, value] of Object.entries({
    viewBox: `0 0 ${width} ${height}`,
    "font-family": SERIF,
    "font-size": size,
  })) {
    svg.setAttribute(key, value);
  }
  return frame;
}

function makeFrame(top, width, size, { lines, extent, normalised }) {
  const left = (normalised ? 3.5 : 4) * size;
  const side = width - left - size;
  const limit = normalised ? extent : extent * ETA_PER_PHI;
  // What a φ of 1 comes to on each axis, for steel of a given balanced point.
  const unit = (balanced) => (normalised ? [1, 1] : [balanced.etaL, balanced.etaT]);
  return {
    box: { x: left, y: top, width: side, height: side },
    limit,
    place([phiL, phiT], balanced = lines.balanced) {
      const [across, up] = unit(balanced).map((own) => own / limit);
      return [left + side * Math.min(phiL * across, 50), top + side * (1 - Math.min(phiT * up, 50))];
    },
    indices([x, y], balanced = lines.balanced) {
      const [across, up] = unit(balanced).map((own) => own / limit);
      return [(x - left) / side / across, (1 - (y - top) / side) / up];
    },
    holds: ([x, y], inset = 0) => Math.min(x - left, left + side - x, y - top, top + side - y) >= inset,
  };
}

/** The conditions and the legend; returns where the plot may start. */
function drawHeader(layer, width, size, { lines, tests, ghost, grade }) {
  const { etaL, etaT, torque } = lines.balanced;
  const values = `*η_Lb* = ${etaL.toFixed(4)}, *η_tb* = ${etaT.toFixed(4)}, *M_xub* = ${torque.toFixed(4)}`;
  const conditions = `*f_y* = ${grade}, *n* = ${lines.n.toFixed(2)}`;
  const rows = width < 560 ? [conditions, values] : [`${conditions}: ${values}`];
  rows.forEach((text, row) => addText(layer, 4, (1.1 + 1.35 * row) * size, text));
  const entries = [
    ["contour", "strength *φ_s*"],
    ["angle", "strut angle *α*"],
    ["limit", `${BUILD.angleLimits.join("° and ")}° limits`],
    ["boundary", "failure modes"],
    ...(ghost ? [["ghost", "the beam's own"]] : []),
    ...(tests ? [["test", "published tests"]] : []),
  ];
  const columns = Math.floor(width / (11 * size));
  entries.forEach(([pen, words], k) => {
    const x = 4 + ((k % columns) * width) / columns;
    const y = (1.1 + 1.35 * (rows.length + Math.floor(k / columns))) * size;
    if (pen === "test") add(layer, "circle", { cx: x + size, cy: y - 0.3 * size, ...TEST_MARK });
    else add(layer, "path", { d: `M${x},${y - 0.3 * size}h${2 * size}`, ...PENS[pen] });
    addText(layer, x + 2.4 * size, y, words);
  });
  // Room for every entry is kept, so that the plot stays still as they come and go.
  return (0.7 + 1.35 * (rows.length + Math.ceil(6 / columns))) * size;
}

function drawRegions(plot, frame, { bars, stirrups, middle }) {
  const [low, high] = [(line) => line.slice(0, middle + 1), (line) => line.slice(middle)];
  [
    [[0, 0], ...low(bars), ...low(stirrups).reverse()],
    [...low(bars), ...high(stirrups), [1e4, 0]],
    [...low(stirrups), ...high(bars), [0, 1e4]],
    [...high(bars).reverse(), ...high(stirrups), [1e4, 1e4]],
  ].forEach((outline, k) =>
    add(plot, "path", { d: pathThrough(outline.map((own) => frame.place(own))), fill: TINTS[k] }),
  );
}

function drawAxes(layer, plot, { box, limit }, size, normalised) {
  const step = [0.02, 0.05, 0.1, 0.2, 0.5, 1, 2].find((own) => (own / limit) * box.width > 2.9 * size);
  const parts = String(step).includes("2") ? 4 : 5;
  for (let k = 0; (k * step) / parts <= limit * 1.0001; k++) {
    const along = ((k * step) / parts / limit) * box.width;
    const [x, y] = [box.x + along, box.y + box.height - along];
    const d = `M${x},${box.y}v${box.height}M${box.x},${y}h${box.width}`;
    add(plot, "path", { d, stroke: k % parts ? INK.fine : INK.grid, "stroke-width": 0.5 });
    if (k % parts === 0) {
      const text = ((k * step) / parts).toFixed(step < 0.1 ? 2 : step < 1 ? 1 : 0);
      addText(layer, x, box.y + box.height + 1.2 * size, text, { "text-anchor": "middle" });
      addText(layer, box.x - 0.4 * size, y + (k ? 0.33 : 0) * size, text, { "text-anchor": "end" });
    }
  }
  add(layer, "rect", { ...box, fill: "none", stroke: "black" });
  const [across, up] = normalised ? ["*φ_L* = *η_L*/*η_Lb*", "*φ_t* = *η_t*/*η_tb*"] : ["*η_L*", "*η_t*"];
  const look = { "text-anchor": "middle", "font-size": size + 1 };
  addText(layer, box.x + box.width / 2, box.y + box.height + 2.6 * size, `Longitudinal steel, ${across}`, look);
  addText(layer, -box.y - box.height / 2, size, `Transverse steel, ${up}`, { ...look, transform: "rotate(-90)" });
}

/** A function that writes a label at the first of some places where it is clear of the frame and of the others. */
function makeLabeller(layer, frame, size) {
  const taken = [];
  return (words, places, look) => {
    const half = 0.3 * size * words.replace(/[*_]/g, "").length + 1;
    const clear = ([x, y]) =>
      taken.every((own) => Math.abs(x - own.x) > half + own.half || Math.abs(y - own.y) > 1.25 * size);
    const spot = places.find((own) => frame.holds(own, Math.max(half, 0.7 * size) + 2) && clear(own));
    if (!spot) return;
    taken.push({ x: spot[0], y: spot[1], half });
    const centred = { "text-anchor": "middle", class: "label", ...look };
    // A white copy beneath opens a gap in the lines.
    const halo = {
      ...centred,
      class: "halo",
      fill: "white",
      stroke: "white",
      "stroke-width": 5,
      "stroke-linejoin": "round",
      "aria-hidden": true,
    };
    for (const own of [halo, centred]) addText(layer, spot[0], spot[1] + 0.33 * size, words, own);
  };
}

function drawLines(plot, frame, label, { lines, ghost, extent }) {
  const { x, y, width } = frame.box;
  const shares = ([across, down]) => [(across - x) / width, 1 - (down - y) / width];
  const nearest = (points, miss) => [...points].sort((p, q) => Math.abs(miss(shares(p))) - Math.abs(miss(shares(q))));
  const draw = (line, pen, name, balanced) => {
    const points = line.map((own) => frame.place(own, balanced));
    if (points.length) add(plot, "path", { d: pathThrough(points), "data-line": name, ...PENS[pen] });
    return points;
  };
  const [cx, cy] = frame.place([1, 1]);
  [
    [0.55, 0.62],
    [1.12, 0.42],
    [0.42, 1.12],
    [1.11, 1.14],
  ].forEach((spot, k) => {
    const moved = extent < 2 ? spot : spot.map((own) => (own > 1 ? 0.3 + 0.6 * extent : own));
    label(NUMERALS[k + 1], [frame.place(moved)], { "font-weight": "bold", "font-size": "120%" });
  });
  const [step, perLabel] = extent < 2 ? (width < 400 ? [0.05, 4] : [0.02, 5]) : extent <= 3 ? [0.05, 4] : [0.2, 1];
  for (let k = Math.ceil(0.2 / step - 1e-9); k * step < 2; k++) {
    const level = (k * step).toFixed(2);
    const points = draw(lines.contour(k * step), k % perLabel ? "minor" : "contour", `phi_s=${level}`);
    if (k % perLabel === 0)
      label(
        level.slice(0, 3),
        nearest(points, ([p, q]) => q - 0.88 * p),
        { fill: INK.blue },
      );
  }
  for (const angle of [...BUILD.angleLimits, ...(extent <= 3 && width >= 400 ? [25, 35, 40, 45, 50, 55, 65] : [45])]) {
    const isLimit = BUILD.angleLimits.includes(angle);
    const line = lines.angleLine(angle).filter((own) => isLimit || Math.hypot(...own) > 0.1 * extent);
    const points = draw(line, isLimit ? "limit" : "angle", `alpha=${angle}`);
    label(
      `${angle}°`,
      nearest(points, (own) => Math.max(...own) - 0.7),
      { fill: INK.orange },
    );
  }
  for (const [key, name, axis] of [
    ["bars", "*I_L*", 1],
    ["stirrups", "*I_t*", 0],
  ]) {
    if (ghost) draw(ghost[key], "ghost", `own ${key}`, ghost.balanced);
    label(
      name,
      nearest(draw(lines[key], "boundary", key), (own) => own[axis] - 0.95).filter(
        ([p, q]) => Math.hypot(p - cx, q - cy) > 18,
      ),
      {},
    );
  }
  add(plot, "circle", { cx, cy, r: 4, fill: "black" });
}

function drawTests(plot, frame) {
  const group = add(plot, "g", { id: "test-marks" });
  for (const [name, phiL, phiT, etaL, etaT, ratio] of BUILD.tests) {
    const [cx, cy] = frame.place([phiL, phiT], { etaL, etaT });
    const mark = add(group, "circle", { cx: cx.toFixed(1), cy: cy.toFixed(1), ...TEST_MARK });
    add(mark, "title").textContent = `${name}: failed at ${ratio} of its strength by stm`;
  }
}
