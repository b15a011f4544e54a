// The work on a recording's pages: pressed twice, left by Back, and done in two tabs.
// Usage: node unsaved-work.js URL ADMIN_PASSWORD ADMIN_TOKEN.

import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";

import { PASSWORD, addRecording, addSubject, addUser, analyse, button, check, colleague, field, file, follow, link, openTab, page } from "./staff.js";
import { refused, restFile, see, select, sentBy, settled, signIn, signInAsAdmin, slowDoubleClick, tell } from "./staff.js";

const subject = await addSubject("1", "Synthetic");
const stagesOf = async ({ id }) => (await colleague("GET", `/recordings/${id}`)).stages.map(({ label, to_s, power_w }) => [label, to_s, power_w]);
const labels = (tab = page) => tab.locator("#stages").getByLabel("Label");
const saved = (tab = page) => see("Saved with the recording.", tab);

async function openNew(count) {
  const recording = await addRecording(subject, restFile(count));
  await page.goto(`/recordings/${recording.id}`);
  return recording;
}

async function addStage(from, to) {
  await select(from, to);
  await button("Add as stage").click();
}

async function anEndBeyondTheRecordingIsRefused() {
  await openNew(100);
  await select("0:30", "41:00:00");
  await see(/The recording ends at 0:01:\d\d\./);
  assert.ok(await button("Exclude").isDisabled());
  await check();
  await page.locator("#to").fill("0:41");
  assert.ok(await button("Exclude").isEnabled());
  assert.equal(await page.getByText("The recording ends").count(), 0);
}

async function aWindowIsAnalysedOnce() {
  await page.clock.setFixedTime(Date.now());
  await openNew(101);
  await select("0:05", "1:10");
  const sent = await sentBy(async () => {
    await button("Analyse window").click();
    await see(/Analyses started.*Anaerobic threshold \(it needs the power in watts\)/);
    // Too late for the browser to call it a double click.
    await button("Analyse window").press("Enter");
    await button("Show all").click();
    await settled();
  });
  assert.equal(sent.length, 1);

  await page.clock.setSystemTime(Date.now());
  await check();
}

async function leaveOutDropsOneAnalysis() {
  const recording = await addRecording(subject, restFile(250));
  for (const delay of [1, 2]) await analyse(recording, "phase-space", { parameters: { delay } });
  await page.goto(`/recordings/${recording.id}/report`);
  const sent = await sentBy(() => slowDoubleClick(button("Leave out").first(), () => see("Left out of the report")));
  assert.equal(sent.length, 1);
}

async function runsAreToldApart() {
  const recording = await addRecording(subject, restFile(251));
  let last;
  for (const parameters of [{}, { delay: 2 }, { signal: "heart_rate" }]) last = await analyse(recording, "phase-space", { parameters });
  await page.goto(`/analyses/${last.id}`);
  const tabs = await page.locator(".siblings a").allTextContents();
  assert.equal(new Set(tabs).size, 3, tabs.join());
  await check();
  await page.getByText("Run again with other settings").click();
  const sent = await sentBy(() => Promise.all([page.waitForEvent("load"), button("Run again").dblclick()]));
  assert.equal(sent.length, 1);
}

async function stagesBelongToTheRecording() {
  const recording = await openNew(252);
  await addStage("0", "1:00");
  await addStage("1:00", "2:00");
  await page.getByLabel("Power in watts").first().fill("50");
  await page.getByLabel("End of the stage").last().fill("2:30");
  await saved();
  await follow(link("Worklist"));
  await page.goBack();
  await page.getByText("Stages (2)").click();
  assert.equal(await page.getByLabel("End of the stage").last().inputValue(), "0:02:30");

  await addStage("2:00", "3:00");
  await see("overlaps “stage 2”");
  await refused(422, () => labels().last().fill("Stage 1"));
  await see("stages 1 and 2 have the same label");

  await labels().last().fill("hard");
  await saved();
  await check();
  assert.deepEqual(await stagesOf(recording), [["stage 1", 60, 50], ["hard", 150, null]]);
}

