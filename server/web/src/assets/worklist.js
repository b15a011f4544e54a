// Remembers the worklist's filters in this tab, so that the way back to the list and on to the next
// recording keeps them. The list states them in `data-queue`, and its links in the parameter `queue`.

import { all, one } from "./dom.js";
import { nowAndOnUpdate } from "./regions.js";

/** kept.js drops it when the account changes. */
const KEY = `tacho ${one("meta[name=account]", HTMLMetaElement).content} queue`;

function remember() {
  const [list] = all("[data-queue]", HTMLElement);
  const queue = list?.dataset.queue ?? new URLSearchParams(location.search).get("queue");
  if (queue) sessionStorage.setItem(KEY, queue);
  else if (list) sessionStorage.removeItem(KEY);
}

function passOn() {
  const queue = sessionStorage.getItem(KEY) ?? "";
  for (const link of all(".masthead nav a", HTMLAnchorElement)) {
    if (link.pathname === "/") link.search = queue;
  }
  for (const control of all("[data-in-queue]", HTMLElement)) {
    const name = control.hasAttribute("href") ? "href" : "data-then";
    const [path] = (control.getAttribute(name) ?? "").split("&queue=");
    control.setAttribute(name, `${path}&queue=${encodeURIComponent(queue)}`);
  }
}

/** The confirmation of a signature is for this visit. It must not come again with Back or a reload. */
function forgetArrival() {
  const here = new URL(location.href);
  if (!here.searchParams.has("signed")) return;
  here.searchParams.delete("signed");
  history.replaceState(history.state, "", here);
}

export function listen() {
  remember();
  forgetArrival();
  nowAndOnUpdate(passOn);
  addEventListener("pageshow", ({ persisted }) => persisted && [remember, passOn].forEach((step) => step()));
}
