// Signing out, in every tab of the browser at once.

import { one } from "./dom.js";
import { attempt } from "./forms.js";
import { HEADERS, call, leave } from "./server.js";

const SIGNED_OUT = "signed out";
const SESSION = HEADERS["X-CSRF-Token"];

/** `call` leaves the page if the server no longer knows its session. */
const checkSession = () => call("GET /session").catch(() => {});

function signedOut() {
  sessionStorage.clear();
  leave("/sign-in");
}

export function listen() {
  const tabs = new BroadcastChannel("tacho");
  tabs.onmessage = ({ data }) => (data === SIGNED_OUT ? signedOut() : data !== SESSION && checkSession());
  tabs.postMessage(SESSION);
  // A tab that the browser had put to sleep has heard nothing.
  document.addEventListener("visibilitychange", () => document.hidden || checkSession());
  const button = one("#sign-out", HTMLElement);
  button.addEventListener("click", () =>
    attempt(button, async () => {
      // If the session has ended already, `call` has begun to leave the page.
      await call("POST /sign-out").catch((error) => document.body.hidden || Promise.reject(error));
      tabs.postMessage(SIGNED_OUT);
      signedOut();
    }),
  );
}
