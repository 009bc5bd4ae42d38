// A dataset's page. It follows the dataset's state, and has its parts draw the series that is chosen.
import { showAccuracy } from "./accuracy.js";
import { api, datasetPath, download, json, keepDoing, messageOf, statusOf } from "./api.js";
import { byId, complain, inputById, say } from "./dom.js";
import { count, moment } from "./format.js";
import { describe } from "./home.js";
import { drawPlan, isEditing } from "./plan-table.js";
import { datasetLink, jobLink } from "./routes.js";
import { drawSeries } from "./series-chart.js";
import { firstSeries, showPicker } from "./series-picker.js";
import { offerWhatIf } from "./what-if.js";

/** @import { Dataset, Sheet } from "./types.js" */

/** @param {Dataset} dataset */
function drawHeading(dataset) {
  const state = dataset.refitting ? "training a new model…" : !dataset.upToDate ? "updating…" : dataset.forecastAt ? `forecast ${moment(dataset.forecastAt)}` : "no forecast yet: add actuals";
  byId("dataset-about").textContent = [describe(dataset), ...Object.entries(dataset.settings).map(([key, value]) => `${key}: ${value.replaceAll(",", ", ")}`), state].join(" · ");
  say("dataset-warnings", [dataset.error ?? [], dataset.warnings.slice(0, 3)].flat().join("\n"));
  byId("workspace").hidden = byId("get-workbook").hidden = byId("get-csv").hidden = byId("refit").hidden = byId("tune").hidden = !dataset.forecastAt;
}

/**
 * @param {string} name
 * @param {string} by
 */
function offerActions(name, by) {
  /** @param {() => Promise<unknown>} action */
  const attempt = (action) => () => {
    say("dataset-problem", "");
    say("dataset-news", "");
    action().catch((error) => complain("dataset-problem", messageOf(error)));
  };
  const stem = `${name}-${by && by !== "none" ? `${by}-` : ""}${new Date().toISOString().slice(0, 10)}`;
  byId("get-workbook").onclick = attempt(() => download(datasetPath(name, "workbook", { periods: by }), `${stem}.xlsx`));
  byId("get-csv").onclick = attempt(() => download(datasetPath(name, "forecast", { periods: by, format: "csv" }), `${stem}.csv`));
  byId("refit").onclick = attempt(() => api(datasetPath(name, "refit"), { method: "POST" }));
  byId("tune").onclick = attempt(async () => (location.hash = jobLink((await json(datasetPath(name, "tune"), { method: "POST" })).id)));
  inputById("actuals").onchange = attempt(async () => {
    const [file] = inputById("actuals").files ?? [];
    inputById("actuals").value = "";
    if (!file) return;
    say("dataset-news", `Sending ${file.name}…`);
    const receipt = await json(datasetPath(name, "observations", { name: file.name }), { method: "POST", body: file }).finally(() => say("dataset-news", ""));
    say("dataset-news", [`${file.name}: ${count(receipt.rows, "row")} read, of which ${receipt.changed.toLocaleString("en")} changed something.`, ...receipt.notes].join("\n"));
  });
}

/**
 * @param {Dataset} dataset
 * @param {Sheet} sheet
 * @param {() => Promise<void>} reload
 */
function drawSheet(dataset, sheet, reload) {
  byId("sheet").hidden = false;
  byId("plan").hidden = byId("accuracy").hidden = byId("what-if").hidden = Boolean(sheet.error);
  drawSeries(dataset, sheet, null);
  if (sheet.error) return;
  drawPlan(dataset, sheet, reload, (by) => location.replace(datasetLink(dataset.name, sheet.id, by)));
  offerWhatIf(dataset, sheet, (tried) => drawSeries(dataset, sheet, tried));
}

/**
 * @param {{name: string, id: string, by: string}} route
 * @param {AbortSignal} signal
 */
export function showDataset({ name, id, by }, signal) {
  if (byId("dataset-name").textContent !== name) {
    byId("dataset-name").textContent = name;
    byId("dataset-about").textContent = "";
    byId("sheet").hidden = byId("workspace").hidden = byId("dataset-warnings").hidden = true;
    say("dataset-news", "");
  }
  say("dataset-problem", "");
  offerActions(name, by);
  let shown = "";
  keepDoing(1000, signal, async () => {
    try {
      /** @type {Dataset} */
      const dataset = await json(datasetPath(name), { signal });
      drawHeading(dataset);
      const state = `${dataset.forecastAt} ${dataset.overridesVersion}`;
      // What a planner is typing stays until it is saved, and a clash is told then.
      if (!dataset.forecastAt || state === shown || (shown && isEditing())) return;
      const chosen = id || (await firstSeries(dataset));
      const reload = async () => drawSheet(dataset, await json(datasetPath(name, "sheet", { id: chosen, periods: by }), { signal }), reload);
      await Promise.all([showPicker(dataset, chosen, by), reload()]);
      shown = state;
      showAccuracy(dataset, chosen, signal);
    } catch (error) {
      if (![400, 404].includes(statusOf(error))) throw error;
      say("dataset-problem", messageOf(error));
      byId("sheet").hidden = true;
    }
  });
}
