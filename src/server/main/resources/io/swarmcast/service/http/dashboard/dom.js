// Building and finding elements. Strings become text nodes here, so nothing from the data is ever parsed as markup.

/** @typedef {Node | string} Child */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} kind
 * @returns {T}
 */
export function find(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`the page has no ${kind.name} #${id}`);
  return found;
}

/** @param {string} id */
export const byId = (id) => find(id, HTMLElement);
/** @param {string} id */
export const inputById = (id) => find(id, HTMLInputElement);
/** @param {string} id */
export const selectById = (id) => find(id, HTMLSelectElement);
/** @param {string} id */
export const formById = (id) => find(id, HTMLFormElement);

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...Child} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

/**
 * @param {"th" | "td"} tag
 * @param {Child[]} cells
 */
export const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));

/**
 * Shows a text in a box, which is hidden while it has none.
 * @param {string} id
 * @param {string} text
 */
export function say(id, text) {
  byId(id).textContent = text;
  byId(id).hidden = !text;
}

/**
 * The same, and brings the box into view.
 * @param {string} id
 * @param {string} text
 */
export function complain(id, text) {
  say(id, text);
  if (text) byId(id).scrollIntoView({ block: "nearest" });
}

/**
 * Buttons of which one is pressed.
 * @param {string} id
 * @param {[value: string, label: string][]} choices
 * @param {string} chosen
 * @param {(value: string) => void} choose
 */
export function drawSwitch(id, choices, chosen, choose) {
  const hadFocus = byId(id).contains(document.activeElement);
  const buttons = choices.map(([value, label]) => element("button", { ariaPressed: String(value === chosen), onclick: () => choose(value) }, label));
  byId(id).replaceChildren(...buttons);
  byId(id).hidden = choices.length < 2;
  if (hadFocus) buttons.find((button) => button.ariaPressed === "true")?.focus();
}

/**
 * @param {string} id
 * @param {() => unknown} action
 */
export function onSubmit(id, action) {
  formById(id).onsubmit = (event) => {
    event.preventDefault();
    action();
  };
}
