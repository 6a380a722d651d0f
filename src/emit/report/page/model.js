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
  match: (hit) => [hit.form],
  output: (hit) => (hit.outputs.length > 0 ? outputsOf(hit) : [""]),
  file: (hit) => [hit.file.name],
};

/* `by` is one of those, or the number of a key. */
function groupsOf(by) {
  return GROUPS[by] || ((hit) => [hit.fields[by]]);
}

/* As a grammar reads it, so that "cœur" and "coeur" are one form. */
function respell(text) {
  return text.normalize("NFC").replace(/[\u2019\u02bc]/g, "'").replace(/[\u00a0\u202f]/g, " ")
    .replace(/\u00ad/g, "").replace(/œ/g, "oe").replace(/æ/g, "ae");
}

/* Gives each hit the commonest spelling of its match. */
function nameForms(hits) {
  const counts = new Map();
  for (const { match } of hits) {
    counts.set(match, (counts.get(match) || 0) + 1);
  }
  const commonest = new Map([...counts].sort((a, b) => a[1] - b[1])
    .map(([match]) => [respell(match), match]));
  const forms = new Map([...counts.keys()].map((match) => [match, commonest.get(respell(match))]));
  for (const hit of hits) {
    hit.form = forms.get(hit.match);
  }
}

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
    this.hits = rows.map(([file, line, start, end, left, match, right, outputs, description,
      before = left, after = right], id) => ({
      id, file: files.get(file), line, start, end, left, match, right, outputs, before, after,
      fields: data.descriptions[description],
    }));
    nameForms(this.hits);
    /* A part is the words of a file for which the keys have the same values. */
    this.parts = data.parts.map(([name, words, fields]) => ({ file: { name }, words, fields }));
    const described = [...data.descriptions, ...this.parts.map((part) => part.fields)];
    this.keys = data.keys.map(([name, namesPart], by) => ({ name, namesPart, by }))
      .filter(({ name, by }) => !(name in GROUPS) && described.some((fields) => fields[by] !== ""));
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
    return hits.filter((hit) => groupsOf(by)(hit).includes(name));
  }

  /* The most frequent first. */
  frequencies(hits, by) {
    const groups = this.remember(`groups ${by}`, () => this.hits.map(groupsOf(by)));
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

  sizes(by) {
    return this.remember(`sizes ${by}`, () => {
      const sizes = new Map();
      for (const part of this.parts) {
        const [name] = groupsOf(by)(part);
        sizes.set(name, (sizes.get(name) || 0) + part.words);
      }
      return sizes;
    });
  }

  /* The ways to divide the corpus into several parts. */
  divisions() {
    return [...this.keys.filter((key) => key.namesPart), { name: "file", by: "file" }]
      .filter(({ by }) => [...this.sizes(by).keys()].filter((name) => name !== "").length > 1);
  }

  /* Matches per million words, the highest first. Parts with no match are there too. */
  rates(hits, by) {
    const counts = new Map(this.frequencies(hits, by).map(({ name, count }) => [name, count]));
    return [...this.sizes(by)].map(([name, words]) => {
      const count = counts.get(name) || 0;
      return { by, name, words, count, rate: words > 0 ? 1e6 * count / words : 0 };
    }).sort((a, b) => b.rate - a.rate || this.compare(a.name, b.name));
  }

  dispersion(hits) {
    const plots = new Map(this.files.map((file) => [file, { file, hits: [] }]));
    for (const hit of hits) {
      plots.get(hit.file).hits.push(hit);
    }
    return [...plots.values()];
  }
}
