// Reads again every recording whose rhythm was not assessed, a few with each request.

import { guardLeaving, make, one } from "./dom.js";
import { attempt } from "./forms.js";
import { noteActivity } from "./idle.js";
import { call } from "./server.js";

const ROUTE = "/api/v1/revisions/read-again";
const [start, stop] = ["#read-all", "#stop-reading"].map((id) => one(id, HTMLButtonElement));
const [bar, words, failures] = [one("#reading-all", HTMLProgressElement), one("#unassessed", HTMLElement), one("#unread", HTMLElement)];
let stopped = false;

/**
 * @param {number} remaining
 * @param {string} [before]
 */
function show(remaining, before = "") {
  words.textContent = before + (remaining ? `Recordings whose rhythm is not assessed: ${remaining}.` : "The rhythm of every recording is assessed.");
  start.disabled = remaining === 0;
}

async function readAll() {
  let [read, tried] = [0, 0];
  failures.replaceChildren();
  bar.max = Math.max(1, (await call(`GET ${ROUTE}`)).remaining);
  bar.value = 0;
  for (let cursor; cursor !== null && !stopped; ) {
    /** @type {{read: number, failed: {recording_id: string, reason: string}[], remaining: number, next_cursor: string | null}} */
    const answer = await call(`POST ${ROUTE}`, { cursor });
    cursor = answer.next_cursor ?? null;
    read += answer.read;
    tried += answer.read + answer.failed.length;
    bar.value = tried;
    for (const { recording_id, reason } of answer.failed) {
      const link = make("a", { href: `/recordings/${recording_id}` }, "This recording");
      failures.append(make("p", { className: "problem" }, link, ` could not be read again: ${reason}`));
    }
    show(answer.remaining, `Read again: ${read}. `);
    // Signing out would break the work off.
    noteActivity();
  }
}

start.addEventListener("click", () =>
  attempt(start, async () => {
    if (!confirm("Read all these recordings again? Their results are computed anew, and signed reports will show as changed.")) return;
    stopped = stop.disabled = bar.hidden = stop.hidden = false;
    await readAll().finally(() => (bar.hidden = stop.hidden = true));
  }),
);
stop.addEventListener("click", () => (stopped = stop.disabled = true));
guardLeaving(() => start.ariaBusy);
attempt(words, async () => show((await call(`GET ${ROUTE}`)).remaining));
