// What can be typed, and how it is read. A value is in N, mm and MPa, or null if its field may be empty and is.

const FIELDS = BUILD.fields; // by name: kind, low, high, and perhaps optional, zero or signed
const NOTATION_KEYS = { Al: "bars", At: "stirrup" }; // the fields that take bars, and their keys in the address
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

const unitOf = (kind, system) => BUILD.units[system][kind] ?? { name: "", size: 1 };
const significant = (value, digits) => Number(value.toPrecision(digits));

/** With its unit, and at least three figures. */
function shown(value, kind, system, round = Math.round) {
  const { name, size, decimals } = unitOf(kind, system);
  const needed = value ? 2 - Math.floor(Math.log10(Math.abs(value / size))) : 0;
  const places = Math.min(Math.max(decimals, needed), 8);
  return `${(round((value / size) * 10 ** places) / 10 ** places).toFixed(places)} ${name}`;
}

/** The area of a bar such as T16, Ø16, #5 or 20M; NaN for anything else. */
function barArea(text) {
  const metric = text.match(/^[THYNRDØøφΦϕ⌀](\d{1,2})$/i);
  if (metric && metric[1] >= 4 && metric[1] <= 57) return (Math.PI * metric[1] ** 2) / 4;
  return Object.hasOwn(BUILD.bars, text.toUpperCase()) ? BUILD.bars[text.toUpperCase()] : NaN;
}

/** Bars or a stirrup as on a drawing: {value}, {error}, or null if the text is no such thing. */
function readNotation(name, text) {
  if (name === "At") return barArea(text) ? { value: barArea(text) } : null;
  const [, count, bar] = (name === "Al" && text.match(/^(\d+)\s*(?:[-x×]\s*|(?=\D))(.+)$/)) || [];
  if (!count || !barArea(bar)) return null;
  if (count < 4 || count % 2)
    return { error: "Give an even number, four or more: the model takes the bars to be symmetric." };
  return { value: count * barArea(bar) };
}

/** Some write #10 for a 10 mm bar. These sizes are as usual in millimetres as they are unusual as US numbers. */
function inDoubt(name, text, system) {
  const size = Number(text.match(/#(\d+)$/)?.[1]);
  const doubtful = name === "At" ? size > 6 || (system === "si" && size === 6) : system === "si" && size >= 10;
  return (
    doubtful && { error: `#${size} could be a US bar or ${size} mm. Write T${size} for millimetres, or give the area.` }
  );
}

/** {value} or {error}. Numbers are in `system`, and bars are as written where `drawnIn` is used. */
function readField(name, typed, system, drawnIn = system) {
  const field = FIELDS[name];
  const unit = unitOf(field.kind, system);
  const text = typed.trim().replace("−", "-");
  if (!text) return field.optional ? { value: null } : { error: "Give a value." };
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text))
    return { error: "That comma could be read two ways. Leave it out, or use a point." };
  const number = text.replace(",", ".");
  const read = NUMBER.test(number)
    ? { value: number * unit.size }
    : (name in NOTATION_KEYS && inDoubt(name, text, drawnIn)) || readNotation(name, text);
  const others = { Al: ", or bars of one size such as 4T16 or 6#5", At: ", or a bar such as T10 or #4" }[name] ?? "";
  if (!read) return { error: `Give a plain number${unit.name && ` (${unit.name})`}${others}.` };
  const within = read.value >= field.low * (1 - 1e-4) && read.value <= field.high * (1 + 1e-9);
  if (read.error || within || (field.zero && read.value === 0)) return read;
  const inwards = (limit, round) => {
    const step = 10 ** (Math.floor(Math.log10(Math.abs(limit))) - 3);
    return limit && significant(round(significant(limit / step, 9)) * step, 4);
  };
  const [low, high] = [inwards(field.low / unit.size, Math.ceil), inwards(field.high / unit.size, Math.floor)];
  return { error: `Give ${low} to ${high} ${unit.name}`.trim() + "." };
}

/** The least and the most of each steel that are plausible in this section. */
function steelRange(beam) {
  const { area, perimeter } = outlineOf(beam);
  const [least, most] = BUILD.steelShare;
  const within = ({ low, high }, whole) => [Math.max(low, least * whole), Math.min(high, most * whole)];
  return { Al: within(FIELDS.Al, area), At: within(FIELDS.At, (area * beam.s) / perimeter) };
}

/** What is wrong between fields that are each sound, by field. */
function conflicts(beam) {
  const [short, long] = [Math.min(beam.b, beam.h), Math.max(beam.b, beam.h)];
  const errors = {};
  if (long > 20 * short) errors.h = "One side is over 20 times the other.";
  if (beam.cover > short / 3) errors.cover = "That is over a third of the section.";
  for (const [name, [low, high]] of Object.entries(steelRange(beam))) {
    const outside = beam[name] < low * (1 - 1e-4) || beam[name] > high * (1 + 1e-4);
    if (outside) errors[name] = "That is not plausible for this section. Check the units.";
  }
  return errors;
}
