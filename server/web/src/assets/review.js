// A recording's page: ties the drawings, the fields and the buttons to one timeline.

import { Analyser } from "./analyse.js";
import { Beats } from "./beats.js";
import * as clock from "./clock.js";
import { Commands } from "./commands.js";
import { all, one } from "./dom.js";
import { Ecg } from "./ecg.js";
import { Edits } from "./edits.js";
import { Events } from "./events.js";
import { Pins } from "./pins.js";
import { Recording } from "./recording.js";
import { nowAndOnUpdate } from "./regions.js";
import { CLASSES, SPANS, kindName } from "./rhythm.js";
import { Stages } from "./stages.js";
import { Tachogram } from "./tachogram.js";
import { Templates } from "./templates.js";
import { Timeline } from "./timeline.js";

const viewer = one("#viewer", HTMLElement);
const recording = new Recording(JSON.parse(viewer.dataset.recording ?? ""));
const { facts } = recording;
readStart();
const timeline = new Timeline(facts.end_s);
const [beats, events, edits] = [new Beats(recording, timeline), new Events(recording, timeline), new Edits(recording, timeline)];
const [chart, overview] = ["#tachogram", "#overview"].map((id) => one(id, HTMLCanvasElement));
new Tachogram(chart, overview, recording, timeline, (span) => events.choose({ ...span, time_s: span.from_s }));
const ecg = all("#ecg", HTMLCanvasElement).map((canvas) => new Ecg(canvas, recording, timeline)).at(0);
const templates = all("#templates", HTMLElement).map((panel) => new Templates(panel, recording, timeline)).at(0);
timeline.setStages(structuredClone(facts.stages ?? facts.file_stages));
const [from, to, cursor] = ["#from", "#to", "#cursor"].map((id) => one(id, HTMLInputElement));
const { readAs } = one("#reading", HTMLElement).dataset;
let typing = false;

/** Takes the recording's start from the page, and says whether it has changed. */
function readStart() {
  const hasChanged = clock.setStart(one("#start", HTMLElement).dataset.time);
  all("#from, #to, #cursor", HTMLInputElement).forEach((field) => (field.placeholder = clock.pattern()));
  one("#clock-help", HTMLElement).hidden = !clock.hasStart();
  viewer.classList.toggle("days", clock.format(facts.end_s).includes("day"));
  return hasChanged;
}

/**
 * Shows a time, unless it is being typed.
 * @param {HTMLInputElement} field
 * @param {number | undefined} time
 */
function write(field, time) {
  if (typing) return;
  field.value = time === undefined ? "" : clock.exact(time);
  field.ariaInvalid = null;
}

/**
 * @param {HTMLInputElement[]} fields
 * @param {string} faultId The element that says when a time is outside the recording.
 * @param {(times: number[] | undefined) => void} apply Given nothing unless every field holds a time.
 */
function read(fields, faultId, apply) {
  const fault = one(`#${faultId}`, HTMLElement);
  timeline.on("selection cursor", () => typing || fault.replaceChildren());
  // An end is the first such time of day after its start, so that a selection may run over midnight.
  const typed = () => fields.map(({ value }, index) => clock.parse(value, index > 0 ? clock.parse(fields[0].value) : 0));
  for (const field of fields) {
    field.addEventListener("input", () => {
      const times = typed();
      const isBeyond = (/** @type {number | undefined} */ time) => time !== undefined && !timeline.holds(time);
      fields.forEach((each, index) => (each.ariaInvalid = each.value && (times[index] === undefined || isBeyond(times[index])) ? "true" : null));
      fault.textContent = times.some(isBeyond) ? clock.limits(facts.end_s) : "";
      typing = true;
      apply(times.every((time) => time !== undefined) && !times.some(isBeyond) ? times : undefined);
      typing = false;
    });
    // The finished field shows which day it was taken for.
    field.addEventListener("change", () => {
      const isUsed = fields.every((each) => each.value && !each.ariaInvalid);
      if (isUsed && clock.hasStart()) typed().forEach((time, index) => write(fields[index], time));
    });
  }
}

function showView() {
  const shown = timeline.view.map((end) => clock.format(end)).join(" to ");
  one("#shown", HTMLElement).textContent = shown + (clock.hasStart() ? " by the clock" : "");
}

