// Slips that could put data on the wrong patient, and their mending.
// Usage: node right-patient.js URL ADMIN_PASSWORD ADMIN_TOKEN.

import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";

import { PASSWORD, addRecording, addSubject, addUser, analyse, beginUpload, button, check, colleague, declined, field, file, follow } from "./staff.js";
import { link, page, refused, restFile, sample, see, sentBy, signIn, signInAsAdmin, tell } from "./staff.js";

const dialog = () => page.getByRole("dialog");
const recipient = () => page.locator("#recipient").innerText();
const recordingsOf = async (subject) => (await colleague("GET", `/recordings?subject_id=${subject.id}`)).items;
const numbered = async (number) => (await colleague("POST", "/subject-searches", { identifier: number })).items;

async function choose(chosen) {
  await page.locator("#files").setInputFiles(chosen);
  await page.locator("#chosen").getByText(chosen.name).waitFor();
}

async function search(words) {
  await field("Name or record number").fill(words);
  await button("Search").click();
}

async function beginMove(recording) {
  await page.goto(`/recordings/${recording.id}`);
  await page.getByText("Files and filing").click();
  await button("Move to another subject").click();
}

async function typingAnotherNameDropsTheChoice() {
  const [first, second] = [await addSubject("U-1", "Upfirst", { birth_date: "1950-01-02" }), await addSubject("U-2", "Upsecond")];
  await page.goto(`/upload?subject=${first.id}`);
  await choose(restFile(40));
  await field("Name or record number").fill("Upsecond");
  assert.deepEqual(await sentBy(() => button("Upload and analyse").click()), []);
  await see("Nobody is chosen.");

  await button("Search").click();
  await page.getByRole("radio", { name: "Upsecond" }).check();
  assert.equal(await recipient(), "For Upsecond · No. U-2");
  await check();
  await button("Upload and analyse").dblclick();
  await follow(link("Open the recording"));
  assert.deepEqual([(await recordingsOf(first)).length, (await recordingsOf(second)).length], [0, 1]);
}

async function backRestoresNoChoice() {
  const first = await addSubject("B-1", "Backfirst");
  await addSubject("B-2", "Backsecond");
  await page.goto(`/upload?subject=${first.id}`);
  await search("B-2");
  await page.getByRole("radio", { name: "Backsecond", checked: true }).waitFor();
  await follow(link("Worklist"));
  await page.goBack();
  assert.equal(await page.locator("[name=subject_id]:checked").count(), 0);
  assert.equal(await recipient(), "Nobody is chosen yet.");
}

async function aSimilarNumberIsQuestioned() {
  await addSubject("P-1", "Known");
  await beginUpload("p-1");
  await choose(restFile(41));
  await refused(409, () => button("Upload and analyse").click());
  await page.getByRole("radio", { name: /Known.*P-1/, checked: false }).waitFor();
  await check();
  assert.deepEqual(await numbered("p-1"), []);
  await field("The new subject is another person").check();
  await button("Upload and analyse").click();
  await link("Open the recording").waitFor();
  const [added] = await numbered("p-1");

  await page.goto(`/subjects/${added.id}`);
  await button("Edit details").click();
  await field("Record number").fill("P 001");
  // The answer must work as soon as it shows, though the page is slow to come up to date.
  await page.route(page.url(), (route) => setTimeout(2000).then(() => route.continue()), { times: 1 });
  await refused(409, () => button("Save").click());
  await button("It is another person: save").click();
  await see("No. P 001");
}

async function aRecordingMovesToANewSubject() {
  const recording = await addRecording(await addSubject("M-1", "Wrong"), restFile(42));
  await beginMove(recording);
  await field("A new subject").check();
  await field("Record number").fill("M-2");
  await field("Family name").fill("Right");
  assert.equal(await recipient(), "Move to a new subject: Right · No. M-2");
  await check();
  await Promise.all([page.waitForEvent("load"), button("Move to another subject", dialog()).dblclick()]);
  assert.deepEqual((await recordingsOf((await numbered("M-2"))[0])).map(({ id }) => id), [recording.id]);
}

