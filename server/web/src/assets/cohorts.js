// A cohort's pages: the form that starts a run, the progress of runs, and the choice of measures to export.

import { all, notify, one } from "./dom.js";
import { refresh } from "./regions.js";
import { call } from "./server.js";

const PAUSE_MS = 1000;

/**
 * Only the fields of the chosen estimator and stretch are shown, and sent.
 * @param {HTMLFormElement} form
 */
function startRuns(form) {
  const [estimators, scopes] = ["[name=estimator]", "#scope"].map((selector) => one(selector, HTMLSelectElement, form));
  const show = () => {
    for (const fields of all("fieldset", HTMLFieldSetElement, form)) {
      const { estimator, scope } = fields.dataset;
      fields.hidden = fields.disabled = estimator ? estimator !== estimators.value : scope !== scopes.value;
    }
  };
  form.addEventListener("change", show);
  addEventListener("pageshow", show);
  show();
}

/** Moves the bars, and updates the page when a further recording is done. */
async function poll() {
  if (document.hidden) return;
  for (const bar of all("progress[data-run]", HTMLProgressElement)) {
    const { progress, recordings } = await call(`GET /api/v1/cohort-runs/${bar.dataset.run}`);
    const { total, waiting, queued, running } = recordings;
    bar.value = progress;
    if (total - waiting - queued - running !== Number(bar.dataset.ended)) return refresh();
  }
}

async function watch() {
  for (let pause = PAUSE_MS; ; ) {
    await new Promise((resume) => setTimeout(resume, pause));
    pause = await poll().then(() => PAUSE_MS, () => Math.min(2 * pause, 30 * PAUSE_MS));
  }
}

/** @param {HTMLFormElement} form */
function chooseMeasures(form) {
  const boxesOf = (/** @type {ParentNode} */ within) => all("[name=metric]", HTMLInputElement, within);
  const ticked = (/** @type {ParentNode} */ within) => boxesOf(within).filter((box) => box.checked);
  const count = () => (one("#chosen", HTMLElement).textContent = `${ticked(form).length} of ${boxesOf(form).length}`);
  for (const button of all("[data-ticks]", HTMLButtonElement, form)) {
    const { ticks } = button.dataset;
    button.addEventListener("click", () => {
      for (const box of boxesOf(form)) box.checked = ticks === "all" || (ticks === "key" && "key" in box.dataset);
      count();
    });
  }
  form.addEventListener("change", count);
  addEventListener("pageshow", count);
  count();
  // To the server, no measure means all of them.
  form.addEventListener("submit", (event) => {
    if (ticked(form).length > 0) return notify("");
    event.preventDefault();
    one("#measures", HTMLDetailsElement).open = true;
    notify("Tick at least one measure.", true);
  });
  // An estimator's name stands for all its measures, which keeps the address short.
  form.addEventListener("formdata", ({ formData }) => {
    formData.delete("metric");
    for (const group of all("[data-measures-of]", HTMLElement, form)) {
      const names = ticked(group).map((box) => box.value);
      const isWhole = names.length === boxesOf(group).length;
      for (const name of isWhole ? [group.dataset.measuresOf ?? ""] : names) formData.append("metric", name);
    }
  });
}

all("#run", HTMLFormElement).forEach(startRuns);
all("#export", HTMLFormElement).forEach(chooseMeasures);
watch();
