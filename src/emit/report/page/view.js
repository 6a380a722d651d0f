/* Draws the concordance, and answers the reader. */
/* global Concordance, List, element */
"use strict";

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);
const concordance = new Concordance(data);
const formatNumber = new Intl.NumberFormat("en").format;

const state = {
  order: data.order,
  reversed: false,
  chosen: null, /* the row of the frequency table that narrows the lines */
  selected: null,
  filtered: [],
  shown: [],
};

const lines = new List(byId("lines"), 26, makeLine);
const frequencies = new List(byId("frequencies"), 24, makeFrequency);
const rates = new List(byId("rates"), 24, makeRate);
const plots = new List(byId("plots"), 46, makePlot);

function counted(count, one, many) {
  return `${formatNumber(count)} ${count === 1 ? one : many}`;
}

function baseName(file) {
  return file.name.slice(file.name.lastIndexOf("/") + 1);
}

function makeLine(hit) {
  const place = element("span", "place", String(hit.line));
  if (concordance.files.length > 1) {
    place.prepend(element("span", "name", baseName(hit.file)), ":");
  }
  place.title = hit.file.name;
  const row = element("div", hit === state.selected ? "line selected" : "line", place,
    element("span", "left", element("span", "", hit.left)),
    element("span", "rest", element("mark", "", hit.match), element("span", "", hit.right)),
    element("span", "output", hit.outputs.map((output) => output.text).join(" | ")));
  row.addEventListener("click", () => {
    /* Drawing again would lose the text that the reader has just dragged over. */
    if (document.getSelection().isCollapsed) {
      select(hit);
    }
  });
  return row;
}

/* A row with a bar behind its name. A click narrows the lines to its matches. */
function makeBar(group, share, figure, note) {
  const { chosen } = state;
  const isChosen = chosen !== null && chosen.by === group.by && chosen.name === group.name;
  const shown = group.by === "file" ? baseName(group) : group.name;
  const name = element("span", "name", shown || "(none)");
  name.style.setProperty("--share", `${100 * share || 0}%`);
  const row = element("button", isChosen ? "frequency selected" : "frequency", name,
    element("span", "number", figure), element("span", "share", note));
  row.title = group.name;
  row.addEventListener("click", () => choose(isChosen ? null : group));
  return row;
}

function makeFrequency(group) {
  return makeBar(group, group.count / frequencies.items[0].count, formatNumber(group.count),
    `${(100 * group.count / state.filtered.length).toFixed(1)}%`);
}

function makeRate(part) {
  const highest = rates.items[0].rate;
  const digits = highest < 100 ? 1 : 0;
  const rate = part.rate.toLocaleString("en",
    { minimumFractionDigits: digits, maximumFractionDigits: digits });
  const row = makeBar(part, part.rate / highest, rate, `n = ${formatNumber(part.count)}`);
  row.title = `${part.name || "(none)"}: ${counted(part.count, "match", "matches")} in ` +
    counted(part.words, "word", "words");
  return row;
}

/* One stroke for each column of pixels, darker where more matches fall. */
function paint(canvas, { file, hits }) {
  canvas.width = Math.max(1, Math.round((byId("plots").clientWidth - 24) * devicePixelRatio));
  canvas.height = 1;
  const columnOf = (hit) => Math.floor(canvas.width * hit.start / Math.max(file.length, hit.end));
  const counts = new Uint32Array(canvas.width);
  for (const hit of hits) {
    counts[columnOf(hit)]++;
  }
  const most = Math.max(...counts);
  const pen = canvas.getContext("2d");
  pen.fillStyle = getComputedStyle(document.body).getPropertyValue("--accent");
  counts.forEach((count, column) => {
    pen.globalAlpha = count > 0 ? 0.2 + 0.8 * count / most : 0;
    pen.fillRect(column, 0, 1, 1);
  });
}

function makePlot(plot) {
  const canvas = element("canvas", "");
  paint(canvas, plot);
  canvas.addEventListener("click", (event) => {
    const distance = (hit) =>
      Math.abs(hit.start - plot.file.length * event.offsetX / canvas.clientWidth);
    if (plot.hits.length > 0) {
      select(plot.hits.reduce((best, hit) => (distance(hit) < distance(best) ? hit : best)));
    }
  });
  const row = element("div", "plot", element("p", "",
    element("span", "name", baseName(plot.file)),
    element("span", "number", formatNumber(plot.hits.length))), canvas);
  row.title = `${plot.file.name}, ${counted(plot.file.length, "character", "characters")}`;
  return row;
}

