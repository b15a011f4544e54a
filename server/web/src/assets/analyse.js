// Starting analyses from a recording's page: of a window, an episode, stages or sliding windows.

import * as clock from "./clock.js";
import { all, make, notify, one } from "./dom.js";
import { bodyOf, onSubmit } from "./forms.js";
import { refresh } from "./regions.js";
import { call } from "./server.js";

/** @typedef {import("./timeline.js").Timeline} Timeline */
/** @typedef {import("./timeline.js").Stage} Stage */

export class Analyser {
  /**
   * @param {string} recording
   * @param {Timeline} timeline
   */
  constructor(recording, timeline) {
    this.recording = recording;
    this.timeline = timeline;
    this.form = one("#analyse", HTMLFormElement);
    this.stageForm = one("#stages", HTMLFormElement);
    this.form.addEventListener("change", () => this.showFields());
    this.showFields();
    timeline.on("stages", () => this.showStages());
    onSubmit(this.form, () => this.run(bodyOf(this.form)));
    onSubmit(this.stageForm, () => this.run({ scope: "stages" }));
  }

  /** Only the fields of the chosen estimator and stretch are shown, and sent. */
  showFields() {
    const chosen = bodyOf(this.form);
    for (const fields of all("fieldset", HTMLFieldSetElement, this.form)) {
      const { estimator, scope } = fields.dataset;
      fields.hidden = fields.disabled = estimator ? estimator !== chosen.estimator : scope !== chosen.scope;
    }
  }

  selection() {
    const { selection } = this.timeline;
    if (!selection) throw new Error("Select a stretch of the tachogram first.");
    return selection;
  }

  /**
   * The API's fields for a choice of windows.
   * @param {Record<string, any>} choice
   */
  windows({ scope, beats, minutes }) {
    if (scope === "trend") return { trend: { length: 60 * minutes, unit: "seconds" } };
    if (scope === "episode") {
      const [start_s, end_s] = this.selection();
      return { episode: { start_s, end_s, beats } };
    }
    if (scope === "window") {
      const seconds = this.selection();
      return { windows: [{ label: seconds.map((end) => clock.format(end)).join(" to "), seconds }] };
    }
    if (scope !== "stages") return {};
    if (this.timeline.stages.length === 0) throw new Error("Select each stage on the tachogram, and add it as a stage.");
    const window = (/** @type {Stage} */ { label, from_s, to_s, power_w }) => ({
      label,
      seconds: [from_s, to_s],
      power_w: power_w ?? undefined,
    });
    return { windows: this.timeline.stages.map(window) };
  }

  /** @param {Record<string, any>} choice As the form gives it. Without an estimator, the panel runs. */
  async run(choice) {
    const { estimator, parameters } = choice;
    const windows = this.windows(choice);
    if (estimator) {
      const { id } = await call("POST /api/v1/analyses", { recording_id: this.recording, estimator, parameters, ...windows });
      return location.assign(`/analyses/${id}`);
    }
    /** @type {{analyses: unknown[], skipped: {estimator: string, reason: string}[]}} */
    const { analyses, skipped } = await call(`POST /api/v1/recordings/${this.recording}/panel`, windows);
    const reasons = skipped.map(({ estimator, reason }) => `${estimator} (${reason})`).join("; ");
    notify(`Analyses started: ${analyses.length}.${reasons && ` Left out: ${reasons}.`}`, analyses.length === 0);
    await refresh();
    one("#results", HTMLElement).firstElementChild?.scrollIntoView({ block: "nearest", behavior: "smooth" });
  }

  addStage() {
    const [[from_s, to_s], { stages }] = [this.selection(), this.timeline];
    this.timeline.setStages([...stages, { label: `stage ${stages.length + 1}`, from_s, to_s }]);
    this.timeline.select(undefined);
    one("details", HTMLDetailsElement, this.stageForm).open = true;
  }

  showStages() {
    const { timeline } = this;
    const row = (/** @type {Stage} */ stage) => {
      const label = make("input", { value: stage.label, maxLength: 100, ariaLabel: "Label" });
      const power = make("input", { type: "number", min: "0", step: "any", value: `${stage.power_w ?? ""}`, ariaLabel: "Power in watts" });
      label.oninput = power.oninput = () => {
        stage.label = label.value;
        stage.power_w = power.value === "" ? null : Number(power.value);
        timeline.dispatchEvent(new Event("selection"));
      };
      const onclick = () => timeline.setStages(timeline.stages.filter((other) => other !== stage));
      const remove = make("button", { type: "button", onclick }, "Remove");
      const cells = [label, clock.format(stage.from_s), clock.format(stage.to_s), power, remove];
      return make("tr", {}, ...cells.map((cell) => make("td", {}, cell)));
    };
    one("tbody", HTMLElement, this.stageForm).replaceChildren(...timeline.stages.map(row));
    one("summary", HTMLElement, this.stageForm).textContent = `Stages (${timeline.stages.length})`;
    this.stageForm.hidden = timeline.stages.length === 0;
  }
}
