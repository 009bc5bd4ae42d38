"use strict";
const report = JSON.parse(document.getElementById("data").textContent);
const COLOURS = matchMedia("(prefers-color-scheme: dark)").matches
  ? ["#6cb2f7", "#ff9a52", "#5fd0a0", "#d48be3", "#e0bd55", "#58cfe0", "#ff8d9b", "#c2b184"]
  : ["#0b66c3", "#d9590b", "#128a5b", "#a23bb5", "#b08500", "#0a94a8", "#cc2f56", "#6b5b2e"];
const [INK, QUIET, GRID] = ["--ink", "--quiet", "--grid"].map((name) => getComputedStyle(document.documentElement).getPropertyValue(name).trim());
const MOST_LISTED = 200;
const byId = (id) => document.getElementById(id);
const colourOf = (method) =>
  report.scores && report.methods[method] === "seasonal-naive" ? "#8593a1" : COLOURS[method % COLOURS.length];
const short = new Intl.NumberFormat("en", { maximumSignificantDigits: 5 });
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 5 });
const figure = (value) =>
  value == null ? "" : value !== 0 && (Math.abs(value) >= 1e15 || Math.abs(value) < 1e-4) ? value.toExponential(2) : short.format(value);

const timeLabel = (time) => time.replace(/T(\d\d:\d\d):00/, " $1");

// Strings become text nodes here, so nothing from the data is ever parsed as markup.
function element(tag, ...children) {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}

function tableRows(headings, rows) {
  const row = (tag, cells) => element("tr", ...cells.map((cell) => element(tag, cell)));
  return [row("th", headings), ...rows.map((cells) => row("td", cells))];
}
const fillTable = (id, headings, rows) => byId(id).replaceChildren(...tableRows(headings, rows));

const charts = new Map();
function chart(id, { height, xName, xLabel = String, xSpace = 50, series, data, bands = [] }) {
  charts.get(id)?.destroy();
  const grid = { stroke: GRID, width: 1 };
  const inRange = (x) => Number.isInteger(x) && x >= data[0][0] && x <= data[0].at(-1);
  const options = {
    width: byId(id).clientWidth, height, bands,
    padding: [10, xSpace / 2.5, 0, 0],
    scales: { x: { time: false } },
    axes: [
      { grid, stroke: QUIET, space: xSpace, size: 34, values: (_, ticks) => ticks.map((x) => (inRange(x) ? xLabel(x) : "")) },
      { grid, stroke: QUIET, values: (_, ticks) => ticks.map((y) => (Math.abs(y) >= 1e6 && Math.abs(y) < 1e15 ? compact.format(y) : figure(y))), size: (_, labels) => 22 + 7 * Math.max(3, ...(labels ?? []).map((label) => label.length)) },
    ],
    series: [
      { label: xName, value: (_, x) => (x == null ? "" : xLabel(x)) },
      ...series.map((line) => ({ width: 2, points: { show: data[0].length === 1 }, value: (_, y) => figure(y), ...line })),
    ],
  };
  charts.set(id, new uPlot(options, data, byId(id)));
}
addEventListener("resize", () => charts.forEach((plot, id) => plot.setSize({ width: byId(id).clientWidth, height: plot.height })));

function drawForecast(plot) {
  const times = report.axes[plot.axis];
  const ahead = (values) => [...Array(plot.origin).fill(null), ...values];
  const points = { show: report.horizon < 3, size: 6 };
  const data = [times.map((_, i) => i), times.map((_, i) => plot.values[i] ?? null)];
  const series = [{ label: "actual", stroke: INK, width: 1.5, points: { show: plot.values.length < 3 } }];
  const bands = [];
  plot.lines.forEach((line, method) => {
    data.push(ahead(line.forecast));
    series.push({ label: report.methods[method], stroke: colourOf(method), points });
  });
  // The bands of several methods would hide each other, so only the first method's are drawn.
  for (const [level, ends] of Object.entries(plot.lines[0].bands)) {
    ends.forEach((values, end) => {
      data.push(ahead(values));
      series.push({ label: `${level}% ${end ? "high" : "low"}`, stroke: colourOf(0) + "55", width: 0.5, points });
    });
    bands.push({ series: [data.length - 1, data.length - 2], fill: colourOf(0) + "22" });
  }
  const xLabel = (x) => timeLabel(times[x]);
  chart("forecast", { height: 320, xName: "time", xLabel, xSpace: 30 + 7.5 * xLabel(0).length, series, data, bands });
}

