// Line charts that follow the page's width and its light or dark colours.
import { byId, element } from "./dom.js";
import { figure, tickLabels } from "./format.js";

/**
 * @typedef {object} Line
 * @property {string} label
 * @property {string} ink the name of a colour in the style sheet
 * @property {(number | null)[]} values
 * @property {number} [width] 0 for the edge of a band
 * @property {boolean} [dashed]
 * @property {boolean} [dots] in the place of a line
 * @property {boolean} [closesBand] true if it lies below the line before it, with a band between them
 */

/** @typedef {{labels: string[], lines: Line[], height: number, unit?: string, fromZero?: boolean}} Chart */

/** @type {Map<string, {chart: Chart, plot: import("uplot")}>} */
const drawn = new Map();

/** @param {string} ink */
const colourOf = (ink) => getComputedStyle(document.documentElement).getPropertyValue(`--${ink}`).trim();

/**
 * Says what lies under the pointer.
 * @param {Chart} chart
 * @param {HTMLElement} tip
 * @param {import("uplot")} plot
 */
function showValues(chart, tip, plot) {
  const at = plot.cursor.idx ?? -1;
  const lines = chart.lines.filter((line) => (line.values[at] ?? null) !== null);
  tip.hidden = at < 0 || lines.length === 0;
  if (tip.hidden) return;
  tip.replaceChildren(element("strong", {}, chart.labels[at]), ...lines.map((line) =>
    element("div", {}, element("span", {}, line.label), element("span", {}, figure(line.values[at]) + (chart.unit ?? "")))));
  tip.classList.toggle("left", at > chart.labels.length / 2);
}

/**
 * @param {string} id
 * @param {Chart} chart
 */
export function drawChart(id, chart) {
  drawn.get(id)?.plot.destroy();
  const { labels, lines } = chart;
  const tip = element("div", { className: "tip", hidden: true });
  const axis = { stroke: colourOf("quiet"), grid: { stroke: colourOf("grid"), width: 1 }, ticks: { show: false } };
  const space = 36 + 7 * (labels.at(-1)?.length ?? 0);
  const plot = new uPlot({
    width: byId(id).clientWidth,
    height: chart.height,
    padding: [10, space / 3, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false } },
    scales: { x: { time: false }, y: chart.fromZero ? { range: (_, least, most) => [Math.min(0, least), 1.08 * most || 1] } : {} },
    axes: [
      { ...axis, space, size: 30, values: (_, ticks) => ticks.map((x) => labels[x] ?? "") },
      { ...axis, values: (_, ticks) => tickLabels(ticks).map((label) => label + (chart.unit ?? "")), size: (_, texts) => 16 + 7 * Math.max(3, ...(texts ?? []).map((text) => text.length)) },
    ],
    series: [{}, ...lines.map((line) => ({
      stroke: colourOf(line.ink),
      width: line.dots ? 0 : line.width ?? 2,
      dash: line.dashed ? [5, 4] : [],
      points: { show: line.dots || (line.width !== 0 && line.values.filter((value) => value !== null).length === 1), size: 8, fill: colourOf(line.ink) },
    }))],
    bands: lines.flatMap((line, at) => (line.closesBand ? [{ series: /** @type {[number, number]} */ ([at, at + 1]), fill: colourOf("band") }] : [])),
    hooks: { setCursor: [(self) => showValues(chart, tip, self)] },
  }, [[...labels.keys()], ...lines.map((line) => line.values)], byId(id));
  plot.over.append(tip);
  drawn.set(id, { chart, plot });
}

/**
 * @param {string} id
 * @param {[ink: string, label: string][]} entries
 */
export function drawKey(id, entries) {
  byId(id).replaceChildren(...entries.map(([ink, label]) => element("span", { className: `ink-${ink}` }, label)));
}

addEventListener("resize", () => drawn.forEach(({ chart, plot }, id) => plot.setSize({ width: byId(id).clientWidth, height: chart.height })));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => drawn.forEach(({ chart }, id) => drawChart(id, chart)));
