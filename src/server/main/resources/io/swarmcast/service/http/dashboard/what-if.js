// Tries other values of the known columns on one series. Nothing is stored.
import { datasetPath, json, messageOf } from "./api.js";
import { byId, complain, element, inputById, onSubmit, say, selectById } from "./dom.js";
import { figure, signed, sum, timeLabel } from "./format.js";

/** @import { Dataset, Sheet } from "./types.js" */

/**
 * @param {Dataset} dataset
 * @param {Sheet} sheet
 * @param {(forecast: number[] | null) => void} draw
 */
export function offerWhatIf(dataset, { id, known, steps }, draw) {
  const columns = Object.keys(known);
  const [column, from, to] = ["column", "from", "to"].map((name) => selectById(`what-if-${name}`));
  /** @type {{name: string, first: number, last: number, value: string | number}[]} */
  const changes = [];
  const clear = () => {
    changes.length = 0;
    say("what-if-result", "");
    say("what-if-problem", "");
    byId("what-if-clear").hidden = true;
  };
  const sayPlanned = () => {
    const planned = new Set((known[column.value] ?? []).slice(from.selectedIndex, to.selectedIndex + 1).map((cell) => cell ?? "unknown"));
    byId("what-if-about").textContent = columns.length === 0 ? "Choose a single series to try other values of its known columns."
      : `See what another value would do; nothing is stored. The planned values there are ${[...planned].slice(0, 6).join(", ")}${planned.size > 6 ? " and more" : ""}.`;
  };
  clear();
  byId("what-if").hidden = !dataset.options.known;
  byId("what-if-form").hidden = columns.length === 0;
  column.replaceChildren(...columns.map((name) => element("option", { value: name }, name)));
  [from, to].forEach((list) => list.replaceChildren(...steps.ds.map((time) => element("option", {}, timeLabel(time)))));
  to.selectedIndex = steps.ds.length - 1;
  sayPlanned();
  from.onchange = to.onchange = column.onchange = () => {
    to.selectedIndex = Math.max(from.selectedIndex, to.selectedIndex);
    sayPlanned();
  };
  byId("what-if-clear").onclick = () => {
    clear();
    draw(null);
  };
  onSubmit("what-if-form", async () => {
    const typed = inputById("what-if-value").value.trim();
    const isNumber = !known[column.value].some((cell) => typeof cell === "string") && Number.isFinite(Number(typed));
    const all = [...changes, { name: column.value, first: from.selectedIndex, last: to.selectedIndex, value: isNumber ? Number(typed) : typed }];
    const rows = steps.ds.map((ds, step) => Object.fromEntries([["id", id], ["ds", ds], ...all.filter((one) => step >= one.first && step <= one.last).map((one) => [one.name, one.value])]));
    try {
      const { series: [tried], errors } = await json(datasetPath(dataset.name, "what-if", { id, periods: "none" }), { method: "POST", body: JSON.stringify(rows.filter((one) => Object.keys(one).length > 2)) });
      if (!tried) throw new Error(`It has no forecast then: ${errors[0].reason}.`);
      /** @type {number[]} */
      const forecast = tried.forecast.map((/** @type {number} */ value, /** @type {number} */ step) => value - (dataset.options.cumulative ? tried.forecast[step - 1] ?? 0 : 0));
      const [before, after] = [sum(steps.forecast), sum(forecast)];
      changes.splice(0, changes.length, ...all);
      say("what-if-problem", "");
      say("what-if-result", `With ${all.map((one) => `${one.name} at ${one.value} from ${timeLabel(steps.ds[one.first])} to ${timeLabel(steps.ds[one.last])}`).join(", and ")}, ` +
        `the total is ${figure(after)} instead of ${figure(before)}${before ? ` (${signed(Math.round(1000 * (after / before - 1)) / 10)}%)` : ""}. The chart above shows it.`);
      byId("what-if-clear").hidden = false;
      draw(forecast);
    } catch (error) {
      complain("what-if-problem", messageOf(error));
    }
  });
}