function describe(hit) {
  const analyses = hit.outputs.map(({ text, variables }) => element("p", "analysis", text,
    ...Object.entries(variables).map(([name, value]) =>
      element("span", "variable", `${name} = ${value}`))));
  const fields = concordance.keys.filter(({ by }) => hit.fields[by] !== "").map(({ name, by }) =>
    element("span", "field", element("span", "key", `${name} `), hit.fields[by]));
  return element("div", "",
    element("p", "where", `${hit.file.name}, line ${formatNumber(hit.line)}, ` +
      `characters ${formatNumber(hit.start)} to ${formatNumber(hit.end)}`),
    element("p", "quote", hit.before, element("mark", "", hit.match), hit.after),
    element("p", "fields", ...fields),
    analyses.reduce((all, analysis) => all.appendChild(analysis).parentNode, element("div", "")));
}

function select(hit) {
  state.selected = hit || null;
  byId("detail").replaceChildren(hit ? describe(hit) : "");
  if (hit) {
    lines.reveal(state.shown.indexOf(hit));
  }
}

/* The chart follows the chosen row, unless that row is one of its own. */
function showRates() {
  const by = byId("compare").value;
  if (by !== "") {
    const own = state.chosen !== null && state.chosen.by === by;
    rates.show(concordance.rates(own ? state.filtered : state.shown, by));
  }
}

function showLines() {
  const { chosen, filtered } = state;
  state.shown = chosen !== null ? Concordance.inGroup(filtered, chosen) : filtered;
  const dispersion = concordance.dispersion(state.shown);
  const total = counted(concordance.hits.length, "match", "matches");
  const some = state.shown.length < concordance.hits.length;
  const files = dispersion.filter((plot) => plot.hits.length > 0).length;
  byId("summary").textContent = `${some ? `${formatNumber(state.shown.length)} of ` : ""}${total}` +
    ` in ${counted(files, "file", "files")}`;
  byId("nothing").hidden = state.shown.length > 0;
  byId("chosen").hidden = chosen === null;
  byId("chosen").textContent = chosen !== null ? chosen.name || "(none)" : "";
  lines.show(state.shown);
  plots.show(dispersion);
  showRates();
  select(state.shown[0]);
}

function showFrequencies() {
  frequencies.show(concordance.frequencies(state.filtered, byId("by").value));
}

function choose(group) {
  state.chosen = group;
  frequencies.draw();
  showLines();
}

function showAll() {
  const sorted = concordance.sorted(state.order);
  state.filtered = concordance.containing(state.reversed ? [...sorted].reverse() : sorted,
    byId("filter").value, byId("scope").value);
  for (const button of byId("orders").querySelectorAll("button")) {
    button.setAttribute("aria-pressed", button.dataset.order === state.order);
    delete button.dataset.direction;
    if (button.dataset.order === state.order) {
      button.dataset.direction = state.reversed ? "down" : "up";
    }
  }
  showFrequencies();
  showLines();
}

byId("orders").addEventListener("click", ({ target }) => {
  if (target.dataset.order) {
    state.reversed = state.order === target.dataset.order && !state.reversed;
    state.order = target.dataset.order;
    showAll();
  }
});
byId("lines").addEventListener("keydown", (event) => {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (step) {
    event.preventDefault();
    select(state.shown[state.shown.indexOf(state.selected) + step] || state.selected);
  }
});
byId("filter").addEventListener("input", showAll);
byId("scope").addEventListener("change", showAll);
byId("by").addEventListener("change", showFrequencies);
byId("compare").addEventListener("change", showRates);
byId("chosen").addEventListener("click", () => choose(null));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => plots.draw());

const toOption = ({ name, by }) => new Option(`by ${name}`, by);
byId("by").append(...concordance.keys.map(toOption));
byId("compare").append(...concordance.divisions().map(toOption));
byId("comparison").hidden = byId("compare").length === 0;
document.title = `${data.title} – concordance`;
byId("title").textContent = data.title;
document.body.classList.toggle("plain", concordance.hits.every((hit) => hit.outputs.length === 0));
document.body.style.setProperty("--files", concordance.files.length);
document.body.style.setProperty("--place", concordance.files.length > 1 ? "120px" : "52px");
showAll();
