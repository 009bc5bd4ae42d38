// The latest jobs and the nodes, beside the page of a job.
import { json, keepDoing } from "./api.js";
import { byId, element, row } from "./dom.js";
import { count, moment } from "./format.js";
import { currentRoute, jobLink } from "./routes.js";

/** @import { Cluster, Job } from "./types.js" */

export const KINDS = new Map([["forecast", "Forecast"], ["evaluate", "Backtest"], ["predict", "Prediction"], ["tune", "Tuning"], ["optimise", "Optimisation"]]);
const pages = ["v1/jobs?limit=12"];

/** @param {Job} job */
export const shortName = (job) => job.name.split(/[\\/]/).at(-1) ?? "";
/** @param {Job} job */
export const optionsOf = (job) => Object.entries(job.options).map(([name, value]) => (value === "true" ? name : `${name}: ${value}`));

/**
 * It shows all that may differ between two runs of one file.
 * @param {Job} job
 */
function linkTo(job, link = element("a", { href: jobLink(job.id), title: job.name })) {
  const route = currentRoute();
  const state = job.state === "running" ? `${Math.floor(100 * job.progress)}%` : job.state;
  link.replaceChildren(element("span", {}, shortName(job)), element("span", { className: `state ${job.state}` }, state),
    element("span", { className: "quiet" }, [job.methods.join(", "), ...(job.horizon ? [count(job.horizon, "step")] : []), ...optionsOf(job)].join(" · ")),
    element("span", { className: "quiet" }, `${KINDS.get(job.kind)} ${job.id.slice(0, 6)}, ${moment(job.created)}`));
  link.ariaCurrent = route.page === "jobs" && route.id === job.id ? "page" : null;
  return link;
}

/** @param {{jobs: Job[], next: string | null}} page */
function drawJobs({ jobs, next }) {
  // Links are kept, since replacing one would lose a click or the keyboard's focus.
  const shown = [...byId("jobs").querySelectorAll("a")];
  const links = jobs.map((job) => linkTo(job, shown.find((link) => link.hash === jobLink(job.id))));
  if (links.length !== shown.length || links.some((link, at) => link !== shown[at])) byId("jobs").replaceChildren(...links);
  byId("no-jobs").hidden = jobs.length > 0;
  byId("newer").hidden = pages.length === 1;
  byId("older").hidden = next === null;
  byId("newer").onclick = () => pages.pop() && refresh();
  byId("older").onclick = () => next && pages.push(next.slice(1)) && refresh();
}

/** @param {Cluster} cluster */
function drawNodes({ slots, tasks, nodes }) {
  byId("capacity").textContent = slots === 0 ? "No workers have joined, so jobs wait." : `${count(slots, "training thread")}, ${count(tasks, "task")} done`;
  byId("nodes").replaceChildren(row("th", ["node", "busy", "tasks"]), ...nodes.map((node) => row("td", [node.name, `${node.busy}/${node.slots}`, node.tasks.toLocaleString("en")])));
}

/** @param {Cluster} cluster */
function offerProblems({ problems }) {
  byId("problem-form").hidden = problems.length === 0;
  if (byId("problems").childElementCount !== problems.length) byId("problems").replaceChildren(...problems.map((name) => element("option", {}, name)));
}

async function refresh() {
  const [page, cluster] = await Promise.all([json(pages[pages.length - 1]), json("v1/cluster")]);
  drawJobs(page);
  drawNodes(cluster);
  offerProblems(cluster);
}

/** @param {AbortSignal} signal */
export const showJobList = (signal) => keepDoing(1000, signal, refresh);
