// The form below a cell that is being changed. It asks for the reason, and stores the override.
import { api, datasetPath, hasToken, messageOf, statusOf } from "./api.js";
import { element } from "./dom.js";

/** @import { Amount, Dataset } from "./types.js" */
/** @typedef {{id: string, from: string, to: string, plan: number, actual: number, replaces: number[]}} Cell `replaces` are the overrides that the planner has seen in it */

/**
 * "120" is a new total, "+20" a change and "-10%" one in percent. "=-5" is a total below zero.
 * @param {string} typed
 * @param {Cell} cell its `actual` is what a period that has begun has had already, which no override can change
 * @returns {Amount}
 */
function amountOf(typed, { plan, actual, replaces }) {
  const [, sets, sign, digits, inPercent] = typed.replace(/\s/g, "").match(/^(=?)([+-]?)((?:[1-9]\d{0,2}(?:,\d{3})+|\d+)(?:\.\d*)?|\.\d+)(%?)$/) ?? [];
  if (digits === undefined || (inPercent && (sets || !sign))) {
    throw new Error(`"${typed}" is no figure. Type a total such as 1200.5, or a change such as +20 or -10%.`);
  }
  const value = Number(sign + digits.replaceAll(",", ""));
  if (sign && !sets) {
    // A change is to the figure on show, which the override that it replaces has made.
    if (replaces.length > 0) return { set: inPercent ? (plan - actual) * (1 + value / 100) : plan - actual + value };
    return inPercent ? { percent: value } : { add: value };
  }
  if (actual > 0 && value < actual) throw new Error(`This period has had ${actual.toLocaleString("en")} already. Type a total of at least that.`);
  return { set: value - actual };
}

/**
 * @param {Dataset} dataset
 * @param {Cell} cell
 * @param {HTMLInputElement} field
 * @param {() => Promise<void>} reload
 */
export function editorOf(dataset, cell, field, reload) {
  const reason = element("input", { name: "reason", required: true, maxLength: 1000 });
  const author = element("input", { name: "author", maxLength: 100, value: localStorage.getItem("author") ?? "" });
  const save = element("button", { className: "primary" }, "Save");
  const problem = element("p", { className: "problem", role: "alert", hidden: true });
  const form = element("form", { className: "fields" },
    element("label", { className: "grow" }, "Reason", reason),
    ...(hasToken() ? [] : [element("label", {}, "Your name", author)]),
    save, element("button", { type: "reset" }, "Cancel"), problem);
  let { replaces } = cell;
  form.onsubmit = async (event) => {
    event.preventDefault();
    save.disabled = true;
    try {
      const override = { unique_id: cell.id, from: cell.from, to: cell.to, ...amountOf(field.value, cell), reason: reason.value, author: hasToken() ? "" : author.value.trim() };
      const query = new URLSearchParams(replaces.map((id) => ["replaces", String(id)]));
      await api(`${datasetPath(dataset.name, "overrides")}?${query}`, { method: "POST", body: JSON.stringify([override]) });
      localStorage.setItem("author", author.value.trim());
      field.focus();
      await reload();
    } catch (error) {
      const message = messageOf(error).replace(/^the overrides[^:]*: (.)/, (_, first) => first.toUpperCase());
      const [hint, other] = (statusOf(error) === 409 && message.match(/ To put yours in its place, send it again with replaces=(\d+)\.$/)) || [];
      problem.textContent = hint ? message.slice(0, -hint.length) : message;
      problem.hidden = false;
      replaces = other ? [Number(other)] : replaces;
      save.textContent = other ? "Use mine instead" : "Save";
    }
    save.disabled = false;
  };
  form.onreset = () => {
    field.value = field.defaultValue;
    field.onkeydown = null;
    form.closest("tr")?.remove();
  };
  form.onkeydown = field.onkeydown = (event) => {
    if (event.key === "Escape") form.reset();
    if (event.key === "Enter" && event.target === field) {
      event.preventDefault();
      reason.focus();
    }
  };
  return form;
}
