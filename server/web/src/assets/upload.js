// The upload page: whose files, which files, and sending them one recording at a time.

import { all, make, one } from "./dom.js";
import { bodyOf, onSubmit } from "./forms.js";
import { group, nameOf } from "./records.js";
import { Refusal, call } from "./server.js";
import { UploadJob } from "./upload-job.js";

const form = one("#send", HTMLFormElement);
const newSubject = one("#new-subject", HTMLFormElement);
const picker = one("#files", HTMLInputElement);
const drop = one("#drop", HTMLElement);
const mostMib = Number(form.dataset.mostMib);

/** @type {File[][]} */
let records = [];
let queue = Promise.resolve();

/** @param {File[]} files */
async function choose(files) {
  const isSame = (/** @type {File} */ a, /** @type {File} */ b) =>
    a.name === b.name && a.size === b.size && a.lastModified === b.lastModified;
  records = await group(files.filter((file, index) => files.findIndex((other) => isSame(file, other)) === index));
  const item = (/** @type {File[]} */ record) => {
    const onclick = () => choose(records.filter((other) => other !== record).flat());
    const remove = make("button", { type: "button", ariaLabel: `Remove ${nameOf(record)}`, onclick }, "Remove");
    return make("li", {}, make("span", {}, nameOf(record)), remove);
  };
  one("#chosen", HTMLElement).replaceChildren(...records.map(item));
}

function showWhose() {
  newSubject.hidden = one("[name=whose]:checked", HTMLInputElement).value !== "new";
  one("#known-subject", HTMLElement).hidden = !newSubject.hidden;
  // The choice outlasts an upload, so the next patient's files could go astray unnoticed.
  const chosen = document.querySelector(".candidate:has(:checked) strong")?.textContent;
  one("#recipient", HTMLElement).textContent = newSubject.hidden ? (chosen ? `for ${chosen}` : "") : "for a new subject";
}

/** A new subject becomes the chosen known one, so that further files go to them too. */
async function createSubject() {
  const subject = await call("POST /api/v1/subjects", bodyOf(newSubject)).catch((error) => {
    const taken = error instanceof Refusal && error.status === 409;
    throw taken ? new Error("A subject with this record number exists. Search for them as a known subject.") : error;
  });
  const names = [subject.name?.family, subject.name?.given].filter(Boolean).join(", ");
  const radio = make("input", { type: "radio", name: "subject_id", value: subject.id, checked: true });
  const number = `No. ${subject.identifiers[0].value}`;
  const label = make("label", { className: "check candidate" }, radio, make("strong", {}, names || number), names && number);
  one("#candidates", HTMLElement).replaceChildren(label);
  one("[name=whose][value=known]", HTMLInputElement).checked = true;
  newSubject.reset();
  showWhose();
}

async function send() {
  if (records.length === 0) throw new Error("Choose at least one file.");
  const tooLarge = records.find((record) => record.reduce((sum, { size }) => sum + size, 0) > mostMib * 2 ** 20);
  if (tooLarge) throw new Error(`${nameOf(tooLarge)} has more than ${mostMib} MiB.`);
  if (!newSubject.hidden) {
    if (!newSubject.reportValidity()) return;
    await createSubject();
  }
  const [subject] = all("[name=subject_id]:checked", HTMLInputElement);
  if (!subject) throw new Error("Find the subject first, or enter a new one.");
  const fields = bodyOf(form);
  // The preset choice is not sent: for a file that is known, it would undo a reviewer's.
  if (fields.rhythm === "sinus") delete fields.rhythm;
  const jobs = records.map((record) => new UploadJob(subject.value, record, fields));
  one("#uploads", HTMLElement).prepend(...jobs.map((job) => job.card));
  for (const job of jobs) queue = queue.then(() => job.run());
  form.reset();
  await choose([]);
  jobs[0]?.card.scrollIntoView({ block: "nearest" });
}

onSubmit(form, send);
onSubmit(newSubject, async () => form.requestSubmit());
addEventListener("change", showWhose);
new MutationObserver(showWhose).observe(one("#candidates", HTMLElement), { childList: true });
showWhose();
picker.addEventListener("change", () => {
  choose([...records.flat(), ...(picker.files ?? [])]);
  picker.value = "";
});
// A file that misses the mark would otherwise replace the page.
addEventListener("dragover", (event) => {
  event.preventDefault();
  drop.classList.add("ready");
});
addEventListener("dragleave", () => drop.classList.remove("ready"));
addEventListener("drop", (event) => {
  event.preventDefault();
  drop.classList.remove("ready");
  choose([...records.flat(), ...(event.dataTransfer?.files ?? [])]);
});
addEventListener("beforeunload", (event) => {
  if (document.querySelector("#uploads [aria-busy]")) event.preventDefault();
});
