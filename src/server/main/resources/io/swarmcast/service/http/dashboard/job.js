// One job: its progress, its search, its files and its report.
import { api, datasetPath, download, events, json, messageOf, statusOf } from "./api.js";
import { byId, complain, element, find, inputById, onSubmit, say } from "./dom.js";
import { inFieldTerms } from "./fields.js";
import { count } from "./format.js";
import { KINDS, optionsOf, shortName } from "./job-list.js";
import { datasetLink, jobLink } from "./routes.js";
import { drawSearch } from "./search-view.js";

/** @import { JobStatus } from "./types.js" */

const ERRORS_NAMED = 5;

/** @param {() => Promise<unknown>} action */
const attempt = (action) => () => action().catch((error) => complain("job-problem", messageOf(error)));
/** @param {JobStatus} job */
const stemOf = (job) => shortName(job).replace(/(\.(csv|tsv|txt|xlsx|parquet|json|tsf|gz))+$/i, "").replace(/[^\w-]+/g, "-").replace(/^[-_]+|-+$/g, "").slice(0, 40) || "data";
// In the place of its entry in the history, or Back would lead to the job that is gone and on to here again.
const leave = () => location.replace(jobLink());

/**
 * The file is named after the data and the run, so that two downloads can be told apart.
 * @param {JobStatus} job
 * @param {string} name
 */
function downloadButton(job, name) {
  const isMain = ["forecast.csv", "summary.csv", "best.conf"].includes(name);
  const onclick = attempt(() => download(`v1/jobs/${job.id}/files/${name}`, `${stemOf(job)}-${job.id.slice(0, 6)}-${name}`));
  return element("button", { onclick, className: isMain ? "primary" : "" }, isMain ? `Download ${name}` : name);
}

/**
 * A tuning's leaderboard is the settings that it has confirmed.
 * @param {JobStatus} job
 */
function offerAdoption({ id, kind, dataset, leaderboard }) {
  byId("adopt").hidden = kind !== "tune" || !dataset || leaderboard.length === 0;
  if (!dataset) return;
  byId("adopt").textContent = `Use these settings for ${dataset}`;
  byId("adopt").onclick = attempt(async () => {
    await api(datasetPath(dataset, "adopt", { job: id }), { method: "POST" });
    location.hash = datasetLink(dataset);
  });
}

/** @param {JobStatus} job */
function drawJob(job) {
  const ended = job.finished !== null;
  const subject = job.kind === "optimise" ? job.methods[0] : `${count(job.series, "series")}, ${count(job.horizon, "step")} ahead, with ${job.methods.join(", ")}`;
  byId("job-name").textContent = shortName(job);
  Object.assign(byId("job-state"), { textContent: job.state, className: `state ${job.state}` });
  byId("job-about").textContent = `${KINDS.get(job.kind)} ${job.id.slice(0, 6)} of ${subject}.` +
    (job.finished && job.started ? ` Ran for ${((Date.parse(job.finished) - Date.parse(job.started)) / 1000).toFixed(1)} s.` : "");
  byId("job-options").textContent = optionsOf(job).join(" · ");
  byId("running").hidden = byId("cancel").hidden = ended;
  byId("delete").hidden = !ended;
  byId("keep-form").hidden = job.state !== "succeeded" || job.kind !== "forecast" || Boolean(job.author?.startsWith("dataset:"));
  inputById("keep-name").value = stemOf(job).toLowerCase();
  find("progress", HTMLProgressElement).value = job.progress;
  byId("stage").textContent = `${Math.floor(100 * job.progress)}%, ${job.stage}` + (job.total ? `: ${job.done} of ${job.total}` : "");
  say("job-problem", inFieldTerms(job.error ?? [
    ...(job.cutShort ? ["The time limit cut this job short, so some series have a simpler forecast."] : []),
    ...job.errors.slice(0, ERRORS_NAMED).map((error) => `No result for "${error.id}": ${error.reason}.`),
    ...(job.errors.length > ERRORS_NAMED ? [`And ${job.errors.length - ERRORS_NAMED} more.`] : []),
  ].join("\n")));
  const exports = job.files.includes("forecast.csv") ? ["forecast.xlsx", "forecast.parquet"] : [];
  const buttons = [...job.files, ...exports].map((name) => downloadButton(job, name));
  byId("downloads").replaceChildren(...buttons.filter((button) => button.className), ...buttons.filter((button) => !button.className));
  offerAdoption(job);
  drawSearch(job);
}

/**
 * @param {string} path
 * @param {AbortSignal} signal
 */
async function showReport(path, signal) {
  const page = await (await api(`${path}/report`, { signal })).text();
  const frame = element("iframe", { src: "assets/frame.html", title: "Report" });
  frame.sandbox.add("allow-scripts");
  frame.addEventListener("load", () => frame.contentWindow?.postMessage(page, "*"), { once: true });
  byId("report").replaceChildren(frame);
}

addEventListener("message", (event) => {
  const frame = byId("report").querySelector("iframe");
  if (frame && event.source === frame.contentWindow) frame.style.height = `${Number(event.data)}px`;
});

/**
 * @param {string} path
 * @param {AbortSignal} signal
 */
async function follow(path, signal) {
  while (!signal.aborted) {
    try {
      for await (const job of events(`${path}/events`, signal)) {
        byId("job").hidden = false;
        drawJob(job);
        if (job.finished === null) continue;
        if (job.state === "succeeded") await showReport(path, signal);
        return;
      }
    } catch (error) {
      if (statusOf(error) === 401) return;
      if (statusOf(error) === 404) {
        say("new-problem", messageOf(error));
        leave();
      }
    }
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
}

/**
 * @param {string} id empty for the form of a new job
 * @param {AbortSignal} signal
 */
export function showJob(id, signal) {
  byId("new").hidden = id !== "";
  byId("job").hidden = true;
  byId("report").replaceChildren();
  if (!id) return;
  const path = `v1/jobs/${encodeURIComponent(id)}`;
  byId("cancel").onclick = attempt(() => api(`${path}/cancel`, { method: "POST" }));
  byId("delete").onclick = attempt(async () => {
    if (!confirm("Delete this job and its results?")) return;
    await api(path, { method: "DELETE" });
    leave();
  });
  onSubmit("keep-form", attempt(async () => {
    const name = inputById("keep-name").value.trim();
    location.hash = datasetLink((await json(`${path}/keep?${new URLSearchParams({ name })}`, { method: "POST" })).name);
  }));
  follow(path, signal);
}
