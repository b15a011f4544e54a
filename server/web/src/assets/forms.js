// Forms and buttons that call the server, as their attributes say:
//
//   data-call     the route, such as "POST /api/v1/units"
//   data-body     JSON to send, to which a form's fields are added
//   data-confirm  a question to ask first
//   data-into     the id of the element that shows the answer, which is markup
//   data-then     the page to open afterwards; "{id}" stands for the answer's id
//   data-done     what to say afterwards
//
// With neither `data-into` nor `data-then`, the page is brought up to date, and the form is reset
// unless it has `data-keeps-values`. An answer's `secret` is shown in the element `#secret`.
//
// A field's name is its path in the JSON, such as "name.family"; `data-parameter` names one of a
// plugin's parameters instead. A blank field is left out, unless it has `data-send-blank`. Its
// `data-type` may be `json`, `lines`, `instant`, `item` (a checkbox of a list) or `text` (a file
// that is sent as text).

import { all, make, notify, one, parse } from "./dom.js";
import { refresh } from "./regions.js";
import { Refusal, call, explain } from "./server.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Field */

/** @param {HTMLFormElement} form */
function fieldsOf(form) {
  return /** @type {NodeListOf<Field>} */ (form.querySelectorAll(":is(input, select, textarea):enabled"));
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
    const { parameter } = field.dataset;
    const path = parameter === undefined ? field.name.split(".") : ["parameters", parameter];
    const [last, value] = [path.pop(), valueOf(field, form)];
    if (last && value !== undefined) path.reduce((inner, key) => (inner[key] ??= {}), body)[last] = value;
  }
  return body;
}

/** @param {HTMLFormElement} form */
async function partsOf(form) {
  const parts = new FormData();
  for (const { name, files, dataset } of all("[type=file]", HTMLInputElement, form)) {
    for (const file of files ?? []) parts.append(name, dataset.type === "text" ? await file.text() : file);
  }
  return parts;
}

/**
 * Does what a form or a button is for, once at a time, and shows why if that fails.
 * @param {HTMLElement} source
 * @param {() => Promise<unknown>} work
 */
export async function attempt(source, work) {
  if (source.ariaBusy) return;
  source.ariaBusy = "true";
  source.querySelector(".problem")?.remove();
  try {
    await work();
  } catch (error) {
    if (source instanceof HTMLFormElement && source.checkVisibility()) {
      source.append(make("p", { className: "problem", role: "alert" }, explain(error)));
    } else if (source.isConnected) {
      notify(explain(error), true);
    }
    // Somebody else was first, so what the page shows is out of date.
    if (error instanceof Refusal && error.status === 409) await refresh().catch(() => {});
  } finally {
    source.ariaBusy = null;
  }
}

/**
 * @param {HTMLFormElement} form
 * @param {() => Promise<unknown>} work
 */
export function onSubmit(form, work) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    attempt(form, work);
  });
}

/**
 * @param {HTMLElement} source
 * @param {object | undefined} body
 */
async function send(source, body) {
  const { call: route = "", confirm: question, into, then, done } = source.dataset;
  if (question && !confirm(question)) return;
  const place = into && one(`#${into}`, HTMLElement);
  // An answer to the last question must not stand beside a refusal of this one.
  if (place) place.replaceChildren();
  const answer = await call(route, body);
  if (then) return location.assign(then.replace("{id}", answer.id));
  if (place) return place.replaceChildren(...parse(answer).childNodes);
  source.closest("dialog")?.close();
  if (source instanceof HTMLFormElement && !("keepsValues" in source.dataset)) source.reset();
  if (answer.secret) {
    const text = "Copy this secret now. It is not shown again: ";
    one("#secret", HTMLElement).replaceChildren(make("p", { className: "warning" }, text, make("code", {}, answer.secret)));
  }
  notify(done ?? "");
  await refresh();
}

export function listen() {
  // The first click of a double click changes the page. The second could then press another button, or
  // sign what has only just been shown.
  document.addEventListener("click", (event) => {
    const control = event.target instanceof Element && event.target.closest("button, a");
    if (event.detail < 2 || !control || !control.closest("[data-call], #uploads")) return;
    event.preventDefault();
    event.stopPropagation();
  }, { capture: true });
  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (!(form instanceof HTMLFormElement) || !form.dataset.call) return;
    event.preventDefault();
    attempt(form, async () => send(form, form.querySelector("[type=file]") ? await partsOf(form) : bodyOf(form)));
  });
  document.addEventListener("click", ({ target }) => {
    const button = target instanceof Element && target.closest("button");
    if (!button) return;
    const { dataset, nextElementSibling: next } = button;
    if (dataset.call) attempt(button, () => send(button, dataset.body && JSON.parse(dataset.body)));
    if ("opensDialog" in dataset && next instanceof HTMLDialogElement) next.showModal();
    if ("closesDialog" in dataset) button.closest("dialog")?.close();
  });
  // A choice with `data-leads` presets the one of that name.
  document.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLSelectElement)) return;
    const led = target.form?.elements.namedItem(target.dataset.leads ?? "");
    if (led instanceof HTMLSelectElement) led.value = target.value;
  });
}
