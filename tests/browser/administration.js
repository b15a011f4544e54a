// An admin's pages. The server trusts the key that signed the plugin's two builds in FOLDER, which sleep
// on request, and allows webhooks to RECEIVER.
// Usage: node administration.js URL ADMIN_PASSWORD ADMIN_TOKEN FOLDER RECEIVER.

import assert from "node:assert/strict";
import { join } from "node:path";

import { PASSWORD, addRecording, addSubject, addUser, analyse, button, check, colleague, declined, field, follow, link, page, refused } from "./staff.js";
import { restFile, see, sentBy, signIn, signInAsAdmin, slowDoubleClick, tell } from "./staff.js";

const [folder, receiver] = process.argv.slice(5);
const row = (name) => page.getByRole("row", { name });
const subject = await addSubject("00880021", "Synthetic");
const recording = await addRecording(subject, restFile(100));

async function disableActsOnce() {
  const user = await addUser("leaver", "viewer");
  await page.goto("/admin/users");
  await sentBy(() => slowDoubleClick(button("Disable", row("leaver")), () => button("Enable").waitFor()));
  assert.equal((await colleague("GET", `/users/${user.id}`)).disabled, true);
}

async function aNewPasswordRestoresNoRole() {
  const user = await addUser("demoted", "admin");
  await page.goto("/admin/users");
  await button("Edit", row("demoted")).click();
  await field("New password").fill("another password for it");
  await colleague("PATCH", `/users/${user.id}`, { role: "viewer" });
  await refused(409, () => button("Save").click());
  await see("“Role” is now “Viewer: reads”.");
  await sentBy(() => button("Save").click());
  assert.equal((await colleague("GET", `/users/${user.id}`)).role, "viewer");
  await page.goto("/admin/audit?action=user.update");
  await row(/demoted password changed/).waitFor();
  await row(/demoted role: viewer/).waitFor();
  await check();
}

async function refusalsNameTheirFields() {
  await page.goto("/admin/keys");
  await button("Add a key").click();
  await field("Name of the program").fill("gateway");
  await field("Expires").fill("2020-01-01");
  await refused(422, () => button("Add").click());
  await see("“Expires” must be in the future.");
  await field("Expires").fill("");
  await field("General").uncheck();
  await refused(422, () => button("Add").click());
  await see("Choose at least one unit.");
  await check();

  await page.goto("/");
  await field("Name or record number").fill("a b c d e f g h i");
  await refused(422, () => button("Search").click());
  await see("“Name or record number” may have at most 8 words.");
}

async function deletingAUnitNamesWhomItStrands() {
  const unit = await colleague("POST", "/units", { name: "Closing" });
  await addUser("stranded", "viewer", unit);
  await page.goto("/admin/units");
  assert.match(await declined(() => button("Delete", row("Closing")).click()), /Closing.*no other unit.*stranded/);
  await addUser("late", "viewer", unit);
  await refused(409, () => button("Delete", row("Closing")).click());
  await see("Nothing was done.");
  await page.locator("[data-confirm*=late]").click();
  await row("Closing").waitFor({ state: "detached" });
  await follow(link("Users"));
  await row(/stranded.*no unit/).waitFor();
}

async function aSignedPluginSwitchesBetweenItsBuilds() {
  await page.goto("/admin/plugins");
  for (const version of ["1.0.0", "2.0.0"]) {
    await button("Install a plugin").click();
    await field("The library").setInputFiles(join(folder, `${version}.so`));
    await field("Its signature").setInputFiles(join(folder, "1.0.0.so.minisig"));
    if (version === "2.0.0") {
      await refused(403, () => button("Check and install").click());
      await see("No key that this server trusts");
      await field("Its signature").setInputFiles(join(folder, "2.0.0.so.minisig"));
    }
    assert.equal((await sentBy(() => button("Check and install").dblclick())).length, 1);
    await row(`faulty ${version}`).getByText("default", { exact: true }).waitFor();
  }
  const versionRun = async () => (await analyse(recording, "faulty")).provenance.plugin.version;
  assert.equal(await versionRun(), "2.0.0");
  await sentBy(() => slowDoubleClick(button("Pin as default", row("faulty 1.0.0")), () => see("default, pinned")));
  assert.equal(await versionRun(), "1.0.0");
  await sentBy(() => button("Disable", row("faulty 1.0.0")).click());
  assert.equal(await versionRun(), "2.0.0");
  await check();
  await page.goto("/admin/audit?action=plugin.update");
  await row(/faulty 1.0.0 pinned/).waitFor();
  await row(/faulty 1.0.0 no longer pinned; disabled/).waitFor();
}

async function theEmptyQueueFillsAndIsCancelled() {
  const sleep = () => colleague("POST", "/analyses", { recording_id: recording.id, estimator: "faulty", parameters: { fault: "sleep" } });
  await page.goto("/admin/queue");
  await see("The queue is empty.");
  for (const path of ["/admin/queue", `/recordings/${recording.id}`]) {
    const started = [await sleep(), await sleep(), await sleep()];
    if (path !== "/admin/queue") await page.goto(path);
    await page.locator("progress[data-analysis]").nth(2).waitFor();
    await check();
    await button("Cancel all").click();
    await page.locator("progress[data-analysis]").first().waitFor({ state: "detached" });
    for (const { id } of started) assert.equal((await colleague("GET", `/analyses/${id}`)).status, "cancelled");
  }
}

async function aWebhookIsAddedOnce() {
  await page.goto("/admin/deliveries");
  await button("Add a webhook").click();
  await field("Address").fill(receiver);
  assert.equal((await sentBy(() => button("Add").dblclick())).length, 1);
  await see(/^whsec_/);
  await check();
}

async function anAuditorLooksUpARecordNumber() {
  await addUser("auditor", "auditor");
  await follow(button("Sign out"));
  await signIn("auditor", PASSWORD);
  await field("Record number").fill("880021");
  await button("Look up").click();
  await follow(link("The trail of No. 00880021"));
  await row(/recording.create.*00880021/).waitFor();
  assert.ok(!page.url().includes("880021") && !(await page.content()).includes("Synthetic"));
  await check();
}

async function aPasswordIsChangedOnce() {
  await page.goto("/account");
  await field("Current password").fill(PASSWORD);
  await field("New password").fill("another password for it");
  assert.equal((await sentBy(() => button("Change password").dblclick())).length, 1);
  await see("Your password is changed");
}

const ofAccounts = [disableActsOnce, aNewPasswordRestoresNoRole, refusalsNameTheirFields, deletingAUnitNamesWhomItStrands];
const ofWork = [aSignedPluginSwitchesBetweenItsBuilds, theEmptyQueueFillsAndIsCancelled, aWebhookIsAddedOnce];
await tell([signInAsAdmin, ...ofAccounts, ...ofWork, anAuditorLooksUpARecordNumber, aPasswordIsChangedOnce]);