async function theSameFileIsNoticedAtAMove() {
  const [wrong, right] = [await addSubject("S-1", "Samewrong"), await addSubject("S-2", "Sameright")];
  const [misfiled, again] = [await addRecording(wrong, restFile(200)), await addRecording(right, restFile(200))];
  await Promise.all([analyse(misfiled), analyse(again)]);
  await beginMove(misfiled);
  await search("S-2");
  await page.getByRole("radio", { name: "Sameright", checked: true }).waitFor();
  await refused(409, () => button("Move to another subject", dialog()).click());
  await see("these very files already");
  await check();
  await follow(button("Move it, and set it aside as a copy"));
  await see("This recording is set aside.");
  await follow(link("Sameright"));
  assert.equal(await page.locator(".course").count(), 0);
  await check();
}

async function aCommentStaysWithItsPatient() {
  const [first, second] = [await addSubject("C-1", "Commented"), await addSubject("C-2", "Uncommented")];
  const recording = await addRecording(first, restFile(201));
  await analyse(recording);
  await colleague("POST", `/recordings/${recording.id}/signed-reports`, { comment: "Of the first patient" });
  await page.goto(`/recordings/${recording.id}/report`);
  await field("Your conclusion").fill("Of the first patient, amended");
  await colleague("POST", `/recordings/${recording.id}/refile`, { subject_id: second.id });
  await refused(409, () => button("Sign an amended version").click());
  await button("I have seen this").click();
  for (const again of [false, true]) {
    if (again) await page.reload();
    assert.equal(await field("Your conclusion").inputValue(), "");
    assert.ok(!(await page.content()).includes("Of the first patient"));
  }
}

async function aWrongUploadIsSetAside() {
  const subject = await addSubject("A-1", "Aside");
  const recordings = [await addRecording(subject, restFile(202)), await addRecording(subject, restFile(203))];
  await Promise.all(recordings.map((each) => analyse(each)));
  await page.goto(`/recordings/${recordings[1].id}`);
  await page.getByText("Files and filing").click();
  assert.equal((await sentBy(() => button("Set aside").dblclick())).length, 1);
  await see("This recording is set aside.");
  await check();
  await follow(link("Aside"));
  assert.equal(await page.locator(".course").count(), 0);
  await follow(link("rest-203.txt"));
  await button("Take it back").first().click();
  await see("SDNN");
  await follow(link("Aside"));
  await page.locator(".course").getByRole("columnheader", { name: "Recorded" }).waitFor();
}

async function aQuestionOutlastsAReload() {
  const subject = await addSubject("Q-1", "Asked");
  const wave = Array.from({ length: 2000 }, (_, at) => Math.round(800 + 200 * Math.sin(at / 16) + 50 * Math.sin(at / 8 + 1)));
  await page.goto(`/upload?subject=${subject.id}`);
  await choose(file("wave.txt", wave.join("\n")));
  await refused(422, () => button("Upload and analyse").click());
  await see("At what rate was it sampled");
  await page.reload();
  await see(/nothing gives the times of the samples\.$/);
  await follow(link("Worklist"));
  await page.goBack();
  await see("for Asked · No. Q-1");
  await check();
  await button("No, they are RR intervals").click();
  await link("Open the recording").waitFor();
  assert.equal((await recordingsOf(subject))[0].revision.reading.kind, "rr");
  await page.reload();
  await check();
  assert.equal(await page.locator("#uploads .card").count(), 0);
}

/** WFDB annotations without their header: each word is a beat's code, and the samples since the last. */
async function aWrongRateIsMended() {
  const words = Uint16Array.from([...Array.from({ length: 200 }, (_, at) => (1 << 10) | (200 + ((at * at) % 9))), 0]);
  const recording = await addRecording(await addSubject("R-1", "Rate"), file("r.atr", words.buffer), { rate_hz: "360" });
  await page.goto(`/recordings/${recording.id}`);
  await button("Read as").click();
  await field("Sampling rate").fill("250");
  await follow(button("Read again"));
  await page.getByText("How the file was read").click();
  await see("250 Hz");
  await check();
}

