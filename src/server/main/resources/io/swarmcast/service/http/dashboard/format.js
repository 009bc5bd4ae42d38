// Numbers, times and names as people read them.

const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const SMALL = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });
const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

/** @param {number | null | undefined} value */
export const figure = (value) => (value === null || value === undefined ? "" : (Math.abs(value) >= 100 ? WHOLE : SMALL).format(value || 0));

/**
 * The labels of an axis, where 9.84B leaves room for the plot.
 * @param {number[]} ticks
 */
export function tickLabels(ticks) {
  const areLarge = ticks.some((tick) => Math.abs(tick) >= 10_000) && new Set(ticks.map(COMPACT.format)).size === ticks.length;
  return ticks.map((tick) => (areLarge ? COMPACT.format(tick) : tick.toLocaleString("en", { maximumSignificantDigits: 12 })));
}

/**
 * One format for a whole column, so that its digits line up.
 * @param {number[]} values
 * @returns {(value: number | null) => string}
 */
export function columnFormat(values) {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const digits = largest === 0 ? 0 : Math.min(8, Math.max(0, 2 - Math.floor(Math.log10(largest))));
  const format = new Intl.NumberFormat("en", { minimumFractionDigits: digits, maximumFractionDigits: digits });
  return (value) => (value === null ? "" : format.format(value || 0));
}

/** @param {number} value */
export const signed = (value) => (value > 0 ? "+" : "") + figure(value);
/** @param {number | null | undefined} value */
export const percent = (value) => (value === null || value === undefined ? "" : `${value.toFixed(1)}%`);
/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * @param {number} amount
 * @param {string} noun
 */
export const count = (amount, noun) => `${amount.toLocaleString("en")} ${noun}${amount === 1 || noun.endsWith("s") ? "" : "s"}`;

/**
 * A series' own time, on its own clock.
 * @param {string} time
 */
export const timeLabel = (time) => time.replace(/T(\d\d:\d\d)(?::00)?(:\d\d)?.*/, " $1$2");

/**
 * The same with what a planner thinks in: the weekday, the month or the quarter.
 * @param {string} time
 * @param {string | null} frequency
 */
export function periodLabel(time, frequency) {
  const day = new Date(`${time}T00:00Z`);
  if (!/^\d{4}-\d\d-\d\d$/.test(time)) return timeLabel(time);
  if (frequency === "monthly") return day.toLocaleDateString("en", { timeZone: "UTC", month: "short", year: "numeric" });
  if (frequency === "quarterly") return `Q${Math.floor(day.getUTCMonth() / 3) + 1} ${day.getUTCFullYear()}`;
  return frequency === "daily" || frequency === "business days" ? `${day.toLocaleDateString("en", { timeZone: "UTC", weekday: "short" })} ${time}` : time;
}

/**
 * When something was done, on the reader's clock.
 * @param {string} instant
 */
export const moment = (instant) => new Date(instant).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });

/**
 * In a hierarchy's id, a backslash guards a slash or a star that is part of a key.
 * @param {string} id
 */
export const keysOf = (id) => [...`${id}/`.matchAll(/((?:\\.|[^\\/])*)\//gs)].map((match) => match[1]);

/** @param {string} key */
export const keyLabel = (key) => (key === "*" ? "all" : key.replace(/\\(.)/gs, "$1"));

/**
 * "Total", "north" or "north / all / jam" in a hierarchy, and otherwise the id.
 * @param {string} id
 * @param {import("./types.js").Dataset} dataset
 */
export function titleOf(id, dataset) {
  if (!dataset.options.hierarchy) return id;
  const keys = keysOf(id);
  while (keys.at(-1) === "*") keys.pop();
  return keys.map(keyLabel).join(" / ") || "Total";
}
