// The buttons and keys of the review. Commands run in the order in which they were given, so that
// "next beat, V" labels the next beat however fast it is typed.

import { complain } from "./recording.js";

/** @typedef {(source: Element) => unknown} Act Given the button, or the element that had the focus. */

const FIELDS = "input:not([type=radio]), select, textarea";

export class Commands {
  /** @type {Map<string, {act: Act, isChange: boolean}>} */
  known = new Map();
  /** @type {Map<string, string>} */
  byKey = new Map();
  /** @type {Promise<unknown>} */
  queue = Promise.resolve();
  waiting = 0;

  /** @param {HTMLElement} root Keys work while the focus is within it. */
  constructor(root) {
    this.root = root;
    root.addEventListener("click", ({ target, detail }) => {
      const button = target instanceof Element && target.closest("button[data-command]");
      if (button instanceof HTMLElement) this.give(button.dataset.command, button, detail > 1);
    });
    root.addEventListener("keydown", (event) => this.press(event));
    // A button that is disabled or hidden drops the focus, and the keys would stop working.
    new MutationObserver((changes) => {
      if (changes.some(({ target }) => target === document.activeElement && target instanceof Element && target.matches(":disabled, [hidden]"))) {
        root.focus({ preventScroll: true });
      }
    }).observe(root, { subtree: true, attributeFilter: ["disabled", "hidden"] });
  }

  /** @param {Record<string, Act>} acts Those that only look, and may be repeated. */
  moves(acts) {
    Object.entries(acts).forEach(([name, act]) => this.known.set(name, { act, isChange: false }));
  }

  /** @param {Record<string, Act>} acts Those that a double click or a held key must not repeat. */
  changes(acts) {
    Object.entries(acts).forEach(([name, act]) => this.known.set(name, { act, isChange: true }));
  }

  /** @param {Record<string, string>} names By key, such as `j` or `ctrl+z`. */
  keys(names) {
    Object.entries(names).forEach(([key, name]) => this.byKey.set(key, name));
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const { target, key, repeat } = event;
    if (event.defaultPrevented || event.altKey || !(target instanceof Element) || target.matches(FIELDS)) return;
    // The arrows choose among radio buttons, and Delete on a template is not meant for one beat.
    if (target.matches("[type=radio]") && (key.startsWith("Arrow") || key === "Delete")) return;
    const withControl = event.ctrlKey || event.metaKey;
    const name = this.byKey.get(`${withControl ? "ctrl+" : ""}${key.toLowerCase()}`);
    if (!name || (withControl && event.shiftKey)) return;
    event.preventDefault();
    // After a step to another beat or event, the next letter is not meant for a whole template.
    if (target.closest("#templates") && !this.known.get(name)?.isChange) this.root.focus({ preventScroll: true });
    // A held key must not run on after it is let go.
    if (!repeat || this.waiting === 0) this.give(name, target, repeat);
  }

  /**
   * @param {string | undefined} name
   * @param {Element} source
   * @param {boolean} isRepeat
   */
  give(name, source, isRepeat) {
    const command = this.known.get(name ?? "");
    if (!command || (isRepeat && command.isChange)) return;
    this.waiting += 1;
    this.queue = this.queue.then(() => command.act(source)).catch(complain).finally(() => (this.waiting -= 1));
  }
}
