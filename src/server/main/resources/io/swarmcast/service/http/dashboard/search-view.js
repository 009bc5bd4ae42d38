// The live view of a job's search: a horizon's cuts, a method's settings or a user's problem.
import { drawChart, drawKey } from "./chart.js";
import { byId, element, row } from "./dom.js";

/** @import { JobStatus, Search } from "./types.js" */

const NAMES_SHOWN = 10;

/**
 * @param {Search} search
 * @param {number} horizon
 */
function drawCuts(search, horizon) {
  byId("cuts").replaceChildren(...search.partition.map((length) => {
    const block = element("span", {}, String(length));
    block.style.width = `${(100 * length) / horizon}%`;
    return block;
  }));
}

/**
 * @param {Search} search
 * @param {string[]} labels
 */
function drawPopulation(search, labels) {
  drawChart("spread", { labels, height: 140, fromZero: true, lines: [{ label: "spread", ink: "accent", values: search.spread }] });
  const shares = Object.entries(search.importance).sort(([, one], [, other]) => other - one).slice(0, NAMES_SHOWN);
  byId("importance").replaceChildren(row("th", ["name", "explains"]), ...shares.map(([name, share]) => row("td", [name, `${Math.round(100 * share)}%`])));
}

/** @param {JobStatus} job */
export function drawSearch({ search, horizon }) {
  byId("swarm").hidden = !search;
  if (!search) return;
  const ofCuts = search.partition.length > 0;
  byId("swarm-cuts").hidden = !ofCuts;
  byId("swarm-more").hidden = ofCuts;
  byId("swarm-title").textContent = `The search for ${search.subject}`;
  byId("swarm-about").textContent = ofCuts ? "Cross-validated error by generation, as a ratio to the best so far. Below it are the best cuts of the horizon." : "The loss, from the first generation to the latest.";
  const unit = ofCuts ? search.best.at(-1) ?? 1 : 1;
  /** @param {(number | null)[]} values */
  const scaled = (values) => values.map((value) => (value === null ? null : value / unit));
  const labels = search.best.map((_, generation) => String(generation));
  drawChart("convergence", {
    labels, height: 220,
    lines: [{ label: "best", ink: "accent", values: scaled(search.best) }, { label: "mean", ink: "tried", width: 1, values: scaled(search.mean) }],
  });
  drawKey("convergence-key", [["accent", "The best so far"], ["tried", "The generation's mean"]]);
  if (ofCuts) drawCuts(search, horizon);
  else drawPopulation(search, labels);
}
