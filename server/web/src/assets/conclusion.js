// Offers the draft of the conclusion, and speaks up if the numbers change under a text that is not signed yet.

import { all, one } from "./dom.js";
import { nowAndOnUpdate } from "./regions.js";

const draft = () => all("#draft", HTMLElement)[0]?.textContent ?? "";
const field = (/** @type {string} */ selector) => one(selector, HTMLTextAreaElement);

/**
 * As if typed, so that it is kept for this tab.
 * @param {HTMLTextAreaElement} area
 * @param {string} text
 */
function write(area, text) {
  area.value = text;
  area.dispatchEvent(new Event("input", { bubbles: true }));
}

function compare() {
  const [comment, basis] = [field("[name=comment]"), field("#written-for")];
  const isUnsigned = comment.value !== comment.defaultValue && comment.value.trim() !== "";
  one("#numbers-changed", HTMLElement).hidden = !(isUnsigned && basis.value !== "" && basis.value !== draft());
}

if (all("[name=comment]", HTMLElement).length > 0) {
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLElement) || !["use-draft", "numbers-checked"].includes(target.id)) return;
    const [comment, basis] = [field("[name=comment]"), field("#written-for")];
    if (target.id === "use-draft" && !comment.value.includes(draft())) {
      // An earlier draft that nobody has edited gives way. Anything else stays, and is still to be checked.
      const own = (basis.value ? comment.value.replace(basis.value, "") : comment.value).trim();
      if (own === "" || comment.value.includes(basis.value)) write(basis, draft());
      write(comment, `${own}\n${draft()}`.trim());
    }
    if (target.id === "numbers-checked") write(basis, draft());
    compare();
    comment.focus();
  });
  document.addEventListener("input", ({ target }) => {
    const [comment, basis] = [field("[name=comment]"), field("#written-for")];
    if (target !== comment) return;
    if (comment.value.trim() === "") write(basis, "");
    else if (basis.value === "") write(basis, draft());
    compare();
  });
  nowAndOnUpdate(compare);
}
