// The event list: episodes, runs, pauses and the fastest and slowest minute, and the edits of a span.

import * as clock from "./clock.js";
import { all, make, notify, one } from "./dom.js";
import { oneAtATime } from "./recording.js";
import { BEAT_EVENTS, SPANS, capital, counted, eventName, kindName } from "./rhythm.js";

/** @typedef {import("./rhythm.js").RhythmSpan & {time_s: number, beats?: number, rate_bpm?: number | null}} RhythmEvent */

const PAGE = 100;
/** The cursor's time is rounded, so an event this near to it is at it. */
const AT_S = 0.002;
/** @type {Record<string, string>} */
const SOURCES = { file: "Labelled in the file.", detector: "Found by Tacho, and not confirmed.", reviewer: "Set or confirmed by a reviewer." };

/**
 * @param {RhythmEvent} a
 * @param {RhythmEvent | undefined} b
 */
const isSame = (a, b) => a.kind === b?.kind && Math.abs(a.from_s - b.from_s) < AT_S;

export class Events {
  /** @type {RhythmEvent[]} The page that is listed. */
  items = [];
  /** @type {number | undefined} The page begins after this time. */
  after;
  /** @type {RhythmEvent | undefined} */
  chosen;

  /**
   * @param {import("./recording.js").Recording} recording
   * @param {import("./timeline.js").Timeline} timeline
   */
  constructor(recording, timeline) {
    this.recording = recording;
    this.timeline = timeline;
    this.filter = one("[name=event-kind]", HTMLSelectElement);
    this.list = one("#event-list", HTMLElement);
    this.load = oneAtATime(() => this.fetch());
    this.findChosen = oneAtATime(() => this.fetchChosen());
    recording.onRevision(this.load);
    recording.onRevision(this.findChosen);
    timeline.on("clock", this.load);
    this.filter.addEventListener("change", () => this.listFrom(undefined));
    timeline.on("selection", () => this.showChosen());
    this.showChosen();
  }

  /**
   * @param {Record<string, string | number | undefined>} query
   * @returns {Promise<{items: RhythmEvent[], next_cursor: string | null, counts: Record<string, number>}>}
   */
  search(query) {
    return this.recording.read("events", { kind: this.filter.value || undefined, ...query });
  }

  /** @param {number | undefined} time */
  listFrom(time) {
    this.after = time !== undefined && time > AT_S ? time - AT_S : undefined;
    return this.load();
  }

  async fetch() {
    const { items, next_cursor, counts } = await this.search({ from_s: this.after, limit: PAGE });
    const hadFocus = this.list.contains(document.activeElement);
    this.items = items;
    this.list.replaceChildren(...items.map((event) => make("li", {}, this.row(event))));
    if (hadFocus) this.list.focus({ preventScroll: true });
    one("#no-events", HTMLElement).hidden = items.length > 0 || this.after !== undefined;
    one("[data-command=earlier-events]", HTMLElement).hidden = this.after === undefined;
    one("[data-command=later-events]", HTMLElement).hidden = !next_cursor;
    this.showKinds(counts);
    this.showChosen();
  }

  /** @param {Record<string, number>} counts */
  showKinds(counts) {
    const { filter, recording } = this;
    const chosen = filter.value;
    const kinds = new Set([...Object.keys(counts).filter((kind) => counts[kind] > 0 && !BEAT_EVENTS.includes(kind)), ...BEAT_EVENTS, chosen]);
    const option = (/** @type {string} */ kind) => {
      const name = kind === "pause" && !recording.facts.has_ecg ? "long interval" : kindName(kind);
      return new Option(capital(name) + (kind in counts ? ` (${counts[kind]})` : ""), kind);
    };
    const offered = [...kinds].filter((kind) => kind && (kind === chosen || counts[kind] !== 0));
    filter.replaceChildren(filter.options[0], ...offered.map(option));
    filter.value = chosen;
  }

