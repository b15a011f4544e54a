// What the drawings share: sharp pixels, colours and axes.

import * as clock from "./clock.js";

/** Those of the printed plots. Colour-blind readers tell them apart. */
export const COLOUR = {
  ink: "#1c2530",
  muted: "#55616e",
  rule: "#a9b2bc",
  grid: "#e4e8ec",
  blue: "#0072b2",
  vermilion: "#d55e00",
  green: "#009e73",
  purple: "#cc79a7",
  orange: "#e69f00",
  sky: "#56b4e9",
};

/** The room for the axes, so that drawings above one another line up. */
export const MARGIN = { left: 56, right: 14, top: 8, bottom: 38 };

const TIME_STEPS_S = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 14400, 21600, 43200, 86400];

/** @typedef {[from: number, to: number]} Span */

/**
 * Clears a canvas, and readies it for drawing in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 */
export function begin(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = `11.5px ${getComputedStyle(canvas).fontFamily}`;
  pen.lineJoin = "round";
  pen.textBaseline = "middle";
  pen.textAlign = "center";
  return { pen, width, height };
}

/**
 * Makes `draw` run once before the next frame, however often it is asked for, and when the canvas
 * changes its size.
 * @param {HTMLCanvasElement} canvas
 * @param {() => void} draw
 */
export function painter(canvas, draw) {
  let frame = 0;
  const repaint = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(draw);
  };
  new ResizeObserver(repaint).observe(canvas);
  return repaint;
}

/**
 * @param {Span} span
 * @param {number} step
 */
export function multiples([from, to], step) {
  const first = Math.ceil(from / step);
  const count = Math.max(0, Math.floor(to / step) - first + 1);
  return Array.from({ length: count }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

/**
 * About `count` round values within a span.
 * @param {Span} span
 * @param {number} count
 */
export function ticks(span, count) {
  const rough = (span[1] - span[0]) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  return multiples(span, power * ([1, 2, 5].find((factor) => 1.3 * factor * power >= rough) ?? 10));
}

/** @param {number} value */
export function figure(value) {
  return String(value).replace("-", "−");
}

/**
 * The time under a pointer, on a canvas that shows `span`.
 * @param {HTMLCanvasElement} canvas
 * @param {MouseEvent} event
 * @param {Span} span
 */
export function timeAt(canvas, event, [from, to]) {
  const { left, width } = canvas.getBoundingClientRect();
  return from + ((event.clientX - left - MARGIN.left) / (width - MARGIN.left - MARGIN.right)) * (to - from);
}

/** A drawing of values over time. */
export class Frame {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Span} times
   * @param {Span} values
   */
  constructor(canvas, times, values, margin = MARGIN) {
    const { pen, width, height } = begin(canvas);
    this.pen = pen;
    this.times = times;
    this.values = values;
    this.left = margin.left;
    this.right = width - margin.right;
    this.top = margin.top;
    this.bottom = height - margin.bottom;
  }

  /** @param {number} time */
  x(time) {
    return this.left + ((time - this.times[0]) / (this.times[1] - this.times[0])) * (this.right - this.left);
  }

  /** @param {number} value */
  y(value) {
    return this.bottom - ((value - this.values[0]) / (this.values[1] - this.values[0])) * (this.bottom - this.top);
  }

  /**
   * @param {number[]} times
   * @param {number[]} values
   * @param {string} colour
   */
  grid(times, values, colour) {
    const { pen, left, right, top, bottom } = this;
    pen.fillStyle = colour;
    times.forEach((time) => pen.fillRect(Math.round(this.x(time)), top, 1, bottom - top));
    values.forEach((value) => pen.fillRect(left, Math.round(this.y(value)), right - left, 1));
  }

  /**
   * Draws the axes, and keeps what is drawn next within them.
   * @param {string} label Of the values.
   */
  axes(label) {
    const { pen, left, top, bottom } = this;
    const values = ticks(this.values, (bottom - top) / 42);
    this.grid(this.timeAxis(), values, COLOUR.grid);
    pen.fillStyle = COLOUR.muted;
    pen.textAlign = "right";
    values.forEach((value) => pen.fillText(figure(value), left - 6, this.y(value)));
    pen.textAlign = "center";
    pen.fillStyle = COLOUR.ink;
    pen.fillText(clock.hasStart() ? "Time of day" : "Time from the start (h:mm:ss)", (left + this.right) / 2, bottom + 29);
    pen.save();
    pen.rotate(-Math.PI / 2);
    pen.fillText(label, -(top + bottom) / 2, 8);
    pen.restore();
    this.enclose();
  }

  /** Writes round times under the drawing, and gives them. */
  timeAxis() {
    const { pen, left, right, bottom } = this;
    const [from, to] = this.times;
    const least = (/** @type {number} */ step) => ((to - from) * (pen.measureText(clock.mark(to, step, to)).width + 32)) / (right - left);
    const step = TIME_STEPS_S.find((step) => step >= least(step)) ?? 86400 * Math.ceil(least(86400) / 86400);
    const marks = clock.marks(this.times, step);
    pen.fillStyle = COLOUR.muted;
    for (const { time, text } of marks) {
      pen.fillText(text, Math.min(this.x(time), right + MARGIN.right - pen.measureText(text).width / 2 - 1), bottom + 12);
    }
    return marks.map(({ time }) => time);
  }

  /** Draws the border, and keeps what is drawn next within it. */
  enclose() {
    const { pen, left, right, top, bottom } = this;
    pen.strokeStyle = COLOUR.rule;
    pen.strokeRect(left + 0.5, top + 0.5, right - left - 1, bottom - top);
    pen.beginPath();
    pen.rect(left, top, right - left, bottom - top);
    pen.clip();
  }

  /**
   * The selection, with the ends by which it is resized.
   * @param {Span} span
   */
  select(span) {
    this.shade(span, `${COLOUR.orange}22`);
    span.forEach((end) => this.shade([end, end], COLOUR.orange));
  }

  /**
   * Shades a stretch, at least one pixel wide.
   * @param {Span} span
   * @param {string} colour
   */
  shade([from, to], colour) {
    const [left, right] = [Math.max(this.x(from), this.left - 2), Math.min(this.x(to), this.right + 2)];
    this.pen.fillStyle = colour;
    if (left <= right) this.pen.fillRect(left, this.top, Math.max(1, right - left), this.bottom - this.top);
  }
}
