// Where the reader is in a recording: the part in view, the selection and the cursor. It fires
// `view`, `selection`, `cursor` and `stages` when those change, and `clock` when the recording's start does.

import { timeAt } from "./canvas.js";

/** @typedef {import("./canvas.js").Span} Span */
/** @typedef {{label: string, from_s: number, to_s: number, power_w?: number | null}} Stage */

const SHORTEST_VIEW_S = 5;
const DRAG_PX = 4;
/** A drag that begins this near to an end of the selection moves that end. */
const GRIP_PX = 6;
/** In a longer view of the tachogram, single beats cannot be told apart. */
export const BEATS_VISIBLE_S = 600;
/** How much is shown around a place that is gone to. */
const SURROUNDINGS_S = 120;

export class Timeline extends EventTarget {
  /** @type {Span | undefined} */
  selection;
  /** @type {number | undefined} */
  cursor;
  /** Whether the cursor was set finely enough to edit a beat there. */
  isExact = true;
  /** @type {Stage[]} */
  stages = [];

  /** @param {number} duration In seconds. */
  constructor(duration) {
    super();
    /** @type {Span} */
    this.whole = [0, Math.max(duration, SHORTEST_VIEW_S)];
    /** @type {Span} */
    this.view = this.whole;
  }

  /**
   * @param {string} kinds Separated by spaces.
   * @param {() => void} listener
   */
  on(kinds, listener) {
    kinds.split(" ").forEach((kind) => this.addEventListener(kind, listener));
  }

  /** @param {number} time */
  clamp(time) {
    return Math.min(Math.max(time, 0), this.whole[1]);
  }

  /**
   * Whether a typed time is within the recording, whose length is shown rounded.
   * @param {number} time
   */
  holds(time) {
    return 0 <= time && time <= Math.ceil(this.whole[1]);
  }

  /** @param {Span} span */
  show([from, to]) {
    const length = this.clamp(Math.max(to - from, SHORTEST_VIEW_S));
    const start = Math.min(this.clamp((from + to - length) / 2), this.whole[1] - length);
    this.view = [start, start + length];
    this.dispatchEvent(new Event("view"));
  }

  /** @param {number} time */
  centre(time) {
    const half = (this.view[1] - this.view[0]) / 2;
    this.show([time - half, time + half]);
  }

  /** @param {number} share Of the view; below zero is earlier. */
  move(share) {
    const [from, to] = this.view;
    this.centre((from + to) / 2 + share * (to - from));
  }

  /**
   * @param {number} factor Below one zooms in.
   * @param {number} [anchor] The time that stays in place: by default the cursor, if it is in view.
   */
  zoom(factor, anchor = this.cursor) {
    const [from, to] = this.view;
    const still = anchor !== undefined && from <= anchor && anchor <= to ? anchor : (from + to) / 2;
    const scale = Math.max(factor, SHORTEST_VIEW_S / (to - from));
    this.show([still - (still - from) * scale, still + (to - still) * scale]);
  }

  /** @param {Span | undefined} ends In either order. */
  select(ends) {
    const [from, to] = [this.clamp(Math.min(...(ends ?? [0]))), this.clamp(Math.max(...(ends ?? [0])))];
    this.selection = from < to ? [from, to] : undefined;
    this.dispatchEvent(new Event("selection"));
  }

  /** @param {number | undefined} time */
  point(time, isExact = true) {
    this.isExact = isExact;
    this.cursor = time === undefined ? undefined : Math.max(0, Math.round(time * 1000) / 1000);
    this.dispatchEvent(new Event("cursor"));
  }

  /**
   * Sets the cursor, and brings it into a view in which single beats show.
   * @param {number} time
   */
  goTo(time) {
    const [from, to] = this.view;
    if (to - from > BEATS_VISIBLE_S) this.showAround([time, time]);
    else if (time < from || time > to) this.centre(time);
    this.point(time);
  }

  /** @param {Span} span */
  showAround([from, to]) {
    const room = Math.max((to - from) / 5, (SURROUNDINGS_S - (to - from)) / 2);
    this.show([from - room, to + room]);
  }

  /** Has every time written anew. */
  retime() {
    ["clock", "view", "selection", "cursor"].forEach((kind) => this.dispatchEvent(new Event(kind)));
  }

  /** @param {Stage[]} stages */
  setStages(stages) {
    this.stages = stages.toSorted((a, b) => a.from_s - b.from_s);
    this.dispatchEvent(new Event("stages"));
  }

  /**
   * Lets a drag on `canvas` select, and two fingers zoom.
   * @param {HTMLCanvasElement} canvas
   * @param {() => Span} shown
   * @param {(time: number, event: PointerEvent) => void} click
   */
  follow(canvas, shown, click) {
    /** @type {Map<number, PointerEvent>} */
    const pointers = new Map();
    /** @type {Span | undefined} */
    let selectedBefore;
    canvas.addEventListener("pointerdown", (down) => {
      if (down.button !== 0) return;
      canvas.setPointerCapture(down.pointerId);
      pointers.set(down.pointerId, down);
      if (pointers.size === 1) {
        selectedBefore = this.selection;
        this.drag(canvas, down, shown(), click);
      } else {
        this.select(selectedBefore);
        this.pinch(canvas, pointers);
      }
    });
    canvas.addEventListener("pointermove", (move) => {
      canvas.classList.toggle("grips", this.farEnd(canvas, move, shown()) !== undefined);
    });
    canvas.addEventListener("lostpointercapture", ({ pointerId }) => {
      pointers.delete(pointerId);
      canvas.onpointermove = canvas.onpointerup = null;
    });
  }

  /**
   * The end of the selection that stays, if the pointer is on the other.
   * @param {HTMLCanvasElement} canvas
   * @param {PointerEvent} pointer
   * @param {Span} span
   */
  farEnd(canvas, pointer, span) {
    const time = timeAt(canvas, pointer, span);
    const [near, far] = this.selection?.toSorted((a, b) => Math.abs(a - time) - Math.abs(b - time)) ?? [];
    return Math.abs(near - time) <= (GRIP_PX * (span[1] - span[0])) / canvas.clientWidth ? far : undefined;
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {PointerEvent} down
   * @param {Span} span
   * @param {(time: number, event: PointerEvent) => void} click
   */
  drag(canvas, down, span, click) {
    const [start, kept] = [timeAt(canvas, down, span), this.farEnd(canvas, down, span)];
    // Whole seconds are easier to read and to type again, where a pixel is no finer than that.
    const grain = span[1] - span[0] > 120 ? 1 : 1000;
    const round = (/** @type {number} */ time) => Math.round(time * grain) / grain;
    let dragged = false;
    canvas.onpointermove = (move) => {
      dragged ||= Math.abs(move.clientX - down.clientX) > DRAG_PX;
      if (dragged) this.select([kept ?? round(start), round(timeAt(canvas, move, span))]);
    };
    canvas.onpointerup = () => dragged || click(Math.min(Math.max(start, span[0]), span[1]), down);
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Map<number, PointerEvent>} fingers
   */
  pinch(canvas, fingers) {
    const times = () => [...fingers.values()].map((finger) => timeAt(canvas, finger, this.view));
    const apart = () => Math.max(...times()) - Math.min(...times());
    canvas.onpointerup = null;
    canvas.onpointermove = (move) => {
      const before = apart();
      fingers.set(move.pointerId, move);
      if (before > 0 && apart() > 0) this.zoom(before / apart(), Math.min(...times()) + apart() / 2);
    };
  }
}
