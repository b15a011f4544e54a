// Requests to the server, in the session of this page.

import { one } from "./dom.js";

/** @typedef {{option: string, choices: string[], otherwise?: Record<string, string>}} Question */
/** @typedef {{detail?: string, code?: string, field?: string, question?: Question}} Problem */

export const HEADERS = { "X-CSRF-Token": one("meta[name=csrf-token]", HTMLMetaElement).content };
export const UNREACHABLE = "The server cannot be reached. Check the network, and try again.";

/** The server said no. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} body A problem document, unless a proxy answered.
   */
  constructor(status, body) {
    /** @type {Problem} */
    let problem = {};
    try {
      problem = JSON.parse(body) ?? {};
    } catch {
      // The status has to do.
    }
    const detail = problem.detail ?? `the server answered with status ${status}`;
    super(`${detail.charAt(0).toUpperCase()}${detail.slice(1).replace(/\.?$/, ".")}`);
    this.status = status;
    this.problem = problem;
  }
}

/** Takes the patient's data off the screen. By default it comes back here after the next sign-in. */
export function leave(path = `/sign-in?${new URLSearchParams({ next: location.pathname + location.search })}`) {
  if (document.body.hidden) return;
  document.body.hidden = true;
  location.replace(path);
}

/**
 * The error for an answer that says no. It leaves the page if its session has ended.
 * @param {number} status
 * @param {string} body
 */
export function refused(status, body) {
  const refusal = new Refusal(status, body);
  if (status === 401) leave();
  // Someone has signed in anew, perhaps as another person, who did not open this page.
  if (refusal.problem.code === "earlier-session") leave("/");
  return refusal;
}

/**
 * @param {string} route Such as `POST /api/v1/subjects`.
 * @param {object} [body] Sent as JSON, unless it is a `FormData`.
 * @returns {Promise<any>} The answer's JSON, or else its text.
 */
export async function call(route, body) {
  const [method, path = ""] = route.split(" ");
  const json = body !== undefined && !(body instanceof FormData);
  const response = await fetch(path, {
    method,
    headers: json ? { ...HEADERS, "Content-Type": "application/json" } : HEADERS,
    body: json ? JSON.stringify(body) : body,
  }).catch(() => Promise.reject(new Error(UNREACHABLE)));
  if (!response.ok) throw refused(response.status, await response.text());
  return response.headers.get("Content-Type") === "application/json" ? response.json() : response.text();
}

/** @param {unknown} error */
export function explain(error) {
  return error instanceof Error ? error.message : String(error);
}
