// What a form's fields stand for.
//
// A field's name is its path in the JSON, such as "name.family"; `data-parameter` names one of a
// plugin's parameters instead. A blank field is left out, unless it has `data-send-blank`. Its
// `data-type` may be `json`, `lines`, `instant`, `item` (a checkbox of a list) or `text` (a file
// that is sent as text).

import { all } from "./dom.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Field */

/** @param {HTMLFormElement} form */
export function fieldsOf(form) {
  return [.../** @type {NodeListOf<Field>} */ (form.querySelectorAll(":is(input, select, textarea):enabled"))];
}

/** @param {Field} field */
function pathOf({ name, dataset }) {
  return dataset.parameter === undefined ? name.split(".") : ["parameters", dataset.parameter];
}

/**
 * @param {Field} field
 * @param {HTMLFormElement} form
 * @returns {unknown} Undefined for a field that is left out.
 */
function valueOf(field, form) {
  const { value, dataset } = field;
  if (dataset.type === "item") {
    const boxes = all(":checked", HTMLInputElement, form).filter((box) => box.name === field.name);
    return boxes.map((box) => box.value);
  }
  if (field instanceof HTMLInputElement && field.type === "checkbox") return field.checked;
  if (field instanceof HTMLInputElement && field.type === "radio" && !field.checked) return undefined;
  if (value.trim() === "") return "sendBlank" in dataset ? "" : undefined;
  if (field.type === "number") return Number(value);
  if (field.type === "password") return value;
  if (field.type === "datetime-local") return value.length === 16 ? `${value}:00` : value;
  if (dataset.type === "instant") return new Date(`${value}T00:00`).toISOString();
  if (dataset.type === "lines") return value.split("\n").map((line) => line.trim()).filter(Boolean);
  if (dataset.type !== "json") return value.trim();
  try {
    return JSON.parse(value);
  } catch {
    // A bare word is meant as text, and the server says so if that does not fit.
    return value.trim();
  }
}

/**
 * The JSON that a form stands for.
 * @param {HTMLFormElement} form
 * @returns {Record<string, any>}
 */
export function bodyOf(form) {
  const body = JSON.parse(form.dataset.body ?? "{}");
  for (const field of fieldsOf(form)) {
    const path = pathOf(field);
    const [last, value] = [path.pop(), valueOf(field, form)];
    if (last && value !== undefined) path.reduce((inner, key) => (inner[key] ??= {}), body)[last] = value;
  }
  return body;
}

/** @param {HTMLFormElement} form */
export async function partsOf(form) {
  const parts = new FormData();
  for (const { name, files, dataset } of all("[type=file]", HTMLInputElement, form)) {
    for (const file of files ?? []) parts.append(name, dataset.type === "text" ? await file.text() : file);
  }
  return parts;
}

/** @param {Field} field */
export function isBox(field) {
  return field.type === "checkbox" || field.type === "radio";
}

/**
 * What the field holds now, or with `asWritten`, what the server wrote into it.
 * @param {Field} field
 */
export function stateOf(field, asWritten = false) {
  if (field instanceof HTMLInputElement && isBox(field)) return String(asWritten ? field.defaultChecked : field.checked);
  if (!asWritten) return field.value;
  if (field instanceof HTMLSelectElement) return ([...field.options].find((option) => option.defaultSelected) ?? field.options[0])?.value ?? "";
  // The browser's own form of the value, which drops the seconds of a whole minute.
  return Object.assign(/** @type {typeof field} */ (field.cloneNode()), { value: field.defaultValue }).value;
}

/** @param {Field} field */
export function isEdited(field) {
  return stateOf(field) !== stateOf(field, true);
}

/**
 * The members of the form's JSON that hold a field which was edited.
 * @param {HTMLFormElement} form
 */
export function changesOf(form) {
  const edited = fieldsOf(form).filter(isEdited).map((field) => pathOf(field)[0]);
  return Object.fromEntries(Object.entries(bodyOf(form)).filter(([name]) => edited.includes(name)));
}

/**
 * The field's label, without the hints that follow it.
 * @param {Field} field
 */
export function labelOf(field) {
  const label = field.closest("label");
  const text = (isBox(field) ? label : label?.querySelector("span"))?.textContent ?? field.ariaLabel ?? "";
  return (field.dataset.type === "item" ? text : text.replace(/(,| \().*/s, "")).trim();
}

/**
 * The field that a refusal names.
 * @param {HTMLFormElement} form
 * @param {string} path Such as `identifiers[0].value`.
 */
function fieldAt(form, path) {
  const wanted = `${path.replace(/\[(\d+)\]/g, ".$1")}.`;
  return fieldsOf(form).find((field) => {
    const own = `${pathOf(field).join(".")}.`;
    return own !== "." && (own.startsWith(wanted) || wanted.startsWith(own));
  });
}

/**
 * Marks the field that a refusal is about, until it is edited, and gives the refusal with its label.
 * @param {HTMLFormElement} form
 * @param {import("./server.js").Refusal} refusal
 */
export function pointAt(form, { message, problem: { field: path, question } }) {
  const field = fieldAt(form, path ?? `options.${question?.option}`);
  if (!field) return message;
  const unmark = () => (field.ariaInvalid = null);
  field.ariaInvalid = "true";
  field.addEventListener("input", unmark, { once: true });
  form.addEventListener("reset", unmark, { once: true });
  field.focus();
  const label = `“${labelOf(field)}”`;
  return question ? `${message} Fill in ${label}.` : message.replace(/^This value/, () => label);
}
