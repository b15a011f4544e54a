// The edits in force, with who made each and when, and the undoing of the last.

import * as clock from "./clock.js";
import { all, make, one } from "./dom.js";
import { oneAtATime } from "./recording.js";
import { capital, kindName } from "./rhythm.js";

/** @typedef {{number: number, edit: Record<string, any>, by: string | null, at: string}} Entry */

/** @param {Entry["edit"]} edit */
function describe(edit) {
  const beat = `the beat at ${clock.format(edit.time_s ?? 0, 3)}`;
  const stretch = (/** @type {number} */ from, /** @type {number} */ to) => `from ${clock.format(from, 1)} to ${clock.format(to, 1)}`;
  /** @type {Record<string, () => string>} */
  const words = {
    add: () => `added ${beat}`,
    remove: () => `removed ${beat}`,
    relabel: () => `labelled ${beat} as ${edit.class}`,
    relabel_template: () => `labelled template ${edit.template + 1} as ${edit.class}`,
    exclude: () => `excluded the stretch ${stretch(edit.from_s, edit.to_s)}`,
    mark: () => `marked ${kindName(edit.kind)} ${stretch(edit.from_s, edit.to_s)}`,
    reject: () => `rejected the ${kindName(edit.kind)} ${stretch(edit.from_s, edit.to_s)}`,
    resize: () => `resized the ${kindName(edit.kind)} at ${clock.format(edit.from_s)}, to last ${stretch(edit.new_from_s, edit.new_to_s)}`,
  };
  return words[edit.action]?.() ?? edit.action;
}

export class Edits {
  /** @type {string | undefined} */
  older;

  /**
   * @param {import("./recording.js").Recording} recording
   * @param {import("./timeline.js").Timeline} timeline
   */
  constructor(recording, timeline) {
    this.recording = recording;
    this.timeline = timeline;
    this.rows = one("#edits tbody", HTMLElement);
    const load = oneAtATime(() => this.load());
    recording.onRevision(load);
    timeline.on("clock", load);
  }

  /**
   * @param {Record<string, string | undefined>} query
   * @returns {Promise<{items: Entry[], next_cursor: string | null}>}
   */
  page(query = {}) {
    return this.recording.read("edits", query);
  }

  async load() {
    const { items, next_cursor } = await this.page();
    const last = items.at(0);
    this.rows.replaceChildren();
    this.append(items, next_cursor);
    one("#edits summary", HTMLElement).textContent = `Edits in force (${last?.number ?? 0})`;
    one("#edits .scrolling", HTMLElement).hidden = !last;
    for (const undo of all("[data-command=undo]", HTMLButtonElement)) {
      undo.disabled = !last;
      undo.title = last ? `Takes back: ${describe(last.edit)}` : "";
    }
  }

  async showOlder() {
    const { older, recording: { revision } } = this;
    if (!older) return;
    const { items, next_cursor } = await this.page({ cursor: older });
    if (revision === this.recording.revision) this.append(items, next_cursor);
  }

  /**
   * @param {Entry[]} entries
   * @param {string | null} older
   */
  append(entries, older) {
    for (const { number, edit, by, at } of entries) {
      const time = edit.time_s ?? edit.new_from_s ?? edit.from_s;
      const show = time === undefined ? "" : make("button", { type: "button", onclick: () => this.timeline.goTo(time) }, "Show");
      const cells = [String(number), capital(describe(edit)), make("bdi", {}, by ?? ""), make("span", { className: "date" }, clock.local(at)), show];
      this.rows.append(make("tr", {}, ...cells.map((cell) => make("td", {}, cell))));
    }
    this.older = older ?? undefined;
    one("[data-command=older-edits]", HTMLElement).hidden = !older;
  }

  undo() {
    this.recording.change(undefined, async () => {
      const last = (await this.page({ limit: "1" })).items.at(0);
      if (!last) throw new Error("There is no edit to take back.");
      return { body: { undo: true }, done: `Taken back: ${describe(last.edit)}.` };
    });
  }
}