  /** @param {RhythmEvent} event */
  name(event) {
    return capital(eventName(event, this.recording.facts.has_ecg));
  }

  /** @param {RhythmEvent} event */
  row(event) {
    const time = make("span", { className: "muted" }, clock.moment(event.time_s));
    const size = make("span", { className: "muted" }, measures(event)[0] ?? "");
    return make("button", { type: "button", tabIndex: -1, onclick: () => this.choose(event) }, time, " ", make("span", {}, this.name(event)), " ", size);
  }

  /** @param {RhythmEvent} event */
  choose(event) {
    const { timeline } = this;
    this.chosen = event;
    if (BEAT_EVENTS.includes(event.kind)) {
      timeline.select(undefined);
      timeline.goTo(event.time_s);
    } else {
      timeline.showAround([event.from_s, event.to_s]);
      timeline.select([event.from_s, event.to_s]);
      timeline.point(event.time_s);
    }
    this.scrollToChosen();
  }

  scrollToChosen() {
    const { list } = this;
    const row = list.querySelector("[aria-current]")?.getBoundingClientRect();
    const { top, bottom } = list.getBoundingClientRect();
    // `scrollIntoView` would move the page too.
    if (row && (row.top < top || row.bottom > bottom)) list.scrollTop += row.top - (top + bottom) / 2;
  }

  /** After an edit, the chosen event may have other bounds or another source, or be gone. */
  async fetchChosen() {
    const { chosen } = this;
    if (!chosen) return;
    const { items } = await this.search({ kind: chosen.kind, before_s: chosen.to_s + AT_S, limit: 20 });
    if (this.chosen !== chosen) return;
    const overlaps = (/** @type {RhythmEvent} */ event) => event.from_s < chosen.to_s - AT_S && event.to_s > chosen.from_s + AT_S;
    this.chosen = items.find((event) => isSame(event, chosen)) ?? items.find(overlaps);
    this.showChosen();
  }

  showChosen() {
    const { chosen, timeline: { selection } } = this;
    all("button", HTMLButtonElement, this.list).forEach((row, index) => (row.ariaCurrent = isSame(this.items[index], chosen) ? "true" : null));
    const lines = chosen ? [this.name(chosen), [clock.moment(chosen.time_s), ...measures(chosen)].join(", "), SOURCES[chosen.source ?? ""] ?? ""] : [];
    one("#event", HTMLElement).replaceChildren(make("strong", {}, lines[0] ?? "No event is chosen."), ...lines.slice(1).map((line) => make("small", {}, ` ${line}`)));
    const span = chosen && chosen.kind in SPANS ? chosen : undefined;
    const isMoved = span && selection && Math.abs(selection[0] - span.from_s) + Math.abs(selection[1] - span.to_s) > AT_S;
    const isStretch = chosen && !BEAT_EVENTS.includes(chosen.kind);
    /** @type {Record<string, unknown>} */
    const allowed = {
      "event-start": isStretch,
      "event-end": isStretch,
      "confirm-span": span && span.source !== "reviewer",
      "reject-span": span,
      // A pause lasts from beat to beat, and a selection elsewhere is meant for something else.
      "resize-span": isMoved && span.kind !== "pause" && selection[0] < span.to_s && selection[1] > span.from_s,
    };
    for (const button of all("#with-event button", HTMLButtonElement)) button.disabled = !allowed[button.dataset.command ?? ""];
  }

  /**
   * The nearest event on one side of the cursor.
   * @param {1 | -1} direction
   * @param {string} [kind] In place of the list's.
   */
  async beyondCursor(direction, kind = this.filter.value || undefined) {
    const { cursor, whole } = this.timeline;
    const side = direction > 0 ? { from_s: cursor === undefined ? undefined : cursor + AT_S } : { before_s: Math.max(0, (cursor ?? whole[1] + 1) - AT_S) };
    return (await this.search({ kind, ...side, limit: 1 })).items.at(0);
  }