async function aFileOfAnotherPatientIsMarked() {
  const subject = await addSubject("N-1", "Named");
  const edf = sample("ecg.edf");
  edf.write("N-999 X X Somebody_Else".padEnd(80), 8, "latin1");
  const recordings = [await addRecording(subject, file("other.edf", edf)), await addRecording(subject, restFile(204))];
  await Promise.all(recordings.map((each) => analyse(each)));
  await page.goto("/");
  await page.getByRole("row", { name: "other.edf" }).getByText("names another patient").waitFor();
  await follow(link("Named"));
  await page.locator(".course").getByRole("row", { name: "other.edf" }).getByText("names another patient").waitFor();
  await check();
}

async function anotherUnitsPatientIsHandedOver() {
  const [ward] = (await colleague("GET", "/units")).items;
  const elsewhere = await colleague("POST", "/units", { name: "Elsewhere" });
  const subject = await addSubject("E-1", "Elsewhere", { unit_id: elsewhere.id, birth_date: "1960-03-04" });
  await addUser("ward", "clinician", ward);
  await follow(button("Sign out"));
  await signIn("ward", PASSWORD);
  await beginUpload("E-1");
  await choose(restFile(43));
  await refused(409, () => button("Upload and analyse").click());
  await see(/another unit.*admin/);
  await follow(button("Sign out"));

  await signInAsAdmin();
  await search("E-1");
  await follow(link("Elsewhere"));
  await button("Move to another unit").click();
  await field("Unit", dialog()).selectOption(ward.id);
  await sentBy(() => button("Move").click());
  const moved = await colleague("GET", `/subjects/${subject.id}`);
  assert.deepEqual([moved.unit_id, moved.birth_date], [ward.id, "1960-03-04"]);
}

async function erasingNamesWhom() {
  const subject = await addSubject("X-1", "Erased", { birth_date: "1970-05-06" });
  const recording = await addRecording(subject, restFile(44));
  await page.goto(`/recordings/${recording.id}`);
  await page.getByText("Files and filing").click();
  assert.match(await declined(() => button("Erase the recording").click()), /rest-44.txt.*Erased · No. X-1/);
  await page.goto(`/subjects/${subject.id}`);
  await page.getByText("Records duties").click();
  assert.match(await declined(() => button("Erase the subject").click()), /Erased · No. X-1 · born 1970-05-06/);

  await colleague("POST", `/subjects/${(await addSubject("X-2", "Merged")).id}/merge`, { subject_id: subject.id });
  await refused(409, () => button("Erase the subject").click());
  await see("Nothing was done.");
  assert.equal((await recordingsOf(subject)).length, 1);
  await check();
}

async function longTextPushesNoColumnAway() {
  const subject = await addSubject("9".repeat(200), "W".repeat(200), { tags: ["t".repeat(100)] });
  for (const count of [205, 206]) await analyse(await addRecording(subject, restFile(count), { label: `${count}${"L".repeat(190)}` }));
  for (const path of ["/", `/subjects/${subject.id}`, "/cohorts", "/admin/audit"]) {
    await page.goto(path);
    const cut = await page.locator(".scrolling").evaluateAll((all) => all.filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.ariaLabel));
    assert.deepEqual(cut, [], path);
    await check();
  }
}

const ofUploads = [typingAnotherNameDropsTheChoice, backRestoresNoChoice, aSimilarNumberIsQuestioned, aQuestionOutlastsAReload, aWrongRateIsMended];
const ofFiling = [aRecordingMovesToANewSubject, theSameFileIsNoticedAtAMove, aCommentStaysWithItsPatient, aWrongUploadIsSetAside];
const ofSubjects = [aFileOfAnotherPatientIsMarked, erasingNamesWhom, longTextPushesNoColumnAway, anotherUnitsPatientIsHandedOver];
await tell([signInAsAdmin, ...ofUploads, ...ofFiling, ...ofSubjects]);
