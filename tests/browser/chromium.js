// A headless Chromium that notes all that must not happen on a page.

import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import axe from "axe-core";
import { chromium } from "playwright-core";

/** Generous, because a busy machine must not fail a test. */
const PATIENCE_MS = 180_000;
const FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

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
  page.on("pageerror", (error) => faults.push(`${page.url()}: ${error.stack}`));
  page.on("console", (message) => message.type() === "error" && faults.push(`${page.url()}: ${message.text()}`));
  page.on("request", (request) => request.url().startsWith(`${url}/`) || faults.push(`a request to ${request.url()}`));
  page.on("dialog", (dialog) => {
    if (dialog.type() === "alert") faults.push("injected markup ran");
    dialog.accept();
  });

  return {
    browser,
    page,

    /** Holds the page as it now is to axe's rules and to a tablet's width, and all so far to having no fault. */
    async check() {
      await page.waitForLoadState();
      if (await page.evaluate(() => !("axe" in window))) await page.evaluate(axe.source);
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })");
      for (const { id, impact, nodes } of violations) {
        if (["serious", "critical"].includes(impact)) faults.push(`${page.url()}: ${id} at ${nodes[0].html}`);
      }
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
