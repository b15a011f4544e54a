// A morning's work through the queue: filter, assign, review, sign, and on to the next patient.
// Usage: node worklist.js URL ADMIN_PASSWORD ADMIN_TOKEN.

import assert from "node:assert/strict";

import { addRecording, addSubject, analyse, button, check, colleague, field, follow, link, page, restFile } from "./staff.js";
import { see, sentBy, signInAsAdmin, slowDoubleClick, tell } from "./staff.js";

const recordings = [];
for (const [place, name] of ["First", "Exercising", "Third"].entries()) {
  recordings.push(await addRecording(await addSubject(`W-${place}`, name), restFile(200 + place)));
  await analyse(recordings[place]);
}
await colleague("PATCH", `/recordings/${recordings[1].id}`, { condition: "exercise" });

const whose = () => page.locator("h1").innerText();
const signedCounts = () => Promise.all(recordings.map(async ({ id }) => (await colleague("GET", `/recordings/${id}/signed-reports`)).items.length));

async function filtersOutlastAVisit() {
  await see("To review (3)");
  await field("Kind").selectOption("Rest");
  await follow(button("Filter"));
  await see("To review (2)");
  await check();
  await follow(link("rest-200.txt"));
  await button("Assign").click();
  await field("Assigned to").selectOption("Me");
  await button("Save", page.getByRole("dialog")).click();
  await see("Assigned to admin");
  const sent = await sentBy(() => slowDoubleClick(button("Mark as reviewed"), () => see("Reviewed by admin")));
  assert.equal(sent.length, 1);
  await check();
  await follow(link("Report and sign-off"));
  await follow(link("Worklist"));
  assert.equal(await field("Kind").inputValue(), "rest");
  await follow(link("To sign (1)"));
  await see("Reviewed by admin");
  await check();
  await follow(link("To review (1)"));
}

async function signingLeadsToTheNext() {
  await follow(link("rest-202.txt"));
  await follow(link("Report and sign-off"));
  await field("Your conclusion").fill("Of the third");
  await slowDoubleClick(button("Sign and open the next"), () => see("You signed the report of Third · No. W-2"));
  assert.equal(await whose(), "First");
  assert.equal(await page.locator("[data-call*=signed-reports]").count(), 0);
  assert.deepEqual(await signedCounts(), [0, 0, 1]);
  await check();
  await page.reload();
  assert.equal(await page.getByText("You signed").count(), 0);

  await follow(link("Report and sign-off"));
  assert.ok(!(await field("Your conclusion").inputValue()).includes("Of the third"));
  await button("Sign and open the next").dblclick();
  await see("Nothing else waits in your queue.");
  assert.deepEqual(await signedCounts(), [1, 0, 1]);
  await check();
  await follow(link("Signed (2)"));
  assert.deepEqual(await page.locator(".worklist td:first-child a").allInnerTexts(), ["First", "Third"]);
  await check();
}

async function clearedFiltersAreForgotten() {
  await follow(link("Clear"));
  await follow(link("rest-200.txt"));
  await follow(link("Next recording"));
  assert.equal(await whose(), "Exercising");
}

await tell([signInAsAdmin, filtersOutlastAVisit, signingLeadsToTheNext, clearedFiltersAreForgotten]);
