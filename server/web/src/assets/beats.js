// The beat at the cursor: what it is, the steps to its neighbours, and the edits of it.

import * as clock from "./clock.js";
import { all, notify, one } from "./dom.js";
import { oneAtATime } from "./recording.js";
import { CLASSES } from "./rhythm.js";

/** @typedef {import("./rhythm.js").Beat} Beat */

/** The cursor is on a beat within this distance. */
const ON_BEAT_S = 0.15;
/** A step looks this far for a beat, and then across a long gap. */
const REACHES_S = [30, 1800];

/**
 * @param {Beat[]} beats
 * @param {number | undefined} time
 */
export function beatAt(beats, time, reach = ON_BEAT_S) {
  if (time === undefined) return undefined;
  const distance = (/** @type {Beat} */ beat) => Math.abs(beat.time_s - time);
  return beats.filter((beat) => distance(beat) <= reach).sort((a, b) => distance(a) - distance(b)).at(0);
}

/** @param {number} time */
const named = (time) => `The beat at ${clock.format(time, 3)}`;

export class Beats {
  /** @type {{from: number, to: number, revision: number, beats: Beat[]} | undefined} */
  known;

  /**
   * @param {import("./recording.js").Recording} recording
   * @param {import("./timeline.js").Timeline} timeline
   */
  constructor(recording, timeline) {
    this.recording = recording;
    this.timeline = timeline;
    const show = oneAtATime(() => this.show());
    timeline.on("cursor", show);
    recording.onRevision(show);
  }

  /**
   * At least the beats within `reach` of `time`.
   * @param {number} time
   * @returns {Promise<Beat[]>}
   */
  async around(time, reach = REACHES_S[0]) {
    const { known, recording: { revision } } = this;
    if (known?.revision === revision && known.from <= time - reach && time + reach <= known.to) return known.beats;
    const [from, to] = [time - reach - REACHES_S[0], time + reach + REACHES_S[0]];
    const { beats } = await this.recording.read("tachogram", { from_s: Math.max(0, from), to_s: to, points: 20_000 });
    this.known = { from, to, revision, beats: beats ?? [] };
    return this.known.beats;
  }

  async show() {
    const { cursor, isExact } = this.timeline;
    const beat = cursor === undefined || !isExact ? undefined : beatAt(await this.around(cursor), cursor);
    let words = "Click a beat, or go to an event.";
    if (beat) words = this.describe(beat);
    else if (cursor !== undefined) words = isExact ? "No beat at the cursor." : "Zoom in until single beats show, and click again.";
    one("#beat", HTMLElement).textContent = words;
    for (const button of all("#with-beat button", HTMLButtonElement)) {
      button.disabled = button.dataset.command === "add-beat" ? cursor === undefined || !isExact : !beat;
    }
  }

  /** @param {Beat} beat */
  describe({ class: letter, interval_ms, template }) {
    const name = letter === "Q" && !this.recording.facts.has_ecg ? "premature or not known" : CLASSES[letter].name;
    const interval = interval_ms ? `, after ${Math.round(interval_ms)} ms` : "";
    return `${letter}, ${name}${interval}${template === null ? "" : `, template ${template + 1}`}`;
  }

  /** @param {1 | -1} direction */
  async step(direction) {
    const time = this.timeline.cursor ?? this.timeline.view[0];
    for (const reach of REACHES_S) {
      const beats = await this.around(time, reach);
      const from = beatAt(beats, this.timeline.cursor)?.time_s ?? time;
      const beat = direction > 0 ? beats.find(({ time_s }) => time_s > from) : beats.findLast(({ time_s }) => time_s < from);
      if (beat) return this.timeline.goTo(beat.time_s);
    }
    notify(`There is no ${direction > 0 ? "later" : "earlier"} beat within half an hour.`);
  }

  /**
   * Edits the beat that is at the cursor now, wherever the cursor is when the edit's turn comes.
   * @param {object} edit Without its time.
   * @param {string} outcome
   */
  edit(edit, outcome) {
    const { cursor, isExact } = this.timeline;
    if (cursor === undefined || !isExact) return notify("Put the cursor on a beat first.");
    this.recording.change(JSON.stringify([edit, cursor]), async () => {
      const beat = beatAt(await this.around(cursor), cursor);
      if (!beat) throw new Error(`There is no beat at ${clock.format(cursor, 3)}.`);
      return { body: { edits: [{ ...edit, time_s: beat.time_s }] }, done: `${named(beat.time_s)} is ${outcome}.` };
    });
  }

  /** @param {string} letter */
  relabel(letter) {
    this.edit({ action: "relabel", class: letter }, `now ${letter}`);
  }

  remove() {
    this.edit({ action: "remove" }, "removed");
  }

  add() {
    const time_s = this.timeline.cursor;
    if (time_s !== undefined) this.recording.edit({ action: "add", time_s }, `${named(time_s)} is added.`);
  }
}
