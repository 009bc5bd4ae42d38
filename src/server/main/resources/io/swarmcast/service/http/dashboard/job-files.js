// The files of a new job, as they were chosen or dropped.
import { inputById } from "./dom.js";

/** @typedef {{files: File[], name: string, source?: string}} Data some files, or the name of a connection */

export const SIDES = ["future", "events", "lifecycle", "overrides"];

/** A browser will not read a file again once it has been saved anew. */
export class ChangedFile extends Error {
  /**
   * @param {File} file
   * @param {string} field the id of the input that it came from
   */
  constructor(file, field) {
    super(`${file.name} has changed on the disk since it was chosen. Choose it again; what you have typed stays.`);
    this.field = field;
  }
}

/**
 * The body of a request. Without the check, a changed file would look like a service that is away.
 * @param {Data} data
 * @param {string[]} sides
 */
export async function bodyOf(data, sides) {
  /** @type {[field: string, file: File][]} */
  const parts = data.files.map((file) => ["file", file]);
  sides.forEach((side) => [...(inputById(side).files ?? [])].forEach((file) => parts.push([side, file])));
  for (const [field, file] of parts) {
    await file.slice(0, 1).arrayBuffer().catch(() => Promise.reject(new ChangedFile(file, field)));
  }
  if (parts.length === data.files.length && parts.length < 2) return data.files[0];
  const form = new FormData();
  parts.forEach(([field, file]) => form.append(field === "file" ? "data" : field, file, file.name));
  return form;
}
