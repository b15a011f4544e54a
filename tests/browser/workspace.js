// Every page of the workspace, used as staff use it.
// Usage: node workspace.js URL ADMIN_PASSWORD FOLDER. It saves the signed report in FOLDER.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";

import { PASSWORD, beginUpload, button, check, field, file, follow, link, page, picture, refused, sample, see, select, settled, signIn, tell } from "./staff.js";

const [url, adminPassword, folder] = process.argv.slice(2);

/** Fills in the form of a recording's page as far as the estimator and the stretch. */
async function choose(estimator, stretch = "whole") {
  await page.getByText("Run another analysis").click();
  await field("Estimator").selectOption(estimator);
  await page.locator("[name=scope]").selectOption(stretch);
}

async function addClinician() {
  await page.goto("/admin/users");
  await check();
  await signIn("admin", adminPassword);
  await button("Add a user").click();
  await field("User name").fill("clinician");
  await field("Name on reports").fill("Test Clinician");
  await field("Password").fill(PASSWORD);
  await check();
  await button("Add").click();
  await page.getByRole("cell", { name: "Test Clinician" }).waitFor();
  await follow(button("Sign out"));
  await signIn("clinician", PASSWORD);
  await see("There are no recordings");
}

/** Two files at once for a new subject: an ECG, and a table that leaves a question open. */
async function upload() {
  await beginUpload("1001");
  await field("Family name").fill("Synthetic");
  await field("Given name").fill("Ωμέγα");
  await field("Cohorts").fill("first");
  const beats = sample("rest.txt").toString().match(/^[\d.]+/gm);
  const table = `left,right\n${beats.slice(0, 140).map((beat, index) => `${beat},${beats[index + 200]}`).join("\n")}`;
  await page.locator("#files").setInputFiles(file("ecg.edf", sample("ecg.edf")));
  const dataTransfer = await page.evaluateHandle((table) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([table], "<img src=x onerror=alert(1)>.csv"));
    return transfer;
  }, table);
  await see("ecg.edf");
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
  await see("<img src=x");
  await refused(422, () => button("Upload and analyse").click());
  await see("Which column holds the beats?");
  await see("ECG, EDF");
  await check();
  await see("left,right");
  await button("Column 2").click();
  await page.getByText("Analyses started").nth(1).waitFor();
  await follow(link("Open the recording"));
}

/** Two fingers that move to twice their distance show half as much, and select nothing. */
async function pinch() {
  await button("Show all").click();
  await page.locator("#tachogram").scrollIntoViewIfNeeded();
  const { x, y, width } = await page.locator("#tachogram").boundingBox();
  const screen = await page.context().newCDPSession(page);
  const touch = (type, ...offsets) => {
    const touchPoints = offsets.map((offset, id) => ({ id, x: x + width / 2 + offset, y: y + 80 }));
    return screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  };
  await touch("touchStart", -100, 100);
  await touch("touchMove", -150, 150);
  await touch("touchMove", -200, 200);
  await touch("touchEnd");
  await see(/^0:01:\d\d to 0:03:\d\d/);
  assert.equal(await page.inputValue("#from"), "");
}

async function review() {
  await page.locator("#tachogram[data-points]").waitFor();
  assert.ok((await page.locator("#ecg[data-classes]").getAttribute("data-classes")).length > 5);
  await settled();
  await see("SDNN");

  const whole = await picture("#tachogram");
  await page.locator("#tachogram").press("+");
  await see(/^0:01:1\d to 0:03:5\d/);
  await page.waitForFunction((whole) => document.querySelector("#tachogram").toDataURL() !== whole, whole);

  await select("0:11", "0:14");
  await button("Exclude").click();
  await see("no longer describe this recording");
  await page.locator("#cursor").fill("0:20");
  await button("Next beat").click();
  await button("Remove beat").click();
  await see("Edits in force (2)");
  await button("Add beat").click();
  await see("Edits in force (3)");
  await button("Undo").click();
  await see("Revision 5");
  await button("Revisions").click();
  await page.getByRole("dialog").getByLabel("Revision").selectOption("1");
  await button("Go back").click();
  await see("Edits in force (0)");

  await pinch();

  await select("1:00", "3:30");
  await button("Zoom to it").click();
  await page.locator("#tachogram").scrollIntoViewIfNeeded();
  const { x, y, width } = await page.locator("#tachogram").boundingBox();
  await page.mouse.move(x + 0.1 * width, y + 80);
  await page.mouse.down();
  await page.mouse.move(x + 0.9 * width, y + 80, { steps: 3 });
  await page.mouse.up();
  const [from, to] = [await page.inputValue("#from"), await page.inputValue("#to")];
  assert.match(`${from} ${to}`, /^0:01:0\d 0:03:1\d$/);
  await button("Analyse window").click();
  await page.getByRole("heading", { name: `Window ${from} to ${to}` }).waitFor();
  await settled();
  await check();
}

