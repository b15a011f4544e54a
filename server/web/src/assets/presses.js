// Makes a double click, or a key that is held, count as one press.
//
// The first click changes the page. The second would then press whatever has come to lie under the
// pointer: the next row's button, a box in the dialog that has opened, or a button on the next page.

const CONTROLS = "button, a, summary";

/** @type {Element | null} What the last single click pressed. */
let pressed = null;

/** @param {MouseEvent} event */
function isEcho({ target, detail }) {
  const control = target instanceof Element ? target.closest(CONTROLS) : null;
  // The review's buttons step from beat to beat, and commands.js knows which of them may repeat.
  const mayRepeat = control === pressed && control?.matches("[data-command]");
  return detail > 1 && (pressed ?? control) !== null && !mayRepeat;
}

export function listen() {
  document.addEventListener("mousedown", (event) => isEcho(event) && event.preventDefault(), { capture: true });
  document.addEventListener("click", (event) => {
    if (event.detail === 1) pressed = event.target instanceof Element ? event.target.closest(CONTROLS) : null;
    if (!isEcho(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }, { capture: true });
  document.addEventListener("keydown", (event) => {
    const presses = event.target instanceof Element && event.target.matches(`input, ${CONTROLS}`);
    if (event.repeat && event.key === "Enter" && presses) event.preventDefault();
  }, { capture: true });
}
