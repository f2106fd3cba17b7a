// The page's state in its address, as #b=300&h=500&fc=30... Values there are always in mm, MPa and kN·m.

const EXAMPLE = "b=300&h=500&cover=30&fc=30&fyl=420&fyt=420&Al=804&At=78.5&s=150&T=25";
const VIEW_KEYS = ["units", "grade", "n", "extent", "axes", "tests"];

/** The text of each field, in SI; the settings of the view; and the keys that were not used. */
function readAddress(hash) {
  const pairs = [...new URLSearchParams(hash.replace(/^#/, ""))];
  const given = new Map(pairs.map(([key, text]) => [key.toLowerCase(), text]));
  const known = [...Object.keys(FIELDS), "fy", ...Object.values(NOTATION_KEYS)].map((key) => key.toLowerCase());
  if (!known.some((key) => given.has(key))) {
    for (const [key, text] of new URLSearchParams(EXAMPLE)) given.set(key.toLowerCase(), text);
  }
  const texts = {};
  const overruled = given.has("fyl") && given.has("fyt") ? ["fy"] : [];
  for (const name of Object.keys(FIELDS)) {
    const fallback = name === "factor" ? String(BUILD.factor) : name.startsWith("fy") ? given.get("fy") : "";
    const [own, drawn] = [given.get(name.toLowerCase()), given.get(NOTATION_KEYS[name]) ?? ""];
    const gap = own === undefined ? 0 : Math.abs(readNotation(name, drawn)?.value / own - 1);
    texts[name] = drawn && gap < 1e-6 ? drawn : (own ?? fallback ?? "");
    if (drawn && !(gap < 0.03)) overruled.push(NOTATION_KEYS[name]); // tabulated areas differ by up to 2%
  }
  const keys = pairs.map(([key]) => key.toLowerCase());
  const idle = (key, k) =>
    ![...known, ...VIEW_KEYS].includes(key) || overruled.includes(key) || keys.lastIndexOf(key) !== k;
  const view = Object.fromEntries(VIEW_KEYS.map((key) => [key, given.get(key)]));
  return { texts, view, unused: pairs.filter((_, k) => idle(keys[k], k)) };
}

/** A field in error is written as ?, so that the link shows an error too. */
function addressOf(entries, view, unused) {
  const pairs = [];
  for (const [name, { text, value, error }] of Object.entries(entries)) {
    if (!error && (value === null || (name === "factor" && value === BUILD.factor))) continue;
    pairs.push([name, error ? "?" : significant(value / unitOf(FIELDS[name].kind, "si").size, 10)]);
    if (!error && readNotation(name, text.trim())) pairs.push([NOTATION_KEYS[name], text.trim()]);
  }
  return "#" + new URLSearchParams([...unused, ...pairs, ...Object.entries(view).filter(([, value]) => value)]);
}