async function readResults() {
  await follow(link("Standard HRV"));
  assert.ok((await page.locator("figure svg").count()) >= 4);
  await check();
  await follow(link("Beats and results"));

  await choose("phase-space");
  await follow(button("Run"));
  await page.locator(".portraits canvas[width]").waitFor();
  const still = await picture(".portraits canvas");
  await page.locator(".portraits canvas").press("ArrowRight");
  await page.waitForFunction((still) => document.querySelector(".portraits canvas").toDataURL() !== still, still);
  await page.getByText("Run again with other settings").click();
  await page.locator("[data-parameter=delay]").fill("3");
  await check();
  await follow(button("Run again"));
  await settled();
  assert.equal(await page.getByRole("row", { name: /^Delay/ }).locator(".value").textContent(), "3");

  await follow(link("Beats and results"));
  await choose("markup");
  await follow(button("Run"));
  await see("12.3 ± 0.5");
  await see(/^portrait ...<img/);
  await check();
}

async function compareWindows() {
  await follow(link("Beats and results"));
  await select("2:25", "2:35");
  await choose("hrv", "episode");
  await field("Bounds").selectOption("padded");
  await field("Beats in a padded window").fill("80");
  await follow(button("Run"));
  await page.getByRole("columnheader", { name: /^during 0:01:5\d to 0:03:0\d, padded: 1\d% is the episode/ }).first().waitFor();
  await check();

  await follow(link("Show on the tachogram"));
  assert.match(await page.textContent("#shown"), /^0:00:2/);
  assert.equal(await page.inputValue("#from"), "0:02:25");
  await page.locator(".legend .episode").waitFor();
  const padded = await picture("#tachogram");
  await button("Analyse as episode").click();
  await page.getByRole("heading", { name: /0:02:25 to 0:02:35: exact bounds, 10 s each$/ }).waitFor();
  await page.getByRole("columnheader", { name: "during 0:02:25 to 0:02:35", exact: true }).first().waitFor();
  await page.waitForFunction((padded) => document.querySelector("#tachogram").toDataURL() !== padded, padded);
  await settled();
  await check();
  for (const [index, [from, to]] of [["0", "2:00"], ["2:00", "4:00"]].entries()) {
    await select(from, to);
    await button("Add as stage").click();
    await page.getByLabel("Power in watts").nth(index).fill(`${50 * index + 50}`);
  }
  await choose("hrv", "stages");
  await check();
  await follow(button("Run"));
  await page.getByRole("columnheader", { name: "stage 2 0:02:00 to 0:04:00" }).first().waitFor();
  const stages = await (await page.request.get(`/api/v1${new URL(page.url()).pathname}`)).json();
  assert.deepEqual(stages.results.map((result) => result.window.power_w), [50, 100]);
}

async function cancel() {
  await follow(link("Beats and results"));
  await choose("faulty");
  await page.locator("[data-parameter=fault]").fill("sleep");
  await follow(button("Run"));
  await page.locator("progress[data-status=running]").waitFor();
  await check();
  await button("Cancel").click();
  await see("This analysis was cancelled.");
}

async function signOff() {
  await follow(link("Report and sign-off"));
  await button("Leave out").first().click();
  await see("Left out of the report");
  await check();
  await button("Take in").click();
  await page.getByText("Left out of the report").waitFor({ state: "detached" });
  await field("Your conclusion").fill("Seen in the browser.");
  await button("Sign off").click();
  await see("Version 1 is signed off");
  await check();
  const [download] = await Promise.all([page.waitForEvent("download"), link("Download the report").click()]);
  await download.saveAs(join(folder, "report.pdf"));
}

async function findSubject() {
  await follow(link("Worklist"));
  await follow(link("Signed (1)"));
  await see("final");
  await field("Name or record number").fill("ωμεγα");
  await button("Search").click();
  await see("Subjects found");
  assert.equal(page.url(), `${url}/?stage=signed`);
  await check();
  await follow(link("Synthetic, Ωμέγα"));
  await follow(link("ecg.edf"));
  await choose("hrv");
  await follow(button("Run"));
  await see("SDNN");
  await follow(link("Synthetic, Ωμέγα"));
  await page.locator(".course svg").first().waitFor();
  await button("Edit details").click();
  await field("Date of birth").fill("1970-01-02");
  await button("Save").click();
  await see("born 1970-01-02");
  await see("changed since signed");
  await check();
}