  /** @param {1 | -1} direction */
  async step(direction) {
    const { chosen, items, timeline: { cursor } } = this;
    // Within the chosen event the list gives the order, since several events can begin together.
    const isWithin = chosen && cursor !== undefined && chosen.from_s - AT_S <= cursor && cursor <= chosen.to_s + AT_S;
    const index = isWithin ? items.findIndex((event) => isSame(event, chosen)) : -1;
    const event = (index >= 0 && items[index + direction]) || (await this.beyondCursor(direction));
    if (!event) return notify(`There is no ${direction > 0 ? "later" : "earlier"} event.`);
    this.choose(event);
    if (this.items.some((listed) => isSame(listed, event))) return;
    await (direction > 0 ? this.listFrom(event.time_s) : this.listUpTo(event.time_s));
    this.scrollToChosen();
  }

  async nextArtefact() {
    const event = await this.beyondCursor(1, BEAT_EVENTS.join(","));
    if (!event) return notify("There is no later ectopic beat or artefact.");
    this.choose(event);
    notify(`At ${clock.moment(event.time_s)}: ${kindName(event.kind)}.`);
  }

  /** @param {number} time */
  async listUpTo(time) {
    const { items } = await this.search({ before_s: time + AT_S, limit: PAGE - 10 });
    await this.listFrom(items.length < PAGE - 10 ? undefined : items.at(-1)?.time_s);
  }

  /** @param {1 | -1} direction */
  async turnPage(direction) {
    await (direction > 0 ? this.listFrom(this.items.at(-1)?.time_s) : this.listUpTo(this.after ?? 0));
    this.list.scrollTop = direction > 0 ? 0 : this.list.scrollHeight;
  }

  /** @param {"from_s" | "to_s"} end */
  goToEnd(end) {
    if (this.chosen) this.timeline.point(this.chosen[end]);
  }

  /**
   * @param {string} action
   * @param {string} outcome
   * @param {object} [more] Further fields of the edit.
   */
  editChosen(action, outcome, more) {
    if (!this.chosen) return;
    const { kind, from_s, to_s } = this.chosen;
    const name = action === "reject" ? eventName(this.chosen, this.recording.facts.has_ecg).replace("suggests", "suggested") : kindName(kind);
    this.recording.edit({ action, kind, from_s, to_s, ...more }, `The ${name} at ${clock.moment(from_s)} is ${outcome}.`);
  }

  confirm() {
    this.editChosen("mark", "confirmed");
  }

  reject() {
    /** @type {Record<string, string>} */
    const outcomes = { pause: "now noise", excluded: "taken back in" };
    this.editChosen("reject", outcomes[this.chosen?.kind ?? ""] ?? "rejected");
    this.timeline.select(undefined);
  }

  resize() {
    const { selection } = this.timeline;
    if (selection) this.editChosen("resize", "resized", { new_from_s: selection[0], new_to_s: selection[1] });
  }

  /**
   * Makes the selection a span.
   * @param {string} kind
   */
  mark(kind) {
    const [from_s, to_s] = this.timeline.selection ?? [];
    if (from_s === undefined || to_s === undefined) return;
    const edit = kind === "excluded" ? { action: "exclude", from_s, to_s } : { action: "mark", kind, from_s, to_s };
    this.recording.edit(edit, kind === "excluded" ? "The stretch is excluded." : `The stretch is marked as ${kindName(kind)}.`);
    this.timeline.select(undefined);
  }
}

/**
 * How large an event is, the most telling measure first.
 * @param {RhythmEvent} event
 */
function measures({ kind, from_s, to_s, beats, rate_bpm }) {
  const rate = rate_bpm ? [`${Math.round(rate_bpm)}/min`] : [];
  if (BEAT_EVENTS.includes(kind)) return [];
  if (kind.endsWith("_minute")) return rate;
  if (kind.endsWith("_run")) return [counted(beats ?? 0, "beat"), ...rate];
  return [clock.duration(to_s - from_s), ...(kind === "pause" ? [] : rate)];
}
