// A headless Chromium that notes all that must not happen on a page.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import axe from "axe-core";
import { chromium } from "playwright-core";

/** Generous, because a busy machine must not fail a test. */
const PATIENCE_MS = 180_000;
const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

/** The POSTs that change nothing. */
const READS = /^\/(session|progress|search)/;

/** Runs in the page. Text in code, and text that users gave, may be anything. */
function apiWords() {
  const copy = document.body.cloneNode(true);
  copy.querySelectorAll("code, pre, bdi").forEach((element) => element.remove());
  const hints = [...copy.querySelectorAll("*")].flatMap((element) => ["title", "placeholder", "aria-label"].map((name) => element.getAttribute(name)));
  return [copy.textContent, ...hints].join(" ").match(/\w*[a-z]_[a-z]\w*|urn:\S+|`\w+`/gi) ?? [];
}

function executable() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const paths = folders.flatMap((folder) => ["chromium", "chromium-browser"].map((name) => join(folder, name)));
  return paths.find(existsSync) ?? assert.fail("chromium is not on the PATH");
}

/** @param {string} url The server's. */
export async function launch(url) {
  const browser = await chromium.launch({ executablePath: executable(), args: FLAGS, timeout: PATIENCE_MS });
  const context = await browser.newContext({ baseURL: url, viewport: { width: 1360, height: 900 } });
  const page = await context.newPage();
  context.setDefaultTimeout(PATIENCE_MS);
  /** @type {string[]} */
  const faults = [];
  /** The questions that the browser's own dialog has asked, and the changes that pages have sent. */
  const [questions, writes] = [[], []];
  let declines = false;
  const watch = (tab) => {
    tab.on("pageerror", (error) => faults.push(`${tab.url()}: ${error.stack}`));
    tab.on("request", (request) => {
      if (!request.url().startsWith(`${url}/`)) faults.push(`a request to ${request.url()}`);
      const { pathname } = new URL(request.url());
      if (request.method() !== "GET" && !READS.test(pathname)) writes.push(request);
    });
    tab.on("dialog", (dialog) => {
      if (dialog.type() === "alert") faults.push("injected markup ran");
      questions.push(dialog.message());
      return declines ? dialog.dismiss() : dialog.accept();
    });
    return tab;
  };
  watch(page).on("console", (message) => message.type() === "error" && faults.push(`${page.url()}: ${message.text()}`));

  return {
    browser,
    page,
    writes,

    /** A second tab of the same browser, at `path`. */
    async openTab(path) {
      const tab = watch(await context.newPage());
      await tab.goto(path);
      return tab;
    },

    /** Says no to the question that `act` brings up, and gives its text. */
    async declined(act) {
      declines = true;
      await Promise.all([page.waitForEvent("dialog"), act()]).finally(() => (declines = false));
      return questions.at(-1);
    },

    /** Holds the page as it now is to axe's rules, to staff's words and to a tablet's width, and all so far to having no fault. */
    async check() {
      await page.waitForLoadState();
      if (await page.evaluate(() => !("axe" in window))) await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
      for (const { id, impact, nodes } of violations) {
        if (["serious", "critical"].includes(impact)) faults.push(`${page.url()}: ${id} at ${nodes[0].html}`);
      }
      for (const word of await page.evaluate(apiWords)) faults.push(`${page.url()} shows ${word}`);
      const size = page.viewportSize();
      await page.setViewportSize({ width: 768, height: 1024 });
      if (await page.evaluate(() => document.documentElement.scrollWidth > innerWidth)) {
        faults.push(`${page.url()} is wider than a tablet`);
      }
      await page.setViewportSize(size);
      assert.deepEqual(faults, []);
    },

    /**
     * Chromium logs each refusal as an error. This takes back the one that `act` is meant to cause.
     * @param {number} status
     * @param {() => Promise<unknown>} act
     */
    async refused(status, act) {
      const logged = page.waitForEvent("console", (message) => message.text().includes(`status of ${status}`));
      await Promise.all([logged, act()]);
      faults.splice(faults.findLastIndex((fault) => fault.includes(`status of ${status}`)), 1);
    },
  };
}
