// The review of beats and rhythm, by someone in a hurry.
// Usage: node review.js URL ADMIN_PASSWORD VIEWER VIEWER_PASSWORD UNASSESSED_RECORDING.
// Two further recordings must be unassessed too.

import assert from "node:assert/strict";

import { ectopicEcg, paroxysm, permanentAf } from "./hearts.js";
import { beginUpload, button, check, field, file, follow, link, page, refused, see, select, settled, signIn, tell } from "./staff.js";

const [adminPassword, viewer, viewerPassword, unassessed] = process.argv.slice(3);
const MM_PX = 96 / 25.4;
let ecgPage = "";

const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
const classes = (letters) => page.locator(`#ecg[data-classes^=${letters}]`).waitFor();
const mentions = async (text) => (await page.locator("main").innerText()).split(text).length - 1;

async function press(...keys) {
  for (const key of keys) await page.keyboard.press(key);
}

/** Waits for exactly these edits to be in force, newest first. */
async function edits(...patterns) {
  await see(`Edits in force (${patterns.length})`);
  const listed = await page.locator("#edits td:nth-child(2)").allTextContents();
  patterns.forEach((pattern, index) => assert.match(listed[index], pattern));
}

async function send(...files) {
  await page.locator("#files").setInputFiles(files);
  await see(files[0].name);
  await button("Upload and analyse").click();
  await see("Analyses started");
  await follow(link("Open the recording"));
  await page.locator("#tachogram[data-points]").waitFor();
  await settled();
}

async function sendEcg(name, gain) {
  const { header, samples } = ectopicEcg(name, gain);
  await send(file(`${name}.hea`, header), file(`${name}.dat`, samples));
}

async function readPaper() {
  await page.goto("/");
  await signIn("admin", adminPassword);
  await beginUpload("2001");
  await sendEcg("ectopy");
  ecgPage = page.url();
  await classes("NNNNNVNN");
  const ecg = page.getByRole("application", { name: /^ECG, leads (II, V5|V5, II)$/ });
  const [{ width }, seconds] = [await ecg.boundingBox(), Number(await ecg.getAttribute("data-seconds"))];
  assert.ok(Math.abs((width - 70) / seconds / MM_PX - 25) < 0.1);
  await see("25 mm/s, 10 mm/mV: a large square is 0.2 s by 0.5 mV");
  await see("No AF, no pause of 2.5 s or more");
  await page.getByText("How the file was read").click();
  await see(/ectopy \d\.\d %, artefacts 0\.0 %/);
  assert.equal(await page.locator("#contents a").first().innerText(), "Holter summary");
  await check();
}

async function editBeats() {
  await button("Next artefact").click();
  await shows("#beat", /^V, ventricular, after 5\d\d ms/);
  await button("Remove beat").dblclick();
  await edits(/^Removed the beat at 0:00:04\.8/);
  await classes("NNNNNNNN");
  await press("Control+z");
  await classes("NNNNNVNN");

  await press(".", "q", "q", ".", "s", ",", ",", ",", "p");
  await classes("NNNNPVQS");
  await edits(/as P$/, /as S$/, /as Q$/);
  await page.locator("#cursor").pressSequentially("nv");
  await button("Undo").dblclick();
  await classes("NNNNNVQS");
  await edits(/as S$/, /as Q$/);
  await press("Control+z", "Control+z");
  await edits();
}

async function editTemplate() {
  await page.locator(".template", { hasText: "V, 12 beats" }).click();
  await press("s");
  await classes("NNNNNSNN");
  await shows(".template", "S, 12 beats");
  // After a step, a letter is meant for the one beat.
  await press(".", "q");
  await edits(/^Labelled the beat .* as Q$/, /^Labelled template \d+ as S$/);
  await page.getByText("Edits in force").click();
  await page.getByRole("row", { name: /Labelled template .* admin \d{4}-\d\d-\d\d \d\d:\d\d/i }).waitFor();
  await check();
  const [download] = await Promise.all([page.waitForEvent("download"), link("Download the beats (CSV)").click()]);
  assert.match(download.suggestedFilename(), /\.csv$/);
}

