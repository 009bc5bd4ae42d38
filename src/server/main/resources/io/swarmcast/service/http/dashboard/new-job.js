// Reads a file, shows how it was understood, and starts a job on it.
import { json, messageOf } from "./api.js";
import { byId, complain, element, find, formById, inputById, onSubmit, say, selectById } from "./dom.js";
import { inFieldTerms, ROLES } from "./fields.js";
import { count } from "./format.js";
import { bodyOf, ChangedFile, SIDES } from "./job-files.js";
import { currentRoute, jobLink } from "./routes.js";

/** @import { Data } from "./job-files.js" */

const USUAL_METHODS = new Map([["forecast", "auto"], ["evaluate", "auto,pso-mismo,theta"], ["tune", "auto"]]);
const MOST_COLUMNS_OFFERED = 60;

/** @type {Data} */
let data = { files: [], name: "" };
/**
 * The options of the reading on show. A job starts with just those, whatever the fields hold by then.
 * @type {string[][]}
 */
let shownOptions = [];
let reading = new AbortController();

/** @param {string} name */
const hint = (name) => /** @type {HTMLInputElement} */ (formById("hint-form").elements.namedItem(name));
const roleChoices = () => [...byId("roles").querySelectorAll("select")];

/**
 * The filled fields of a form, as a query has them.
 * @param {string} id
 */
function optionsOf(id) {
  return [...new FormData(formById(id))].map(([name, value]) => [name, String(value).trim()]).filter(([, value]) => value).flatMap(([name, value]) => {
    if (name === "time-zone") return [["set", `input.time-zone=${value}`]];
    if (name === "path-count") return [["paths", "true"], [name, value]];
    return name === "set" ? value.split(/\s+/).map((one) => [name, one]) : [[name, value]];
  });
}

/**
 * The choices stay when the file is read again.
 * @param {string[]} columns
 */
function offerRoles(columns) {
  const offered = new Set(roleChoices().map((select) => select.name));
  if (columns.length < 2 || columns.length > MOST_COLUMNS_OFFERED) return;
  byId("roles").append(...columns.filter((name) => !offered.has(name)).map((name) => element("label", {}, name,
    element("select", { name }, ...[["", "As it was read"], ...ROLES].map(([value, text]) => element("option", { value }, text))))));
  find("drivers", HTMLDetailsElement).open = true;
}

/**
 * @param {string} id
 * @param {unknown} error
 */
function explain(id, error) {
  const message = messageOf(error);
  complain(id, inFieldTerms(message));
  if (error instanceof ChangedFile) byId(id).append(" ", element("button", { id: "choose-again", onclick: () => byId(error.field).click() }, "Choose it again"));
  // A refusal of transactions names the flags that would read them.
  const [, how, suggested, column] = message.match(/add --aggregate (\w+)(?: --frequency (\w+))?(?: --value-column "([^"]*)")?/) ?? [];
  if (!how) return;
  const onclick = () => {
    hint("aggregate").value = how;
    hint("frequency").value ||= suggested ?? "";
    hint("value-column").value ||= column ?? "";
    inspect();
  };
  byId(id).append(" ", element("button", { id: "gather", onclick }, `Gather them: ${hint("frequency").value || suggested} ${how}`));
}

async function inspect() {
  reading.abort();
  reading = new AbortController();
  const { signal } = reading;
  const roles = [...ROLES.keys()].map((role) => [role, roleChoices().filter((select) => select.value === role).map((select) => select.name).join(",")]);
  const options = [["name", data.name], ["source", data.source ?? ""], ...optionsOf("hint-form"), ...roles].filter(([, value]) => value);
  byId("file-name").textContent = `Reading ${data.name}…`;
  byId("read").hidden = byId("job-form").hidden = true;
  say("new-problem", "");
  say("start-problem", "");
  try {
    const found = await json(`v1/inspect?${new URLSearchParams(options)}`, { method: "POST", body: await bodyOf(data, SIDES), signal });
    shownOptions = options;
    byId("reading").textContent = inFieldTerms(found.details.join("\n"));
    offerRoles(found.columns);
    inputById("horizon").value ||= found.seasons[0] <= 60 ? found.seasons[0] : 12;
    byId("read").hidden = byId("job-form").hidden = false;
  } catch (error) {
    if (signal.aborted) return;
    explain("new-problem", error);
    find("hints", HTMLDetailsElement).open ||= !(error instanceof ChangedFile);
  }
  byId("file-name").textContent = data.name;
  ["sums", "hints", "drivers", "planning"].forEach((id) => (byId(id).hidden = false));
}

