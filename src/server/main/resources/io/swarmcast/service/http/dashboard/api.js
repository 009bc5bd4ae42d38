// Requests to the service, with its token.
import { byId, element } from "./dom.js";

/** The service has answered, and says what is wrong. */
export class Refusal extends Error {
  /**
   * @param {string} detail
   * @param {number} status
   */
  constructor(detail, status) {
    super(detail);
    this.status = status;
  }
}

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));
/** @param {unknown} error */
export const statusOf = (error) => (error instanceof Refusal ? error.status : 0);
export const hasToken = () => sessionStorage.getItem("token") !== null;

/** @param {boolean} wasWrong */
function askForToken(wasWrong) {
  sessionStorage.removeItem("token");
  if (wasWrong) byId("token-problem").hidden = false;
  byId("app").hidden = true;
  byId("sign-in").hidden = false;
}

/**
 * @param {string} path
 * @param {RequestInit} options
 */
export async function api(path, options = {}) {
  const token = sessionStorage.getItem("token");
  const response = await fetch(path, { ...options, headers: token ? { Authorization: `Bearer ${token}` } : {} }).catch((cause) => {
    if (options.signal?.aborted) throw cause;
    byId("offline").hidden = false;
    throw new Error("The service cannot be reached. Try again when it is back.", { cause });
  });
  byId("offline").hidden = true;
  if (response.status === 401) askForToken(token !== null);
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Refusal(problem.detail ?? response.statusText, response.status);
  }
  return response;
}

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
export const json = async (path, options) => (await api(path, options)).json();

/**
 * @param {string} name
 * @param {string} [route]
 * @param {Record<string, string>} [query]
 */
export function datasetPath(name, route = "", query = {}) {
  const given = new URLSearchParams(Object.entries(query).filter(([, value]) => value !== "")).toString();
  return `v1/datasets/${encodeURIComponent(name)}${route && `/${route}`}${given && `?${given}`}`;
}

/**
 * A link cannot send the token, so the file is fetched first.
 * @param {string} path
 * @param {string} name
 */
export async function download(path, name) {
  const href = URL.createObjectURL(await (await api(path)).blob());
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Nor can EventSource, so the stream is read by hand.
 * @param {string} path
 * @param {AbortSignal} signal
 */
export async function* events(path, signal) {
  const reader = (await api(path, { signal })).body?.pipeThrough(new TextDecoderStream()).getReader();
  let text = "";
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const parts = (text + chunk.value).split("\n\n");
    text = parts.pop() ?? "";
    yield* parts.filter((part) => part.startsWith("data:")).map((part) => JSON.parse(part.slice("data:".length)));
  }
}

/**
 * Does some work now and then again after each pause, while the page is in view and until the signal ends it.
 * @param {number} millis
 * @param {AbortSignal} signal
 * @param {() => Promise<void>} work
 */
export async function keepDoing(millis, signal, work) {
  for (let first = true; !signal.aborted; first = false) {
    if (first || (!document.hidden && byId("sign-in").hidden)) {
      // An outage has its own banner, and the next round tries again.
      await work().catch((error) => error instanceof TypeError && reportError(error));
    }
    await new Promise((resolve) => setTimeout(resolve, millis));
  }
}
