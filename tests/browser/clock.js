// Times by the clock on a recording's page. Usage: node clock.js URL ADMIN_PASSWORD ADMIN_TOKEN.

import assert from "node:assert/strict";

import * as clock from "../../server/web/src/assets/clock.js";
import { addRecording, addSubject, button, check, colleague, field, file, follow, page, refused, see, select, signInAsAdmin, tell } from "./staff.js";

const HOUR_S = 3600;
let recording;

const value = (id) => page.inputValue(`#${id}`);
const stored = () => colleague("GET", `/recordings/${recording.id}`);

async function timesAreReadAsTheyAreWritten() {
  clock.setStart("22:30:00");
  const written = { "22:30:00": 0, "00:00:00": 5400, "22:29:59.999": 86_399.999, "22:30:00 (day 2)": 86_400, "01:00:00.250 (day 3)": 95_400.25 };
  for (const [text, seconds] of Object.entries(written)) assert.deepEqual([clock.exact(seconds), clock.parse(text)], [text, seconds]);
  assert.equal(clock.format(86_399.7), "22:30:00 (day 2)");
  assert.deepEqual(["1:00", "1:00 day 2", "22:00 day 1", "+1:00"].map((text) => clock.parse(text)), [9000, 9000, -1800, 60]);
  assert.equal(clock.parse("23:00", 2 * HOUR_S), 24.5 * HOUR_S);
  for (const text of ["90", "25:00", "1:5", "1:00 day 0", ""]) assert.equal(clock.parse(text), undefined, text);
  assert.deepEqual(clock.marks([0, 2 * HOUR_S], HOUR_S), [{ time: 1800, text: "23:00" }, { time: 5400, text: "00:00" }]);
  assert.deepEqual(clock.marks([0, 26 * HOUR_S], 24 * HOUR_S).map(({ text }) => text), ["00:00 (day 2)", "00:00 (day 3)"]);
}

async function runHrvOn(stretch, fill = async () => {}) {
  await page.getByText("Run another analysis").click();
  await page.locator("#analyse [name=estimator]").selectOption("hrv");
  await page.locator("#analyse [name=scope]").selectOption({ label: stretch });
  await fill();
  await check();
}

async function withoutAStartThereAreNoHours() {
  const beats = Array.from({ length: 9000 }, (_, index) => 1000 + Math.round(30 * Math.sin(index)));
  recording = await addRecording(await addSubject("7001", "Clock"), file("evening.txt", beats.join("\n")));
  await signInAsAdmin();
  await page.goto(`/recordings/${recording.id}`);
  await see("0:00:00 to 2:30:00");
  await select("10:00", "20:00");
  await button("Add as stage").click();
  await see("Saved with the recording.");
  await runHrvOn("Day and night");
  await refused(422, () => button("Run").click());
  await see("needs the time of day at which the recording starts");
}

async function aNewStartRewritesEveryTime() {
  await select("30:00", "40:00");
  await button("Label and time").click();
  await field("Start, by the recorder's clock").fill("2026-03-01T22:30");
  await button("Save").click();
  await see("22:30:00 to 01:00:00 by the clock");
  assert.deepEqual([await value("from"), await value("to")], ["23:00:00", "23:10:00"]);
  assert.equal(await field("Start of the stage").inputValue(), "22:40:00");
  await page.locator("#event-list button", { hasText: /^(2[23]|00):\d\d:\d\d/ }).first().waitFor();
  await check();
}

async function fieldsTakeTheClock() {
  await select("22:00", "23:00");
  await see("The recording lasts from 22:30:00 to 01:00:00 by the clock.");
  assert.ok(await button("Add as stage").isDisabled());
  await select("23:50", "0:10");
  await page.locator("#to").blur();
  assert.equal(await value("to"), "00:10:00");
  await button("Add as stage").click();
  await see("Saved with the recording.");
  await field("End of the stage").fill("22:55");
  await see("Saved with the recording.");
  assert.deepEqual((await stored()).stages.map(({ from_s, to_s }) => [from_s, to_s]), [[600, 1500], [4800, 6000]]);
}

async function hoursAreAnalysed() {
  await page.reload();
  await runHrvOn("Hours by the clock", async () => {
    await page.locator("#analyse [name=from]").fill("23:45");
    await page.locator("#analyse [name=to]").fill("00:15");
  });
  await follow(button("Run"));
  const { results } = await colleague("GET", `${new URL(page.url()).pathname}?wait=170`);
  assert.deepEqual([results[0].window.label, results[0].window.seconds], ["23:45 to 00:15", [4500, 6300]]);
}

await tell([timesAreReadAsTheyAreWritten, withoutAStartThereAreNoHours, aNewStartRewritesEveryTime, fieldsTakeTheClock, hoursAreAnalysed]);
