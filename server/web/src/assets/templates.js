// The templates: each shape of beat, with examples laid over one another, its count and its class.

import { COLOUR, begin, painter } from "./canvas.js";
import { all, make, notify, one } from "./dom.js";
import { oneAtATime } from "./recording.js";
import { CLASSES, counted } from "./rhythm.js";

/** @typedef {{template: number, class: string, beats: number, examples: {time_s: number, mv: (number | null)[]}[]}} Template */
/** @typedef {{label: HTMLElement, radio: HTMLInputElement, words: HTMLElement, repaint: () => void}} Card */

export class Templates {
  /** @type {Map<number, Template>} */
  templates = new Map();
  /** @type {Map<number, Card>} A card outlasts a revision, so that it keeps the keyboard's focus. */
  cards = new Map();
  /** @type {Template | undefined} */
  chosen;
  /** The example of the chosen template that the cursor was last put on. */
  example = 0;
  /** The millivolts from the foot of a card to its top. All that fit share it, so that sizes compare. */
  swing = 1;

  /**
   * @param {HTMLElement} panel
   * @param {import("./recording.js").Recording} recording
   * @param {import("./timeline.js").Timeline} timeline
   */
  constructor(panel, recording, timeline) {
    this.panel = panel;
    this.recording = recording;
    this.timeline = timeline;
    recording.onRevision(oneAtATime(() => this.load()));
  }

  async load() {
    /** @type {{lead: string, templates: Template[]}} */
    const { lead, templates } = await this.recording.read("templates");
    this.templates = new Map(templates.map((each) => [each.template, each]));
    this.chosen = this.templates.get(this.chosen?.template ?? -1);
    // Rare shapes are often noise, whose size must not flatten the rest.
    const most = Math.max(...templates.map(({ beats }) => beats));
    const swings = templates.filter(({ beats }) => beats >= most / 50).map(typicalSwing);
    this.swing = 1.2 * Math.max(...swings, 0) || 1;
    for (const [number, { label }] of this.cards) {
      if (this.templates.has(number)) continue;
      label.remove();
      this.cards.delete(number);
    }
    for (const { template, class: letter, beats } of templates) {
      const { words, repaint } = this.cards.get(template) ?? this.addCard(template);
      words.replaceChildren(`${template + 1}: `, make("strong", {}, letter), `, ${counted(beats, "beat")}`);
      repaint();
    }
    this.panel.hidden = templates.length === 0;
    one("#template-lead", HTMLElement).textContent = `${templates.length}, in ${lead}`;
    this.showChosen();
  }

  /** @param {number} number */
  addCard(number) {
    const radio = make("input", { type: "radio", name: "template", className: "unseen", onclick: () => this.choose(number) });
    const [canvas, words] = [make("canvas"), make("span")];
    const label = make("label", { className: "template" }, radio, canvas, make("span", { className: "unseen" }, "Template "), words);
    const card = { label, radio, words, repaint: painter(canvas, () => this.draw(canvas, number)) };
    one("#template-cards", HTMLElement).append(label);
    this.cards.set(number, card);
    return card;
  }

  /** @param {number} number */
  choose(number) {
    this.chosen = this.templates.get(number);
    this.example = -1;
    this.nextExample();
    this.showChosen();
  }

  nextExample() {
    const examples = this.chosen?.examples ?? [];
    if (examples.length === 0) return;
    this.example = (this.example + 1) % examples.length;
    this.timeline.goTo(examples[this.example].time_s);
  }

  showChosen() {
    const { chosen } = this;
    const words = chosen && `Template ${chosen.template + 1}: ${chosen.class}, ${CLASSES[chosen.class].name}`;
    one("#template", HTMLElement).textContent = words ?? "Click a template.";
    all("button", HTMLButtonElement, this.panel).forEach((button) => (button.disabled = !chosen));
  }

  /** @param {string} letter */
  relabel(letter) {
    if (!this.chosen) return notify("Choose a template first.");
    const { template, beats } = this.chosen;
    const done = `Template ${template + 1}, with ${counted(beats, "beat")}, is now ${letter}.`;
    this.recording.edit({ action: "relabel_template", template, class: letter }, done);
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {number} number
   */
  draw(canvas, number) {
    const template = this.templates.get(number);
    if (!template) return;
    const { pen, width, height } = begin(canvas);
    const traces = template.examples.map(({ mv }) => levelled(mv));
    const middle = median(traces.map((trace) => (Math.min(...present(trace)) + Math.max(...present(trace))) / 2));
    const swing = Math.max(this.swing, 1.1 * typicalSwing(template));
    pen.strokeStyle = template.class === "N" ? COLOUR.ink : CLASSES[template.class].colour;
    pen.globalAlpha = Math.max(0.35, 1 / traces.length);
    for (const trace of traces) {
      pen.beginPath();
      trace.forEach((value, index) => {
        if (value === null) return;
        const [x, y] = [(index * width) / (trace.length - 1), height * (0.5 - (value - middle) / swing)];
        if (trace[index - 1] === null) pen.moveTo(x, y);
        else pen.lineTo(x, y);
      });
      pen.stroke();
    }
  }
}

/** @param {(number | null)[]} trace */
function present(trace) {
  return trace.filter((value) => value !== null);
}

/** @param {number[]} values */
function median(values) {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  return sorted[Math.floor(sorted.length / 2)] ?? 0;
}

/**
 * Without its baseline, whose wander would spread like beats apart.
 * @param {(number | null)[]} trace
 */
function levelled(trace) {
  const level = median(present(trace));
  return trace.map((value) => (value === null ? null : value - level));
}

/** @param {Template} template */
function typicalSwing({ examples }) {
  return median(examples.map(({ mv }) => Math.max(...present(mv)) - Math.min(...present(mv))));
}
