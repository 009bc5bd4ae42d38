// The entry: it signs in, and shows the page that the address names.
import { json } from "./api.js";
import { showDataset } from "./dataset.js";
import { byId, inputById, onSubmit } from "./dom.js";
import { showHome } from "./home.js";
import { showJob } from "./job.js";
import { showJobList } from "./job-list.js";
import { offerConnections } from "./new-job.js";
import { currentRoute } from "./routes.js";

let leaving = new AbortController();

/** @param {boolean} byTheUser */
function route(byTheUser) {
  const shown = currentRoute();
  const staysInDataset = shown.page === "dataset" && !byId("dataset").hidden && byId("dataset-name").textContent === shown.name;
  leaving.abort();
  leaving = new AbortController();
  byId("home").hidden = shown.page !== "home";
  byId("dataset").hidden = shown.page !== "dataset";
  byId("job-pages").hidden = shown.page !== "jobs";
  byId("to-jobs").ariaCurrent = shown.page === "jobs" ? "page" : null;
  byId("to-datasets").ariaCurrent = shown.page === "jobs" ? null : "page";
  document.title = shown.page === "dataset" ? `${shown.name} · Swarmcast` : "Swarmcast";
  showJob(shown.page === "jobs" ? shown.id : "", leaving.signal);
  if (shown.page === "jobs") showJobList(leaving.signal);
  if (shown.page === "home") showHome(leaving.signal);
  if (shown.page === "dataset") showDataset(shown, leaving.signal);
  // On a phone, the link that was tapped lies far below what it opens.
  if (byTheUser && !staysInDataset) scrollTo(0, 0);
}

async function start() {
  try {
    offerConnections((await json("v1/connections")).connections);
  } catch {
    // Without a token the form for it is on show, and otherwise the service is away.
    if (byId("sign-in").hidden) setTimeout(start, 1000);
    return;
  }
  byId("app").hidden = false;
  route(false);
}

onSubmit("token-form", () => {
  sessionStorage.setItem("token", inputById("token").value.trim().replace(/[^!-~]/g, "?"));
  inputById("token").value = "";
  byId("sign-in").hidden = byId("token-problem").hidden = true;
  start();
});
addEventListener("hashchange", () => route(true));
start();
