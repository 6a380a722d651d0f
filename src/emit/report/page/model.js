/* The matches, and the ways to sort, filter and count them. Nothing here touches the page. */
/* exported Concordance */
"use strict";

/* Without case, accents or the shape of an apostrophe. */
function fold(text) {
  return text.toLowerCase().normalize("NFKD").replace(/[\u0300-\u036f\u00ad]/g, "")
    .replace(/\u2019/g, "'").replace(/œ/g, "oe").replace(/æ/g, "ae");
}

function outputsOf(hit) {
  return [...new Set(hit.outputs.map((output) => output.text))];
}

const TEXTS = {
  line: (hit) => hit.left + hit.match + hit.right,
  left: (hit) => hit.left,
  match: (hit) => hit.match,
  right: (hit) => hit.right,
  output: (hit) => hit.outputs.map((output) =>
    [output.text, ...Object.values(output.variables)].join("\n")).join("\n"),
};

/* The left context is read from its nearest word outwards. */
const SORT_KEYS = {
  left: (hit) => hit.left.trim().split(" ").reverse().join(" "),
  match: (hit) => hit.match,
  right: (hit) => hit.right.trim(),
  output: (hit) => (hit.outputs.length > 0 ? hit.outputs[0].text : ""),
};
const TIE_BREAKS = { left: "match", match: "right", right: "match", output: "match" };

const GROUPS = {
  match: (hit) => [hit.match],
  output: (hit) => (hit.outputs.length > 0 ? outputsOf(hit) : [""]),
  file: (hit) => [hit.file.name],
};

function makeCollator(locale) {
  try {
    return new Intl.Collator(locale.replace(/_/g, "-"));
  } catch (error) {
    /* English has no rules of its own, so it stands for Unicode's default order. */
    return new Intl.Collator("en");
  }
}

class Concordance {
  constructor(data) {
    this.files = data.files.map(([rank, name, length]) => ({ rank, name, length }));
    const files = new Map(this.files.map((file) => [file.rank, file]));
    const rows = data.matches.filter((row) => row !== null);
    this.hits = rows.map(([file, line, start, end, left, match, right, outputs], id) =>
      ({ id, file: files.get(file), line, start, end, left, match, right, outputs }));
    this.compare = makeCollator(data.locale).compare;
    this.cache = new Map();
  }

  remember(name, compute) {
    if (!this.cache.has(name)) {
      this.cache.set(name, compute());
    }
    return this.cache.get(name);
  }

  /* Each hit's rank in one column. Collation is slow, so each distinct text is sorted once. */
  ranks(column) {
    return this.remember(`ranks ${column}`, () => {
      const keys = this.hits.map(SORT_KEYS[column]);
      const ranks = new Map([...new Set(keys)].sort(this.compare).map((key, rank) => [key, rank]));
      return Int32Array.from(keys, (key) => ranks.get(key));
    });
  }

  sorted(order) {
    return this.remember(`sorted ${order}`, () => {
      if (order === "place") {
        return [...this.hits].sort((a, b) =>
          a.file.rank - b.file.rank || a.start - b.start || b.end - a.end);
      }
      const first = this.ranks(order);
      const second = this.ranks(TIE_BREAKS[order]);
      return [...this.sorted("place")].sort((a, b) =>
        first[a.id] - first[b.id] || second[a.id] - second[b.id]);
    });
  }

  containing(hits, text, scope) {
    if (text === "") {
      return hits;
    }
    const wanted = fold(text);
    const texts = this.remember(`folded ${scope}`, () =>
      this.hits.map((hit) => fold(TEXTS[scope](hit))));
    return hits.filter((hit) => texts[hit.id].includes(wanted));
  }

  static inGroup(hits, { by, name }) {
    return hits.filter((hit) => GROUPS[by](hit).includes(name));
  }

  /* The most frequent first. */
  frequencies(hits, by) {
    const groups = this.remember(`groups ${by}`, () => this.hits.map(GROUPS[by]));
    const names = this.remember(`names ${by}`, () =>
      [...new Set(groups.flat())].sort(this.compare));
    const counts = new Map();
    for (const hit of hits) {
      for (const name of groups[hit.id]) {
        counts.set(name, (counts.get(name) || 0) + 1);
      }
    }
    return names.filter((name) => counts.has(name))
      .map((name) => ({ by, name, count: counts.get(name) }))
      .sort((a, b) => b.count - a.count);
  }

  dispersion(hits) {
    const plots = new Map(this.files.map((file) => [file, { file, hits: [] }]));
    for (const hit of hits) {
      plots.get(hit.file).hits.push(hit);
    }
    return [...plots.values()];
  }
}
