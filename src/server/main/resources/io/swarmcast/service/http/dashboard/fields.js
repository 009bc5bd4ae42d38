// The service's messages name flags. Here those are fields, so they get the fields' names.

/** Flags whose field has another name. */
const FIELDS = new Map([["method", "methods"], ["paths", "path-count"]]);
/** Flags that are a choice for each column. */
export const ROLES = new Map([["value-column", "Forecast it"], ["known", "Known ahead"], ["past", "Seen only after"], ["static", "One for each series"]]);

/** @param {string} flag */
function labelOf(flag) {
  const name = FIELDS.get(flag) ?? flag;
  const field = document.querySelector(`#new [name="${name}"]:not(#roles *), #new input[id="${name}"]`);
  return field?.closest("label")?.firstChild?.textContent?.replace(/ \(.*|,.*/, "").trim() ?? ROLES.get(flag);
}

/**
 * What stands in quotes is the user's own text, and stays as it is.
 * @param {string} message
 */
export function inFieldTerms(message) {
  return message.replace(/"[^"\n]*"|--(?:set input\.(time-zone)=|([a-z][a-z-]*))/g, (whole, zone, flag) => {
    const label = (zone ?? flag) && labelOf(zone ?? flag);
    return label ? `“${label}”${zone ? " " : ""}` : whole;
  });
}
