// An exercise test whose stages are separate recordings.

import { all, open } from "./dom.js";
import { onSubmit } from "./forms.js";
import { dropDrafts } from "./kept.js";
import { call } from "./server.js";

for (const form of all("#stages", HTMLFormElement)) {
  onSubmit(form, async () => {
    const windows = all("[data-recording]", HTMLInputElement, form)
      .filter(({ value }) => value !== "")
      .map(({ value, dataset }) => ({ label: `${value} W`, power_w: Number(value), recording_id: dataset.recording }))
      .sort((a, b) => a.power_w - b.power_w);
    if (windows.length < 2) throw new Error("Give the power of at least two recordings.");
    // Repeats of one power would otherwise share a name.
    windows.forEach((window, index) => {
      if (windows[index - 1]?.power_w === window.power_w) window.label += ` (stage ${index + 1})`;
    });
    const first = windows[0]?.recording_id;
    await call(`POST /api/v1/recordings/${first}/panel`, { windows });
    dropDrafts(form);
    await open(`/recordings/${first}`);
  });
}
