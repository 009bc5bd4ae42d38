// A series' numbers by step, week or month, in which a planner types an override.
import { byId, drawSwitch, element, row } from "./dom.js";
import { columnFormat, periodLabel, sum } from "./format.js";
import { editorOf } from "./override-editor.js";
import { drawOverrides } from "./override-list.js";

/** @import { Dataset, Sheet } from "./types.js" */

const FIRST_ROWS = 62;
/** @type {Record<string, string>} */
const NOUNS = { hourly: "Hour", daily: "Day", "business days": "Day", weekly: "Week", monthly: "Month", quarterly: "Quarter", yearly: "Year" };

export const isEditing = () => byId("plan-table").querySelector(".editor") !== null;

/**
 * @param {Dataset} dataset
 * @param {Sheet} sheet
 * @param {number} at
 * @param {(value: number | null) => string} format
 * @param {() => Promise<void>} reload
 */
function rowAt(dataset, sheet, at, format, reload) {
  const { table } = sheet;
  const level = sheet.levels[0];
  const label = periodLabel(table.ds[at], table.by === "none" ? dataset.frequency : table.by);
  const [from, to] = [table.from[at], table.to[at]];
  const field = element("input", { defaultValue: format(table.forecast[at]), ariaLabel: `Plan for ${label}`, autocomplete: "off", readOnly: from === null });
  if (from === null) field.title = "It shares a week with another period. Override the weeks.";
  const line = row("td", [
    element("span", {}, label, ...(table.actual[at] === 0 ? [] : [element("small", {}, `${format(table.actual[at])} so far`)])),
    field,
    format(table.statistical[at]),
    ...(level ? [`${format(table[`forecast-lo-${level}`][at])} – ${format(table[`forecast-hi-${level}`][at])}`] : []),
    format(table.lastYear[at]),
  ]);
  line.classList.toggle("changed", table.forecast[at] !== table.statistical[at]);
  field.onfocus = () => field.select();
  field.oninput = () => {
    if (from === null || to === null || line.nextElementSibling?.classList.contains("editor")) return;
    byId("plan-table").querySelector(".editor form")?.dispatchEvent(new Event("reset"));
    const seen = sheet.overrides.filter((one) => one.state === "standing" && one.to === to && one.from <= from && (at === 0 || one.from === from));
    const cell = { id: sheet.id, from, to, plan: table.forecast[at], actual: table.actual[at], replaces: seen.map((one) => one.id) };
    line.after(element("tr", { className: "editor" }, element("td", { colSpan: line.cells.length }, editorOf(dataset, cell, field, reload))));
  };
  return line;
}

/**
 * @param {Dataset} dataset
 * @param {Sheet} sheet
 * @param {() => Promise<void>} reload
 * @param {(by: string) => void} choosePeriods
 */
export function drawPlan(dataset, sheet, reload, choosePeriods, most = FIRST_ROWS) {
  const { table } = sheet;
  const step = NOUNS[dataset.frequency ?? ""] ?? "Step";
  drawSwitch("plan-periods", [["none", step], ...sheet.periods.map((by) => /** @type {[string, string]} */ ([by, NOUNS[by]]))], table.by, choosePeriods);
  const format = columnFormat(table.forecast);
  const interval = sheet.levels.length > 0 ? [`${sheet.levels[0]}% interval`] : [];
  const lastYear = table.lastYear.filter((value) => value !== null);
  const focused = byId("plan-table").querySelector("input:focus")?.ariaLabel;
  byId("plan-table").classList.toggle("with-interval", interval.length > 0);
  byId("plan-table").replaceChildren(
    element("thead", {}, row("th", [table.by === "none" ? step : NOUNS[table.by], "Plan", "Model", ...interval, "Last year"])),
    element("tbody", {}, ...table.ds.slice(0, most).map((_, at) => rowAt(dataset, sheet, at, format, reload))),
    element("tfoot", {}, row("td", ["Total", format(sum(table.forecast)), format(sum(table.statistical)), ...interval.map(() => ""),
      format(lastYear.length === table.ds.length ? sum(lastYear) : null)])));
  [...byId("plan-table").querySelectorAll("input")].find((field) => field.ariaLabel === focused)?.focus({ preventScroll: true });
  byId("plan-more").hidden = table.ds.length <= most;
  byId("plan-more").onclick = () => drawPlan(dataset, sheet, reload, choosePeriods, Infinity);
  drawOverrides(dataset, sheet, reload);
}
