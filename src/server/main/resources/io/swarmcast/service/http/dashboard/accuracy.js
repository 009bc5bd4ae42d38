// How the issued forecasts have done by steps ahead, and whether each author's overrides helped.
import { datasetPath, json, messageOf } from "./api.js";
import { drawChart, drawKey } from "./chart.js";
import { byId, drawSwitch, element, row } from "./dom.js";
import { count, percent, signed } from "./format.js";

/** @import { Accuracy, Dataset } from "./types.js" */

/** Scoring any series of a hierarchy adds all of them up, so a larger one is scored only when asked. */
const SERIES_SCORED_UNASKED = 1000;

/** @param {Accuracy} accuracy */
function draw({ summary, byLead, byAuthor }) {
  const scored = summary.count ?? 0;
  const bias = summary.bias ?? 0;
  const covered = Object.entries(summary).find(([name, value]) => name.startsWith("coverage-") && value !== null);
  byId("accuracy-summary").textContent = scored === 0 ? "No forecast has met its actuals yet. Add actuals as they come, and the error shows here."
    : summary.wape === null ? "All actuals so far are zero, so the error is no share of them."
      : `Over ${count(scored, "forecast value")}, the error was ${percent(summary.wape)} of the actuals (WAPE), and ${percent(Math.abs(bias))} too ${bias < 0 ? "low" : "high"} on balance.` +
        (covered ? ` The ${covered[0].slice("coverage-".length)}% interval held ${percent(covered[1])} of them.` : "");
  const leads = byLead.slice(0, byLead.findLastIndex((lead) => lead.wape !== null) + 1);
  byId("accuracy-chart").hidden = byId("accuracy-key").hidden = leads.length === 0;
  if (leads.length > 0) {
    drawChart("accuracy-chart", {
      labels: leads.map((lead) => `${lead.lead} ahead`), height: 180, unit: "%", fromZero: true,
      lines: [
        { label: "seasonal naive", ink: "quiet", width: 1.5, dashed: true, values: leads.map((lead) => lead["naive-wape"] ?? null) },
        { label: "forecast", ink: "accent", values: leads.map((lead) => lead.wape) },
      ],
    });
    drawKey("accuracy-key", [["accent", "forecast"], ["quiet", "seasonal naive: the last cycle again"]]);
  }
  byId("value-added").hidden = byAuthor.length === 0;
  byId("authors").replaceChildren(element("thead", {}, row("th", ["Author", "Helped", "Error without", "Error with", "Value added"])),
    element("tbody", {}, ...byAuthor.map((one) =>
      row("td", [one.author, `${one.helped} of ${one.overrides}`, percent(one["wape-without"]), percent(one.wape), one.fva === null ? "" : `${signed(Math.round(10 * one.fva) / 10)} points`]))));
}

let asked = 0;

/**
 * @param {Dataset} dataset
 * @param {string} id
 * @param {AbortSignal} signal
 */
export async function showAccuracy(dataset, id, signal, scope = dataset.options.hierarchy && dataset.series > SERIES_SCORED_UNASKED ? "" : "one") {
  const mine = ++asked;
  drawSwitch("accuracy-scope", [["one", "This series"], ["all", "All series"]], scope, (other) => showAccuracy(dataset, id, signal, other));
  byId("accuracy-summary").textContent = scope ? "Scoring…" : "Choose what to score. With this many series, it takes a while.";
  byId("accuracy-chart").hidden = byId("accuracy-key").hidden = byId("value-added").hidden = true;
  if (!scope) return;
  try {
    const accuracy = await json(datasetPath(dataset.name, "accuracy", { id: scope === "one" ? id : "" }), { signal });
    if (mine === asked) draw(accuracy);
  } catch (error) {
    if (mine === asked && !signal.aborted) byId("accuracy-summary").textContent = messageOf(error);
  }
}