/** A colleague renames the first stage, and this page the last. Gives what `answer` then sends, and the labels that stand. */
async function clash(theirs, answer) {
  const recording = { id: page.url().split("/").at(-1) };
  const tab = await openTab(page.url());
  await tab.getByText("Stages (2)").click();
  await labels(tab).first().fill(theirs);
  await saved(tab);
  await tab.close();
  await labels().last().fill("mine");
  await see("Someone has changed the stages meanwhile.");
  assert.equal((await stagesOf(recording))[0][0], theirs);

  // The press leaves the field, which begins a save. The answer comes while that save waits.
  await page.route(`/api/v1/recordings/${recording.id}`, (route) => setTimeout(1000).then(() => route.continue()), { times: 1 });
  const sent = await sentBy(async () => {
    await button(answer).click();
    await saved();
    await check();
  });
  return [sent.length, (await stagesOf(recording)).map(([label]) => label)];
}

async function aClashOfStagesIsSettledOnce() {
  assert.deepEqual(await clash("theirs", "Show theirs"), [0, ["theirs", "hard"]]);
  assert.deepEqual(await clash("again", "Save mine in their place"), [1, ["theirs", "mine"]]);
  assert.equal((await sentBy(() => button("Analyse stages").dblclick())).length, 1);
}

async function aCommentOutlastsBack() {
  const recording = await addRecording(await addSubject("2", "Merged"), restFile(253));
  await analyse(recording);
  await page.goto(`/recordings/${recording.id}/report`);
  await field("Your conclusion").fill("Half a thought");
  await follow(link("Beats and results"));
  await follow(link("Report and sign-off"));
  await page.reload();
  assert.equal(await field("Your conclusion").inputValue(), "Half a thought");
  await colleague("POST", `/subjects/${recording.subject_id}/merge`, { subject_id: (await addSubject("3", "Survivor")).id });
  await page.reload();
  assert.equal(await field("Your conclusion").inputValue(), "Half a thought");
  assert.equal((await sentBy(() => button("Sign off").dblclick())).length, 1);
  await see("Version 1 is signed off");
  assert.equal(await page.evaluate(() => sessionStorage.length), 0);
}

async function signingOutClearsEveryTab() {
  const recording = await addRecording(subject, restFile(254));
  const tab = await openTab(`/recordings/${recording.id}/report`);
  await field("Your conclusion", tab).fill("Not for the next person");
  await page.goto(`/upload?subject=${subject.id}`);
  await page.locator("#files").setInputFiles(file("two.csv", Array.from({ length: 99 }, (_, at) => `${800 + ((at * at) % 37)},${700 + ((at * at) % 41)}`).join("\n")));
  await see("two.csv");
  await refused(422, () => button("Upload and analyse").click());
  await see("Which column holds the beats?");

  await follow(button("Sign out"));
  await button("Sign in", tab).waitFor();
  assert.equal(await tab.evaluate(() => sessionStorage.length), 0);
  await tab.close();
  await signInAsAdmin();
  await page.goto("/upload");
  await check();
  assert.equal(await page.getByText("two.csv").count(), 0);
}

/** The first session ends unseen, as when its cookie is lost, so no tab hears of a sign-out. */
async function anotherSignInClearsEveryTab() {
  await addUser("auditor", "auditor");
  const tab = await openTab(`/subjects/${subject.id}`);
  await see("Synthetic", tab);
  await page.context().clearCookies();
  await page.goto("/sign-in");
  await signIn("auditor", PASSWORD);
  await tab.waitForURL((url) => !url.pathname.startsWith("/subjects"));
  await tab.waitForLoadState();
  assert.equal(await tab.getByText("Synthetic").count(), 0);
}

const ofPresses = [anEndBeyondTheRecordingIsRefused, aWindowIsAnalysedOnce, leaveOutDropsOneAnalysis, runsAreToldApart];
const ofStages = [stagesBelongToTheRecording, aClashOfStagesIsSettledOnce];
await tell([signInAsAdmin, ...ofPresses, ...ofStages, aCommentOutlastsBack, signingOutClearsEveryTab, anotherSignInClearsEveryTab]);
