"use strict";
const byId = (id) => document.getElementById(id);
const pause = (millis) => new Promise((resolve) => setTimeout(resolve, millis));
const count = (amount, noun) => `${amount.toLocaleString("en")} ${noun}${amount === 1 || noun.endsWith("s") ? "" : "s"}`;
const shortName = (job) => job.name.split(/[\\/]/).at(-1);

// Strings become text nodes here, so nothing from a file or a job is ever parsed as markup.
function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function complain(id, text) {
  byId(id).textContent = text;
  byId(id).hidden = !text;
  if (text && id !== "job-problem") byId(id).scrollIntoView({ block: "nearest" });
}

// ---- The service

async function api(path, options = {}) {
  const token = sessionStorage.getItem("token");
  let response;
  try {
    response = await fetch(path, { ...options, headers: token ? { Authorization: `Bearer ${token}` } : {} });
  } catch (error) {
    if (error.name !== "AbortError") byId("offline").hidden = false;
    throw error;
  }
  byId("offline").hidden = true;
  if (response.status === 401) askForToken(token !== null);
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw Object.assign(new Error(problem.detail ?? response.statusText), { status: response.status });
  }
  return response;
}
const json = async (path, options) => (await api(path, options)).json();

function askForToken(wasWrong) {
  sessionStorage.removeItem("token");
  if (wasWrong) byId("token-problem").hidden = false;
  byId("app").hidden = true;
  byId("sign-in").hidden = false;
}

byId("token-form").onsubmit = (event) => {
  event.preventDefault();
  sessionStorage.setItem("token", byId("token").value.trim().replace(/[^!-~]/g, "?"));
  byId("token").value = "";
  byId("sign-in").hidden = byId("token-problem").hidden = true;
  refresh().then(route);
};

// ---- A new job

const ROLES = { "": "As it was read", "value-column": "Forecast it", known: "Known ahead", past: "Seen only after", static: "One for each series" };
// Some files, or the name of a source.
let data;
const roles = () => Object.keys(ROLES).filter(Boolean).map((role) =>
  [role, [...byId("roles").querySelectorAll("select")].filter((select) => select.value === role).map((select) => select.name).join(",")]);
const filled = (entries) => entries.filter(([, value]) => value.trim())
  .map(([name, value]) => name === "time-zone" ? ["set", `input.time-zone=${value.trim()}`] : [name, value]);
// What was sent for the reading on show. A job starts with just that, whatever the fields hold by then.
let shown;
let reading;

function body() {
  const sides = ["future", "events"].filter((part) => byId(part).files[0]);
  if (sides.length === 0 && data.files.length < 2) return data.files[0];
  const form = new FormData();
  data.files.forEach((file) => form.append("data", file, file.name));
  sides.forEach((part) => form.append(part, byId(part).files[0], part));
  return form;
}

// The choices stay when the file is read again.
function offerRoles(columns) {
  const offered = new Set([...byId("roles").querySelectorAll("select")].map((select) => select.name));
  if (columns.length < 2 || columns.length > 60) return;
  byId("roles").append(...columns.filter((name) => !offered.has(name)).map((name) => element("label", {}, name,
    element("select", { name }, ...Object.entries(ROLES).map(([value, text]) => element("option", { value }, text))))));
  byId("drivers").open = true;
}

// A refusal of transactions names the flags that would read them.
function offerToGather(refusal) {
  const [, how, frequency, column] = refusal.match(/add --aggregate (\w+) --frequency (\w+)(?: --value-column "([^"]*)")?/) ?? [];
  if (!how) return;
  const onclick = () => {
    const fields = byId("hint-form").elements;
    [fields.aggregate.value, fields.frequency.value] = [how, frequency];
    fields["value-column"].value ||= column ?? "";
    inspect();
  };
  byId("new-problem").append(" ", element("button", { id: "gather", onclick }, `Gather them: ${frequency} ${how}`));
}

