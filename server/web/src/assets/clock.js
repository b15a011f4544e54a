// Times in the page's recording, as people read and type them: by the clock where its start is known,
// and otherwise from its start. They are worded as `tacho_report::Clock` words them.

const DAY_S = 86_400;
const ELAPSED = /^\d+(:[0-5]?\d){0,2}(\.\d+)?$/;
const TIME_OF_DAY = /^(\d\d?):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(?:\s*\(?day\s*([1-9]\d*)\)?)?$/i;

/** @type {number | undefined} The recording's start, in seconds after midnight. */
let start;

/** @param {number} count */
const two = (count) => String(Math.floor(count)).padStart(2, "0");

/** @param {string} text As `h:mm:ss`, `m:ss` or seconds. */
const secondsOf = (text) => text.split(":").reduce((sum, part) => 60 * sum + Number(part), 0);

/**
 * @param {string | undefined} time The time of day at the recording's start, as `08:04:00`.
 * @returns {boolean} Whether that changes how times are written.
 */
export function setStart(time) {
  const before = start;
  start = time ? Math.floor(secondsOf(time)) : undefined;
  return start !== before;
}

export function hasStart() {
  return start !== undefined;
}

/**
 * From the recording's start, whether or not its time of day is known: `1:05:09`, or with `decimals`,
 * `1:05:09.250`.
 * @param {number} seconds
 */
export function elapsed(seconds, decimals = 0) {
  const [whole = "0", fraction] = Math.max(0, seconds).toFixed(decimals).split(".");
  const total = Number(whole);
  return `${Math.floor(total / 3600)}:${two((total / 60) % 60)}:${two(total % 60)}${fraction ? `.${fraction}` : ""}`;
}

/**
 * `09:09:09`, or with `decimals`, `09:09:09.250`. After the first 24 hours a time could be one of
 * several, so it names its calendar day: `09:09:09 (day 2)`. Without a start, it is as [elapsed].
 * @param {number} seconds
 */
export function format(seconds, decimals = 0, namesDay = false) {
  if (start === undefined) return elapsed(seconds, decimals);
  const rounded = Number(Math.max(0, seconds).toFixed(decimals));
  const total = start + rounded;
  const day = rounded < DAY_S && !namesDay ? "" : ` (day ${Math.floor(total / DAY_S) + 1})`;
  return elapsed(total % DAY_S, decimals).replace(/^\d:/, "0$&") + day;
}

/**
 * As a field holds it, so that [parse] gives it back to the millisecond.
 * @param {number} seconds
 */
export function exact(seconds) {
  return format(seconds, Number.isInteger(seconds) ? 0 : 3);
}

/**
 * The second in which something happened, as results name it.
 * @param {number} seconds
 */
export function moment(seconds) {
  return format(Math.floor(seconds + 1e-6));
}

/**
 * A time on an axis that ends at `end`. If some of its times name their day, all do.
 * @param {number} time
 * @param {number} step Between its marks. Close ones keep their seconds, as `09:31` could be minutes and seconds.
 * @param {number} end
 */
export function mark(time, step, end) {
  const text = format(time, step < 1 ? 1 : 0, end >= DAY_S);
  return hasStart() && step >= 600 ? text.replace(/^(\d+:\d+):\d+/, "$1") : text;
}

/**
 * The marks of an axis, at round times of the clock.
 * @param {[number, number]} span
 * @param {number} step In seconds.
 */
export function marks([from, to], step) {
  const offset = start ?? 0;
  const first = Math.ceil((from + offset) / step);
  return Array.from({ length: Math.max(0, Math.floor((to + offset) / step) - first + 1) }, (_, index) => {
    const time = Number(((first + index) * step - offset).toFixed(3));
    return { time, text: mark(time, step, to) };
  });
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
 * The seconds from the recording's start that a text names. They may lie outside the recording.
 *
 * With a start, it is a time of day: `23:05`, `23:05:09.25` or `23:05 day 2`. Without a start, or after a
 * plus sign, it is `h:mm:ss`, `m:ss` or seconds from the start.
 * @param {string} text
 * @param {number} [after] A time of day that names no day is its first occurrence from here on.
 * @returns {number | undefined}
 */
export function parse(text, after = 0) {
  const plain = text.trim().replace(",", ".");
  if (start === undefined || plain.startsWith("+")) {
    const time = plain.replace(/^\+\s*/, "");
    return ELAPSED.test(time) ? secondsOf(time) : undefined;
  }
  const [, hours, minutes, seconds = 0, day] = TIME_OF_DAY.exec(plain) ?? [];
  const ofDay = secondsOf(`${hours}:${minutes}:${seconds}`);
  if (!(ofDay <= DAY_S)) return undefined;
  const onFirstDay = Number((ofDay - start).toFixed(6));
  const days = day ? Number(day) - 1 : Math.ceil((after - onFirstDay) / DAY_S);
  return Number((onFirstDay + days * DAY_S).toFixed(6));
}

/** How a time is typed. */
export function pattern() {
  return hasStart() ? "hh:mm:ss" : "h:mm:ss";
}

/**
 * Says where a recording of this length lies, to someone who typed a time outside it.
 * @param {number} seconds
 */
export function limits(seconds) {
  if (!hasStart()) return `The recording ends at ${format(seconds)}.`;
  return `The recording lasts from ${format(0)} to ${format(seconds)} by the clock.`;
}

/**
 * An instant in the reader's time zone, to the minute.
 * @param {string} instant In RFC 3339.
 */
export function local(instant) {
  const at = new Date(instant);
  return new Date(at.getTime() - 60_000 * at.getTimezoneOffset()).toISOString().slice(0, 16).replace("T", " ");
}
