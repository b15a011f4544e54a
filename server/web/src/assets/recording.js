// The recording that a page shows: reads of its latest revision, and changes to it, one at a time.

import { guardLeaving, notify } from "./dom.js";
import { refresh } from "./regions.js";
import { Refusal, call, explain } from "./server.js";

/** @typedef {import("./timeline.js").Stage} Stage */
/** @typedef {{body: object, done: string}} Change A new revision, and what to say once it is made. */

/** @param {unknown} error */
export function complain(error) {
  notify(explain(error), true);
}

/**
 * Keeps `load` from overtaking itself: however often it is asked for while it runs, it runs once more.
 * @param {() => Promise<unknown>} load
 */
export function oneAtATime(load) {
  /** @type {Promise<void> | undefined} */
  let running;
  let wanted = false;
  const run = async () => {
    while (wanted) {
      wanted = false;
      await load().catch(complain);
    }
    running = undefined;
  };
  return () => {
    wanted = true;
    return (running ??= run());
  };
}

export class Recording extends EventTarget {
  revision = 0;
  /** Settles once no change is waiting. */
  saved = Promise.resolve();
  /** @type {{key: string | undefined, make: () => Promise<Change> | Change}[]} */
  waiting = [];
  /** @type {string | undefined} The change that made the present revision, if this page made it. */
  lastKey;

  /** @param {{id: string, end_s: number, stages: Stage[] | null, file_stages: Stage[], has_ecg: boolean, may_write: boolean}} facts */
  constructor(facts) {
    super();
    this.facts = facts;
    this.path = `/api/v1/recordings/${facts.id}`;
    this.refreshPage = oneAtATime(refresh);
    guardLeaving(() => this.waiting.length > 0);
  }

  /**
   * @param {string} part Such as `tachogram`.
   * @param {Record<string, string | number | undefined>} query
   */
  read(part, query = {}) {
    const given = Object.entries({ ...query, revision: this.revision }).filter(([, value]) => value !== undefined);
    return call(`GET ${this.path}/${part}?${new URLSearchParams(given.map(([name, value]) => [name, String(value)]))}`);
  }

  /** @param {() => unknown} listener */
  onRevision(listener) {
    this.addEventListener("revision", listener);
  }

  /** @param {number} revision */
  advance(revision) {
    if (revision <= this.revision) return;
    this.revision = revision;
    this.lastKey = undefined;
    this.dispatchEvent(new Event("revision"));
  }

  /**
   * Makes a change once those before it are made.
   * @param {string | undefined} key What was asked for. Asked for twice in a row, it is done once.
   * @param {() => Promise<Change> | Change} make
   */
  change(key, make) {
    if (this.waiting.push({ key, make }) === 1) this.saved = this.save();
  }

  /**
   * @param {object} edit
   * @param {string} done
   */
  edit(edit, done) {
    this.change(JSON.stringify(edit), () => ({ body: { edits: [edit] }, done }));
  }

  async save() {
    try {
      for (; this.waiting.length > 0; this.waiting.shift()) {
        const [{ key, make }] = this.waiting;
        if (key && key === this.lastKey) continue;
        const { body, done } = await make();
        const { revision } = await call(`POST ${this.path}/revisions`, { ...body, latest: this.revision });
        this.advance(revision.number);
        this.lastKey = key;
        notify(done);
      }
    } catch (error) {
      // Later changes counted on this one: an Undo among them would take back something else.
      const later = this.waiting.splice(0).length - 1;
      const lost = error instanceof Refusal && error.status === 409 ? " Your change was not made." : "";
      notify(explain(error) + lost + (later > 0 ? ` Changes that waited behind it, and were not made: ${later}.` : ""), true);
    }
    this.refreshPage();
  }
}
