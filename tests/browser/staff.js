// The browser of a story, and what staff do in every story. The server's URL is the first argument.

import { readFileSync } from "node:fs";

import { launch } from "./chromium.js";

const chromium = await launch(process.argv[2]);
export const { page, check, refused } = chromium;

export const sample = (name) => readFileSync(new URL(`../../samples/${name}`, import.meta.url));
export const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
export const button = (name, within = page) => within.getByRole("button", { name, exact: true });
export const link = (name) => page.getByRole("link", { name, exact: true }).first();
export const field = (name) => page.getByLabel(name).filter({ visible: true }).first();
export const see = (text) => page.getByText(text).filter({ visible: true }).first().waitFor();
export const settled = () => page.locator("progress").first().waitFor({ state: "detached" });
export const picture = (selector) => page.locator(selector).first().evaluate((canvas) => canvas.toDataURL());

/** Clicks, and waits until the page that this opens has run its scripts. */
export async function follow(target) {
  await Promise.all([page.waitForEvent("load"), target.click()]);
}

export async function signIn(username, password) {
  await field("User name").fill(username);
  await field("Password").fill(password);
  await follow(button("Sign in"));
}

export async function select(from, to) {
  await page.locator("#from").fill(from);
  await page.locator("#to").fill(to);
}

/** Opens the upload page for a new subject. */
export async function beginUpload(recordNumber) {
  await follow(link("Upload"));
  await field("A new subject").check();
  await page.locator("#new-subject").getByLabel("Record number").fill(recordNumber);
}

/** Runs the steps in order. If one fails, it prints what the page said. */
export async function tell(steps) {
  try {
    for (const step of steps) {
      console.log(step.name);
      await step();
    }
  } catch (error) {
    console.log(page.url(), await page.locator("body").innerText());
    throw error;
  } finally {
    await chromium.browser.close();
  }
}
