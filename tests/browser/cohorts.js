// A study: one analysis over a cohort, who is left out of it, and its table.
// Usage: node cohorts.js URL ADMIN_PASSWORD ADMIN_TOKEN.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import { addRecording, addSubject, button, check, colleague, field, file, follow, link, page, restFile, see, signInAsAdmin, tell } from "./staff.js";

const MARKED = "<img src=x onerror=alert(1)>";
for (const [number, tag] of ["NSR", "nsr", "NSR"].entries()) {
  const subject = await addSubject(`${number}`, `${MARKED} ${number}`, { tags: [tag, MARKED] });
  const hours = file("holter.txt", `${1000 + 10 * number}\n1040\n`.repeat(14_000));
  const { id } = await addRecording(subject, number < 2 ? hours : restFile(100));
  if (number < 2) await colleague("PATCH", `/recordings/${id}`, { start: { local: "2026-03-01T03:00:00" } });
}

async function runDayAndNight() {
  await follow(link("Cohorts"));
  await follow(link("NSR"));
  await see("3 of 3 with a recording");
  await check();
  await follow(link("Analyses"));
  await field("Estimator").selectOption("hrv");
  await field("Stretch").selectOption("Day and night");
  await check();
  await Promise.all([page.waitForEvent("load"), button("Run").dblclick()]);
  await page.reload();
  await see("The run has ended.");
  await page.getByRole("row", { name: /No\. 2.*time of day/i }).waitFor();
  await check();
  assert.equal((await colleague("GET", "/cohort-runs")).items.length, 1);
  await follow(link("See the values"));
  await see("2 of 3 with a value");
  await check();
}

async function compareAndAskWhoIsLeftOut() {
  await follow(link("Cohorts"));
  await field("Test").selectOption("wilcoxon");
  await field("Measure").selectOption("hrv.mean_nn");
  for (const [side, window] of [["a", "day"], ["b", "night"]]) {
    await page.locator(`[name="${side}.tag"]`).selectOption("NSR");
    await page.locator(`[name="${side}.window"]`).fill(window);
  }
  await button("Compare").click();
  await follow(link("Who is left out of sample b, and why"));
  await see("No start time, so no day or night");
  assert.equal(await page.locator("tbody tr").count(), 1);
}

async function downloaded(name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
  return [download.suggestedFilename(), readFileSync(await download.path(), "utf8")];
}

async function exportMeasures() {
  await follow(link("Export"));
  const [name, everything] = await downloaded("Download the table");
  assert.match(name, /^cohort-NSR_wide_pseudonymous_\d{4}-\d\d-\d\d\.csv$/);
  assert.ok(everything.includes('"hrv_rmssd__night"') && everything.includes('"wolf_lambda"'));
  await page.getByText("Measures:").click();
  await check();
  await button("None").click();
  await button("Download the table").click();
  await see("Tick at least one measure.");
  await page.locator('[value="hrv.sdnn"]').check();
  await field("Long: a row").check();
  const [, table] = await downloaded("Download the table");
  assert.equal(table.match(/"hrv_sdnn"/g).length, table.trim().split("\n").length - 1);
  const [ofDictionary, dictionary] = await downloaded("Download its dictionary");
  assert.match(ofDictionary, /_long_.*_dictionary\.csv$/);
  assert.ok(dictionary.includes('"hrv_sdnn","variable","SDNN","ms","hrv"'));
}

async function aCohortsNameStaysText() {
  for (const place of ["members", "runs", "export"]) {
    await page.goto(`/cohorts/${place}?${new URLSearchParams({ tag: MARKED })}`);
    await see(`Cohort ${MARKED}`);
    await check();
  }
}

await tell([signInAsAdmin, runDayAndNight, compareAndAskWhoIsLeftOut, exportMeasures, aCohortsNameStaysText]);
