// Tells the server that someone is at the page, and clears the screen when the session has ended.

import { notify, one } from "./dom.js";
import { call, leave } from "./server.js";

const WARNING_MS = 60_000;
const REPORT_EVERY_MS = 20_000;

let endsAt = Date.now() + 1000 * Number(one("meta[name=seconds-left]", HTMLMetaElement).content);
let reportedAt = Date.now();
let warned = false;

/**
 * Another tab may have kept the session alive, so the server has the last word.
 * @param {"GET" | "POST"} method
 */
async function ask(method) {
  const answer = await call(`${method} /session`).catch(() => undefined);
  if (answer) endsAt = Date.now() + 1000 * answer.seconds_left;
  const left = endsAt - Date.now();
  if (left <= 0) return leave();
  if (left < WARNING_MS === warned) return;
  warned = !warned;
  notify(warned ? "Your session ends within a minute. If that is for being idle, press a key to stay." : "", warned);
}

export function noteActivity() {
  if (Date.now() - reportedAt < REPORT_EVERY_MS) return;
  reportedAt = Date.now();
  ask("POST");
}

export function watch() {
  for (const kind of ["keydown", "pointerdown", "wheel"]) {
    addEventListener(kind, noteActivity, { capture: true, passive: true });
  }
  setInterval(() => endsAt - Date.now() < WARNING_MS && ask("GET"), 5000);
  // The back button must not bring a patient's data back after signing out.
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
}
