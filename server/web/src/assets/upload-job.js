// One recording on its way to the server, and the card that shows how it fares.

import { make, one, parse } from "./dom.js";
import { noteActivity } from "./idle.js";
import { nameOf } from "./records.js";
import { HEADERS, Refusal, UNREACHABLE, call, explain, leave } from "./server.js";

/** @type {Record<string, string>} */
const QUESTIONS = {
  unit: "In which unit are the numbers?",
  column: "Which column holds the beats?",
  kind: "What are the numbers?",
  rate_hz: "At what rate was it sampled, in Hz?",
  channel: "Which lead should be read?",
};

/** @type {Record<string, [value: string, words: string][]>} */
const ANSWERS = JSON.parse(one("#uploads", HTMLElement).dataset.answers ?? "{}");

export class UploadJob {
  /**
   * @param {string} subject
   * @param {File[]} files
   * @param {Record<string, string>} fields The label, and the answers so far.
   */
  constructor(subject, files, fields) {
    this.subject = subject;
    this.files = files;
    this.fields = fields;
    this.content = make("div", { className: "stack" }, "Waiting");
    this.card = make("section", { className: "card" }, make("h2", {}, nameOf(files)), this.content);
  }

  async run() {
    this.card.ariaBusy = "true";
    try {
      const { id, created } = await this.send();
      const understood = parse(await call(`GET /recordings/${id}/understood`));
      this.content.replaceChildren(...understood.childNodes);
      this.content.lastElementChild?.append(await this.analyse(id, created));
    } catch (error) {
      this.showFailure(error);
    }
    this.card.ariaBusy = null;
  }

  /**
   * `fetch` cannot tell how far an upload has come.
   * @returns {Promise<{id: string, created: boolean}>}
   */
  send() {
    const bar = make("progress", { ariaLabel: "Upload", value: 0 });
    const words = make("span", {}, "Sending");
    this.content.replaceChildren(make("span", { className: "progress" }, bar, words));
    const parts = new FormData();
    Object.entries(this.fields).forEach(([name, value]) => parts.append(name, value));
    this.files.forEach((file) => parts.append("file", file));
    const request = new XMLHttpRequest();
    request.open("POST", `/api/v1/subjects/${this.subject}/recordings`);
    Object.entries(HEADERS).forEach(([name, value]) => request.setRequestHeader(name, value));
    request.upload.onprogress = ({ loaded, total }) => {
      bar.value = loaded / (total || 1);
      // Signing out would break the upload off.
      noteActivity();
    };
    request.upload.onload = () => {
      bar.removeAttribute("value");
      words.textContent = "Reading the beats";
    };
    return new Promise((resolve, reject) => {
      request.onerror = () => reject(new Error(UNREACHABLE));
      request.onload = () => {
        const { status, responseText } = request;
        if (status === 401) leave();
        if (status >= 300) reject(new Refusal(status, responseText));
        else resolve({ id: JSON.parse(responseText).id, created: status === 201 });
      };
      request.send(parts);
    });
  }

  /**
   * @param {string} id
   * @param {boolean} created
   */
  async analyse(id, created) {
    const say = (/** @type {string} */ text, className = "muted") => make("span", { className }, text);
    const known = created ? "" : "The subject had these files already. ";
    try {
      const report = created ? undefined : await call(`GET /api/v1/recordings/${id}/report`);
      if (report?.analysis_ids.length || report?.pending_analyses) return say(`${known}Their beats and results stand.`);
      const { length } = (await call(`POST /api/v1/recordings/${id}/panel`)).analyses;
      const beats = report?.beat_revision > 1 ? `Their beats are now revision ${report.beat_revision}, as shown here. ` : "";
      return say(known + beats + (length ? `Analyses started: ${length}.` : "It has too few beats for any analysis."));
    } catch (error) {
      return say(`It is stored, but not analysed. ${explain(error)}`, "problem");
    }
  }

  /** @param {unknown} error */
  showFailure(error) {
    const question = error instanceof Refusal && error.question;
    if (question) return this.ask(question, explain(error));
    this.content.replaceChildren(make("p", { className: "problem" }, explain(error)));
    if (!(error instanceof Refusal) || error.status >= 429) {
      this.content.append(make("div", {}, make("button", { onclick: () => this.run() }, "Try again")));
    }
  }

  /**
   * @param {import("./server.js").Question} question
   * @param {string} cause
   */
  ask({ option, choices }, cause) {
    const answer = (/** @type {string} */ value) => {
      this.fields[option] = value;
      this.run();
    };
    const words = QUESTIONS[option] ?? option;
    const labels = new Map(ANSWERS[option]);
    const form = make("form", { className: "row", method: "post" });
    for (const choice of choices) {
      const label = labels.get(choice) ?? (option === "column" && /^\d+$/.test(choice) ? `Column ${choice}` : choice);
      form.append(make("button", { type: "button", onclick: () => answer(choice) }, label));
    }
    if (choices.length === 0) {
      const input = make("input", { type: option === "rate_hz" ? "number" : "text", step: "any", required: true, ariaLabel: words });
      form.append(input, make("button", {}, "Read the file"));
      form.onsubmit = (event) => {
        event.preventDefault();
        answer(input.value);
      };
    }
    // The server's advice names an option, for programs; here the buttons stand in for it.
    const reason = cause.replace(/[;,:] (or )?(set|give) `.*/, ".");
    this.content.replaceChildren(make("p", { className: "warning" }, make("strong", {}, words), " ", reason), form);
    this.preview().then((lines) => lines && form.before(make("pre", { tabIndex: 0 }, lines)));
  }

  /** The first lines of a text file, from which the answer can mostly be seen. */
  async preview() {
    const text = await this.files[0].slice(0, 2000).text();
    return this.files.length > 1 || text.includes("\0") ? "" : text.split(/\r\n?|\n/, 6).join("\n");
  }
}
