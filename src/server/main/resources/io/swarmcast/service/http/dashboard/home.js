// The first page: what needs attention, and every dataset.
import { datasetPath, json, keepDoing } from "./api.js";
import { byId, element } from "./dom.js";
import { count, figure, moment, timeLabel, titleOf } from "./format.js";
import { showJobList } from "./job-list.js";
import { datasetLink } from "./routes.js";

/** @import { Attention, Dataset } from "./types.js" */
/** @typedef {{dataset: Dataset, attention: Attention}} Entry */
/** @typedef {{id?: string, text: string}} Finding */

const MOST_IN_A_GROUP = 6;

/** @type {{title: string, tone: string, find: (entry: Entry) => Finding[]}[]} */
const GROUPS = [
  {
    title: "Not working", tone: "failed",
    find: ({ dataset }) => [dataset.error ?? [], dataset.warnings.slice(0, 2)].flat().map((text) => ({ text })),
  },
  {
    title: "Alerts", tone: "failed",
    find: ({ attention: { alerts, alertCount } }) => [
      ...alerts.map(({ id, ds, y, expected }) => ({ id, text: `${figure(y)} on ${timeLabel(ds)}, where ${figure(expected)} was expected` })),
      ...(alertCount > alerts.length ? [{ text: `and ${count(alertCount - alerts.length, "more alert")}` }] : []),
    ],
  },
  {
    title: "Drift", tone: "warned",
    find: ({ dataset, attention }) => (attention.drifting ? [{ text: `recent errors are ${dataset.errorRatio?.toFixed(1)} times the usual` }] : []),
  },
  {
    title: "Stale data", tone: "warned",
    find: ({ attention: { stale, latest, late, lateCount } }) => [
      ...(stale && latest ? [{ text: `its last value is for ${timeLabel(latest)}` }] : []),
      ...late.map((one) => ({ id: one.id, text: `nothing since ${timeLabel(one.latest)}, while others go on` })),
      ...(lateCount > late.length ? [{ text: `and ${count(lateCount - late.length, "more series")} behind` }] : []),
    ],
  },
  {
    title: "Largest errors", tone: "running",
    find: ({ attention }) => attention.largestErrors.map(({ id, error, level }) =>
      ({ id, text: `lately off by ${figure(error)} a step${level ? ` (${Math.round((100 * error) / level)}%)` : ""}` })),
  },
];

/**
 * @param {(typeof GROUPS)[number]} group
 * @param {Entry[]} entries
 */
function drawGroup(group, entries) {
  // Each dataset's first finding comes before any one's second, so that a noisy one hides no other.
  const found = entries.flatMap((entry) => group.find(entry).map((finding, rank) => ({ ...finding, rank, dataset: entry.dataset })))
    .sort((one, other) => one.rank - other.rank);
  const items = found.slice(0, Math.max(MOST_IN_A_GROUP, found.filter((one) => one.rank === 0).length)).map(({ dataset, id, text }) => element("li", {},
    element("a", { href: datasetLink(dataset.name, id) }, id === undefined ? dataset.name : `${dataset.name} › ${titleOf(id, dataset)}`),
    element("span", { className: "quiet" }, text)));
  return items.length === 0 ? [] : [element("div", {}, element("h3", { className: `state ${group.tone}` }, group.title), element("ul", { className: "entries" }, ...items))];
}

/** @param {Dataset} dataset */
export const describe = (dataset) => [count(dataset.series, "series"), dataset.frequency, `${count(dataset.horizon, "step")} ahead`].filter(Boolean).join(" · ");

/** @param {Entry} entry */
function drawCard({ dataset, attention }) {
  const [tone, state] = dataset.error ? ["failed", "error"] : dataset.refitting ? ["running", "training"] : !dataset.upToDate ? ["running", "updating"]
    : !dataset.forecastAt ? ["", "no forecast"] : attention.stale ? ["warned", "stale"] : ["succeeded", "up to date"];
  return element("a", { className: "card", href: datasetLink(dataset.name) },
    element("span", { className: "bar" }, element("strong", {}, dataset.name), element("span", { className: `state ${tone}` }, state)),
    element("span", { className: "quiet" }, describe(dataset)),
    element("span", { className: "quiet" }, dataset.forecastAt ? `Forecast ${moment(dataset.forecastAt)}` : ""));
}

/** @param {AbortSignal} signal */
export function showHome(signal) {
  let shown = "";
  keepDoing(5000, signal, async () => {
    /** @type {Dataset[]} */
    const datasets = (await json("v1/datasets", { signal })).datasets;
    const entries = await Promise.all(datasets.map(async (dataset) => ({ dataset, attention: await json(datasetPath(dataset.name, "attention"), { signal }) })));
    // Drawing it again for nothing would lose the keyboard's focus.
    if (shown === JSON.stringify(entries)) return;
    shown = JSON.stringify(entries);
    byId("home-filled").hidden = entries.length === 0;
    byId("welcome").hidden = entries.length > 0;
    // A newcomer's first step is a file, so the form for one stands right here.
    if (entries.length === 0 && byId("job-pages").hidden) showJobList(signal);
    byId("job-pages").hidden = entries.length > 0;
    const groups = GROUPS.flatMap((group) => drawGroup(group, entries));
    byId("attention").replaceChildren(...(groups.length > 0 ? groups : [element("p", { className: "quiet" }, "Nothing does. There are no alerts, no drift and no late data.")]));
    byId("datasets").replaceChildren(...entries.map(drawCard));
  });
}
