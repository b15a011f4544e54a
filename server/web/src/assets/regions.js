// Keeps a page up to date. Each element with `data-region` and an id is replaced when the server
// would now write it differently. The event `updated` then fires on the document.

import { all, parse } from "./dom.js";
import { call } from "./server.js";

const regionsOf = (/** @type {ParentNode} */ page) => all("[data-region]", HTMLElement, page);

/** Each region as the server last wrote it. */
const written = new Map(regionsOf(document).map((region) => [region.id, region.outerHTML]));
let latest = 0;

export async function refresh() {
  const turn = ++latest;
  const page = parse(await call(`GET ${location.pathname}${location.search}`));
  if (turn !== latest) return;
  const focused = document.activeElement?.id;
  for (const fresh of regionsOf(page)) {
    const old = document.getElementById(fresh.id);
    if (!old || written.get(fresh.id) === fresh.outerHTML) continue;
    const dialog = old.querySelector("dialog[open]");
    dialog?.addEventListener("close", refresh, { once: true });
    if (dialog) continue;
    written.set(fresh.id, fresh.outerHTML);
    const open = all("details[open][id]", HTMLDetailsElement, old);
    old.replaceWith(fresh);
    open.forEach(({ id }) => document.getElementById(id)?.setAttribute("open", ""));
  }
  if (focused && document.activeElement === document.body) document.getElementById(focused)?.focus();
  document.dispatchEvent(new Event("updated"));
}

/**
 * Runs `enhance` now, and again whenever the page has new content.
 * @param {() => void} enhance
 */
export function nowAndOnUpdate(enhance) {
  enhance();
  document.addEventListener("updated", enhance);
}
