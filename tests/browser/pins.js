// Pinning strips for the report, and entering a time, an order and a diary, in a hurry and in two tabs.
// Usage: node pins.js URL ADMIN_PASSWORD ADMIN_TOKEN.

import assert from "node:assert/strict";

import { addRecording, addSubject, button, check, colleague, field, openTab, page, refused, restFile, see, sentBy } from "./staff.js";
import { signInAsAdmin, slowDoubleClick, tell } from "./staff.js";

const recording = await addRecording(await addSubject("1", "First"), restFile(200));
const path = `/recordings/${recording.id}`;
const PIN = "Print this strip in the report";

const stored = () => colleague("GET", path);
const pins = async () => (await stored()).pinned_strips?.map(({ time_s, label }) => [time_s, label]);
const listed = (count, tab = page) => tab.waitForFunction((wanted) => document.querySelectorAll("#pin-list li").length === wanted, count);

async function pin(tab, time, caption) {
  await tab.locator("#cursor").fill(time);
  await field("Caption", tab).fill(caption);
  await button(PIN, tab).dblclick();
}

async function twoTabsKeepEachOthersPins() {
  await page.goto(path);
  await button(PIN).click();
  await see("First click the place");
  const tab = await openTab(path);
  await pin(tab, "0:01:00", "");
  await listed(1, tab);
  await tab.close();
  await pin(page, "0:00:20.5", "<b>Dizzy</b>");
  await listed(2);
  assert.deepEqual(await pins(), [[20.5, "<b>Dizzy</b>"], [60, null]]);
  await see("<b>Dizzy</b>");
  await check();
}

async function aPinLeadsToItsPlaceAndIsRemovedAlone() {
  await page.reload();
  await button("0:01:00").click();
  assert.equal(await page.locator("#cursor").inputValue(), "0:01:00");
  const sent = await sentBy(() => slowDoubleClick(button("Remove the pin at 0:00:20"), () => listed(1)));
  assert.equal(sent.length, 1);
  assert.deepEqual(await pins(), [[60, null]]);
  await button("0:01:00").press("Delete");
  await listed(0);
  assert.deepEqual((await stored()).revision.edits, []);
}

async function save(opener, entries) {
  const dialog = page.getByRole("dialog");
  const version = (await stored()).version;
  await button(opener).click();
  for (const [label, value] of Object.entries(entries)) await field(label, dialog).fill(value);
  await button("Save", dialog).click();
  await page.locator(`#reading form[data-call$="version=${version + 1}"]`).first().waitFor({ state: "attached" });
  return stored();
}

async function aTimeAndADiaryAreEnteredAndTakenBack() {
  assert.equal((await save("Label and time", { "Time of day": "08:04" })).start_time, "08:04:00");
  assert.equal((await save("Label and time", { "Time of day": "" })).start_time, undefined);

  const dialog = page.getByRole("dialog");
  await button("Order and diary").click();
  await field("Asleep from", dialog).fill("23:00");
  await refused(422, () => button("Save", dialog).click());
  await see("“Asleep until” is needed", dialog);
  await button("Cancel", dialog).click();
  const full = await save("Order and diary", { Indication: "Syncope", "Asleep from": "23:00", "Asleep until": "06:30" });
  assert.deepEqual([full.referral.indication, full.sleep], ["Syncope", { from: "23:00:00", to: "06:30:00" }]);
  const empty = await save("Order and diary", { Indication: "", "Asleep from": "", "Asleep until": "" });
  assert.deepEqual([empty.referral, empty.sleep], [undefined, undefined]);
}

await tell([signInAsAdmin, twoTabsKeepEachOthersPins, aPinLeadsToItsPlaceAndIsRemovedAlone, aTimeAndADiaryAreEnteredAndTakenBack]);
