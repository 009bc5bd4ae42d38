// One series: its name, and a chart of its actuals, its earlier forecasts and its plan.
import { drawChart, drawKey } from "./chart.js";
import { byId, element, say } from "./dom.js";
import { count, figure, keysOf, sum, timeLabel, titleOf } from "./format.js";
import { datasetLink } from "./routes.js";

/** @import { Dataset, Sheet } from "./types.js" */
/** @import { Line } from "./chart.js" */

/** With fewer, as on a phone, the chart shows less of the history. */
const PIXELS_A_STEP = 5;

/**
 * Links to the sums that the tree has above a series.
 * @param {Dataset} dataset
 * @param {string} id
 */
function pathTo(dataset, id) {
  const keys = dataset.options.hierarchy ? keysOf(id) : [];
  const above = keys.map((_, depth) => keys.map((key, at) => (at < depth ? key : "*")).join("/")).filter((other) => other !== id);
  return [...new Set(above)].flatMap((other) => [element("a", { href: datasetLink(dataset.name, other) }, titleOf(other, dataset)), " › "]);
}

/**
 * @param {Sheet} sheet
 * @param {number[] | null} tried
 */
function linesOf({ history, steps, earlier, alerts, levels }, tried) {
  const past = history.ds.slice(-Math.max(steps.ds.length, Math.floor(byId("series-chart").clientWidth / PIXELS_A_STEP) - steps.ds.length));
  const times = [...past, ...steps.ds];
  /**
   * @param {string[]} own
   * @param {(number | null)[]} values
   */
  const placed = (own, values) => {
    const byTime = new Map(own.map((time, at) => [time, values[at]]));
    return times.map((time) => byTime.get(time) ?? null);
  };
  const isOverridden = steps.forecast.some((value, step) => value !== steps.statistical[step]);
  const raised = alerts.filter((alert) => past.includes(alert.ds));
  /** @type {[key: string, lines: Line[]][]} */
  const groups = [
    ["earlier forecasts", earlier.map((one) => ({ label: `from ${timeLabel(one.cutoff)}`, ink: "earlier", width: 1.2, values: placed(one.ds, one.forecast).fill(null, past.length) }))],
    ["actual", [{ label: "actual", ink: "ink", width: 1.6, values: placed(history.ds, history.y) }]],
    [`${levels.join("% and ")}% interval`, levels.flatMap((level) => [
      { label: `${level}% high`, ink: "band", width: 0, values: placed(steps.ds, steps[`forecast-hi-${level}`]) },
      { label: `${level}% low`, ink: "band", width: 0, closesBand: true, values: placed(steps.ds, steps[`forecast-lo-${level}`]) },
    ])],
    ["model", isOverridden ? [{ label: "model", ink: "quiet", width: 1.5, dashed: true, values: placed(steps.ds, steps.statistical) }] : []],
    [isOverridden ? "plan" : "forecast", [{ label: isOverridden ? "plan" : "forecast", ink: "accent", width: 2.2, values: placed(steps.ds, steps.forecast) }]],
    ["what if", tried ? [{ label: "what if", ink: "tried", values: placed(steps.ds, tried) }] : []],
    ["alert", raised.length > 0 ? [{ label: "alert", ink: "bad", dots: true, values: placed(raised.map((one) => one.ds), raised.map((one) => one.y)) }] : []],
  ];
  return { labels: times.map(timeLabel), groups: groups.filter(([, lines]) => lines.length > 0) };
}

/**
 * @param {Dataset} dataset
 * @param {Sheet} sheet
 * @param {number[] | null} tried the forecast of a what-if
 */
export function drawSeries(dataset, sheet, tried) {
  const title = titleOf(sheet.id, dataset);
  byId("series-title").textContent = title;
  byId("series-path").replaceChildren(...pathTo(dataset, sheet.id));
  byId("series-path").hidden = !byId("series-path").hasChildNodes();
  byId("series-chart").hidden = byId("series-key").hidden = byId("series-total").hidden = Boolean(sheet.error);
  if (sheet.error) return say("series-notes", `It has no forecast: ${sheet.error}.`);
  say("series-notes", sheet.notes.slice(0, 3).map((note) => `${note[0].toUpperCase()}${note.slice(1)}.`).join("\n"));
  byId("series-total").replaceChildren(element("strong", {}, figure(sum(sheet.steps.forecast))), element("span", { className: "quiet" }, ` over ${count(sheet.steps.ds.length, "step")}`));
  byId("series-chart").ariaLabel = `The actuals and the forecast of ${title}. The table below has the forecast's figures.`;
  const { labels, groups } = linesOf(sheet, tried);
  drawChart("series-chart", { labels, lines: groups.flatMap(([, lines]) => lines), height: 280 });
  drawKey("series-key", groups.map(([key, lines]) => [lines[0].ink, key]));
}
