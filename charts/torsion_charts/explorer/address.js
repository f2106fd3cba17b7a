// The page's state in its address, as #b=300&h=500&fc=30... Values there are always in mm, MPa and kN·m.

const EXAMPLE = "b=300&h=500&cover=30&fc=30&fyl=420&fyt=420&Al=804&At=78.5&s=150&T=25";
const EXTENTS = [1.2, 2, 3, 6, 10];

/** The settings of the view that can be followed. */
function viewOf(given) {
  const among = (key, ...choices) => choices.find((own) => own === given.get(key)?.toLowerCase());
  const within = (key, low, high) => Number(given.get(key)) >= low && Number(given.get(key)) <= high;
  const slid = within("grade", FIELDS.fyl.low, FIELDS.fyl.high) && within("n", 1, 20);
  return {
    units: among("units", "si", "us"),
    extent: EXTENTS.find((own) => own === Number(given.get("extent"))),
    axes: among("axes", "eta", "phi"),
    tests: among("tests", "0", "1"),
    ...(slid && { grade: Number(given.get("grade")), n: Number(given.get("n")) }),
  };
}

/** The text of each field, in SI; the settings of the view; and the keys that were not used. */
function readAddress({ search, hash }) {
  const known = [...Object.keys(FIELDS), "fy", ...Object.values(NOTATION_KEYS)].map((key) => key.toLowerCase());
  // A beam may be written after ? by mistake. Anything else there was added by a server or a mail program.
  const query = [...new URLSearchParams(search)];
  const ours = query.some(([key]) => known.includes(key.toLowerCase()));
  const pairs = [...(ours ? query : []), ...new URLSearchParams(hash.slice(1))];
  const given = new Map(pairs.map(([key, text]) => [key.toLowerCase(), text]));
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
  const view = viewOf(given);
  const used = [...known, ...Object.keys(view).filter((key) => view[key])];
  const idle = (key, k) => !used.includes(key) || overruled.includes(key) || keys.lastIndexOf(key) !== k;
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