function drawEffects(plot) {
  const effects = plot.effects;
  byId("effects-part").hidden = !effects?.names.length;
  if (byId("effects-part").hidden) return;
  const times = report.axes[plot.axis].slice(plot.origin);
  const xLabel = (x) => timeLabel(times[x]);
  byId("effects-title").textContent = "What the covariates and events add" + (effects.cumulative ? " to the running total" : "");
  chart("effects", {
    height: 220, xName: "time", xLabel, xSpace: 30 + 7.5 * xLabel(0).length,
    series: effects.names.map((label, i) => ({ label, stroke: COLOURS[(i + 1) % COLOURS.length], fill: COLOURS[(i + 1) % COLOURS.length] + "22" })),
    data: [times.map((_, i) => i), ...effects.added],
  });
  const total = (values) => figure(effects.cumulative ? values.at(-1) : values.reduce((sum, value) => sum + value, 0));
  fillTable("effect-totals", ["over the horizon", "total"],
    [["baseline", total(effects.baseline)], ...effects.names.map((name, i) => [name, total(effects.added[i])])]);
}

const plotsById = new Map(report.series.map((plot) => [plot.id, plot]));
function linkTo(id, label = titleOf(id)) {
  const button = element("button", label);
  button.onclick = () => {
    byId("search").value = "";
    show(plotsById.get(id));
    list();
    byId("series-name").scrollIntoView();
  };
  return button;
}

