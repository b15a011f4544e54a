// What every page of a signed-in user runs.

import * as clock from "./clock.js";
import { all } from "./dom.js";
import * as forms from "./forms.js";
import * as idle from "./idle.js";
import * as kept from "./kept.js";
import * as picker from "./picker.js";
import * as presses from "./presses.js";
import * as progress from "./progress.js";
import { nowAndOnUpdate } from "./regions.js";
import * as tabs from "./tabs.js";
import * as worklist from "./worklist.js";

function showLocalTimes() {
  for (const time of all("time[datetime]", HTMLTimeElement)) {
    time.title ||= time.textContent ?? "";
    time.textContent = clock.local(time.dateTime);
  }
}

nowAndOnUpdate(showLocalTimes);
nowAndOnUpdate(kept.restoreDrafts);
for (const part of [presses, forms, picker, kept, tabs, worklist]) part.listen();
idle.watch();
progress.watch();
