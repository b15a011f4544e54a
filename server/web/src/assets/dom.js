// Finding and making elements. Text is only ever set as text.

/**
 * The element that the page must have.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @param {ParentNode} within
 * @returns {T}
 */
export function one(selector, kind, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof kind)) throw new Error(`The page has no ${selector}.`);
  return found;
}

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} kind
 * @param {ParentNode} within
 * @returns {T[]}
 */
export function all(selector, kind, within = document) {
  return [...within.querySelectorAll(selector)].flatMap((found) => (found instanceof kind ? [found] : []));
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {Partial<HTMLElementTagNameMap[K]>} properties
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * The nodes of markup that the server wrote.
 * @param {string} html
 */
export function parse(html) {
  return new DOMParser().parseFromString(html, "text/html").body;
}

/** @type {number | undefined} */
let fading;

/**
 * Says something at the foot of the window. A problem stays until it is clicked or replaced.
 * @param {string} text Empty to say nothing.
 * @param {boolean} isProblem
 */
export function notify(text, isProblem = false) {
  const notice = one("#notice", HTMLElement);
  const clear = () => notice.replaceChildren();
  clearTimeout(fading);
  clear();
  if (text) notice.append(make("p", { className: isProblem ? "problem" : "", onclick: clear }, text));
  if (!isProblem) fading = setTimeout(clear, 6000);
}

/**
 * Opens another page. It waits meanwhile, so that what called it stays busy and cannot be done twice.
 * @param {string} path
 */
export function open(path) {
  location.assign(path);
  // This page lives on only if the person has chosen to stay.
  return new Promise((resume) => setTimeout(resume, 10_000));
}

/**
 * Has the browser ask before the page is left with work that would be lost. The end of a session asks nothing.
 * @param {() => unknown} hasWork
 */
export function guardLeaving(hasWork) {
  addEventListener("beforeunload", (event) => !document.body.hidden && hasWork() && event.preventDefault());
}
