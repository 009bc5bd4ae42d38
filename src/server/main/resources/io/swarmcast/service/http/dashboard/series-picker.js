// The tree of a hierarchy or the list of a dataset's series, and the search over all. Each is fetched a page at a time.
import { datasetPath, json, messageOf } from "./api.js";
import { byId, element, find, inputById } from "./dom.js";
import { keyLabel, keysOf, titleOf } from "./format.js";
import { datasetLink } from "./routes.js";

/** @import { Dataset } from "./types.js" */

const TYPING_PAUSE = 150;
const isNarrow = matchMedia("(max-width: 900px)");

/** What the list on show was made for. It stays while a planner goes from series to series. */
let listed = "";
let chosen = { id: "", by: "" };

/** @param {Dataset} dataset */
export async function firstSeries(dataset) {
  return (await json(datasetPath(dataset.name, "series", { limit: "1" }))).ids[0] ?? "";
}

/**
 * @param {HTMLAnchorElement} link
 * @param {Dataset} dataset
 */
function aim(link, dataset) {
  link.href = datasetLink(dataset.name, link.dataset.id, chosen.by);
  link.ariaCurrent = link.dataset.id === chosen.id ? "true" : null;
}

/**
 * @param {Dataset} dataset
 * @param {string} id
 * @param {boolean} inTree
 */
function itemOf(dataset, id, inTree) {
  const keys = keysOf(id);
  const depth = keys.includes("*") ? keys.indexOf("*") : keys.length;
  const title = titleOf(id, dataset);
  const link = element("a", { title }, inTree && depth > 0 ? keyLabel(keys[depth - 1]) : title);
  link.dataset.id = id;
  link.onclick = () => {
    find("series-list", HTMLDetailsElement).open = !isNarrow.matches;
  };
  aim(link, dataset);
  if (!inTree || depth === keys.length) return element("li", {}, link);
  const parts = element("ul", { hidden: true });
  const opener = element("button", { className: "opener", ariaLabel: `Parts of ${title}`, ariaExpanded: "false" });
  opener.onclick = () => {
    parts.hidden = !parts.hidden;
    opener.ariaExpanded = String(!parts.hidden);
    if (!parts.hasChildNodes()) fill(parts, dataset, { under: id }, true);
  };
  if (keysOf(chosen.id).slice(0, depth).every((key, at) => key === keys[at])) opener.click();
  return element("li", {}, opener, link, parts);
}

/**
 * @param {HTMLElement} list
 * @param {Dataset} dataset
 * @param {Record<string, string>} query
 * @param {boolean} inTree
 */
async function fill(list, dataset, query, inTree) {
  const last = list.appendChild(element("li", { className: "quiet" }, "Looking…"));
  try {
    /** @type {{ids: string[], next: number | null}} */
    const { ids, next } = await json(datasetPath(dataset.name, "series", query));
    last.before(...ids.map((id) => itemOf(dataset, id, inTree)));
    const onclick = () => {
      last.remove();
      fill(list, dataset, { ...query, after: String(next) }, inTree);
    };
    if (next !== null) last.replaceChildren(element("button", { className: "link", onclick }, "Show more"));
    else if (list.children.length === 1) last.textContent = "No series has that in its name.";
    else last.remove();
  } catch (error) {
    last.textContent = messageOf(error);
  }
}

/** @param {Dataset} dataset */
async function list(dataset) {
  const search = inputById("series-search").value.trim();
  const top = element("ul", {});
  byId("series-tree").replaceChildren(top);
  if (search || !dataset.options.hierarchy) await fill(top, dataset, { search }, false);
  else top.append(itemOf(dataset, await firstSeries(dataset), true));
}

/**
 * @param {Dataset} dataset
 * @param {string} id
 * @param {string} by
 */
export async function showPicker(dataset, id, by) {
  chosen = { id, by };
  byId("series-tree").querySelectorAll("a").forEach((link) => aim(link, dataset));
  let typing = 0;
  inputById("series-search").oninput = () => {
    clearTimeout(typing);
    typing = setTimeout(() => list(dataset), TYPING_PAUSE);
  };
  const wanted = `${dataset.name} ${dataset.series} ${dataset.lifecycleRows}`;
  if (listed === wanted) return;
  listed = wanted;
  inputById("series-search").value = "";
  find("series-list", HTMLDetailsElement).open = !isNarrow.matches;
  await list(dataset);
}
