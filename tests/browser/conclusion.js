// The conclusion: its draft, numbers that change under it, and characters that cannot be printed.
// Usage: node conclusion.js URL ADMIN_PASSWORD ADMIN_TOKEN.

import assert from "node:assert/strict";

import { addRecording, addSubject, analyse, button, check, colleague, field, follow, link, page } from "./staff.js";
import { refused, restFile, see, signInAsAdmin, tell } from "./staff.js";

const recording = await addRecording(await addSubject("1", "Synthetic"), restFile(300));
const path = `/recordings/${recording.id}`;
const conclusion = () => field("Your conclusion");
const draft = () => page.locator("#draft").textContent();
const CHANGED = "The numbers have changed since this text was begun.";

async function theDraftIsOfferedAndTakenOnce() {
  for (const estimator of ["holter", "hrv"]) await analyse(recording, estimator);
  await page.goto(`${path}/report`);
  assert.equal(await conclusion().inputValue(), "");
  assert.match(await draft(), /Heart rate: \d+ a minute[^]*SDNN [\d.]+ ms/);
  await button("Use the draft").dblclick();
  assert.equal(await conclusion().inputValue(), await draft());
  await check();
}

async function aTextThatWasBegunOnOtherNumbersIsFlagged() {
  const before = await draft();
  await conclusion().fill(`${before}\nMy own line.`);
  await follow(link("Beats and results"));
  await colleague("POST", `${path}/revisions`, { edits: [{ action: "exclude", from_s: 10, to_s: 90 }] });
  for (const estimator of ["holter", "hrv"]) await analyse(recording, estimator);
  await follow(link("Report and sign-off"));
  await see(CHANGED);
  assert.notEqual(await draft(), before);
  await check();
  await button("Use the draft").click();
  assert.equal(await conclusion().inputValue(), `My own line.\n${await draft()}`);
  assert.ok(await page.getByText(CHANGED).isHidden());
}

async function aCharacterWithoutAFontIsAskedAbout() {
  await conclusion().fill("Seen \u{40000}");
  await refused(409, () => button("Sign off").click());
  await see("has no font for 1 of this report's characters");
  assert.equal((await colleague("GET", `${path}/report`)).status, "preliminary");
  await button("Sign all the same").click();
  await see("Version 1 is signed off");
  await check();
}

await tell([signInAsAdmin, theDraftIsOfferedAndTakenOnce, aTextThatWasBegunOnOtherNumbersIsFlagged, aCharacterWithoutAFontIsAskedAbout]);