async function compareCohorts() {
  await beginUpload("1002");
  await field("Cohorts").fill("second");
  await page.locator("#files").setInputFiles(file("short.txt", sample("rest.txt").toString().split("\n").slice(0, 120).join("\n")));
  await see("short.txt");
  await button("Upload and analyse").click();
  await follow(link("Open the recording"));
  await see("SDNN");
  const misfiled = page.url();

  await follow(link("Cohorts"));
  await field("Measure").selectOption("hrv.sdnn");
  await button("Compare").click();
  await see("Mann-Whitney test");
  await page.getByRole("row", { name: /b: second SDNN/ }).waitFor();
  await check();
  await follow(link("Export"));
  const [download] = await Promise.all([page.waitForEvent("download"), link("CSV under pseudonyms").click()]);
  const exported = readFileSync(await download.path(), "utf8");
  assert.ok(exported.includes("sdnn") && !exported.includes("Synthetic"));

  await page.goto(misfiled);
  await page.getByText("Files and filing").click();
  await button("Move to another subject").click();
  await field("Name or record number").fill("1001");
  await button("Search").click();
  await see("Move to Synthetic, Ωμέγα", page.locator("#recipient"));
  await follow(button("Move to another subject", page.getByRole("dialog")));
  await page.getByRole("heading", { name: "Synthetic, Ωμέγα" }).waitFor();
}

/** An ECG in bare converter counts is read as intervals with a warning, and staff then say what it is. */
async function readAgain() {
  await beginUpload("1003");
  const count = (at) => 2560 + ([525, -375][at % 100] ?? 0) + 37 * Math.sin(at * at);
  const wave = Array.from({ length: 2000 }, (_, at) => Math.round(count(at)));
  await page.locator("#files").setInputFiles(file("wave.txt", wave.join("\n")));
  await see("wave.txt");
  await button("Upload and analyse").click();
  await see("samples of a waveform");
  await follow(link("Open the recording"));
  await settled();

  await button("Read as").click();
  await field("Kind of numbers").selectOption("ecg");
  await check();
  await refused(422, () => button("Read again").click());
  await page.getByRole("dialog").getByRole("alert").getByText("rate").waitFor();
  await field("Sampling rate").fill("100");
  await follow(button("Read again"));
  await page.getByText("How the file was read").click();
  await see("ECG, text or CSV");
  await see(/^0:00:00 to 0:00:19/);
  await page.locator("#ecg").waitFor();

  await button("Read as").click();
  await field("Kind of numbers").selectOption("rr");
  await field("Sampling rate").fill("");
  await follow(button("Read again"));
  await page.getByText("How the file was read").click();
  await see("Beats, text or CSV");
  assert.equal(await page.locator("#rhythm :is(.warning, .serious)", { hasText: "waveform" }).count(), 0);
}

/** The answers to a file's question are offered in words. */
async function askKind() {
  await beginUpload("1004");
  const rates = Array.from({ length: 100 }, (_, at) => 60 + ((at * at) % 11));
  await page.locator("#files").setInputFiles(file("rates.txt", rates.join("\n")));
  await see("rates.txt");
  await refused(422, () => button("Upload and analyse").click());
  await see("What are the numbers?");
  for (const answer of ["Heart rate", "Beats, counted in samples"]) await button(answer).waitFor();
  assert.equal(await button("RR intervals").count(), 0);
}

async function administer() {
  await follow(page.locator(".account"));
  await check();
  await follow(button("Sign out"));
  await signIn("admin", adminPassword);
  await follow(link("Administration"));
  await follow(link("API keys"));
  await button("Add a key").click();
  await field("Name of the program").fill("gateway");
  await button("Add").click();
  await see(/^tacho_/);
  await button("Revoke").click();
  await page.getByText("revoked", { exact: true }).waitFor();
  await check();
  for (const path of await page.locator(".tabs a").evaluateAll((links) => links.map((link) => link.pathname))) {
    await page.goto(path);
    await check();
  }
}

/** The session ends behind the page's back, and the page's clock then reaches its own deadline. */
async function walkAway() {
  await page.clock.install();
  await page.goto("/");
  await see("Synthetic");
  await page.context().clearCookies();
  await refused(401, () => page.clock.fastForward("15:00"));
  await button("Sign in").waitFor();
  assert.equal(await page.getByText("Synthetic").count(), 0);
}

const ofOneRecording = [upload, review, readResults, compareWindows, cancel, signOff];
const ofOthers = [findSubject, compareCohorts, readAgain, askKind];
await tell([addClinician, ...ofOneRecording, ...ofOthers, administer, walkAway]);
