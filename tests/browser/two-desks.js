// Work on records that a colleague changes meanwhile, and on a file that is uploaded twice.
// Usage: node two-desks.js URL ADMIN_PASSWORD ADMIN_TOKEN.

import assert from "node:assert/strict";

import { beginUpload, button, check, colleague, field, file, follow, link, page, refused, sample, see, settled, signInAsAdmin, tell } from "./staff.js";

const beats = sample("rest.txt").toString().match(/^[\d.]+/gm);
const table = file("tilt.csv", `supine,standing\n${beats.slice(0, 140).map((beat, index) => `${beat},${beats[index + 200]}`).join("\n")}`);
const labels = async () => (await colleague("GET", "/recordings")).items.map(({ label }) => label);

async function sendTable(label, column) {
  await page.locator("#files").setInputFiles(table);
  await page.locator("#chosen").getByText(table.name).waitFor();
  await field("Label (optional)").fill(label);
  await refused(422, () => button("Upload and analyse").click());
  return button(column);
}

async function uploadBothColumns() {
  await signInAsAdmin();
  await beginUpload("2001");
  await field("Family name").fill("First");
  await (await sendTable("Supine", "Column 1")).click();
  await see("Analyses started");

  const second = await sendTable("", "Column 2");
  await refused(409, () => second.click());
  await see("Is this another recording?");
  await check();
  await button("Make a second recording").click();
  assert.deepEqual(await labels(), ["Supine"]);
  await field("Label for these beats").fill("Standing");
  await button("Make a second recording").dblclick();
  await page.getByText("Analyses started").nth(1).waitFor();
  assert.deepEqual(await labels(), ["Standing", "Supine"]);

  await button("Make a second recording from another column").first().dblclick();
  await field("Label for these beats").fill("Supine again");
  await field("Which column holds the beats?").fill("supine");
  await button("Read the file").click();
  await see("had these files already");
  assert.deepEqual(await labels(), ["Standing", "Supine"]);
  await follow(link("Open the recording"));
  await settled();
}

const recording = () => new URL(page.url()).pathname.replace(/\/report$/, "");

async function runAllAgain() {
  await colleague("POST", `${recording()}/revisions`, { edits: [{ action: "exclude", from_s: 10, to_s: 15 }] });
  await follow(link("Report and sign-off"));
  await see("Not run on the present beats");
  await check();
  await button("Run them all again").dblclick();
  await see("SDNN");
  await settled();
  assert.equal(await page.locator("#outdated").count(), 0);
}

async function signAfterAMove() {
  const other = await colleague("POST", "/subjects", { identifiers: [{ system: "urn:tacho:mrn", value: "2002" }], name: { family: "Second" } });
  await colleague("POST", `${recording()}/refile`, { subject_id: other.id });
  await refused(409, () => button("Sign off").click());
  const dialog = page.getByRole("dialog", { name: "filed under another subject" });
  await dialog.getByText(/Second.*2002/).waitFor();
  assert.equal(await page.locator("h1").innerText(), "Second");
  await check();

  // A hurried second try, by key or by pointer, signs nothing.
  const { x, y } = await page.locator("#sign").boundingBox();
  await page.keyboard.press("Enter");
  await page.mouse.click(x + 5, y + 5);
  await button("I have seen this").click();
  assert.deepEqual((await colleague("GET", `${recording()}/signed-reports`)).items, []);

  await button("Sign off").click();
  await see("Version 1 is signed off");
  assert.equal((await colleague("GET", `${recording()}/signed-reports`)).items[0].subject_id, other.id);
  await check();
}

await tell([uploadBothColumns, runAllAgain, signAfterAMove]);