function showMarks() {
  write(from, timeline.selection?.[0]);
  write(to, timeline.selection?.[1]);
  write(cursor, timeline.cursor);
  all("#with-selection button", HTMLButtonElement).forEach((button) => (button.disabled = !timeline.selection));
}

/**
 * Shows and selects the stretch that a link names, as in `#t=876,972`. Two more times name an episode in
 * it, which is selected instead.
 * @param {string} hash
 */
function showLinked(hash) {
  const [from, to, start = from, end = to] = /^#t=([\d.,]+)$/.exec(hash)?.[1].split(",").map(Number) ?? [];
  if (!(from < to)) return;
  timeline.show([from - (to - from) / 10, to + (to - from) / 10]);
  timeline.select([start, end]);
  timeline.point(start === from ? (from + to) / 2 : start);
  viewer.scrollIntoView({ block: "nearest" });
}

const commands = new Commands(viewer);
commands.moves({
  "zoom-in": () => timeline.zoom(0.5),
  "zoom-out": () => timeline.zoom(2),
  "zoom-all": () => timeline.show(timeline.whole),
  "zoom-selection": () => timeline.selection && timeline.show(timeline.selection),
  "clear-selection": () => timeline.select(undefined),
  "previous-beat": () => beats.step(-1),
  "next-beat": () => beats.step(1),
  "previous-event": () => events.step(-1),
  "next-event": () => events.step(1),
  "next-artefact": () => events.nextArtefact(),
  "earlier-events": () => events.turnPage(-1),
  "later-events": () => events.turnPage(1),
  "event-start": () => events.goToEnd("from_s"),
  "event-end": () => events.goToEnd("to_s"),
  "ecg-earlier": () => ecg?.turnPages(-1),
  "ecg-later": () => ecg?.turnPages(1),
  "next-example": () => templates?.nextExample(),
  "older-edits": () => edits.showOlder(),
});
commands.keys({ arrowleft: "previous-beat", arrowright: "next-beat", ",": "previous-beat", ".": "next-beat" });
commands.keys({ j: "next-event", k: "previous-event", e: "next-artefact", escape: "clear-selection" });

if (facts.may_write) {
  const stages = new Stages(recording, timeline);
  const analyser = new Analyser(recording, timeline, stages);
  const spanKind = one("[name=span-kind]", HTMLSelectElement);
  spanKind.append(...Object.keys(SPANS).filter((kind) => kind !== "excluded").map((kind) => new Option(kindName(kind), kind)));
  commands.changes({
    "analyse-window": () => recording.saved.then(() => analyser.run({ scope: "window" })),
    "analyse-episode": () => recording.saved.then(() => analyser.run({ scope: "episode" })),
    "add-stage": () => stages.add(),
    "clear-stages": () => stages.clear(),
    "file-stages": () => stages.useFile(),
    "keep-stages": () => stages.settleClash(true),
    "take-stages": () => stages.settleClash(false),
    exclude: () => events.mark("excluded"),
    "mark-span": () => events.mark(spanKind.value),
    "confirm-span": () => events.confirm(),
    "reject-span": () => events.reject(),
    "resize-span": () => events.resize(),
    "add-beat": () => beats.add(),
    "remove-beat": () => beats.remove(),
    undo: () => edits.undo(),
  });
  commands.keys({ delete: "remove-beat", "ctrl+z": "undo" });
  for (const letter of Object.keys(CLASSES)) {
    const relabel = (/** @type {Element} */ source) => (templates?.panel.contains(source) ? templates : beats).relabel(letter);
    commands.changes({ [`relabel-${letter}`]: relabel });
    commands.keys({ [letter.toLowerCase()]: `relabel-${letter}` });
  }
}

read([from, to], "selection-fault", (times) => timeline.select(times && [times[0], times[1]]));
read([cursor], "cursor-fault", (times) => timeline.point(times?.[0]));
timeline.on("view", showView);
timeline.on("selection cursor", showMarks);
showView();
showMarks();
nowAndOnUpdate(() => {
  const { dataset } = one("#reading", HTMLElement);
  // Read in another way, the file has another length, and may have gained or lost its ECG.
  if (dataset.readAs !== readAs) return location.reload();
  if (readStart()) timeline.retime();
  recording.advance(Number(dataset.revision));
});
new Pins(recording, timeline);
showLinked(location.hash);
document.addEventListener("click", ({ target }) => target instanceof HTMLAnchorElement && showLinked(target.hash));
