// Save the chart as SVG, with the beam written under it.

function saveChart() {
  const copy = byId("chart").cloneNode(true);
  const { width, height: plotted } = byId("chart").viewBox.baseVal;
  const typed = ([name, { text }]) =>
    text && `${name} = ${text} ${readNotation(name, text) ? "" : byId(`unit-${name}`).textContent}`.trim();
  const beam = Object.entries(state.entries).map(typed).filter(Boolean).join(", ");
  const cautions = [...byId("findings").children].map((item) => `• ${item.textContent}`);
  const about = [`The diamond: ${beam}.`, byId("brief").textContent, unusedText(state.unused)].join(" ");
  const lines = state.beam ? [about, ...cautions].flatMap((own) => wrapped(own, width / 5.6)) : [];
  const height = plotted + 15 * lines.length + 4;
  lines.forEach((line, row) => addText(copy, 4, plotted + 11 + 15 * row, line, { "font-size": 12 }));
  copy.querySelector("rect").setAttribute("height", height);
  for (const [key, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` }))
    copy.setAttribute(key, value);
  const href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(copy)], { type: "image/svg+xml" }));
  Object.assign(document.createElement("a"), { href, download: "torsion-chart.svg" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10000);
}
