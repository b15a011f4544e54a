// Keeps a page up to date. Each element with `data-region` and an id is replaced when the server
// would now write it differently. The event `updated` then fires on the document.
//
// All regions are replaced together or not at all, so a form never carries a new token beside old
// content.

import { all, make, parse } from "./dom.js";
import { call } from "./server.js";

const regionsOf = (/** @type {ParentNode} */ page) => all("[data-region]", HTMLElement, page);
const subjectOf = (/** @type {ParentNode} */ page) => all("[data-subject]", HTMLElement, page)[0]?.dataset.subject;

/** Each region as the server last wrote it. */
const written = new Map(regionsOf(document).map((region) => [region.id, region.outerHTML]));
let latest = 0;

/** The page as the server would write it now. */
export async function pageNow() {
  return parse(await call(`GET ${location.pathname}${location.search}`));
}

export async function refresh() {
  const turn = ++latest;
  const page = await pageNow();
  if (turn !== latest) return;
  const changes = regionsOf(page).flatMap((fresh) => {
    const old = document.getElementById(fresh.id);
    return old && written.get(fresh.id) !== fresh.outerHTML ? [{ old, fresh }] : [];
  });
  const hasMoved = subjectOf(page) !== subjectOf(document);
  // Replacing a region would take its open dialog from under the person's hands.
  const [dialog] = changes.flatMap(({ old }) => all("dialog[open]", HTMLDialogElement, old));
  if (dialog && !hasMoved) return dialog.addEventListener("close", refresh, { once: true });
  const focused = document.activeElement?.id;
  for (const { old, fresh } of changes) {
    written.set(fresh.id, fresh.outerHTML);
    const open = all("details[open][id]", HTMLDetailsElement, old);
    // What stands below it must not move from under the pointer.
    if ("keepsHeight" in old.dataset) fresh.style.minHeight = `${old.offsetHeight}px`;
    old.replaceWith(fresh);
    open.forEach(({ id }) => document.getElementById(id)?.setAttribute("open", ""));
  }
  if (focused && document.activeElement === document.body) document.getElementById(focused)?.focus();
  document.dispatchEvent(new Event("updated"));
  if (hasMoved) announceSubject();
}

/** The heading may be out of sight, so a change of subject blocks the page until it is acknowledged. */
function announceSubject() {
  const title = "This recording is now filed under another subject";
  const parts = all("[data-subject] :is(h1, .particulars)", HTMLElement).map((part) => part.textContent?.trim());
  const close = make("button", { type: "button", onclick: () => dialog.close() }, "I have seen this");
  // The heading takes the focus, so that a second press of Enter does not close the dialog unread.
  const heading = make("h2", { tabIndex: -1, autofocus: true }, title);
  const whose = make("p", { className: "serious" }, parts.join(" · "));
  const content = make("div", { className: "stack" }, whose, make("div", { className: "row" }, close));
  const dialog = make("dialog", { ariaLabel: title, onclose: () => dialog.remove() }, heading, content);
  document.body.append(dialog);
  dialog.showModal();
}

/**
 * Runs `enhance` now, and again whenever the page has new content.
 * @param {() => void} enhance
 */
export function nowAndOnUpdate(enhance) {
  enhance();
  document.addEventListener("updated", enhance);
}
