// Puts a portrait that can be turned in place of each still one. The windows of one analysis share
// their ranges, and turn together.

import { COLOUR, begin, figure, painter, ticks } from "./canvas.js";
import { all, make } from "./dom.js";
import { nowAndOnUpdate } from "./regions.js";

/** @typedef {import("./canvas.js").Span} Span */
/** @typedef {{coordinates: number[][], breaks: number[], joined: boolean}} Curve */
/** @typedef {{label: string, curves: Curve[]}} Panel */
/** @typedef {{label: string, log: boolean}} Axis */
/** @typedef {{title: string, axes: Axis[], windows: number, panels: Panel[]}} Data */

const COLOURS = [COLOUR.blue, COLOUR.vermilion, COLOUR.green, COLOUR.purple, COLOUR.orange, COLOUR.sky];
/** @type {Record<string, [number, number]>} */
const KEYS = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] };

class Portrait {
  yaw = -0.5;
  pitch = 0.4;

  /** @param {Data} data */
  constructor(data) {
    this.data = data;
    const curves = data.panels.flatMap((panel) => panel.curves);
    this.ranges = data.axes.map(({ log }, axis) => {
      for (const { coordinates } of log ? curves : []) coordinates[axis] = coordinates[axis].map(Math.log10);
      const values = curves.flatMap((curve) => curve.coordinates[axis]).filter(Number.isFinite);
      const least = values.reduce((a, b) => Math.min(a, b), Infinity);
      const most = values.reduce((a, b) => Math.max(a, b), -Infinity);
      return /** @type {Span} */ (least < most ? [least, most] : [(values[0] ?? 0) - 1, (values[0] ?? 0) + 1]);
    });
    this.canvases = data.panels.map(() => this.canvas());
    this.painters = this.canvases.map((canvas, index) => painter(canvas, () => this.draw(index)));
  }

  canvas() {
    const canvas = make("canvas", { tabIndex: 0, role: "application", ariaLabel: `${this.data.title}; the arrow keys turn it` });
    canvas.onpointerdown = (down) => {
      let last = down;
      canvas.setPointerCapture(down.pointerId);
      canvas.onpointermove = (move) => {
        this.turn(move.clientX - last.clientX, move.clientY - last.clientY);
        last = move;
      };
    };
    canvas.onlostpointercapture = () => (canvas.onpointermove = null);
    canvas.onkeydown = (event) => {
      if (!(event.key in KEYS)) return;
      event.preventDefault();
      this.turn(...KEYS[event.key]);
    };
    return canvas;
  }

  /**
   * @param {number} right In pixels of a drag.
   * @param {number} down
   */
  turn(right, down) {
    this.yaw += right / 100;
    this.pitch = Math.max(-1.5, Math.min(1.5, this.pitch + down / 100));
    this.painters.forEach((repaint) => repaint());
  }

  /**
   * A value's place along its axis, from -1 to 1.
   * @param {number} axis
   * @param {number} value
   */
  place(axis, value) {
    const [least, most] = this.ranges[axis];
    return (2 * (value - least)) / (most - least) - 1;
  }