async function inspect() {
  reading?.abort();
  reading = new AbortController();
  const { signal } = reading;
  const asked = { options: filled([["name", data.name], ["source", data.source ?? ""], ...new FormData(byId("hint-form")), ...roles()]), body: body() };
  byId("file-name").textContent = `Reading ${data.name}…`;
  byId("read").hidden = byId("job-form").hidden = true;
  complain("new-problem", "");
  complain("start-problem", "");
  try {
    const found = await json(`v1/inspect?${new URLSearchParams(asked.options)}`, { method: "POST", body: asked.body, signal });
    if (signal.aborted) return;
    shown = asked;
    byId("reading").textContent = found.details.join("\n");
    offerRoles(found.columns);
    byId("horizon").value ||= found.seasons[0] <= 60 ? found.seasons[0] : 12;
    byId("read").hidden = byId("job-form").hidden = false;
  } catch (error) {
    if (signal.aborted) return;
    complain("new-problem", error.message);
    byId("hints").open = true;
    offerToGather(error.message);
  }
  byId("file-name").textContent = data.name;
  byId("hints").hidden = byId("drivers").hidden = false;
}

function chooseFiles(list) {
  const files = [...list].sort((one, other) => one.name.localeCompare(other.name, "en", { numeric: true }));
  if (files.length > 0) choose({ files, name: files[0].name + (files.length > 1 ? ` and ${count(files.length - 1, "other")}` : "") });
}

async function offerConnections() {
  const { connections } = await json("v1/connections");
  for (const kind of ["sources", "destinations"]) {
    const names = connections.flatMap((connection) => connection[kind]);
    byId(kind).replaceChildren(...names.map((name) => element("option", {}, name)));
    byId(kind).parentElement.hidden = names.length === 0;
  }
}

byId("source-form").onsubmit = (event) => {
  event.preventDefault();
  choose({ files: [], name: byId("source").value.trim(), source: byId("source").value.trim() });
};

function choose(chosen) {
  data = chosen;
  location.hash = "";
  byId("hint-form").reset();
  byId("job-form").reset();
  byId("hints").open = byId("drivers").open = false;
  byId("roles").replaceChildren();
  byId("future").value = byId("events").value = "";
  inspect();
}

byId("file").onchange = () => {
  chooseFiles(byId("file").files);
  byId("file").value = "";
};
addEventListener("dragover", (event) => {
  event.preventDefault();
  byId("drop").classList.add("over");
});
addEventListener("dragleave", () => byId("drop").classList.remove("over"));
addEventListener("drop", (event) => {
  event.preventDefault();
  byId("drop").classList.remove("over");
  const side = event.target.closest?.("#drivers label")?.querySelector("input[type=file]");
  if (!side) return chooseFiles(event.dataTransfer.files);
  if (event.dataTransfer.files.length === 0) return;
  side.files = event.dataTransfer.files;
  side.dispatchEvent(new Event("change", { bubbles: true }));
});
byId("hint-form").onsubmit = (event) => {
  event.preventDefault();
  inspect();
};
byId("hint-form").onchange = inspect;
byId("drivers").onchange = (event) => {
  byId("explain").value = "true";
  if (event.target.name !== "holidays") inspect();
};
byId("kind").onchange = () => {
  byId("methods").value = byId("kind").value === "evaluate" ? "auto,pso-mismo,theta" : "auto";
};
byId("job-form").onsubmit = async (event) => {
  event.preventDefault();
  byId("start").disabled = true;
  try {
    const query = new URLSearchParams([...shown.options, ...filled([...new FormData(byId("job-form"))])]);
    location.hash = (await json(`v1/jobs?${query}`, { method: "POST", body: shown.body })).id;
    complain("start-problem", "");
  } catch (error) {
    complain("start-problem", error.message);
  }
  byId("start").disabled = false;
};

// ---- One job

