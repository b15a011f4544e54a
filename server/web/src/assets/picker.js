// The choice of a subject, who is found or new. It always says who is chosen, and a choice lasts only
// until something else is typed.

import { all, make, one, parse } from "./dom.js";
import { bodyOf, pointAt } from "./fields.js";
import { Refusal, call } from "./server.js";

const newSubject = () => one("#new-subject", HTMLFormElement);
const candidates = () => one("#candidates", HTMLElement);
const anotherPerson = () => one("#another-person input", HTMLInputElement);
const isNew = () => one("[name=whose][value=new]", HTMLInputElement).checked;
const chosen = () => all("[name=subject_id]:checked", HTMLInputElement).at(0);

function show() {
  if (!document.querySelector("#picker")) return;
  newSubject().hidden = !isNew();
  one("#known-subject", HTMLElement).hidden = isNew();
  const { name = {}, identifiers: [{ value }], birth_date } = bodyOf(newSubject());
  const entered = [[name.family, name.given].filter(Boolean).join(", "), value && `No. ${value}`, birth_date && `born ${birth_date}`];
  const whom = isNew() ? entered.filter(Boolean).join(" · ") : chosen()?.dataset.whom;
  const recipient = one("#recipient", HTMLElement);
  recipient.classList.toggle("chosen-subject", Boolean(whom));
  const lead = `${recipient.dataset.lead}${isNew() ? " a new subject:" : ""} `;
  recipient.replaceChildren(...(whom ? [lead, make("strong", {}, make("bdi", {}, whom))] : ["Nobody is chosen yet."]));
}

function forgetCandidates() {
  candidates().replaceChildren();
  anotherPerson().checked = false;
  one("#another-person", HTMLElement).hidden = true;
}

function turnToKnown() {
  one("[name=whose][value=known]", HTMLInputElement).checked = true;
  one("#another-person", HTMLElement).hidden = true;
}

/**
 * Lists those whom a search finds, with none of them chosen.
 * @param {object} search
 */
async function offer(search) {
  const found = all(".candidate", HTMLElement, parse(await call("POST /search/candidates", search)));
  candidates().replaceChildren(...found);
  const radios = all("input", HTMLInputElement, candidates());
  radios.forEach((radio) => (radio.checked = false));
  return radios;
}

/** A new subject becomes the chosen known one, so that a second try does not enter them again. */
async function create() {
  const details = bodyOf(newSubject());
  const [{ system, value }] = details.identifiers;
  try {
    await call(`POST /api/v1/subjects?when_similar=${anotherPerson().checked ? "allow" : "ask"}`, details);
  } catch (error) {
    const code = error instanceof Refusal && error.problem.code;
    if (code === "similar-number") {
      await offer({ q: value });
      one("#another-person", HTMLElement).hidden = false;
      throw new Error("A subject has nearly this record number. Choose them from the list, or tick that the new subject is another person.", { cause: error });
    }
    if (code !== "number-taken") throw error instanceof Refusal ? new Error(pointAt(newSubject(), error), { cause: error }) : error;
    const isVisible = (await offer({ identifier: value, system })).length > 0;
    const advice = isVisible
      ? "A subject has this record number. Choose them from the list, or correct the number."
      : "This record number belongs to a subject of another unit. Give it to an admin, who can move them to your unit.";
    throw new Error(advice, { cause: error });
  }
  (await offer({ identifier: value, system })).forEach((radio) => (radio.checked = true));
  newSubject().reset();
  one("#known-subject form", HTMLFormElement).reset();
  turnToKnown();
  show();
}

/**
 * The chosen subject, who is entered first if they are new.
 * @returns {Promise<{id: string, whom: string} | undefined>} Nobody while the browser points at a field to mend.
 */
export async function chosenSubject() {
  if (isNew()) {
    const number = one("[required]", HTMLInputElement, newSubject());
    number.value = number.value.trim();
    if (!newSubject().reportValidity()) return undefined;
    await create();
  }
  const radio = chosen();
  if (!radio) throw new Error("Nobody is chosen. Search for the subject and choose them, or enter a new one.");
  return { id: radio.value, whom: radio.dataset.whom ?? "" };
}

/** The picker may stand in a region that is replaced, so this listens on the document. */
export function listen() {
  document.addEventListener("input", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || !target.closest("#picker")) return;
    if (target.name === "subject_id") turnToKnown();
    else if (["q", "whose", "identifiers.0.value"].includes(target.name)) forgetCandidates();
    show();
  });

  document.addEventListener("cleared", ({ target }) => {
    if (!(target instanceof Element) || !target.querySelector("#picker")) return;
    forgetCandidates();
    turnToKnown();
    show();
  });
  document.addEventListener("renewed", show);
  document.addEventListener("answered", show);
  show();
}
