// The ECG strip: every lead on millimetre paper, with each beat's class. It follows the cursor.

import { beatAt } from "./beats.js";
import { COLOUR, Frame, MARGIN, multiples, painter } from "./canvas.js";
import { one } from "./dom.js";
import { oneAtATime } from "./recording.js";
import { CLASSES, drawSpans } from "./rhythm.js";

/** @typedef {import("./canvas.js").Span} Span */
/** @typedef {import("./rhythm.js").Beat} Beat */
/**
 * @typedef {object} Lead
 * @property {string} lead
 * @property {number} rate_hz
 * @property {number} from_s
 * @property {number} step_s
 * @property {(number | null)[]} min_mv
 * @property {(number | null)[]} max_mv
 */
/**
 * @typedef {object} Strip
 * @property {Span} span
 * @property {number} speed In mm/s.
 * @property {number} duration_s
 * @property {Lead[]} leads
 * @property {Beat[] | null} beats
 * @property {import("./rhythm.js").RhythmSpan[]} spans
 */

/** A millimetre, as CSS defines it. */
const MM_PX = 96 / 25.4;
/** The height of a lead's row, by the number of leads. The last holds for any more. */
const ROWS_MM = [50, 40, 30, 20];
/** The room above the leads, for the spans' names and the beats' classes. */
const MARKS_MM = 10;
const BAND_PX = 14;
const AXIS_PX = 22;
/** If the tallest lead's swing is outside this range, the signal's unit is not the one it claims. */
const PLAUSIBLE_MV = [0.02, 40];
const PAPER = { fine: "#fbeae7", bold: "#efb9b2" };

export class Ecg {
  /** @type {Strip | undefined} */
  strip;
  from = 0;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {import("./recording.js").Recording} recording
   * @param {import("./timeline.js").Timeline} timeline
   */
  constructor(canvas, recording, timeline) {
    this.canvas = canvas;
    this.recording = recording;
    this.timeline = timeline;
    this.speed = one("[name=ecg-speed]", HTMLSelectElement);
    this.gain = one("[name=ecg-gain]", HTMLSelectElement);
    this.repaint = painter(canvas, () => this.draw());
    this.load = oneAtATime(() => this.fetch());
    recording.onRevision(this.load);
    this.speed.addEventListener("change", () => this.centre(timeline.cursor ?? this.from));
    this.gain.addEventListener("change", this.repaint);
    timeline.on("selection cursor", this.repaint);
    timeline.on("cursor", () => {
      const [{ cursor }, edge] = [timeline, this.length() / 20];
      if (cursor !== undefined && (cursor < this.from + edge || cursor > this.from + this.length() - edge)) this.centre(cursor);
    });
    timeline.follow(canvas, () => this.shown(), (time) => timeline.point(time));
  }

  /** The seconds that fit across the paper. */
  length(speed = Number(this.speed.value)) {
    return Math.max(1, this.canvas.clientWidth - MARGIN.left - MARGIN.right) / (speed * MM_PX);
  }

  /** @returns {Span} */
  shown() {
    const from = this.strip?.span[0] ?? 0;
    return [from, from + this.length(this.strip?.speed)];
  }

  /** @param {number} time */
  centre(time) {
    const latest = (this.strip?.duration_s ?? Infinity) - this.length();
    this.from = Math.max(0, Math.min(time - this.length() / 2, latest));
    this.load();
  }

  /** @param {number} pages Below zero is earlier. */
  turnPages(pages) {
    this.centre(this.from + (pages + 0.5) * this.length());
    this.timeline.goTo(this.from + this.length() / 2);
  }

  async fetch() {
    const [from_s, to_s, speed] = [this.from, this.from + this.length(), Number(this.speed.value)];
    const strip = await this.recording.read("ecg", { from_s, to_s, points: 4000, leads: "all" });
    const leads = [strip, ...(strip.other_leads ?? [])];
    this.strip = { ...strip, span: [from_s, to_s], speed, leads };
    this.canvas.style.height = `${MARGIN.top + (MARKS_MM + leads.length * rowMm(leads)) * MM_PX + AXIS_PX}px`;
    this.repaint();
  }

