// Make SVG elements. Their looks are attributes, so that a saved chart needs no style sheet.

const INK = { blue: "#0072B2", pale: "#4C9BC9", orange: "#C04E00", grid: "#A6A6A6", fine: "#DADADA" };
const SERIF = "'STIX Two Text', STIXGeneral, 'Times New Roman', Times, serif";

function add(parent, name, attributes = {}) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return parent.appendChild(element);
}

/** `words` may hold a symbol as *φ_L*. It only ever becomes text. */
function addText(parent, x, y, words, attributes = {}) {
  const element = add(parent, "text", { x: x.toFixed(1), y: y.toFixed(1), ...attributes });
  let lowered = false;
  const span = (text, look, low) => {
    const shift = low === lowered ? {} : { dy: low ? "0.3em" : "-0.225em" };
    if (text) add(element, "tspan", { ...look, ...shift }).textContent = text;
    lowered = text ? low : lowered;
  };
  words.split(/\*([^\s*_]+_\w+|[α-ωa-z])\*/u).forEach((part, index) => {
    const [symbol, subscript] = index % 2 ? part.split("_") : [part];
    span(symbol, index % 2 ? { "font-style": "italic" } : {}, false);
    span(subscript, { "font-style": "italic", "font-size": "75%" }, true);
  });
  return element;
}

const pathThrough = (points) => "M" + points.map(([x, y]) => `${x.toFixed(2)},${y.toFixed(2)}`).join("L");

/** Lines of at most so many characters. */
function wrapped(text, most) {
  return text.split(" ").reduce((lines, word) => {
    const joined = `${lines.at(-1)} ${word}`;
    return lines.length && joined.length <= most ? [...lines.slice(0, -1), joined] : [...lines, word];
  }, []);
}