let plot;
function drawSwarm(job) {
  const search = job.search;
  byId("swarm").hidden = !search;
  if (!search) return;
  byId("swarm-title").textContent = `The search for ${search.subject}`;
  const ratios = (values) => values.map((value) => value / search.best.at(-1));
  const value = (_, y) => y?.toFixed(3) ?? "";
  const grid = { stroke: "#edf1f4", width: 1 };
  plot ??= new uPlot({
    width: 0, height: 0, scales: { x: { time: false } }, axes: [{ grid, size: 34 }, { grid, size: 60 }],
    series: [{ label: "generation" }, { label: "best", stroke: "#0b66c3", width: 2, value }, { label: "mean", stroke: "#d9590b", value }],
  }, [[], [], []], byId("convergence"));
  plot.setSize({ width: byId("convergence").clientWidth, height: 220 });
  plot.setData([[...search.best.keys()], ratios(search.best), ratios(search.mean)]);
  byId("cuts").replaceChildren(...search.partition.map((length) => {
    const block = element("span", {}, String(length));
    block.style.width = `${(100 * length) / job.horizon}%`;
    return block;
  }));
}

const attempt = (action) => () => action().catch((error) => complain("job-problem", error.message));

function downloadButton(job, name) {
  const isMain = name === "forecast.csv" || name === "summary.csv";
  const onclick = attempt(async () => {
    const href = URL.createObjectURL(await (await api(`v1/jobs/${job.id}/files/${name}`)).blob());
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  });
  return element("button", { onclick, className: isMain ? "primary" : "" }, isMain ? `Download ${name}` : name);
}

function drawJob(job) {
  const ended = job.finished !== null;
  byId("job-name").textContent = shortName(job);
  Object.assign(byId("job-state"), { textContent: job.state, className: `state ${job.state}` });
  byId("job-about").textContent = `${{ evaluate: "Backtest", predict: "Prediction" }[job.kind] ?? "Forecast"} of ${count(job.series, "series")}, ` +
    `${count(job.horizon, "step")} ahead, with ${job.methods.join(", ")}.` +
    (ended && job.started ? ` Ran for ${((new Date(job.finished) - new Date(job.started)) / 1000).toFixed(1)} s.` : "");
  const options = Object.entries(job.options).map(([name, value]) => `${name}: ${value}`);
  byId("job-options").textContent = options.join(" · ");
  byId("running").hidden = byId("cancel").hidden = ended;
  byId("delete").hidden = !ended;
  byId("progress").value = job.progress;
  byId("stage").textContent = `${Math.floor(100 * job.progress)}%, ${job.stage}` + (job.total ? `: ${job.done} of ${job.total}` : "");
  complain("job-problem", job.error ?? [
    ...(job.cutShort ? ["The time limit cut this job short, so some series have a simpler forecast."] : []),
    ...job.errors.slice(0, 5).map((error) => `No result for ${error.id}: ${error.reason}.`),
    ...(job.errors.length > 5 ? [`And ${job.errors.length - 5} more.`] : []),
  ].join("\n"));
  const exports = job.files.includes("forecast.csv") ? ["forecast.xlsx", "forecast.parquet"] : [];
  const buttons = [...job.files, ...exports].map((name) => downloadButton(job, name));
  byId("downloads").replaceChildren(...buttons.filter((button) => button.className), ...buttons.filter((button) => !button.className));
  drawSwarm(job);
}

async function showReport(job, signal) {
  const page = await (await api(`v1/jobs/${job.id}/report`, { signal })).text();
  const frame = element("iframe", { src: "assets/frame.html", title: "Report", sandbox: "allow-scripts" });
  frame.addEventListener("load", () => frame.contentWindow.postMessage(page, "*"), { once: true });
  byId("report").replaceChildren(frame);
}
addEventListener("message", (event) => {
  const frame = byId("report").firstChild;
  if (frame && event.source === frame.contentWindow) frame.style.height = `${Number(event.data)}px`;
});