  /** @param {number} index */
  draw(index) {
    const { pen, width, height } = begin(this.canvases[index]);
    const { label, curves } = this.data.panels[index];
    const scale = Math.min(width - 110, height - 50) / 3.1;
    const [sinYaw, cosYaw, sinPitch, cosPitch] = [this.yaw, this.pitch].flatMap((angle) => [Math.sin(angle), Math.cos(angle)]);
    /** @type {(point: number[]) => [number, number]} */
    const project = ([x, y, z]) => [
      width / 2 + 14 + scale * (x * cosYaw - y * sinYaw),
      height / 2 - 8 - scale * (z * cosPitch + (x * sinYaw + y * cosYaw) * sinPitch),
    ];
    [0, 1, 2].forEach((axis) => this.drawAxis(pen, axis, project));
    pen.strokeStyle = pen.fillStyle = COLOURS[index % COLOURS.length];
    for (const { coordinates, breaks, joined } of curves) {
      const starts = new Set(breaks);
      const points = coordinates[0].map((_, at) => project(coordinates.map((values, axis) => this.place(axis, values[at]))));
      pen.globalAlpha = Math.max(0.2, Math.min(0.9, 14 / Math.sqrt(points.length)));
      points.forEach(([x, y], at) => {
        if (!joined) return pen.fillRect(x - 1, y - 1, 2, 2);
        if (at === 0 || starts.has(at)) return;
        // Each step on its own, so that the path darkens where it is dense.
        pen.beginPath();
        pen.moveTo(...points[at - 1]);
        pen.lineTo(x, y);
        pen.stroke();
      });
    }
    pen.globalAlpha = 1;
    pen.fillStyle = COLOUR.ink;
    pen.font = `bold ${pen.font}`;
    pen.textAlign = "left";
    if (this.data.windows > 1) pen.fillText(label, 8, 10);
  }

  /**
   * Draws the box's four edges along an axis, with the scale on the outermost.
   * @param {CanvasRenderingContext2D} pen
   * @param {number} axis
   * @param {(point: number[]) => [number, number]} project
   */
  drawAxis(pen, axis, project) {
    const edges = [[-1, -1], [-1, 1], [1, -1], [1, 1]].map(
      (others) => (/** @type {number} */ along) => project(others.toSpliced(axis, 0, along)),
    );
    const outwards = (/** @type {[number, number]} */ [x, y]) => (axis === 2 ? -x : y);
    const outer = edges.reduce((a, b) => (outwards(b(0)) > outwards(a(0)) ? b : a));
    for (const edge of edges) {
      pen.strokeStyle = edge === outer ? COLOUR.rule : COLOUR.grid;
      pen.beginPath();
      pen.moveTo(...edge(-1));
      pen.lineTo(...edge(1));
      pen.stroke();
    }
    const [[x0, y0], [x1, y1], [centreX, centreY]] = [outer(-1), outer(1), project([0, 0, 0])];
    const length = Math.hypot(x1 - x0, y1 - y0);
    // Seen end on, an axis has no room for a scale.
    if (length < 60) return;
    const side = Math.sign((y1 - y0) * (x0 - centreX) - (x1 - x0) * (y0 - centreY)) || 1;
    const [outX, outY] = [(side * (y1 - y0)) / length, (-side * (x1 - x0)) / length];
    const { label, log } = this.data.axes[axis];
    pen.fillStyle = COLOUR.muted;
    for (const tick of ticks(this.ranges[axis], length / 55)) {
      const [x, y] = outer(this.place(axis, tick));
      pen.fillText(figure(log ? Number((10 ** tick).toPrecision(2)) : tick), x + 19 * outX, y + 12 * outY);
    }
    pen.save();
    pen.fillStyle = COLOUR.ink;
    pen.translate((x0 + x1) / 2 + 44 * outX, (y0 + y1) / 2 + 34 * outY);
    pen.rotate(axis === 2 ? -Math.PI / 2 : Math.atan((y1 - y0) / (x1 - x0)));
    pen.fillText(label, 0, 0);
    pen.restore();
  }
}

nowAndOnUpdate(() => {
  for (const place of all("[data-portrait]", HTMLElement)) {
    /** @type {Data} */
    const data = JSON.parse(place.dataset.portrait ?? "");
    delete place.dataset.portrait;
    const part = data.windows > data.panels.length ? ` (first ${data.panels.length} of ${data.windows} windows)` : "";
    const title = make("p", {}, make("strong", {}, data.title + part), make("span", { className: "muted" }, " Drag to turn it."));
    const panels = make("div", { className: "portraits" }, ...new Portrait(data).canvases);
    place.querySelector("svg")?.replaceWith(title, panels);
  }
});