  draw() {
    const { strip, timeline, canvas } = this;
    if (!strip) return;
    const span = this.shown();
    // The canvas has grown wider since the strip was fetched.
    if (span[1] > strip.span[1] + 0.01) this.load();
    const row = rowMm(strip.leads);
    const height = MARKS_MM + strip.leads.length * row;
    // The frame's values are millimetres, down from its top.
    const frame = new Frame(canvas, span, [height, 0], { ...MARGIN, bottom: AXIS_PX });
    const extents = strip.leads.map(extent);
    const swing = Math.max(...extents.map(([least, most]) => most - least));
    const isInMv = swing === 0 || (PLAUSIBLE_MV[0] <= swing && swing <= PLAUSIBLE_MV[1]);
    const gain = isInMv ? Number(this.gain.value) : (0.9 * row) / swing;
    const middle = (/** @type {number} */ index) => MARKS_MM + (index + 0.5) * row;
    this.gain.disabled = !isInMv;
    one("#scale", HTMLElement).textContent = isInMv
      ? `${strip.speed} mm/s, ${gain} mm/mV: a large square is ${5 / strip.speed} s by ${5 / gain} mV. ${strip.leads[0].rate_hz} Hz.`
      : `${strip.speed} mm/s. The height is fitted and has no scale: a swing of ${Number(swing.toPrecision(2))} cannot be an ECG in mV.`;

    frame.timeAxis();
    strip.leads.forEach(({ lead }, index) => drawName(frame, lead, middle(index), isInMv && gain < row ? gain : 0));
    for (const [side, colour] of /** @type {const} */ ([[1, PAPER.fine], [5, PAPER.bold]])) {
      if (isInMv || side === 5) frame.grid(multiples(span, side / strip.speed), isInMv ? multiples([0, height], side) : [], colour);
    }
    frame.enclose();
    drawSpans(frame, strip.spans, BAND_PX, true);
    // A selection with no end in sight would only dim the trace.
    if (timeline.selection?.some((end) => span[0] < end && end < span[1])) frame.select(timeline.selection);
    if (timeline.cursor !== undefined) frame.shade([timeline.cursor, timeline.cursor], COLOUR.blue);
    strip.leads.forEach((lead, index) => {
      const level = (extents[index][0] + extents[index][1]) / 2;
      drawSignal(frame, lead, (millivolts) => frame.y(middle(index) - gain * (millivolts - level)));
    });
    const beats = strip.beats ?? [];
    drawBeats(frame, beats, beatAt(beats, timeline.cursor));
    canvas.dataset.classes = beats.map((beat) => beat.class).join("");
    canvas.dataset.seconds = String(span[1] - span[0]);
    canvas.ariaLabel = `ECG, leads ${strip.leads.map(({ lead }) => lead).join(", ")}`;
  }
}

/** @param {Lead[]} leads */
function rowMm(leads) {
  return ROWS_MM[Math.min(leads.length, ROWS_MM.length) - 1];
}

/**
 * @param {Lead} lead
 * @returns {Span}
 */
function extent({ min_mv, max_mv }) {
  const present = [...min_mv, ...max_mv].filter((value) => value !== null);
  return present.length ? [Math.min(...present), Math.max(...present)] : [0, 0];
}

/**
 * A lead's name in the margin, over a calibration pulse of 1 mV.
 * @param {Frame} frame
 * @param {string} name
 * @param {number} middle Of its row.
 * @param {number} pulse Its height; zero for none.
 */
function drawName(frame, name, middle, pulse) {
  const { pen, left } = frame;
  const [top, foot] = [frame.y(middle - pulse / 2), frame.y(middle + pulse / 2)];
  pen.fillStyle = COLOUR.ink;
  pen.fillText(name.replace(/^(ECG |lead\s*)(?=.)/i, "").slice(0, 10), left / 2, top - 9, left - 4);
  if (pulse === 0) return;
  pen.strokeStyle = COLOUR.muted;
  pen.beginPath();
  for (const [x, y] of [[-14, foot], [-8, foot], [-8, top], [8, top], [8, foot], [14, foot]]) pen.lineTo(left / 2 + x, y);
  pen.stroke();
}

/**
 * @param {Frame} frame
 * @param {Lead} lead
 * @param {(millivolts: number) => number} y
 */
function drawSignal(frame, { from_s, step_s, min_mv, max_mv }, y) {
  const { pen } = frame;
  pen.strokeStyle = COLOUR.ink;
  pen.beginPath();
  min_mv.forEach((low, index) => {
    if (low === null) return;
    const x = frame.x(from_s + index * step_s);
    if (min_mv[index - 1] === null) pen.moveTo(x, y(low));
    pen.lineTo(x, y(low));
    pen.lineTo(x, y(max_mv[index] ?? low));
  });
  pen.stroke();
}

/**
 * Each beat's class over it, and between them the intervals in ms.
 * @param {Frame} frame
 * @param {Beat[]} beats
 * @param {Beat | undefined} chosen
 */
function drawBeats(frame, beats, chosen) {
  const { pen } = frame;
  const [y, plain] = [frame.top + BAND_PX + 11, pen.font];
  beats.forEach((beat, index) => {
    const [x, before, { colour }] = [frame.x(beat.time_s), beats[index - 1], CLASSES[beat.class]];
    pen.fillStyle = colour;
    if (beat === chosen) {
      pen.fillRect(x - 8, y - 9, 16, 17);
      pen.fillStyle = "#fff";
    }
    pen.font = beat.class === "N" ? plain : `bold ${plain}`;
    pen.fillText(beat.class, x, y);
    pen.font = plain;
    if (!before || x - frame.x(before.time_s) < 42) return;
    pen.fillStyle = COLOUR.muted;
    pen.fillText(String(Math.round(1000 * (beat.time_s - before.time_s))), frame.x((beat.time_s + before.time_s) / 2), y);
  });
}