/** An Undo in a tab that is out of date must not take back what the other tab did. */
async function useTwoTabs() {
  const other = await page.context().newPage();
  await other.goto(ecgPage);
  await button("Undo", other).click();
  await other.getByText("Edits in force (1)").waitFor();
  await other.close();
  await refused(409, () => button("Undo").click());
  await see("Your change was not made.");
  await edits(/^Labelled template/);
}

async function doubtTheUnit() {
  await beginUpload("2002");
  await sendEcg("microvolts", 0.2);
  await see("The height is fitted and has no scale");
}

async function reviewSpans() {
  await beginUpload("2003");
  await send(file("paroxysm.txt", paroxysm()));
  assert.equal(await mentions("The rhythm suggests AF"), 1);
  await see("Variability rests on");
  await button("Next artefact").click();
  await shows("#beat", /^Q, premature .* 560 ms/);

  await field("Events").selectOption("af");
  await button("Next event").click();
  await shows("#event", "Suggests AF");
  await check();
  await button("Confirm").dblclick();
  await shows("#event", /^AF .*reviewer/);
  await see("There is atrial fibrillation");
  await page.locator("#to").fill("10:00");
  await button("Resize to the selection").click();
  await edits(/^Resized the AF .* to 0:10:00\.0$/, /^Marked AF/);
  await shows("#event", "4 min");
  await button("Reject").click();
  await shows("#event", "No event is chosen.");
  await press("Control+z");
  await shows("#event-list", "AF");

  await field("Events").selectOption("pause");
  await button("Next event").click();
  await shows("#event", /Long interval .* 3\.2 s/);
  await press("j");
  await see("There is no later event.");
  await button("Reject").click();
  await see("is now noise");

  await select("0:20", "1:00");
  await field("Kind of span").selectOption("flutter");
  await button("Mark as").click();
  await field("Events").selectOption("");
  await shows("#event-list", /0:00:20 Flutter 40 s/);
  await shows("#event-list", "Noise");
}

async function withhold() {
  await follow(page.getByRole("heading", { level: 1 }).getByRole("link"));
  await follow(link("Upload recordings"));
  await send(file("af.txt", permanentAf()));
  assert.equal(await mentions("Variability is not measured"), 1);
  assert.equal(await mentions("RMSSD"), 0);
  await check();

  await button("Rhythm").click();
  await field("Measure variability in").selectOption("all");
  await check();
  await button("Save").click();
  await button("Run the default panel").click();
  await see("RMSSD");
  await settled();
  assert.equal(await mentions("was included as asked"), 1);
}

async function implant() {
  await follow(page.getByRole("heading", { level: 1 }).getByRole("link"));
  await shows("tr:has-text('af.txt')", "suggests AF");
  await see("af.txt (other rhythms were included)");
  await button("Edit details").click();
  await field("Has a pacemaker").check();
  await button("Save").click();
  await shows(".particulars", "pacemaker");
  await follow(link("paroxysm.txt"));
  await button("It was recorded with the pacemaker").click();
  await button("It was recorded with the pacemaker").waitFor({ state: "detached" });
  await button("Rhythm").click();
  assert.ok(await field("had a pacemaker").isChecked());
}

async function readAgain() {
  await page.goto(`/recordings/${unassessed}`);
  await see("Rhythm not assessed");
  await edits(/^Excluded/);
  await check();
  await button("Read again").click();
  await see("No AF, pacing");
  await edits(/^Excluded/);

  await page.goto("/admin/recordings");
  await see("Recordings whose rhythm is not assessed: 2.");
  await button("Read all again").click();
  await see("Read again: 2. The rhythm of every recording is assessed.");
  await check();
}

async function onlyLook() {
  await follow(button("Sign out"));
  await signIn(viewer, viewerPassword);
  await page.goto(ecgPage);
  await button("Next artefact").click();
  await shows("#beat", /^S, supra/);
  await press("v", "Delete", "Control+z", ".");
  await shows("#beat", /^N, sinus/);
  for (const name of [/^Label the/, "Undo", "Confirm", "Exclude"]) assert.equal(await button(name).count(), 0);
  await edits(/^Labelled template/);
  await check();
}

await tell([readPaper, editBeats, editTemplate, useTwoTabs, doubtTheUnit, reviewSpans, withhold, implant, readAgain, onlyLook]);
