// The words and colours of beat classes, spans and events.

import { COLOUR } from "./canvas.js";

/** @typedef {{time_s: number, label: string, class: string, template: number | null, interval_ms?: number | null}} Beat */
/** @typedef {{kind: string, from_s: number, to_s: number, source: string | null}} RhythmSpan */

/** @type {Record<string, {name: string, colour: string}>} */
export const CLASSES = {
  N: { name: "sinus", colour: COLOUR.muted },
  S: { name: "supraventricular", colour: COLOUR.blue },
  V: { name: "ventricular", colour: "#b84d00" },
  P: { name: "paced", colour: "#007a59" },
  Q: { name: "not known", colour: "#9c3f75" },
};

/** @type {Record<string, {name: string, colour: string}>} */
export const SPANS = {
  af: { name: "AF", colour: COLOUR.purple },
  flutter: { name: "flutter", colour: COLOUR.purple },
  irregular: { name: "brief irregular rhythm", colour: COLOUR.purple },
  paced: { name: "paced rhythm", colour: COLOUR.green },
  junctional: { name: "junctional rhythm", colour: COLOUR.sky },
  supraventricular: { name: "supraventricular rhythm", colour: COLOUR.sky },
  ventricular: { name: "ventricular rhythm", colour: COLOUR.vermilion },
  other_rhythm: { name: "other rhythm", colour: COLOUR.sky },
  pause: { name: "pause", colour: COLOUR.orange },
  noise: { name: "noise", colour: COLOUR.rule },
  calibration: { name: "calibration", colour: COLOUR.rule },
  excluded: { name: "excluded stretch", colour: COLOUR.rule },
};

/** The events that are single beats. The server lists them only when they are asked for. */
export const BEAT_EVENTS = ["ventricular_beat", "supraventricular_beat", "premature_beat", "artefact"];

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * @param {number} count
 * @param {string} thing
 */
export function counted(count, thing) {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, count > 9999 ? "\u202f" : "")} ${thing}${count === 1 ? "" : "s"}`;
}

/** @param {string} kind Of a span or another event. */
export function kindName(kind) {
  return SPANS[kind]?.name ?? kind.replaceAll("_", " ");
}

/**
 * Claims no more than is known: a detector only suggests AF, and intervals alone cannot tell a pause
 * from lost contact.
 * @param {{kind: string, source: string | null}} event
 * @param {boolean} hasEcg
 */
export function eventName({ kind, source }, hasEcg) {
  if (source !== "detector") return kindName(kind);
  if (kind === "pause" && !hasEcg) return "long interval";
  return ["af", "flutter"].includes(kind) ? `suggests ${kindName(kind)}` : kindName(kind);
}

/**
 * Shades the spans on a drawing, and names each in a band along its top.
 * @param {import("./canvas.js").Frame} frame
 * @param {RhythmSpan[]} spans
 * @param {number} band Its height in pixels.
 * @param {boolean} hasEcg
 */
export function drawSpans(frame, spans, band, hasEcg) {
  const { pen } = frame;
  const length = (/** @type {RhythmSpan} */ span) => span.to_s - span.from_s;
  // A short span lies on top of the long one that holds it.
  for (const span of spans.toSorted((a, b) => length(b) - length(a))) {
    const [left, right] = [Math.max(frame.x(span.from_s), frame.left), Math.min(frame.x(span.to_s), frame.right)];
    if (left > right) continue;
    const colour = SPANS[span.kind]?.colour ?? COLOUR.rule;
    if (right - left >= 1) frame.shade([span.from_s, span.to_s], `${colour}1a`);
    pen.fillStyle = `${colour}a0`;
    pen.fillRect(left, frame.top, Math.max(1.5, right - left), band);
    const name = eventName(span, hasEcg);
    pen.fillStyle = COLOUR.ink;
    if (band > 10 && pen.measureText(name).width < right - left - 4) pen.fillText(name, (left + right) / 2, frame.top + band / 2 + 1);
  }
}
