// The table of a recording's stages. Each change is saved with the recording, unless the server finds
// fault with it; the table then says so, and keeps what was typed.

import * as clock from "./clock.js";
import { guardLeaving, make, one } from "./dom.js";
import { oneAtATime } from "./recording.js";
import { Refusal, call, explain } from "./server.js";

/** @typedef {import("./timeline.js").Stage} Stage */

/** Typing is saved after a pause this long. */
const PAUSE_MS = 400;

/** @param {Stage[] | null | undefined} stages */
const asText = (stages) => JSON.stringify(stages?.map(({ label, from_s, to_s, power_w }) => [label, from_s, to_s, power_w ?? null]) ?? null);

export class Stages {
  isSaved = true;
  /** @type {number | undefined} */
  pause;
  /** @type {Stage[] | null} What a colleague has saved meanwhile. */
  theirs = null;

  /**
   * @param {import("./recording.js").Recording} recording
   * @param {import("./timeline.js").Timeline} timeline
   */
  constructor(recording, timeline) {
    this.recording = recording;
    this.timeline = timeline;
    /** The stored stages that this page's are a change of. */
    this.base = asText(recording.facts.stages);
    this.form = one("#stages", HTMLFormElement);
    this.save = oneAtATime(() => this.store());
    guardLeaving(() => !this.isSaved);
    timeline.on("clock", () => this.show());
    this.show();
  }

  /** Makes a stage of the selection. */
  add() {
    const { selection, stages } = this.timeline;
    if (!selection) throw new Error("Select a stretch of the tachogram first.");
    const [from_s, to_s] = selection;
    const other = stages.find((stage) => stage.from_s < to_s && from_s < stage.to_s);
    if (other) throw new Error(`The selection overlaps “${other.label}”, which lasts from ${clock.format(other.from_s)} to ${clock.format(other.to_s)}.`);
    let number = stages.length + 1;
    while (stages.some(({ label }) => label === `stage ${number}`)) number += 1;
    this.timeline.select(undefined);
    one("details", HTMLDetailsElement, this.form).open = true;
    this.replace([...stages, { label: `stage ${number}`, from_s, to_s }]);
  }

  clear() {
    if (confirm("Remove all stages of this recording?")) this.replace([]);
  }

  useFile() {
    const isWanted = this.timeline.stages.length === 0 || confirm("Replace these stages with those of the file?");
    if (isWanted) this.replace(structuredClone(this.recording.facts.file_stages));
  }

  /** @param {boolean} keepsOwn */
  settleClash(keepsOwn) {
    this.base = asText(this.theirs);
    this.replace(keepsOwn ? this.timeline.stages : (this.theirs ?? []));
  }

  /** Waits until the stages are saved, and fails if they cannot be. */
  async settled() {
    if (!this.isSaved) await this.save();
    if (!this.isSaved) throw new Error("Mend the stages first.");
  }

  /** @param {Stage[]} stages */
  replace(stages) {
    this.timeline.setStages(stages);
    this.isSaved = false;
    this.show();
    this.save();
  }

  async store() {
    clearTimeout(this.pause);
    if (this.isSaved) return;
    const { path } = this.recording;
    let [fault, isClash] = ["", false];
    try {
      const { version, stages: stored = null } = await call(`GET ${path}`);
      // The table is read only now: it may have changed while the answer was on its way.
      if (this.form.querySelector("[aria-invalid]")) throw new Error(`Each stage needs a label, and its times as ${clock.pattern()}. ${clock.limits(this.recording.facts.end_s)}`);
      const { stages } = this.timeline;
      const differs = asText(stored) !== asText(stages);
      [this.theirs, isClash] = [stored, differs && asText(stored) !== this.base];
      if (isClash) throw new Error("Someone has changed the stages meanwhile.");
      this.base = asText(differs ? (await call(`PATCH ${path}?version=${version}`, { stages })).stages : stored);
      this.isSaved = this.base === asText(this.timeline.stages) && !this.form.querySelector("[aria-invalid]");
      // The page's other forms name the recording's version.
      await this.recording.refreshPage();
    } catch (error) {
      if (error instanceof Refusal && error.problem.code === "stale") return void this.save();
      fault = `${explain(error)} The stages are not saved.`;
    }
    Object.assign(one("#stages-fault", HTMLElement), { textContent: fault, hidden: !fault });
    one("#stages-clash", HTMLElement).hidden = !isClash;
    this.showState();
  }

  showState() {
    const { stages } = this.timeline;
    const { file_stages } = this.recording.facts;
    one("#stages-state", HTMLElement).textContent = this.isSaved ? "Saved with the recording." : "Not saved yet.";
    one("summary", HTMLElement, this.form).textContent = `Stages (${stages.length})`;
    one("[data-command=file-stages]", HTMLElement).hidden = file_stages.length === 0 || asText(file_stages) === asText(stages);
    this.form.hidden = this.isSaved && stages.length + file_stages.length === 0;
  }

  show() {
    one("tbody", HTMLElement, this.form).replaceChildren(...this.timeline.stages.map((stage) => this.row(stage)));
    this.showState();
  }

  /** @param {Stage} stage */
  row(stage) {
    /** @param {"from_s" | "to_s"} end */
    const time = (end) => {
      const value = clock.exact(stage[end]);
      const field = make("input", { className: "clock", value, ariaLabel: end === "from_s" ? "Start of the stage" : "End of the stage" });
      field.oninput = () => {
        const typed = clock.parse(field.value);
        const isValid = typed !== undefined && this.timeline.holds(typed);
        if (isValid) stage[end] = typed;
        field.ariaInvalid = isValid ? null : "true";
      };
      return field;
    };
    const label = make("input", { value: stage.label, maxLength: 100, ariaLabel: "Label" });
    label.oninput = () => {
      stage.label = label.value.trim();
      label.ariaInvalid = stage.label ? null : "true";
    };
    const power = make("input", { type: "number", min: "0", step: "any", value: `${stage.power_w ?? ""}`, ariaLabel: "Power in watts" });
    power.oninput = () => (stage.power_w = power.value === "" ? null : Number(power.value));
    const onclick = () => this.replace(this.timeline.stages.filter((other) => other !== stage));
    const cells = [label, time("from_s"), time("to_s"), power, make("button", { type: "button", onclick }, "Remove")];
    const row = make("tr", {}, ...cells.map((cell) => make("td", {}, cell)));
    row.oninput = () => {
      this.timeline.setStages(this.timeline.stages);
      this.isSaved = false;
      this.showState();
      clearTimeout(this.pause);
      this.pause = setTimeout(this.save, PAUSE_MS);
    };
    row.onchange = () => this.isSaved || this.save();
    return row;
  }
}