function showFieldsOfKind() {
  const kind = selectById("kind").value;
  for (const label of formById("job-form").querySelectorAll("label")) {
    const field = label.querySelector("input, select");
    if (label.dataset.kind && field) field.toggleAttribute("disabled", (label.hidden = !label.dataset.kind.split(" ").includes(kind)));
  }
  if ([...USUAL_METHODS.values()].includes(inputById("methods").value)) inputById("methods").value = USUAL_METHODS.get(kind) ?? "";
}

/**
 * A file of the same name is a corrected one, and keeps the choices that were made for it.
 * @param {Data} chosen
 */
function choose(chosen) {
  if (chosen.name !== data.name) {
    formById("hint-form").reset();
    formById("job-form").reset();
    showFieldsOfKind();
    ["hints", "drivers", "planning"].forEach((id) => (find(id, HTMLDetailsElement).open = false));
    byId("roles").replaceChildren();
    SIDES.forEach((side) => (inputById(side).value = ""));
  }
  data = chosen;
  location.hash = jobLink();
  inspect();
}

/** @param {FileList | null} list */
function chooseFiles(list) {
  const files = [...(list ?? [])].sort((one, other) => one.name.localeCompare(other.name, "en", { numeric: true }));
  if (files.length > 0) choose({ files, name: files[0].name + (files.length > 1 ? ` and ${count(files.length - 1, "other")}` : "") });
}

/** @param {Record<string, string[]>[]} connections */
export function offerConnections(connections) {
  for (const kind of ["sources", "destinations"]) {
    const names = connections.flatMap((connection) => connection[kind]);
    byId(kind).replaceChildren(...names.map((name) => element("option", {}, name)));
    byId(kind).parentElement?.toggleAttribute("hidden", names.length === 0);
  }
}

async function start() {
  byId("start").toggleAttribute("disabled", true);
  try {
    const query = new URLSearchParams([...shownOptions, ...optionsOf("job-form")]);
    location.hash = jobLink((await json(`v1/jobs?${query}`, { method: "POST", body: await bodyOf(data, SIDES) })).id);
    say("start-problem", "");
  } catch (error) {
    explain("start-problem", error);
  }
  byId("start").toggleAttribute("disabled", false);
}

inputById("file").onchange = () => {
  chooseFiles(inputById("file").files);
  inputById("file").value = "";
};
addEventListener("dragover", (event) => {
  event.preventDefault();
  byId("drop").classList.add("over");
});
addEventListener("dragleave", () => byId("drop").classList.remove("over"));
addEventListener("drop", (event) => {
  event.preventDefault();
  byId("drop").classList.remove("over");
  const files = event.dataTransfer?.files ?? null;
  const under = event.target instanceof Element ? event.target.closest("details label")?.querySelector("input[type=file]") : null;
  const field = currentRoute().page === "dataset" ? byId("actuals") : under;
  if (!(field instanceof HTMLInputElement)) return chooseFiles(files);
  if (!files?.length) return;
  field.files = files;
  field.dispatchEvent(new Event("change", { bubbles: true }));
});
onSubmit("source-form", () => choose({ files: [], name: inputById("source").value.trim(), source: inputById("source").value.trim() }));
onSubmit("hint-form", inspect);
onSubmit("job-form", start);
onSubmit("problem-form", async () => {
  try {
    location.hash = jobLink((await json(`v1/jobs?${new URLSearchParams([["kind", "optimise"], ...optionsOf("problem-form")])}`, { method: "POST" })).id);
    say("new-problem", "");
  } catch (error) {
    explain("new-problem", error);
  }
});
byId("hint-form").onchange = byId("sums").onchange = byId("planning").onchange = inspect;
byId("drivers").onchange = (event) => {
  selectById("explain").value = "true";
  if (!(event.target instanceof HTMLInputElement && event.target.name === "holidays")) inspect();
};
byId("kind").onchange = showFieldsOfKind;
showFieldsOfKind();
