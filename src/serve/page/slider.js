// A slider for any number, in the unit that it was typed in. Its two ends can be changed.

import { make, tool } from "./dom.js";
import { keep, known, state } from "./store.js";

/** @import { Field, Input } from "./server.js" */

/** The greatest of 1, 2 and 5 times a power of ten that is no more than `size`. @param {number} size */
function roundDown(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return ([5, 2].find((digit) => digit * power <= size) ?? 1) * power;
}

/** Without the noise of binary fractions. @param {number} value */
export const tidy = (value) => Number(value.toPrecision(6));

/** A round range about a number. @param {Input} input @returns {import("./store.js").Range} */
export function rangeAbout({ number, unit, is_temperature }) {
  if (number === 0 && !is_temperature) return { unit, least: 0, most: 1 };
  const step = is_temperature ? 10 : roundDown(Math.abs(number) / 4);
  const ends = is_temperature ? [number - 40, number + 40] : [number / 4, number * 2.5];
  const [least, most] = ends.map((end) => tidy(Math.round(end / step) * step)).sort((a, b) => a - b);
  return { unit, least, most };
}

/** A fourth decimal shows that the point of 2.405 does not mark thousands. @param {number} value @param {string} unit */
export function quantity(value, unit) {
  return `${String(tidy(value)).replace(/^-?[1-9]\d{0,2}\.\d{3}$/, "$&0")} ${unit}`.trim();
}

/** @param {Field} field @param {(text: string) => void} onSlide */
export function slider({ keys, label }, onSlide) {
  const path = keys.join(".");
  const input = () => known.inputs.find((own) => own.path === path);
  const range = () => (Object.hasOwn(state.sliders, path) ? state.sliders[path] : null);
  const bar = make("input", { type: "range", ariaLabel: `Slider for ${label}` });
  bar.oninput = () => onSlide(quantity(bar.valueAsNumber, range()?.unit ?? ""));

  const [least, most] = /** @type {const} */ (["least", "most"]).map((end) => {
    const box = make("input", {
      type: "text",
      inputMode: "decimal",
      ariaLabel: `Slider ${end === "least" ? "minimum" : "maximum"} for ${label}`,
    });
    box.onchange = () => {
      const [old, value] = [range(), Number.parseFloat(box.value.replace(",", "."))];
      const changed = old && { ...old, [end]: value };
      if (changed && Number.isFinite(value) && changed.least < changed.most) state.sliders[path] = changed;
      box.value = String(range()?.[end]);
      keep();
      show();
    };
    return box;
  });
  const element = make("div", { className: "slider" }, least, bar, most);
  const toggle = tool("⇆", `Show a slider for ${label}`, () => {
    const now = input();
    if (range()) delete state.sliders[path];
    else if (now) state.sliders[path] = rangeAbout(now);
    keep();
    show();
    bar.focus();
  });

  function show() {
    const [now, old] = [input(), range()];
    const isUsed = [least, most, bar].some((control) => control === document.activeElement);
    const isOutside = now && old && !isUsed && (now.number < old.least || now.number > old.most);
    if (now && old && (now.unit !== old.unit || isOutside)) state.sliders[path] = rangeAbout(now);
    const shown = range();
    [toggle.hidden, toggle.ariaPressed, element.hidden] = [!now && !shown, String(Boolean(shown)), !shown];
    if (!shown) return;
    const step = tidy(roundDown((shown.most - shown.least) / 50));
    Object.assign(bar, { min: tidy(Math.floor(tidy(shown.least / step)) * step), max: shown.most, step });
    if (least !== document.activeElement) least.value = String(shown.least);
    if (most !== document.activeElement) most.value = String(shown.most);
    if (now && !state.edits.length) bar.valueAsNumber = now.number;
    bar.ariaValueText = quantity(bar.valueAsNumber, shown.unit);
  }
  return { element, toggle, show };
}
