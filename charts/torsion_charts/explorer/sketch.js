// The section to scale, with its shear-flow zone. Coordinates are in mm from its top left corner.

function drawSketch(svg, beam, thickness) {
  svg.replaceChildren();
  if (!beam) return;
  const { b, h } = beam;
  const margin = 0.02 * Math.max(b, h);
  svg.setAttribute("viewBox", `${-margin} ${-margin} ${b + 2 * margin} ${h + 2 * margin}`);
  const outline = (depth, look) => {
    const box = { x: depth, y: depth, width: Math.max(b - 2 * depth, 0), height: Math.max(h - 2 * depth, 0) };
    return add(svg, "rect", { ...box, fill: "none", stroke: "black", "vector-effect": "non-scaling-stroke", ...look });
  };
  outline(0, { fill: "#D6E9F6", "stroke-width": 1.5 });
  outline(thickness, { id: "core", fill: "#EEEEEE", "stroke-width": 0.6 });
  outline(thickness / 2, { "stroke-dasharray": "5 2", "stroke-width": 0.8 });
  const leg = stirrupDiameter(beam);
  outline(coverOf(beam) + leg / 2, { stroke: INK.orange, "stroke-width": 1.8, rx: leg });
  // Only their area is known, so one bar stands in each corner.
  const r = Math.min(Math.sqrt(beam.Al / Math.PI), 25) / 2;
  const inset = coverOf(beam) + leg + r;
  for (const cx of [inset, b - inset]) for (const cy of [inset, h - inset]) add(svg, "circle", { cx, cy, r });
}
