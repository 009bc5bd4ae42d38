// A series' overrides: who made each and why, and who has tried to change the same cell.
import { api, datasetPath, messageOf } from "./api.js";
import { byId, complain, element, say } from "./dom.js";
import { figure, moment, signed, timeLabel } from "./format.js";

/** @import { Amount, Dataset, Override, Sheet } from "./types.js" */

/** @param {Amount} amount */
const amountLabel = ({ set, add, percent = 0 }) => (set !== undefined ? `set to ${figure(set)}` : add !== undefined ? signed(add) : `${signed(percent)}%`);
/** @param {Override} override */
const timesOf = ({ from, to }) => (from === to ? timeLabel(from) : `${timeLabel(from)} to ${timeLabel(to)}`);

/**
 * @param {Dataset} dataset
 * @param {Override} override
 * @param {() => Promise<void>} reload
 */
function entryOf(dataset, override, reload) {
  const stands = override.state === "standing";
  const onclick = () => api(datasetPath(dataset.name, `overrides/${override.id}`), { method: "DELETE" }).then(reload)
    .catch((error) => complain("plan-contests", messageOf(error)));
  return element("li", { className: stands ? "" : "ended" },
    element("span", {}, element("strong", {}, `${timesOf(override)}: ${amountLabel(override)}`), " ", override.reason),
    element("span", { className: "quiet" }, `${override.author}, ${moment(override.time)}${stands ? " " : `; ${override.state} by ${override.endedBy}`}`,
      ...(stands ? [element("button", { className: "link", onclick, ariaLabel: `Withdraw the override of ${timesOf(override)}` }, "Withdraw")] : [])));
}

/**
 * @param {Dataset} dataset
 * @param {Sheet} sheet
 * @param {() => Promise<void>} reload
 */
export function drawOverrides(dataset, { overrides }, reload) {
  byId("override-part").hidden = overrides.length === 0;
  byId("override-list").replaceChildren(...overrides.toReversed().map((one) => entryOf(dataset, one, reload)));
  say("plan-contests", overrides.filter((one) => one.state === "standing").flatMap((one) => one.contests.map((other) =>
    `${other.author} tried to change ${timesOf(one)} too (${amountLabel(other)}: ${other.reason}). The figure of ${one.author} stands.`)).join("\n"));
}
