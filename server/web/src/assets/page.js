// What every page of a signed-in user runs.

import * as clock from "./clock.js";
import { all } from "./dom.js";
import * as forms from "./forms.js";
import * as idle from "./idle.js";
import * as progress from "./progress.js";
import { nowAndOnUpdate } from "./regions.js";

function showLocalTimes() {
  for (const time of all("time[datetime]", HTMLTimeElement)) {
    time.title ||= time.textContent ?? "";
    time.textContent = clock.local(time.dateTime);
  }
}

nowAndOnUpdate(showLocalTimes);
forms.listen();
idle.watch();
progress.watch();
