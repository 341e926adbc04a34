// A chart, whose values can be read off with the pointer or with the arrow keys.

import { fill, make, part, picture } from "./dom.js";

/** @import { Axis, Chart, Panel } from "./server.js" */

/** In the chart's own pixels. A curve with no point this near is not read. */
const NEAR = 14;

/** @param {Axis} axis @param {number} value */
function pixel({ ends: [low, high], pixels: [from, to], log }, value) {
  return from + (to - from) * (log ? Math.log(value / low) / Math.log(high / low) : (value - low) / (high - low));
}

/** "Time (min)" is the name "Time" and the unit "min". @param {string} title */
const split = (title) => title.match(/^(.*?) \((.*)\)$/)?.slice(1) ?? [title, ""];

/** @param {{title: string, names?: string[]}} axis @param {number} value */
function shown({ title, names }, value) {
  return names?.[Math.round(value)] ?? `${Number(value.toPrecision(4))} ${split(title)[1]}`.trim();
}

/**
 * @template {(number | null)[]} P
 * @param {P[]} points @param {(point: P) => number} distance @returns {P | undefined}
 */
function nearest(points, distance) {
  return points.length ? points.reduce((best, point) => (distance(point) < distance(best) ? point : best)) : undefined;
}

/** The lines that say what a panel shows at a spot. @param {Panel} panel @param {number} x @param {number} y */
function read(panel, x, y) {
  const across = (/** @type {number} */ value) => Math.abs(pixel(panel.x, value) - x);
  const down = (/** @type {number} */ value) => Math.abs(pixel(panel.y, value) - y);
  const heading = (/** @type {Axis} */ axis, /** @type {number} */ value) =>
    make("p", {}, make("b", {}, [split(axis.title)[0], shown(axis, value)].filter(Boolean).join(": ")));
  const cell = panel.map && nearest(panel.map.cells, (own) => across(own[0]) + down(own[1]));
  if (cell && panel.map) {
    const value = cell[2] === null ? "none" : shown(panel.map, cell[2]);
    return [
      heading(panel.x, cell[0]),
      heading(panel.y, cell[1]),
      make("p", {}, `${split(panel.map.title)[0]}: ${value}`),
    ];
  }
  // Where the names stand on the y axis, the bars lie on their sides.
  const isSideways = panel.y.names.length > 0;
  const distance = (/** @type {number[]} */ point) => (isSideways ? down(point[1]) : across(point[0]));
  const found = panel.curves.flatMap((curve) => {
    const numbers = curve.points.split(" ").map(Number);
    const points = numbers.flatMap((value, index) => (index % 2 ? [[numbers[index - 1], value]] : []));
    const point = nearest(points, distance);
    return point ? [{ curve, point }] : [];
  });
  const closest = nearest(
    found.map(({ point }) => point),
    distance,
  );
  if (!closest) return [];
  const lines = found
    .filter(({ point }) => distance(point) < distance(closest) + NEAR)
    .map(({ curve, point }) => {
      const dot = make("i");
      dot.style.background = curve.colour;
      const value = isSideways ? shown(panel.x, point[0]) : shown(panel.y, point[1]);
      return make("p", {}, dot, `${curve.label || split(panel.y.title)[0]}: ${value}`);
    });
  const different = lines.filter((line, index) => line.textContent !== lines[index - 1]?.textContent);
  return [isSideways ? heading(panel.y, closest[1]) : heading(panel.x, closest[0]), ...different];
}

/** @param {Chart} chart */
export function chart({ name, title, svg, probes: { width, panels } }) {
  const [cursor, reading] = [make("div", { className: "cursor", hidden: true }), part("reading")];
  const element = make("figure", { className: "chart", tabIndex: 0 }, picture(svg, title), cursor);
  element.dataset.chart = name;
  const hide = () => {
    cursor.hidden = reading.hidden = true;
  };
  const point = (/** @type {number} */ x, /** @type {number} */ y) => {
    const box = element.getBoundingClientRect();
    const scale = box.width / width;
    const isIn = (/** @type {Panel} */ own) =>
      x >= own.x.pixels[0] && x <= own.x.pixels[1] && y <= own.y.pixels[0] && y >= own.y.pixels[1];
    const panel = panels.find(isIn);
    const lines = panel ? read(panel, x, y) : [];
    if (!panel || !lines.length) return hide();
    const [bottom, top] = panel.y.pixels;
    fill(reading, ...lines);
    cursor.hidden = reading.hidden = false;
    Object.assign(cursor.style, {
      left: `${x * scale}px`,
      top: `${top * scale}px`,
      height: `${(bottom - top) * scale}px`,
    });
    const left = box.left + x * scale;
    reading.style.left = `${left + 16 + reading.offsetWidth < innerWidth ? left + 16 : left - 16 - reading.offsetWidth}px`;
    reading.style.top = `${Math.min(box.top + y * scale + 12, innerHeight - reading.offsetHeight - 4)}px`;
  };
  element.onpointermove = element.onpointerdown = ({ clientX, clientY }) => {
    const box = element.getBoundingClientRect();
    point(((clientX - box.left) * width) / box.width, ((clientY - box.top) * width) / box.width);
  };
  element.onpointerleave = ({ pointerType }) => pointerType === "touch" || hide();
  element.onblur = hide;
  let share = 0;
  element.onkeydown = ({ key }) => {
    const step = key === "ArrowRight" ? 0.02 : key === "ArrowLeft" ? -0.02 : 0;
    const { x, y } = panels[0];
    share = Math.min(1, Math.max(0, share + step));
    if (step) point(x.pixels[0] + share * (x.pixels[1] - x.pixels[0]), (y.pixels[0] + y.pixels[1]) / 2);
  };
  return element;
}
