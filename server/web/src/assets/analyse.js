// Starting analyses from a recording's page: of a window, an episode, stages, hours of the day or sliding windows.

import * as clock from "./clock.js";
import { all, notify, one, open } from "./dom.js";
import { bodyOf } from "./fields.js";
import { onSubmit } from "./forms.js";
import { refresh } from "./regions.js";
import { call } from "./server.js";

/** @typedef {import("./timeline.js").Timeline} Timeline */
/** @typedef {import("./timeline.js").Stage} Stage */

/** The same request within this time is a second press of the button, however slow. */
const ECHO_MS = 3000;

export class Analyser {
  last = { request: "", at: 0 };

  /**
   * @param {import("./recording.js").Recording} recording
   * @param {Timeline} timeline
   * @param {import("./stages.js").Stages} stages
   */
  constructor(recording, timeline, stages) {
    this.recording = recording;
    this.timeline = timeline;
    this.stages = stages;
    this.form = one("#analyse", HTMLFormElement);
    this.form.addEventListener("change", () => this.showFields());
    this.showFields();
    onSubmit(this.form, () => this.run(bodyOf(this.form)));
    onSubmit(stages.form, () => this.run({ scope: "stages" }));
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
  windows({ scope, bounds = "auto", beats, minutes, label, from, to }) {
    if (scope === "day-and-night") return { day_and_night: true };
    if (scope === "hours") return { windows: [{ label: label ?? `${from} to ${to}`, clock: [from, to] }] };
    if (scope === "trend") return { trend: { length: 60 * minutes, unit: "seconds" } };
    if (scope === "episode") {
      const [start_s, end_s] = this.selection();
      return { episode: { start_s, end_s, beats: bounds === "exact" ? undefined : beats }, episode_bounds: bounds };
    }
    if (scope === "window") {
      const seconds = this.selection();
      // The label is stored, so it must stay true when the start time is corrected.
      return { windows: [{ label: seconds.map((end) => clock.elapsed(end)).join(" to "), seconds }] };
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
    if (choice.scope === "stages") await this.stages.settled();
    const [windows, { facts, revision }] = [this.windows(choice), this.recording];
    if (estimator) {
      const { id } = await call("POST /api/v1/analyses", { recording_id: facts.id, estimator, parameters, ...windows });
      return open(`/analyses/${id}`);
    }
    const request = JSON.stringify([revision, windows]);
    if (request === this.last.request && Date.now() - this.last.at < ECHO_MS) return;
    /** @type {{count: number, left_out: string[]}} */
    const { count, left_out } = await call(`POST /recordings/${facts.id}/panel`, windows);
    notify(`Analyses started: ${count}.${left_out.length > 0 ? ` Left out: ${left_out.join("; ")}.` : ""}`, count === 0);
    this.last = { request, at: Infinity };
    await refresh().finally(() => (this.last.at = Date.now()));
    one("#results", HTMLElement).firstElementChild?.scrollIntoView({ block: "nearest", behavior: "smooth" });
  }
}
