// Times from a recording's start, as people read and type them.

/**
 * `1:05:09`, or with `decimals`, `1:05:09.250`.
 * @param {number} seconds
 */
export function format(seconds, decimals = 0) {
  const [whole = "0", fraction] = Math.max(0, seconds).toFixed(decimals).split(".");
  const two = (/** @type {number} */ count) => String(Math.floor(count) % 60).padStart(2, "0");
  const total = Number(whole);
  return `${Math.floor(total / 3600)}:${two(total / 60)}:${two(total)}${fraction ? `.${fraction}` : ""}`;
}

/**
 * The second in which something happened, as results name it.
 * @param {number} seconds
 */
export function moment(seconds) {
  return format(Math.floor(seconds + 1e-6));
}

/**
 * `3.7 s`, `45 s`, `12 min` or `2 h 5 min`.
 * @param {number} seconds
 */
export function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 120) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/**
 * Reads `h:mm:ss`, `m:ss` or seconds, each with or without a fraction.
 * @param {string} text
 * @returns {number | undefined}
 */
export function parse(text) {
  const plain = text.trim().replace(",", ".");
  if (!/^\d+(:[0-5]?\d){0,2}(\.\d+)?$/.test(plain)) return undefined;
  return plain.split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
}

/**
 * The time of day on the recorder's clock.
 * @param {string} start Such as `2026-01-05T09:30:00`.
 * @param {number} seconds
 */
export function timeOfDay(start, seconds) {
  return new Date(Date.parse(`${start}Z`) + 1000 * Math.round(seconds)).toISOString().slice(11, 19);
}

/**
 * An instant in the reader's time zone, to the minute.
 * @param {string} instant In RFC 3339.
 */
export function local(instant) {
  const at = new Date(instant);
  return new Date(at.getTime() - 60_000 * at.getTimezoneOffset()).toISOString().slice(0, 16).replace("T", " ");
}
