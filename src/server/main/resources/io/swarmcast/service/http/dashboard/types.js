// What the service's routes answer, as far as the dashboard uses it. /openapi.json has the whole.

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} name
 * @property {string} kind
 * @property {string} state
 * @property {string} stage
 * @property {number} progress
 * @property {number} done
 * @property {number} total
 * @property {number} series
 * @property {number} horizon
 * @property {string[]} methods
 * @property {Record<string, string>} options
 * @property {string} created
 * @property {string | null} started
 * @property {string | null} finished
 * @property {string | null} error
 * @property {string | null} author
 * @property {string | null} dataset
 */

/** @typedef {{subject: string, partition: number[], best: (number | null)[], mean: (number | null)[], spread: (number | null)[], importance: Record<string, number>}} Search */
/** @typedef {Job & {cutShort: boolean, errors: {id: string, reason: string}[], files: string[], leaderboard: string[], search: Search | null}} JobStatus */
/** @typedef {{slots: number, tasks: number, problems: string[], nodes: {name: string, busy: number, slots: number, tasks: number}[]}} Cluster */

/**
 * @typedef {object} Dataset
 * @property {string} name
 * @property {number} version
 * @property {number} overridesVersion
 * @property {number} lifecycleRows
 * @property {string | null} forecastAt
 * @property {boolean} upToDate
 * @property {boolean} refitting
 * @property {number} series
 * @property {string | null} frequency
 * @property {number} horizon
 * @property {Record<string, string>} options
 * @property {Record<string, string>} settings
 * @property {number | null} errorRatio
 * @property {string | null} error
 * @property {string[]} warnings
 */

/** @typedef {{id: string, ds: string, y: number, expected: number}} Alert */

/**
 * @typedef {object} Attention
 * @property {string | null} latest
 * @property {boolean} stale
 * @property {boolean} drifting
 * @property {number} alertCount
 * @property {Alert[]} alerts
 * @property {number} lateCount
 * @property {{id: string, latest: string}[]} late
 * @property {{id: string, error: number, level: number | null}[]} largestErrors
 */

/** @typedef {{set?: number, add?: number, percent?: number}} Amount */
/** @typedef {Amount & {author: string, time: string, reason: string}} Contest */
/** @typedef {Contest & {id: number, from: string, to: string, state: string, endedBy?: string, contests: Contest[]}} Override */
/** @typedef {{ds: string[], forecast: number[], statistical: number[], [bound: `forecast-${string}`]: number[]}} Columns */
/** @typedef {Columns & {by: string, from: (string | null)[], to: (string | null)[], actual: number[], lastYear: (number | null)[]}} PlanTable */

/**
 * All that is shown of one series. With an `error`, it has only that and its id.
 * @typedef {object} Sheet
 * @property {string} id
 * @property {string} [error]
 * @property {number[]} levels
 * @property {{ds: string[], y: (number | null)[]}} history
 * @property {Columns} steps
 * @property {string[]} periods
 * @property {PlanTable} table
 * @property {{cutoff: string, ds: string[], forecast: number[]}[]} earlier
 * @property {Override[]} overrides
 * @property {Alert[]} alerts
 * @property {string[]} notes
 * @property {Record<string, (number | string | null)[]>} known
 */

/** @typedef {Record<string, number | null>} Measures */
/** @typedef {{author: string, overrides: number, helped: number, "wape-without": number | null, wape: number | null, fva: number | null}} ValueAdded */
/** @typedef {{summary: Measures, byLead: Measures[], byAuthor: ValueAdded[]}} Accuracy */

export {};
