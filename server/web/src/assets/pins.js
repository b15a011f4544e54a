// The places of which the report prints a strip. Each call adds or removes one, so a colleague's pins stay.

import * as clock from "./clock.js";
import { all, make, notify, one } from "./dom.js";
import { attempt, onSubmit } from "./forms.js";
import { nowAndOnUpdate } from "./regions.js";
import { call } from "./server.js";

/** @typedef {{time_s: number, label: string | null}} Pin */

export class Pins {
  /** What the list was last made from. */
  shown = "";

  /**
   * @param {import("./recording.js").Recording} recording
   * @param {import("./timeline.js").Timeline} timeline
   */
  constructor(recording, timeline) {
    this.recording = recording;
    this.timeline = timeline;
    this.path = `${recording.path}/pinned-strips`;
    this.list = one("#pin-list", HTMLElement);
    for (const form of all("#pin", HTMLFormElement)) onSubmit(form, () => this.add(form));
    nowAndOnUpdate(() => this.show());
    timeline.on("clock", () => this.show());
  }

  /** @param {HTMLFormElement} form */
  async add(form) {
    const { cursor } = this.timeline;
    if (cursor === undefined) throw new Error("First click the place that the strip should show.");
    await call(`POST ${this.path}`, { time_s: this.timeline.clamp(cursor), label: one("input", HTMLInputElement, form).value });
    form.reset();
    notify(`The report prints the strip at ${clock.moment(cursor)}.`);
    await this.recording.refreshPage();
  }

  /** @param {Pin} pin */
  async remove({ time_s }) {
    await call(`DELETE ${this.path}/${time_s}`);
    notify(`The strip at ${clock.moment(time_s)} is no longer pinned.`);
    await this.recording.refreshPage();
  }

  show() {
    /** @type {Pin[]} */
    const pins = JSON.parse(one("#pinned", HTMLElement).dataset.pins ?? "[]");
    const words = JSON.stringify(pins.map(({ time_s, label }) => [time_s, clock.moment(time_s), label]));
    // The page is brought up to date often, and a button must not be replaced while it is pressed.
    if (words === this.shown) return;
    const hadFocus = this.list.contains(document.activeElement);
    this.shown = words;
    this.list.replaceChildren(...pins.map((pin) => this.item(pin)));
    one("#pins", HTMLElement).hidden = pins.length === 0;
    if (hadFocus) one("#viewer", HTMLElement).focus({ preventScroll: true });
  }

  /** @param {Pin} pin */
  item(pin) {
    const time = clock.moment(pin.time_s);
    const onclick = () => this.timeline.goTo(pin.time_s);
    const go = make("button", { type: "button", title: "Go there", onclick }, time, ...(pin.label ? [" ", make("bdi", {}, pin.label)] : []));
    if (!this.recording.facts.may_write) return make("li", {}, go);
    const label = `Remove the pin at ${time}`;
    const remove = make("button", { type: "button", ariaLabel: label, title: label }, "✕");
    remove.onclick = () => attempt(remove, () => this.remove(pin));
    // Elsewhere in the viewer, Delete removes the beat at the cursor.
    const onkeydown = (/** @type {KeyboardEvent} */ event) => {
      if (event.key !== "Delete") return;
      event.preventDefault();
      remove.click();
    };
    return make("li", { onkeydown }, go, remove);
  }
}