// EventSource cannot send the token, so the stream is read by hand.
async function* events(path, signal) {
  const reader = (await api(path, { signal })).body.pipeThrough(new TextDecoderStream()).getReader();
  for (let text = "", chunk; !(chunk = await reader.read()).done;) {
    const parts = (text + chunk.value).split("\n\n");
    text = parts.pop();
    yield* parts.filter((part) => part.startsWith("data:")).map((part) => JSON.parse(part.slice("data:".length)));
  }
}

async function follow(id, signal) {
  while (!signal.aborted) {
    try {
      for await (const job of events(`v1/jobs/${id}/events`, signal)) {
        byId("job").hidden = false;
        drawJob(job);
        if (job.finished === null) continue;
        refresh();
        if (job.state === "succeeded") await showReport(job, signal);
        return;
      }
    } catch (error) {
      if (error.status === 401) return;
      if (error.status === 404) {
        complain("new-problem", error.message);
        leaveJob();
      }
    }
    await pause(1000);
  }
}

const shownId = () => encodeURIComponent(location.hash.slice(1));
// In place of its entry in the history, or Back would lead to the job that is gone and on to here again.
const leaveJob = () => location.replace("#");
byId("cancel").onclick = attempt(() => api(`v1/jobs/${shownId()}/cancel`, { method: "POST" }));
byId("delete").onclick = attempt(async () => {
  if (!confirm("Delete this job and its results?")) return;
  await api(`v1/jobs/${shownId()}`, { method: "DELETE" });
  leaveJob();
});

let following;
function route() {
  following?.abort();
  following = new AbortController();
  byId("new").hidden = shownId() !== "";
  byId("job").hidden = true;
  byId("report").replaceChildren();
  if (shownId()) follow(shownId(), following.signal);
}
addEventListener("hashchange", () => {
  route();
  refresh();
});

// ---- The lists

const pages = ["v1/jobs?limit=12"];
function jobLink(job, link = element("a", { href: `#${job.id}`, title: job.name })) {
  const state = job.state === "running" ? `${Math.floor(100 * job.progress)}%` : job.state;
  link.replaceChildren(element("span", {}, shortName(job)), element("span", { className: `state ${job.state}` }, state),
    element("span", { className: "quiet" }, `${job.kind}, ${count(job.series, "series")}, ` +
      new Date(job.created).toLocaleString(undefined, { dateStyle: "short", timeStyle: "short" })));
  link.ariaCurrent = job.id === shownId() ? "page" : null;
  return link;
}

function drawJobs(page) {
  // Links are kept, since replacing one would lose a click or the keyboard's focus.
  const shown = [...byId("jobs").children];
  const links = page.jobs.map((job) => jobLink(job, shown.find((link) => link.hash === `#${job.id}`)));
  if (links.length !== shown.length || links.some((link, i) => link !== shown[i])) byId("jobs").replaceChildren(...links);
  byId("no-jobs").hidden = page.jobs.length > 0;
  byId("newer").hidden = pages.length === 1;
  byId("older").hidden = page.next === null;
  byId("older").onclick = () => refresh(pages.push(page.next.slice(1)));
}
byId("newer").onclick = () => refresh(pages.pop());

function drawNodes(cluster) {
  byId("capacity").textContent = cluster.slots === 0 ? "No workers have joined, so jobs wait."
    : `${count(cluster.slots, "training thread")}, ${count(cluster.tasks, "task")} done`;
  const row = (tag, ...cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  byId("nodes").replaceChildren(row("th", "node", "busy", "tasks"),
    ...cluster.nodes.map((node) => row("td", node.name, `${node.busy}/${node.slots}`, node.tasks.toLocaleString("en"))));
}

async function refresh() {
  if (!byId("sign-in").hidden) return;
  try {
    const [page, cluster] = await Promise.all([json(pages.at(-1)), json("v1/cluster")]);
    drawJobs(page);
    drawNodes(cluster);
    if (byId("app").hidden) await offerConnections();
    byId("app").hidden = false;
  } catch {
    // api() has said what is wrong, and the next round tries again.
  }
}

refresh().then(route);
setInterval(() => document.hidden || refresh(), 1000);
