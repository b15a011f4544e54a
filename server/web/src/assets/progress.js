// Moves the bars of analyses that are under way, and updates the page when one starts or ends. A page
// with `data-newest-analysis` is also updated when one is asked for.

import { all } from "./dom.js";
import { refresh } from "./regions.js";
import { call } from "./server.js";

const PAUSE_MS = 1000;

async function poll() {
  const bars = all("progress[data-analysis]", HTMLProgressElement);
  if (document.hidden) return;
  const newest = all("[data-newest-analysis]", HTMLElement).at(0)?.dataset.newestAnalysis;
  if (newest !== undefined && newest !== ((await call("GET /progress/newest")) ?? "")) return refresh();
  if (bars.length === 0) return;
  /** @type {{id: string, status: string, progress: number}[]} */
  const found = await call("POST /progress", { ids: bars.map((bar) => bar.dataset.analysis) });
  let changed = false;
  for (const bar of bars) {
    const now = found.find(({ id }) => id === bar.dataset.analysis);
    bar.value = now?.progress ?? 0;
    changed ||= now?.status !== bar.dataset.status;
  }
  if (changed) await refresh();
}

export async function watch() {
  for (let pause = PAUSE_MS; ; ) {
    await new Promise((resume) => setTimeout(resume, pause));
    pause = await poll().then(() => PAUSE_MS, () => Math.min(2 * pause, 30 * PAUSE_MS));
  }
}
