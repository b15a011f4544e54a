// Brings a form up to date after someone else has changed its record, and keeps what was typed in it.

import { all } from "./dom.js";
import { fieldsOf, isBox, isEdited, labelOf, stateOf } from "./fields.js";
import { pageNow } from "./regions.js";

/** @typedef {import("./fields.js").Field} Field */

/** A call's query and body hold the version, so they do not tell which form it is. */
const identity = (/** @type {HTMLFormElement} */ form) => `${form.closest("dialog")?.ariaLabel} ${form.dataset.call?.split("?")[0]}`;
const keyOf = (/** @type {Field} */ field) => `${field.name} ${isBox(field) ? field.value : ""}`;

/** @param {Field} field As the server wrote it. */
function inWords(field) {
  if (isBox(field)) return `“${labelOf(field)}” is now ${stateOf(field) === "true" ? "ticked" : "not ticked"}`;
  const text = field instanceof HTMLSelectElement ? field.selectedOptions[0]?.text : field.value;
  return `“${labelOf(field)}” is now ${text ? `“${text}”` : "blank"}`;
}

/**
 * @param {HTMLFormElement} form
 * @returns {Promise<string>} What to tell the person.
 */
export async function catchUp(form) {
  const page = await pageNow().catch(() => undefined);
  const fresh = page && all("form[data-call]", HTMLFormElement, page).find((other) => identity(other) === identity(form));
  if (!fresh) return "Nothing was saved.";
  const before = new Map(fieldsOf(form).map((field) => [keyOf(field), field]));
  form.replaceChildren(...fresh.childNodes);
  Object.assign(form.dataset, fresh.dataset);
  const news = [];
  for (const field of fieldsOf(form)) {
    const old = before.get(keyOf(field));
    if (!old) continue;
    if (stateOf(old, true) !== stateOf(field, true) && field.type !== "hidden") news.push(`${inWords(field)}${isEdited(old) ? ", but shows your entry" : ""}.`);
    if (isEdited(old)) Object.assign(field, isBox(old) ? { checked: stateOf(old) === "true" } : { value: old.value });
  }
  form.dispatchEvent(new Event("renewed", { bubbles: true }));
  return [...news, "Nothing was saved, and what you entered is kept. Check it, and try again."].join(" ");
}
