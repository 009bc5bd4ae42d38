// The dashboard's pages, as they stand after the # of its address.

/** @typedef {{page: "home"} | {page: "jobs", id: string} | {page: "dataset", name: string, id: string, by: string}} Route */

/** @returns {Route} */
export function currentRoute() {
  const [path, query] = location.hash.slice(1).split("?");
  const [start, section, name = ""] = path.split("/");
  const asked = new URLSearchParams(query);
  // A job's id alone is how earlier releases linked to it.
  if (start !== "" || section === "jobs") return { page: "jobs", id: start || name };
  return section === "datasets" && name ? { page: "dataset", name, id: asked.get("id") ?? "", by: asked.get("by") ?? "" } : { page: "home" };
}

export const jobLink = (id = "") => (id ? `#/jobs/${id}` : "#/jobs");

/** @param {string} name */
export function datasetLink(name, id = "", by = "") {
  const query = new URLSearchParams(Object.entries({ id, by }).filter(([, value]) => value)).toString();
  return `#/datasets/${name}${query && `?${query}`}`;
}