// In an id, a backslash guards a slash or a star that is part of a key.
const keysOf = (id) => [...`${id}/`.matchAll(/((?:\\.|[^\\/])*)\//gs)].map((match) => match[1]);
function titleOf(id) {
  if (report.chains.length === 0) return id;
  const keys = keysOf(id);
  while (keys.at(-1) === "*") keys.pop();
  return keys.map((key) => (key === "*" ? "all" : key.replace(/\\(.)/gs, "$1"))).join(" / ") || "Total";
}
const withKey = (keys, at, key) => keys.map((own, i) => (i === at ? key : own)).join("/");

// Each chain of keys gives one way up, and one table of parts.
function drawHierarchy(plot) {
  const keys = keysOf(plot.id);
  const sum = (one) => one.lines[0].forecast.reduce((total, value) => total + value, 0);
  const [ups, tables] = [[], []];
  let first = 0;
  for (const chain of report.chains) {
    const depth = [...keys.slice(first, first + chain.length), "*"].indexOf("*");
    const next = first + depth;
    const above = depth > 0 && withKey(keys, next - 1, "*");
    if (plotsById.has(above)) ups.push(linkTo(above, `Up to ${titleOf(above)}`));
    const parts = depth === chain.length ? [] : report.series.filter((other) => other !== plot && withKey(other.keys ??= keysOf(other.id), next, "*") === plot.id);
    if (parts.length > 0) {
      const rows = parts.sort((a, b) => sum(b) - sum(a)).slice(0, MOST_LISTED).map((part) =>
        [linkTo(part.id, part.keys[next].replace(/\\(.)/gs, "$1")), figure(sum(part)), sum(plot) ? `${(100 * sum(part) / sum(plot)).toFixed(1)}%` : ""]);
      const table = element("table", ...tableRows([`by ${chain[depth]}`, "over the horizon", "share"], rows));
      table.className = "figures";
      tables.push(table);
    }
    first += chain.length;
  }
  byId("above").replaceChildren(...ups);
  byId("parts").replaceChildren(...tables);
}

function drawOverview({ accuracy, flagged, flaggedCount }) {
  byId("overview").hidden = false;
  byId("accuracy").textContent = accuracy;
  byId("flagged-title").textContent = flaggedCount === 0 ? "No series needs a look"
    : `${flaggedCount.toLocaleString("en")} series ${flaggedCount === 1 ? "needs" : "need"} a look${flaggedCount > flagged.length ? `; here are the ${flagged.length} with the most at stake` : ""}`;
  if (flaggedCount === 0) return;
  fillTable("flagged", ["series", "units at stake", "error", "seasonal naive", "why"], flagged.map(({ id, stake, error, naiveError, reasons }) => [linkTo(id), stake, error, naiveError, reasons.join("; ")]));
}

function drawDistributions({ shares, calibration, coverage }) {
  byId("distributions").hidden = false;
  const series = [...report.methods.map((label, method) => ({ label, stroke: colourOf(method) })), { label: "promised", stroke: INK, width: 1, dash: [5, 4] }];
  const percents = shares.map((share) => Math.round(100 * share));
  chart("calibration", { height: 260, xName: "quantile", xLabel: (x) => `${x}%`, series, data: [percents, ...calibration, percents] });
  const levels = Object.keys(coverage);
  byId("coverage-part").hidden = levels.length === 0;
  if (levels.length === 0) return;
  const steps = Array.from({ length: report.horizon }, (_, i) => i + 1);
  byId("level").append(...levels.map((level) => new Option(`${level}%`, level)));
  byId("level").onchange = () => chart("coverage", {
    height: 220, xName: "step", series, data: [steps, ...coverage[byId("level").value], steps.map(() => Number(byId("level").value))],
  });
  byId("level").onchange();
}

function partitionRow(label, lengths, colour) {
  const blocks = element("div", ...lengths.map((length) => {
    const block = element("span", String(length));
    Object.assign(block.style, { width: `${(100 * length) / report.horizon}%`, background: colour });
    return block;
  }));
  blocks.className = "blocks";
  const row = element("div", element("span", label), blocks);
  row.className = "partition";
  return row;
}

function drawPartitions(plot) {
  const each = plot.lines.length > 2 ? 1 : 3;
  const rows = plot.lines.flatMap((line, method) => line.partitions.slice(0, each).map((lengths, place) =>
    partitionRow(report.methods[method] + ["", ", 2nd best", ", 3rd best"][place], lengths, colourOf(method))));
  const optima = new Map(plot.lines.filter((line) => line.search?.optimum).map((line) => [String(line.search.optimum), line.search.optimum]));
  rows.push(...[...optima.values()].map((lengths) => partitionRow("exact optimum", lengths, INK)));
  byId("partitions").replaceChildren(...rows);
  byId("partition-part").hidden = rows.length === 0;
}

function drawConvergence(plot) {
  const searched = plot.lines.map((line, method) => ({ ...line.search, method })).filter((search) => search.best);
  byId("search-part").hidden = searched.length === 0;
  if (searched.length === 0) return;
  const generations = [...Array(Math.max(...searched.map((search) => search.best.length))).keys()];
  const padded = (values) => generations.map((generation) => values[generation] ?? null);
  const data = [generations];
  const series = [];
  for (const { best, mean, method } of searched) {
    data.push(padded(best), padded(mean));
    series.push({ label: `${report.methods[method]} best`, stroke: colourOf(method) },
      { label: `${report.methods[method]} mean`, stroke: colourOf(method) + "77", width: 1 });
  }
  if (searched[0].optimum) {
    data.push(generations.map(() => 1));
    series.push({ label: "exact optimum", stroke: INK, width: 1, dash: [5, 4] });
  }
  byId("search-unit").textContent = searched[0].optimum ? "the exact optimum" : "the best that was found";
  chart("convergence", { height: 220, xName: "generation", series, data });
}

function drawRules(plot) {
  const regimes = plot.lines[byId("ruled").value].regimes;
  byId("meaning").textContent = regimes.meaning;
  byId("rules").replaceChildren(...regimes.rules.map((rule) => element("li", rule)));
  byId("regimes-part").hidden = regimes.memberships.length === 0;
  if (regimes.memberships.length === 0) return;
  const times = report.axes[plot.axis];
  const end = plot.origin - regimes.gap;
  const xLabel = (x) => timeLabel(times[x]);
  chart("regimes", {
    height: 200, xName: "time", xLabel, xSpace: 30 + 7.5 * xLabel(0).length,
    series: regimes.memberships.map((_, rule) => ({ label: `rule ${rule + 2}`, stroke: COLOURS[rule % COLOURS.length], width: 1.5 })),
    data: [times.map((_, i) => i), ...regimes.memberships.map((shares) => times.map((_, i) => shares[shares.length - end + i] ?? null))],
  });
}

function offerRules(plot) {
  const options = plot.lines.flatMap((line, method) => (line.regimes ? [new Option(report.methods[method], method)] : []));
  byId("rules-part").hidden = options.length === 0;
  byId("ruled").hidden = options.length < 2;
  byId("ruled").replaceChildren(...options);
  byId("ruled").onchange = () => drawRules(plot);
  if (options.length > 0) drawRules(plot);
}

let shown;
function show(plot) {
  shown = plot;
  byId("series-name").textContent = titleOf(plot.id);
  drawForecast(plot);
  drawHierarchy(plot);
  drawEffects(plot);
  const score = (text) => (report.scores ? [text] : []);
  fillTable("fitted", ["method", ...score(report.scores?.measure), "what was fitted"],
    plot.lines.map((line, method) => [report.methods[method], ...score(line.score), line.fitted]));
  drawPartitions(plot);
  offerRules(plot);
  drawConvergence(plot);
}

function list() {
  const wanted = byId("search").value.trim().toLowerCase();
  const matches = report.series.filter((plot) => [plot.id, titleOf(plot.id)].some((name) => name.toLowerCase().includes(wanted)));
  if (matches.length > 0 && !matches.includes(shown)) show(matches[0]);
  byId("list").replaceChildren(...matches.slice(0, MOST_LISTED).map((plot) => {
    const button = element("button", titleOf(plot.id));
    button.title = plot.id;
    if (plot === shown) button.setAttribute("aria-current", "true");
    button.onclick = () => {
      byId("list").querySelector("[aria-current]")?.removeAttribute("aria-current");
      button.setAttribute("aria-current", "true");
      show(plot);
    };
    return button;
  }));
  byId("matches").textContent = matches.length > MOST_LISTED
    ? `The first ${MOST_LISTED} of ${matches.length}; search for the rest`
    : `${matches.length} of ${report.series.length}`;
}

const MEANINGS = [
  [/^wape/i, "All errors together, in percent of all values. Large series count most."],
  [/^bias/i, "By how many percent the forecasts were too high in all; below zero, too low."],
  [/^smape/i, "The mean error in percent of the value and the forecast. It misleads where values are often zero."],
  [/^mape/i, "The mean error in percent of the value. Zeros are left out."],
  [/^mase$/i, "The error over that of repeating the last season in the history. Under 1 is better than that."],
  [/^mase/i, "The same against repeating the last value."],
  [/^mse/i, "The mean squared error."],
  [/^rmse/i, "Its root, in the data's units. Large misses count most."],
  [/^rank/, "The mean place among the methods, series by series."],
  [/^CPU/, "The seconds that training took."],
  [/^coverage/, "The percentage of values that fell within the interval."],
  [/^msis/, "The interval's width plus a penalty for each miss, scaled as MASE is."],
  [/^wql/, "The loss of the quantiles, as a share of all values."],
  [/^sql/, "The same, scaled as MASE is."],
];

// What planners go by comes first, and the distributions get a table of their own, so that neither is cut off.
function drawLeaderboard({ headings, rows }) {
  const columns = (pattern, wanted = true) => [...headings.keys()].slice(1).filter((at) => pattern.test(headings[at]) === wanted);
  const fill = (id, picked) => fillTable(id, [0, ...picked].map((at) => headings[at]), rows.map((row) => [0, ...picked].map((at) => row[at])));
  const points = [...columns(/^(wape|bias)$/), ...columns(/^(wape|bias|coverage-.*|msis-.*|wql|sql)$/, false)];
  const spread = columns(/^(coverage-|msis-|wql$|sql$)/);
  fill("leaderboard", points);
  if (spread.length > 0) fill("spread", spread);
  const names = new Set([...points, ...spread].map((at) => headings[at].replace(/-[\d.]+$/, "")));
  byId("measures").append(...[...names].flatMap((name) => [element("dt", name), element("dd", MEANINGS.find(([pattern]) => pattern.test(name))?.[1] ?? "")]));
}

function drawMeasure() {
  const measure = byId("measure").value;
  chart("by-step", {
    height: 280, xName: "step",
    series: report.methods.map((label, method) => ({ label, stroke: colourOf(method) })),
    data: [Array.from({ length: report.horizon }, (_, i) => i + 1), ...report.scores.byStep[measure]],
  });
  const tests = (...names) => report.scores.tests.filter((test) => test.measure === measure && names.includes(test.test));
  const p = (test) => (test.p == null ? "-" : test.p < 0.001 ? "< 0.001" : test.p.toFixed(3));
  const finding = (test) => test.note || (test.significant ? "significant" : "not significant");
  fillTable("friedman", ["comparison", "p", "finding"],
    tests("friedman", "hochberg").map((test) => [test.method ? `${test.method} vs ${test.versus}` : "all methods", p(test), finding(test)]));
  const pairs = tests("tukey");
  const rows = [];
  for (const test of tests("anova")) {
    const better = pairs.filter((pair) => pair.step === test.step).map((pair) => `${pair.method} beats ${pair.versus}`);
    const text = better.join("; ") || (test.significant ? "significant, but no single pair is" : finding(test));
    const last = rows.at(-1);
    // Steps in a row with the same finding share one line.
    if (test.step > 1 && last.text === text) Object.assign(last, { to: test.step, test: test.p < last.test.p ? test : last.test });
    else rows.push({ from: test.step, to: test.step, test, text });
  }
  fillTable("anova", ["steps", "least p", "finding"],
    rows.map((row) => [row.from === 0 ? "all together" : row.from === row.to ? String(row.from) : `${row.from} to ${row.to}`, p(row.test), row.text]));
}

document.title = byId("title").textContent = report.title;
byId("subtitle").textContent = report.subtitle;
byId("notes").append(...report.notes.map((note) => element("li", note)));
byId("picker").hidden = report.series.length === 1;
byId("search").oninput = list;
if (report.overview) drawOverview(report.overview);
if (report.scores?.calibration.length) drawDistributions(report.scores);
if (report.scores) {
  byId("scores").hidden = byId("steps").hidden = false;
  byId("verdict").textContent = report.scores.verdict;
  byId("one-cutoff").hidden = !report.scores.oneCutoff;
  drawLeaderboard(report.scores);
  if (report.scores.levels.length > 0) fillTable("levels", report.scores.levels[0], report.scores.levels.slice(1));
  byId("measure").append(...Object.keys(report.scores.byStep).map((name) => element("option", name)));
  byId("measure").value = report.scores.measure;
  byId("measure").onchange = drawMeasure;
  drawMeasure();
}
list();
document.querySelectorAll(".scroll[tabindex]").forEach((box) => box.querySelector("tr") || box.removeAttribute("tabindex"));
